//! Every tolerance of the float simplex method. They apply to the scaled problem, whose entries
//! are near one. Exact numbers use zero for all of them.

/// An entry of a solve below this is rounding noise, and dropping it keeps vectors sparse.
pub(crate) const DROP: f64 = 1e-14;

/// A column with nothing larger left in the factorization depends on the others.
pub(crate) const SINGULAR: f64 = 1e-11;

/// A pivot of the factorization must be this fraction of its column's largest entry. It trades
/// sparsity against growth, and rises towards [`CAUTIOUS_THRESHOLD`] on trouble.
pub(crate) const MARKOWITZ_THRESHOLD: f64 = 0.1;
pub(crate) const CAUTIOUS_THRESHOLD: f64 = 0.9;

/// The least pivot of a ratio test on a fresh factorization. Smaller entries may be noise.
pub(crate) const FRESH_PIVOT: f64 = 1e-9;

/// The same once updates have added their errors.
pub(crate) const UPDATED_PIVOT: f64 = 1e-7;

/// A smaller pivot than this may come from the rounding of the model's own data.
pub(crate) const RISKY_PIVOT: f64 = 1e-5;

/// How far the pivot seen by row and by column may differ, relatively, before the factorization
/// is renewed; and how far on a fresh one before the pivot is refused.
pub(crate) const PIVOT_AGREEMENT: f64 = 1e-7;
pub(crate) const FRESH_PIVOT_AGREEMENT: f64 = 1e-4;

/// The violation of a bound or of a reduced cost's sign that counts as none. It is a tenth of
/// the checker's, which leaves room for undoing the scaling.
pub(crate) const FEASIBILITY: f64 = 1e-8;

/// The same for a second try after an answer failed the checker.
pub(crate) const TIGHT_FEASIBILITY: f64 = 1e-11;

/// How many times the feasibility tolerance a violation may be and still be put down to rounding
/// when no pivot can remove it.
pub(crate) const FORGIVEN: f64 = 10.0;

/// The relative change to a cost or a bound that breaks ties. It is well above [`FEASIBILITY`],
/// so that ratio tests see it, and small enough that few pivots undo it.
pub(crate) const PERTURBATION: f64 = 2e-6;

/// How far a push of the crossover may take a value or a reduced cost past its bound, for a larger
/// pivot. The point that it works on is seldom more accurate.
pub(crate) const PUSH_SLACK: f64 = 1e-7;

/// The most that solves with a crash basis may magnify by. Beyond it, a logical is the better start.
pub(crate) const CRASH_GROWTH: f64 = 1e4;

/// A pivot this fraction of the best on offer is stable enough to take for another reason.
pub(crate) const ACCEPTABLE_PIVOT: f64 = 0.1;

/// The same for rows offered to a user's rule as ties, which should see nearly all of them.
pub(crate) const TIED_PIVOT: f64 = 1e-2;

/// The floor of an edge weight, which cancellation in its recurrence could drive below zero.
pub(crate) const LEAST_WEIGHT: f64 = 1e-4;

/// What rounding its own terms can do to a sum, relatively. No pivot is made to remove so little.
pub(crate) const SUM_ROUNDING: f64 = 1e-15;

/// Floats are shown no exact or magnified number larger than this, nor a nonzero one smaller than
/// its inverse, so that their products stay in range.
pub(crate) const FLOAT_RANGE: f64 = 1e30;

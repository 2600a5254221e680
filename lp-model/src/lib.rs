//! Linear programs, their solutions, and the checker that holds one against the other.
//!
//! A [`Problem`] is to minimise or maximise `c·x + c0` subject to `L <= Ax <= U` and
//! `l <= x <= u`, over any [`Scalar`]. A [`Solver`] turns it into a [`Solution`], which carries
//! a proof of its status. [`Solution::verify`] checks that proof from the problem alone.
//!
//! ```
//! use lp_model::{Optimum, Problem, Solution};
//!
//! let mut problem = Problem::<f64>::maximize(); // or Problem::<BigRational>
//! let x = problem.add_variable("x", 0.0..);
//! let y = problem.add_variable("y", 0.0..=25.0);
//! problem.set_objective(3.0 * x + 4.0 * y);
//! problem.add_constraint("wood", (2.0 * x + 4.0 * y).leq(120.0));
//!
//! // The point (60, 0) is optimal, and a price of 1.5 on wood proves it.
//! let best = Optimum::new(&problem, vec![60.0, 0.0], vec![1.5])?;
//! Solution::optimal(best).verify(&problem)?;
//!
//! let worse = Optimum::new(&problem, vec![10.0, 25.0], vec![1.5])?;
//! assert!(Solution::optimal(worse).verify(&problem).is_err());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod check;
mod clock;
mod limits;
mod pivot;
mod problem;
mod random;
#[doc(hidden)]
pub mod refinement;
pub mod rules;
#[cfg(feature = "serde")]
pub mod saved;
mod scalar;
mod solution;
mod solver;
#[doc(hidden)]
pub mod text;
mod transform;

pub use check::{Violation, ViolationKind};
pub use limits::{Limits, Progress, Stop, Watch};
pub use num_rational::BigRational;
pub use pivot::{Candidate, Pivot, PivotRule, PivotView};
pub use problem::{Bounds, Column, Constraint, Expression, ModelError, Problem, Relation, Row};
pub use problem::{Sense, SolveError, SparseMatrix, Variable};
pub use scalar::{IntoScalar, NumberError, Scalar, Tolerances};
pub use solution::{Accuracy, Basis, BasisStatus, Grade, Infeasibility, Optimum, Solution};
pub use solution::{Status, Unboundedness};
pub use solver::Solver;
pub use transform::{ColumnOrigin, RowOrigin, StandardForm};

/// What this project's crates share. Like all that is hidden, it may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::limits::Units;
    pub use crate::precompiled;
    pub use crate::random::{SplitMix64, mix};
    pub use crate::scalar::AnyScalar;
    pub use crate::scalar::rational::{fraction_of, include, nearest_scalar};
}

//! CHUZR: the choice of the leaving row by dual steepest edge (Forrest and Goldfarb, 1992).
//!
//! A row's merit is its squared violation over the weight `w_i = ‖e_iᵀB⁻¹‖²`. With `ρ` the leaving
//! row of `B⁻¹`, `τ = B⁻¹ρ` and `α` the entering column, a pivot on row `r` turns `w_i` into
//! `w_i - 2 (α_i/α_r) τ_i + (α_i/α_r)² w_r`.
//!
//! In a network `ρ` holds only 1 and -1, so the weight also counts its nonzeros, and with them the
//! time that the pivot takes. There the merit is divided by that time too.

use lp_model::Row;

use crate::basic::{BasicValue, Simplex};
use crate::factor::Solved;
use crate::sparse::indexed::ByRow;
use crate::sparse::tolerance::LEAST_WEIGHT;
use crate::sparse::tournament::{Tournament, key};
use crate::sparse::vector::SparseVector;

/// A row chosen on a weight below this share of the true one is chosen again.
const TRUSTED_SHARE: f64 = 0.25;
/// Once that happens this often in one choice, all weights are estimated, which takes as many solves
/// and is mostly right to a factor of two.
const PROBES: usize = 12;

/// Exact weights are worth this many entries of `B⁻¹` for each entry of the matrix.
const INVERSE_BUDGET: usize = 4;

/// In a network, what each nonzero of `ρ` adds to the time of an iteration, relatively.
const LENGTH_PENALTY: f64 = 0.02;
/// The penalty applies while this share of weights is near the length.
const NETWORK_FIT: f64 = 0.8;

#[derive(Clone, Debug)]
pub(super) struct RowPricing {
    /// Exact from a cold start. From a given basis they start at one, and are put right as rows
    /// are chosen.
    weights: ByRow<f64>,
    merits: Tournament<Row>,
    /// Whether they have been estimated in this run.
    is_estimated: bool,
    is_network_like: bool,
    /// The share of recent rows whose weight was near their length.
    length_fit: f64,
    length_penalty: f64,
}

#[inline(always)]
fn merit(basic: &BasicValue<f64>, weight: f64, tolerance: f64, length_penalty: f64) -> u32 {
    let (below, above) = (basic.lower - basic.value, basic.value - basic.upper);
    let violation = if below > above { below } else { above };
    key(violation * violation / (weight * (1.0 + length_penalty * weight)))
        * u32::from(violation > tolerance)
}

/// Whether the columns are short and nearly all entries are 1 or -1, with plenty of each.
fn is_network_like(simplex: &Simplex) -> bool {
    let entries =
        &simplex.matrix.columns().values()[..simplex.matrix.entry_count() - simplex.row_count()];
    let count = |value: f64| entries.iter().filter(|&&entry| entry == value).count();
    let (plus, minus) = (count(1.0), count(-1.0));
    entries.len() <= 5 * simplex.structural_count()
        && 20 * (plus + minus) > 19 * entries.len()
        && 7 * plus.min(minus) > entries.len()
}

impl RowPricing {
    pub(super) fn new(simplex: &Simplex) -> Self {
        let row_count = simplex.row_count();
        Self {
            weights: ByRow::filled(row_count, 1.0),
            merits: Tournament::new(row_count),
            is_network_like: is_network_like(simplex),
            is_estimated: false,
            length_fit: 1.0,
            length_penalty: 0.0,
        }
    }

    /// Hears that a run begins, in a basis that another method may have reached.
    pub(super) fn start(&mut self) {
        self.is_estimated = false;
    }

    /// Makes the weights exact, or estimates them if the rows of `B⁻¹` prove to be long.
    pub(super) fn compute_weights(
        &mut self,
        simplex: &mut Simplex,
        rho: &mut SparseVector<Row, f64>,
    ) {
        let mut budget = INVERSE_BUDGET * simplex.matrix.entry_count();
        for row in self.weights.positions() {
            simplex.factor.btran([(row, 1.0)].into_iter(), rho);
            self.weights[row] = rho.squared_norm().max(LEAST_WEIGHT);
            let Some(left) = budget.checked_sub(rho.indices.len()) else {
                return self.estimate_weights(simplex, rho);
            };
            budget = left;
        }
    }

    /// Estimates all weights at once: for random signs `g`, the mean of `(B⁻¹g)ᵢ²` is `wᵢ`.
    fn estimate_weights(&mut self, simplex: &mut Simplex, solved: &mut SparseVector<Row, f64>) {
        self.weights.fill(LEAST_WEIGHT);
        for _ in 0..PROBES {
            for row in self.weights.positions() {
                simplex
                    .factor
                    .load(row, &1f64.copysign(simplex.random.fraction() - 0.5));
            }
            simplex.factor.ftran_loaded(solved);
            for (row, entry) in solved.entries() {
                self.weights[row] += entry * entry / PROBES as f64;
            }
        }
    }

    pub(super) fn rank_all(&mut self, simplex: &Simplex) {
        let is_network = self.is_network_like && self.length_fit > NETWORK_FIT;
        self.length_penalty = if is_network { LENGTH_PENALTY } else { 0.0 };
        let values = simplex.variables.basic_values();
        let rows = values.iter().zip(self.weights.iter());
        for (key, (basic, &weight)) in self.merits.keys_mut().iter_mut().zip(rows) {
            *key = merit(basic, weight, simplex.tolerance(), self.length_penalty);
        }
    }

    #[inline(always)]
    pub(super) fn rank(&mut self, simplex: &Simplex, row: Row) {
        let (basic, weight) = (&simplex.variables.basic_values()[row], self.weights[row]);
        let key = merit(basic, weight, simplex.tolerance(), self.length_penalty);
        self.merits.set(row, key);
    }

    /// Whether no row is violated.
    pub(super) fn is_settled(&mut self) -> bool {
        self.merits.winner().is_none()
    }

    /// Leaves a row out until its value next changes.
    pub(super) fn pass_over(&mut self, row: Row) {
        self.merits.set(row, 0);
    }

    /// The most violated row for its weight, with its row of `B⁻¹` left in `rho`.
    pub(super) fn choose(
        &mut self,
        simplex: &mut Simplex,
        rho: &mut SparseVector<Row, f64>,
    ) -> Option<Row> {
        let mut rejected = 0;
        loop {
            let row = self.merits.winner()?;
            simplex.factor.btran_leaving(row, rho);
            let weight = rho.squared_norm().max(LEAST_WEIGHT);
            let fits = (0.5..2.0).contains(&(weight / rho.indices.len() as f64));
            self.length_fit += 0.02 * (f64::from(u8::from(fits)) - self.length_fit);
            if std::mem::replace(&mut self.weights[row], weight) >= TRUSTED_SHARE * weight {
                return Some(row);
            }
            self.rank(simplex, row);
            rejected += 1;
            if rejected == PROBES && !std::mem::replace(&mut self.is_estimated, true) {
                self.estimate_weights(simplex, rho);
                self.rank_all(simplex);
            }
        }
    }

    /// Updates weights and merits for a pivot on `row`, once the basic values have moved.
    pub(super) fn update(
        &mut self,
        simplex: &Simplex,
        row: Row,
        solved: &[Solved<f64>],
        pivot: f64,
    ) {
        let reciprocal = 1.0 / pivot;
        let pivot_weight = self.weights[row] * reciprocal * reciprocal;
        let cross = -2.0 * reciprocal;
        let weights = self.weights.as_mut_slice();
        let values = simplex.variables.basic_values().as_slice();
        let (tolerance, penalty) = (simplex.tolerance(), self.length_penalty);
        self.merits.set_many(solved.iter().map(|entry| {
            let weight = &mut weights[entry.position.index()];
            let basic = &values[entry.position.index()];
            let updated =
                *weight + entry.column * (entry.column * pivot_weight + cross * entry.tau);
            *weight = if updated > LEAST_WEIGHT {
                updated
            } else {
                LEAST_WEIGHT
            };
            (entry.position, merit(basic, *weight, tolerance, penalty))
        }));
        self.weights[row] = pivot_weight.max(LEAST_WEIGHT);
    }
}

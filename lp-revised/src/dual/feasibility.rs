//! The changes to costs and bounds by which the dual method gets and keeps a dual feasible basis.

use lp_model::Column;

use crate::basic::{NonbasicMove, Simplex};

/// The box of a free variable in phase 1. It is wide so that free variables enter early.
const FREE_BOX: f64 = 1000.0;

fn is_boxed(simplex: &Simplex, column: Column) -> bool {
    simplex.variables.range(column).is_finite()
}

/// Whether some reduced cost has a wrong sign that no bound flip can correct.
pub(super) fn needs_phase_one(simplex: &Simplex) -> bool {
    simplex.improving().any(|column| !is_boxed(simplex, column))
}

/// Corrects each wrong sign: by a bound flip if possible, and otherwise by shifting the cost.
pub(super) fn correct_dual_infeasibilities(simplex: &mut Simplex, perturbation: f64) {
    if simplex.is_dual_feasible() {
        return;
    }
    for column in simplex.variables.all() {
        if !simplex.is_improving(column) {
            continue;
        }
        if is_boxed(simplex, column) {
            simplex.variables.flip(column);
            continue;
        }
        let margin = perturbation * (1.0 + simplex.random.fraction());
        let target = match simplex.variables.moves()[column] {
            NonbasicMove::Either => 0.0,
            way => margin * way.sign(),
        };
        simplex.costs.shift_to(column, target);
    }
}

/// Moves each nonbasic cost a little at random, the way that keeps its sign right, so that ties
/// are rare.
pub(super) fn perturb_costs(simplex: &mut Simplex, perturbation: f64) {
    for column in simplex.variables.all() {
        let direction = match simplex.variables.moves()[column] {
            NonbasicMove::None | NonbasicMove::Either => continue,
            // It is about to be flipped. A sign that is mere noise must not be made a reason to.
            way if is_boxed(simplex, column) && simplex.is_improving(column) => -way.sign(),
            way => way.sign(),
        };
        let size = perturbation * (1.0 + simplex.costs.original()[column].abs());
        let change = direction * size * (1.0 + simplex.random.fraction());
        simplex.costs.shift_by(column, &change);
    }
}

/// The bounds of phase 1 (Fourer, 1994). Every variable is boxed, so every basis is dual feasible,
/// and the objective is minus the sum of the original problem's dual infeasibilities.
pub(super) fn phase_one_box(&(lower, upper): &(f64, f64)) -> (f64, f64) {
    match (lower.is_finite(), upper.is_finite()) {
        (true, true) => (0.0, 0.0),
        (true, false) => (0.0, 1.0),
        (false, true) => (-1.0, 0.0),
        (false, false) => (-FREE_BOX, FREE_BOX),
    }
}

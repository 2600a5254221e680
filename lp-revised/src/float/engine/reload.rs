//! New costs and bounds for an engine whose matrix has not changed.

use lp_model::{Basis, BasisStatus, Bounds, Column, Problem, Scalar};

use super::Engine;
use crate::sparse::program::{lower_of, sign_of, upper_of};

impl Engine {
    /// This engine with the problem's costs and bounds, or `None` unless `basis` has its basic
    /// variables. The problem must have its matrix.
    pub(crate) fn reloaded<S: Scalar>(
        mut self,
        problem: &Problem<S>,
        basis: &Basis,
    ) -> Option<Self> {
        let simplex = &self.simplex;
        let status = |&column: &Column| match simplex.row_of(column) {
            Some(row) => basis.rows().get(row.index()),
            None => basis.columns().get(column.index()),
        };
        let mut statuses = simplex.variables.basic().iter().map(status);
        if !statuses.all(|status| status == Some(&BasisStatus::Basic)) {
            return None;
        }
        self.reload_costs(problem);
        let (variables, scaling) = (&mut self.simplex.variables, &self.scaling);
        let ends = |bounds: &Bounds<S>| -> (f64, f64) { (lower_of(bounds), upper_of(bounds)) };
        let columns = problem
            .column_bounds()
            .iter()
            .map(ends)
            .zip(scaling.columns.iter());
        for (index, ((lower, upper), factor)) in columns.enumerate() {
            variables.set_bounds(Column::new(index), (lower / factor, upper / factor));
        }
        let rows = problem
            .row_bounds()
            .iter()
            .map(ends)
            .zip(scaling.rows.iter());
        for (index, ((lower, upper), factor)) in (problem.column_count()..).zip(rows) {
            variables.set_bounds(Column::new(index), (-upper * factor, -lower * factor));
        }
        Some(self)
    }

    fn reload_costs<S: Scalar>(&mut self, problem: &Problem<S>) {
        let sense = sign_of(problem.sense());
        let costs = problem.costs().iter().map(|cost| sense * cost.to_float());
        if costs.clone().eq(self.loaded_costs.iter().copied()) {
            return;
        }
        self.loaded_costs = costs.collect();
        self.scaling.fit_costs(self.loaded_costs.iter().copied());
        for (column, cost) in problem.columns().zip(&self.loaded_costs) {
            let scaled = cost * self.scaling.columns[column] * self.scaling.cost;
            self.simplex.costs.set_original(column, scaled);
        }
        self.simplex.costs.restore();
    }
}

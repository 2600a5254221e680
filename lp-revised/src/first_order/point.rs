//! A point on the way to an optimum, and how far it is from one.

use lp_model::{Column, Row};

use crate::sparse::indexed::{ByColumn, ByRow};
use crate::sparse::program::Program;

/// Invariants: values lie within their bounds, and no dual leans on an absent side.
#[derive(Clone, Debug)]
pub(crate) struct Point {
    pub(crate) values: ByColumn<f64>,
    pub(crate) duals: ByRow<f64>,
    /// `c - Aᵀy` and `A x`, as of the last [`evaluate`](Self::evaluate).
    pub(super) reduced_costs: ByColumn<f64>,
    pub(super) activities: ByRow<f64>,
}

impl Point {
    /// The point nearest to zero.
    pub(super) fn origin(program: &Program) -> Self {
        let nearest = |own| 0f64.clamp(program.column_lower[own], program.column_upper[own]);
        Self {
            values: program.columns().map(nearest).collect(),
            duals: ByRow::filled(program.row_count(), 0.0),
            reduced_costs: program.costs.clone(),
            activities: ByRow::filled(program.row_count(), 0.0),
        }
    }

    pub(super) fn evaluate(&mut self, program: &Program) {
        self.activities.fill(0.0);
        for column in program.columns() {
            let (value, mut reduced_cost) = (self.values[column], program.costs[column]);
            for (row, entry) in program.matrix.line(column) {
                reduced_cost -= entry * self.duals[row];
                self.activities[row] += entry * value;
            }
            self.reduced_costs[column] = reduced_cost;
        }
    }

    /// The reduced cost if the column is at the bound that it leans on, and otherwise zero.
    #[inline]
    pub(crate) fn complementary_cost(&self, program: &Program, column: Column) -> f64 {
        let cost = self.reduced_costs[column];
        let bound = match cost > 0.0 {
            true => program.column_lower[column],
            false => program.column_upper[column],
        };
        if self.values[column] == bound {
            cost
        } else {
            0.0
        }
    }

    /// The side that the row's dual leans on, or else the nearest activity within its sides.
    #[inline]
    pub(crate) fn complementary_activity(&self, program: &Program, row: Row) -> f64 {
        let (lower, upper) = (program.row_lower[row], program.row_upper[row]);
        match self.duals[row] {
            0.0 => self.activities[row].clamp(lower, upper),
            dual if dual > 0.0 => lower,
            _ => upper,
        }
    }

    /// The change to a column's cost that would make the point optimal.
    #[inline]
    pub(super) fn dual_residual(&self, program: &Program, column: Column) -> f64 {
        self.reduced_costs[column] - self.complementary_cost(program, column)
    }

    /// The same for a row's sides.
    #[inline]
    pub(super) fn primal_residual(&self, program: &Program, row: Row) -> f64 {
        self.activities[row] - self.complementary_activity(program, row)
    }

    /// The objective, and the dual objective if the residuals were zero.
    pub(super) fn objectives(&self, program: &Program) -> (f64, f64) {
        let (mut primal, mut dual) = (0.0, 0.0);
        for column in program.columns() {
            primal += program.costs[column] * self.values[column];
            dual += self.complementary_cost(program, column) * self.values[column];
        }
        for row in self.duals.positions() {
            dual += self.duals[row] * self.complementary_activity(program, row);
        }
        (primal, dual)
    }
}

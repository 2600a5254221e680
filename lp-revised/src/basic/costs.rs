//! The dual half of a basic solution: the costs, the duals `y`, and the reduced costs
//! `d = c - [A I]ᵀy`.
//!
//! A method may work on changed costs, and the original ones are kept beside them. Reduced costs
//! follow each pivot and are zero for basic variables. The duals are as last computed.

use lp_model::{Column, Row};

use super::{Constraints, PivotRow};
use crate::factor::Factor;
use crate::sparse::indexed::{ByColumn, ByRow};
use crate::sparse::number::Number;
use crate::sparse::vector::SparseVector;

#[derive(Clone, Debug)]
pub(crate) struct Costs<T> {
    original: ByColumn<T>,
    working: ByColumn<T>,
    reduced: ByColumn<T>,
    duals: SparseVector<Row, T>,
    /// Whether neither the working costs nor the basis have changed since those were computed.
    is_current: bool,
}

impl<T: Number> Costs<T> {
    pub(super) fn new(costs: ByColumn<T>, row_count: usize) -> Self {
        Self {
            reduced: ByColumn::filled(costs.len(), T::zero()),
            duals: SparseVector::new(row_count),
            working: costs.clone(),
            original: costs,
            is_current: false,
        }
    }

    pub(crate) fn original(&self) -> &ByColumn<T> {
        &self.original
    }

    #[inline(always)]
    pub(crate) fn working(&self) -> &ByColumn<T> {
        &self.working
    }

    #[inline(always)]
    pub(crate) fn reduced(&self) -> &ByColumn<T> {
        &self.reduced
    }

    pub(crate) fn duals(&self) -> &SparseVector<Row, T> {
        &self.duals
    }

    pub(crate) fn is_current(&self) -> bool {
        self.is_current
    }

    /// Hears that the basis or its factorization has changed.
    pub(super) fn expire(&mut self) {
        self.is_current = false;
    }

    /// Changes the problem itself. It takes effect at [`restore`](Self::restore).
    pub(crate) fn set_original(&mut self, column: Column, cost: T) {
        self.original[column] = cost;
    }

    pub(crate) fn restore(&mut self) {
        let pairs = self.working.iter().zip(self.original.iter());
        if pairs.fold(false, |any, (working, original)| {
            any | (working != original)
        }) {
            self.working.clone_from_slice(&self.original);
            self.expire();
        }
    }

    /// Works on these costs, and on zero for all others.
    pub(crate) fn work_on(&mut self, costs: impl Iterator<Item = (Column, T)>) {
        self.expire();
        self.working.fill(T::zero());
        costs.for_each(|(column, cost)| self.working[column] = cost);
    }

    /// Changes a basic variable's cost. The reduced costs are yet to [`follow`](Self::follow).
    pub(crate) fn set_basic(&mut self, column: Column, cost: T) {
        self.expire();
        self.working[column] = cost;
    }

    /// Adds to a nonbasic variable's cost.
    pub(crate) fn shift_by(&mut self, column: Column, change: &T) {
        self.expire();
        self.working[column] = self.working[column].plus(change);
        self.reduced[column] = self.reduced[column].plus(change);
    }

    /// Changes a nonbasic variable's cost so that its reduced cost becomes `target`.
    pub(crate) fn shift_to(&mut self, column: Column, target: T) {
        self.expire();
        self.working[column] = self.working[column].plus(&target.minus(&self.reduced[column]));
        self.reduced[column] = target;
    }

    /// Takes a reduced cost that is better known than the updated one.
    pub(crate) fn correct(&mut self, column: Column, reduced_cost: T) {
        self.expire();
        self.reduced[column] = reduced_cost;
    }

    /// Follows a move of the duals by `step` times the multipliers of `row`.
    pub(crate) fn follow(&mut self, row: &PivotRow<T>, step: &T) {
        self.expire();
        row.subtract_from(&mut self.reduced, step);
    }

    /// Follows a pivot in `row`, whose dual step makes the entering reduced cost zero.
    pub(crate) fn pivot(&mut self, row: &PivotRow<T>, entering: Column, leaving: Column, step: &T) {
        if !step.is_nil() {
            self.follow(row, step);
        }
        self.reduced[entering] = T::zero();
        self.reduced[leaving] = step.negated();
    }

    /// Solves `Bᵀy = c_B` and prices, unless that would change nothing.
    pub(super) fn compute(
        &mut self,
        matrix: &Constraints<T>,
        basic: &ByRow<Column>,
        factor: &mut Factor<T>,
    ) {
        if std::mem::replace(&mut self.is_current, true) {
            return;
        }
        let costs = (basic.positions()).map(|row| (row, self.working[basic[row]].clone()));
        factor.btran(costs.filter(|entry| !entry.1.is_nil()), &mut self.duals);
        self.price(matrix, basic);
    }

    pub(super) fn set_duals(
        &mut self,
        matrix: &Constraints<T>,
        basic: &ByRow<Column>,
        duals: impl Iterator<Item = T>,
    ) {
        self.expire();
        self.duals.clear();
        let duals = basic.positions().zip(duals);
        for (row, dual) in duals.filter(|entry| !entry.1.is_nil()) {
            self.duals.insert(row, dual);
        }
        self.price(matrix, basic);
    }

    fn price(&mut self, matrix: &Constraints<T>, basic: &[Column]) {
        self.reduced.clone_from_slice(&self.working);
        for (row, dual) in self.duals.entries() {
            for (column, entry) in matrix.rows().line(row) {
                self.reduced[column].subtract_product(dual, entry);
            }
        }
        (basic.iter()).for_each(|&column| self.reduced[column] = T::zero());
    }
}

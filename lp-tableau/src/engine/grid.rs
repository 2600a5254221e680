//! The dense tableau `B⁻¹[A | b]` and its row operations.
//!
//! Invariant: the column of each row's basic variable is that row's unit vector, and is zero in
//! both cost rows. A cost row holds the equation `z - c·x = value`, with the value last.

use std::convert::Infallible;
use std::mem;
use std::sync::Arc;

use lp_model::{Column, Row, Scalar};

use super::gauge::Gauge;
use super::{Layout, signed};

/// What a pivot does beside its row operations, in passes over a row of floats.
const FLOAT_PASSES: usize = 50;
/// The processor cycles of one operation on short fractions.
const FRACTION_WORK: usize = 500;

/// One tableau.
#[derive(Clone, Debug)]
pub(crate) struct Grid<S> {
    pub(crate) layout: Arc<Layout<S>>,
    pub(crate) gauge: Arc<Gauge<S>>,
    /// Each row ends in its right side.
    rows: Vec<Vec<S>>,
    pub(crate) basis: Vec<Column>,
    /// The row of the real objective.
    pub(crate) objective: Vec<S>,
    /// The row of the first phase's objective, or the multiples of M; empty if there is none.
    pub(crate) auxiliary: Vec<S>,
    pub(crate) auxiliary_costs: Vec<S>,
    /// The pivots since the numbers last came from the model's own.
    pub(crate) age: usize,
}

impl<S: Scalar> Grid<S> {
    pub(crate) fn new(layout: Layout<S>) -> Self {
        let mut grid = Self {
            gauge: Arc::new(Gauge::new(&layout)),
            layout: Arc::new(layout),
            rows: Vec::new(),
            basis: Vec::new(),
            objective: Vec::new(),
            auxiliary: Vec::new(),
            auxiliary_costs: Vec::new(),
            age: 0,
        };
        grid.load();
        grid.reprice();
        grid
    }

    pub(crate) fn width(&self) -> usize {
        self.layout.columns.len()
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = Row> + Clone + use<S> {
        (0..self.rows.len()).map(Row::new)
    }

    pub(crate) fn columns(&self) -> impl Iterator<Item = Column> + Clone + use<S> {
        (0..self.width()).map(Column::new)
    }

    pub(crate) fn basic(&self, row: Row) -> Column {
        self.basis[row.index()]
    }

    pub(crate) fn entry(&self, row: Row, column: Column) -> &S {
        &self.rows[row.index()][column.index()]
    }

    pub(crate) fn value(&self, row: Row) -> &S {
        &self.rows[row.index()][self.width()]
    }

    /// The value of every variable.
    pub(crate) fn values(&self) -> Vec<S> {
        let mut values = vec![S::zero(); self.width()];
        self.rows()
            .for_each(|row| values[self.basic(row).index()] = self.value(row).clone());
        values
    }

    /// The same, with zero for each that is off zero by rounding alone.
    pub(crate) fn clean_values(&self) -> Vec<S> {
        let mut values = self.values();
        for row in self.rows().filter(|&row| self.value_sign(row) == 0) {
            values[self.basic(row).index()].set_zero();
        }
        values
    }

    /// The sign of an entry, which is zero for one too small to pivot on.
    pub(crate) fn entry_sign(&self, row: Row, column: Column) -> i8 {
        let entry = self.entry(row, column);
        if self.gauge.can_pivot(entry, column, self.basic(row)) {
            super::sign(entry, 0.0)
        } else {
            0
        }
    }

    pub(crate) fn value_sign(&self, row: Row) -> i8 {
        super::sign(self.value(row), self.gauge.value_tolerance(self.basic(row)))
    }

    /// Makes zero a right side that is off zero by rounding alone.
    pub(crate) fn clear_value(&mut self, row: Row) {
        let last = self.width();
        self.rows[row.index()][last] = S::zero();
    }

    /// Sets the auxiliary objective; with no costs there is none.
    pub(crate) fn set_auxiliary(&mut self, costs: Vec<S>) {
        self.auxiliary = self.priced(&costs);
        self.auxiliary_costs = costs;
    }

    /// Makes `column` the basic variable of `row`.
    pub(crate) fn pivot(&mut self, row: Row, column: Column) {
        self.eliminate(row, column);
        let source = &self.rows[row.index()];
        for costs in [&mut self.objective, &mut self.auxiliary] {
            let factor = match costs.get(column.index()) {
                Some(factor) if !factor.is_zero() => factor.clone(),
                _ => continue,
            };
            S::subtract_multiple(costs, &factor, source);
            for (cost, entry) in costs.iter_mut().zip(source) {
                Gauge::flush(cost, || (factor.to_float() * entry.to_float()).abs());
            }
        }
        self.age += 1;
    }

    /// What a pivot costs, in rough processor cycles.
    pub(crate) fn pivot_work(&self, row: Row, column: Column) -> usize {
        let count =
            |entries: &mut dyn Iterator<Item = &S>| entries.filter(|e| !e.is_zero()).count();
        let targets = count(&mut self.rows.iter().map(|target| &target[column.index()]));
        if !S::EXACT {
            return (targets + FLOAT_PASSES) * self.width();
        }
        let pivot = self.entry(row, column).to_rational().unwrap_or_default();
        let bits = (pivot.numer().bits() + pivot.denom().bits()) as usize;
        let operations = targets * count(&mut self.rows[row.index()].iter());
        operations.saturating_mul(FRACTION_WORK + bits.saturating_mul(bits.isqrt()))
    }

    fn eliminate(&mut self, row: Row, column: Column) {
        let (last, leaving) = (self.width(), self.basic(row));
        let mut source = mem::take(&mut self.rows[row.index()]);
        let element = source[column.index()].clone();
        let entries = source.iter_mut().enumerate();
        for (index, entry) in entries.filter(|(_, entry)| !entry.is_zero()) {
            let is_noise = index < last && self.gauge.is_noise(entry, Column::new(index), leaving);
            *entry = if is_noise {
                S::zero()
            } else {
                entry.clone() / &element
            };
        }
        let targets = self.rows.iter_mut().zip(&self.basis);
        for (target, &basic) in targets.filter(|(target, _)| !target.is_empty()) {
            let factor = &target[column.index()];
            if !self.gauge.is_noise(factor, column, basic) {
                let factor = factor.clone();
                S::subtract_multiple(target, &factor, &source);
                Gauge::flush(&mut target[last], || {
                    (factor.to_float() * source[last].to_float()).abs()
                });
            }
            target[column.index()].set_zero();
        }
        self.rows[row.index()] = source;
        self.basis[row.index()] = column;
    }

    fn load(&mut self) {
        let width = self.width();
        let blank = |side: &S| [vec![S::zero(); width], vec![side.clone()]].concat();
        self.rows = self.layout.right_sides.iter().map(blank).collect();
        for (index, column) in self.layout.columns.iter().enumerate() {
            column
                .iter()
                .for_each(|(row, entry)| self.rows[row.index()][index] = entry.clone());
        }
        self.basis.clone_from(&self.layout.units);
    }

    /// Works out the tableau of `wanted` from the model's numbers, with its rows in that order.
    ///
    /// Returns the columns that depend on the others. Unit columns fill the rows left over.
    pub(crate) fn rebuild(&mut self, wanted: &[Column]) -> Vec<Column> {
        let Ok(absent) = self.rebuild_while(wanted, |_| Ok::<_, Infallible>(()));
        absent
    }

    /// The same for as long as `spend` grants the work of each pivot. An error leaves no tableau.
    pub(crate) fn rebuild_while<E>(
        &mut self,
        wanted: &[Column],
        spend: impl Fn(usize) -> Result<(), E>,
    ) -> Result<Vec<Column>, E> {
        self.load();
        let mut places = vec![None; self.width()];
        for (place, column) in wanted.iter().enumerate() {
            places[column.index()] = Some(place);
        }
        let mut absent = wanted.to_vec();
        absent.retain(|column| !self.basis.contains(column));
        // Short columns first: the rows then stay sparse, and gather less rounding error.
        absent.sort_by_key(|column| self.layout.columns[column.index()].len());
        for column in mem::take(&mut absent) {
            let size = |row| self.pivot_size(row, column);
            let is_noise = |row| {
                self.gauge
                    .is_noise(self.entry(row, column), column, self.basic(row))
            };
            let best = self
                .rows()
                .filter(|&row| places[self.basic(row).index()].is_none() && !is_noise(row))
                .reduce(|best, row| if size(row) > size(best) { row } else { best });
            let Some(row) = best else {
                absent.push(column);
                continue;
            };
            spend(self.pivot_work(row, column))?;
            self.eliminate(row, column);
        }

        let is_vacant = |&place: &usize| wanted.get(place).is_none_or(|id| absent.contains(id));
        let mut vacant = (0..self.basis.len()).filter(is_vacant);
        let mut rows: Vec<_> = self.basis.drain(..).zip(self.rows.drain(..)).collect();
        rows.sort_by_cached_key(|(basic, _)| places[basic.index()].or_else(|| vacant.next()));
        (self.basis, self.rows) = rows.into_iter().unzip();
        if !S::EXACT {
            self.refine_values();
        }
        self.reprice();
        self.age = 0;
        Ok(absent)
    }

    /// One round of iterative refinement: `x_B += B⁻¹(b - Ax)`.
    fn refine_values(&mut self) {
        let mut residuals = self.layout.right_sides.clone();
        let mut sizes = vec![0.0; residuals.len()];
        for row in self.rows() {
            for (other, entry) in &self.layout.columns[self.basic(row).index()] {
                let term = entry.clone() * self.value(row);
                sizes[other.index()] += term.to_float().abs();
                residuals[other.index()] -= term;
            }
        }
        let last = self.width();
        for row in &mut self.rows {
            let mut terms = 0.0;
            for ((unit, residual), size) in self.layout.units.iter().zip(&residuals).zip(&sizes) {
                terms += row[unit.index()].to_float().abs() * size;
                let correction = row[unit.index()].clone() * residual;
                row[last] += correction;
            }
            // After refinement a value is good to a few roundings, far less than a pivot leaves.
            Gauge::flush(&mut row[last], || terms / 64.0);
        }
    }

    fn reprice(&mut self) {
        self.objective = self.priced(&self.layout.costs);
        self.auxiliary = self.priced(&self.auxiliary_costs);
    }

    /// The cost row `c_B B⁻¹A - c`.
    fn priced(&self, costs: &[S]) -> Vec<S> {
        let mut priced: Vec<S> = costs.iter().map(|cost| signed(cost, true)).collect();
        let mut sizes = vec![0.0; if S::EXACT { 0 } else { costs.len() }];
        for (row, basic) in self.rows.iter().zip(&self.basis) {
            let Some(cost) = costs.get(basic.index()).filter(|cost| !cost.is_zero()) else {
                continue;
            };
            S::subtract_multiple(&mut priced, &-cost.clone(), row);
            for (size, entry) in sizes.iter_mut().zip(row) {
                *size += (cost.to_float() * entry.to_float()).abs();
            }
        }
        for (cost, size) in priced.iter_mut().zip(sizes) {
            Gauge::flush(cost, || size);
        }
        priced
    }

    /// Whether no cost or right side has overflowed.
    pub(crate) fn is_finite(&self) -> bool {
        let values = self.rows().map(|row| self.value(row));
        let mut numbers = values.chain(&self.objective).chain(&self.auxiliary);
        S::EXACT || numbers.all(S::is_finite_number)
    }
}

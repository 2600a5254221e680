//! The basis factorization `B = LUD`, kept up to date by the method of Forrest and Tomlin.
//!
//! `L` and `U` are triangular, with unit diagonals, in the order of *slots*, and `D` holds the
//! pivots. A fresh factorization has one slot for each pivot. An update retires the slot of the
//! leaving column and opens a new last one: the row operation that restores `U` becomes a last
//! row of `L`, and the entering column, as `L` leaves it (the *spike*), a last column of `U`.
//! Whatever a solve still sends to a retired slot is ignored, so nothing is searched for.
//!
//! FTRAN solves `B x = b` and BTRAN solves `Bᵀy = c`. Each factor is stored by rows and by
//! columns, so a hyper-sparse solve of either kind touches only nonzeros.

mod build;
mod dense;
mod kernel;
mod lines;
mod markowitz;
mod marks;
mod sweep;
#[cfg(test)]
mod tests;
mod triangle;

use lp_model::Row;

use crate::sparse::indexed::ByRow;
use crate::sparse::number::Number;
use crate::sparse::tolerance::{CAUTIOUS_THRESHOLD, DROP, MARKOWITZ_THRESHOLD};
use crate::sparse::vector::SparseVector;
use build::Builder;
use sweep::Sweep;
use triangle::Triangle;

/// Errors grow with each update, whatever the cost of solves says. A huge basis may take more,
/// since each of its updates touches little of it.
const MOST_UPDATES: usize = 2000;

/// What updates may cost the solves, in factorizations, before the next is made.
const UPDATE_WORK_LIMIT: f64 = 1.5;

/// A basis column that depends on the others, and a row that was left without a pivot.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Dependency {
    pub(crate) position: Row,
    pub(crate) row: Row,
}

/// One position's entries of the three solves of a dual iteration.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Solved<T> {
    pub(crate) position: Row,
    pub(crate) column: T,
    pub(crate) tau: T,
    pub(crate) flips: T,
}

#[derive(Clone, Debug)]
pub(crate) struct Factor<T> {
    lower: Triangle<T>,
    upper: Triangle<T>,
    /// Zero for a retired slot.
    reciprocal_pivots: Vec<T>,
    slot_of_row: ByRow<u32>,
    row_of_slot: Vec<Row>,
    slot_of_position: ByRow<u32>,
    position_of_slot: Vec<Row>,
    /// One for each kind of solve, since each has its own usual density.
    single: Sweep<T, 1>,
    transposed: Sweep<T, 1>,
    double: Sweep<T, 2>,
    triple: Sweep<T, 3>,
    /// The entering column after `L`, and the leaving row after `U`, kept for the update.
    spike: Vec<(usize, T)>,
    eta: Vec<(usize, T)>,
    builder: Builder<T>,
    threshold: f64,
    /// What the factorization cost, and what updates have added to the solves since.
    build_work: usize,
    update_work: usize,
}

impl<T: Number> Factor<T> {
    /// A factorization of nothing yet.
    pub(crate) fn new() -> Self {
        Self {
            lower: Triangle::new(true),
            upper: Triangle::new(false),
            reciprocal_pivots: Vec::new(),
            slot_of_row: ByRow::default(),
            row_of_slot: Vec::new(),
            slot_of_position: ByRow::default(),
            position_of_slot: Vec::new(),
            single: Sweep::new(),
            transposed: Sweep::new(),
            double: Sweep::new(),
            triple: Sweep::new(),
            spike: Vec::new(),
            eta: Vec::new(),
            builder: Builder::new(),
            threshold: MARKOWITZ_THRESHOLD,
            build_work: 0,
            update_work: 0,
        }
    }

    fn slot_count(&self) -> usize {
        self.position_of_slot.len()
    }

    fn update_count(&self) -> usize {
        self.slot_count() - self.row_of_slot.len()
    }

    /// Whether no update has added its errors yet.
    pub(crate) fn is_fresh(&self) -> bool {
        self.update_count() == 0
    }

    /// Makes later factorizations prefer stability to sparsity a little more.
    pub(crate) fn raise_threshold(&mut self) {
        self.threshold = (self.threshold * 3.0).min(CAUTIOUS_THRESHOLD);
    }

    /// Whether it is time for a new factorization, which brings `other_work` with it. Where the
    /// cost of updates grows steadily, the mean cost is least when they have cost about as much as it.
    pub(crate) fn should_refactor(&self, other_work: usize) -> bool {
        self.update_count() >= MOST_UPDATES.max(self.row_of_slot.len() / 8)
            || self.update_work as f64 > UPDATE_WORK_LIMIT * (self.build_work + other_work) as f64
    }

    /// What the solves have cost since this was last asked, and a factorization.
    pub(crate) fn take_work(&mut self) -> usize {
        let works = [
            &mut self.single.work,
            &mut self.transposed.work,
            &mut self.double.work,
            &mut self.triple.work,
        ];
        self.build_work + works.into_iter().map(std::mem::take).sum::<usize>()
    }

    fn take_update_work(&mut self) {
        let works = [
            &mut self.single.update_work,
            &mut self.transposed.update_work,
            &mut self.double.update_work,
            &mut self.triple.update_work,
        ];
        self.update_work += works.into_iter().map(std::mem::take).sum::<usize>();
    }

    /// Adds `value` to an entry of the right side of the next [`ftran_loaded`](Self::ftran_loaded).
    #[inline(always)]
    pub(crate) fn load(&mut self, row: Row, value: &T) {
        self.single.add(self.slot_of_row[row] as usize, 0, value);
    }

    /// Solves `B x = b` for the loaded `b`.
    pub(crate) fn ftran_loaded(&mut self, result: &mut SparseVector<Row, T>) {
        self.ftran_single(false, result);
    }

    /// Solves `B x = b`.
    pub(crate) fn ftran<'a>(
        &mut self,
        right_side: impl Iterator<Item = (Row, &'a T)>,
        result: &mut SparseVector<Row, T>,
    ) {
        right_side.for_each(|(row, value)| self.load(row, value));
        self.ftran_single(false, result);
    }

    /// Solves `B x = a` for the column that the next [`update`](Self::update) brings in.
    pub(crate) fn ftran_entering<'a>(
        &mut self,
        column: impl Iterator<Item = (Row, &'a T)>,
        result: &mut SparseVector<Row, T>,
    ) {
        column.for_each(|(row, value)| self.load(row, value));
        self.ftran_single(true, result);
    }

    fn ftran_single(&mut self, is_entering: bool, result: &mut SparseVector<Row, T>) {
        let slots = self.slot_count();
        let spike = is_entering.then_some(&mut self.spike);
        self.single.solve(&self.lower, &self.upper, spike);
        let reciprocals = &self.reciprocal_pivots[..slots];
        let positions = &self.position_of_slot[..slots];
        result.clear();
        self.single.finish(
            slots,
            |slot, [value]| value.times(&reciprocals[slot]).is_beyond(DROP),
            |slot, [value]| result.insert(positions[slot], value.times(&reciprocals[slot])),
        );
    }

    /// Solves for the entering column, for `rho`, and for the change that bound flips make, in one
    /// pass over the factors. Only positions where the first or the last is nonzero are given.
    pub(crate) fn ftran_together<'a>(
        &mut self,
        column: impl Iterator<Item = (Row, &'a T)>,
        rho: &SparseVector<Row, T>,
        flips: Option<impl Iterator<Item = (Row, T)>>,
        result: &mut Vec<Solved<T>>,
    ) {
        let slots = self.slot_count();
        let reciprocals = &self.reciprocal_pivots[..slots];
        let positions = &self.position_of_slot[..slots];
        let slot = |row: Row| self.slot_of_row[row] as usize;
        let counts = |slot: usize, value: &T| value.times(&reciprocals[slot]).is_beyond(DROP);
        let solved = |slot: usize, lanes: [T; 3]| {
            let [column, tau, flips] = lanes.map(|value| value.times(&reciprocals[slot]));
            Solved {
                position: positions[slot],
                column,
                tau,
                flips,
            }
        };
        result.clear();
        if let Some(flips) = flips {
            let sweep = &mut self.triple;
            sweep.fit(slots);
            column.for_each(|(row, value)| sweep.add(slot(row), 0, value));
            rho.entries()
                .for_each(|(row, value)| sweep.add(slot(row), 1, value));
            flips.for_each(|(row, value)| sweep.add(slot(row), 2, &value));
            sweep.solve(&self.lower, &self.upper, Some(&mut self.spike));
            sweep.finish(
                slots,
                |slot, lanes| counts(slot, &lanes[0]) | counts(slot, &lanes[2]),
                |slot, lanes| result.push(solved(slot, lanes)),
            );
        } else {
            let sweep = &mut self.double;
            sweep.fit(slots);
            column.for_each(|(row, value)| sweep.add(slot(row), 0, value));
            rho.entries()
                .for_each(|(row, value)| sweep.add(slot(row), 1, value));
            sweep.solve(&self.lower, &self.upper, Some(&mut self.spike));
            sweep.finish(
                slots,
                |slot, lanes| counts(slot, &lanes[0]),
                |slot, [column, tau]| result.push(solved(slot, [column, tau, T::zero()])),
            );
        }
    }

    /// Solves `Bᵀ y = c`.
    pub(crate) fn btran(
        &mut self,
        right_side: impl Iterator<Item = (Row, T)>,
        result: &mut SparseVector<Row, T>,
    ) {
        self.transposed.fit(self.slot_count());
        right_side.for_each(|(position, value)| self.load_btran(position, &value));
        self.finish_btran(false, result);
    }

    /// Finds the row of `B⁻¹` at the position that the next [`update`](Self::update) replaces.
    pub(crate) fn btran_leaving(&mut self, position: Row, result: &mut SparseVector<Row, T>) {
        self.transposed.fit(self.slot_count());
        self.load_btran(position, &T::one());
        self.finish_btran(true, result);
    }

    /// Readies that update alone, at less cost, and returns its pivot as seen from the row.
    pub(crate) fn prepare_update(&mut self, position: Row) -> T {
        self.transposed.fit(self.slot_count());
        self.load_btran(position, &T::one());
        (self.transposed).solve_halfway(&self.upper, &self.lower, &mut self.eta);
        // Both ascend.
        let (mut pivot, mut spike) = (T::zero(), self.spike.iter().peekable());
        for (slot, value) in &self.eta {
            while let Some((other, entry)) = spike.next_if(|entry| entry.0 <= *slot) {
                if other == slot {
                    pivot.add_product(value, entry);
                }
            }
        }
        pivot
    }

    #[inline(always)]
    fn load_btran(&mut self, position: Row, value: &T) {
        let slot = self.slot_of_position[position] as usize;
        self.transposed
            .add(slot, 0, &value.times(&self.reciprocal_pivots[slot]));
    }

    fn finish_btran(&mut self, is_leaving: bool, result: &mut SparseVector<Row, T>) {
        let eta = is_leaving.then_some(&mut self.eta);
        self.transposed.solve(&self.upper, &self.lower, eta);
        let rows = self.row_of_slot.as_slice();
        result.clear();
        self.transposed.finish(
            self.position_of_slot.len(),
            |slot, [value]| (slot < rows.len()) & value.is_beyond(DROP),
            |slot, [value]| result.insert(rows[slot], value),
        );
    }

    /// Replaces the column at `position`. `pivot` is that entry of the entering column's solve.
    pub(crate) fn update(&mut self, position: Row, pivot: &T) {
        let retired = self.slot_of_position[position] as usize;
        let old_reciprocal = self.reciprocal_pivots[retired].take();
        let reciprocal = old_reciprocal.over(pivot);
        self.upper.retire(retired);

        let scale = T::one().over(&old_reciprocal).negated();
        let eta = self.eta.iter();
        self.lower
            .open_slot(eta.map(|(slot, value)| (*slot, value.times(&scale))));
        let is_live = |entry: &&(usize, T)| !self.reciprocal_pivots[entry.0].is_nil();
        let spike = self.spike.iter().filter(is_live);
        self.upper
            .open_slot(spike.map(|(slot, value)| (*slot, value.times(&reciprocal))));

        self.slot_of_position[position] = self.slot_count() as u32;
        self.position_of_slot.push(position);
        self.reciprocal_pivots.push(reciprocal);
        self.single.fit(self.slot_count());
        self.take_update_work();
    }
}

//! Triangular solves for `K` right sides at once, at any density.
//!
//! The right sides are kept in slot order. A solve starts *hyper-sparse*: one bit marks each slot
//! that may be nonzero, and visiting the marks in order is a topological order, so no symbolic pass
//! is needed. Each line it applies draws on a credit. When that runs out the rest of the solve is
//! *dense*: it drops the marks and runs through all entries with no branch to mispredict.

use std::ops::Range;

use super::kernel::{self, Lanes};
use super::marks::Marks;
use super::triangle::{Fresh, Triangle};
use crate::sparse::number::Number;
use crate::sparse::tolerance::DROP;

/// Costs in rough processor cycles, a measure of time that every machine agrees on.
const LINE_WORK: usize = 24;
const MARKED_ENTRY_WORK: usize = 4;
const DENSE_ENTRY_WORK: usize = 2;
const DENSE_SLOT_WORK: usize = 5;

/// A solve's credit as a share of what a dense one costs, after mostly dense or sparse results.
const CREDIT_AFTER_DENSE: f64 = 0.1;
const CREDIT_AFTER_SPARSE: f64 = 0.5;
/// A result counts as dense from this share of nonzeros.
const DENSE_RESULT: f64 = 0.15;

/// Lines this long on average are applied one by one even in a dense solve, to skip the zeros.
const LONG_LINE: usize = 16;

/// Invariants: in a sparse solve an unmarked slot is zero. Between solves all are zero.
#[derive(Clone, Debug)]
pub(super) struct Sweep<T, const K: usize> {
    values: Vec<Lanes<T, K>>,
    marks: Marks,
    /// The solve is dense once this is negative.
    credit: isize,
    /// The share of recent solves whose result was dense.
    dense_share: f64,
    /// Room for a list of all slots, and for the lanes of the dense block side by side.
    list: Vec<u32>,
    block_lanes: Vec<T>,
    /// What updates have cost the solves since this was last taken.
    pub(super) update_work: usize,
    /// The same for all their work, with the present solve's credit, and what it costs if dense.
    pub(super) work: usize,
    dense_work: usize,
}

#[inline(always)]
fn is_live<T: Number, const K: usize>(lanes: &Lanes<T, K>) -> bool {
    lanes
        .iter()
        .fold(false, |live, value| live | value.is_beyond(DROP))
}

impl<T: Number, const K: usize> Sweep<T, K> {
    pub(super) fn new() -> Self {
        Self {
            values: Vec::new(),
            marks: Marks::default(),
            credit: 0,
            dense_share: 0.0,
            list: Vec::new(),
            block_lanes: Vec::new(),
            update_work: 0,
            work: 0,
            dense_work: 0,
        }
    }

    /// Makes room for this many slots.
    #[inline]
    pub(super) fn fit(&mut self, slots: usize) {
        if self.values.len() < slots {
            self.values.resize(slots + 64, kernel::zeros());
            self.list.resize(slots + 65, 0);
            self.marks.fit(slots + 64);
        }
    }

    #[inline(always)]
    pub(super) fn add(&mut self, slot: usize, lane: usize, value: &T) {
        self.values[slot][lane] = self.values[slot][lane].plus(value);
        self.marks.set(slot);
    }

    /// Solves forward with `first` and backward with `second`, leaving the result in place. The
    /// nonzeros of the first lane between the two go to `halfway`.
    #[inline(never)]
    pub(super) fn solve(
        &mut self,
        first: &Triangle<T>,
        second: &Triangle<T>,
        halfway: Option<&mut Vec<(usize, T)>>,
    ) {
        self.grant_credit(first, second);
        self.ascend(first);
        if let Some(copy) = halfway {
            self.record(first.added_forward.line_count(), copy);
        }
        self.descend(second);
    }

    /// The first half alone, after which nothing is left in place.
    pub(super) fn solve_halfway(
        &mut self,
        first: &Triangle<T>,
        second: &Triangle<T>,
        result: &mut Vec<(usize, T)>,
    ) {
        let slots = first.added_forward.line_count();
        self.grant_credit(first, second);
        self.ascend(first);
        self.record(slots, result);
        self.finish(slots, |_, _| false, |_, _| {});
    }

    /// The credit is less if recent results were dense.
    fn grant_credit(&mut self, first: &Triangle<T>, second: &Triangle<T>) {
        let entries = |triangle: &Triangle<T>| {
            triangle.forward.values.len() + triangle.added_backward.pool_size()
        };
        let dense_work = DENSE_ENTRY_WORK * (entries(first) + entries(second))
            + DENSE_SLOT_WORK * first.fresh_size();
        let share = if self.dense_share > 0.5 {
            CREDIT_AFTER_DENSE
        } else {
            CREDIT_AFTER_SPARSE
        };
        self.credit = if T::EXACT {
            isize::MAX
        } else {
            (share * dense_work as f64) as isize
        };
        self.work = self.work.wrapping_add_signed(self.credit);
        self.dense_work = dense_work;
    }

    #[inline(always)]
    fn is_dense(&self) -> bool {
        !T::EXACT && self.credit < 0
    }

    fn ascend(&mut self, triangle: &Triangle<T>) {
        let size = triangle.fresh_size();
        let block_start = size - triangle.block.size();
        self.apply_fresh::<true>(&triangle.forward, 0..block_start);
        if !T::EXACT && block_start < size {
            self.apply_block::<true>(triangle, block_start..size);
        }
        let updates = triangle.added_backward.line_count();
        if self.is_dense() {
            for &slot in &triangle.void {
                self.values[slot] = kernel::zeros();
            }
            for update in 0..updates {
                let line = triangle.added_backward.line(update);
                kernel::gather(&mut self.values, line, size + update);
            }
            self.update_work +=
                DENSE_ENTRY_WORK * triangle.added_backward.pool_size() + LINE_WORK * updates;
            return;
        }
        let mut from = 0;
        while let Some(slot) = self.marks.next_up(from, &triangle.touched) {
            from = slot + 1;
            if triangle.is_void(slot) {
                self.values[slot] = kernel::zeros();
            } else {
                self.update_work += self.apply_line(slot, triangle.added_forward.line(slot));
            }
        }
    }

    fn descend(&mut self, triangle: &Triangle<T>) {
        let size = triangle.fresh_size();
        let mut below = size + triangle.added_backward.line_count();
        while !self.is_dense() {
            let Some(slot) = self.marks.last_below(below, size) else {
                below = size;
                break;
            };
            let work = self.apply_line(slot, triangle.added_backward.line(slot - size));
            self.update_work += work;
            self.credit -= work as isize;
            below = slot;
        }
        for slot in (size..below).rev() {
            if is_live(&self.values[slot]) {
                let line = triangle.added_backward.line(slot - size);
                kernel::scatter(&mut self.values, line, slot);
                self.update_work += DENSE_ENTRY_WORK * line.0.len() + LINE_WORK;
            }
        }
        if !T::EXACT && triangle.block.size() > 0 {
            self.apply_block::<false>(triangle, size - triangle.block.size()..size);
        }
        self.apply_fresh::<false>(&triangle.backward, 0..size);
    }

    /// Applies one line with marks, and returns the work.
    #[inline(always)]
    fn apply_line(&mut self, slot: usize, line: (&[u32], &[T])) -> usize {
        if !is_live(&self.values[slot]) {
            return 0;
        }
        kernel::scatter_and_mark(&mut self.values, self.marks.words_mut(), line, slot);
        LINE_WORK + MARKED_ENTRY_WORK * line.0.len()
    }

    fn apply_fresh<const UP: bool>(&mut self, lines: &Fresh<T>, mut slots: Range<usize>) {
        if lines.occupied_count == 0 {
            return;
        }
        while !self.is_dense() {
            let next = if UP {
                self.marks.next_up(slots.start, &lines.occupied)
            } else {
                self.marks.next_down(slots.end, &lines.occupied)
            };
            let Some(slot) = next.filter(|slot| slots.contains(slot)) else {
                return;
            };
            self.credit -= self.apply_line(slot, lines.line(slot)) as isize;
            slots = if UP {
                slot + 1..slots.end
            } else {
                slots.start..slot
            };
        }
        if lines.values.len() < LONG_LINE * lines.occupied_count {
            let span = lines.starts[slots.start] as usize..lines.starts[slots.end] as usize;
            let (sources, targets) = (&lines.sources[span.clone()], &lines.targets[span.clone()]);
            return kernel::run::<T, K, UP>(
                &mut self.values,
                sources,
                targets,
                &lines.values[span],
            );
        }
        while let Some(slot) = if UP { slots.next() } else { slots.next_back() } {
            let line = lines.line(slot);
            if !line.0.is_empty() && is_live(&self.values[slot]) {
                kernel::scatter(&mut self.values, line, slot);
            }
        }
    }

    fn apply_block<const UP: bool>(&mut self, triangle: &Triangle<T>, slots: Range<usize>) {
        if self.is_dense() || self.marks.last_below(slots.end, slots.start).is_some() {
            let values = &mut self.values[slots.clone()];
            triangle.block.solve::<K>(UP, values, &mut self.block_lanes);
            self.work = self.work.wrapping_add(slots.len().pow(2) / 2);
            slots.for_each(|slot| self.marks.set(slot));
        }
    }

    /// Lists the slots below `end` that `keep` accepts, ascending, and zeroes the others if asked.
    #[inline(always)]
    fn select<const CLEAN: bool>(
        &mut self,
        end: usize,
        keep: impl Fn(usize, &Lanes<T, K>) -> bool,
    ) -> usize {
        let (is_dense, mut count) = (self.is_dense(), 0);
        let (values, list) = (self.values.as_mut_slice(), self.list.as_mut_slice());
        if is_dense {
            for (slot, lanes) in values[..end].iter().enumerate() {
                list[count] = slot as u32;
                count += usize::from(keep(slot, lanes));
            }
            return count;
        }
        self.marks.for_each::<CLEAN>(end, |slot| {
            let kept = keep(slot, &values[slot]);
            list[count] = slot as u32;
            count += usize::from(kept);
            if CLEAN && !kept {
                values[slot] = kernel::zeros();
            }
        });
        count
    }

    fn record(&mut self, end: usize, copy: &mut Vec<(usize, T)>) {
        let count = self.select::<false>(end, |_, lanes| lanes[0].is_beyond(DROP));
        copy.clear();
        let entry = |&slot: &u32| (slot as usize, self.values[slot as usize][0].clone());
        copy.extend(self.list[..count].iter().map(entry));
    }

    /// Ends a solve over `end` slots, and moves out those that `keep` accepts.
    #[inline(always)]
    pub(super) fn finish(
        &mut self,
        end: usize,
        keep: impl Fn(usize, &Lanes<T, K>) -> bool,
        mut emit: impl FnMut(usize, Lanes<T, K>),
    ) {
        let count = self.select::<true>(end, keep);
        let values = self.values.as_mut_slice();
        for &slot in &self.list[..count] {
            let lanes = std::mem::replace(&mut values[slot as usize], kernel::zeros());
            emit(slot as usize, lanes);
        }
        self.work = self.work.wrapping_add_signed(-self.credit);
        if self.credit < 0 {
            self.work += self.dense_work;
            values[..end].fill(kernel::zeros());
            self.marks.clear();
        }
        let was_dense = count as f64 > DENSE_RESULT * end as f64;
        self.dense_share += 0.2 * (f64::from(u8::from(was_dense)) - self.dense_share);
    }
}

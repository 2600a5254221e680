//! The least and greatest activity of a row within its columns' bounds, and the bounds that a row
//! implies for a column.
//!
//! Ranges are computed afresh, never updated, so that no error builds up in them. They rest on
//! stated bounds only: a bound implied by implied bounds could end up resting on itself.

use lp_model::{Column, Row};

use super::interval::{Interval, Side, Sides};
use super::model::Model;
use super::sparse::Entry;
use super::tolerance::Sum;
use crate::sparse::indexed::{ByColumn, ByRow};

/// Each question about a stale row pays for this many of its entries, and the row is summed again
/// once it is paid for. So a dense row that keeps changing costs a constant a question.
const ENTRIES_A_QUESTION: u32 = 48;

pub(super) type Range = Sides<Sum>;

/// The ranges last computed.
pub(super) struct Activities {
    ranges: ByRow<Range>,
    /// Zero for a row whose range is current, and otherwise one more than has been paid for it.
    credit: ByRow<u32>,
    refreshes: u32,
    /// The count of refreshes when all of a column's rows were last made stale.
    expired_at: ByColumn<u32>,
    /// The bounds that some row was seen to imply. It may no longer do so.
    once_implied: ByColumn<Sides<bool>>,
}

impl Activities {
    pub(super) fn new(rows: usize, columns: usize) -> Self {
        Self {
            ranges: ByRow::filled(rows, Range::default()),
            credit: ByRow::filled(rows, 1),
            refreshes: 0,
            expired_at: ByColumn::filled(columns, 0),
            once_implied: ByColumn::filled(columns, Sides([false; 2])),
        }
    }

    #[inline]
    pub(super) fn expire(&mut self, row: Row) {
        self.credit[row] = self.credit[row].max(1);
    }

    /// Whether a column's rows must be expired for a change of its bounds, or still are.
    pub(super) fn must_expire(&mut self, column: Column) -> bool {
        std::mem::replace(&mut self.expired_at[column], self.refreshes) != self.refreshes
    }
}

impl Model {
    pub(super) fn activity(&mut self, row: Row) -> Range {
        if self.activities.credit[row] != 0 {
            let (mut least, mut greatest) = (Sum::default(), Sum::default());
            for entry in self.matrix.rows.line(row) {
                let term = self.column_bounds[entry.index].times(entry.value);
                least.add(term[Side::Lower]);
                greatest.add(term[Side::Upper]);
            }
            self.agenda.work += self.matrix.rows.length(row);
            self.activities.ranges[row] = Sides([least, greatest]);
            self.activities.credit[row] = 0;
            self.activities.refreshes += 1;
        }
        self.activities.ranges[row]
    }

    #[inline]
    fn affordable_activity(&mut self, row: Row) -> Option<Range> {
        let credit = &mut self.activities.credit[row];
        if *credit == 0 {
            return Some(self.activities.ranges[row]);
        }
        *credit += ENTRIES_A_QUESTION;
        (*credit as usize > self.matrix.rows.length(row)).then(|| self.activity(row))
    }

    /// Notes the bounds that a row implies, and puts columns that may be free on the agenda.
    pub(super) fn note_implied_bounds(&mut self, row: Row) {
        let (range, limits) = (self.activity(row), self.row_bounds[row]);
        for row_side in Side::BOTH {
            let best = range[row_side.opposite()];
            if !limits.has(row_side) || best.infinite_terms() > 1 {
                continue;
            }
            for entry in self.matrix.rows.line(row) {
                let (column, side) = (entry.index, row_side.times(entry.value));
                let term = self.column_bounds[column].times(entry.value);
                if implies(best, term, row_side, limits[row_side]) {
                    self.activities.once_implied[column][side] = true;
                    self.agenda.columns.touch(column, false);
                }
            }
        }
    }

    /// A quick guess at [`Self::is_implied_free`], from what rows implied when they were last seen.
    #[inline]
    pub(super) fn may_be_implied_free(&self, column: Column) -> bool {
        let bounds = self.column_bounds[column];
        let implied = self.activities.once_implied[column];
        let is_needless = |side| implied[side] || !bounds.has(side);
        Side::BOTH.into_iter().all(is_needless)
    }

    /// Whether each bound that a column has follows from a row and its other columns' bounds.
    pub(super) fn is_implied_free(&mut self, column: Column) -> bool {
        Side::BOTH.into_iter().all(|side| {
            let is_needless =
                !self.column_bounds[column].has(side) || self.is_implied(column, side);
            self.activities.once_implied[column][side] &= is_needless;
            is_needless
        })
    }

    fn is_implied(&mut self, column: Column, side: Side) -> bool {
        (0..self.matrix.columns.length(column)).any(|offset| {
            self.is_implied_by(self.matrix.columns.line(column)[offset], column, side)
        })
    }

    /// Whether a column's bound follows from the row of one of its entries.
    #[inline]
    pub(super) fn is_implied_by(&mut self, entry: Entry<Row>, column: Column, side: Side) -> bool {
        let row_side = side.times(entry.value);
        let limit = self.row_bounds[entry.index][row_side];
        let term = self.column_bounds[column].times(entry.value);
        limit.is_finite()
            && (self.affordable_activity(entry.index))
                .is_some_and(|range| implies(range[row_side.opposite()], term, row_side, limit))
    }
}

/// Whether a row's `limit` on `side` keeps one of its terms within that side of `term`: with the
/// term there, the others at their `best` only just satisfy the row, or fail to.
#[inline]
fn implies(best: Sum, term: Interval, side: Side, limit: f64) -> bool {
    let others = best.without(term[side.opposite()]);
    others.with(term[side]).reaches(side, limit)
}

impl Sum {
    /// Whether the sum is finite and lies at `limit` or beyond it towards `side`.
    #[inline]
    pub(super) fn reaches(self, side: Side, limit: f64) -> bool {
        match side {
            Side::Lower => self.is_at_most(limit),
            Side::Upper => self.is_at_least(limit),
        }
    }
}

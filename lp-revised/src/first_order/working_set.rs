//! The columns and rows that an epoch works on, and their step sizes.
//!
//! A column is left out if it stands at a bound with a reduced cost that moves like the last
//! epoch's could not use up. So is a row with as much slack. That makes iterations cheaper, and
//! lets the other lines take longer steps. A line that was left out wrongly is never left out again.

use std::cmp::Reverse;

use lp_model::{Column, Row};

use super::epoch::Epoch;
use super::point::Point;
use super::scaling;
use super::sliced::{LONG, Sliced};
use crate::sparse::indexed::{ByRow, Indexed, Position};
use crate::sparse::program::Program;

/// A line is kept if it lies within this share of the most that the last moves could change it by.
const REACH: f64 = 0.8;
/// To that is added this share of a typical move, for lines whose neighbours were at rest.
const LEAST_REACH: f64 = 0.1;
/// The weight in a step size of the entries that are left out, which keeps a lone line's bounded.
const LEFT_OUT_WEIGHT: f64 = 0.02;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Membership {
    Out,
    In,
    Permanent,
}

/// The entries that a line has in the working set, and the weighted sum of all its entries' sizes.
#[derive(Clone, Copy, Default)]
struct Tally {
    length: u32,
    size: f64,
}

/// The columns, or the rows.
pub(super) struct Lines<I> {
    /// The scales at the start, and now.
    pub(super) units: Indexed<I, f64>,
    scales: Indexed<I, f64>,
    /// The roots of the step sizes. An epoch sees the matrix multiplied by them.
    pub(super) factors: Indexed<I, f64>,
    /// How far the last epoch moved each line's value or dual.
    pub(super) moves: Indexed<I, f64>,
    memberships: Indexed<I, Membership>,
    /// The members, from the longest to the shortest.
    pub(super) members: Vec<I>,
}

impl<I: Position> Lines<I> {
    fn new(units: Indexed<I, f64>) -> Self {
        Self {
            scales: units.clone(),
            factors: units.clone(),
            moves: Indexed::filled(units.len(), 0.0),
            memberships: Indexed::filled(units.len(), Membership::In),
            members: Vec::new(),
            units,
        }
    }

    #[inline]
    pub(super) fn has(&self, line: I) -> bool {
        self.memberships[line] != Membership::Out
    }

    /// The length of the last move, as an epoch would see it.
    pub(super) fn distance(&self) -> f64 {
        super::length((self.members.iter()).map(|&own| self.moves[own] / self.factors[own]))
    }

    fn typical_move(&self) -> f64 {
        self.distance() / (self.members.len().max(1) as f64).sqrt()
    }

    fn adapt(&mut self) {
        let typical = self.typical_move();
        if typical.is_normal() {
            let moves = self.moves.iter().zip(self.factors.iter());
            let moves = moves.map(|(own, factor)| own / (factor * typical));
            scaling::adapt(&mut self.scales, &self.units, moves);
        }
    }

    /// Decides on a line that lies `margin` from mattering, which is negative if it is violated.
    #[inline]
    fn choose(&mut self, line: I, margin: f64, sway: f64, typical_move: f64) {
        let reach = REACH * (sway + LEAST_REACH * typical_move / self.factors[line]);
        self.memberships[line] = match self.memberships[line] {
            Membership::Out if margin <= 0.0 => Membership::Permanent,
            Membership::Permanent => Membership::Permanent,
            _ if margin > reach => Membership::Out,
            _ => Membership::In,
        };
    }

    /// Sets the factors and the order, makes room in `matrix`, and returns each member's place.
    fn arrange(
        &mut self,
        tallies: &Indexed<I, Tally>,
        matrix: &mut Sliced,
    ) -> Indexed<I, Option<u32>> {
        for line in tallies.positions().filter(|&own| tallies[own].size > 0.0) {
            self.factors[line] = (self.scales[line] / tallies[line].size).sqrt();
        }
        self.members = tallies.positions().filter(|&own| self.has(own)).collect();
        (self.members).sort_by_key(|&own| Reverse(tallies[own].length.min(LONG)));
        matrix.reset(self.members.iter().map(|&own| tallies[own].length));
        let mut places = Indexed::filled(tallies.len(), None);
        (self.members.iter().zip(0..)).for_each(|(&own, place)| places[own] = Some(place));
        places
    }
}

pub(super) struct WorkingSet {
    pub(super) columns: Lines<Column>,
    pub(super) rows: Lines<Row>,
}

impl WorkingSet {
    /// Every line.
    pub(super) fn new(program: &Program) -> Self {
        let (columns, rows) = scaling::equilibrate(program);
        Self {
            columns: Lines::new(columns),
            rows: Lines::new(rows),
        }
    }

    /// Chooses the members by the last moves, which led to `point`.
    pub(super) fn screen(&mut self, program: &Program, point: &Point) {
        let (columns, rows) = (&mut self.columns, &mut self.rows);
        let (column_move, row_move) = (columns.typical_move(), rows.typical_move());
        let mut row_sways = ByRow::filled(program.row_count(), 0.0);
        for column in program.columns() {
            let (own_move, mut sway) = (columns.moves[column], 0.0);
            for (row, entry) in program.matrix.line(column) {
                sway += (entry * rows.moves[row]).abs();
                row_sways[row] += (entry * own_move).abs();
            }
            let margin = point.complementary_cost(program, column).abs();
            columns.choose(column, margin, sway, row_move);
        }
        for row in row_sways.positions() {
            let activity = point.complementary_activity(program, row);
            let margin = (activity - program.row_lower[row]).min(program.row_upper[row] - activity);
            rows.choose(row, margin, row_sways[row], column_move);
        }
    }

    /// Adapts the scales to the last moves, and gives an epoch the members' matrix.
    pub(super) fn lay_out(&mut self, program: &Program, epoch: &mut Epoch) {
        let (columns, rows) = (&mut self.columns, &mut self.rows);
        columns.adapt();
        rows.adapt();
        let mut column_tallies = Indexed::filled(program.column_count(), Tally::default());
        let mut row_tallies = Indexed::filled(program.row_count(), Tally::default());
        for (column, own) in program.columns().zip(column_tallies.iter_mut()) {
            let (is_member, scale) = (columns.has(column), columns.scales[column]);
            for (row, entry) in program.matrix.line(column) {
                let is_in = u32::from(is_member & rows.has(row));
                let size =
                    entry.abs() * (f64::from(is_in) + LEFT_OUT_WEIGHT * f64::from(1 - is_in));
                let other: &mut Tally = &mut row_tallies[row];
                (own.length, own.size) = (own.length + is_in, own.size + size * rows.scales[row]);
                (other.length, other.size) = (other.length + is_in, other.size + size * scale);
            }
        }
        let (by_column, by_row) = (&mut epoch.columns.matrix, &mut epoch.rows.matrix);
        let column_places = columns.arrange(&column_tallies, by_column);
        let row_places = rows.arrange(&row_tallies, by_row);
        for column in program.columns() {
            let Some(column_place) = column_places[column] else {
                continue;
            };
            for (row, entry) in program.matrix.line(column) {
                if let Some(row_place) = row_places[row] {
                    let value = (entry * columns.factors[column] * rows.factors[row]) as f32;
                    by_column.push(column_place, row_place, value);
                    by_row.push(row_place, column_place, value);
                }
            }
        }
    }
}

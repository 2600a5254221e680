//! Finding the optimal basis of a tall program from its dual, which is wide.
//!
//! The dual maximises `Σ_j min (c_j - a_j·y) x_j` over `y`, each minimum within its bounds. Group
//! each row's activity with the columns that have their only entry in that row. The group's terms
//! depend on `y_i` alone, and sum to a concave function with one *kink* for each member. Each
//! piece between kinks becomes one bounded dual variable, so such columns need no dual row, and
//! a regression in the 1-norm shrinks to one row for each coefficient. Any other column is a
//! group of its own in `a_j·y`, whose first piece is its dual row's activity.
//!
//! In an optimal dual basis each group either has a basic piece, and then no basic member, or
//! stands on a kink, whose member is basic. Only that basis is carried back: the program itself
//! is then solved from it, which takes no pivots unless there is no optimum.

use std::ops::Range;

use lp_model::internal::Units;
use lp_model::{Basis, BasisStatus, Column, Row, Watch};

use super::Route;
use crate::float::{Settings, engine};
use crate::sparse::indexed::{ByColumn, ByRow};
use crate::sparse::matrix::ColumnMatrix;
use crate::sparse::program::{Answer, Program};

/// Dualising pays from this many rows for each column with several entries, and this many in all.
const TALL: f64 = 3.0;
const LEAST_ROWS: usize = 100;

/// The columns that need a row of the dual.
fn linking_columns(program: &Program) -> impl Iterator<Item = Column> {
    let is_linking = |&column: &Column| program.matrix.length(column) != 1;
    program.columns().filter(is_linking)
}

pub(super) fn suits(program: &Program) -> bool {
    let linking = linking_columns(program).count();
    program.row_count() >= LEAST_ROWS && program.row_count() as f64 >= TALL * linking as f64
}

pub(super) fn solve(program: &Program, route: Route, watch: &mut Watch) -> Answer {
    let start = Dualization::new(program).map(|dualization| {
        // The dual is built without its objective's constant.
        let solve = |watch: &mut Watch| route(&dualization.dual, watch);
        let answer = watch.in_units(Units::UNKNOWN, solve);
        dualization.primal_basis(program, &answer.basis)
    });
    engine::solve(program, start.as_ref(), &mut Settings::default(), watch)
}

/// A primal variable or activity, whose term is `(cost - entry * y) * x`.
#[derive(Clone, Copy)]
struct Member {
    /// Columns come first, then rows.
    index: usize,
    kink: f64,
    /// The least and the most of `entry * x`, which it takes below and above its kink.
    low: f64,
    high: f64,
    is_reversed: bool,
}

impl Member {
    fn new(index: usize, cost: f64, entry: f64, (lower, upper): (f64, f64)) -> Self {
        let is_reversed = entry < 0.0;
        let (low, high) = match is_reversed {
            true => (upper, lower),
            false => (lower, upper),
        };
        Self {
            index,
            kink: cost / entry,
            low: low * entry,
            high: high * entry,
            is_reversed,
        }
    }
}

/// A piece as a dual variable of a minimum.
#[derive(Clone, Copy)]
struct Piece {
    cost: f64,
    bounds: (f64, f64),
}

struct Group {
    /// By ascending kink, without the fixed ones.
    members: Range<usize>,
    /// How many kinks lie before the first piece.
    skipped: usize,
    /// The dual row whose activity is the first piece, and the dual columns that are the others.
    row: Option<Row>,
    columns: Range<usize>,
    /// What is basic if no member is at hand for it.
    spare: usize,
}

struct Dualization {
    dual: Program,
    members: Vec<Member>,
    groups: Vec<Group>,
}

impl Dualization {
    /// `None` if some group alone makes the dual infeasible.
    fn new(program: &Program) -> Option<Self> {
        let columns = program.column_count();
        let by_row = program.matrix.transposed(program.row_count());
        let bounds = |column: Column| (program.column_lower[column], program.column_upper[column]);
        let matrix = ColumnMatrix::with_capacity(program.row_count(), program.matrix.entry_count());
        let mut this = Self {
            dual: Program::of_rows(matrix, ByRow::default(), ByRow::default()),
            members: Vec::new(),
            groups: Vec::new(),
        };
        let (mut pieces, mut links) = (Vec::new(), ByColumn::filled(columns, None));

        for column in linking_columns(program) {
            let member = Member::new(column.index(), program.costs[column], 1.0, bounds(column));
            let row = Row::new(this.dual.row_count());
            this.open_group([member].into_iter(), Some(row), column.index(), &mut pieces)?;
            let first = pieces[0];
            this.dual.row_lower.push(first.bounds.0);
            this.dual.row_upper.push(first.bounds.1);
            // An activity has no cost, so the first piece's is charged to the `y` that make it up.
            links[column] = Some((row, first.cost));
            for &Piece { cost, bounds } in &pieces[1..] {
                let cost = cost - first.cost;
                this.dual.push_column([(row, -1.0)], cost, bounds);
            }
        }
        for row in program.row_lower.positions() {
            let singletons = by_row.line(row).filter(|entry| links[entry.0].is_none());
            let members = singletons.map(|(column, &entry)| {
                Member::new(column.index(), program.costs[column], entry, bounds(column))
            });
            let sides = (program.row_lower[row], program.row_upper[row]);
            let activity = Member::new(columns + row.index(), 0.0, -1.0, sides);
            this.open_group(members.chain([activity]), None, activity.index, &mut pieces)?;
            let entries = by_row.line(row);
            let linked = entries.filter_map(|(column, &entry)| Some((links[column]?, entry)));
            let charge: f64 = linked.clone().map(|((_, cost), entry)| cost * entry).sum();
            for &Piece { cost, bounds } in &pieces {
                let entries = linked.clone().map(|((row, _), entry)| (row, entry));
                this.dual.push_column(entries, cost + charge, bounds);
            }
        }
        let is_finite = this.dual.costs.iter().all(|cost| cost.is_finite());
        is_finite.then_some(this)
    }

    /// Starts a group, and leaves its pieces in `pieces`. The first runs between its own kinks,
    /// and each later one from zero to its length.
    fn open_group(
        &mut self,
        members: impl Iterator<Item = Member>,
        row: Option<Row>,
        spare: usize,
        pieces: &mut Vec<Piece>,
    ) -> Option<()> {
        let (start, mut fixed) = (self.members.len(), 0.0);
        for member in members {
            if member.low == member.high {
                fixed += member.low
            } else {
                self.members.push(member)
            }
        }
        let members = &mut self.members[start..];
        // Among equal kinks, those that bound `y` from below must come first.
        members.sort_by(|a, b| a.kink.total_cmp(&b.kink).then(a.low.total_cmp(&b.low)));
        let skipped = members.iter().rposition(|member| member.low.is_infinite());
        let skipped = skipped.map_or(0, |last| last + 1);
        let last = members.iter().position(|member| member.high.is_infinite());
        let last = last.unwrap_or(members.len());
        if last + 1 < skipped || members.iter().any(|member| !member.kink.is_finite()) {
            return None;
        }
        let kink_after = |piece: usize| members.get(piece).map_or(f64::INFINITY, |own| own.kink);
        let kink_before = |piece: usize| piece.checked_sub(1).map_or(f64::NEG_INFINITY, kink_after);
        pieces.clear();
        if last < skipped {
            // A free member holds `y` at its kink.
            let bounds = (kink_after(last), kink_after(last));
            pieces.push(Piece { cost: 0.0, bounds });
        } else {
            let highs = members[..skipped].iter().map(|member| member.high);
            let lows = members[skipped..].iter().map(|member| member.low);
            let mut cost = fixed + highs.chain(lows).sum::<f64>();
            let bounds = (kink_before(skipped), kink_after(skipped));
            pieces.push(Piece { cost, bounds });
            for piece in skipped + 1..=last {
                cost += members[piece - 1].high - members[piece - 1].low;
                let bounds = (0.0, kink_after(piece) - kink_before(piece));
                pieces.push(Piece { cost, bounds });
            }
        }
        let first_column = self.dual.column_count();
        let columns = first_column..first_column + pieces.len() - usize::from(row.is_some());
        self.groups.push(Group {
            members: start..self.members.len(),
            skipped,
            row,
            columns,
            spare,
        });
        Some(())
    }

    fn primal_basis(&self, program: &Program, dual_basis: &Basis) -> Basis {
        let mut statuses = vec![BasisStatus::Lower; program.column_count() + program.row_count()];
        for group in &self.groups {
            let members = &self.members[group.members.clone()];
            let first = group.row.map(|row| &dual_basis.rows()[row.index()]);
            let later = &dual_basis.columns()[group.columns.clone()];
            let pieces = first.into_iter().chain(later);
            let is_between_kinks = pieces.clone().any(|&status| status == BasisStatus::Basic);
            let last_skipped = members.get(group.skipped.wrapping_sub(1));
            let is_held = last_skipped.is_some_and(|member| member.high.is_infinite());
            let full = pieces.filter(|&&status| status == BasisStatus::Upper);
            let filled = if is_held { 0 } else { full.count() };
            let passed = (group.skipped + filled).min(members.len());
            for (place, member) in members.iter().enumerate() {
                statuses[member.index] = if (place < passed) != member.is_reversed {
                    BasisStatus::Upper
                } else {
                    BasisStatus::Lower
                };
            }
            if !is_between_kinks {
                let at_kink = members.get(passed.saturating_sub(1));
                statuses[at_kink.map_or(group.spare, |member| member.index)] = BasisStatus::Basic;
            }
        }
        let rows = statuses.split_off(program.column_count());
        Basis::new(statuses, rows)
    }
}

//! The record of a presolve, and the way back from an answer to the reduced program.
//!
//! Steps are undone last first. After each, the items are an answer, with a nonsingular basis, to
//! the program as it stood before that step.

use std::ops::Range;

use lp_model::{Basis, BasisStatus, Column, Row};

use super::interval::{Interval, Side, Sides};
use super::items::{Item, Items, State};
use super::sparse::Entry;
use super::tolerance::add;
use crate::sparse::indexed::{ByColumn, ByRow};
use crate::sparse::program::{Answer, Claim, Program};

/// A run of entries that a step has saved.
pub(super) type Saved = Range<u32>;

/// An operation of [`Model`](super::model::Model), with what it takes to undo it.
#[derive(Clone, Debug)]
pub(super) enum Step {
    /// A column was removed at a value.
    Fix {
        column: Column,
        value: f64,
        status: BasisStatus,
        cost: f64,
        entries: Saved,
    },
    /// A row was removed: redundant, or `forced` to a side where all its columns are at bounds.
    DropRow {
        row: Row,
        entries: Saved,
        forced: Option<Side>,
    },
    /// A row equal to `factor * kept` was removed, and `kept` has `taken` some of its bounds.
    Fold {
        row: Row,
        kept: Item,
        factor: f64,
        taken: Sides<bool>,
        is_fixed: bool,
    },
    /// `kept`, which had `bounds`, came to stand for `kept + factor * column`.
    Merge {
        column: Column,
        removed: Interval,
        kept: Item,
        bounds: Interval,
        factor: f64,
    },
    /// An inequality became an equation at `side`.
    Tighten { row: Row, side: Side },
    /// The equation `row = side` was subtracted `price` times from the costs, and in `multiples`
    /// from other rows.
    Eliminate {
        row: Row,
        side: f64,
        price: f64,
        multiples: Saved,
    },
    /// A costless column satisfies its rows by moving far enough `towards` a side. `limits` are the
    /// rows' bounds, in the order of `entries`.
    Escape {
        column: Column,
        bounds: Interval,
        towards: Side,
        entries: Saved,
        limits: Saved,
    },
}

/// What turns an answer to the reduced program into one to the original.
#[derive(Clone, Debug, Default)]
pub(crate) struct Postsolve {
    steps: Vec<Step>,
    by_row: Vec<(Row, f64)>,
    by_column: Vec<(Column, f64)>,
    /// The original position of each row of the reduced program.
    rows: ByRow<Row>,
    columns: ByColumn<Column>,
}

fn save<T>(store: &mut Vec<T>, items: impl Iterator<Item = T>) -> Saved {
    let start = store.len() as u32;
    store.extend(items);
    start..store.len() as u32
}

fn saved<'a, T>(store: &'a [T], run: &Saved) -> &'a [T] {
    &store[run.start as usize..run.end as usize]
}

impl Postsolve {
    pub(super) fn record(&mut self, step: Step) {
        self.steps.push(step);
    }

    pub(super) fn save_row(&mut self, line: &[Entry<Column>]) -> Saved {
        let entries = line.iter().map(|entry| (entry.index, entry.value));
        save(&mut self.by_column, entries)
    }

    pub(super) fn save_column(&mut self, line: &[Entry<Row>]) -> Saved {
        self.save_rows(line.iter().map(|entry| (entry.index, entry.value)))
    }

    /// Saves a number for each of some rows.
    pub(super) fn save_rows(&mut self, numbers: impl Iterator<Item = (Row, f64)>) -> Saved {
        save(&mut self.by_row, numbers)
    }

    pub(super) fn saved_row(&self, place: u32) -> (Row, f64) {
        self.by_row[place as usize]
    }

    pub(super) fn saved_column(&self, place: u32) -> (Column, f64) {
        self.by_column[place as usize]
    }

    pub(super) fn set_survivors(&mut self, rows: ByRow<Row>, columns: ByColumn<Column>) {
        (self.rows, self.columns) = (rows, columns);
    }

    /// The original's objective less the reduced program's.
    pub(crate) fn objective_constant(&self) -> f64 {
        let constants = self.steps.iter().map(|step| match step {
            Step::Fix { value, cost, .. } => cost * value,
            Step::Eliminate { side, price, .. } => price * side,
            _ => 0.0,
        });
        constants.sum()
    }

    /// The answer to `original` that follows from an answer to `reduced`.
    pub(crate) fn restore(&self, original: &Program, reduced: &Program, answer: Answer) -> Answer {
        let mut items = self.spread(original, reduced, &answer);
        for step in self.steps.iter().rev() {
            self.undo(step, &mut items);
        }
        let values = || items.columns.iter().map(|state| state.value).collect();
        let duals = || items.rows.iter().map(|state| state.multiplier).collect();
        let claim = match answer.claim {
            Claim::Optimal { .. } => Claim::Optimal {
                values: values(),
                duals: duals(),
            },
            Claim::Infeasible { .. } => Claim::Infeasible { farkas: duals() },
            Claim::Unbounded { .. } => Claim::Unbounded {
                values: values(),
                ray: items.ray(original),
            },
            stopped @ Claim::Stopped(_) => stopped,
        };
        let statuses = |states: &[State]| states.iter().map(|state| state.status).collect();
        let basis = Basis::new(statuses(&items.columns), statuses(&items.rows));
        Answer { claim, basis }
    }

    /// The reduced program's answer at its original positions.
    fn spread(&self, original: &Program, reduced: &Program, answer: &Answer) -> Items {
        let (values, ray, duals) = match &answer.claim {
            Claim::Optimal { values, duals } => (Some(values), None, Some(duals)),
            Claim::Infeasible { farkas } => (None, None, Some(farkas)),
            Claim::Unbounded { values, ray } => (Some(values), Some(ray), None),
            Claim::Stopped(_) => (None, None, None),
        };
        let mut items = Items {
            columns: ByColumn::filled(original.column_count(), State::BASIC),
            rows: ByRow::filled(original.row_count(), State::BASIC),
            is_optimum: matches!(answer.claim, Claim::Optimal { .. }),
        };
        for (row, &status) in self.rows.positions().zip(answer.basis.rows()) {
            let state = &mut items.rows[self.rows[row]];
            state.status = status;
            state.multiplier = duals.map_or(0.0, |duals| duals[row]);
        }
        for (column, &status) in self.columns.positions().zip(answer.basis.columns()) {
            let entries = reduced.matrix.line(column);
            let entries = entries.map(|(row, &entry)| (self.rows[row], entry));
            let value = values.map_or(0.0, |values| values[column]);
            let drift = ray.map_or(0.0, |ray| ray[column]);
            let multiplier = items.enter(entries, reduced.costs[column], value, drift);
            items.columns[self.columns[column]] = State {
                value,
                drift,
                multiplier,
                status,
            };
        }
        items
    }

    fn undo(&self, step: &Step, items: &mut Items) {
        match *step {
            Step::Fix {
                column,
                value,
                status,
                cost,
                ref entries,
            } => {
                let entries = saved(&self.by_row, entries).iter().copied();
                let multiplier = items.enter(entries, cost, value, 0.0);
                items.columns[column] = State {
                    value,
                    drift: 0.0,
                    multiplier,
                    status,
                };
            }
            Step::DropRow {
                row,
                ref entries,
                forced,
            } => {
                let entries = saved(&self.by_column, entries);
                items.measure(row, entries);
                if let Some(side) = forced {
                    items.price_forcing_row(row, entries, side);
                }
            }
            Step::Fold {
                row,
                kept,
                factor,
                taken,
                is_fixed,
            } => items.unfold(row, kept, factor, taken, is_fixed),
            Step::Merge {
                column,
                removed,
                kept,
                bounds,
                factor,
            } => items.split(column, removed, kept, bounds, factor),
            Step::Tighten { row, side } => {
                if items.rows[row].status != BasisStatus::Basic {
                    items.rows[row].status = side.status();
                }
            }
            Step::Eliminate {
                row,
                side,
                price,
                ref multiples,
            } => {
                // The equation was subtracted as a column with the multiples for entries would be.
                let multiples = saved(&self.by_row, multiples).iter().copied();
                let shift = items.enter(multiples, price, side, 0.0);
                items.rows[row].multiplier = add(items.rows[row].multiplier, shift);
            }
            Step::Escape {
                column,
                bounds,
                towards,
                ref entries,
                ref limits,
            } => {
                let (entries, limits) = (saved(&self.by_row, entries), saved(&self.by_row, limits));
                items.escape(column, bounds, towards, entries, limits);
            }
        }
    }
}

//! A step: a copy of one tableau, and what was decided in it.

use lp_model::internal::AnyScalar;
use lp_model::{Column, Row, RowOrigin, Scalar};

use super::{Cost, Inverse};
use crate::engine::{Action, Engine, Stage, shown, signed};
use crate::names::{Names, Style};

/// Who picked a step's pivot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Chooser {
    Rule,
    /// Bland's rule, standing in after a cycle.
    Escape,
    User,
}

/// One tableau and the pivot chosen in it.
///
/// Whatever the style, the objective row is that of `z - c·x = 0` for the problem as a maximum,
/// with no `z` column. With the `serde` feature a step serialises as `simplex explain` prints it.
#[derive(Clone, Debug)]
pub struct Step<S> {
    /// Its place among the steps.
    pub(crate) number: usize,
    pub(crate) stage: Stage,
    /// The engine's rows and columns that are shown: not redundant rows, nor spent artificials.
    pub(crate) shown_rows: Vec<Row>,
    pub(crate) shown_columns: Vec<Column>,
    columns: Vec<String>,
    /// The place in `columns` of each row's basic variable.
    pub(crate) basic: Vec<usize>,
    rows: Vec<Vec<S>>,
    rhs: Vec<S>,
    objective_row: Vec<Cost<S>>,
    objective_value: Cost<S>,
    point: Vec<S>,
    pub(crate) action: Action,
    pub(crate) chooser: Chooser,
    /// Places of the pivots that the method allows, as row and column.
    pub(crate) legal: Vec<(usize, usize)>,
    repeats: Option<usize>,
    pub(crate) set_aside: Option<usize>,
    /// Whether the basic solution satisfies the original problem.
    pub(crate) feasible: bool,
    /// Kept for the revised style alone.
    pub(crate) inverse: Option<Inverse<S>>,
}

/// An optimal tableau that still has each equation's unit column.
pub(crate) struct LastTableau {
    pub(crate) step: Step<AnyScalar>,
    /// The unit columns of the equations that depend on one another.
    pub(crate) dependent: Vec<Column>,
}

impl LastTableau {
    pub(crate) fn new<S: Scalar>(engine: &Engine<S>, names: &Names) -> Self {
        let (grid, layout) = (&engine.grid, &engine.grid.layout);
        let equations = layout.form.row_origins().iter().zip(&layout.units);
        let equations = equations.filter(|own| matches!(own.0, RowOrigin::Equation(_)));
        let mut units: Vec<_> = equations.map(|own| *own.1).collect();
        let step = Step::showing(engine, names, Action::Optimal, &units).shown();
        units.retain(|&unit| {
            engine
                .dropped_rows()
                .any(|row| grid.entry_sign(row, unit) != 0)
        });
        Self {
            step,
            dependent: units,
        }
    }
}

impl<S: Scalar> Step<S> {
    pub(super) fn new(engine: &Engine<S>, names: &Names, style: Style, action: Action) -> Self {
        Self {
            inverse: (style == Style::Revised).then(|| Inverse::new(engine)),
            ..Self::showing(engine, names, action, &[])
        }
    }

    /// The step with the columns `kept`, even if they are of spent artificial variables.
    fn showing(engine: &Engine<S>, names: &Names, action: Action, kept: &[Column]) -> Self {
        let grid = &engine.grid;
        let shown_rows: Vec<_> = engine.live_rows().collect();
        let is_shown = |&column: &Column| {
            engine.stage.has_penalty()
                || !grid.layout.is_artificial(column)
                || kept.contains(&column)
                || shown_rows.iter().any(|&row| grid.basic(row) == column)
        };
        let shown_columns: Vec<_> = grid.columns().filter(is_shown).collect();
        let place = |column| shown_columns.binary_search(&column).ok();
        let unless_noise = |value: &S, sign: i8| if sign == 0 { S::zero() } else { value.clone() };
        let last = |row: &[S]| row.last().map_or_else(S::zero, |end| signed(end, false));
        let penalty = if engine.stage == Stage::BigM {
            last(&grid.auxiliary)
        } else {
            S::zero()
        };
        let legal = engine.legal_pivots(action).into_iter();
        let name = |&column: &Column| names.of(column).to_owned();
        let basic = |&row: &Row| place(grid.basic(row));
        let entries = |&row: &Row| {
            let entry = |&column: &Column| engine.clean_entry(row, column);
            shown_columns.iter().map(entry).collect()
        };
        let value = |&row: &Row| unless_noise(grid.value(row), grid.value_sign(row));
        Self {
            number: engine.number,
            stage: engine.stage,
            columns: shown_columns.iter().map(name).collect(),
            basic: shown_rows.iter().filter_map(basic).collect(),
            rows: shown_rows.iter().map(entries).collect(),
            rhs: shown_rows.iter().map(value).collect(),
            objective_row: shown_columns
                .iter()
                .map(|&id| Cost::entry(engine, id))
                .collect(),
            objective_value: Cost::new(last(engine.costs()), penalty),
            point: grid.layout.form.point(&grid.values()),
            action,
            chooser: if engine.guard.is_escaping() {
                Chooser::Escape
            } else {
                Chooser::Rule
            },
            legal: legal
                .filter_map(|(row, column)| shown_rows.binary_search(&row).ok().zip(place(column)))
                .collect(),
            repeats: engine.guard.repeats(),
            set_aside: engine
                .set_aside
                .filter(|&(_, number)| number == engine.number)
                .and_then(|(column, _)| place(column)),
            feasible: engine.violated_rows().next().is_none(),
            inverse: None,
            shown_rows,
            shown_columns,
        }
    }

    pub(crate) fn shown(&self) -> Step<AnyScalar> {
        Step {
            number: self.number,
            stage: self.stage,
            shown_rows: self.shown_rows.clone(),
            shown_columns: self.shown_columns.clone(),
            columns: self.columns.clone(),
            basic: self.basic.clone(),
            rows: self.rows.iter().map(|row| shown(row)).collect(),
            rhs: shown(&self.rhs),
            objective_row: self.objective_row.iter().map(Cost::shown).collect(),
            objective_value: self.objective_value.shown(),
            point: shown(&self.point),
            action: self.action,
            chooser: self.chooser,
            legal: self.legal.clone(),
            repeats: self.repeats,
            set_aside: self.set_aside,
            feasible: self.feasible,
            inverse: self.inverse.as_ref().map(Inverse::shown),
        }
    }

    /// This tableau with another objective row.
    pub(crate) fn with_objective(
        &self,
        objective_row: Vec<Cost<S>>,
        objective_value: Cost<S>,
    ) -> Self {
        Self {
            objective_row,
            objective_value,
            ..self.clone()
        }
    }

    /// 1 while a stand-in objective looks for a feasible basis, and 2 on the real objective.
    pub fn phase(&self) -> u8 {
        if self.stage.is_preliminary() { 1 } else { 2 }
    }

    /// The name of each column's variable.
    pub fn columns(&self) -> &[String] {
        &self.columns
    }

    /// The name of each row's basic variable.
    pub fn basis(&self) -> Vec<&str> {
        self.basic.iter().map(|&column| self.name(column)).collect()
    }

    /// The constraint rows, without their right sides.
    pub fn rows(&self) -> &[Vec<S>] {
        &self.rows
    }

    /// The right side of each row, which is its basic variable's value.
    pub fn rhs(&self) -> &[S] {
        &self.rhs
    }

    /// The objective row, by column. A negative entry marks an improving column.
    pub fn objective_row(&self) -> &[Cost<S>] {
        &self.objective_row
    }

    /// The right side of the objective row.
    pub fn objective_value(&self) -> &Cost<S> {
        &self.objective_value
    }

    /// The basic solution, by column of the original problem.
    pub fn point(&self) -> &[S] {
        &self.point
    }

    /// The variable that the pivot makes basic, if there is a pivot.
    pub fn entering(&self) -> Option<&str> {
        self.pivot().map(|(_, column)| self.name(column))
    }

    /// The variable that the pivot takes out of the basis, if there is a pivot.
    pub fn leaving(&self) -> Option<&str> {
        self.pivot().map(|(row, _)| self.name(self.basic[row]))
    }

    /// The variable that improves the objective without limit, if the method ends so here.
    pub fn unbounded_column(&self) -> Option<&str> {
        let Action::Unbounded(column) = self.action else {
            return None;
        };
        Some(&self.columns[self.column_place(column)])
    }

    /// Each row's ratio for a primal pivot. A row whose entry is not positive has none.
    pub fn ratios(&self) -> Vec<Option<S>> {
        let pivot = self.tested_pivot().filter(|_| !self.stage.is_dual());
        let ratio = |row| self.ratio(row, pivot?.1);
        (0..self.rows.len()).map(ratio).collect()
    }

    /// Each column's ratio for a dual pivot. A column whose entry has the wrong sign has none.
    pub fn column_ratios(&self) -> Vec<Option<S>> {
        let pivot = self.tested_pivot().filter(|_| self.stage.is_dual());
        let ratio = |column| self.column_ratio(pivot?.0, column);
        (0..self.columns.len()).map(ratio).collect()
    }

    /// The pivots that the method allows here, as entering and leaving variable.
    pub fn legal_pivots(&self) -> Vec<(&str, &str)> {
        let names =
            |&(row, column): &(usize, usize)| (self.name(column), self.name(self.basic[row]));
        self.legal.iter().map(names).collect()
    }

    /// The index of the earlier step that had this same basis, if the method has just cycled.
    pub fn repeats(&self) -> Option<usize> {
        self.repeats
    }

    fn name(&self, column: usize) -> &str {
        &self.columns[column]
    }

    /// The pivot, if a ratio test chose it.
    fn tested_pivot(&self) -> Option<(usize, usize)> {
        self.pivot()
            .filter(|_| matches!(self.action, Action::Pivot(..)))
    }

    fn ratio(&self, row: usize, column: usize) -> Option<S> {
        let entry = &self.rows[row][column];
        (*entry > S::zero()).then(|| self.rhs[row].clone() / entry)
    }

    pub(crate) fn column_ratio(&self, row: usize, column: usize) -> Option<S> {
        let entry = &self.rows[row][column];
        let repairs = !entry.is_zero() && entry.is_negative() == self.rhs[row].is_negative();
        (repairs && column != self.basic[row])
            .then(|| self.objective_row[column].constant().clone() / entry.abs())
    }

    /// The places of the pivot's row and column.
    pub(crate) fn pivot(&self) -> Option<(usize, usize)> {
        let (row, column) = self.action.pivot()?;
        Some((self.row_place(row), self.column_place(column)))
    }

    /// The place of the row that the action starts from, if it does not start from a column.
    pub(crate) fn chosen_row(&self) -> Option<usize> {
        match self.action {
            Action::Pivot(row, _) if self.stage.is_dual() => Some(row),
            Action::DriveOut(row, _) | Action::Drop(row) => Some(row),
            Action::Infeasible(row) => row,
            _ => None,
        }
        .map(|row| self.row_place(row))
    }

    pub(crate) fn row_place(&self, row: Row) -> usize {
        self.shown_rows.partition_point(|&shown| shown < row)
    }

    pub(crate) fn column_place(&self, column: Column) -> usize {
        self.shown_columns.partition_point(|&shown| shown < column)
    }

    pub(crate) fn nonbasic(&self) -> impl Iterator<Item = usize> {
        (0..self.columns.len()).filter(|column| !self.basic.contains(column))
    }
}

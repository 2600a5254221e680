//! The first tableau: the standard form as a maximum, with a unit column for every row.
//!
//! The unit columns are never removed. In any later tableau they hold `B⁻¹`, from which the duals
//! and the certificates are read.

use lp_model::internal::AnyScalar;
use lp_model::{Column, ColumnOrigin, Problem, Row, Scalar, Sense, StandardForm};

use crate::Method;

/// The data that every tableau of one solve is a rearrangement of.
#[derive(Debug)]
pub(crate) struct Layout<S> {
    pub(crate) form: StandardForm<S>,
    /// The sparse columns: those of the standard form, then the artificial ones.
    pub(crate) columns: Vec<Vec<(Row, S)>>,
    pub(crate) right_sides: Vec<S>,
    /// The costs to maximise, by column, followed by minus the objective's constant.
    pub(crate) costs: Vec<S>,
    pub(crate) units: Vec<Column>,
    /// The rows that are the standard form's times -1.
    pub(crate) flipped: Vec<bool>,
}

impl<S: Scalar> Layout<S> {
    pub(crate) fn new(form: StandardForm<S>, method: Method) -> Self {
        let problem = form.problem();
        let entries = |column| problem.entries(column).to_vec();
        let mut columns: Vec<_> = problem.columns().map(entries).collect();
        let (units, flipped) = ready_units(&form, method);
        for (row, entry) in columns.iter_mut().flatten() {
            *entry = signed(entry, flipped[row.index()]);
        }
        let unit_or_artificial = |(row, unit): (Row, Option<Column>)| {
            unit.unwrap_or_else(|| {
                columns.push(vec![(row, S::one())]);
                Column::new(columns.len() - 1)
            })
        };
        let units = problem.rows().zip(units).map(unit_or_artificial).collect();

        let minimize = problem.sense() == Sense::Minimize;
        let maximised = |cost| signed(cost, minimize);
        let mut costs: Vec<S> = problem.costs().iter().map(maximised).collect();
        costs.resize(columns.len(), S::zero());
        costs.push(signed(problem.objective_constant(), !minimize));
        let right_sides = (problem.row_bounds().iter().zip(&flipped))
            .map(|(bounds, &flip)| bounds.lower().map_or_else(S::zero, |b| signed(b, flip)))
            .collect();
        Self {
            form,
            columns,
            right_sides,
            costs,
            units,
            flipped,
        }
    }

    pub(crate) fn shown(&self) -> Layout<AnyScalar> {
        let entry = |(row, entry): &(Row, S)| (*row, AnyScalar::shown(entry));
        let column = |entries: &Vec<_>| entries.iter().map(entry).collect();
        Layout {
            form: self.form.shown(),
            columns: self.columns.iter().map(column).collect(),
            right_sides: shown(&self.right_sides),
            costs: shown(&self.costs),
            units: self.units.clone(),
            flipped: self.flipped.clone(),
        }
    }

    pub(crate) fn standard(&self) -> &Problem<S> {
        self.form.problem()
    }

    pub(crate) fn is_artificial(&self, column: Column) -> bool {
        column.index() >= self.standard().column_count()
    }

    /// Whether a row is minus the constraint that it came from.
    pub(crate) fn is_negated(&self, row: Row) -> bool {
        self.form.is_negated(row) != self.flipped[row.index()]
    }

    pub(crate) fn origin(&self, column: Column) -> Option<ColumnOrigin> {
        self.form.column_origins().get(column.index()).copied()
    }

    /// The model's variable that a column is a part of, and whether it falls as the column rises.
    pub(crate) fn variable(&self, column: Column) -> Option<(Column, bool)> {
        variable_of(self.origin(column)?)
    }

    /// The other part of a split free variable.
    pub(crate) fn twin(&self, column: Column) -> Option<Column> {
        match self.origin(column)? {
            ColumnOrigin::PositivePart(_) => Some(Column::new(column.index() + 1)),
            ColumnOrigin::NegativePart(_) => Some(Column::new(column.index() - 1)),
            _ => None,
        }
    }
}

fn variable_of(origin: ColumnOrigin) -> Option<(Column, bool)> {
    match origin {
        ColumnOrigin::AboveLower(own) | ColumnOrigin::PositivePart(own) => Some((own, false)),
        ColumnOrigin::BelowUpper(own) | ColumnOrigin::NegativePart(own) => Some((own, true)),
        _ => None,
    }
}

/// The unit column that each row has already, and the rows to flip in order to have one.
fn ready_units<S: Scalar>(
    form: &StandardForm<S>,
    method: Method,
) -> (Vec<Option<Column>>, Vec<bool>) {
    let problem = form.problem();
    let mut units = vec![None; problem.row_count()];
    let mut flipped = vec![false; problem.row_count()];
    // The model's own order settles a tie, so that sorting the columns keeps the first basis.
    let rank = |column: Column| variable_of(form.column_origins()[column.index()]);
    // Slacks come last, so each overrules any variable of the model in its row.
    for (column, origin) in problem.columns().zip(form.column_origins()) {
        let [(row, entry)] = problem.entries(column) else {
            continue;
        };
        if let ColumnOrigin::Slack(_) = origin {
            flipped[row.index()] = !entry.is_one() && method == Method::Dual;
            units[row.index()] = (entry.is_one() || method == Method::Dual).then_some(column);
        } else if entry.is_one()
            && units[row.index()].is_none_or(|rival| rank(rival) < rank(column))
        {
            units[row.index()] = Some(column);
        }
    }
    (units, flipped)
}

/// `value`, negated on request, and never a float's negative zero.
pub(crate) fn signed<S: Scalar>(value: &S, negate: bool) -> S {
    match (value.is_zero(), negate) {
        (true, _) => S::zero(),
        (false, true) => -value.clone(),
        (false, false) => value.clone(),
    }
}

/// Numbers as prose takes them, which is compiled once for all scalars.
pub(crate) fn shown<S: Scalar>(numbers: &[S]) -> Vec<AnyScalar> {
    numbers.iter().map(AnyScalar::shown).collect()
}

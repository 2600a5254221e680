//! How far a right side or a cost can move before the last tableau stops being optimal.
//!
//! Adding `Δ` to a right side adds `Δ` times its column of `B⁻¹` to the basic values. Adding `Δ` to
//! a cost adds `Δ` times the variable's row to the objective row, or takes `Δ` from its own entry.
//! None of these may turn negative.

use lp_model::internal::AnyScalar;
use lp_model::{Column, Optimum, Row, Sense};
use num_traits::{One, Signed, Zero};

use super::{Analysis, Reading, Relation, Source};
use crate::engine::signed;
use crate::stepping::LastTableau;

/// The inequality `value + rate Δ >= 0` on a column's basic value, or on its objective entry.
pub(crate) struct Limit {
    pub(crate) column: usize,
    pub(crate) value: AnyScalar,
    /// Not zero.
    pub(crate) rate: AnyScalar,
}

impl Limit {
    /// The relation of `Δ` to the change at which the inequality is tight.
    pub(crate) fn solved(&self) -> (Relation, AnyScalar) {
        let relation = Relation::AtLeast.reversed_if(self.rate.is_negative());
        (relation, -self.value.clone() / &self.rate)
    }
}

pub(crate) struct Range {
    pub(crate) present: AnyScalar,
    pub(crate) limits: Vec<Limit>,
    /// Other equations fix this right side, so it cannot move alone.
    pub(crate) is_dependent: bool,
    /// The change in the objective for each unit of `Δ`.
    pub(crate) slope: AnyScalar,
}

impl Range {
    /// The least and the greatest `Δ`, where there is one.
    pub(crate) fn changes(&self) -> [Option<AnyScalar>; 2] {
        [Relation::AtLeast, Relation::AtMost].map(|relation| {
            let solved = self.limits.iter().map(Limit::solved);
            let ends = solved.filter(|own| own.0 == relation).map(|own| own.1);
            let ends = ends.chain(self.is_dependent.then(AnyScalar::zero));
            ends.reduce(|a, b| if relation.holds(&b, &a) { b } else { a })
        })
    }

    /// The least and the greatest value of the number itself.
    pub(crate) fn ends(&self) -> [Option<AnyScalar>; 2] {
        self.changes().map(|change| Some(change? + &self.present))
    }
}

pub(crate) struct Ranging {
    /// Each constraint that has a side, with the side's relation and its column.
    pub(crate) sides: Vec<(Row, Relation, Reading, Range)>,
    /// From left to right.
    pub(crate) costs: Vec<(Column, Range)>,
}

impl Ranging {
    pub(super) fn new(
        analysis: &Analysis,
        last: &LastTableau,
        optimum: &Optimum<AnyScalar>,
    ) -> Self {
        let side = |(row, activity)| side_range(analysis, last, row, activity);
        let cost = |&id: &Column| {
            (
                id,
                cost_range(analysis, last, id, &optimum.values()[id.index()]),
            )
        };
        let rows = analysis.problem.rows().zip(optimum.activities());
        Self {
            sides: rows.filter_map(side).collect(),
            costs: analysis.names.order.iter().map(cost).collect(),
        }
    }
}

/// Of two sides, the one nearer to the activity is ranged, or the upper if they are as near.
fn side_range(
    Analysis {
        problem, layout, ..
    }: &Analysis,
    LastTableau { step, dependent }: &LastTableau,
    row: Row,
    activity: &AnyScalar,
) -> Option<(Row, Relation, Reading, Range)> {
    let bounds = &problem.row_bounds()[row.index()];
    let distance = |side: &AnyScalar| (side.clone() - activity).abs();
    let (relation, side) = match (bounds.lower(), bounds.upper()) {
        (Some(side), _) if bounds.is_fixed() => (Relation::Equal, side),
        (Some(lower), Some(upper)) if distance(lower) < distance(upper) => {
            (Relation::AtLeast, lower)
        }
        (_, Some(upper)) => (Relation::AtMost, upper),
        (lower, None) => (Relation::AtLeast, lower?),
    };
    let reading = Reading::find(layout, step, Source::Constraint(row), relation)?;
    let limit = |(place, &column): (usize, &usize)| Limit {
        column,
        value: step.rhs()[place].clone(),
        rate: step.rows()[place][reading.column].clone() * &reading.coefficient,
    };
    // When one part of a free variable would turn negative, the other takes over.
    let counts =
        |own: &Limit| !own.rate.is_zero() && layout.twin(step.shown_columns[own.column]).is_none();
    let range = Range {
        present: side.clone(),
        limits: step
            .basic
            .iter()
            .enumerate()
            .map(limit)
            .filter(counts)
            .collect(),
        is_dependent: dependent.contains(&step.shown_columns[reading.column]),
        slope: reading.dual(step, problem.sense() == Sense::Maximize),
    };
    Some((row, relation, reading, range))
}

fn cost_range(
    Analysis {
        problem, layout, ..
    }: &Analysis,
    LastTableau { step, .. }: &LastTableau,
    variable: Column,
    value: &AnyScalar,
) -> Range {
    // How much of `Δ` goes to a column's cost, for the problem as a maximum.
    let share = |column: usize| {
        let (own, falls) = layout.variable(step.shown_columns[column])?;
        let is_negated = falls != (problem.sense() == Sense::Minimize);
        (own == variable).then(|| signed(&AnyScalar::one(), is_negated))
    };
    let mut basics = step.basic.iter().zip(step.rows());
    let own_row = basics.find_map(|(&basic, row)| Some((share(basic)?, row)));
    let limit = |column: usize| {
        let through_row = (own_row.as_ref()).map(|(share, row)| row[column].clone() * share);
        let terms = through_row.into_iter().chain(share(column).map(|own| -own));
        let rate = terms.reduce(|a, b| a + b).filter(|rate| !rate.is_zero())?;
        let value = step.objective_row()[column].constant().clone();
        Some(Limit {
            column,
            value,
            rate,
        })
    };
    let may_enter = |&column: &usize| !layout.is_artificial(step.shown_columns[column]);
    Range {
        present: problem.costs()[variable.index()].clone(),
        limits: step
            .nonbasic()
            .filter(may_enter)
            .filter_map(limit)
            .collect(),
        is_dependent: false,
        slope: value.clone(),
    }
}

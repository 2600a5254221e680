//! The two or three variables that a picture has for axes, and the problem in terms of them.
//!
//! A variable that stands in one equation alone is that equation's slack. Solving the equation for
//! it turns its bounds into sides of a constraint on the others, and its cost into theirs.

use lp_model::internal::AnyScalar;
use lp_model::{Bounds, Column, Row};
use num_traits::{One, Signed, Zero};

use crate::lesson::Model;

/// A constraint, or with no row the bounds of one variable.
pub(super) struct Restriction {
    pub(super) row: Option<Row>,
    /// By axis.
    pub(super) coefficients: Vec<AnyScalar>,
    pub(super) bounds: Bounds<AnyScalar>,
}

pub(super) struct Space {
    pub(super) axes: Vec<Column>,
    pub(super) restrictions: Vec<Restriction>,
    /// By axis.
    pub(super) costs: Vec<AnyScalar>,
}

/// For each row, the slack that the picture leaves out, with its coefficient.
fn slacks(Model { problem, order, .. }: &Model) -> Vec<Option<(Column, &AnyScalar)>> {
    let has_cost = |column: &Column| !problem.costs()[column.index()].is_zero();
    let mut candidates: Vec<_> = order.iter().rev().copied().collect();
    candidates.sort_by_key(has_cost);
    // Among three variables, one with a cost is more likely meant as an axis.
    candidates.retain(|column| order.len() > 3 || !has_cost(column));
    let (mut slacks, mut left) = (vec![None; problem.row_count()], order.len());
    for column in candidates {
        let [(row, entry)] = problem.entries(column) else {
            continue;
        };
        let slack = &mut slacks[row.index()];
        if left > 2 && slack.is_none() && problem.row_bounds()[row.index()].is_fixed() {
            (*slack, left) = (Some((column, entry)), left - 1);
        }
    }
    slacks
}

impl Space {
    pub(super) fn new(model: &Model) -> Option<Self> {
        let (problem, slacks) = (&model.problem, slacks(model));
        let mut axes = model.order.clone();
        axes.retain(|axis| !slacks.iter().flatten().any(|slack| slack.0 == *axis));
        if !(2..=3).contains(&axes.len()) {
            return None;
        }
        let mut costs: Vec<_> = axes
            .iter()
            .map(|id| problem.costs()[id.index()].clone())
            .collect();
        let mut restrictions = Vec::new();
        for ((row, entries), slack) in problem.rows().zip(problem.entries_by_row()).zip(slacks) {
            let entry = |axis: &Column| entries.iter().find(|entry| entry.0 == *axis);
            let entry = |axis| entry(axis).map_or_else(AnyScalar::zero, |entry| entry.1.clone());
            let coefficients: Vec<_> = axes.iter().map(entry).collect();
            let mut bounds = problem.row_bounds()[row.index()].clone();
            if let Some((column, factor)) = slack {
                let own = &problem.column_bounds()[column.index()];
                let side = |end: Option<&AnyScalar>| Some(-factor.clone() * end? + bounds.lower()?);
                let [first, second] = [own.lower(), own.upper()].map(side);
                bounds = match factor.is_positive() {
                    true => Bounds::new(second, first),
                    false => Bounds::new(first, second),
                };
                let price = problem.costs()[column.index()].clone() / factor;
                for (cost, coefficient) in costs.iter_mut().zip(&coefficients) {
                    *cost -= price.clone() * coefficient;
                }
            }
            restrictions.push(Restriction {
                row: Some(row),
                coefficients,
                bounds,
            });
        }
        for (place, axis) in axes.iter().enumerate() {
            let mut coefficients = vec![AnyScalar::zero(); axes.len()];
            coefficients[place].set_one();
            let bounds = problem.column_bounds()[axis.index()].clone();
            restrictions.push(Restriction {
                row: None,
                coefficients,
                bounds,
            });
        }
        Some(Self {
            axes,
            restrictions,
            costs,
        })
    }

    /// The coordinates of a point or a direction that is given by column.
    pub(super) fn project(&self, values: &[AnyScalar]) -> Vec<AnyScalar> {
        self.axes
            .iter()
            .map(|id| values[id.index()].clone())
            .collect()
    }
}

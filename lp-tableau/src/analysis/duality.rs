//! The dual problem, and how it ends.
//!
//! Under any column the last objective row holds `y·a - c`, for the problem as a maximum. So a
//! column that stands in one constraint alone gives that constraint's `y`. A variable measured from
//! a bound is that bound's slack.

use std::collections::HashSet;

use lp_model::internal::AnyScalar;
use lp_model::{Bounds, Column, ColumnOrigin, Infeasibility, Problem, Row, RowOrigin};
use lp_model::{Sense, Solution};
use num_traits::{One, Signed, Zero};

use super::program::{Alternative, Condition, Program, Relation, Unknown};
use crate::engine::{Layout, Stage, signed};
use crate::names::Names;
use crate::{Cost, Step};

/// What a condition of the primal is a side of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Source {
    Constraint(Row),
    Bound(Column),
}

/// A problem and its dual. The primal's variables stand from left to right.
pub(crate) struct Duality {
    pub(crate) primal: Program,
    pub(crate) dual: Program,
    pub(crate) sources: Vec<Source>,
    order: Vec<Column>,
}

/// A column of the last tableau that stands in one condition alone.
pub(crate) struct Reading {
    /// Its place in the tableau.
    pub(crate) column: usize,
    /// Its coefficient in the condition, which is 1 or -1.
    pub(crate) coefficient: AnyScalar,
    /// Its cost, for the problem as a maximum.
    pub(crate) cost: Cost<AnyScalar>,
}

pub(crate) enum DualEnding {
    /// The dual's solution, and where each value was read. A fixed variable has no column.
    Optimal(Vec<AnyScalar>, Vec<Option<Reading>>),
    /// A feasible point, and a direction that nothing limits.
    Unbounded(Vec<AnyScalar>, Vec<AnyScalar>),
    /// The improving direction of the primal that shows it.
    Infeasible(Vec<AnyScalar>),
}

/// Each side, with the ending that tells it from the other.
fn sides(bounds: &Bounds<AnyScalar>) -> Vec<(Relation, &AnyScalar, &'static str)> {
    let ends = match bounds.is_fixed() {
        true => vec![(Relation::Equal, bounds.lower(), "_fixed")],
        false => vec![
            (Relation::AtLeast, bounds.lower(), "_min"),
            (Relation::AtMost, bounds.upper(), "_max"),
        ],
    };
    let present = |(relation, side, ending): (_, Option<_>, _)| Some((relation, side?, ending));
    ends.into_iter().filter_map(present).collect()
}

impl Duality {
    pub(super) fn new(problem: &Problem<AnyScalar>, names: &Names) -> Self {
        let order = names.order.clone();
        let (mut conditions, mut sources, mut variables) = (Vec::new(), Vec::new(), Vec::new());
        let mut add =
            |source, name, entries: &[(Column, &AnyScalar)], relation, side: &AnyScalar| {
                let mut by_column = vec![AnyScalar::zero(); order.len()];
                for &(column, entry) in entries {
                    by_column[column.index()] = entry.clone();
                }
                sources.push(source);
                conditions.push(Condition {
                    name,
                    coefficients: arranged(&order, &by_column),
                    relation,
                    side: side.clone(),
                });
            };
        for (row, entries) in problem.rows().zip(problem.entries_by_row()) {
            let sides = sides(&problem.row_bounds()[row.index()]);
            for &(relation, side, ending) in &sides {
                let ending = if sides.len() > 1 { ending } else { "" };
                let name = format!("{}{ending}", problem.row_name(row));
                add(Source::Constraint(row), name, &entries, relation, side);
            }
        }
        for &column in &order {
            let (name, mut sign) = (problem.column_name(column).to_owned(), None);
            for (relation, side, ending) in sides(&problem.column_bounds()[column.index()]) {
                if side.is_zero() && relation != Relation::Equal {
                    sign = Some(relation);
                } else {
                    let (name, entries) =
                        (format!("{name}{ending}"), [(column, &AnyScalar::one())]);
                    add(Source::Bound(column), name, &entries, relation, side);
                }
            }
            variables.push(Unknown { name, sign });
        }
        // A name that was made up gives way to one of the model's own.
        let given = |source: &Source, name: &str| matches!(source, Source::Constraint(row) if problem.row_name(*row) == name);
        let mut taken: HashSet<_> = problem
            .rows()
            .map(|row| problem.row_name(row).to_owned())
            .collect();
        for (source, Condition { name, .. }) in sources.iter().zip(&mut conditions) {
            while !given(source, name) && !taken.insert(name.clone()) {
                name.push('_');
            }
        }
        let primal = Program {
            maximises: problem.sense() == Sense::Maximize,
            variables,
            costs: arranged(&order, problem.costs()),
            constant: problem.objective_constant().clone(),
            conditions,
        };
        Self {
            dual: primal.dual(names.duals()),
            primal,
            sources,
            order,
        }
    }

    /// Numbers by column of the model, put in the primal's order.
    pub(crate) fn arranged(&self, by_column: &[AnyScalar]) -> Vec<AnyScalar> {
        arranged(&self.order, by_column)
    }

    /// The dual's solution, from an optimal tableau.
    pub(super) fn read(&self, layout: &Layout<AnyScalar>, step: &Step<AnyScalar>) -> DualEnding {
        let conditions = self.sources.iter().zip(&self.primal.conditions);
        let reading = |(&source, own): (&Source, &Condition)| {
            Reading::find(layout, step, source, own.relation)
        };
        let readings: Vec<_> = conditions.map(reading).collect();
        let value = |own: &Reading| own.dual(step, self.primal.maximises);
        let values = readings.iter().map(|own| own.as_ref().map(value));
        DualEnding::Optimal(self.completed(values.collect(), true), readings)
    }

    /// Gives each bound that has no multiplier yet what its variable's dual constraint leaves over,
    /// if its sign allows that. For a direction, that constraint counts no cost.
    fn completed(&self, known: Vec<Option<AnyScalar>>, has_costs: bool) -> Vec<AnyScalar> {
        let or_zero = |value: &Option<AnyScalar>| value.clone().unwrap_or_else(AnyScalar::zero);
        let mut values: Vec<_> = known.iter().map(or_zero).collect();
        for (&column, own) in self.order.iter().zip(&self.dual.conditions) {
            let cost = or_zero(&has_costs.then(|| own.side.clone()));
            let rest = cost - own.left(&values);
            let takes_it = |&index: &usize| {
                self.sources[index] == Source::Bound(column)
                    && known[index].is_none()
                    && self.dual.variables[index].allows(&rest)
            };
            if let Some(index) = (0..values.len()).find(takes_it) {
                values[index] = rest;
            }
        }
        values
    }

    /// How the dual of an infeasible or unbounded problem ends.
    pub(super) fn without_optimum(&self, solution: &Solution<AnyScalar>) -> Option<DualEnding> {
        if let Some(proof) = solution.unboundedness() {
            return Some(DualEnding::Infeasible(self.arranged(proof.ray())));
        }
        let ray = self.ray(solution.infeasibility()?);
        Some(match self.primal.alternative(&self.primal.relations())? {
            Alternative::Multipliers(point) => DualEnding::Unbounded(point, ray),
            Alternative::Direction(direction) => DualEnding::Infeasible(direction),
        })
    }

    /// The multipliers of a contradiction, as a direction in the dual.
    fn ray(&self, proof: &Infeasibility<AnyScalar>) -> Vec<AnyScalar> {
        let (multipliers, crossed) = match *proof {
            Infeasibility::Farkas(ref multipliers) => (Some(multipliers), None),
            Infeasibility::CrossedVariable(column) => (None, Some(Source::Bound(column))),
            Infeasibility::CrossedConstraint(row) => (None, Some(Source::Constraint(row))),
            _ => (None, None),
        };
        let entry = |(&source, own): (&Source, &Unknown)| match (multipliers, source) {
            (Some(_), Source::Bound(_)) => None,
            (Some(multipliers), Source::Constraint(row)) => {
                let multiplier = signed(&multipliers[row.index()], self.primal.maximises);
                Some(multiplier).filter(|value| own.allows(value))
            }
            (None, _) if Some(source) != crossed => Some(AnyScalar::zero()),
            (None, _) => Some(signed(
                &AnyScalar::one(),
                own.sign == Some(Relation::AtMost),
            )),
        };
        let known = self.sources.iter().zip(&self.dual.variables).map(entry);
        self.completed(known.collect(), false)
    }
}

fn arranged(order: &[Column], by_column: &[AnyScalar]) -> Vec<AnyScalar> {
    order
        .iter()
        .map(|id| by_column[id.index()].clone())
        .collect()
}

impl Reading {
    /// The column for one side of a constraint or a bound: its slack, or else its unit column.
    pub(super) fn find(
        layout: &Layout<AnyScalar>,
        step: &Step<AnyScalar>,
        source: Source,
        relation: Relation,
    ) -> Option<Self> {
        let with_origin = |origin| {
            let place = layout
                .form
                .column_origins()
                .iter()
                .position(|&own| own == origin);
            place.map(Column::new)
        };
        let origin = match (source, relation) {
            (Source::Constraint(row), Relation::AtMost) => Some(RowOrigin::AtMost(row)),
            (Source::Constraint(row), Relation::Equal) => Some(RowOrigin::Equation(row)),
            (Source::Constraint(row), Relation::AtLeast) => Some(RowOrigin::AtLeast(row)),
            (Source::Bound(column), Relation::AtMost) => Some(RowOrigin::UpperBound(column)),
            (Source::Bound(_), _) => None,
        };
        let row = layout
            .form
            .row_origins()
            .iter()
            .position(|&own| Some(own) == origin);
        let slack = match (row.map(Row::new), source, relation) {
            (Some(row), _, Relation::Equal) => return Some(Self::of_unit(layout, step, row)),
            (Some(row), ..) => ColumnOrigin::Slack(row),
            (None, Source::Bound(column), Relation::AtLeast) => ColumnOrigin::AboveLower(column),
            (None, Source::Bound(column), Relation::AtMost) => ColumnOrigin::BelowUpper(column),
            (None, ..) => return None,
        };
        Some(Self {
            column: step.column_place(with_origin(slack)?),
            coefficient: signed(&AnyScalar::one(), relation == Relation::AtLeast),
            cost: Cost::plain(AnyScalar::zero()),
        })
    }

    fn of_unit(layout: &Layout<AnyScalar>, step: &Step<AnyScalar>, row: Row) -> Self {
        let unit = layout.units[row.index()];
        Self {
            column: step.column_place(unit),
            coefficient: signed(&AnyScalar::one(), layout.is_negated(row)),
            cost: Cost::in_layout(layout, unit, step.stage == Stage::BigM),
        }
    }

    /// The change in the objective for each unit added to the condition's right side.
    pub(super) fn dual(&self, step: &Step<AnyScalar>, maximises: bool) -> AnyScalar {
        let price = step.objective_row()[self.column].plus(&self.cost);
        signed(
            price.constant(),
            maximises == self.coefficient.is_negative(),
        )
    }
}

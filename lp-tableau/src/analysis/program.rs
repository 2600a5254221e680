//! A problem as a course writes it in order to take its dual: each constraint has one relation,
//! and each variable at most a sign. The dual of such a program is one too.

use lp_model::internal::AnyScalar;
use lp_model::{BigRational, Bounds, Problem, Scalar, Sense, Solver};
use num_traits::{Signed, Zero};

use super::dot;
use crate::Tableau;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    AtMost,
    Equal,
    AtLeast,
}

impl Relation {
    pub(crate) fn symbol(self) -> &'static str {
        match self {
            Self::AtMost => "<=",
            Self::Equal => "=",
            Self::AtLeast => ">=",
        }
    }

    pub(crate) fn reversed_if(self, reverse: bool) -> Self {
        match self {
            Self::AtMost if reverse => Self::AtLeast,
            Self::AtLeast if reverse => Self::AtMost,
            same => same,
        }
    }

    pub(crate) fn holds(self, left: &AnyScalar, right: &AnyScalar) -> bool {
        match self {
            Self::AtMost => left <= right,
            Self::Equal => left == right,
            Self::AtLeast => left >= right,
        }
    }

    fn bounds(relation: Option<Self>, side: &AnyScalar) -> Bounds<BigRational> {
        let end = |other| {
            side.to_rational()
                .filter(|_| relation.is_some_and(|own| own != other))
        };
        Bounds::new(end(Self::AtMost), end(Self::AtLeast))
    }
}

#[derive(Clone)]
pub(crate) struct Unknown {
    pub(crate) name: String,
    /// Its relation to zero, unless it is free.
    pub(crate) sign: Option<Relation>,
}

impl Unknown {
    pub(crate) fn allows(&self, value: &AnyScalar) -> bool {
        (self.sign).is_none_or(|sign| sign.holds(value, &AnyScalar::zero()))
    }
}

#[derive(Clone)]
pub(crate) struct Condition {
    pub(crate) name: String,
    pub(crate) coefficients: Vec<AnyScalar>,
    pub(crate) relation: Relation,
    pub(crate) side: AnyScalar,
}

impl Condition {
    pub(crate) fn left(&self, values: &[AnyScalar]) -> AnyScalar {
        dot(&self.coefficients, values)
    }

    pub(crate) fn holds(&self, values: &[AnyScalar]) -> bool {
        self.relation.holds(&self.left(values), &self.side)
    }

    /// How far apart the two sides are.
    pub(crate) fn slack(&self, values: &[AnyScalar]) -> AnyScalar {
        (self.left(values) - &self.side).abs()
    }
}

#[derive(Clone)]
pub(crate) struct Program {
    pub(crate) maximises: bool,
    pub(crate) variables: Vec<Unknown>,
    pub(crate) costs: Vec<AnyScalar>,
    pub(crate) constant: AnyScalar,
    pub(crate) conditions: Vec<Condition>,
}

/// By Farkas' lemma, there is exactly one of these.
pub(super) enum Alternative {
    /// A feasible point of the dual, which is zero for each condition that was left out.
    Multipliers(Vec<AnyScalar>),
    /// A direction that improves the objective and keeps the relations.
    Direction(Vec<AnyScalar>),
}

impl Program {
    pub(crate) fn value(&self, values: &[AnyScalar]) -> AnyScalar {
        dot(&self.costs, values) + &self.constant
    }

    /// The places of what a point breaks, among the conditions and then the signs.
    pub(crate) fn broken(&self, values: &[AnyScalar]) -> Vec<usize> {
        let rows = self.conditions.iter().map(|own| own.holds(values));
        let signs = self.variables.iter().zip(values);
        let holds = rows.chain(signs.map(|(own, value)| own.allows(value)));
        holds
            .enumerate()
            .filter(|own| !own.1)
            .map(|own| own.0)
            .collect()
    }

    pub(super) fn dual(&self, names: impl Iterator<Item = String>) -> Self {
        let variable = |(condition, name): (&Condition, String)| Unknown {
            name,
            sign: Some(condition.relation.reversed_if(self.maximises))
                .filter(|&sign| sign != Relation::Equal),
        };
        let condition = |(place, variable): (usize, &Unknown)| Condition {
            name: variable.name.clone(),
            coefficients: (self.conditions.iter())
                .map(|own| own.coefficients[place].clone())
                .collect(),
            relation: (variable.sign.unwrap_or(Relation::Equal)).reversed_if(!self.maximises),
            side: self.costs[place].clone(),
        };
        Self {
            maximises: !self.maximises,
            variables: self.conditions.iter().zip(names).map(variable).collect(),
            costs: self.conditions.iter().map(|own| own.side.clone()).collect(),
            constant: self.constant.clone(),
            conditions: self.variables.iter().enumerate().map(condition).collect(),
        }
    }

    fn exact_problem(&self) -> Problem<BigRational> {
        let exact = |number: &AnyScalar| number.to_rational().unwrap_or_default();
        let mut problem = Problem::new(match self.maximises {
            true => Sense::Maximize,
            false => Sense::Minimize,
        });
        problem.set_objective(lp_model::Expression::from(exact(&self.constant)));
        let bounds = |own: &Condition| Relation::bounds(Some(own.relation), &own.side);
        let rows = self
            .conditions
            .iter()
            .map(|own| (problem.add_row(&own.name, bounds(own)), own));
        let rows: Vec<_> = rows.collect();
        for (place, (variable, cost)) in self.variables.iter().zip(&self.costs).enumerate() {
            let entries = rows
                .iter()
                .map(|(row, own)| (*row, exact(&own.coefficients[place])));
            let bounds = Relation::bounds(variable.sign, &AnyScalar::zero());
            problem.add_column(
                &variable.name,
                bounds,
                exact(cost),
                entries.collect::<Vec<_>>(),
            );
        }
        problem
    }

    pub(crate) fn problem(&self) -> Problem<AnyScalar> {
        self.exact_problem().to_any(AnyScalar::shown)
    }

    /// Looks for a direction `d` in which each condition's `a·d`, and then each variable's `d`,
    /// has the given relation to zero, where there is one.
    pub(super) fn alternative(&self, relations: &[Option<Relation>]) -> Option<Alternative> {
        let (rows, signs) = relations.split_at(self.conditions.len());
        let mut cone = self.clone();
        for (condition, relation) in cone.conditions.iter_mut().zip(rows) {
            condition.side.set_zero();
            match relation {
                Some(relation) => condition.relation = *relation,
                None => condition.coefficients.fill(AnyScalar::zero()),
            }
        }
        for (variable, sign) in cone.variables.iter_mut().zip(signs) {
            variable.sign = *sign;
        }
        let mut solver = Tableau::new().max_entries(usize::MAX);
        let solution = solver.solve(&cone.exact_problem()).ok()?.shown();
        match solution.optimum() {
            Some(best) => Some(Alternative::Multipliers(best.duals().to_vec())),
            None => Some(Alternative::Direction(whole(
                solution.unboundedness()?.ray(),
            ))),
        }
    }

    /// The relation of each condition, and then the sign of each variable.
    pub(super) fn relations(&self) -> Vec<Option<Relation>> {
        let conditions = self.conditions.iter().map(|own| Some(own.relation));
        conditions
            .chain(self.variables.iter().map(|own| own.sign))
            .collect()
    }
}

/// The least multiple of a direction that has whole entries.
fn whole(direction: &[AnyScalar]) -> Vec<AnyScalar> {
    let first = direction.iter().find(|entry| !entry.is_zero());
    let mut scale = first.map_or(AnyScalar::zero(), |entry| {
        num_traits::one::<AnyScalar>() / entry.abs()
    });
    for entry in direction {
        let scaled = (entry.clone() * &scale).to_rational().unwrap_or_default();
        scale *= AnyScalar::from(BigRational::from(scaled.denom().clone()));
    }
    direction
        .iter()
        .map(|entry| entry.clone() * &scale)
        .collect()
}

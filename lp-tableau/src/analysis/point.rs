//! Whether a given point is feasible, a vertex, degenerate and optimal.
//!
//! A feasible point of `n` variables is a vertex if `n` of the restrictions that are tight there are
//! independent, and degenerate if more than `n` are tight. It is optimal if the dual has a feasible
//! point in complementary slackness with it. If the dual has none, a direction improves it.

use lp_model::internal::AnyScalar;
use num_traits::{One, Signed, Zero};

use super::Duality;
use super::echelon::Echelon;
use super::program::{Alternative, Condition, Program, Relation};

/// What the equations of complementary slackness leave of the dual's points.
pub(crate) enum Candidates {
    None,
    One(Vec<AnyScalar>),
    Many,
}

pub(crate) struct Improvement {
    pub(crate) direction: Vec<AnyScalar>,

    /// How many steps can be taken, and the restriction that stops them, if one does.
    pub(crate) limit: Option<(AnyScalar, usize)>,
}

pub(crate) enum Standing {
    Infeasible,
    /// With the dual point that proves it.
    Optimal(Vec<AnyScalar>),
    Improvable(Improvement),
    /// The solver gave no answer.
    Unknown,
}

/// The restrictions are the primal's conditions, and then its variables' signs.
pub(crate) struct PointReport {
    pub(crate) values: Vec<AnyScalar>,
    pub(crate) is_tight: Vec<bool>,
    /// How many of the tight restrictions are independent.
    pub(crate) rank: usize,
    pub(crate) candidates: Candidates,
    pub(crate) standing: Standing,
}

impl PointReport {
    pub(super) fn new(Duality { primal, dual, .. }: &Duality, values: &[AnyScalar]) -> Self {
        let rows = primal
            .conditions
            .iter()
            .map(|own| own.slack(values).is_zero());
        let signs = primal.variables.iter().zip(values);
        let signs = signs.map(|(own, value)| own.sign.is_some() && value.is_zero());
        let is_tight: Vec<_> = rows.chain(signs).collect();
        let (tight_rows, at_zero) = is_tight.split_at(primal.conditions.len());

        // One equation of the dual for each variable off zero, in the duals of the tight rows.
        let equation = |own: &Condition| {
            let terms = own.coefficients.iter().zip(tight_rows);
            let terms = terms.map(|(entry, &counts)| {
                if counts {
                    entry.clone()
                } else {
                    AnyScalar::zero()
                }
            });
            terms.chain([own.side.clone()]).collect()
        };
        let equations = dual.conditions.iter().zip(at_zero).filter(|own| !own.1);
        let echelon = Echelon::new(
            equations.map(|own| equation(own.0)).collect(),
            tight_rows.len(),
        );
        let candidates = match echelon.solution() {
            None => Candidates::None,
            Some(only) if echelon.rank() == count(tight_rows) => Candidates::One(only),
            Some(_) => Candidates::Many,
        };
        let mut report = Self {
            values: values.to_vec(),
            // The signs at zero are independent, and those equations hold what is left of the rows.
            rank: count(at_zero) + echelon.rank(),
            is_tight,
            candidates,
            standing: Standing::Infeasible,
        };
        if primal.broken(values).is_empty() {
            report.standing = report.judge(primal, dual);
        }
        report
    }

    pub(crate) fn is_feasible(&self) -> bool {
        !matches!(self.standing, Standing::Infeasible)
    }

    pub(crate) fn is_vertex(&self) -> bool {
        self.is_feasible() && self.rank == self.values.len()
    }

    pub(crate) fn tight_count(&self) -> usize {
        count(&self.is_tight)
    }

    pub(crate) fn is_degenerate(&self) -> bool {
        self.is_vertex() && self.tight_count() > self.values.len()
    }

    fn judge(&self, primal: &Program, dual: &Program) -> Standing {
        let relations = primal.relations().into_iter().zip(&self.is_tight);
        let cone: Vec<_> = relations
            .map(|(own, &counts)| own.filter(|_| counts))
            .collect();
        // Where the one candidate fails, the edge that leaves that restriction alone improves.
        let edge = |failed: usize| {
            let left = (failed + primal.conditions.len()) % cone.len();
            let kept = |(index, own): (usize, &Option<Relation>)| {
                own.map(|own| if index == left { own } else { Relation::Equal })
            };
            primal.alternative(&cone.iter().enumerate().map(kept).collect::<Vec<_>>())
        };
        let along_edge = match &self.candidates {
            Candidates::One(only) => dual.broken(only).first().copied().and_then(edge),
            _ => None,
        };
        let along_edge = along_edge.filter(|found| matches!(found, Alternative::Direction(_)));
        match along_edge.or_else(|| primal.alternative(&cone)) {
            Some(Alternative::Multipliers(duals)) => Standing::Optimal(duals),
            Some(Alternative::Direction(direction)) => {
                Standing::Improvable(Improvement::new(primal, &self.values, direction))
            }
            None => Standing::Unknown,
        }
    }
}

fn count(flags: &[bool]) -> usize {
    flags.iter().filter(|&&flag| flag).count()
}

impl Improvement {
    fn new(primal: &Program, values: &[AnyScalar], direction: Vec<AnyScalar>) -> Self {
        let rows = (primal.conditions.iter()).map(|own| (own.slack(values), own.left(&direction)));
        let signs = values.iter().map(AnyScalar::abs).zip(direction.clone());
        let limit =
            |(index, ((room, rate), relation)): (_, ((AnyScalar, AnyScalar), Option<Relation>))| {
                let is_harmless = relation?.holds(&rate, &AnyScalar::zero());
                (!is_harmless).then(|| (room / rate.abs(), index))
            };
        let limits = rows
            .chain(signs)
            .zip(primal.relations())
            .enumerate()
            .filter_map(limit);
        Self {
            limit: limits.reduce(|a, b| if b.0 < a.0 { b } else { a }),
            direction,
        }
    }

    /// Where the steps from `start` end, or where the first does if nothing stops them.
    pub(crate) fn end(&self, start: &[AnyScalar]) -> Vec<AnyScalar> {
        let length = (self.limit.as_ref()).map_or_else(AnyScalar::one, |own| own.0.clone());
        let moved = |(value, rate): (&AnyScalar, &AnyScalar)| rate.clone() * &length + value;
        start.iter().zip(&self.direction).map(moved).collect()
    }
}

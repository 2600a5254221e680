//! The relative errors of a rounded proof, and its conditions as [`significance`] sees them.
//!
//! Each error is divided by the sizes of the terms of its own sum. A multiplier that leans on a
//! bound which its level is not at has two ways out, to be zero or to be there, and the nearer counts.

use super::Violation;
use super::ViolationKind::{DualityGap, Undecided};
use super::arithmetic::Arithmetic;
use super::incidence::{Condition, Term};
use super::proof::{CONTRADICTION, Checker, Verdict, Vertex, require, side};
use super::significance::{self, Screen};
use super::sums::Sum;
use crate::solution::{Accuracy, Conditioning, Grade};
use crate::{Bounds, Scalar, Sense};

/// An objective with a condition number above this loses half the digits of `f64`.
const SENSITIVE: f64 = 1e8;

impl Condition {
    /// `room` is before any underflow, and `constant` not among the terms of `sum`.
    #[inline(always)]
    fn new<N: Arithmetic>(sum: &Sum<N>, room: f64, constant: f64) -> Self {
        Self {
            room: room - sum.underflow(),
            constant,
            size: sum.size + constant + sum.underflow(),
            least: if 0.0 < constant && constant < sum.least {
                constant
            } else {
                sum.least
            },
            is_conclusion: false,
            stops: [false; 2],
            is_short: false,
        }
    }

    /// The claim that a sum has the positive value that it has.
    pub(super) fn conclusion<N: Arithmetic>(sum: &Sum<N>) -> Self {
        let constant = sum.value.size();
        Self {
            least: constant,
            is_conclusion: true,
            ..Self::new(sum, 0.0, constant)
        }
    }

    /// That a level is on the right side of one bound.
    #[inline(always)]
    fn of_side<S: Scalar, N: Arithmetic>(level: &Sum<N>, bounds: &Bounds<S>, lower: bool) -> Self {
        let Some(side) = side(bounds, lower).map(N::datum) else {
            return Self::new(level, f64::INFINITY, 0.0);
        };
        let (constant, below) = (side.size(), (side - &level.value).estimate());
        Self {
            stops: [lower, !lower],
            is_short: lower,
            ..Self::new(level, if lower { -below } else { below }, constant)
        }
    }

    /// That a sum is not negative, not positive, or both.
    #[inline(always)]
    fn of_sign<N: Arithmetic>(sum: &Sum<N>, at_least_zero: bool, at_most_zero: bool) -> Self {
        let value = sum.value.estimate();
        let room = match (at_least_zero, at_most_zero) {
            (true, true) => -value.abs(),
            (true, false) => value,
            (false, true) => -value,
            (false, false) => f64::INFINITY,
        };
        Self {
            stops: [at_least_zero, at_most_zero],
            is_short: value < 0.0,
            ..Self::new(sum, room, 0.0)
        }
    }
}

impl<S: Scalar, N: Arithmetic> Checker<'_, S, N> {
    pub(super) fn accuracy(&self) -> Accuracy {
        // The measure itself may be a few roundings off.
        let is_tight = self.error + 4.0 * S::TOLERANCES.rounding() <= S::TOLERANCES.tight();
        let grade = match is_tight {
            _ if S::EXACT => Grade::Exact,
            true => Grade::Tight,
            false => Grade::Loose,
        };
        Accuracy {
            grade,
            error: self.error,
            conditioning: self.conditioning,
        }
    }

    /// A stated number is no part of the proof, and counts only if it is wrong beyond rounding.
    pub(super) fn note_misstatement(&mut self, error: f64, size: f64) {
        if error > S::TOLERANCES.tight() * size {
            self.error = self.error.max((error / size).min(1.0));
        }
    }

    /// The conditions that an item's level is above its lower bound, and below its upper one.
    #[inline(always)]
    fn sides(level: &Sum<N>, bounds: &Bounds<S>) -> [Condition; 2] {
        [
            Condition::of_side(level, bounds, true),
            Condition::of_side(level, bounds, false),
        ]
    }

    #[inline(always)]
    fn nearer([lower, upper]: [Condition; 2]) -> Condition {
        let mut nearer = if lower.room <= upper.room {
            lower
        } else {
            upper
        };
        if lower.room == upper.room {
            nearer.stops = [true; 2];
        }
        nearer
    }

    /// That a multiplier leans only on bounds that its level is at. `sides` are the one that a
    /// positive multiplier leans on, and the other.
    #[inline(always)]
    fn leaning(multiplier: &Sum<N>, sides: [Condition; 2]) -> Condition {
        let is_at = |side: Condition| {
            side.room <= Self::TOLERANCE * (side.size + f64::from(side.constant == 0.0))
        };
        Condition::of_sign(multiplier, !is_at(sides[1]), !is_at(sides[0]))
    }

    /// Whether a variable stands exactly on the bound that a reduced cost, clear of doubt, leans on.
    /// Most do, and they have no error and hide no term.
    #[inline(always)]
    fn is_plainly_held(&self, level: &Sum<N>, bounds: &Bounds<S>, multiplier: &Sum<N>) -> bool {
        let is_lower =
            multiplier.value.is_above_zero() == (self.problem.sense() == Sense::Minimize);
        let is_at = |side: &S| (N::datum(side) - &level.value).is_zero();
        multiplier.value.size() > 2.0 * Self::TOLERANCE * multiplier.size
            && side(bounds, is_lower).is_some_and(is_at)
            && level.least.min(multiplier.least) >= f64::MIN_POSITIVE
            && !bounds.is_crossed()
    }

    /// `doubt` is the error of the objective that only the rounding of its terms excuses.
    pub(super) fn weigh_optimum(&mut self, vertex: &Vertex<N>, doubt: f64) -> Verdict {
        if S::EXACT {
            return Ok(());
        }
        let (problem, tolerances) = (self.problem, &S::TOLERANCES);
        let sums = vertex.levels.iter().zip(&vertex.multipliers);
        let items = self.items().zip(sums);
        let by_sense = |[lower, upper]: [Condition; 2]| match problem.sense() {
            Sense::Minimize => [lower, upper],
            Sense::Maximize => [upper, lower],
        };
        let (mut primal, mut dual, mut error, mut gap) = (Screen::EMPTY, Screen::EMPTY, 0.0, 0.0);
        let mut sensitivity = 0.0;
        for ((item, bounds), (level, multiplier)) in items.clone() {
            sensitivity += level.size * multiplier.size;
            if item < problem.column_count() && self.is_plainly_held(level, bounds, multiplier) {
                continue;
            }
            let sides = by_sense(Self::sides(level, bounds));
            primal.add(Self::nearer(sides), tolerances);
            if multiplier.least.is_infinite() {
                continue;
            }
            dual.add(Self::leaning(multiplier, sides), tolerances);
            let side = if multiplier.value.is_above_zero() {
                sides[0]
            } else {
                sides[1]
            };
            let size = multiplier.value.size();
            let least = if error < tolerances.tight() {
                error
            } else {
                tolerances.tight()
            };
            if (size > least * multiplier.size) & (side.room > least * side.size) {
                let own = (size / multiplier.size).min(side.room / side.size);
                error = own.max(error);
                if own > tolerances.tight() && side.room.is_finite() {
                    gap += size * side.room;
                }
            }
        }
        self.error = self.error.max(error).max(primal.error).max(dual.error);
        if self.accuracy().grade < self.least_grade {
            return Err(Violation::new(Undecided, "the proof", None));
        }
        if vertex.cost.size > 0.0 && sensitivity > SENSITIVE * vertex.cost.size {
            self.conditioning = Conditioning::SensitiveObjective;
        }
        // The rounding of huge terms elsewhere must not excuse a gap that is more than rounding.
        let allowance = Self::TOLERANCE * (1.0 + vertex.cost.size);
        require(&gap, allowance, &1.0, DualityGap, || "the objective".into())?;

        if primal.is_suspect(tolerances) || doubt > 0.0 {
            let objective = (doubt > 0.0).then(|| Condition {
                is_conclusion: true,
                ..Condition::new(&vertex.cost, -doubt, doubt)
            });
            self.weigh_point(&vertex.levels, objective)?;
        }
        if !dual.is_suspect(tolerances) {
            return Ok(());
        }
        let conditions = items.map(|((item, bounds), (level, multiplier))| Condition {
            constant: (problem.costs().get(item)).map_or(0.0, |cost| N::datum(cost).size()),
            ..Self::leaning(multiplier, by_sense(Self::sides(level, bounds)))
        });
        let terms = |this: &Self| this.dual_terms(&vertex.multipliers);
        self.weigh(conditions, terms, |this, item| {
            format!("the cost of {}", this.name(item))
        })
    }

    pub(super) fn weigh_point(
        &mut self,
        levels: &[Sum<N>],
        objective: Option<Condition>,
    ) -> Verdict {
        let items = self.items().zip(levels);
        let conditions = items.map(|((_, bounds), level)| Self::nearer(Self::sides(level, bounds)));
        let terms = |this: &Self| this.primal_terms(levels, objective.is_some());
        self.weigh(conditions.chain(objective), terms, |this, item| {
            match item < levels.len() {
                true => this.name(item),
                false => "the objective".to_owned(),
            }
        })
    }

    pub(super) fn weigh_ray(&mut self, drifts: &[Sum<N>], gain: Condition) -> Verdict {
        let conditions = self.items().zip(drifts).map(|((_, bounds), drift)| {
            Condition::of_sign(drift, bounds.lower().is_some(), bounds.upper().is_some())
        });
        let terms = |this: &Self| this.primal_terms(drifts, true);
        self.weigh(conditions.chain([gain]), terms, |_, _| {
            "the objective's gain along the ray".to_owned()
        })
    }

    pub(super) fn weigh_farkas(
        &mut self,
        multipliers: &[Sum<N>],
        contradiction: Condition,
    ) -> Verdict {
        let conditions = self.items().zip(multipliers).map(|((_, bounds), sum)| {
            Condition::of_sign(sum, bounds.upper().is_none(), bounds.lower().is_none())
        });
        let terms = |this: &Self| {
            let mut terms = this.dual_terms(multipliers);
            let sides = this.items().zip(multipliers).map(|((_, bounds), sum)| {
                let side = side(bounds, sum.value.is_above_zero()).filter(|_| !sum.value.is_zero());
                side.map_or(0.0, |side| N::datum(side).size())
            });
            let sides: Vec<f64> = sides.collect();
            let leaning = terms.iter().filter(|term| sides[term.condition] > 0.0);
            let last = multipliers.len();
            let in_last =
                |term: &Term| Term::product(last, term.entry, sides[term.condition], term.size);
            let leaning: Vec<Term> = leaning.map(in_last).collect();
            terms.extend(leaning);
            terms
        };
        self.weigh(conditions.chain([contradiction]), terms, |_, _| {
            CONTRADICTION.to_owned()
        })
    }

    /// Takes in the errors of some conditions, and requires that they hide no constant.
    fn weigh(
        &mut self,
        conditions: impl Iterator<Item = Condition>,
        terms: impl FnOnce(&Self) -> Vec<Term>,
        place: impl FnOnce(&Self, usize) -> String,
    ) -> Verdict {
        if S::EXACT {
            return Ok(());
        }
        let conditions: Vec<Condition> = conditions.collect();
        let mut screen = Screen::EMPTY;
        (conditions.iter()).for_each(|&condition| screen.add(condition, &S::TOLERANCES));
        self.error = self.error.max(screen.error);
        if !screen.is_suspect(&S::TOLERANCES) {
            return Ok(());
        }
        self.conditioning = self.conditioning.max(Conditioning::HiddenTerms);
        if self.is_rounded_from_exact && self.accuracy().grade == Grade::Tight {
            return Ok(());
        }
        match significance::lost_constant(&conditions, terms(self), &S::TOLERANCES) {
            Some(lost) => Err(Violation::new(Undecided, place(self, lost), None)),
            None => Ok(()),
        }
    }

    /// The terms of `x` and `Ax`, and if asked those of `c·x` as one more condition.
    fn primal_terms(&self, levels: &[Sum<N>], with_costs: bool) -> Vec<Term> {
        let (problem, mut terms) = (self.problem, Vec::new());
        for (column, value) in problem.columns().zip(levels) {
            let entry = column.index();
            let rows = problem.entries(column).iter();
            let rows = rows.map(|(row, number)| (problem.column_count() + row.index(), number));
            let cost = &problem.costs()[entry];
            let cost = (with_costs && !cost.is_zero()).then_some((levels.len(), cost));
            let factors = rows.chain(cost);
            let factors = factors.map(|(row, number)| (row, N::datum(number).estimate()));
            let term = |(condition, factor)| Term::product(condition, entry, factor, value.size);
            terms.extend(factors.chain([(entry, 1.0)]).map(term));
        }
        terms
    }

    /// The terms of `Aᵀy` and `y`.
    fn dual_terms(&self, multipliers: &[Sum<N>]) -> Vec<Term> {
        let (problem, columns) = (self.problem, self.problem.column_count());
        let products = problem.columns().flat_map(|column| {
            let entries = problem.entries(column).iter();
            entries.map(move |(row, number)| {
                (column.index(), row.index(), -N::datum(number).estimate())
            })
        });
        let duals = (0..problem.row_count()).map(|row| (columns + row, row, 1.0));
        let term = |(condition, entry, factor): (usize, usize, f64)| {
            Term::product(condition, entry, factor, multipliers[columns + entry].size)
        };
        products.chain(duals).map(term).collect()
    }
}

impl Term {
    /// The term `factor * value`, which is zero only if the entry's value is.
    #[inline]
    fn product(condition: usize, entry: usize, factor: f64, value: f64) -> Self {
        let product = (factor.abs() * value).max(f64::MIN_POSITIVE);
        Self {
            condition,
            entry,
            size: if value > 0.0 { product } else { 0.0 },
            is_rising: factor > 0.0,
        }
    }
}

//! A problem in its own terms, be it the model or its dual: its statement, a point, a ray, and a
//! contradiction.

use std::rc::Rc;

use lp_model::internal::AnyScalar;
use lp_model::text::proof::FarkasSum;
use lp_model::{Bounds, Column, Problem, Row, Sense};
use num_traits::{One, Signed, Zero};

use super::phrases::{System, Term, Terms, either, equation, linear, number, stack, sum};
use crate::analysis::Program;
use crate::render::{Block, Line, Table, say};

pub(crate) struct Model {
    pub(crate) problem: Rc<Problem<AnyScalar>>,
    /// The variables from left to right.
    pub(crate) order: Vec<Column>,
    pub(super) objective: String,
}

/// The objective, and the constraints below it if there are any.
pub(super) fn program(minimise: bool, name: Line, objective: Line, system: System) -> Vec<Block> {
    let table = system.table();
    let verb = either(minimise, "Minimize", "Maximize");
    let link = either(table.is_some(), " subject to", "");
    let aim = say!("{} {}{}", verb, equation(name, objective), link);
    let mut blocks = vec![Block::Given(aim)];
    blocks.extend(table.map(Block::Display));
    blocks
}

/// A variable with its bounds: `0 <= x <= 4`.
pub(super) fn within(name: Line, bounds: &Bounds<AnyScalar>) -> Line {
    match (bounds.lower().map(number), bounds.upper().map(number)) {
        (Some(value), _) if bounds.is_fixed() => equation(name, value),
        (Some(lower), Some(upper)) => say!("${} <= {} <= {}$", lower, name, upper),
        (Some(lower), None) => say!("${} >= {}$", name, lower),
        (None, Some(upper)) => say!("${} <= {}$", name, upper),
        (None, None) => say!("{} free", name),
    }
}

impl Model {
    pub(super) fn of(program: &Program, objective: String) -> Self {
        let problem = Rc::new(program.problem());
        Self {
            order: problem.columns().collect(),
            problem,
            objective,
        }
    }

    pub(crate) fn minimises(&self) -> bool {
        self.problem.sense() == Sense::Minimize
    }

    pub(super) fn z(&self) -> Line {
        Line::variable(&self.objective)
    }

    pub(crate) fn variable(&self, column: Column) -> Line {
        Line::variable(self.problem.column_name(column))
    }

    pub(crate) fn constraint(&self, row: Row) -> Line {
        Line::label(self.problem.row_name(row))
    }

    /// As in `x1 = 20, x2 = 20`.
    pub(super) fn point(&self, values: &[AnyScalar]) -> Line {
        if values.is_empty() {
            return say!("no variables");
        }
        let each = |&id: &Column| equation(self.variable(id), number(&values[id.index()]));
        Line::join(self.order.iter().map(each), ", ")
    }

    /// A place for each variable, holding its term in `entries` times `factor`.
    pub(super) fn terms(&self, entries: &[(Column, &AnyScalar)], factor: &AnyScalar) -> Terms {
        let mut terms = vec![None; self.order.len()];
        for &(id, entry) in entries {
            terms[id.index()] = Term::new(&(entry.clone() * factor), self.problem.column_name(id));
        }
        self.order
            .iter()
            .map(|id| terms[id.index()].take())
            .collect()
    }

    /// As in `2x1 + x2 <= 8`.
    #[cfg(feature = "serde")]
    pub(crate) fn comparison(
        &self,
        entries: &[(Column, &AnyScalar)],
        relation: &str,
        side: &AnyScalar,
    ) -> Line {
        let left = sum(self.terms(entries, &AnyScalar::one()));
        say!("${} {} {}$", left, Line::math(relation), number(side))
    }

    pub(super) fn statement(&self) -> Vec<Block> {
        let (problem, one) = (&self.problem, AnyScalar::one());
        let costs: Vec<_> = problem.columns().zip(problem.costs()).collect();
        let mut objective = self.terms(&costs, &one);
        objective.push(Term::constant(problem.objective_constant()));
        let mut system = System::default();
        for (row, entries) in problem.rows().zip(problem.entries_by_row()) {
            let bounds = &problem.row_bounds()[row.index()];
            let sides = if bounds.is_fixed() {
                [("=", bounds.lower()), ("=", None)]
            } else {
                [(">=", bounds.lower()), ("<=", bounds.upper())]
            };
            for (relation, side) in sides {
                let Some(side) = side else { continue };
                let terms = self.terms(&entries, &one);
                system.push(say!("{}:", self.constraint(row)), terms, relation, side);
            }
        }

        let (mut nonnegative, mut others) = (Vec::new(), Vec::new());
        for &column in &self.order {
            let bounds = &problem.column_bounds()[column.index()];
            if bounds.upper().is_none() && bounds.lower().is_some_and(AnyScalar::is_zero) {
                nonnegative.push(self.variable(column));
            } else {
                others.push(within(self.variable(column), bounds));
            }
        }
        let signs = Line::join(nonnegative, ", ").within("{}$ >= 0$");
        let signs = Some(signs).filter(|line| !line.is_empty());
        let bounds = Line::list(signs.into_iter().chain(others));
        let mut blocks = program(self.minimises(), self.z(), sum(objective), system);
        blocks.extend((!bounds.is_empty()).then(|| Block::Given(say!("with {}.", bounds))));
        blocks
    }

    /// The points `start + t·rates`, a line for each variable, and the objective along them.
    pub(super) fn along(&self, start: &[AnyScalar], rates: &[AnyScalar], t: &str) -> (Table, Line) {
        let problem = &self.problem;
        let cost_of = |values: &[AnyScalar]| {
            let terms = problem.costs().iter().zip(values);
            terms.fold(AnyScalar::zero(), |sum, (cost, value)| {
                sum + cost.clone() * value
            })
        };
        let each = |&id: &Column| {
            equation(
                self.variable(id),
                linear(&start[id.index()], &rates[id.index()], t),
            )
        };
        let first = cost_of(start) + problem.objective_constant();
        let objective = equation(self.z(), linear(&first, &cost_of(rates), t));
        (stack(self.order.iter().map(each)), objective)
    }

    /// Adds up the constraints, each turned into `<=`, and then the bounds that cancel what is left.
    pub(super) fn contradiction(&self, multipliers: &[AnyScalar], cancelled: f64) -> Vec<Block> {
        let problem = &self.problem;
        let (mut system, mut total) = (System::default(), AnyScalar::zero());
        let farkas = FarkasSum::new(problem, multipliers, cancelled);
        let entries = problem.entries_by_row();
        let mut add = |factor: &AnyScalar, name: Line, entries: &[_], side: &AnyScalar| {
            let label = say!("{} times {}:", number(factor), name);
            let side = side.clone() * factor;
            system.push(label, self.terms(entries, factor), "<=", &side);
            total += side;
        };
        for (row, multiplier, side) in farkas.rows() {
            let factor = -multiplier.clone();
            add(&factor, self.constraint(row), &entries[row.index()], side);
        }
        let one = AnyScalar::one();
        for (column, factor, side) in farkas.terms() {
            let Some(side) = side else { continue };
            let relation = either(factor.is_negative(), "${} >= {}$", "${} <= {}$");
            let bound = say!(relation, self.variable(column), number(side));
            add(&factor, bound, &[(column, &one)], side);
        }
        system.rule();
        system.push(say!("sum:"), self.terms(&[], &one), "<=", &total);

        let end = "Any feasible point would make $0 <= {}$ true, so there is none.";
        let mut blocks = Vec::from_iter(system.table().map(Block::Working));
        blocks.push(Block::Reason(say!(end, number(&total))));
        blocks
    }
}

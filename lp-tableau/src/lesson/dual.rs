//! The lesson on duality: reading the dual's solution, and complementary slackness.

use lp_model::internal::AnyScalar;
use num_traits::Zero;

use super::model::Model;
use super::phrases::{Term, cost, either, equation, number, stack, sum};
use super::{Narrator, Step, name};
use crate::Cost;
use crate::analysis::{
    Condition, DualEnding, Duality, Program, Reading, Relation, Source, Unknown,
};
use crate::engine::signed;
use crate::render::{Block, Line, Picture, Section, Table, say};

/// An objective at a point, term by term: `w = 120(1/2) + 80(1) = 140`.
pub(super) fn evaluation(name: Line, program: &Program, values: &[AnyScalar]) -> Line {
    let terms = program
        .costs
        .iter()
        .zip(values)
        .filter(|term| !term.0.is_zero());
    let term =
        |(own, value): (&AnyScalar, _)| Some(Term::product(&Cost::plain(own.clone()), value));
    let mut terms: Vec<_> = terms.map(term).collect();
    let total = number(&program.value(values));
    if terms.is_empty() {
        return equation(name, total);
    }
    terms.push(Term::constant(&program.constant));
    equation(name, equation(sum(terms), total))
}

impl Narrator<'_> {
    pub(super) fn dual_lesson(&self) -> Vec<Section> {
        let (duality, dual) = (self.analysis.duality(), self.dual_model());
        let section = |heading, stop, blocks| Section::lesson(heading, stop, Picture::None, blocks);
        let mut sections = vec![section("The dual", "Dual", self.derivation(duality, &dual))];
        let solved = |blocks| section("Solving the dual", "Dual solution", blocks);
        match (self.analysis.dual_ending(), self.analysis.last()) {
            (Some(DualEnding::Optimal(values, readings)), Some(last)) => {
                sections.push(solved(self.reading(&dual, &last.step, &values, &readings)));
                let point = duality.arranged(last.step.point());
                let blocks = self.slackness(&dual, &point, &values);
                sections.push(section("Complementary slackness", "Slackness", blocks));
            }
            (Some(DualEnding::Unbounded(point, ray)), _) => {
                sections.push(solved(self.unbounded_dual(&dual, &point, &ray)));
            }
            (Some(DualEnding::Infeasible(direction)), _) => {
                sections.push(solved(self.infeasible_dual(&dual, &direction)));
            }
            _ => {
                let remark = say!(
                    "The method stopped short of its last tableau, so there is nothing to read."
                );
                sections.push(solved(vec![Block::Remark(remark)]));
            }
        }
        sections
    }

    fn reading(
        &self,
        dual: &Model,
        last: &Step,
        values: &[AnyScalar],
        readings: &[Option<Reading>],
    ) -> Vec<Block> {
        let duality = self.analysis.duality();
        let is_reversed = self.shows_costs(last) == duality.primal.maximises;
        let mut rows = Vec::new();
        for (index, reading) in readings.iter().enumerate() {
            let (y, condition) = (
                &duality.dual.variables[index].name,
                &duality.primal.conditions[index],
            );
            let (column, says) = match reading {
                Some(own) => {
                    let price = Term::new(&signed(&own.coefficient, is_reversed), y);
                    let given = Term::constant_with_m(&own.cost.signed(!self.shows_costs(last)));
                    let entry = last.objective_row()[own.column].signed(self.shows_costs(last));
                    (
                        name(last, own.column),
                        equation(sum([price, given]), cost(&entry)),
                    )
                }
                None => (say!("none"), Line::default()),
            };
            let value = equation(Line::variable(y), number(&values[index]));
            rows.push(vec![Line::label(&condition.name), column, says, value]);
        }
        let (price, given) = (
            "the column's coefficients times the dual variables",
            "its cost",
        );
        let (first, second) = if is_reversed {
            (
                "the column's cost",
                "its coefficients times the dual variables",
            )
        } else {
            (price, given)
        };
        let rule = say!(
            "Each {} in the objective row is {}, less {}, as they stand in the problem. A slack \
             costs nothing and stands in one constraint alone, with $1$ in a $<=$ row and $-1$ in \
             a $>=$ row, so it gives that constraint's dual value.",
            self.entry_noun(),
            first,
            second
        );
        let has = |test: &dyn Fn(usize) -> bool, sentence| {
            say!(either((0..readings.len()).any(test), sentence, ""))
        };
        let relation = |index: usize| duality.primal.conditions[index].relation;
        let is_read = |index: usize| readings[index].is_some();
        let is_shifted = |index: usize| {
            let column = readings[index]
                .as_ref()
                .map(|own| last.shown_columns[own.column]);
            matches!(duality.sources[index], Source::Bound(_))
                && column.is_some_and(|own| self.layout().variable(own).is_some())
        };
        let sentences = [
            rule,
            has(
                &|at| relation(at) == Relation::Equal && is_read(at),
                "So does the column that started as an equation's basic variable, once its cost is counted.",
            ),
            has(
                &is_shifted,
                "A variable measured from a bound is that bound's slack.",
            ),
            has(
                &|at| !is_read(at),
                "A fixed variable has no column: its own dual constraint gives what is missing.",
            ),
            has(
                &|_| last.basic.len() < self.layout().units.len(),
                "An equation that was dropped as redundant gets $0$.",
            ),
        ];
        let mut blocks = self.last_tableau(last);
        if !rows.is_empty() {
            let headings = ["constraint", "column", "says", "so"]
                .map(Line::from)
                .into();
            blocks.push(Block::Reason(Line::join(sentences, " ")));
            blocks.push(Block::Working(
                Table::grid(headings, rows, &[1, 2, 3]).with_words_in(3),
            ));
        }
        let best = equation(dual.z(), number(&duality.dual.value(values)));
        let extreme = either(dual.minimises(), "minimum", "maximum");
        blocks.push(Block::Answer(say!(
            "The dual's {} is {}{}.",
            extreme,
            best,
            say!(either(values.is_empty(), "", ", at {}"), dual.point(values))
        )));
        blocks
    }

    fn slackness(&self, dual: &Model, point: &[AnyScalar], values: &[AnyScalar]) -> Vec<Block> {
        let Duality {
            primal,
            dual: other,
            ..
        } = self.analysis.duality();
        let pairs =
            |rows: &Program, at: &[AnyScalar], columns: &Program, of: &[AnyScalar], heading| {
                let pairs = rows.conditions.iter().zip(&columns.variables).zip(of);
                let line = |((row, variable), value): ((&Condition, &Unknown), &AnyScalar)| {
                    let slack = row.slack(at);
                    let paired = equation(Line::variable(&variable.name), number(value));
                    vec![
                        Line::label(&row.name),
                        number(&slack),
                        paired,
                        number(&(slack * value)),
                    ]
                };
                let headings = [heading, "slack", "variable", "product"]
                    .map(Line::from)
                    .into();
                let lines: Vec<_> = pairs.map(line).collect();
                (!lines.is_empty()).then(|| Block::Working(Table::grid(headings, lines, &[1, 3])))
            };
        let mut blocks = vec![Block::Given(say!(
            "Each constraint of one problem is paired with a variable of the other. At an optimum, \
             one of each pair is zero: the constraint's slack, or the variable."
        ))];
        blocks.extend(pairs(primal, point, other, values, "primal"));
        blocks.extend(pairs(other, values, primal, point, "dual"));
        blocks.push(Block::Reason(say!(
            "The products add up to the gap between the two objectives, so these are equal:"
        )));
        blocks.extend(self.equal_objectives(dual, point, values));
        blocks
    }

    pub(super) fn equal_objectives(
        &self,
        dual: &Model,
        point: &[AnyScalar],
        values: &[AnyScalar],
    ) -> [Block; 2] {
        let (duality, z, w) = (self.analysis.duality(), self.model.z(), dual.z());
        let lines = [
            evaluation(z.clone(), &duality.primal, point),
            evaluation(w.clone(), &duality.dual, values),
        ];
        let sentence = "\
            Every feasible point has ${} {} {}$ for every feasible point of the dual, so neither \
            can do better: both are optimal.";
        let relation = Line::math(either(self.model.minimises(), ">=", "<="));
        [
            Block::Working(stack(lines)),
            Block::Reason(say!(sentence, z, relation, w)),
        ]
    }

    fn unbounded_dual(&self, dual: &Model, point: &[AnyScalar], ray: &[AnyScalar]) -> Vec<Block> {
        let t = self.parameter();
        let (lines, objective) = dual.along(point, ray, &t);
        let (t, way) = (
            Line::variable(&t),
            either(dual.minimises(), "small", "large"),
        );
        let why = "\
            The primal is infeasible, so its dual is unbounded or infeasible. This one has a \
            feasible point. The multipliers that showed the primal's contradiction can be added to \
            it any number of times, so for every ${} >= 0$ this point is feasible:";
        vec![
            Block::Reason(say!(why, &t)),
            Block::Working(lines),
            Block::Reason(say!(
                "There {}, which has no limit as {} grows.",
                objective,
                t
            )),
            Block::Negative(say!(
                "The dual is unbounded: {} can be made as {} as you like.",
                dual.z(),
                way
            )),
        ]
    }

    fn infeasible_dual(&self, dual: &Model, direction: &[AnyScalar]) -> Vec<Block> {
        let is_unbounded = self
            .solution()
            .and_then(|own| own.unboundedness())
            .is_some();
        let why = either(
            is_unbounded,
            "A feasible point of the dual would be a bound on {}, and the primal has none. To see \
             it, multiply the dual's constraints by the rates of the unbounded direction, {}, \
             turning each into $<=$, and add them up.",
            "The primal is infeasible, so its dual is unbounded or infeasible. Here a direction \
             improves {} and works against no constraint: {}. Multiply the dual's constraints by \
             these rates, turning each into $<=$, and add them up.",
        );
        let rates = self.primal_model().point(direction);
        let multipliers: Vec<_> = direction
            .iter()
            .map(|rate| signed(rate, self.model.minimises()))
            .collect();
        let mut blocks = vec![Block::Reason(say!(why, self.model.z(), rates))];
        blocks.extend(dual.contradiction(&multipliers, 0.0));
        let also = either(is_unbounded, "", " too");
        blocks.push(Block::Negative(say!("The dual is infeasible{}.", also)));
        blocks
    }
}

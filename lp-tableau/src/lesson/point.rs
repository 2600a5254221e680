//! The lesson on a given point: is it feasible, a vertex, degenerate, optimal?

use lp_model::internal::AnyScalar;
use num_traits::Zero;

use super::Narrator;
use super::dual::evaluation;
use super::dual_setup::sign;
use super::model::Model;
use super::phrases::{System, Term, either, equation, number, plural};
use crate::analysis::{
    Candidates, Condition, Duality, Improvement, PointReport, Program, Standing, Unknown,
};
use crate::render::{Block, Line, Picture, Section, Table, say};

#[cfg(feature = "serde")]
type Point = Vec<AnyScalar>;

/// One of a program's conditions, or after them one of its signs.
fn restriction(program: &Program, index: usize) -> Line {
    match index.checked_sub(program.conditions.len()) {
        None => Line::label(&program.conditions[index].name),
        Some(place) => sign(
            &program.variables[place].name,
            program.variables[place].sign,
        ),
    }
}

fn restrictions(program: &Program, indices: impl IntoIterator<Item = usize>) -> Line {
    Line::list(indices.into_iter().map(|index| restriction(program, index)))
}

/// Each restriction with its two sides at a point, and how it stands.
fn check(program: &Program, values: &[AnyScalar], heading: &str) -> Option<Block> {
    let zero = AnyScalar::zero();
    let rows = program.conditions.iter();
    let rows = rows.map(|own| Some((own.left(values), own.relation, &own.side)));
    let signs = program.variables.iter().zip(values);
    let signs = signs.map(|(own, value)| Some((value.clone(), own.sign?, &zero)));
    let mut lines = Vec::new();
    for (index, sides) in rows.chain(signs).enumerate() {
        let Some((left, relation, right)) = sides else {
            continue;
        };
        let state = match relation.holds(&left, right) {
            false => "broken",
            true => either(left == *right, "tight", "slack"),
        };
        let needed = say!("${} {}$", Line::math(relation.symbol()), number(right));
        lines.push(vec![
            restriction(program, index),
            number(&left),
            needed,
            say!(state),
        ]);
    }
    let headings = [heading, "left side", "must be", ""].map(Line::from).into();
    (!lines.is_empty())
        .then(|| Block::Working(Table::grid(headings, lines, &[1, 3]).with_words_in(3)))
}

impl Narrator<'_> {
    pub(super) fn point_lesson(&self, report: &PointReport) -> Vec<Section> {
        let section =
            |heading, stop, blocks| Section::lesson(heading, stop, Picture::Point, blocks);
        let mut sections = vec![section(
            "Is the point feasible?",
            "Point",
            self.feasibility(report),
        )];
        if report.is_feasible() {
            sections.push(section(
                "Is the point optimal?",
                "Optimality",
                self.optimality(report),
            ));
        }
        sections
    }

    /// For a picture, by column: the point asked about, with the objective there if it is feasible,
    /// and a better point.
    #[cfg(feature = "serde")]
    pub(crate) fn asked_point(&self) -> (Option<(Point, Option<Line>)>, Option<Point>) {
        let Some(report) = self.analysis.point_report() else {
            return (None, None);
        };
        let by_column = |mut values: Point| {
            for (id, value) in self.model.order.iter().zip(values.clone()) {
                values[id.index()] = value;
            }
            values
        };
        let value = self.analysis.duality().primal.value(&report.values);
        let objective = (report.is_feasible()).then(|| equation(self.model.z(), number(&value)));
        let better = match &report.standing {
            Standing::Improvable(better) => Some(by_column(better.end(&report.values))),
            _ => None,
        };
        (Some((by_column(report.values.clone()), objective)), better)
    }

    fn feasibility(&self, report: &PointReport) -> Vec<Block> {
        let (primal, values) = (&self.analysis.duality().primal, &report.values);
        let mut blocks = Vec::new();
        if !self.analysis.requests.dual {
            blocks = self.restatement();
        }
        let point = self.primal_model().point(values);
        blocks.push(Block::Given(say!(
            "Put {} into each constraint and each sign.",
            point
        )));
        blocks.extend(check(primal, values, "constraint"));
        if !report.is_feasible() {
            let sentence =
                "Not feasible: it breaks {}. So it is neither a vertex of the region nor optimal.";
            blocks.push(Block::Negative(say!(
                sentence,
                restrictions(primal, primal.broken(values))
            )));
            return blocks;
        }

        let (needed, count) = (values.len(), report.tight_count());
        let tight = (0..report.is_tight.len()).filter(|&index| report.is_tight[index]);
        let found = match count {
            0 => say!("Here none is tight."),
            _ => say!(
                "Here {} {} tight: {}.",
                count,
                plural(count, "is", "are"),
                restrictions(primal, tight)
            ),
        };
        let dependence = (report.rank < count).then(|| {
            say!(
                "Of these, {} {} independent.",
                report.rank,
                plural(report.rank, "is", "are")
            )
        });
        let rule = say!(
            "Nothing is broken. With {} {}, a vertex has as many independent constraints or signs \
             that are tight, and it is degenerate if more are tight.",
            needed,
            plural(needed, "variable", "variables")
        );
        blocks.push(Block::Reason(Line::join(
            [rule, found].into_iter().chain(dependence),
            " ",
        )));
        blocks.push(Block::Answer(match needed - report.rank {
            0 if report.is_degenerate() => say!("It is feasible, and a degenerate vertex."),
            0 => say!("It is feasible, and a vertex that is not degenerate."),
            _ if count == 0 => say!("It is feasible, but no vertex: it lies inside the region."),
            1 => say!("It is feasible, but no vertex: it lies inside an edge."),
            free => say!(
                "It is feasible, but no vertex: it lies inside a face of {} dimensions.",
                free
            ),
        }));
        blocks
    }

    fn optimality(&self, report: &PointReport) -> Vec<Block> {
        let (duality, dual) = (self.analysis.duality(), self.dual_model());
        let pairs = duality
            .dual
            .variables
            .iter()
            .zip(&duality.primal.conditions);
        let pair = |(own, row): (&Unknown, &Condition)| {
            say!(
                "{} for {}",
                Line::variable(&own.name),
                Line::label(&row.name)
            )
        };
        let mut blocks = vec![Block::Given(say!(
            "It is optimal just when the dual has a feasible point in complementary slackness with \
             it. The dual{} is:",
            Line::list(pairs.map(pair)).within(", with {},")
        ))];
        blocks.extend(dual.statement());
        blocks.extend(demands(duality, report));
        let (point, z) = (&report.values, self.model.z());
        let value = equation(z.clone(), number(&duality.primal.value(point)));
        let tried = match (&report.candidates, &report.standing) {
            (Candidates::None, _) => (say!("No values satisfy all of this."), None),
            (Candidates::One(only), _) if only.is_empty() => {
                (say!("Check the dual's constraints:"), Some(only))
            }
            (Candidates::One(only), _) => (
                say!(
                    "The only solution is {}. Check it in the dual:",
                    dual.point(only)
                ),
                Some(only),
            ),
            (Candidates::Many, Standing::Optimal(duals)) => {
                let sentence = "\
                    This has many solutions, and it is enough that one of them is feasible in the \
                    dual. Take {}, and check it:";
                (say!(sentence, dual.point(duals)), Some(duals))
            }
            (Candidates::Many, _) => (
                say!(
                    "This has many solutions, but none is feasible in the dual, as a better point will show."
                ),
                None,
            ),
        };
        blocks.push(Block::Reason(tried.0));
        blocks.extend(
            tried
                .1
                .and_then(|values| check(&duality.dual, values, "dual")),
        );
        match &report.standing {
            Standing::Optimal(duals) => {
                blocks.push(Block::Reason(say!(
                    "Nothing is broken, and the objectives are equal:"
                )));
                blocks.extend(self.equal_objectives(&dual, point, duals));
                let proves = plural(
                    duals.len(),
                    " The dual {} proves it.",
                    " The duals {} prove it.",
                );
                let proof = say!(either(duals.is_empty(), "", proves), dual.point(duals));
                blocks.push(Block::Answer(say!("Optimal, with {}.{}", value, proof)));
            }
            Standing::Improvable(better) => {
                let broken = tried.1.map(|values| duality.dual.broken(values));
                let broken = restrictions(&duality.dual, broken.unwrap_or_default());
                blocks.extend(self.improvement(&self.primal_model(), point, better, broken));
            }
            Standing::Infeasible | Standing::Unknown => {
                blocks.push(Block::Remark(say!("The question could not be settled.")));
            }
        }
        blocks
    }

    fn improvement(
        &self,
        model: &Model,
        point: &[AnyScalar],
        better: &Improvement,
        broken: Line,
    ) -> Vec<Block> {
        let (primal, t) = (&self.analysis.duality().primal, self.parameter());
        let (lines, objective) = model.along(point, &better.direction, &t);
        let lead = say!(
            "{}So no dual point proves our point optimal, and some direction improves it. This one breaks \
             nothing that is tight:",
            broken.within("These values break {} in the dual. ")
        );
        let (t, end) = (Line::variable(&t), better.end(point));
        let onward = match &better.limit {
            Some((length, index)) => say!(
                "There {}. The point stays feasible up to {}, where {} becomes tight.",
                objective,
                equation(t, number(length)),
                restriction(primal, *index)
            ),
            None => say!(
                "There {}. The point stays feasible for every ${} >= 0$, so the problem is unbounded.",
                objective,
                t
            ),
        };
        let verdict = say!(
            "Not optimal: it has {}, and {} is feasible with {}.",
            evaluation(model.z(), primal, point),
            model.point(&end),
            equation(model.z(), number(&primal.value(&end)))
        );
        vec![
            Block::Reason(lead),
            Block::Working(lines),
            Block::Reason(onward),
            Block::Negative(verdict),
        ]
    }
}

/// What complementary slackness asks of the dual's variables.
fn demands(Duality { primal, dual, .. }: &Duality, report: &PointReport) -> Vec<Block> {
    let (tight_rows, at_zero) = report.is_tight.split_at(primal.conditions.len());
    let mut system = System::default();
    let terms = |coefficient: &dyn Fn(usize) -> AnyScalar| {
        let each = |index: usize| Term::new(&coefficient(index), &dual.variables[index].name);
        (0..tight_rows.len()).map(each).collect()
    };
    let or_zero = |value: AnyScalar, counts| if counts { value } else { AnyScalar::zero() };
    for (slack, row) in primal
        .conditions
        .iter()
        .enumerate()
        .filter(|own| !tight_rows[own.0])
    {
        let terms = terms(&|index| or_zero(num_traits::one(), index == slack));
        system.push(
            say!("{} is slack:", Line::label(&row.name)),
            terms,
            "=",
            &AnyScalar::zero(),
        );
    }
    for (place, row) in dual
        .conditions
        .iter()
        .enumerate()
        .filter(|own| !at_zero[own.0])
    {
        let why = either(
            primal.variables[place].sign.is_some(),
            "{} is not 0:",
            "{} is free:",
        );
        let terms = terms(&|index| row.coefficients[index].clone());
        system.push(say!(why, Line::variable(&row.name)), terms, "=", &row.side);
    }
    let rule = "\
        A constraint with slack must have a dual variable of zero, and a variable that is not zero \
        must have a tight dual constraint.{}";
    let table = system.table();
    let mut blocks = vec![Block::Reason(say!(
        rule,
        either(table.is_some(), "", " Here that asks for nothing.")
    ))];
    blocks.extend(table.map(Block::Working));
    blocks
}

//! The lesson on sensitivity: shadow prices and ranges, from the inequalities of the last tableau.

use lp_model::Bounds;
use lp_model::internal::AnyScalar;
use num_traits::{Signed, Zero};

use super::model::within;
use super::phrases::{System, Term, either, equation, linear, number};
use super::{Narrator, Step, name};
use crate::analysis::{Range, Ranging, Relation};
use crate::engine::signed;
use crate::render::{Block, Line, Picture, Section, Table, say};

/// The inequalities of a range, each solved for the change. They read `<= 0` if `is_negated`.
fn inequalities(step: &Step, range: &Range, delta: &str, is_negated: bool) -> Option<Block> {
    let mut system = System::default();
    for limit in &range.limits {
        let [value, rate] = [&limit.value, &limit.rate].map(|own| signed(own, is_negated));
        let terms = vec![Term::constant(&value), Term::new(&rate, delta)];
        let relation = Relation::AtLeast.reversed_if(is_negated).symbol();
        system.push(
            say!("{}:", name(step, limit.column)),
            terms,
            relation,
            &AnyScalar::zero(),
        );
        if limit.value.is_zero() && rate == num_traits::one() {
            continue;
        }
        let (relation, end) = limit.solved();
        let relation = Line::math(relation.symbol());
        system.note(say!(
            "   so ${} {} {}$",
            Line::variable(delta),
            relation,
            number(&end)
        ));
    }
    system.table().map(Block::Working)
}

/// What the inequalities come to, for the change and for the number itself.
fn conclusion(range: &Range, delta: &str, subject: &str) -> Line {
    let [least, most] = range.changes();
    let changes = within(Line::variable(delta), &Bounds::new(least, most));
    match range.ends().map(|end| end.as_ref().map(number)) {
        [None, None] => say!(
            "Nothing limits {}, so {} can have any value.",
            Line::variable(delta),
            subject
        ),
        [Some(low), Some(high)] if low == high => say!(
            "So {}: {} cannot move without a change of basis.",
            changes,
            subject
        ),
        [Some(low), Some(high)] => say!(
            "So {}: {} can be from {} to {}.",
            changes,
            subject,
            low,
            high
        ),
        [Some(low), None] => say!("So {}: {} can be {} or more.", changes, subject, low),
        [None, Some(high)] => say!("So {}: {} can be {} or less.", changes, subject, high),
    }
}

fn summary<'a>(headings: [&str; 3], lines: impl Iterator<Item = (Line, &'a Range)>) -> Block {
    let line = |(label, range): (Line, &Range)| {
        let ends = range
            .ends()
            .map(|end| end.as_ref().map_or(say!("no limit"), number));
        [label, number(&range.slope), number(&range.present)]
            .into_iter()
            .chain(ends)
            .collect()
    };
    let headings = headings
        .into_iter()
        .chain(["lowest", "highest"])
        .map(Line::from);
    Block::Working(Table::grid(
        headings.collect(),
        lines.map(line).collect(),
        &[1, 3],
    ))
}

impl Narrator<'_> {
    pub(super) fn ranging_lesson(&self) -> Vec<Section> {
        let section = |heading, stop, blocks| Section::lesson(heading, stop, Picture::None, blocks);
        let (Some(ranging), Some(last)) = (self.analysis.ranging(), self.analysis.last()) else {
            let remark =
                say!("Ranges say how long an optimal basis stays optimal, and there is none here.");
            return vec![section("Ranges", "Ranges", vec![Block::Remark(remark)])];
        };
        let delta = self.names.spare(&["Δ", "δ"]);
        let mut sections = Vec::new();
        if !ranging.sides.is_empty() {
            let blocks = self.side_ranges(&ranging, &last.step, &delta);
            sections.push(section("Changing a right side", "Right sides", blocks));
        }
        if !ranging.costs.is_empty() {
            let blocks = self.cost_ranges(&ranging, &last.step, &delta);
            sections.push(section("Changing a cost", "Costs", blocks));
        }
        sections
    }

    /// The objective within a range: `z = 140 + 1/2 Δ`.
    fn moved_objective(&self, last: &Step, range: &Range, delta: &str) -> Line {
        let best = signed(last.objective_value().constant(), self.model.minimises());
        equation(self.model.z(), linear(&best, &range.slope, delta))
    }

    fn side_ranges(&self, ranging: &Ranging, last: &Step, delta: &str) -> Vec<Block> {
        let change = Line::variable(delta);
        let is_free = |&column: &usize| self.is_free(last, column);
        let mut blocks = self.last_tableau(last);
        blocks.push(Block::Reason(say!(
            "Add {} to one right side. The pivots treat it as they treated a column that stands in \
             that constraint alone, so that column gives the change in each basic variable, and in \
             {}. The basis stays optimal while no basic variable is negative.{}",
            &change,
            self.model.z(),
            either(
                last.basic.iter().any(is_free),
                " A part of a free variable sets no limit, since the other part can take over.",
                ""
            )
        )));
        for (row, relation, reading, range) in &ranging.sides {
            let bounds = &self.model.problem.row_bounds()[row.index()];
            let which = match relation {
                Relation::AtMost if bounds.lower().is_some() => "upper",
                Relation::AtLeast if bounds.upper().is_some() => "lower",
                _ => "right",
            };
            let side = linear(&range.present, &num_traits::one(), delta);
            let start = say!(
                "Let the {} side of {} be {}.",
                which,
                self.model.constraint(*row),
                side
            );
            if range.is_dependent {
                let sentence = "\
                    {} The other equations already fix this sum, so any change alone leaves no \
                    feasible point.";
                blocks.push(Block::Reason(say!(sentence, start)));
                continue;
            }
            let is_reversed = reading.coefficient.is_negative() != self.is_dictionary();
            let signs = either(is_reversed, ", with its signs reversed", "");
            let sentence = match range.limits.is_empty() {
                true => "{} Only free variables change with it.",
                false if last.basic.contains(&reading.column) => {
                    "{} The basic variable {} stands there alone, and takes up all the change:"
                }
                false => "{} From the column of {}{}:",
            };
            blocks.push(Block::Reason(say!(
                sentence,
                start,
                name(last, reading.column),
                signs
            )));
            blocks.extend(inequalities(last, range, delta, false));
            blocks.push(Block::Reason(say!(
                "{} There {}, so the shadow price is {}.",
                conclusion(range, delta, "the side"),
                self.moved_objective(last, range, delta),
                number(&range.slope)
            )));
        }
        blocks.push(Block::Answer(say!(
            "Each shadow price holds while its right side alone moves within its range:"
        )));
        let lines = ranging
            .sides
            .iter()
            .map(|(row, .., range)| (self.model.constraint(*row), range));
        blocks.push(summary(["constraint", "price", "side"], lines));
        blocks.extend(self.is_degenerate(last).then(|| {
            Block::Remark(say!(
                "This basis is degenerate. Another basis of the same point may have other prices \
                 and ranges, and where a range ends at the present side, its price need not hold \
                 in that direction."
            ))
        }));
        blocks
    }

    fn is_free(&self, last: &Step, column: usize) -> bool {
        self.layout().twin(last.shown_columns[column]).is_some()
    }

    fn is_degenerate(&self, last: &Step) -> bool {
        let mut basics = last.basic.iter().zip(last.rhs());
        basics.any(|(&column, value)| value.is_zero() && !self.is_free(last, column))
    }

    fn cost_ranges(&self, ranging: &Ranging, last: &Step, delta: &str) -> Vec<Block> {
        let is_negated = self.shows_costs(last);
        let has_artificials = last.nonbasic().any(|id| self.is_artificial(last, id));
        let mut blocks = self.last_tableau(last);
        blocks.push(Block::Reason(say!(
            "Add {} to one cost. Only the objective row changes, so the basis stays optimal while \
             no {} there is {}.{}",
            Line::variable(delta),
            self.entry_noun(),
            self.improving(last),
            either(
                has_artificials,
                " An artificial variable cannot enter, and does not count.",
                ""
            )
        )));
        for (variable, range) in &ranging.costs {
            let is_part = |&column: &usize| {
                let own = self.layout().variable(last.shown_columns[column]);
                own.is_some_and(|own| own.0 == *variable)
            };
            let how = match (
                last.basic.iter().find(|id| is_part(id)),
                last.nonbasic().any(|id| is_part(&id)),
            ) {
                (Some(&basic), _) => say!(
                    "Since {} is basic, its row must clear {} from the objective row again",
                    name(last, basic),
                    Line::variable(delta)
                ),
                (None, true) => say!(
                    "It is nonbasic, so only its own {} changes",
                    self.entry_noun()
                ),
                (None, false) => say!("It is fixed, and has no column"),
            };
            let own = linear(&range.present, &num_traits::one(), delta);
            let sentence = "Let the cost of {} be {}. {}{}";
            let end = either(range.limits.is_empty(), ".", ":");
            blocks.push(Block::Reason(say!(
                sentence,
                self.model.variable(*variable),
                own,
                how,
                end
            )));
            blocks.extend(inequalities(last, range, delta, is_negated));
            let [least, most] = range.changes();
            let sentence = either(least.is_some() && least == most, "{}", "{} There {}.");
            let objective = self.moved_objective(last, range, delta);
            blocks.push(Block::Reason(say!(
                sentence,
                conclusion(range, delta, "the cost"),
                objective
            )));
        }
        blocks.push(Block::Answer(say!(
            "The point stays optimal while any one cost alone moves within its range:"
        )));
        let lines = ranging
            .costs
            .iter()
            .map(|(id, range)| (self.model.variable(*id), range));
        blocks.push(summary(["variable", "value", "cost"], lines));
        blocks.extend(self.is_degenerate(last).then(|| {
            Block::Remark(say!(
                "This basis is degenerate, so past the end of a range another basis may take over \
                 while the point stays optimal."
            ))
        }));
        blocks
    }
}

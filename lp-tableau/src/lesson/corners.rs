//! The lesson on corners: every basic solution, feasible or not.

use lp_model::internal::AnyScalar;
use lp_model::{Bounds, Column, ColumnOrigin};

use super::Narrator;
use super::phrases::{either, equation, number, plural};
use crate::analysis::{Choice, Corner, Corners};
use crate::render::{Block, Line, Picture, Section, Table, say};

/// A longer list of the variables at zero gives way to that of the basic ones, if that is shorter.
const MOST_ZEROS: usize = 3;

fn labels(corners: &[&Corner], between: &str) -> Line {
    Line::join(corners.iter().map(|own| Line::label(&own.label)), between)
}

impl Narrator<'_> {
    pub(super) fn corners_lesson(&self, corners: &Corners) -> Section {
        let blocks = match corners.rank {
            None => vec![Block::Negative(say!(
                "The equations of the standard form contradict each other, so there is no basic \
                 solution, feasible or not."
            ))],
            Some(_) if corners.has_line => vec![Block::Negative(say!(
                "There are no corners. The free variables can move along a whole line without \
                 changing any constraint, so no choice of tight constraints fixes a point."
            ))],
            Some(rank) => {
                let table = Block::Display(self.corner_table(corners, rank));
                let mut blocks = vec![Block::Given(self.count(corners, rank)), table];
                blocks.extend(self.remarks(corners));
                blocks.push(self.best_corner(corners));
                blocks
            }
        };
        Section::lesson("The basic solutions", "Corners", Picture::Corners, blocks)
    }

    fn count(&self, corners: &Corners, rank: usize) -> Line {
        let (variables, listed) = (corners.columns.len(), corners.choices.len());
        let is_redundant = rank < self.layout().units.len();
        let has_artificials = self.layout().standard().column_count() < self.layout().columns.len();
        let has_fixed = self
            .model
            .problem
            .column_bounds()
            .iter()
            .any(Bounds::is_fixed);
        let sentences = [
            say!(
                "The standard form has {} {} and {}{} {}{}. A basic solution sets {} of the variables \
                 to zero, and solves the equations for the rest.",
                variables,
                plural(variables, "variable", "variables"),
                rank,
                either(is_redundant, " independent", ""),
                plural(rank, "equation", "equations"),
                either(has_artificials, ", artificial variables aside", ""),
                match variables - rank {
                    0 => say!("none"),
                    zeros => zeros.into(),
                }
            ),
            say!(either(
                corners.free > 0,
                "A free variable is kept whole, and is never set to zero.",
                ""
            )),
            say!(either(
                has_fixed,
                "A fixed variable is shown, but is not counted.",
                ""
            )),
            match corners.total == num_traits::one() {
                true => say!("There is one way to choose."),
                false => say!("There are {} ways to choose.", number(&corners.total)),
            },
            say!(
                either(corners.is_complete, "", "The table has the first {}."),
                listed
            ),
        ];
        Line::join(sentences, " ")
    }

    /// A column's name, or its variable's if that is free.
    fn whole_name(&self, column: Column) -> Line {
        match self.layout().origin(column) {
            Some(ColumnOrigin::PositivePart(own)) => self.model.variable(own),
            _ => Line::variable(self.names.of(column)),
        }
    }

    fn corner_table(&self, corners: &Corners, rank: usize) -> Table {
        let is_added = |&&id: &&Column| {
            let own = self
                .layout()
                .variable(id)
                .map(|own| self.model.variable(own.0));
            own != Some(self.whole_name(id))
        };
        let added: Vec<_> = corners.columns.iter().filter(is_added).copied().collect();
        let lists_zeros = corners.columns.len() - rank <= rank.max(MOST_ZEROS);
        let names = |all: Vec<&Column>| match all.is_empty() {
            true => say!("none"),
            false => Line::join(all.into_iter().map(|&id| self.whole_name(id)), "$, $"),
        };
        let mut headings = vec![
            Line::default(),
            say!(either(lists_zeros, "at zero", "basic")),
        ];
        headings.extend(self.model.order.iter().map(|&id| self.model.variable(id)));
        headings.extend(added.iter().map(|&id| self.whole_name(id)));
        headings.extend([self.model.z(), say!("feasible")]);
        let width = headings.len();
        let line = |Choice { nonbasic, corner }: &Choice| {
            let is_listed = |id: &&Column| nonbasic.binary_search(id).is_ok() == lists_zeros;
            let mut cells = vec![
                Line::default(),
                names(corners.columns.iter().filter(is_listed).collect()),
            ];
            if let Some(own) = corner {
                cells[0] = Line::label(&own.label);
                cells.extend(
                    self.model
                        .order
                        .iter()
                        .map(|id| number(&own.point[id.index()])),
                );
                cells.extend(added.iter().map(|id| number(&own.values[id.index()])));
                cells.push(number(&own.objective));
            }
            cells.resize(width - 1, Line::default());
            cells.push(say!(corner.as_ref().map_or("no point", |own| either(
                own.is_feasible,
                "yes",
                "no"
            ))));
            cells
        };
        let rows = corners.choices.iter().map(line).collect();
        let table = Table::grid(headings, rows, &[2, width - 2]);
        table.with_words_in(1).with_words_in(width - 1)
    }

    fn remarks(&self, corners: &Corners) -> Vec<Block> {
        let distinct = corners.distinct();
        let is_repeated = |own: &&&Corner| {
            corners
                .all()
                .filter(|other| other.label == own.label)
                .count()
                > 1
        };
        let repeated: Vec<_> = distinct
            .iter()
            .filter(is_repeated)
            .map(|own| Line::label(&own.label))
            .collect();
        let at = |point: &[AnyScalar]| distinct.iter().copied().find(|own| own.point == point);
        let path: Option<Vec<_>> = self.steps().map(|step| at(step.point())).collect();
        let mut path = path.unwrap_or_default();
        path.dedup_by_key(|own| &own.label);
        let has_singular = corners.all().count() < corners.choices.len();
        let sentences = [
            say!(
                "A basic solution is feasible if it breaks no bound and no slack is negative. It is then a corner of the region."
            ),
            say!(either(
                has_singular,
                "A choice gives no point when its equations do not have exactly one solution.",
                ""
            )),
            Line::list(repeated)
                .within("Several choices give the same point, which is degenerate, at {}."),
            say!(
                either(path.len() > 1, "The method went from {}.", ""),
                labels(&path, " to ")
            ),
        ];
        vec![Block::Reason(Line::join(sentences, " "))]
    }

    fn best_corner(&self, corners: &Corners) -> Block {
        let mut best = corners.distinct();
        best.retain(|own| own.is_feasible);
        let is_better = |a: &AnyScalar, b: &AnyScalar| (a < b) == self.model.minimises();
        let values = best.iter().map(|own| &own.objective);
        let Some(value) = values.reduce(|a, b| if is_better(b, a) { b } else { a }) else {
            return Block::Negative(say!(either(
                corners.is_complete,
                "None is feasible, so the region is empty.",
                "None of these is feasible."
            )));
        };
        best.retain(|own| own.objective == *value);
        let claim = say!(
            "The best {}{} {} {}, with {}.",
            plural(best.len(), "corner", "corners"),
            either(corners.is_complete, "", " of these"),
            plural(best.len(), "is", "are"),
            Line::list(best.iter().map(|own| Line::label(&own.label))),
            equation(self.model.z(), number(value))
        );
        match self
            .solution()
            .map(|own| (own.optimum(), own.unboundedness()))
        {
            Some((Some(optimum), _)) if optimum.objective() == value => {
                Block::Answer(say!("{} That is the optimum.", claim))
            }
            Some((Some(_), _)) => Block::Remark(say!(
                "{} The optimum is at a corner further down the list.",
                claim
            )),
            Some((_, Some(_))) => Block::Negative(say!(
                "{} But the problem is unbounded, which no table of corners can show: there is no optimum.",
                claim
            )),
            _ => Block::Remark(say!(
                "{} It is optimal only if the problem has an optimum and no other corner is better.",
                claim
            )),
        }
    }
}

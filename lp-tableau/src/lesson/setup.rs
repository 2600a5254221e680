//! The problem as it was given, and its way to the standard form.

use lp_model::internal::AnyScalar;
use lp_model::{Column, ColumnOrigin, Row, RowOrigin};
use num_traits::{One, Signed, Zero};

use super::Narrator;
use super::model::{program, within};
use super::phrases::{System, Term, equation, plural, sum};
use crate::engine::{Stage, signed};
use crate::render::{Block, Line, Section, say};
use crate::{Cost, Style};

impl Narrator<'_> {
    pub(super) fn statement(&self) -> Section {
        Section {
            stop: "Problem".to_owned(),
            ..Section::new("The problem", None, self.model.statement())
        }
    }

    /// Whether the style states the standard form as a minimum.
    fn wants_minimum(&self) -> bool {
        self.style == Style::TopRow || (self.is_revised() && self.model.minimises())
    }

    pub(super) fn standard_form(&self) -> Section {
        let changes = [
            self.change_of_sense(),
            self.changes_of_variables(),
            self.changes_of_rows(),
            self.first_basis(),
        ];
        let changes = changes.into_iter().filter(|line| !line.is_empty());
        let mut blocks: Vec<_> = changes.map(Block::Given).collect();

        let (layout, wants_minimum) = (self.layout(), self.wants_minimum());
        let is_penalised = self.first_stage() == Stage::BigM;
        let cost = |column: Column| {
            let cost = Cost::in_layout(layout, column, is_penalised);
            Term::with_m(&cost.signed(wants_minimum), self.names.of(column))
        };
        let constant = layout.costs.last();
        let constant = constant.and_then(|value| Term::constant(&signed(value, !wants_minimum)));
        let columns = (0..layout.columns.len()).map(Column::new);
        let objective = sum(columns.clone().map(cost).chain([constant]));

        let mut rows = vec![vec![None; layout.columns.len()]; layout.units.len()];
        for (column, entries) in columns.zip(&layout.columns) {
            for (row, entry) in entries {
                rows[row.index()][column.index()] = Term::new(entry, self.names.of(column));
            }
        }
        let mut system = System::default();
        for ((row, terms), side) in layout.standard().rows().zip(rows).zip(&layout.right_sides) {
            system.push(say!("{}:", self.row_label(row)), terms, "=", side);
        }
        let z = self.maximised(Stage::Primal, wants_minimum);
        blocks.extend(program(wants_minimum, z, objective, system));
        blocks.push(Block::Given(say!("with every variable $>= 0$.")));
        Section::new("Standard form", None, blocks)
    }

    pub(super) fn row_label(&self, row: Row) -> Line {
        Line::label(self.layout().standard().row_name(row))
    }

    fn change_of_sense(&self) -> Line {
        let sentence = match (self.model.minimises(), self.wants_minimum()) {
            (false, true) => "To maximize {} is to minimize $-{}$.",
            (true, false) => "To minimize {} is to maximize $-{}$.",
            _ => "",
        };
        say!(sentence, self.model.z(), self.model.z())
    }

    fn changes_of_variables(&self) -> Line {
        let (problem, names) = (&self.model.problem, &self.names);
        let bounds = |column: Column| &problem.column_bounds()[column.index()];
        let mut sentences = Vec::new();
        for new in self.layout().standard().columns() {
            let shift = |template, old, bound: Option<&AnyScalar>, sign: AnyScalar| {
                let terms = [
                    bound.and_then(Term::constant),
                    Term::new(&sign, names.of(new)),
                ];
                let old = self.model.variable(old);
                say!(template, &old, equation(old.clone(), sum(terms)))
            };
            sentences.push(match self.layout().origin(new) {
                Some(ColumnOrigin::AboveLower(old))
                    if bounds(old).lower().is_some_and(|lower| !lower.is_zero()) =>
                {
                    let sentence = "Measure {} from its lower bound: {}.";
                    shift(sentence, old, bounds(old).lower(), AnyScalar::one())
                }
                Some(ColumnOrigin::BelowUpper(old)) => {
                    let sentence = "Measure {} down from its upper bound: {}.";
                    shift(sentence, old, bounds(old).upper(), -AnyScalar::one())
                }
                Some(ColumnOrigin::PositivePart(old)) => {
                    let plus = Line::variable(names.of(new));
                    let minus = Line::variable(names.of(Column::new(new.index() + 1)));
                    let sentence = "Since {} may have either sign, write it as ${} - {}$.";
                    say!(sentence, self.model.variable(old), plus, minus)
                }
                _ => continue,
            });
        }
        for column in problem.columns().filter(|&old| bounds(old).is_fixed()) {
            let value = within(self.model.variable(column), bounds(column));
            sentences.push(say!("Substitute the fixed value {}.", value));
        }
        Line::join(sentences, " ")
    }

    fn changes_of_rows(&self) -> Line {
        let (layout, problem) = (self.layout(), &self.model.problem);
        let (mut slacks, mut surpluses, mut sentences) = (Vec::new(), Vec::new(), Vec::new());
        for (row, origin) in layout.standard().rows().zip(layout.form.row_origins()) {
            match *origin {
                RowOrigin::UpperBound(column) => {
                    let sentence = "The upper bound on {} becomes the row {}.";
                    sentences.push(say!(
                        sentence,
                        self.model.variable(column),
                        self.row_label(row)
                    ));
                }
                RowOrigin::AtLeast(own) if problem.row_bounds()[own.index()].upper().is_some() => {
                    let sentence = "The two sides of {} become two rows.";
                    sentences.push(say!(sentence, self.model.constraint(own)));
                }
                _ => {}
            }
        }
        let is_negated = |row: &Row| layout.is_negated(*row);
        let negated = layout.standard().rows().filter(is_negated);
        let negated = Line::list(negated.map(|row| self.row_label(row)));
        if !negated.is_empty() {
            let is_for_sign =
                |row: Row| !is_negated(&row) || layout.right_sides[row.index()] > AnyScalar::zero();
            let is_negative = |side: &AnyScalar| *side < AnyScalar::zero();
            let aim = if layout.right_sides.iter().any(is_negative) {
                "every inequality can take a slack"
            } else if layout.standard().rows().all(is_for_sign) {
                "no right side is negative"
            } else {
                "no right side is negative, and an inequality with zero on the right can take a \
                 slack"
            };
            sentences.push(say!("Multiply {} by $-1$, so that {}.", negated, aim));
        }
        for (column, entries) in layout.standard().columns().zip(&layout.columns) {
            if let (Some(ColumnOrigin::Slack(_)), [(_, entry)]) =
                (layout.origin(column), &entries[..])
            {
                let name = Line::variable(self.names.of(column));
                if entry.is_positive() {
                    slacks.push(name);
                } else {
                    surpluses.push(name);
                }
            }
        }
        let adding = "Make each $<=$ row an equation by adding what is left over: the slack {} {}.";
        let subtracting =
            "Make each $>=$ row an equation by subtracting its excess: the surplus {} {}.";
        for (sentence, names) in [(adding, slacks), (subtracting, surpluses)] {
            if !names.is_empty() {
                let noun = plural(names.len(), "variable", "variables");
                sentences.push(say!(sentence, noun, Line::list(names)));
            }
        }
        Line::join(sentences, " ")
    }

    fn first_basis(&self) -> Line {
        let layout = self.layout();
        let (mut sentences, mut rows, mut artificials) = (Vec::new(), Vec::new(), Vec::new());
        for (row, &unit) in layout.standard().rows().zip(&layout.units) {
            let name = Line::variable(self.names.of(unit));
            match layout.origin(unit) {
                Some(ColumnOrigin::Slack(_)) => {}
                Some(_) => sentences.push(say!(
                    "Only {} holds {}, and with coefficient $1$, so it can start as that \
                     row's basic variable.",
                    self.row_label(row),
                    name
                )),
                None => {
                    rows.push(self.row_label(row));
                    artificials.push(name);
                }
            }
        }
        if !rows.is_empty() {
            let noun = plural(rows.len(), "variable", "variables");
            let sentence = "\
                The first basis needs, for each row, a variable that stands in that row alone and \
                with coefficient $1$. There is none in {}, so add the artificial {} {}, which must \
                end at zero.";
            let (rows, artificials) = (Line::list(rows), Line::list(artificials));
            sentences.push(say!(sentence, rows, noun, artificials));
        }
        if self.first_stage() == Stage::BigM {
            sentences.push(say!(
                "Each unit of an artificial variable costs $M$, a symbol that stands \
                 above every number."
            ));
        }
        Line::join(sentences, " ")
    }
}

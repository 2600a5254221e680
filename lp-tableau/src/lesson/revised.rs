//! A step as the revised method sees it: `B`, `B⁻¹`, the multipliers and the pricing, and then only
//! the row or the column that the pivot needs.
//!
//! Costs, multipliers and reduced costs are shown in the sense of the stage's own objective.

use lp_model::Row;
use lp_model::internal::AnyScalar;
use num_traits::Zero;

use super::phrases::{Term, cost, equation, number, plural, sum};
use super::tables::Marks;
use super::{Narrator, Step, basic_name, name};
use crate::Cost;
use crate::engine::Action;
use crate::render::{Block, Cell, Line, Mark, Table, say};
use crate::stepping::Inverse;

/// With more rows than this, a product is given without its terms.
const MOST_TERMS: usize = 4;

/// A letter with a mark after it, as in `c_B`.
fn symbol(letter: &str, mark: &str) -> Line {
    say!("{}{}", Line::variable(letter), Line::math(mark))
}

fn inverse_symbol() -> Line {
    symbol("B", "⁻¹")
}

fn line_of(first: Line, middle: impl Iterator<Item = Line>, last: Vec<Line>) -> Vec<Line> {
    [first].into_iter().chain(middle).chain(last).collect()
}

impl Narrator<'_> {
    fn multiplier_symbol(&self) -> Line {
        Line::variable(
            &self
                .names
                .spare(&[&self.names.dual_letter.to_string(), "π", "u"]),
        )
    }

    fn column_symbol(&self) -> Line {
        Line::variable(&self.names.spare(&["d", "u", "v"]))
    }

    /// A cost or a multiplier of the maximum, in the stage's own sense.
    fn own_cost(&self, step: &Step, value: &Cost<AnyScalar>) -> Cost<AnyScalar> {
        value.signed(self.objective(step.stage).1)
    }

    /// An entry of the standard form.
    fn given_entry(&self, step: &Step, row: Row, column: usize) -> AnyScalar {
        let entries = &self.layout().columns[step.shown_columns[column].index()];
        let entry = entries.iter().find(|entry| entry.0 == row);
        entry.map_or_else(AnyScalar::zero, |entry| entry.1.clone())
    }

    /// What is known of a basis before its pivot is chosen.
    pub(super) fn revised(
        &self,
        step: &Step,
        inverse: &Inverse<AnyScalar>,
        reveal: bool,
    ) -> Vec<Block> {
        // Once rows are being dropped, no cost decides anything until the next phase.
        let has_dropped = step.basic.len() < self.layout().units.len();
        let is_priced = match step.action {
            Action::DriveOut(..) | Action::Drop(_) => false,
            Action::Begin(_) => !has_dropped,
            _ => true,
        };
        let mut blocks = Vec::new();
        if !step.basic.is_empty() {
            let basics = Line::list((0..step.basic.len()).map(|row| basic_name(step, row)));
            let (b, y) = (Line::variable("B"), self.multiplier_symbol());
            let values = say!(
                "${} = {} {}$",
                symbol("x", "_B"),
                inverse_symbol(),
                Line::variable("b")
            );
            let multipliers = say!("${} = {} {}$", y, symbol("c", "_B"), inverse_symbol());
            let sentence = "Its inverse gives the basic values {} and the multipliers {}:";
            blocks.extend([
                Block::Given(say!(
                    "The basis matrix {} has the {} of {}:",
                    b,
                    plural(step.basic.len(), "column", "columns"),
                    basics
                )),
                Block::Display(self.basis_matrix(step, inverse)),
                Block::Given(say!(sentence, values, multipliers)),
                Block::Display(self.inverse_matrix(step, inverse)),
            ]);
        }
        blocks.push(Block::Given(self.position(step)));
        if is_priced && step.nonbasic().next().is_some() {
            let sentence = "Price each nonbasic column {}. Its reduced cost is ${} - {} {}$:";
            let (column, own) = (symbol("A", "_j"), symbol("c", "_j"));
            blocks.push(Block::Given(say!(
                sentence,
                &column,
                own,
                self.multiplier_symbol(),
                &column
            )));
            blocks.push(Block::Display(self.pricing(step, inverse, reveal)));
            if !reveal && !step.basic.is_empty() {
                let sentence = "For the ratio test, each column's ${} {}$ is:";
                blocks.push(Block::Given(say!(sentence, inverse_symbol(), column)));
                blocks.push(Block::Display(self.updated_columns(step)));
            }
        }
        blocks
    }

    fn basis_matrix(&self, step: &Step, inverse: &Inverse<AnyScalar>) -> Table {
        let names = step.basic.iter().map(|&column| name(step, column));
        let line = |&row: &Row| {
            let entries = (step.basic.iter()).map(|&id| number(&self.given_entry(step, row, id)));
            let side = number(&self.layout().right_sides[row.index()]);
            line_of(self.row_label(row), entries, vec![side])
        };
        let headings = line_of(Line::variable("B"), names, vec![Line::variable("b")]);
        let rows = inverse.constraints.iter().map(line).collect();
        Table::grid(headings, rows, &[1, step.basic.len() + 1])
    }

    fn inverse_matrix(&self, step: &Step, inverse: &Inverse<AnyScalar>) -> Table {
        let own = |value: &Cost<AnyScalar>| cost(&self.own_cost(step, value));
        let line = |(row, entries): (usize, &Vec<AnyScalar>)| {
            let given = &inverse.costs[step.shown_columns[step.basic[row]].index()];
            let last = vec![basic_name(step, row), number(&step.rhs()[row]), own(given)];
            let label = Line::variable(&self.row_number(step, Some(row)));
            line_of(label, entries.iter().map(number), last)
        };
        let mut rows: Vec<_> = inverse.rows.iter().enumerate().map(line).collect();
        let multipliers = inverse.multipliers.iter().map(own);
        rows.push(line_of(
            self.multiplier_symbol(),
            multipliers,
            vec![Line::default(); 3],
        ));
        let labels = inverse.constraints.iter().map(|&row| self.row_label(row));
        let last = vec![say!("basic"), symbol("x", "_B"), symbol("c", "_B")];
        let end = step.basic.len() + 1;
        let mut table = Table::grid(line_of(inverse_symbol(), labels, last), rows, &[1, end]);
        table.rules.push(end);
        table.with_words_in(end)
    }

    fn pricing(&self, step: &Step, inverse: &Inverse<AnyScalar>, reveal: bool) -> Table {
        let (marks, column) = (Marks::new(step, reveal), symbol("A", "_j"));
        let product = say!("${} {}$", self.multiplier_symbol(), column);
        let headings = vec![
            Line::default(),
            symbol("c", "_j"),
            product,
            say!("reduced cost"),
        ];
        let mut table = Table::grid(headings, Vec::new(), &[1, 2, 3]);
        for column in step.nonbasic() {
            let given = &inverse.costs[step.shown_columns[column].index()];
            let entry = &step.objective_row()[column];
            let term = |(&row, multiplier): (&Row, &Cost<AnyScalar>)| {
                let factor =
                    Some(self.given_entry(step, row, column)).filter(|own| !own.is_zero())?;
                Some(Term::product(&self.own_cost(step, multiplier), &factor))
            };
            let terms = inverse
                .constraints
                .iter()
                .zip(&inverse.multipliers)
                .filter_map(term);
            let terms: Vec<_> = terms.map(Some).collect();
            let mut product = cost(&self.own_cost(step, &entry.plus(given)));
            if (1..=MOST_TERMS).contains(&terms.len()) {
                product = equation(sum(terms), product);
            }
            let lines = [
                name(step, column),
                cost(&self.own_cost(step, given)),
                product,
            ];
            let mut cells = Vec::from(lines.map(Cell::from));
            cells.push(marks.price(cost(&entry.signed(self.shows_costs(step))), column));
            table.rows.push(cells);
        }
        table
    }

    /// Every nonbasic column times the inverse, for someone who is to choose the pivot.
    fn updated_columns(&self, step: &Step) -> Table {
        let line = |row: usize| {
            let entries = step
                .nonbasic()
                .map(|column| number(&step.rows()[row][column]));
            line_of(
                basic_name(step, row),
                entries,
                vec![number(&step.rhs()[row])],
            )
        };
        let names = step.nonbasic().map(|column| name(step, column));
        let headings = line_of(say!("basic"), names, vec![symbol("x", "_B")]);
        let bars = [1, headings.len() - 1];
        Table::grid(headings, (0..step.basic.len()).map(line).collect(), &bars)
    }

    /// The row that a dual pivot, or the clearing of an artificial variable, is found in.
    pub(super) fn pivot_row(&self, step: &Step, row: usize) -> [Block; 2] {
        let (marks, has_ratios) = (
            Marks::new(step, true),
            step.column_ratios().iter().any(Option::is_some),
        );
        let mut headings = vec![Line::default(), say!("entry")];
        headings.extend(has_ratios.then(|| say!("ratio")));
        let mut table = Table::grid(headings, Vec::new(), &[1, 2]);
        for column in step.nonbasic() {
            let entry = marks.cell(number(&step.rows()[row][column]), Some(row), Some(column));
            let mark = if entry.mark == Mark::Pivot {
                Mark::Pivot
            } else {
                Mark::None
            };
            let mut cells = vec![name(step, column).into(), Cell { mark, ..entry }];
            cells.extend(has_ratios.then(|| marks.column_ratio(column).line.into()));
            table.rows.push(cells);
        }
        let sentence = "Multiply the row of {} in {} by each nonbasic column, to get its entries:";
        let sentence = say!(sentence, basic_name(step, row), inverse_symbol());
        [Block::Reason(sentence), Block::Working(table)]
    }

    /// The entering column times the inverse, with the ratio test if there is one.
    pub(super) fn entering_column(&self, step: &Step, column: usize) -> [Block; 2] {
        let (marks, d) = (Marks::new(step, true), self.column_symbol());
        let has_ratios = step.ratios().iter().any(Option::is_some);
        let mut headings = vec![say!("basic"), symbol("x", "_B"), d.clone()];
        headings.extend(has_ratios.then(|| say!("ratio")));
        let mut table = Table::grid(headings, Vec::new(), &[1, 3]);
        for row in 0..step.basic.len() {
            let lines = [basic_name(step, row), number(&step.rhs()[row])];
            let mut cells = Vec::from(lines.map(|line| marks.cell(line, Some(row), None)));
            let entry = marks.cell(number(&step.rows()[row][column]), Some(row), Some(column));
            cells.push(Cell {
                verdict: None,
                ..entry
            });
            cells.extend(has_ratios.then(|| marks.row_ratio(row)));
            table.rows.push(cells);
        }
        let sentence = "As {} rises, the basic variables fall at the rates ${} = {} {}$:";
        let sentence = say!(
            sentence,
            name(step, column),
            d,
            inverse_symbol(),
            symbol("A", "_j")
        );
        [Block::Reason(sentence), Block::Working(table)]
    }

    /// What the row operations of a pivot are for.
    pub(super) fn update(&self) -> Line {
        let sentence = "\
            The row operations that make {} a unit column also turn {} and {} into the next ones:";
        say!(
            sentence,
            self.column_symbol(),
            inverse_symbol(),
            symbol("x", "_B")
        )
    }
}

//! A step laid out as a tableau or a dictionary, and its row operations.

use lp_model::internal::AnyScalar;
use num_traits::{One, Signed, Zero};

use super::phrases::{Term, Terms, aligned, cost, division, either, equation, number, stack, sum};
use super::{Narrator, Step, basic_name, name};
use crate::engine::Action;
use crate::render::{Align, Cell, Line, Mark, Shape, Table, Verdict, say};
use crate::{Cost, Style};

/// The row and column to pick out, and the ratios that led to them.
pub(super) struct Marks<'a> {
    step: &'a Step,
    row: Option<usize>,
    column: Option<usize>,
    ratios: Vec<Option<AnyScalar>>,
    column_ratios: Vec<Option<AnyScalar>>,
    is_puzzle: bool,
    /// Whether a pivot could be asked for here.
    is_open: bool,
}

impl<'a> Marks<'a> {
    pub(super) fn new(step: &'a Step, reveal: bool) -> Self {
        let (row, column) = match step.action {
            _ if !reveal => (None, None),
            Action::Unbounded(column) => (None, Some(step.column_place(column))),
            Action::Drop(row) | Action::Infeasible(Some(row)) => (Some(step.row_place(row)), None),
            _ => step.pivot().unzip(),
        };
        let is_puzzle = reveal && matches!(step.action, Action::Pivot(..)) && !step.stage.is_dual();
        Self {
            step,
            row,
            column,
            ratios: step.ratios(),
            column_ratios: step.column_ratios(),
            is_puzzle,
            is_open: reveal && !matches!(step.action, Action::Drop(_) | Action::Begin(_)),
        }
    }

    /// A cell in a constraint row, under a variable, both or neither.
    pub(super) fn cell(&self, line: Line, row: Option<usize>, column: Option<usize>) -> Cell {
        let is_leaving = row.is_some() && row == self.row;
        let is_entering = column.is_some() && column == self.column;
        let mark = match (is_leaving, is_entering) {
            (true, true) => Mark::Pivot,
            (true, false) => Mark::Leaving,
            (false, true) => Mark::Entering,
            (false, false) => Mark::None,
        };
        let place = row.zip(column).filter(|_| self.is_puzzle);
        let verdict = place.map(|(row, column)| match mark {
            Mark::Pivot => Verdict::Chosen,
            _ if self.step.legal.contains(&(row, column)) => Verdict::Legal,
            _ if !self.step.objective_row()[column].is_negative() => Verdict::NoGain,
            _ if self.step.rows()[row][column] <= AnyScalar::zero() => Verdict::NoLimit,
            _ => Verdict::NotSmallest,
        });
        Cell {
            line,
            mark,
            verdict,
            choice: column.filter(|_| self.is_open).map(|column| (row, column)),
            is_ratio: false,
        }
    }

    /// A reduced cost, where the entering variable is chosen before its column is known.
    pub(super) fn price(&self, line: Line, column: usize) -> Cell {
        let is_picked = Some(column) == self.column && !self.step.stage.is_dual();
        let verdict = match self.step.objective_row()[column].is_negative() {
            _ if is_picked => Verdict::Chosen,
            true => Verdict::Legal,
            false => Verdict::NoGain,
        };
        Cell {
            mark: if is_picked { Mark::Pivot } else { Mark::None },
            verdict: self.is_puzzle.then_some(verdict),
            choice: self.is_open.then_some((None, column)),
            ..line.into()
        }
    }

    /// A row's ratio in the primal method, with its division.
    fn row_division(&self, row: usize) -> Option<Line> {
        let column = self.ratios[row].as_ref().and(self.column)?;
        Some(division(
            &self.step.rhs()[row],
            &self.step.rows()[row][column],
        ))
    }

    pub(super) fn row_ratio(&self, row: usize) -> Cell {
        self.ratio(self.row_division(row), Some(row), None)
    }

    /// A column's ratio in the dual method.
    pub(super) fn column_ratio(&self, column: usize) -> Cell {
        let line = self.column_ratios[column]
            .as_ref()
            .and(self.row)
            .map(|row| {
                let entry = self.step.rows()[row][column].abs();
                division(self.step.objective_row()[column].constant(), &entry)
            });
        self.ratio(line, None, Some(column))
    }

    fn ratio(&self, line: Option<Line>, row: Option<usize>, column: Option<usize>) -> Cell {
        Cell {
            is_ratio: true,
            choice: None,
            ..self.cell(line.unwrap_or_default(), row, column)
        }
    }
}

/// The variables on a dictionary's right: the nonbasic ones, and any that its objective still holds.
fn right_of(step: &Step) -> impl Iterator<Item = usize> {
    let stands =
        |column: &usize| !step.basic.contains(column) || !step.objective_row()[*column].is_zero();
    (0..step.columns().len()).filter(stands)
}

/// A column of a tableau.
#[derive(Clone, Copy, PartialEq)]
enum Field {
    Number,
    Basic,
    Variable(usize),
    Objective,
    Value,
    Ratio,
}

/// A row of a tableau.
#[derive(Clone, Copy, PartialEq)]
enum Band {
    Heading,
    Constraint(usize),
    Objective,
    Ratio,
}

impl Narrator<'_> {
    pub(super) fn table(&self, step: &Step, reveal: bool) -> Table {
        let marks = Marks::new(step, reveal);
        if self.is_dictionary() {
            self.dictionary(&marks)
        } else {
            self.grid(&marks)
        }
    }

    fn grid(&self, marks: &Marks) -> Table {
        let step = marks.step;
        let is_top_row = self.style == Style::TopRow;
        let (first, last): (_, &[_]) = match self.style {
            Style::CostRow => (Field::Basic, &[Field::Value, Field::Ratio, Field::Number]),
            Style::TopRow => (Field::Number, &[Field::Value, Field::Ratio]),
            _ => (
                Field::Number,
                &[Field::Objective, Field::Value, Field::Basic, Field::Ratio],
            ),
        };
        let mut fields = vec![first];
        fields.extend((0..step.columns().len()).map(Field::Variable));
        fields.extend(last);
        fields.retain(|&field| field != Field::Ratio || marks.is_puzzle);

        let mut bands = vec![Band::Heading];
        bands.extend((0..step.rows().len()).map(Band::Constraint));
        let objective = if is_top_row { 1 } else { bands.len() };
        bands.insert(objective, Band::Objective);
        if marks.row.is_some() && marks.column_ratios.iter().any(Option::is_some) {
            bands.push(Band::Ratio);
        }

        let cell = |band, field| {
            let row = match band {
                Band::Constraint(row) => Some(row),
                _ => None,
            };
            let column = match field {
                Field::Variable(column) => Some(column),
                _ => None,
            };
            match (band, field) {
                (Band::Constraint(index), Field::Ratio) => marks.row_ratio(index),
                (Band::Ratio, Field::Variable(index)) => marks.column_ratio(index),
                (Band::Ratio, field) if field == fields[0] => say!("ratio").into(),
                _ => marks.cell(self.content(step, band, field), row, column),
            }
        };
        let has_bar =
            |&index: &usize| !matches!(fields[index], Field::Variable(1..) | Field::Objective);
        let align = |field: &Field| match field {
            Field::Number | Field::Basic => Align::Left,
            _ => Align::Right,
        };
        let is_ruled = |&index: &usize| {
            [1, objective, objective + 1].contains(&index) || bands[index] == Band::Ratio
        };
        let bars = (1..fields.len()).filter(has_bar).collect();
        let cells = |&band: &Band| fields.iter().map(|&field| cell(band, field)).collect();
        Table {
            shape: Shape::Grid { bars },
            aligns: fields.iter().map(align).collect(),
            rows: bands.iter().map(cells).collect(),
            rules: (1..bands.len()).filter(is_ruled).collect(),
        }
    }

    fn content(&self, step: &Step, band: Band, field: Field) -> Line {
        let (negate, is_cost_row) = (self.shows_costs(step), self.style == Style::CostRow);
        match (band, field) {
            (Band::Heading, Field::Variable(column)) => name(step, column),
            (Band::Heading, Field::Basic) => say!("basic"),
            (Band::Heading, Field::Value) => say!(if is_cost_row { "value" } else { "rhs" }),
            (Band::Heading, Field::Ratio) => say!(if is_cost_row { "$θ$" } else { "ratio" }),
            (Band::Heading, Field::Objective) | (Band::Objective, Field::Basic) => {
                self.maximised(step.stage, negate)
            }
            (Band::Constraint(row), Field::Number) => {
                Line::variable(&self.row_number(step, Some(row)))
            }
            (Band::Constraint(row), Field::Basic) => basic_name(step, row),
            (Band::Constraint(row), Field::Variable(column)) => number(&step.rows()[row][column]),
            (Band::Constraint(_), Field::Objective) => Line::math("0"),
            (Band::Constraint(row), Field::Value) => number(&step.rhs()[row]),
            (Band::Objective, Field::Number) => Line::variable(&self.row_number(step, None)),
            (Band::Objective, Field::Variable(column)) => {
                cost(&step.objective_row()[column].signed(negate))
            }
            (Band::Objective, Field::Objective) => Line::math("1"),
            (Band::Objective, Field::Value) => cost(&step.objective_value().signed(negate)),
            _ => Line::default(),
        }
    }

    /// `R1` and so on for a constraint row, or for the objective row.
    pub(super) fn row_number(&self, step: &Step, row: Option<usize>) -> String {
        let number = match row {
            Some(row) => row + 1,
            None if self.style == Style::TopRow => 0,
            None => step.rows().len() + 1,
        };
        format!("{}{number}", self.names.row_letter)
    }

    /// A basic variable, or else the maximised objective, in terms of the nonbasic variables.
    fn solved_terms(step: &Step, row: Option<usize>) -> Terms {
        let value = match row {
            Some(row) => Term::constant(&step.rhs()[row]),
            None => Term::constant_with_m(step.objective_value()),
        };
        let entry = |column: usize| match row {
            Some(row) => Cost::plain(step.rows()[row][column].clone()),
            None => step.objective_row()[column].clone(),
        };
        let term = |column| Term::with_m(&entry(column).signed(true), &step.columns()[column]);
        let is_own = |column: usize| row.is_some_and(|row| step.basic[row] == column);
        let terms = right_of(step).map(|column| term(column).filter(|_| !is_own(column)));
        [value].into_iter().chain(terms).collect()
    }

    fn dictionary(&self, marks: &Marks) -> Table {
        let step = marks.step;
        // The sign and the body of the constant, then of each nonbasic variable's term.
        let mut places = vec![None, None];
        places.extend(right_of(step).flat_map(|column| [Some(column); 2]));
        let line = |row: Option<usize>| {
            let left = match row {
                Some(row) => basic_name(step, row),
                None => self.maximised(step.stage, false),
            };
            let mut cells =
                Vec::from([left, Line::math("=")].map(|line| marks.cell(line, row, None)));
            let terms = aligned(&mut Self::solved_terms(step, row).into_iter());
            for (index, (line, &column)) in terms.into_iter().zip(&places).enumerate() {
                let mut cell = marks.cell(line, row, column);
                cell.choice
                    .take_if(|_| index % 2 == 0 || cell.line.is_empty());
                if index % 2 == 0 && cell.mark == Mark::Pivot {
                    cell.mark = Mark::Leaving;
                }
                cells.push(cell);
            }
            let ratio = row.and_then(|row| marks.row_division(row));
            let limit = ratio
                .zip(marks.column)
                .map(|(ratio, column)| say!("   limit ${} <= {}$", name(step, column), ratio));
            cells.push(marks.ratio(limit, row, None));
            cells
        };
        let mut aligns = vec![Align::Right; places.len() + 2];
        aligns.push(Align::Left);
        let terms = 2..2 + places.len();
        let rows = (0..step.rows().len()).map(Some).chain([None]);
        Table {
            shape: Shape::Dictionary { terms },
            aligns,
            rows: rows.map(line).collect(),
            rules: vec![step.rows().len()],
        }
    }

    /// What a pivot does, in a sentence and in symbols.
    pub(super) fn operations(
        &self,
        step: &Step,
        row: usize,
        column: usize,
    ) -> (Line, Option<Table>) {
        let (entering, element) = (name(step, column), &step.rows()[row][column]);
        if self.is_dictionary() {
            let others = (0..step.columns().len()).filter(|&other| other != column);
            let coefficient = |other: usize| -step.rows()[row][other].clone() / element;
            let terms = others.map(|other| Term::new(&coefficient(other), &step.columns()[other]));
            let value = Term::constant(&(step.rhs()[row].clone() / element));
            let solved = equation(entering.clone(), sum([value].into_iter().chain(terms)));
            let sentence = "Solve the row of {} for {}, and substitute in the other rows:";
            let sentence = say!(sentence, basic_name(step, row), entering);
            return (sentence, Some(stack([solved])));
        }
        let mut lines = Vec::new();
        if !element.is_one() {
            let source = self.row_number(step, Some(row));
            let scaled = sum([Term::new(&(AnyScalar::one() / element), &source)]);
            lines.push(say!("${} <- {}$", Line::variable(&source), scaled));
        }
        let mut factors: Vec<_> = (0..step.rows().len())
            .filter(|&other| other != row)
            .map(|other| (Some(other), Cost::plain(step.rows()[other][column].clone())))
            .collect();
        let objective = step.objective_row()[column].signed(self.shows_costs(step));
        match self.style {
            Style::TopRow => factors.insert(0, (None, objective)),
            Style::Revised => {}
            _ => factors.push((None, objective)),
        }
        for (other, factor) in factors.into_iter().filter(|(_, factor)| !factor.is_zero()) {
            lines.push(self.subtraction(step, other, vec![(row, factor)]));
        }
        if lines.is_empty() {
            let sentence = "The column of {} is a unit column already, so no row changes.";
            return (say!(sentence, entering), None);
        }
        if self.is_revised() {
            return (self.update(), Some(stack(lines)));
        }
        let scale = either(element.is_one(), "", "scale it to 1, then ");
        let sentence = "Pivot on {}: {}use its row to clear the rest of the column.";
        (say!(sentence, number(element), scale), Some(stack(lines)))
    }

    /// Takes multiples of some rows from a constraint row, or else from the objective row.
    pub(super) fn subtraction(
        &self,
        step: &Step,
        target: Option<usize>,
        multiples: Vec<(usize, Cost<AnyScalar>)>,
    ) -> Line {
        let target = self.row_number(step, target);
        let mut terms = vec![Term::new(&AnyScalar::one(), &target)];
        for (row, factor) in multiples {
            terms.push(Term::with_m(
                &factor.signed(true),
                &self.row_number(step, Some(row)),
            ));
        }
        say!("${} <- {}$", Line::variable(&target), sum(terms))
    }
}

//! The result for people to read.

use std::io::{self, Write};
use std::time::Duration;

use lp_model::internal::AnyScalar;
use lp_model::text::proof::{self, Passage};
use lp_model::text::{self, count, how_well};
use lp_model::{Basis, BasisStatus, Optimum, Problem, Scalar, Sense, Solution, Status};

use super::analysis::Analysis;
use super::table;

/// More variables and constraints than this would scroll the status far out of sight.
const MOST_ON_SCREEN: usize = 200;
const LEFT_OUT: &str = "\
The lists of so large a model are left out on a terminal.
`--output FILE` saves them, and `--output -` shows them.";

pub(super) struct Report<'a, S> {
    pub(super) problem: &'a Problem<S>,
    pub(super) solution: &'a Solution<S>,
    /// How many integer variables were made continuous.
    pub(super) relaxed: usize,
    pub(super) read_time: Duration,
    pub(super) solve_time: Duration,
}

impl<S: Scalar> Report<'_, S> {
    /// `on_screen` is whether it goes to a terminal without the user's having said so.
    pub(super) fn write(
        &self,
        out: &mut dyn Write,
        analysis: &Analysis<S>,
        summary: bool,
        on_screen: bool,
    ) -> io::Result<()> {
        // A conflict says what the proof would, and more plainly.
        let has_lists = !summary && !analysis.has_conflict();
        if on_screen && self.problem.column_count() + self.problem.row_count() > MOST_ON_SCREEN {
            analysis.write(out, self.problem)?;
            writeln!(out)?;
            if has_lists && self.solution.stop().is_none() {
                writeln!(out, "{LEFT_OUT}\n")?;
            }
            return self.write_summary(out);
        }
        self.write_summary(out)?;
        if has_lists {
            self.write_lists(out)?;
        }
        analysis.write(out, self.problem)
    }

    fn write_lists(&self, out: &mut dyn Write) -> io::Result<()> {
        if let Some(optimum) = self.solution.optimum() {
            self.write_optimum(out, optimum)
        } else {
            let passages = proof::passages(self.problem, self.solution);
            passages.into_iter().try_for_each(|passage| match passage {
                Passage::Paragraph(text) => writeln!(out, "\n{text}"),
                Passage::Table(headings, rows) => table::write(out, headings, rows),
            })
        }
    }

    fn write_summary(&self, out: &mut dyn Write) -> io::Result<()> {
        let (problem, solution) = (self.problem, self.solution);
        let mut line = |label: &str, text: &str| writeln!(out, "{label:11}{text}");
        match solution.stop() {
            Some(stop) => line("Status:", &format!("stopped without an answer: {stop}"))?,
            None => line("Status:", solution.status().as_str())?,
        }
        if let Some(optimum) = solution.optimum() {
            let sense = match problem.sense() {
                Sense::Minimize => "minimum",
                Sense::Maximize => "maximum",
            };
            let objective = show(optimum.objective());
            line("Objective:", &format!("{objective} ({sense})"))?;
        }
        if let Some(accuracy) = solution.accuracy() {
            line("Proof:", &format!("checked {}", how_well(accuracy)))?;
        } else if solution.status() == Status::NumericalFailure && !S::EXACT {
            line("Advice:", "`--exact` solves without rounding")?;
        }
        let mut size = text::size([
            problem.column_count(),
            problem.row_count(),
            problem.nonzero_count(),
        ]);
        if self.relaxed > 0 {
            size += &format!("; {} relaxed", count(self.relaxed, "integer variable"));
        }
        line("Model:", &size)?;
        let iterations = count(solution.iterations(), "iteration");
        let (solving, reading) = (duration(self.solve_time), duration(self.read_time));
        let work = format!("{iterations} in {solving}, after {reading} of reading");
        line("Work:", &work)
    }

    fn write_optimum(&self, out: &mut dyn Write, optimum: &Optimum<S>) -> io::Result<()> {
        let (problem, basis) = (self.problem, self.solution.basis());
        let names = problem.columns().map(|column| problem.column_name(column));
        let statuses = basis.map(Basis::columns);
        let cells = lines(names, optimum.values(), optimum.reduced_costs(), statuses);
        table::write(out, ["Variable", "Value", "Reduced cost", "Basis"], cells)?;
        let names = problem.rows().map(|row| problem.row_name(row));
        let statuses = basis.map(Basis::rows);
        let cells = lines(names, optimum.activities(), optimum.duals(), statuses);
        table::write(out, ["Constraint", "Activity", "Dual", "Basis"], cells)
    }
}

/// The cells for each variable or each constraint.
fn lines<'a, S: Scalar>(
    names: impl Iterator<Item = &'a str>,
    values: &[S],
    multipliers: &[S],
    statuses: Option<&[BasisStatus]>,
) -> impl Iterator<Item = [String; 4]> {
    names.enumerate().map(move |(index, name)| {
        let status = statuses.map(|statuses| statuses[index]);
        let multiplier = match status {
            // The checker has seen to it that anything else is rounding.
            Some(BasisStatus::Basic) => "0".to_owned(),
            _ => show(&multipliers[index]),
        };
        let status = status.map_or("", BasisStatus::as_str).to_owned();
        [name.to_owned(), show(&values[index]), multiplier, status]
    })
}

pub(super) fn show<S: Scalar>(value: &S) -> String {
    text::show(&AnyScalar::shown(value))
}

pub(super) fn duration(time: Duration) -> String {
    match time.as_secs_f64() {
        seconds if seconds < 1.0 => format!("{:.1} ms", 1e3 * seconds),
        seconds => format!("{seconds:.2} s"),
    }
}

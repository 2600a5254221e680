//! The revised solver's answer to a model that is too large to explain.

use lp_model::internal::AnyScalar;
use lp_model::saved::Record;
use lp_model::text::proof::{self, Passage};
use lp_model::text::{count, escape, how_well, show, size};
use lp_model::{Limits, Problem, Scalar, Sense, SolveError, Solver};
use lp_revised::Revised;
use serde::Serialize;

/// A table shows this many rows. The saved result has them all.
const MOST_ROWS: usize = 200;

#[derive(Serialize)]
pub(crate) struct Report {
    is_optimal: bool,
    verdict: String,
    size: String,
    parts: Vec<Part>,
    /// As `simplex solve --json` gives it.
    result: Option<String>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Part {
    Paragraph(String),
    /// The headings, and then the rows.
    Table(Vec<[String; 3]>),
}

fn table(headings: [&str; 3], rows: impl ExactSizeIterator<Item = [String; 3]>) -> Vec<Part> {
    let rest = rows.len().saturating_sub(MOST_ROWS);
    let shown = rows
        .take(MOST_ROWS)
        .map(|row| row.map(|cell| escape(&cell).into_owned()));
    let mut parts = vec![Part::Table(
        [headings.map(str::to_owned)]
            .into_iter()
            .chain(shown)
            .collect(),
    )];
    parts.extend((rest > 0).then(|| Part::Paragraph(format!("The saved result has {rest} more."))));
    parts
}

impl Report {
    pub(crate) fn new<S: Scalar>(
        problem: &Problem<S>,
        limits: &Limits,
    ) -> Result<Self, SolveError> {
        let solution = Revised::new().solve_within(problem, limits)?;
        let number = |value: &S| show(&AnyScalar::shown(value));
        let extreme = if problem.sense() == Sense::Minimize {
            "minimum"
        } else {
            "maximum"
        };
        let verdict = match (solution.optimum(), solution.stop()) {
            (Some(best), _) => format!("Optimal: the {extreme} is {}.", number(best.objective())),
            (_, Some(stop)) => format!("There is no answer: {stop}."),
            _ => format!("The problem is {}.", solution.status()),
        };
        let checked = solution
            .accuracy()
            .map(|own| format!(" The proof was checked {}.", how_well(own)));
        let work = count(solution.iterations(), "iteration");
        let mut parts = vec![Part::Paragraph(format!(
            "The model is too large to explain here, so the revised simplex method solved it, in {work}.{}",
            checked.unwrap_or_default()
        ))];
        if let Some(best) = solution.optimum() {
            let line = |name: &str, own: &[S], paired: &[S], at: usize| {
                [name.to_owned(), number(&own[at]), number(&paired[at])]
            };
            let columns = (problem.columns()).map(|id| {
                line(
                    problem.column_name(id),
                    best.values(),
                    best.reduced_costs(),
                    id.index(),
                )
            });
            let rows = (problem.rows()).map(|id| {
                line(
                    problem.row_name(id),
                    best.activities(),
                    best.duals(),
                    id.index(),
                )
            });
            parts.extend(table(["Variable", "Value", "Reduced cost"], columns));
            parts.extend(table(["Constraint", "Activity", "Dual"], rows));
        }
        for passage in proof::passages(problem, &solution) {
            match passage {
                Passage::Paragraph(text) => parts.push(Part::Paragraph(text)),
                Passage::Table(headings, rows) => parts.extend(table(headings, rows.into_iter())),
            }
        }
        let size = size([
            problem.column_count(),
            problem.row_count(),
            problem.nonzero_count(),
        ]);
        Ok(Self {
            is_optimal: solution.optimum().is_some(),
            verdict,
            size: format!("A {extreme} with {size}."),
            parts,
            result: serde_json::to_string(&Record::new(problem, &solution)).ok(),
        })
    }
}

//! Warm solves as a branch-and-bound search makes them.
//!
//! The search is depth first. It branches on the most fractional integer variable, towards the
//! nearer integer first, and goes back at an infeasible node, an integer point, or a node no better
//! than the best such point. `warm.py` puts HiGHS beside these times, on the same nodes.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::time::Instant;

use clap::Parser;
use lp_model::{Bounds, Column, Sense, Status};
use lp_revised::{OpenProblem, Revised};

/// A value nearer than this to an integer is one.
const INTEGRALITY: f64 = 1e-6;

/// Prints a tab-separated line for each node below the root.
#[derive(Parser)]
struct Arguments {
    /// Models with integer variables
    #[arg(required = true)]
    models: Vec<PathBuf>,
    /// How many nodes to solve at most, for each model
    #[arg(long, default_value_t = 500)]
    nodes: usize,
}

type Outcome<T> = Result<T, Box<dyn Error>>;

struct Search<'a> {
    path: &'a Path,
    open: OpenProblem<f64>,
    integers: Vec<Column>,
    /// The best integer point's objective, as a minimum.
    incumbent: f64,
    nodes_left: usize,
    /// The bounds that have been set since the last solve.
    changes: Vec<(Column, Bounds<f64>)>,
}

impl Search<'_> {
    /// Solves a node, and returns the variable to branch on with its value.
    fn solve(&mut self) -> Outcome<Option<(Column, f64)>> {
        let started = Instant::now();
        for (column, bounds) in &self.changes {
            let variable = self
                .open
                .problem()
                .variable_at(*column)
                .ok_or("no such column")?;
            (self.open.problem_mut()).set_variable_bounds(variable, bounds.clone())?;
        }
        let solution = self.open.solve()?;
        let seconds = started.elapsed().as_secs_f64();

        let (path, status, pivots) = (
            self.path.display(),
            solution.status(),
            solution.iterations(),
        );
        let objective = solution.optimum().map_or(0.0, |best| *best.objective());
        let describe = |(column, bounds): (Column, Bounds<f64>)| {
            let lower = bounds.lower().unwrap_or(&f64::NEG_INFINITY);
            format!(
                "{},{lower:e},{:e}",
                column.index(),
                bounds.upper().unwrap_or(&f64::INFINITY)
            )
        };
        let changes: Vec<_> = self.changes.drain(..).map(describe).collect();
        if !changes.is_empty() {
            println!(
                "{path}\t{}\t{status}\t{objective:e}\t{pivots}\t{seconds:e}",
                changes.join(" ")
            );
        }
        let best = match solution.optimum() {
            Some(best) => best,
            None if status == Status::Infeasible => return Ok(None),
            None => return Err(format!("{path}: a node is {status}").into()),
        };
        let bound = match self.open.problem().sense() {
            Sense::Minimize => objective,
            Sense::Maximize => -objective,
        };
        let fraction = |entry: &(Column, f64)| (entry.1 - entry.1.round()).abs();
        let values = self
            .integers
            .iter()
            .map(|&own| (own, best.values()[own.index()]));
        let fractional = values.filter(|entry| fraction(entry) > INTEGRALITY);
        let branch = fractional.max_by(|a, b| fraction(a).total_cmp(&fraction(b)));
        if branch.is_none() {
            self.incumbent = self.incumbent.min(bound);
        }
        Ok(branch.filter(|_| bound < self.incumbent))
    }

    fn explore(&mut self) -> Outcome<()> {
        let Some((column, value)) = self.solve()? else {
            return Ok(());
        };
        let bounds = self.open.problem().column_bounds()[column.index()].clone();
        let mut children = [
            Bounds::new(bounds.lower().copied(), Some(value.floor())),
            Bounds::new(Some(value.ceil()), bounds.upper().copied()),
        ];
        children.rotate_left(usize::from(value.round() > value));
        for child in children {
            if self.nodes_left > 0 {
                self.nodes_left -= 1;
                self.changes.push((column, child));
                self.explore()?;
            }
        }
        self.changes.push((column, bounds));
        Ok(())
    }
}

fn main() -> Outcome<()> {
    let arguments = Arguments::parse();
    println!("model\tchanges\tstatus\tobjective\tpivots\tseconds");
    for path in &arguments.models {
        let mut problem = lp_parse::read_path::<f64>(path)?.into_problem();
        let integers = problem
            .columns()
            .filter(|&own| problem.is_integer(own))
            .collect();
        problem.relax();
        let mut search = Search {
            path,
            open: Revised::new().open(problem),
            integers,
            incumbent: f64::INFINITY,
            nodes_left: arguments.nodes,
            changes: Vec::new(),
        };
        search.explore()?;
    }
    Ok(())
}

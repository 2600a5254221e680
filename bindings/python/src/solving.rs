//! A solve: its options, and the warm start that it takes from its model and gives back.

use std::sync::{Arc, PoisonError};

use lp_model::{Problem, Solution};
use lp_revised::{Method, Revised, WarmStart};
use pyo3::prelude::*;

use crate::errors::{invalid, refused};
use crate::model::{Held, Model};
use crate::number::{Either, Number, map_either};
use crate::outcome::{Outcome, Solved};
use crate::rule::Rule;
use crate::running::{Run, limits};

/// Up to this many rows, columns and nonzeros, a solve in floats reports its progress often enough
/// to hear Ctrl-C itself, and a thread would add much to its time.
const MOST_LOCAL: usize = 20_000;

#[derive(FromPyObject)]
pub(crate) struct Options {
    method: Option<String>,
    rule: Option<Rule>,
    presolve: bool,
    threads: usize,
    time_limit: Option<f64>,
    iteration_limit: Option<u64>,
    warm: bool,
    start: Option<Py<Outcome>>,
}

impl<S: Number> Held<S> {
    fn swap_warm(&mut self, new: WarmStart<S>) -> WarmStart<S> {
        std::mem::replace(
            self.warm.get_mut().unwrap_or_else(PoisonError::into_inner),
            new,
        )
    }
}

pub(crate) fn solve(model: &Bound<Model>, options: Options) -> PyResult<Outcome> {
    // The model is not borrowed during the work, so other threads and the rule may use it.
    let taken = map_either!(&mut model.try_borrow_mut()?.0, own => {
        (Arc::clone(&own.problem), own.swap_warm(WarmStart::default()))
    });
    let done = map_either!(taken, (problem, warm) => run(model.py(), problem, warm, options)?);
    Ok(Outcome(match (done, &mut model.try_borrow_mut()?.0) {
        (Either::Float((solved, warm)), Either::Float(own)) => {
            own.swap_warm(warm);
            Either::Float(solved)
        }
        (Either::Exact((solved, warm)), Either::Exact(own)) => {
            own.swap_warm(warm);
            Either::Exact(solved)
        }
        (done, _) => map_either!(done, own => own.0),
    }))
}

fn run<S: Number>(
    py: Python,
    problem: Arc<Problem<S>>,
    mut warm: WarmStart<S>,
    options: Options,
) -> PyResult<(Solved<S>, WarmStart<S>)> {
    let size = problem.row_count() + problem.column_count() + problem.nonzero_count();
    let is_local = options.rule.as_ref().is_some_and(Rule::calls_python)
        || (!S::EXACT && size <= MOST_LOCAL && options.threads == 1);
    let (run, mut solver) = (Run::default(), Revised::new());
    solver = solver.presolve(options.presolve).threads(options.threads);
    solver = match options.method.as_deref() {
        None => solver,
        Some("dual") => solver.method(Method::Dual),
        Some("primal") => solver.method(Method::Primal),
        Some(other) => {
            return Err(invalid(format!(
                "the methods are dual, primal, and not {other:?}"
            )));
        }
    };
    if let Some(rule) = options.rule {
        solver = solver.pivot_rule(rule.boxed::<f64>(py, &run)?);
    }
    if let Some(basis) = options
        .start
        .as_ref()
        .and_then(|own| own.get().last_basis())
    {
        solver = solver.starting_basis(basis.clone());
    }
    if !options.warm || options.start.is_some() {
        warm = WarmStart::default();
    }
    let (limits, shared) = (
        limits(options.time_limit, options.iteration_limit)?,
        Arc::clone(&problem),
    );
    let (solution, warm) = run.work(py, is_local, limits, move |limits| {
        (warm.solve(&mut solver, &shared, limits), warm)
    })?;
    let solution: Solution<S> = solution.map_err(refused)?;
    Ok((
        Solved {
            problem,
            solution: Arc::new(solution),
        },
        warm,
    ))
}

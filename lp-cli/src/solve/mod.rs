//! `simplex solve`: read a model, solve it, and write the result.

mod analysis;
mod arguments;
mod monitor;
mod report;
mod table;

use std::io::{self, IsTerminal};
use std::mem::ManuallyDrop;
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use lp_model::saved::Record;
use lp_model::{Basis, BigRational, Limits, Problem, Scalar, Solution, SolveError, Solver};
use lp_revised::Revised;
use lp_tableau::Tableau;

use crate::failure::{Exit, Failure};
use crate::interrupt::Interrupt;
use crate::{input, json, output, pivot, terminal};
use analysis::Analysis;
pub(crate) use arguments::Arguments;
use arguments::{Method, SolverName};
use monitor::Monitor;
use report::Report;

pub(crate) fn run(arguments: &Arguments) -> Result<Exit, Failure> {
    arguments.check()?;
    if arguments.exact {
        run_in::<BigRational>(arguments)
    } else {
        run_in::<f64>(arguments)
    }
}

fn run_in<S: Scalar>(arguments: &Arguments) -> Result<Exit, Failure> {
    let interrupt = Interrupt::install();
    let started = Instant::now();
    let (problem, relaxed) = arguments.model.read::<S>()?;
    let start = arguments.read_basis.as_deref();
    let start = start.map(|path| read_basis(&problem, path)).transpose()?;
    let read_time = started.elapsed();

    interrupt.defer();
    let monitor = Arc::new(Monitor::new(arguments.verbose));
    let remaining = |time, iterations| limits(arguments, &interrupt, &monitor, time, iterations);
    let solution = solve(arguments, &problem, start, &remaining(Duration::ZERO, 0));
    let solve_time = started.elapsed() - read_time;
    monitor.finish();
    let solution = ManuallyDrop::new(solution.map_err(|error| {
        match error {
            SolveError::TooLarge(_) if arguments.solver == SolverName::Tableau => {
                Failure::new(error)
                    .help("`simplex solve` without `--solver tableau` takes models of any size")
            }
            error => error.into(),
        }
    })?);

    terminal::warn_if_loose(solution.accuracy());

    let analysis = Analysis::new(arguments, &problem, &solution, || {
        remaining(started.elapsed() - read_time, solution.iterations())
    });
    monitor.finish();
    analysis.warn();

    // A fault in saving the basis must not cost the result.
    let basis_saved = (arguments.write_basis.as_deref())
        .map_or(Ok(()), |path| write_basis(&problem, &solution, path));
    if !output::uses_draft(arguments.output.as_deref()) {
        interrupt.resume();
    }
    output::write(arguments.output.as_deref(), |out| {
        if arguments.json {
            let record = Record::new(&problem, &solution).summary(arguments.summary);
            let record = analysis.add_to(record).times(read_time, solve_time);
            json::write(out, &record, 2)
        } else {
            let report = Report {
                problem: &problem,
                solution: &solution,
                relaxed,
                read_time,
                solve_time,
            };
            let on_screen = arguments.output.is_none() && io::stdout().is_terminal();
            report.write(out, &analysis, arguments.summary, on_screen)
        }
    })?;
    basis_saved?;
    Ok(analysis.status(solution.status()).into())
}

/// What is left of the limits once this much time and this many iterations are spent.
fn limits(
    arguments: &Arguments,
    interrupt: &Interrupt,
    monitor: &Arc<Monitor>,
    time_spent: Duration,
    iterations_spent: u64,
) -> Limits {
    let (interrupt, polled) = (interrupt.clone(), Arc::clone(monitor));
    let mut limits = Limits::new().on_progress(move |progress| {
        polled.update(progress);
        interrupt.flow()
    });
    if arguments.verbose {
        let told = Arc::clone(monitor);
        limits = limits.on_change(move |progress| told.update(progress));
    }
    if let Some(time) = arguments.time_limit {
        limits = limits.time(time.saturating_sub(time_spent));
    }
    if let Some(iterations) = arguments.iteration_limit {
        limits = limits.iterations(iterations.saturating_sub(iterations_spent));
    }
    limits
}

fn solve<S: Scalar>(
    arguments: &Arguments,
    problem: &Problem<S>,
    start: Option<Basis>,
    limits: &Limits,
) -> Result<Solution<S>, SolveError> {
    match arguments.solver {
        SolverName::Revised => {
            let mut solver = Revised::new()
                .presolve(!arguments.no_presolve)
                .threads(arguments.threads.get());
            solver = match arguments.method {
                Some(Method::Dual) => solver.method(lp_revised::Method::Dual),
                Some(_) => solver.method(lp_revised::Method::Primal),
                None => solver,
            };
            if let Some(name) = &arguments.pivot {
                solver = solver.pivot_rule(pivot::rule(name));
            }
            if let Some(basis) = start {
                solver = solver.starting_basis(basis);
            }
            ManuallyDrop::new(solver).solve_within(problem, limits)
        }
        SolverName::Tableau => {
            let mut solver = Tableau::new().method(match arguments.method {
                Some(Method::Dual) => lp_tableau::Method::Dual,
                Some(Method::BigM) => lp_tableau::Method::BigM,
                _ => lp_tableau::Method::TwoPhase,
            });
            if let Some(name) = &arguments.pivot {
                solver = solver.pivot_rule(pivot::rule(name));
            }
            if let Some(basis) = start {
                solver = solver.starting_basis(basis);
            }
            solver.solve_within(problem, limits)
        }
    }
}

fn read_basis<S: Scalar>(problem: &Problem<S>, path: &Path) -> Result<Basis, Failure> {
    lp_parse::read_basis(problem, input::read_text(path)?.as_bytes())
        .map_err(|error| Failure::new(error.with_path(input::name(path))))
}

fn write_basis<S: Scalar>(
    problem: &Problem<S>,
    solution: &Solution<S>,
    path: &Path,
) -> Result<(), Failure> {
    let Some(basis) = solution.basis() else {
        let path = terminal::show_path(path);
        terminal::warn(format_args!(
            "the solve ended without a basis, so {path} was not written"
        ));
        return Ok(());
    };
    output::write_noted(path, |out| lp_parse::write_basis(problem, basis, out))
}

//! `simplex explain`: solve a small model by tableaus, and show every one.

mod arguments;
mod dialogue;

use std::ffi::OsStr;
use std::io::{self, Write};
use std::time::Instant;

use lp_model::saved::Record;
use lp_model::{Limits, Scalar, SolveError, Stop};
use lp_tableau::{Part, Stepper, Tableau, front};

use crate::failure::{Exit, Failure};
use crate::interrupt::Interrupt;
use crate::{input, json, output, pivot, terminal};
pub(crate) use arguments::Arguments;
use arguments::Format;
use dialogue::Ending;

pub(crate) fn run(arguments: &Arguments) -> Result<Exit, Failure> {
    if arguments.interactive && input::is_stdin(&arguments.model.file) {
        let failure = Failure::usage(
            "`--interactive` reads your pivots from standard input, so the model cannot come from \
             there",
        );
        return Err(failure.help("put the model in a file"));
    }
    output::check(arguments.output.as_deref(), &[&arguments.model.file])?;
    let lessons = arguments.lessons().into_iter();
    if !arguments.float {
        run_in(arguments, lessons.fold(tableau(arguments), Tableau::lesson))
    } else if lessons.len() == 0 {
        run_in::<f64>(arguments, tableau(arguments))
    } else {
        let failure = "`--dual`, `--point`, `--ranging` and `--corners` work in exact fractions";
        Err(Failure::usage(failure).help("leave out `--float`"))
    }
}

fn run_in<S: Scalar>(arguments: &Arguments, tableau: Tableau<S>) -> Result<Exit, Failure> {
    let interrupt = Interrupt::install();
    let started = Instant::now();
    let (problem, _) = arguments.model.read::<S>()?;
    let read_time = started.elapsed();

    let mut stepper = tableau.start(&problem).map_err(|error| match error {
        SolveError::TooLarge(_) => {
            Failure::new(format!("the model is too large to explain: {error}"))
                .help("use `simplex solve`, which takes models of any size")
        }
        SolveError::Integer { .. } => Failure::new(error)
            .help("`--relax` drops the requirement and explains the linear relaxation"),
        error => error.into(),
    })?;
    for (count, (entering, leaving)) in (1..).zip(&arguments.pivots) {
        let refused = |error| {
            Failure::new(format!(
                "cannot make pivot {count} of `--pivots`, {entering}:{leaving}: {error}"
            ))
        };
        stepper.pivot(entering, leaving).map_err(refused)?;
    }

    let (format, path) = (arguments.format(), arguments.output.as_deref());
    let takes_stdout = output::file_of(path).is_none();
    let mut told = None;
    if arguments.interactive {
        // Text on standard output is the dialogue itself; any other format needs that stream alone.
        let mut screen: Box<dyn Write> = if takes_stdout && format != Format::Text {
            Box::new(io::stderr())
        } else {
            Box::new(io::stdout())
        };
        match dialogue::hold(&mut stepper, &mut screen)? {
            Ending::Quit => return Ok(Exit::Stopped),
            Ending::Finish { told: steps } => told = Some((screen, steps)),
        }
    }

    interrupt.defer();
    let solution = stepper.finish(&limits(arguments, &stepper, &interrupt))?;
    let solve_time = started.elapsed() - read_time;
    if takes_stdout {
        interrupt.resume();
    }
    if let Some((screen, steps)) = &mut told {
        let rest = (*steps..stepper.steps().len()).map(Part::Step);
        dialogue::tell(&stepper, rest.chain([Part::Answer, Part::Lessons]), screen)?;
    }
    if !(told.is_some() && takes_stdout && format == Format::Text) {
        let result = Record::new(&problem, &solution).times(read_time, solve_time);
        output::write(path, |out| write(out, arguments, &stepper, result))?;
    }
    terminal::warn_if_loose(solution.accuracy());
    match solution.stop() {
        Some(Stop::IterationLimit) => terminal::warn(
            "stopped at the iteration limit; raise `--iteration-limit`, or use `simplex solve`",
        ),
        Some(Stop::NumericalFailure) => terminal::warn(
            "rounding errors left no answer that could be proved; leave out `--float`",
        ),
        _ => {}
    }
    Ok(solution.status().into())
}

fn tableau<S: Scalar>(arguments: &Arguments) -> Tableau<S> {
    let tableau = front::tableau()
        .method(arguments.method.into())
        .pivot_rule(pivot::rule(&arguments.pivot))
        .style(arguments.style.into());
    let letters = arguments.letters.iter();
    let tableau = letters.fold(tableau, |own, &(kind, letter)| own.letter(kind, letter));
    if arguments.basis.is_empty() {
        tableau
    } else {
        tableau.basic_variables(&arguments.basis)
    }
}

fn limits<S: Scalar>(arguments: &Arguments, stepper: &Stepper<S>, interrupt: &Interrupt) -> Limits {
    let pivots = arguments
        .iteration_limit
        .unwrap_or(front::most_pivots(stepper));
    let interrupt = interrupt.clone();
    let limits = Limits::new().iterations(pivots);
    limits.on_progress(move |_| interrupt.flow())
}

fn write<S: Scalar>(
    out: &mut dyn Write,
    arguments: &Arguments,
    stepper: &Stepper<S>,
    result: Record<S>,
) -> io::Result<()> {
    let markup = match arguments.format() {
        Format::Json => return json::write(out, &front::saved(stepper, result), 3),
        Format::Html => {
            // The page gets passed around, so it shows the file's name and not its folders.
            let file = &arguments.model.file;
            let name = file.file_name().filter(|_| !input::is_stdin(file));
            let title = name.map_or("The simplex method".into(), OsStr::to_string_lossy);
            return out.write_all(stepper.page(&title).as_bytes());
        }
        Format::Text => lp_tableau::Format::Text,
        Format::Markdown => lp_tableau::Format::Markdown,
        Format::Latex => lp_tableau::Format::Latex,
    };
    out.write_all(stepper.explain(markup).as_bytes())
}

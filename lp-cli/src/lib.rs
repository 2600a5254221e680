//! The `simplex` command. Each subcommand has a module with its `Arguments` and its `run`.
//!
//! It is a library only so that the Python package can install the same program, and has no API.

mod convert;
mod explain;
mod failure;
mod input;
mod interrupt;
mod json;
mod manual;
mod output;
mod pivot;
mod solve;
mod terminal;
mod verify;

use std::ffi::OsString;

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use failure::{Exit, Failure};

const AFTER_HELP: &str = "\
Examples:
  simplex solve plan.lp                  solve a model
  simplex solve plan.mps.gz --exact      the same in exact fractions
  simplex explain plan.lp                show every pivot
  simplex verify plan.lp result.json     check a saved result
  simplex convert plan.lp plan.mps       change the format

Exit codes:
  0  optimal, infeasible or unbounded; or a proof that holds
  1  bad or unsupported input, an I/O error, or a proof that fails
  2  bad arguments
  3  stopped without an answer: a limit, Ctrl-C, or numerical failure

Environment:
  NO_COLOR  if set and not empty, nothing is coloured";

/// Solve linear programs by the simplex method, with a proof for every answer
#[derive(Debug, Parser)]
#[command(name = "simplex", bin_name = "simplex", version, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// Solve a model and prove the answer
    Solve(solve::Arguments),
    /// Show every pivot of a small model, as text, Markdown, LaTeX, HTML or JSON
    Explain(explain::Arguments),
    /// Check a saved result against its model, without solving
    Verify(verify::Arguments),
    /// Write a model in another format, in standard form, or as its dual
    Convert(convert::Arguments),
    /// Print a completion script for a shell
    Completions {
        /// The shell that will read the script
        shell: Shell,
    },
    /// Print the manual page, for `man -l -`
    Man,
}

fn run(command: Command) -> Result<Exit, Failure> {
    match command {
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Explain(arguments) => explain::run(&arguments),
        Command::Verify(arguments) => verify::run(&arguments),
        Command::Convert(arguments) => convert::run(&arguments),
        Command::Completions { shell } => manual::completions(shell, Arguments::command()),
        Command::Man => manual::man_page(Arguments::command()),
    }
}

/// Runs the command, whose own name is the first argument, and gives its exit code.
#[doc(hidden)]
pub fn main(arguments: Vec<OsString>) -> u8 {
    run(Arguments::parse_from(arguments).command).unwrap_or_else(Failure::report) as u8
}

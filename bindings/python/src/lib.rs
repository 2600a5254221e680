//! `lp_simplex._core`: the solvers, readers and lessons, by index and by array.
//!
//! Names, operators and the checking of users' arrays are in the Python package around it, whose
//! `_core.pyi` describes each item here.

mod errors;
mod lesson;
mod model;
mod number;
mod outcome;
mod rule;
mod running;
mod solving;

/// The compiled part of `lp_simplex`. It is private, and may change in any release.
#[pyo3::pymodule]
mod _core {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{lesson::Explanation, model::Model, number::fraction, outcome::Outcome, rule::ask};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the command `simplex`, and gives its exit code.
    #[pyfunction]
    fn command(py: Python, arguments: Vec<OsString>) -> u8 {
        py.detach(|| lp_cli::main(arguments))
    }
}

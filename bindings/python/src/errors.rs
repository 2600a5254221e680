//! The libraries' errors as Python's exceptions.

use std::fmt::Display;

use lp_model::{SolveError, Stop};
use lp_revised::AnalysisError;
use pyo3::exceptions::{PyOSError, PyRuntimeError, PyTimeoutError, PyValueError};
use pyo3::{PyErr, import_exception};

import_exception!(lp_simplex._errors, ProofError);
import_exception!(lp_simplex._errors, ReadError);

pub(crate) fn invalid(cause: impl Display) -> PyErr {
    PyValueError::new_err(cause.to_string())
}

pub(crate) fn unproved(cause: impl Display) -> PyErr {
    ProofError::new_err(cause.to_string())
}

pub(crate) fn refused(error: SolveError) -> PyErr {
    match error {
        SolveError::Integer { .. } => invalid(format!("{error}; `relax()` drops the requirement")),
        _ => invalid(error),
    }
}

pub(crate) fn unread(error: lp_parse::ReadError) -> PyErr {
    let by_system = error
        .io_error()
        .and_then(|own| Some((own.raw_os_error()?, own.kind())));
    if let Some((code, kind)) = by_system {
        let path = error.path().map(|own| own.as_os_str().to_owned());
        return PyOSError::new_err((code, kind.to_string(), path));
    }
    let place = error.location().map(|own| (own.line(), own.column()));
    let (line, column) = place.unzip();
    ReadError::new_err((error.to_string(), line, column))
}

pub(crate) fn unanalysed(error: AnalysisError) -> PyErr {
    match error {
        AnalysisError::Stopped(Stop::TimeLimit) => PyTimeoutError::new_err(error.to_string()),
        AnalysisError::Stopped(_) => PyRuntimeError::new_err(error.to_string()),
        AnalysisError::Unproved(_) => unproved(error),
        _ => invalid(error),
    }
}

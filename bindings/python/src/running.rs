//! Work that releases the GIL and gives way to Ctrl-C.
//!
//! Only Python's main thread can hear a signal, and some steps of a solve never look up. So long
//! work goes to a thread of its own, and the caller listens. After Ctrl-C the caller leaves at once,
//! and the thread ends when it next reports its progress.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use lp_model::Limits;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::errors::invalid;

/// How often signals are listened for.
const PERIOD: Duration = Duration::from_millis(50);
/// A main thread's usual stack, which is what the command runs on.
const STACK_BYTES: usize = 8 << 20;

/// One piece of work, and the exception that ended it if one did.
#[derive(Clone, Default)]
pub(crate) struct Run(Arc<State>);

#[derive(Default)]
struct State {
    is_cancelled: AtomicBool,
    exception: Mutex<Option<PyErr>>,
}

pub(crate) fn limits(seconds: Option<f64>, iterations: Option<u64>) -> PyResult<Limits> {
    let mut limits = iterations.map_or_else(Limits::new, |most| Limits::new().iterations(most));
    if let Some(seconds) = seconds {
        if seconds.is_nan() || seconds < 0.0 {
            return Err(invalid(format!(
                "time_limit must be at least 0, and is {seconds}"
            )));
        }
        limits = limits.time(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
    }
    Ok(limits)
}

impl Run {
    pub(crate) fn is_cancelled(&self) -> bool {
        self.0.is_cancelled.load(Relaxed)
    }

    /// Stops the work, which then raises the first exception given here.
    pub(crate) fn cancel(&self, exception: PyErr) {
        self.0.is_cancelled.store(true, Relaxed);
        let mut first = self
            .0
            .exception
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        first.get_or_insert(exception);
    }

    fn flow(&self) -> ControlFlow<()> {
        match self.is_cancelled() {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    }

    /// Does `work` within `limits`. It stays on the calling thread if `is_local`: for work so small
    /// that a thread would cost more, and for work that calls Python.
    pub(crate) fn work<T: Send + 'static>(
        &self,
        py: Python,
        is_local: bool,
        limits: Limits,
        work: impl FnOnce(&Limits) -> T + Send + 'static,
    ) -> PyResult<T> {
        let run = self.clone();
        if !is_local {
            let limits = limits.on_progress(move |_| run.flow());
            let done = apart(py, move || work(&limits));
            self.0.is_cancelled.store(true, Relaxed);
            return done;
        }
        let listened = AtomicU32::new(0);
        let limits = limits.on_progress(move |progress| {
            let periods = progress.elapsed().div_duration_f64(PERIOD) as u32;
            if listened.swap(periods, Relaxed) != periods
                && let Err(exception) = Python::attach(|py| py.check_signals())
            {
                run.cancel(exception);
            }
            run.flow()
        });
        let done = py.detach(|| work(&limits));
        let mut exception = self
            .0
            .exception
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        exception.take().map_or(Ok(done), Err)
    }
}

/// Does `work` on a thread of its own, and waits for it or for a signal's exception.
pub(crate) fn apart<T: Send + 'static>(
    py: Python,
    work: impl FnOnce() -> T + Send + 'static,
) -> PyResult<T> {
    let (sender, mut receiver) = mpsc::channel();
    thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || drop(sender.send(work())))?;
    loop {
        let waiting = &mut receiver;
        match py.detach(move || waiting.recv_timeout(PERIOD)) {
            Ok(done) => return Ok(done),
            Err(RecvTimeoutError::Timeout) => py.check_signals()?,
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err(
                    "the solver failed through a fault of its own",
                ));
            }
        }
    }
}

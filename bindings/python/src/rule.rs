//! Pivot rules: the library's by name, or a Python object's.
//!
//! A solver lends its tableau to a rule for one call. For that long a thread-local holds it, and
//! [`ask`] reads it, so that Python can never keep it past the loan.

use lp_model::{Candidate, Column, Pivot, PivotRule, PivotView, Row, rules};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use scoped_tls_hkt::scoped_thread_local;

use crate::errors::invalid;
use crate::number::{Number, Object};
use crate::running::Run;

type Answer = PyResult<Py<PyAny>>;

scoped_thread_local!(static mut TABLEAU: for<'a> &'a mut (dyn FnMut(Python, &str, u32) -> Answer + 'a));

/// Asks the tableau that a rule has been lent.
#[pyfunction]
pub(crate) fn ask(py: Python, question: &str, index: u32) -> Answer {
    if !TABLEAU.is_set() {
        return Err(PyRuntimeError::new_err(
            "the tableau can be read only while the solver calls the rule",
        ));
    }
    TABLEAU.with(|answer| answer(py, question, index))
}

fn numbered<'py, S: Number>(
    py: Python<'py>,
    entries: impl Iterator<Item = (usize, S)>,
) -> PyResult<Vec<(usize, Object<'py>)>> {
    entries
        .map(|(index, value)| Ok((index, value.write(py)?)))
        .collect()
}

fn answer<S: Number>(
    py: Python,
    view: &mut dyn PivotView<S>,
    question: &str,
    index: usize,
) -> Answer {
    let (column, row) = (Column::new(index), Row::new(index));
    match question {
        "width" => view.column_count().into_py_any(py),
        "basis" => {
            Vec::from_iter(view.basic_variables().iter().map(|id| id.index())).into_py_any(py)
        }
        "column" => numbered(
            py,
            view.column(column)
                .into_iter()
                .map(|own| (own.0.index(), own.1)),
        )?
        .into_py_any(py),
        "row" => numbered(
            py,
            view.row(row).into_iter().map(|own| (own.0.index(), own.1)),
        )?
        .into_py_any(py),
        "step" => view
            .step(column)
            .map(|own| own.write(py))
            .transpose()?
            .into_py_any(py),
        _ => Err(invalid(format!("a tableau has no {question:?}"))),
    }
}

/// A rule as Python gives it: a name, or an adapter around the user's object.
#[derive(FromPyObject)]
pub(crate) enum Rule {
    Named(String),
    Own(Py<PyAny>),
}

impl Rule {
    pub(crate) fn calls_python(&self) -> bool {
        matches!(self, Self::Own(_))
    }

    pub(crate) fn boxed<S: Number>(self, py: Python, run: &Run) -> PyResult<Box<dyn PivotRule<S>>> {
        match self {
            Self::Named(name) => rules::named(&name).ok_or_else(|| {
                let names = Vec::from_iter(rules::names().map(|own| own.0)).join(", ");
                invalid(format!("the rules are {names}, and not {name:?}"))
            }),
            Self::Own(adapter) => Ok(Box::new(PythonRule {
                name: adapter.getattr(py, "name")?.extract(py)?,
                adapter,
                run: run.clone(),
            })),
        }
    }
}

struct PythonRule {
    adapter: Py<PyAny>,
    name: String,
    run: Run,
}

impl PythonRule {
    /// Calls Python with the tableau on loan. An exception cancels the run, and gives `None`.
    fn lend<S: Number, T>(
        &self,
        view: &mut dyn PivotView<S>,
        call: impl FnOnce(&Object) -> PyResult<T>,
    ) -> Option<T> {
        if self.run.is_cancelled() {
            return None;
        }
        let mut answer =
            |py: Python, question: &str, index: u32| answer(py, view, question, index as usize);
        let result = Python::attach(|py| TABLEAU.set(&mut answer, || call(self.adapter.bind(py))));
        result.map_err(|exception| self.run.cancel(exception)).ok()
    }
}

impl<S: Number> PivotRule<S> for PythonRule {
    fn entering(&mut self, candidates: &[Candidate<S>], view: &mut dyn PivotView<S>) -> Column {
        let offer = candidates
            .iter()
            .map(|own| (own.column().index(), own.rate().clone()));
        let choose = |rule: &Object| {
            rule.call_method1("entering", (numbered(rule.py(), offer)?,))?
                .extract()
        };
        self.lend(view, choose)
            .map_or(candidates[0].column(), Column::new)
    }

    fn leaving(
        &mut self,
        entering: Column,
        ties: &[Row],
        view: &mut dyn PivotView<S>,
    ) -> Option<Row> {
        let arguments = (
            entering.index(),
            Vec::from_iter(ties.iter().map(|row| row.index())),
        );
        let choose = |rule: &Object| {
            rule.call_method1("leaving", arguments)?
                .extract::<Option<usize>>()
        };
        self.lend(view, choose).flatten().map(Row::new)
    }

    fn start(&mut self, view: &mut dyn PivotView<S>) {
        self.lend(view, |rule| rule.call_method0("start").map(drop));
    }

    fn before_pivot(&mut self, pivot: &Pivot<S>, view: &mut dyn PivotView<S>) {
        self.lend(view, |rule| {
            let [entering, leaving] = [pivot.entering(), pivot.leaving()].map(|id| id.index());
            let arguments = (
                entering,
                leaving,
                pivot.row().index(),
                pivot.element().write(rule.py())?,
            );
            rule.call_method1("before_pivot", arguments).map(drop)
        });
    }

    fn name(&self) -> &str {
        &self.name
    }
}

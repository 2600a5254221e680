//! A solution with the problem that it is of, and the questions that follow a solve.

use std::sync::Arc;

use lp_model::saved::{Record, SavedResult};
use lp_model::{
    Accuracy, Basis, BasisStatus, BigRational, Bounds, Column, Infeasibility, Limits, Problem,
    Solution,
};
use lp_revised::{AnalysisError, Conflict, Optima, Ranges};
use pyo3::prelude::*;

use crate::errors::{invalid, unanalysed, unproved};
use crate::model::{Held, Model};
use crate::number::{Either, Ends, Number, Object, either, map_either, write_all_bounds};
use crate::running::{Run, apart, limits};

#[derive(Clone)]
pub(crate) struct Solved<S> {
    pub(crate) problem: Arc<Problem<S>>,
    pub(crate) solution: Arc<Solution<S>>,
}

impl<S: Number> Solved<S> {
    fn vector(&self, name: &str) -> Option<&[S]> {
        let (optimum, endless) = (self.solution.optimum(), self.solution.unboundedness());
        match (name, self.solution.infeasibility()) {
            ("values", _) => optimum
                .map(|own| own.values())
                .or(endless.map(|own| own.point())),
            ("reduced_costs", _) => optimum.map(|own| own.reduced_costs()),
            ("activities", _) => optimum.map(|own| own.activities()),
            ("duals", _) => optimum.map(|own| own.duals()),
            ("ray", _) => endless.map(|own| own.ray()),
            ("farkas", Some(Infeasibility::Farkas(multipliers))) => Some(multipliers),
            _ => None,
        }
    }

    /// For a minimum, the reduced costs that lean on the lower bounds, or on the upper ones. What is
    /// left of any other is rounding.
    fn bound_duals(&self, of_upper: bool) -> Vec<S> {
        let costs = self.vector("reduced_costs").unwrap_or_default().iter();
        let statuses = self.solution.basis().map(Basis::columns);
        let dual = |(index, (cost, bounds)): (usize, (&S, &Bounds<S>))| {
            let end = if of_upper {
                bounds.upper()
            } else {
                bounds.lower()
            };
            let is_basic = statuses.is_some_and(|all| all[index] == BasisStatus::Basic);
            let leans = end.is_some() && !is_basic && cost.is_negative() == of_upper;
            if leans { cost.clone() } else { S::zero() }
        };
        costs
            .zip(self.problem.column_bounds())
            .enumerate()
            .map(dual)
            .collect()
    }

    fn analyse<T: Send + 'static>(
        &self,
        py: Python,
        time_limit: Option<f64>,
        find: impl FnOnce(&Problem<S>, &Solution<S>, &Limits) -> Result<T, AnalysisError>
        + Send
        + 'static,
    ) -> PyResult<T> {
        let own = self.clone();
        let find = move |limits: &Limits| find(&own.problem, &own.solution, limits);
        Run::default()
            .work(py, false, limits(time_limit, None)?, find)?
            .map_err(unanalysed)
    }
}

fn graded(accuracy: Accuracy) -> (&'static str, f64) {
    (accuracy.grade().as_str(), accuracy.error())
}

type Arrays<'py> = Vec<Object<'py>>;

#[pyclass(frozen, module = "lp_simplex._core")]
pub(crate) struct Outcome(pub(crate) Either<Solved<f64>, Solved<BigRational>>);

impl Outcome {
    pub(crate) fn load(model: &Model, json: &str) -> PyResult<Self> {
        let saved = SavedResult::from_json(json).map_err(invalid)?;
        Ok(Self(map_either!(&model.0, own => Solved {
            solution: Arc::new(saved.solution(&own.problem).map_err(invalid)?),
            problem: Arc::clone(&own.problem),
        })))
    }

    pub(crate) fn last_basis(&self) -> Option<&Basis> {
        either!(&self.0, own => own.solution.basis())
    }
}

#[pymethods]
impl Outcome {
    /// The status, the iterations, and the proof's grade and error.
    fn summary(&self) -> (&'static str, u64, Option<(&'static str, f64)>) {
        either!(&self.0, Solved { solution, .. } => {
            (solution.status().as_str(), solution.iterations(), solution.accuracy().map(graded))
        })
    }

    fn model(&self) -> Model {
        Model(map_either!(&self.0, own => Held::new(Arc::clone(&own.problem))))
    }

    fn objective<'py>(&self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        either!(&self.0, own => own.solution.optimum().map(|best| best.objective().write(py)).transpose())
    }

    fn vector<'py>(&self, py: Python<'py>, name: &str) -> PyResult<Option<Object<'py>>> {
        either!(&self.0, own => own.vector(name).map(|all| Number::write_all(py, all)).transpose())
    }

    fn bound_duals<'py>(&self, py: Python<'py>) -> PyResult<Ends<'py>> {
        let side =
            |of_upper| either!(&self.0, own => Number::write_all(py, &own.bound_duals(of_upper)));
        Ok((side(false)?, side(true)?))
    }

    /// Whether it is a variable's bounds that cross, and the index of the variable or constraint.
    fn crossed(&self) -> Option<(bool, usize)> {
        either!(&self.0, own => match own.solution.infeasibility()? {
            Infeasibility::CrossedVariable(column) => Some((true, column.index())),
            Infeasibility::CrossedConstraint(row) => Some((false, row.index())),
            _ => None,
        })
    }

    fn basis(&self) -> Option<(Vec<&'static str>, Vec<&'static str>)> {
        let words = |all: &[BasisStatus]| all.iter().map(|own| own.as_str()).collect();
        self.last_basis()
            .map(|basis| (words(basis.columns()), words(basis.rows())))
    }

    fn json(&self) -> PyResult<String> {
        either!(&self.0, own => serde_json::to_string(&Record::new(&own.problem, &own.solution)).map_err(invalid))
    }

    fn verify(&self, py: Python) -> PyResult<&'static str> {
        let accuracy =
            either!(self.0.clone(), own => apart(py, move || own.solution.grade(&own.problem)));
        Ok(graded(accuracy?.map_err(unproved)?).0)
    }

    fn ranges<'py>(
        &self,
        py: Python<'py>,
        time_limit: Option<f64>,
    ) -> PyResult<(Vec<Ends<'py>>, Vec<Ends<'py>>)> {
        either!(&self.0, own => {
            let ranges = own.analyse(py, time_limit, Ranges::find)?;
            Ok((write_all_bounds(py, ranges.costs())?, write_all_bounds(py, ranges.right_sides())?))
        })
    }

    /// The rows, the columns of the lower bounds and of the upper ones, and whether that is minimal.
    fn conflict(&self, py: Python, time_limit: Option<f64>) -> PyResult<([Vec<usize>; 3], bool)> {
        let conflict = either!(&self.0, own => own.analyse(py, time_limit, Conflict::find)?);
        let columns = |all: &[Column]| all.iter().map(|id| id.index()).collect();
        let rows = conflict.rows().iter().map(|id| id.index()).collect();
        let parts = [
            rows,
            columns(conflict.lower_bounds()),
            columns(conflict.upper_bounds()),
        ];
        Ok((parts, conflict.is_minimal()))
    }

    /// The vertices, the rays, and whether the optimum is unique and the lists are complete.
    fn optima<'py>(
        &self,
        py: Python<'py>,
        most: usize,
        time_limit: Option<f64>,
    ) -> PyResult<(Arrays<'py>, Arrays<'py>, bool, bool)> {
        fn arrays<'py, S: Number>(py: Python<'py>, all: &[Vec<S>]) -> PyResult<Arrays<'py>> {
            all.iter().map(|own| S::write_all(py, own)).collect()
        }
        either!(&self.0, own => {
            let found = own.analyse(py, time_limit, move |problem, solution, limits| {
                Optima::find(problem, solution, most, limits)
            })?;
            Ok((arrays(py, found.vertices())?, arrays(py, found.rays())?, found.is_unique(), found.is_complete()))
        })
    }
}

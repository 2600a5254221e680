//! An explanation that has been worked to its end, and is written in any format on request.

use std::sync::{Arc, Mutex, PoisonError};

use lp_model::saved::Record;
use lp_model::{BigRational, Limits, Problem, SolveError};
use lp_tableau::front::{self, Named};
use lp_tableau::{Added, Format, Lesson, Method, Stepper, Style, Tableau};
use pyo3::prelude::*;

use crate::errors::{invalid, refused};
use crate::model::Model;
use crate::number::Either;
use crate::outcome::{Outcome, Solved};
use crate::rule::Rule;
use crate::running::{Run, apart};

type Exact = BigRational;

#[derive(FromPyObject)]
enum Point {
    Text(String),
    Values(Vec<(String, Exact)>),
}

#[derive(FromPyObject)]
struct Settings {
    method: String,
    style: String,
    rule: Rule,
    pivots: Vec<(String, String)>,
    basis: Vec<String>,
    letters: Vec<(String, char)>,
    dual: bool,
    point: Option<Point>,
    ranging: bool,
    corners: Option<usize>,
    iteration_limit: Option<u64>,
}

impl Settings {
    /// The solver, but for its rule.
    fn tableau(&self) -> Result<Tableau<Exact>, SolveError> {
        let mut tableau = front::tableau()
            .method(Method::named(&self.method)?)
            .style(Style::named(&self.style)?);
        for (kind, letter) in &self.letters {
            tableau = tableau.letter(Added::named(kind)?, *letter);
        }
        if !self.basis.is_empty() {
            tableau = tableau.basic_variables(&self.basis);
        }
        let point = self.point.as_ref().map(|point| match point {
            Point::Text(text) => Lesson::point(text),
            Point::Values(values) => Ok(Lesson::Point(values.clone())),
        });
        let lessons = [
            self.dual.then_some(Lesson::Dual),
            point.transpose()?,
            self.ranging.then_some(Lesson::Ranging),
            self.corners.map(Lesson::Corners),
        ];
        Ok(lessons.into_iter().flatten().fold(tableau, Tableau::lesson))
    }
}

#[pyclass(frozen, module = "lp_simplex._core")]
pub(crate) struct Explanation {
    stepper: Arc<Mutex<Stepper<Exact>>>,
    solved: Solved<Exact>,
}

#[pymethods]
impl Explanation {
    #[new]
    fn new(py: Python, model: &Bound<Model>, settings: Settings) -> PyResult<Self> {
        let problem: Arc<Problem<Exact>> = match &model.try_borrow()?.0 {
            Either::Float(own) => Arc::new(own.problem.exact_copy()),
            Either::Exact(own) => Arc::clone(&own.problem),
        };
        let (run, is_local) = (Run::default(), settings.rule.calls_python());
        let tableau = settings
            .tableau()
            .map_err(refused)?
            .pivot_rule(settings.rule.boxed(py, &run)?);
        run.work(py, is_local, Limits::new(), move |limits| {
            let mut stepper = tableau.start(&problem).map_err(refused)?;
            for (entering, leaving) in &settings.pivots {
                let illegal = |cause| {
                    invalid(format!(
                        "cannot make the pivot {entering}:{leaving}: {cause}"
                    ))
                };
                stepper.pivot(entering, leaving).map_err(illegal)?;
            }
            let most = settings
                .iteration_limit
                .unwrap_or(front::most_pivots(&stepper));
            let solution = stepper
                .finish(&limits.clone().iterations(most))
                .map_err(refused)?;
            Ok(Self {
                stepper: Arc::new(Mutex::new(stepper)),
                solved: Solved {
                    problem,
                    solution: Arc::new(solution),
                },
            })
        })?
    }

    fn outcome(&self) -> Outcome {
        Outcome(Either::Exact(self.solved.clone()))
    }

    fn write(&self, py: Python, format: String, title: String) -> PyResult<String> {
        let (stepper, own) = (Arc::clone(&self.stepper), self.solved.clone());
        apart(py, move || {
            let stepper = stepper.lock().unwrap_or_else(PoisonError::into_inner);
            let result = Record::new(&own.problem, &own.solution);
            match format.as_str() {
                "text" => Ok(stepper.explain(Format::Text)),
                "markdown" => Ok(stepper.explain(Format::Markdown)),
                "latex" => Ok(stepper.explain(Format::Latex)),
                "html" => Ok(stepper.page(&title)),
                "json" => serde_json::to_string(&front::saved(&stepper, result)).map_err(invalid),
                _ => Err(invalid(format!("there is no format {format:?}"))),
            }
        })?
    }
}

//! A problem, read and edited by index.
//!
//! A solve and its outcome share the problem as it then stands. An edit copies it first if they
//! still hold it, so no work ever needs a lock.

use std::path::PathBuf;
use std::sync::Arc;

use lp_model::{
    BigRational, Column, Constraint, Expression, Problem, Row, Sense, SparseMatrix, Variable,
};
use lp_parse::Parsed;
use lp_revised::WarmStart;
use numpy::{PyArray1, PyReadonlyArray1};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;

use crate::errors::{invalid, unread};
use crate::number::{Either, Ends, Number, Object, either};
use crate::number::{read_all_bounds, read_bounds, write_all_bounds, write_bounds};
use crate::outcome::Outcome;
use crate::running::apart;
use crate::solving::{self, Options};

/// Coefficients by the index of a row or a column.
type Entries<'py> = Vec<(usize, Object<'py>)>;
/// The rows, columns and values of a matrix's entries.
type Triplets<'py> = (
    PyReadonlyArray1<'py, usize>,
    PyReadonlyArray1<'py, usize>,
    Object<'py>,
);
/// The names of the columns, and of the rows.
type Names = (Vec<String>, Vec<String>);

pub(crate) struct Held<S> {
    pub(crate) problem: Arc<Problem<S>>,
    /// A lock only because Python's objects must be `Sync`.
    pub(crate) warm: std::sync::Mutex<WarmStart<S>>,
}

impl<S: Number> Held<S> {
    pub(crate) fn new(problem: impl Into<Arc<Problem<S>>>) -> Self {
        Self {
            problem: problem.into(),
            warm: Default::default(),
        }
    }

    fn from_arrays(
        costs: &Object,
        columns: &Ends,
        rows: &Ends,
        matrix: &Triplets,
        names: Option<Names>,
    ) -> PyResult<Self> {
        let (costs, columns, rows) = (
            S::read_all(costs)?,
            read_all_bounds(columns)?,
            read_all_bounds(rows)?,
        );
        let places = matrix.0.as_slice()?.iter().zip(matrix.1.as_slice()?);
        let triplets = places
            .zip(S::read_all(&matrix.2)?)
            .map(|((&row, &column), value)| (row, column, value));
        let matrix =
            SparseMatrix::from_triplets(rows.len(), costs.len(), triplets).map_err(invalid)?;
        let problem =
            Problem::from_arrays(Sense::Minimize, costs, columns, rows, matrix).map_err(invalid)?;
        Ok(Self::new(match names {
            Some(names) => renamed(&problem, names),
            None => problem,
        }))
    }

    fn parsed(parsed: Parsed<S>) -> (Self, Vec<String>) {
        let warnings = parsed.warnings().iter().map(ToString::to_string).collect();
        (Self::new(parsed.into_problem()), warnings)
    }

    fn edit(&mut self) -> &mut Problem<S> {
        Arc::make_mut(&mut self.problem)
    }

    fn column(&self, index: usize) -> PyResult<Column> {
        self.variable(index).map(|_| Column::new(index))
    }

    fn row(&self, index: usize) -> PyResult<Row> {
        self.constraint(index).map(|_| Row::new(index))
    }

    fn variable(&self, index: usize) -> PyResult<Variable<S>> {
        let column = Column::new(index);
        self.problem
            .variable_at(column)
            .ok_or_else(|| PyIndexError::new_err("there is no such variable"))
    }

    fn constraint(&self, index: usize) -> PyResult<Constraint> {
        let row = Row::new(index);
        self.problem
            .constraint_at(row)
            .ok_or_else(|| PyIndexError::new_err("there is no such constraint"))
    }

    fn expression(&self, entries: &Entries) -> PyResult<Expression<S>> {
        entries
            .iter()
            .map(|(index, value)| Ok((self.variable(*index)?, S::read(value)?)))
            .collect()
    }

    fn add_column(
        &mut self,
        name: &str,
        bounds: &Ends,
        cost: &Object,
        entries: &Entries,
    ) -> PyResult<()> {
        let entry =
            |(index, value): &(usize, Object)| Ok((self.constraint(*index)?, S::read(value)?));
        let entries = entries.iter().map(entry).collect::<PyResult<Vec<_>>>()?;
        let (bounds, cost) = (read_bounds(bounds)?, S::read(cost)?);
        self.edit().add_column(name, bounds, cost, entries);
        Ok(())
    }

    fn matrix<'py>(&self, py: Python<'py>) -> PyResult<(Object<'py>, Object<'py>, Object<'py>)> {
        let (mut rows, mut columns, mut values) = (Vec::new(), Vec::new(), Vec::new());
        for column in self.problem.columns() {
            for (row, value) in self.problem.entries(column) {
                rows.push(row.index());
                columns.push(column.index());
                values.push(value.clone());
            }
        }
        let [rows, columns] = [rows, columns].map(|own| PyArray1::from_vec(py, own).into_any());
        Ok((rows, columns, S::write_all(py, &values)?))
    }
}

fn renamed<S: Number>(problem: &Problem<S>, (columns, rows): Names) -> Problem<S> {
    let mut named = Problem::new(problem.sense());
    let rows = rows.iter().zip(problem.row_bounds());
    let rows: Vec<_> = rows
        .map(|(name, bounds)| named.add_row(name, bounds.clone()))
        .collect();
    for (id, name) in problem.columns().zip(columns) {
        let entries = problem.entries(id).iter();
        let entries =
            entries.filter_map(|(row, value)| Some((*rows.get(row.index())?, value.clone())));
        let (bounds, cost) = (
            &problem.column_bounds()[id.index()],
            &problem.costs()[id.index()],
        );
        named.add_column(name, bounds.clone(), cost.clone(), entries);
    }
    named
}

#[pyclass(module = "lp_simplex._core")]
pub(crate) struct Model(pub(crate) Either<Held<f64>, Held<BigRational>>);

#[pymethods]
impl Model {
    #[new]
    #[pyo3(signature = (exact, costs, columns, rows, matrix, names=None))]
    fn new(
        exact: bool,
        costs: Object,
        columns: Ends,
        rows: Ends,
        matrix: Triplets,
        names: Option<Names>,
    ) -> PyResult<Self> {
        Ok(Self(match exact {
            true => Either::Exact(Held::from_arrays(&costs, &columns, &rows, &matrix, names)?),
            false => Either::Float(Held::from_arrays(&costs, &columns, &rows, &matrix, names)?),
        }))
    }

    #[staticmethod]
    fn read(
        py: Python,
        exact: bool,
        path: Option<PathBuf>,
        text: Vec<u8>,
    ) -> PyResult<(Self, Vec<String>)> {
        fn read<S: Number>(
            path: Option<PathBuf>,
            text: &[u8],
        ) -> Result<(Held<S>, Vec<String>), lp_parse::ReadError> {
            path.map_or_else(|| lp_parse::read_bytes(text), lp_parse::read_path)
                .map(Held::parsed)
        }
        let model = move || match exact {
            true => read(path, &text).map(|own| (Self(Either::Exact(own.0)), own.1)),
            false => read(path, &text).map(|own| (Self(Either::Float(own.0)), own.1)),
        };
        apart(py, model)?.map_err(unread)
    }

    fn write(&self, py: Python, as_mps: bool) -> PyResult<(Vec<u8>, Vec<String>)> {
        let written = either!(&self.0, own => {
            let problem = Arc::clone(&own.problem);
            apart(py, move || {
                let mut bytes = Vec::new();
                match as_mps {
                    true => lp_parse::write_mps(&problem, &mut bytes),
                    false => lp_parse::write_lp(&problem, &mut bytes),
                }
                .map(|notes| (bytes, notes.iter().map(ToString::to_string).collect()))
            })
        });
        written?.map_err(invalid)
    }

    fn copy(&self) -> Self {
        Self(crate::number::map_either!(&self.0, own => Held::new(Arc::clone(&own.problem))))
    }

    #[getter]
    fn exact(&self) -> bool {
        matches!(self.0, Either::Exact(_))
    }

    #[getter]
    fn size(&self) -> (usize, usize, usize) {
        either!(&self.0, Held { problem, .. } => (problem.column_count(), problem.row_count(), problem.nonzero_count()))
    }

    /// The problem's name, its objective's, whether that is a maximum, and its constant.
    fn heading<'py>(&self, py: Python<'py>) -> PyResult<(&str, &str, bool, Object<'py>)> {
        either!(&self.0, Held { problem, .. } => {
            let constant = problem.objective_constant().write(py)?;
            Ok((problem.name(), problem.objective_name(), problem.sense() == Sense::Maximize, constant))
        })
    }

    fn set_heading(
        &mut self,
        name: &str,
        objective: &str,
        maximize: bool,
        constant: Object,
    ) -> PyResult<()> {
        fn set<S: Number>(problem: &mut Problem<S>, constant: &Object) -> PyResult<()> {
            problem
                .set_objective_constant(S::read(constant)?)
                .map_err(invalid)
        }
        either!(&mut self.0, own => {
            let problem = own.edit();
            problem.set_name(name);
            problem.set_objective_name(objective);
            problem.set_sense(if maximize { Sense::Maximize } else { Sense::Minimize });
            set(problem, &constant)
        })
    }

    fn column_names(&self) -> Vec<&str> {
        either!(&self.0, Held { problem, .. } => problem.columns().map(|id| problem.column_name(id)).collect())
    }

    fn row_names(&self) -> Vec<&str> {
        either!(&self.0, Held { problem, .. } => problem.rows().map(|id| problem.row_name(id)).collect())
    }

    fn costs<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        either!(&self.0, own => Number::write_all(py, own.problem.costs()))
    }

    fn all_bounds<'py>(&self, py: Python<'py>) -> PyResult<(Vec<Ends<'py>>, Vec<Ends<'py>>)> {
        either!(&self.0, Held { problem, .. } => {
            Ok((write_all_bounds(py, problem.column_bounds())?, write_all_bounds(py, problem.row_bounds())?))
        })
    }

    fn matrix<'py>(&self, py: Python<'py>) -> PyResult<(Object<'py>, Object<'py>, Object<'py>)> {
        either!(&self.0, own => own.matrix(py))
    }

    fn integers(&self) -> Vec<usize> {
        either!(&self.0, Held { problem, .. } => {
            problem.columns().filter(|&id| problem.is_integer(id)).map(Column::index).collect()
        })
    }

    fn set_integer(&mut self, column: usize, integer: bool) -> PyResult<()> {
        either!(&mut self.0, own => {
            let variable = own.variable(column)?;
            own.edit().set_integer(variable, integer).map_err(invalid)
        })
    }

    fn cost<'py>(&self, py: Python<'py>, column: usize) -> PyResult<Object<'py>> {
        either!(&self.0, own => own.problem.costs()[own.column(column)?.index()].write(py))
    }

    fn column_bounds<'py>(&self, py: Python<'py>, column: usize) -> PyResult<Ends<'py>> {
        either!(&self.0, own => write_bounds(py, &own.problem.column_bounds()[own.column(column)?.index()]))
    }

    fn row_bounds<'py>(&self, py: Python<'py>, row: usize) -> PyResult<Ends<'py>> {
        either!(&self.0, own => write_bounds(py, &own.problem.row_bounds()[own.row(row)?.index()]))
    }

    fn coefficient<'py>(
        &self,
        py: Python<'py>,
        row: usize,
        column: usize,
    ) -> PyResult<Option<Object<'py>>> {
        either!(&self.0, own => {
            let entry = own.problem.entries(own.column(column)?).iter().find(|own| own.0.index() == row);
            entry.map(|own| own.1.write(py)).transpose()
        })
    }

    fn add_column(
        &mut self,
        name: &str,
        bounds: Ends,
        cost: Object,
        entries: Entries,
    ) -> PyResult<()> {
        either!(&mut self.0, own => own.add_column(name, &bounds, &cost, &entries))
    }

    fn add_row(&mut self, name: &str, bounds: Ends, entries: Entries) -> PyResult<()> {
        either!(&mut self.0, own => {
            let relation = own.expression(&entries)?.within(read_bounds(&bounds)?);
            own.edit().add_constraint(name, relation);
        });
        Ok(())
    }

    fn set_costs(&mut self, entries: Entries) -> PyResult<()> {
        either!(&mut self.0, own => {
            let objective = own.expression(&entries)?;
            own.edit().set_objective(objective);
        });
        Ok(())
    }

    fn set_cost(&mut self, column: usize, cost: Object) -> PyResult<()> {
        fn set<S: Number>(own: &mut Held<S>, column: usize, cost: &Object) -> PyResult<()> {
            let (variable, cost) = (own.variable(column)?, S::read(cost)?);
            own.edit().set_cost(variable, cost).map_err(invalid)
        }
        either!(&mut self.0, own => set(own, column, &cost))
    }

    fn set_coefficient(&mut self, row: usize, column: usize, value: Object) -> PyResult<()> {
        fn set<S: Number>(
            own: &mut Held<S>,
            row: usize,
            column: usize,
            value: &Object,
        ) -> PyResult<()> {
            let (constraint, variable, value) =
                (own.constraint(row)?, own.variable(column)?, S::read(value)?);
            own.edit()
                .set_coefficient(constraint, variable, value)
                .map_err(invalid)
        }
        either!(&mut self.0, own => set(own, row, column, &value))
    }

    fn set_column_bounds(&mut self, column: usize, bounds: Ends) -> PyResult<()> {
        either!(&mut self.0, own => {
            let (variable, bounds) = (own.variable(column)?, read_bounds(&bounds)?);
            own.edit().set_variable_bounds(variable, bounds).map_err(invalid)
        })
    }

    fn set_row_bounds(&mut self, row: usize, bounds: Ends) -> PyResult<()> {
        either!(&mut self.0, own => {
            let (constraint, bounds) = (own.constraint(row)?, read_bounds(&bounds)?);
            own.edit().set_constraint_bounds(constraint, bounds).map_err(invalid)
        })
    }

    fn remove_column(&mut self, column: usize) -> PyResult<()> {
        either!(&mut self.0, own => {
            let variable = own.variable(column)?;
            own.edit().remove_variable(variable).map_err(invalid)
        })
    }

    fn remove_row(&mut self, row: usize) -> PyResult<()> {
        either!(&mut self.0, own => {
            let constraint = own.constraint(row)?;
            own.edit().remove_constraint(constraint).map_err(invalid)
        })
    }

    fn solve(model: &Bound<Self>, options: Options) -> PyResult<Outcome> {
        solving::solve(model, options)
    }

    fn load(&self, json: &str) -> PyResult<Outcome> {
        Outcome::load(self, json)
    }
}

//! Numbers across the boundary: floats as `float` and `float64`, fractions as `Fraction` and
//! arrays of it. An absent bound is an infinite float in either arithmetic.

use lp_model::text::parse_fraction;
use lp_model::{BigRational, Bounds, Scalar};
use numpy::{PyArray1, PyReadonlyArray1};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyFloat;

use crate::errors::invalid;

pub(crate) type Object<'py> = Bound<'py, PyAny>;

/// One thing or another, by the arithmetic.
#[derive(Clone)]
pub(crate) enum Either<F, E> {
    Float(F),
    Exact(E),
}

/// Runs the same code on whichever there is.
macro_rules! either {
    ($value:expr, $own:pat => $body:expr) => {
        match $value {
            $crate::number::Either::Float($own) => $body,
            $crate::number::Either::Exact($own) => $body,
        }
    };
}
pub(crate) use either;

/// The same, keeping the result's arithmetic.
macro_rules! map_either {
    ($value:expr, $own:pat => $body:expr) => {
        match $value {
            $crate::number::Either::Float($own) => $crate::number::Either::Float($body),
            $crate::number::Either::Exact($own) => $crate::number::Either::Exact($body),
        }
    };
}
pub(crate) use map_either;

pub(crate) trait Number: Scalar {
    fn read(value: &Object) -> PyResult<Self>;
    fn read_all(array: &Object) -> PyResult<Vec<Self>>;
    fn read_ends(array: &Object) -> PyResult<Vec<Option<Self>>>;
    fn write<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>>;
    fn write_all<'py>(py: Python<'py>, values: &[Self]) -> PyResult<Object<'py>>;

    fn read_end(value: &Object) -> PyResult<Option<Self>> {
        let is_absent = value
            .cast::<PyFloat>()
            .is_ok_and(|own| own.value().is_infinite());
        (!is_absent).then(|| Self::read(value)).transpose()
    }
}

impl Number for f64 {
    fn read(value: &Object) -> PyResult<Self> {
        value.extract()
    }

    fn read_all(array: &Object) -> PyResult<Vec<Self>> {
        Ok(array
            .extract::<PyReadonlyArray1<Self>>()?
            .as_slice()?
            .to_vec())
    }

    fn read_ends(array: &Object) -> PyResult<Vec<Option<Self>>> {
        let ends = Self::read_all(array)?.into_iter();
        Ok(ends
            .map(|end| (!end.is_infinite()).then_some(end))
            .collect())
    }

    fn write<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        (self + 0.0).into_bound_py_any(py)
    }

    fn write_all<'py>(py: Python<'py>, values: &[Self]) -> PyResult<Object<'py>> {
        // Adding zero turns a negative zero into the plain one.
        Ok(PyArray1::from_iter(py, values.iter().map(|value| value + 0.0)).into_any())
    }
}

impl Number for BigRational {
    fn read(value: &Object) -> PyResult<Self> {
        // A `Fraction` is in lowest terms already.
        let [above, below] =
            ["numerator", "denominator"].map(|part| value.getattr(part)?.extract());
        Ok(Self::new_raw(above?, below?))
    }

    fn read_all(array: &Object) -> PyResult<Vec<Self>> {
        array.try_iter()?.map(|value| Self::read(&value?)).collect()
    }

    fn read_ends(array: &Object) -> PyResult<Vec<Option<Self>>> {
        array
            .try_iter()?
            .map(|value| Self::read_end(&value?))
            .collect()
    }

    fn write<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.into_bound_py_any(py)
    }

    fn write_all<'py>(py: Python<'py>, values: &[Self]) -> PyResult<Object<'py>> {
        let objects = values.iter().map(|value| value.into_py_any(py));
        Ok(PyArray1::from_vec(py, objects.collect::<PyResult<_>>()?).into_any())
    }
}

/// A lower and an upper end.
pub(crate) type Ends<'py> = (Object<'py>, Object<'py>);

pub(crate) fn read_bounds<S: Number>((lower, upper): &Ends) -> PyResult<Bounds<S>> {
    Ok(Bounds::new(S::read_end(lower)?, S::read_end(upper)?))
}

/// From an array of lower ends and one of upper ends.
pub(crate) fn read_all_bounds<S: Number>((lower, upper): &Ends) -> PyResult<Vec<Bounds<S>>> {
    let ends = S::read_ends(lower)?.into_iter().zip(S::read_ends(upper)?);
    Ok(ends
        .map(|(lower, upper)| Bounds::new(lower, upper))
        .collect())
}

pub(crate) fn write_bounds<'py, S: Number>(
    py: Python<'py>,
    bounds: &Bounds<S>,
) -> PyResult<Ends<'py>> {
    let end =
        |end: Option<&S>, absent: f64| end.map_or_else(|| absent.write(py), |own| own.write(py));
    Ok((
        end(bounds.lower(), f64::NEG_INFINITY)?,
        end(bounds.upper(), f64::INFINITY)?,
    ))
}

pub(crate) fn write_all_bounds<'py, S: Number>(
    py: Python<'py>,
    all: &[Bounds<S>],
) -> PyResult<Vec<Ends<'py>>> {
    all.iter().map(|bounds| write_bounds(py, bounds)).collect()
}

/// Reads `0.1` or `1/3` exactly, within the limits that keep a short text from asking for gigabytes.
#[pyfunction]
pub(crate) fn fraction(text: &str) -> PyResult<BigRational> {
    parse_fraction(text).map_err(invalid)
}

"""Users' numbers and arrays, as the compiled part takes them.

A number becomes a `float`, or in exact arithmetic a `Fraction`. An array becomes a contiguous one
of those. In both arithmetics an absent bound is an infinite float.
"""

import math
import operator
import sys
from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import Any, SupportsFloat, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _core

Number: TypeAlias = float | Fraction
Numeric: TypeAlias = SupportsFloat | str
Array: TypeAlias = NDArray[Any]
Triplets: TypeAlias = tuple[NDArray[np.uintp], NDArray[np.uintp], Array]


def is_numeric(value: object) -> bool:
    """Whether a value is of a type that can stand for a number."""
    return isinstance(value, (float, int, str, Real, Decimal, np.bool_))


def _convert(value: Any, exact: bool) -> Number:
    """A number of the arithmetic, or a float that is infinite or NaN. None is NaN."""
    if value is None:
        return math.nan
    if isinstance(value, np.ndarray) and not value.ndim:
        value = value[()]
    if not is_numeric(value):
        raise TypeError(f"{value!r} is not a real number")
    if isinstance(value, (Rational, np.bool_)):
        if isinstance(value, np.bool_):
            value = int(value)
        if exact:
            return Fraction(int(value.numerator), int(value.denominator))
    elif exact or isinstance(value, str):
        # The text of a float is its shortest decimal, which is what its author meant.
        text = str(value).strip()
        if text.lower().lstrip("+-") in ("inf", "infinity", "nan"):
            return float(text)
        value = _core.fraction(text)
        if exact:
            return Fraction(value)
    rounded = float(value)
    if math.isinf(rounded) and rounded != value:
        raise OverflowError
    return rounded


def _placed(value: object, exact: bool, name: str, index: tuple[int, ...] = ()) -> Number:
    try:
        return _convert(value, exact)
    except (TypeError, ValueError) as error:
        # A text that is no number is a TypeError in SciPy too.
        raise TypeError(f"{_place(name, index)}: {error}") from None
    except OverflowError:
        raise ValueError(f"{_place(name, index)} is too large for a float") from None


def _place(name: str, index: tuple[int, ...]) -> str:
    return f"{name}[{', '.join(map(str, index))}]" if index else name


def _is_finite(value: Number) -> bool:
    return not isinstance(value, float) or math.isfinite(value)


def number(value: object, exact: bool, name: str) -> Number:
    """A finite number. `name` says what it is for."""
    converted = value if type(value) is float and not exact else _placed(value, exact, name)
    if not _is_finite(converted):
        raise ValueError(f"{name} must be a finite number, and is {value}")
    return converted


def ends(lower: object, upper: object, exact: bool) -> tuple[Number, Number]:
    """A pair of bounds, where None is none."""

    def end(value: object, absent: float, name: str) -> Number:
        converted = absent if value is None else _placed(value, exact, name)
        if not _is_finite(converted) and converted != absent:
            raise ValueError(f"{name} cannot be {value}")
        return converted

    return end(lower, -math.inf, "a lower bound"), end(upper, math.inf, "an upper bound")


def count(value: Any, least: int, name: str) -> int:
    """A whole number that is at least `least`."""
    try:
        whole = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be a whole number, and is {value!r}") from None
    if whole < least:
        raise ValueError(f"{name} must be at least {least}, and is {whole}")
    return min(whole, sys.maxsize)


def raw(values: Any, exact: bool, name: str) -> Array:
    """An array that has lost none of the digits of `values`."""
    if isinstance(values, np.ma.MaskedArray) and np.ma.is_masked(values):
        raise ValueError(f"{name} has masked entries; fill them first")
    # NumPy would round a large whole number that stands beside a float, in a list or a data frame.
    if exact and not isinstance(values, np.ndarray) and hasattr(values, "columns"):
        values = values.astype(object)
    keeps_objects = exact and isinstance(values, (list, tuple))
    try:
        array = np.asarray(values, dtype=object if keeps_objects else None)
    except ValueError as error:
        raise ValueError(f"{name} is not a rectangular array: {error}") from None
    if array.dtype.kind not in "biufOU":
        raise TypeError(f"{name} must hold real numbers, and has the dtype {array.dtype}")
    if array.dtype.kind == "U" and not isinstance(values, np.ndarray):
        return np.asarray(values, dtype=object)
    return array


def converted(array: Array, exact: bool, name: str) -> Array:
    """The array in the arithmetic. It may hold infinities and NaN."""
    if not exact and array.dtype.kind in "biuf":
        return np.array(array, dtype=float, order="C")
    flat = list(array.flat)
    if not exact and set(map(type, flat)) <= {float, int, np.float64, type(None)}:
        # A whole number that is too large is named below.
        with suppress(OverflowError):
            return np.array(array, dtype=float, order="C")
    result = np.empty(array.shape, dtype=object if exact else float)
    for index, value in zip(np.ndindex(array.shape), flat):
        if isinstance(value, (list, tuple)) or getattr(value, "shape", None):
            raise ValueError(f"{name} is not a rectangular array")
        result[index] = _placed(value, exact, name, index)
    return result


def is_finite(array: Array) -> NDArray[np.bool_]:
    """Which entries of a converted array are finite."""
    if array.dtype.kind == "f":
        finite: NDArray[np.bool_] = np.isfinite(array)
        return finite
    return np.array([_is_finite(value) for value in array.flat], dtype=bool).reshape(array.shape)


def vector(values: object, exact: bool, name: str) -> Array:
    """Finite numbers along one axis. Other axes of length 1 are dropped, as SciPy drops them."""
    array = converted(raw(values, exact, name), exact, name)
    if array.ndim != 1:
        if array.squeeze().ndim > 1:
            raise ValueError(f"{name} must be a 1-D array, and has the shape {array.shape}")
        array = array.reshape(-1)
    _require_finite(array, name, lambda at: (at,))
    return array


def _require_finite(array: Array, name: str, index: Callable[[int], tuple[int, ...]]) -> None:
    finite = is_finite(array)
    # On short arrays this is several times faster than `all`.
    if np.count_nonzero(finite) < len(finite):
        first = int(finite.argmin())
        place = _place(name, index(first))
        raise ValueError(
            f"{name} must not contain values inf, nan, or None, and {place} is {array[first]}"
        )


def bounds(values: object, length: int, absent: float, exact: bool, name: str) -> Array:
    """One side's bounds, from one for all or one for each. None is `absent`, and NaN is refused."""
    array = raw(values, exact, name)
    if array.dtype.kind == "O":
        array = np.where(np.equal(array, np.array(None)), absent, array)
    array = converted(array, exact, name)
    if array.shape not in ((), (length,)):
        raise ValueError(f"{name} must have {length} entries, and has the shape {array.shape}")
    array = np.broadcast_to(array, (length,)).copy()
    for index in np.flatnonzero(~is_finite(array) & (array != absent))[:1]:
        raise ValueError(f"{_place(name, (int(index),))} cannot be {array[index]}")
    return array


def matrix(values: Any, width: int, exact: bool, name: str) -> tuple[int, Triplets]:
    """The height of a dense or a SciPy sparse matrix, and its entries. Repeated ones add up."""
    is_sparse = hasattr(values, "tocoo")
    array: Any = values.tocoo() if is_sparse else raw(values, exact, name)
    if not is_sparse and array.shape == (0,):
        array = array.reshape(0, width)
    if not is_sparse and array.dtype.kind in "OU":
        array = converted(array, exact, name)
    if len(array.shape) != 2 or array.shape[1] != width:
        raise ValueError(
            f"{name} must have exactly two dimensions, with a column for each of the {width} "
            f"entries of c, and has the shape {array.shape}"
        )
    rows, columns = (array.row, array.col) if is_sparse else array.nonzero()
    entries = raw(array.data, exact, name) if is_sparse else array[rows, columns]
    if is_sparse or entries.dtype.kind != "O":
        entries = converted(entries, exact, name)
    rows, columns = rows.astype(np.uintp), columns.astype(np.uintp)
    if is_sparse and not len(rows) == len(columns) == len(entries):
        raise ValueError(f"the indices and the data of {name} differ in length")
    if is_sparse and len(rows) and (rows.max() >= array.shape[0] or columns.max() >= width):
        raise ValueError(f"{name} has an entry outside its shape {array.shape}")
    _require_finite(entries, name, lambda at: (int(rows[at]), int(columns[at])))
    return array.shape[0], (rows, columns, entries)


def no_entries(exact: bool) -> Triplets:
    """The entries of a matrix of zeros."""
    return np.empty(0, np.uintp), np.empty(0, np.uintp), np.empty(0, object if exact else float)

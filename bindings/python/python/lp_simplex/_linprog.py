"""`linprog`, with the arguments and the result of SciPy's."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Mapping
from fractions import Fraction
from numbers import Real
from typing import Any

import numpy as np

from . import _core, _numbers
from ._errors import OptimizeWarning, warn
from ._numbers import Array, Triplets
from ._solution import Options, Solution

_SCIPY_METHODS = ("highs", "highs-ds", "highs-ipm", "simplex", "revised simplex", "interior-point")
_METHODS = {**dict.fromkeys(_SCIPY_METHODS), "dual": "dual", "primal": "primal"}

_ENDINGS = {
    "optimal": (0, "Optimization terminated successfully."),
    "iteration_limit": (1, "Iteration limit reached."),
    "time_limit": (1, "Time limit reached."),
    "infeasible": (2, "The problem is infeasible."),
    "unbounded": (3, "The problem is unbounded."),
}
_FAILURE = (4, "Rounding errors left no status that could be proved; try `exact=True`.")
_NO_BOUNDS = np.array([[-math.inf], [math.inf]])


def _is_flag(value: object) -> bool:
    return isinstance(value, (bool, np.bool_)) or (isinstance(value, int) and value in (0, 1))


def _is_size(value: Any) -> bool:
    return isinstance(value, Real) and float(value) >= 0


# What each option must be. Those after `threads` tune SciPy's own methods, and have no effect here.
_OPTIONS: dict[str, Callable[[Any], bool]] = {
    "disp": _is_flag,
    "presolve": _is_flag,
    "maxiter": _is_size,
    "time_limit": _is_size,
    "threads": lambda value: _is_size(value) and 1 <= value < 2**31,
    "tol": _is_size,
    "primal_feasibility_tolerance": _is_size,
    "dual_feasibility_tolerance": _is_size,
    "ipm_optimality_tolerance": _is_size,
    "mip_rel_gap": _is_size,
    "mip_max_nodes": _is_size,
    "simplex_dual_edge_weight_strategy": (
        lambda value: value in ("dantzig", "devex", "steepest", "steepest-devex")
    ),
    **dict.fromkeys(("autoscale", "bland", "rr", "sparse"), _is_flag),
}


class OptimizeResult(dict[str, Any]):
    """The result of `linprog`: a dict whose keys are also attributes, as SciPy's is."""

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(name) from None

    def __setattr__(self, name: str, value: Any) -> None:
        self[name] = value

    def __dir__(self) -> list[str]:
        return list(self)

    def __repr__(self) -> str:
        width = max(map(len, self), default=0)
        indent = "\n" + " " * (width + 2)
        lines = (f"{key:>{width}}: " + str(own).replace("\n", indent) for key, own in self.items())
        return "\n".join(lines)


def _ignore(message: str) -> None:
    """Warn by the class that the caller's filters would name."""
    warn(message, getattr(sys.modules.get("scipy.optimize"), "OptimizeWarning", OptimizeWarning))


def _options(method: str, given: Mapping[str, Any] | None) -> tuple[Options, bool]:
    """The solve's options, and whether to print its ending."""
    if not isinstance(method, str) or method.lower() not in _METHODS:
        raise ValueError(f"Unknown solver {method!r}; the methods are {', '.join(_METHODS)}")
    kept = {}
    for name, value in (given or {}).items():
        if name not in _OPTIONS:
            _ignore(f"Unrecognized options detected: {name!r} is ignored.")
        elif value is not None and _OPTIONS[name](value):
            kept[name] = value
        elif value is not None:
            _ignore(f"Option {name} cannot be {value!r}, and is ignored.")
    options = Options(
        method=_METHODS[method.lower()],
        presolve=bool(kept.get("presolve", True)),
        threads=int(kept.get("threads", 1)),
        time_limit=kept.get("time_limit"),
        iteration_limit=int(min(kept["maxiter"], 2**62)) if "maxiter" in kept else None,
    )
    return options, bool(kept.get("disp"))


def _rows(A: Any, b: Any, width: int, exact: bool, kind: str) -> tuple[Triplets, Array]:
    """The entries and the right sides of the inequalities, or of the equations."""
    height, entries = 0, _numbers.no_entries(exact)
    if A is not None:
        height, entries = _numbers.matrix(A, width, exact, f"A_{kind}")
    sides = entries[2][:0] if b is None else _numbers.vector(b, exact, f"b_{kind}")
    if len(sides) != height:
        raise ValueError(
            f"b_{kind} must have one value for each of the {height} rows of A_{kind}, "
            f"and has {len(sides)}"
        )
    return entries, sides


def _bounds(bounds: Any, width: int, exact: bool) -> tuple[Array, Array]:
    """Each variable's lower and upper bound. As in SciPy, NaN is None."""
    if hasattr(bounds, "lb") and hasattr(bounds, "ub"):
        bounds = np.stack(np.broadcast_arrays(bounds.lb, bounds.ub), axis=-1)
    given = _numbers.raw((0.0, math.inf) if bounds is None else bounds, exact, "bounds")
    if given.shape in ((0,), (1, 0)):
        return _bounds(None, width, exact)
    pairs = _numbers.converted(given, exact, "bounds")
    if pairs.shape != (width, 2) and pairs.shape not in ((2,), (1, 2), (2, 1)):
        raise ValueError(
            f"bounds must be one pair, or a {width} x 2 array with a pair for each variable, "
            f"and has the shape {pairs.shape}"
        )
    ends = np.empty((2, width), dtype=pairs.dtype)
    ends[:] = pairs.reshape(-1, 2).T
    np.copyto(ends, _NO_BOUNDS, where=np.not_equal(ends, ends))
    # No number is above infinity, which the solver can prove of any two bounds that cross.
    impossible = ends == _NO_BOUNDS[::-1]
    if np.count_nonzero(impossible):
        ends[:, impossible.any(axis=0)] = [[Fraction(1)], [Fraction(0)]]
    return ends[0], ends[1]


def _result(proof: Solution, sides: Array, inequalities: int, ends: tuple[Array, Array]) -> Any:
    status, message = _ENDINGS.get(proof.status, _FAILURE)
    x = slack = con = None
    residuals: list[Any] = [None] * 4
    marginals: list[Any] = [None] * 4
    if status == 0:
        # These arrays are the result's own, so that changing them leaves the proof's as they are.
        arrays: list[Any] = [*map(proof._outcome.vector, ("values", "activities", "duals"))]
        x, activities, duals = arrays
        left = sides - activities
        slack, con = left[:inequalities], left[inequalities:]
        residuals = [slack, con, _gap(x, ends[0]), _gap(ends[1], x)]
        marginals = [duals[:inequalities], duals[inequalities:], *proof._outcome.bound_duals()]
    result = OptimizeResult(
        message=message, success=status == 0, status=status, fun=proof.objective, x=x
    )
    result.update(nit=proof.iterations, slack=slack, con=con)
    for key, residual, own in zip(("ineqlin", "eqlin", "lower", "upper"), residuals, marginals):
        result[key] = OptimizeResult(residual=residual, marginals=own)
    result.update(crossover_nit=0, mip_node_count=0, mip_dual_bound=0.0, mip_gap=0.0, proof=proof)
    return result


def _gap(high: Array, low: Array) -> Any:
    """`high - low`. A fraction may be too large to meet an infinite float."""
    if high.dtype.kind == "f":
        return high - low
    pairs = zip(high, low)
    gaps = [math.inf if float in (type(own), type(other)) else own - other for own, other in pairs]
    return np.array(gaps, dtype=object)


def linprog(
    c: Any,
    A_ub: Any = None,
    b_ub: Any = None,
    A_eq: Any = None,
    b_eq: Any = None,
    bounds: Any = (0, None),
    method: str = "highs",
    callback: None = None,
    options: Mapping[str, Any] | None = None,
    x0: Any = None,
    integrality: Any = None,
    *,
    exact: bool = False,
) -> OptimizeResult:
    """Minimise `c @ x` subject to `A_ub @ x <= b_ub`, `A_eq @ x == b_eq` and the bounds.

    It takes the place of `scipy.optimize.linprog`.

    Args:
        c, A_ub, b_ub, A_eq, b_eq: Lists or arrays. The matrices may be SciPy's sparse ones.
        bounds: One `(lower, upper)` for all variables, or one for each. None is no bound.
        method: "dual" or "primal". With any of SciPy's names, the problem's shape decides.
        callback: Must be None, as for SciPy's HiGHS methods.
        options: `maxiter`, `time_limit`, `presolve`, `disp` and `threads`. SciPy's tolerances are
            accepted and have no effect, since every proof is made tight.
        x0: Ignored, with a warning.
        integrality: Must be None or zeros: this solver is for continuous problems.
        exact: Work in fractions. The data may then be ints, `Fraction`, `Decimal`, or strings such
            as "1/3", and a float stands for its shortest decimal.

    Returns:
        SciPy's fields `x`, `fun`, `slack`, `con`, `success`, `message`, `nit`, and `status`: 0
        optimal, 1 a limit, 2 infeasible, 3 unbounded, 4 numerical failure. Each of `ineqlin`,
        `eqlin`, `lower` and `upper` has a `residual` and `marginals`. `proof` is a `Solution`,
        whose constraints are the rows of `A_ub` and then those of `A_eq`.

    >>> linprog([1], A_ub=[[-3]], b_ub=[-1], exact=True).fun
    Fraction(1, 3)
    """
    settings, displays = _options(method, options)
    if callback is not None:
        raise NotImplementedError("there is no callback; `explain` shows each pivot")
    if integrality is not None and np.any(integrality):
        raise ValueError(
            "integrality asks for integer variables, and this solver is for continuous problems; "
            "leave it out to solve the linear relaxation, or use scipy.optimize.milp"
        )
    if x0 is not None:
        _ignore("x0 is not used; `Problem` solves again from the last basis.")
    if c is None:
        raise TypeError("c must be an array of costs, and is None")
    exact = bool(exact)
    costs = _numbers.vector(c, exact, "c")
    if not len(costs):
        raise ValueError("c must have a cost for each variable, and is empty")
    upper_entries, upper_sides = _rows(A_ub, b_ub, len(costs), exact, "ub")
    equal_entries, equal_sides = _rows(A_eq, b_eq, len(costs), exact, "eq")
    ends = _bounds(bounds, len(costs), exact)

    inequalities = len(upper_sides)
    sides = np.concatenate((upper_sides, equal_sides))
    lower_sides = sides.copy()
    lower_sides[:inequalities] = -math.inf
    matrix = (
        np.concatenate((upper_entries[0], equal_entries[0] + np.uintp(inequalities))),
        np.concatenate((upper_entries[1], equal_entries[1])),
        np.concatenate((upper_entries[2], equal_entries[2])),
    )
    model = _core.Model(exact, costs, ends, (lower_sides, sides), matrix)
    result: OptimizeResult = _result(Solution._solve(model, settings), sides, inequalities, ends)
    if displays:
        print(f"{result.message} Objective: {result.fun}. Iterations: {result.nit}.")
    return result

"""A back end for Pyomo. Importing this module registers it as `SolverFactory("simplex")`."""

from __future__ import annotations

import math
import time
from collections.abc import Mapping
from typing import Any

import pyomo.environ as pyo
from pyomo.common.collections import Bunch
from pyomo.core.expr.symbol_map import SymbolMap
from pyomo.core.expr.visitor import identify_variables
from pyomo.opt import SolutionStatus, SolverResults, SolverStatus, TerminationCondition
from pyomo.repn import generate_standard_repn
from pyomo.util.subsystems import TemporarySubsystemManager

from . import _backend, _core
from ._problem import Problem
from ._solution import Solution

__all__ = ["Solver"]

_ENDINGS = {
    "optimal": (SolverStatus.ok, TerminationCondition.optimal),
    "infeasible": (SolverStatus.warning, TerminationCondition.infeasible),
    "unbounded": (SolverStatus.warning, TerminationCondition.unbounded),
    "time_limit": (SolverStatus.aborted, TerminationCondition.maxTimeLimit),
    "iteration_limit": (SolverStatus.aborted, TerminationCondition.maxIterations),
}
_FAILURE = (SolverStatus.error, TerminationCondition.solverFailure)

# Arguments about files and starting points, which change no answer.
_OF_OTHER_SOLVERS = {
    "keepfiles",
    "logfile",
    "report_timing",
    "suffixes",
    "symbolic_solver_labels",
    "warmstart",
}

# A component of any other kind, such as an SOS constraint or a disjunction, would be lost.
_UNDERSTOOD = {
    *("Block", "Constraint", "Objective", "Var", "Param", "Expression", "Suffix", "Port"),
    *("Set", "RangeSet", "SetOf", "ContinuousSet", "BuildAction", "BuildCheck", "BooleanVar"),
}


class _Translation:
    """A Pyomo model's active part as a `Problem`, with its variables and constraints in order."""

    def __init__(self, model: Any, relax: bool) -> None:
        for kind in model.collect_ctypes(active=True):
            if kind.__name__ not in _UNDERSTOOD:
                raise ValueError(f"the model has a {kind.__name__}, which this solver cannot take")
        objectives = list(model.component_data_objects(pyo.Objective, active=True))
        if len(objectives) > 1:
            raise ValueError(f"the model has {len(objectives)} active objectives, and may have one")
        self.objective = objectives[0] if objectives else None
        self.constraints = list(model.component_data_objects(pyo.Constraint, active=True))
        self.variables: list[Any] = []
        self._places: dict[int, int] = {}

        # A fixed variable stays a column. As a constant, it would turn the rounding in its value
        # into a constraint that fails.
        with TemporarySubsystemManager(to_unfix=_fixed(self.constraints)):
            forms = [generate_standard_repn(row.body, quadratic=False) for row in self.constraints]
        rows = [self._linear(row.body, row, form) for row, form in zip(self.constraints, forms)]
        goal, constant = self._linear(objectives[0].expr if objectives else 0, self.objective)
        for variable in self.variables:
            if variable.fixed and variable.value is None:
                raise ValueError(f"{variable.name} is fixed, and has no value")
            if not (relax or variable.fixed or variable.is_continuous()):
                raise ValueError(
                    f"{variable.name} must be an integer, and this solver is for continuous "
                    "problems; the option `relax=True` solves the linear relaxation"
                )
        costs = dict(goal)
        lower, upper = (
            [None if end is None else end - row[1] for end, row in zip(ends, rows)]
            for ends in ([own.lb for own in self.constraints], [own.ub for own in self.constraints])
        )
        self.problem = Problem.from_arrays(
            [costs.get(place, 0.0) for place in range(len(self.variables))],
            _backend.matrix((row[0] for row in rows), len(self.variables)),
            row_lower=lower,
            row_upper=upper,
            lower=[own.value if own.fixed else own.lb for own in self.variables],
            upper=[own.value if own.fixed else own.ub for own in self.variables],
            maximize=bool(objectives) and objectives[0].sense == pyo.maximize,
            constant=constant,
            variable_names=_backend.distinct(own.name for own in self.variables),
            constraint_names=_backend.distinct(own.name for own in self.constraints),
        )

    def _linear(
        self, expression: Any, owner: Any, form: Any = None
    ) -> tuple[list[tuple[int, float]], float]:
        """The coefficients by column, and the constant, from `form` if that is linear."""
        if form is None or not form.is_linear():
            form = generate_standard_repn(expression, quadratic=False)
        if not form.is_linear():
            raise ValueError(f"{owner.name} is not linear")
        if not all(map(math.isfinite, [form.constant, *form.linear_coefs])):
            raise ValueError(f"{owner.name} holds NaN or an infinity")
        for variable in form.linear_vars:
            if self._places.setdefault(id(variable), len(self.variables)) == len(self.variables):
                self.variables.append(variable)
        columns = (self._places[id(variable)] for variable in form.linear_vars)
        return list(zip(columns, form.linear_coefs)), form.constant


def _fixed(constraints: list[Any]) -> list[Any]:
    used = (own for row in constraints for own in identify_variables(row.body))
    return list({id(own): own for own in used if own.fixed}.values())


class Solver:
    """Solves a Pyomo model in memory, and fills its suffixes `dual` and `rc`.

    Attributes:
        options: Those of `Problem.solve`, and `relax=True` to relax integer variables.
        solution: The last `Solution`, with its proof.
    """

    name = "simplex"

    def __init__(self, options: Mapping[str, Any] | None = None, **_: Any) -> None:
        self.options = Bunch(**(options or {}))
        self.solution: Solution | None = None

    def available(self, exception_flag: bool = True) -> bool:
        """It always is."""
        return True

    def license_is_valid(self) -> bool:
        """It needs none."""
        return True

    def warm_start_capable(self) -> bool:
        """It takes no starting point from a model."""
        return False

    def version(self) -> tuple[int, ...]:
        """The version of lp-simplex."""
        return tuple(map(int, _core.VERSION.split(".")))

    def __enter__(self) -> Solver:  # noqa: PYI034
        return self

    def __exit__(self, *_: object) -> None:
        pass

    def solve(
        self,
        model: Any,
        *,
        tee: bool = False,
        load_solutions: bool = True,
        timelimit: float | None = None,
        options: Mapping[str, Any] | None = None,
        **others: Any,
    ) -> Any:
        """Solve `model`, and return Pyomo's `SolverResults`. Only an optimum is loaded."""
        for name in others.keys() - _OF_OTHER_SOLVERS:
            raise TypeError(f"this solver has no use for {name!r}; give `options` as a dict")
        started = time.perf_counter()
        settings = {"time_limit": timelimit, **self.options, **(options or {})}
        translation = _Translation(model, settings.pop("relax", False))
        self.solution = solution = _backend.solve(translation.problem, settings, tee)

        results = SolverResults()
        solver, problem = results.solver, results.problem
        solver.name, solver.wallclock_time = self.name, time.perf_counter() - started
        solver.status, solver.termination_condition = _ENDINGS.get(solution.status, _FAILURE)
        problem.name = model.name
        problem.number_of_variables = len(translation.variables)
        problem.number_of_constraints = len(translation.constraints)
        problem.sense = pyo.maximize if translation.problem.sense == "maximize" else pyo.minimize
        if solution.status == "optimal":
            problem.lower_bound = problem.upper_bound = solution.objective
            _record(results, translation, solution)
            if load_solutions:
                model.solutions.load_from(results)
                results.solution.clear()
        return results


def _record(results: Any, translation: _Translation, solution: Solution) -> None:
    """Put the optimum where `model.solutions.load_from(results)` finds it."""
    entry, symbols = results.solution.add(), SymbolMap()
    entry.status = SolutionStatus.optimal
    values, reduced_costs = solution._vector("values"), solution._vector("reduced_costs")
    for place, variable in enumerate(translation.variables):
        symbols.addSymbol(variable, f"x{place}")
        entry.variable[f"x{place}"] = {"Value": values.item(place), "Rc": reduced_costs.item(place)}
    for place, (row, dual) in enumerate(zip(translation.constraints, solution._vector("duals"))):
        symbols.addSymbol(row, f"c{place}")
        entry.constraint[f"c{place}"] = {"Dual": float(dual)}
    if translation.objective is not None:
        symbols.addSymbol(translation.objective, "objective")
        entry.objective["objective"] = {"Value": solution.objective}
    results._smap = symbols


pyo.SolverFactory.register("simplex", doc="The simplex solver of lp-simplex")(Solver)

"""A back end for Pyomo. Importing this module registers it as `SolverFactory("simplex")`."""

from __future__ import annotations

import time
from collections.abc import Mapping
from typing import Any

import pyomo.environ as pyo
from pyomo.common.collections import Bunch
from pyomo.core.expr.symbol_map import SymbolMap
from pyomo.core.staleflag import StaleFlagManager
from pyomo.opt import SolutionStatus, SolverResults, SolverStatus, TerminationCondition
from pyomo.repn import generate_standard_repn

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
                raise ValueError(f"the model has a {kind.__name__}, and is no linear program")
        objectives = list(model.component_data_objects(pyo.Objective, active=True))
        if len(objectives) > 1:
            raise ValueError(f"the model has {len(objectives)} active objectives, and may have one")
        self.objective = objectives[0] if objectives else None
        self.constraints = list(model.component_data_objects(pyo.Constraint, active=True))
        self.variables: list[Any] = []
        self._places: dict[int, int] = {}

        rows = [self._linear(row.body, row) for row in self.constraints]
        goal, constant = self._linear(objectives[0].expr if objectives else 0, self.objective)
        for variable in self.variables:
            if not relax and not variable.is_continuous():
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
            lower,
            upper,
            [variable.lb for variable in self.variables],
            [variable.ub for variable in self.variables],
            maximize=bool(objectives) and objectives[0].sense == pyo.maximize,
            constant=constant,
        )

    def _linear(self, expression: Any, owner: Any) -> tuple[list[tuple[int, float]], float]:
        """The coefficients by column, and the constant, which takes in the fixed variables."""
        form = generate_standard_repn(expression, quadratic=False)
        if not form.is_linear():
            raise ValueError(f"{owner.name} is not linear")
        for variable in form.linear_vars:
            if self._places.setdefault(id(variable), len(self.variables)) == len(self.variables):
                self.variables.append(variable)
        columns = (self._places[id(variable)] for variable in form.linear_vars)
        return list(zip(columns, form.linear_coefs)), form.constant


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
        **_: Any,
    ) -> Any:
        """Solve `model`, and return Pyomo's `SolverResults`. Only an optimum is loaded."""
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
            if load_solutions:
                _load(model, translation, solution)
            else:
                _record(results, translation, solution)
        return results


def _load(model: Any, translation: _Translation, solution: Solution) -> None:
    StaleFlagManager.mark_all_as_stale()
    for variable, value in zip(translation.variables, solution._vector("values").tolist()):
        variable.set_value(value, skip_validation=True)
    StaleFlagManager.mark_all_as_stale(delayed=True)
    for name, owners, vector in [
        ("dual", translation.constraints, "duals"),
        ("rc", translation.variables, "reduced_costs"),
    ]:
        suffix = model.component(name)
        if isinstance(suffix, pyo.Suffix) and suffix.import_enabled():
            suffix.clear()
            suffix.update(zip(owners, solution._vector(vector).tolist()))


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

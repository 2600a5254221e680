"""A back end for PuLP: `problem.solve(lp_simplex.pulp.Solver())`."""

from typing import Any

import pulp

from . import _backend
from ._problem import Problem
from ._solution import Solution

__all__ = ["Solver"]

_STATUSES = {
    "optimal": pulp.LpStatusOptimal,
    "infeasible": pulp.LpStatusInfeasible,
    "unbounded": pulp.LpStatusUnbounded,
}


class Solver(pulp.LpSolver):
    """Solves a PuLP problem in memory. `pi`, `dj` and `slack` have the signs that CBC gives them.

    Integer variables are refused unless `mip=False`, which relaxes them. Other keywords go to
    `Problem.solve`, and those that it does not have are ignored, as is PuLP's custom.

    Attributes:
        solution: The last `Solution`, with its proof.
    """

    name = "SIMPLEX"

    def __init__(
        self, mip: bool = True, msg: bool = True, timeLimit: float | None = None, **options: Any
    ) -> None:
        super().__init__(mip=mip, msg=msg, timeLimit=timeLimit, **options)
        self.solution: Solution | None = None

    def available(self) -> bool:
        """It always is."""
        return True

    def copy(self) -> "Solver":
        """A solver with the same settings."""
        return Solver(self.mip, self.msg, self.timeLimit, **self.optionsDict)

    def actualSolve(self, lp: Any, **_: Any) -> int:
        """Solve `lp`, store the answer in it, and return PuLP's status."""
        variables = lp.variables()
        # A method since PuLP 3.3.1, and a dict before.
        constraints = lp.constraints() if callable(lp.constraints) else [*lp.constraints.values()]
        if self.mip and (lp.sos1 or lp.sos2):
            raise pulp.PulpSolverError("SOS constraints make the problem no linear program")
        for variable in variables:
            if self.mip and variable.cat == pulp.LpInteger:
                raise pulp.PulpSolverError(
                    f"{variable.name} must be an integer, and this solver is for continuous "
                    "problems; `Solver(mip=False)` solves the linear relaxation"
                )
        places = {id(variable): place for place, variable in enumerate(variables)}
        rows = (((places[id(own)], value) for own, value in row.items()) for row in constraints)
        problem = Problem.from_arrays(
            [lp.objective.get(variable, 0.0) for variable in variables],
            _backend.matrix(rows, len(variables)),
            row_lower=[row.getLb() for row in constraints],
            row_upper=[row.getUb() for row in constraints],
            lower=[variable.lowBound for variable in variables],
            upper=[variable.upBound for variable in variables],
            variable_names=_backend.distinct(variable.name for variable in variables),
            constraint_names=_backend.distinct(row.name for row in constraints),
            maximize=lp.sense == pulp.LpMaximize,
            constant=lp.objective.constant,
        )
        options = {key: own for key, own in self.optionsDict.items() if key in _backend.OPTIONS}
        solution = _backend.solve(problem, {"time_limit": self.timeLimit, **options}, self.msg)
        self.solution = solution

        # What an earlier solve left must not pass for this one's.
        is_optimal = solution.status == "optimal"
        values, reduced_costs, duals, activities = (
            solution._vector(name).tolist() if is_optimal else [None] * len(items)
            for name, items in [
                ("values", variables),
                ("reduced_costs", variables),
                ("duals", constraints),
                ("activities", constraints),
            ]
        )
        for variable, value, reduced_cost in zip(variables, values, reduced_costs):
            variable.varValue, variable.dj = value, reduced_cost
        for row, dual, activity in zip(constraints, duals, activities):
            row.pi, row.slack = (
                dual,
                -float(row.constant) - activity if activity is not None else None,
            )
        status: int = _STATUSES.get(solution.status, pulp.LpStatusNotSolved)
        lp.assignStatus(status)
        return status


# PuLP has no public way to register a solver, and finds those of `getSolver` in this list.
getattr(pulp.apis, "_all_solvers", []).append(Solver)

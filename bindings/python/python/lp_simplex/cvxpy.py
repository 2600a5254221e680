"""A back end for CVXPY: `problem.solve(solver=lp_simplex.cvxpy.Solver())`."""

import time
from typing import Any

import numpy as np
from cvxpy import settings
from cvxpy.error import SolverError
from cvxpy.reductions.solution import Solution as Answer
from cvxpy.reductions.solution import failure_solution
from cvxpy.reductions.solvers.conic_solvers.conic_solver import ConicSolver
from cvxpy.reductions.solvers.utilities import extract_dual_value, get_dual_values

from . import _backend, _core
from ._problem import Problem
from ._solution import Solution

__all__ = ["Solver"]


class Solver(ConicSolver):
    """Solves in memory whatever CVXPY can state as a continuous linear program.

    Its keywords go to `Problem.solve`, as do the spare ones of CVXPY's `solve`. With `warm_start`,
    a solve goes on from the last one's basis. `solver_stats.extra_stats` is the `Solution`, with its
    proof, of the minimum that CVXPY has turned the problem into.
    """

    MIP_CAPABLE = False
    BOUNDED_VARIABLES = True

    def __init__(self, **options: Any) -> None:
        super().__init__()
        self._options = options

    def name(self) -> str:
        """The name by which CVXPY reports it."""
        return "SIMPLEX"

    def import_solver(self) -> None:
        """Nothing more is needed."""

    def cite(self, data: Any) -> str:
        """A BibTeX entry."""
        return f"@misc{{lp_simplex, title = {{lp-simplex}}, note = {{version {_core.VERSION}}}}}"

    def __eq__(self, other: object) -> bool:
        # CVXPY keeps a compiled problem and its warm start while the solver is equal.
        return isinstance(other, Solver) and other._options == self._options

    def __hash__(self) -> int:
        return hash(self.name())

    def solve_via_data(
        self,
        data: dict[str, Any],
        warm_start: bool,
        verbose: bool,
        solver_opts: dict[str, Any],
        solver_cache: dict[str, Any] | None = None,
    ) -> tuple[Solution, float]:
        """Solve `A x + s = b`, where `s` is zero in the first rows and nonnegative in the rest."""
        started, matrix = time.perf_counter(), data[settings.A]
        sides = data[settings.B]
        is_equation = np.arange(len(sides)) < data[self.DIMS].zero
        lower_sides = np.where(is_equation, sides, -np.inf)
        lower, upper = data.get(settings.LOWER_BOUNDS), data.get(settings.UPPER_BOUNDS)
        problem = Problem.from_arrays(
            data[settings.C],
            matrix,
            row_lower=lower_sides,
            row_upper=sides,
            lower=lower,
            upper=upper,
        )

        cache = {} if solver_cache is None else solver_cache
        options = {**self._options, **solver_opts}
        options.pop("use_quad_obj", None)
        shape, last = cache.get(self.name(), (None, None))
        if warm_start and shape == matrix.shape:
            options["start"] = last
        solution = _backend.solve(problem, options, verbose)
        if solution.grade is None:
            raise SolverError(f"simplex stopped without an answer: {solution.status}")
        cache[self.name()] = matrix.shape, solution
        return solution, time.perf_counter() - started

    def invert(self, result: tuple[Solution, float], inverse_data: Any) -> Any:
        """The answer in CVXPY's terms, whose duals have the opposite sign."""
        solution, seconds = result
        stats = {
            settings.SOLVE_TIME: seconds,
            settings.NUM_ITERS: solution.iterations,
            settings.EXTRA_STATS: solution,
        }
        constraints = inverse_data[self.EQ_CONSTR] + inverse_data[self.NEQ_CONSTR]
        multipliers = solution.farkas if solution.duals is None else solution.duals
        duals = {}
        if multipliers is not None:
            duals = get_dual_values(0.0 - multipliers, extract_dual_value, constraints)
        if solution.objective is None:
            is_unbounded = solution.status == "unbounded"
            answer = failure_solution(
                settings.UNBOUNDED if is_unbounded else settings.INFEASIBLE, stats
            )
            answer.dual_vars = duals
            return answer
        status = settings.OPTIMAL_INACCURATE if solution.grade == "loose" else settings.OPTIMAL
        value = solution.objective + inverse_data[settings.OFFSET]
        return Answer(status, value, {inverse_data[self.VAR_ID]: solution.values}, duals, stats)

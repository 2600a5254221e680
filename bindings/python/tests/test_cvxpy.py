"""CVXPY's own tests of linear programs, run from its package."""

import cvxpy as cp
import numpy as np
import pytest
from cvxpy.tests.solver_test_helpers import StandardTestLPs
from lp_simplex.cvxpy import Solver

NAMES = [name for name in dir(StandardTestLPs) if name.startswith("test_")]


# test_lp_7 runs only with the multiprecision solver SDPA, whatever solver it is given.
@pytest.mark.parametrize("name", [own for own in NAMES if "_mi_" not in own and own != "test_lp_7"])
def test_the_continuous_problems_are_solved(name):
    assert getattr(StandardTestLPs, name)(Solver()).prob.solver_stats.solver_name == "SIMPLEX"


@pytest.mark.parametrize("name", [own for own in NAMES if "_mi_" in own])
def test_the_integer_problems_are_refused(name):
    with pytest.raises(cp.SolverError, match="mixed-integer"):
        getattr(StandardTestLPs, name)(Solver())


def test_a_fit_has_the_duals_of_highs_and_goes_on_warm():
    draw = np.random.default_rng(0)
    x, limit = cp.Variable(8), cp.Parameter(value=0.5)
    constraints = [cp.norm_inf(x) <= limit, cp.sum(x) == 1, x[0] >= 0.4]
    error = cp.norm1(draw.normal(size=(30, 8)) @ x - 5 * draw.normal(size=30))
    problem = cp.Problem(cp.Maximize(3 - error), constraints)

    def answer(**options):
        return [problem.solve(**options), *x.value, *(own.dual_value for own in constraints)]

    assert answer(solver=cp.HIGHS) == pytest.approx(answer(solver=Solver()), abs=1e-7)
    assert problem.solver_stats.num_iters > 5
    limit.value += 1e-6
    problem.solve(solver=Solver())
    assert problem.solver_stats.num_iters == 0
    assert problem.solver_stats.extra_stats.verify() == "tight"
    with pytest.raises(cp.SolverError, match="iteration_limit"):
        problem.solve(solver=Solver(method="primal"), warm_start=False, iteration_limit=1)


def test_no_constraints_and_no_linear_program():
    x = cp.Variable(2)
    assert cp.Problem(cp.Minimize(cp.sum(x))).solve(solver=Solver()) == -np.inf
    with pytest.raises(cp.SolverError):
        cp.Problem(cp.Minimize(cp.sum_squares(x))).solve(solver=Solver())

"""PuLP's own suite, run from its package, and our duals beside those of its own CBC."""

import functools

import pulp
import pytest
from conftest import seeded_arrays
from lp_simplex.pulp import Solver
from pulp.tests import test_pulp as suite

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")

# These solve a problem with integer variables, which must be refused.
INTEGER = [
    "test_export_dict_MIP",
    "test_feasibility_only",
    "test_fixed_value",
    "test_initial_value",
    "test_integer_infeasible",
    "test_integer_infeasible_2",
    "test_mip",
    "test_mip_floats_objective",
]


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


class TestOurSolver(suite.BaseSolverTest.PuLPTest):
    solveInst = Solver


def refused(test):
    @functools.wraps(test)
    def check(self):
        with pytest.raises(pulp.PulpSolverError, match="must be an integer"):
            test(self)

    return check


for name in INTEGER:
    setattr(TestOurSolver, name, refused(getattr(TestOurSolver, name)))


def answer(seed, solver):
    arrays, way = seeded_arrays(seed), (-1) ** seed
    problem = pulp.LpProblem("seeded", way)
    xs = [pulp.LpVariable(f"x{at}", *ends) for at, ends in enumerate(arrays["bounds"])]
    problem += way * pulp.lpDot(arrays["c"], xs) + 7
    rows = []
    for at, (row, side) in enumerate(zip(arrays["A_ub"] or [], arrays["b_ub"] or [])):
        rows.append(pulp.lpDot(row, xs) <= side if at % 2 else -pulp.lpDot(row, xs) >= -side)
    for row, side in zip(arrays["A_eq"] or [], arrays["b_eq"] or []):
        rows.append(pulp.lpDot(row, xs) == side)
    for row in rows:
        problem += row
    if problem.solve(solver) != pulp.LpStatusOptimal or not rows:
        return None
    return [own for x in xs for own in (x.varValue, x.dj)] + [
        own for row in rows for own in (row.pi, row.slack)
    ]


def test_values_duals_and_slacks_are_cbcs():
    answers = {seed: answer(seed, Solver(msg=False)) for seed in range(80)}
    answers = {seed: own for seed, own in answers.items() if own}
    assert len(answers) > 15
    for seed, own in answers.items():
        assert own == pytest.approx(answer(seed, pulp.PULP_CBC_CMD(msg=False)), abs=1e-4), seed


def test_no_value_is_left_from_an_earlier_solve():
    problem, x = pulp.LpProblem("twice"), pulp.LpVariable("x", 1)
    problem += x
    assert problem.solve(Solver(msg=False)) == pulp.LpStatusOptimal and x.varValue == 1
    problem += x <= 0
    assert problem.solve() == pulp.LpStatusInfeasible and x.varValue is None


def test_names_are_kept_and_sos_constraints_are_refused():
    problem, solver = pulp.LpProblem("named"), Solver(msg=False)
    xs = [pulp.LpVariable(f"x{at}", at) for at in (1, 2, 10)]
    problem += pulp.lpSum(xs)
    problem.solve(solver)
    assert solver.solution["x2"] == 2
    problem.sos1["one"] = dict(zip(xs, range(3)))
    with pytest.raises(pulp.PulpSolverError, match="SOS"):
        problem.solve(solver)

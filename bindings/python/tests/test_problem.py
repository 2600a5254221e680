import copy
import json
import math
import pickle
import re
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from conftest import TOP
from lp_simplex import FormatWarning, Problem, ProofError, ReadError


def test_operators_build_the_problem_that_the_text_states(workshop, exact):
    problem = Problem(exact=exact)
    x, y = problem.add_variable("x"), problem.add_variable("y")
    problem.maximize(np.float64(3) * x - (-8 * y) / 2)
    problem.add_constraint(np.int64(125) >= np.array([2, 4]) @ [x, y] + 5, "wood")
    problem.add_constraint(sum([x, y, y]) <= 80 - x, "hours")
    assert str(problem).replace("obj:", "profit:") == str(workshop)
    solution = problem.solve()
    assert (solution.objective, solution[x], solution["y"], solution[x + y + 1]) == (
        140,
        20,
        20,
        41,
    )
    assert (solution.dual("wood"), solution.activity("hours")) == (0.5, 80)
    assert type(solution.objective) is type(solution.value(x)) is (Fraction if exact else float)
    assert solution.basis.constraints == {"wood": "upper", "hours": "upper"}


def test_sums_that_share_their_terms_stay_apart():
    problem = Problem(exact=True)
    x, y, z = (problem.add_variable(name) for name in "xyz")
    both = x + y
    first, second, twice = both + z, both - 0.1 * z, both + both
    assert list(map(repr, (both, first, second, twice, x))) == [
        "1 x + 1 y",
        "1 x + 1 y + 1 z",
        "1 x + 1 y - 1/10 z",
        "1 x + 1 y + 1 x + 1 y",
        "x",
    ]
    assert y in [x, y] and z not in [x, y] and {x: 1}[problem.variable("x")] == 1


def test_each_edit_solves_as_a_fresh_copy_does(workshop):
    x, y = workshop.variables
    wood, hours = workshop.constraints
    edits = [
        lambda: setattr(wood, "upper", 100),
        lambda: setattr(y, "cost", 7),
        lambda: setattr(x, "bounds", (5, None)),
        lambda: workshop.set_coefficient(hours, y, "7/2"),
        lambda: workshop.add_variable("z", upper=9, cost=5, column={wood: 1, "hours": 1}),
        lambda: workshop.add_constraint((x - y).between(-9, -8)),
        lambda: workshop.remove(wood),
        lambda: workshop.remove(x),
        lambda: workshop.minimize(1 - workshop.objective),
    ]
    solutions = [workshop.solve()]
    for edit in edits:
        edit()
        solutions.append(workshop.solve())
        cold = Problem.parse(str(workshop), exact=workshop.exact).solve()
        assert solutions[-1].objective == pytest.approx(cold.objective)
    assert len({own.objective for own in solutions}) >= len(edits) - 1
    assert (solutions[0][x], solutions[0].verify()) == (20, solutions[0].grade)
    assert (y.index, hours.lower, workshop.coefficient(hours, y)) == (0, -math.inf, 3.5)


def test_a_solve_goes_on_from_the_last_basis(exact):
    draw = np.random.default_rng(3)
    arrays = draw.integers(1, 99, 40), draw.integers(1, 99, (30, 40))
    problem = Problem.from_arrays(*arrays, row_upper=1000, maximize=True, exact=exact)
    first = problem.solve()
    problem.constraint("c1").upper += 0.001
    assert problem.solve().iterations == 0 < problem.solve(warm=False).iterations
    assert problem.copy().solve(start=first).iterations == 0


def test_the_questions_after_a_solve(workshop, exact):
    ranges = workshop.solve().ranging()
    assert (ranges.costs[workshop.variable("x")], ranges.right_sides["wood"]) == ((2, 4), (80, 160))
    x, y = workshop.variables
    y.cost = 3
    optima = workshop.solve().optima()
    assert sorted(map(list, optima.vertices)) == [[20, 20], [40, 0]] and not optima.is_unique

    workshop.add_constraint(y >= 35, "order")
    infeasible = workshop.solve()
    conflict = infeasible.conflict()
    assert (conflict.constraints, conflict.lower_bounds) == (["wood", "order"], ["x"])
    assert infeasible.farkas[0] < 0 < infeasible.farkas[2] and infeasible.objective is None
    for question in (infeasible.ranging, lambda: infeasible[x]):
        with pytest.raises(ValueError, match="the status is infeasible"):
            question()
    x.bounds = 2, 1
    assert workshop.solve().crossed == "x"
    assert list(Problem.parse("max x", exact=exact).solve().ray) == [1]


def test_verify_holds_a_solution_against_the_problem_as_it_now_is(workshop):
    solution = workshop.solve()
    assert workshop.verify(solution) == workshop.verify(solution.to_json()) == solution.grade
    workshop.constraint("wood").upper = 119
    with pytest.raises(ProofError, match="wood"):
        workshop.verify(solution)
    with pytest.raises(ProofError):
        workshop.solve(warm=False, time_limit=0).verify()


@pytest.mark.filterwarnings("ignore:the maximum was written")
def test_files_go_out_and_come_back(workshop, tmp_path):
    for name in ("a.lp", "a.MPS", "a.mps.gz"):
        workshop.write(tmp_path / name)
        assert str(Problem.read(tmp_path / name, exact=workshop.exact)) == str(workshop)
    with pytest.raises(FileNotFoundError, match="absent.lp"):
        Problem.read(tmp_path / "absent.lp")


def test_a_reader_warns_and_names_the_place_of_an_error():
    with pytest.warns(FormatWarning, match="line 2") as caught:
        Problem.parse("max x + y\nx + y <= 1e30")
    assert caught[0].filename == __file__
    with pytest.raises(ReadError, match=r"write `0\.5`") as raised:
        Problem.parse("max 0,5 x + y")
    error = pickle.loads(pickle.dumps(raised.value))
    assert (error.line, error.column) == (1, 5)


def test_integer_variables_are_refused_until_they_are_relaxed():
    problem = Problem.parse("Maximize\n x\nSubject To\n 2 x <= 3\nGeneral\n x\nEnd")
    problem = pickle.loads(pickle.dumps(problem))
    with pytest.raises(ValueError, match=r"continuous problems; `relax\(\)`"):
        problem.solve()
    problem.relax()
    assert problem.solve().objective == 1.5


@pytest.mark.parametrize(
    ("mistake", "error", "cause"),
    [
        (lambda p, x: p.add_constraint(0 <= x <= 4), TypeError, "x.between(a, b)"),
        (lambda p, x: p.add_constraint(3 <= 4), TypeError, "not True"),  # noqa: PLR0133
        (lambda p, x: x * x, TypeError, "not linear"),
        (lambda p, x: x * math.nan, ValueError, "a coefficient must be a finite number"),
        (lambda p, x: x.between(0, math.nan), ValueError, "an upper bound cannot be nan"),
        (lambda p, x: p.add_variable("x"), ValueError, "has a variable 'x' already"),
        (lambda p, x: p.add_variable("z", math.inf), ValueError, "a lower bound cannot be inf"),
        (lambda p, x: p.add_variable("z", column={"oak": 1}), KeyError, "no constraint 'oak'"),
        (lambda p, x: p.minimize(p.copy().variable("x")), ValueError, "another problem"),
        (lambda p, x: x + p.copy().variable("x"), ValueError, "two problems"),
        (lambda p, x: p.solve(method="newton"), ValueError, "dual, primal"),
        (lambda p, x: p.solve(rule="newton"), ValueError, "dantzig, bland"),
        (lambda p, x: p.solve(time_limit=math.nan), ValueError, "time_limit"),
        (lambda p, x: p.solve(iteration_limit=-1), ValueError, "at least 0"),
        (lambda p, x: p.solve(start=Problem().solve()), ValueError, "needs 2"),
        (lambda p, x: p.verify("{"), ValueError, "line 1"),
        (lambda p, x: p.write("a.txt"), ValueError, ".lp or .mps"),
        (lambda p, x: Problem.from_arrays([1], lower=[np.nan]), ValueError, "lower[0] cannot"),
        (lambda p, x: Problem.from_arrays([1], upper=[1, 2]), ValueError, "must have 1 entries"),
        (lambda p, x: Problem.from_arrays([1, 1], variable_names="aa"), ValueError, "'a' 2 times"),
    ],
)
def test_a_mistake_is_named_and_changes_nothing(workshop, mistake, error, cause):
    before = str(workshop)
    with pytest.raises(error, match=re.escape(cause)):
        mistake(workshop, workshop.variable("x"))
    assert str(workshop) == before and workshop.solve().objective == 140


def test_a_problem_and_its_handles_are_pickled_and_copied_together(workshop):
    whole = workshop, workshop.variable("x") + 1, workshop.constraint("wood")
    for problem, expression, wood in (pickle.loads(pickle.dumps(whole)), copy.deepcopy(whole)):
        assert str(problem) == str(workshop)
        wood.upper = 100
        assert problem.solve()[expression] == 31
    assert workshop.constraint("wood").upper == 120


def test_stored_results_still_open():
    problem, solution = pickle.loads((Path(__file__).parent / "format-1.pickle").read_bytes())
    assert solution.dual("wood") == Fraction(1, 2) and problem.verify(solution) == "exact"
    stored = TOP / "lp-cli/tests/fixtures"
    text = (stored / "feed-exact.json").read_text()
    feed = Problem.read(stored / "feed.mps", exact=True)
    assert feed.verify(text) == "exact"
    assert str(feed.solve().objective) == json.loads(text)["objective"]


def test_a_bare_variable_on_the_right_does_not_turn_a_constraint_round(workshop):
    x, y = workshop.variables
    mix = workshop.add_constraint(4 * y <= x)
    assert (mix.upper, workshop.coefficient(mix, x)) == (0, -1)
    assert workshop.solve().dual(mix) == pytest.approx(0.2)


def test_the_handle_of_what_was_removed_means_nothing_else(workshop):
    x = workshop.variable("x")
    old = workshop.add_constraint(x <= 2)
    workshop.remove(old)
    assert workshop.add_constraint(x <= 5) != old
    with pytest.raises(KeyError, match="no constraint 'c3'"):
        old.upper = 0
    with pytest.raises(ValueError, match="read-only"):
        workshop.solve().values[0] = 0

import lp_simplex.pyomo  # noqa: F401
import pyomo.environ as pyo
import pytest
from conftest import seeded_arrays


def seeded_model(seed):
    arrays, way = seeded_arrays(seed), (-1) ** seed
    model = pyo.ConcreteModel()
    model.x = pyo.Var(range(len(arrays["c"])), bounds=lambda _, at: arrays["bounds"][at])
    model.fixed = pyo.Var()
    model.fixed.fix(2)
    model.shift = pyo.Param(initialize=0.5, mutable=True)

    def total(row):
        return sum(own * model.x[at] for at, own in enumerate(row)) + model.shift * model.fixed

    model.goal = pyo.Objective(expr=way * total(arrays["c"]), sense=way)
    model.part = pyo.Block()
    rows = model.part.rows = pyo.ConstraintList()
    for at, (row, side) in enumerate(zip(arrays["A_ub"] or [], arrays["b_ub"] or [])):
        rows.add([total(row) <= side, -total(row) >= -side, (side - 2, total(row), side)][at % 3])
    for row, side in zip(arrays["A_eq"] or [], arrays["b_eq"] or []):
        rows.add(total(row) == side)
    model.off = pyo.Constraint(expr=model.x[0] >= 99)
    model.off.deactivate()
    model.dual, model.rc = (pyo.Suffix(direction=pyo.Suffix.IMPORT) for _ in range(2))
    return model


def loaded(model):
    xs = list(model.x.values())
    duals = [model.dual[row] for row in model.part.rows.values()]
    return [pyo.value(model.goal), *(x.value for x in xs), *(model.rc[x] for x in xs), *duals]


def test_values_and_duals_are_those_of_highs():
    optima = 0
    for seed in range(120):
        ours, later, theirs = (seeded_model(seed) for _ in range(3))
        results = pyo.SolverFactory("simplex").solve(ours)
        highs = pyo.SolverFactory("highs")
        expected = highs.solve(theirs, load_solutions=False, options={"presolve": "off"})
        assert results.solver.termination_condition == expected.solver.termination_condition, seed
        if pyo.check_optimal_termination(results):
            highs.solve(theirs)
            assert loaded(ours) == pytest.approx(loaded(theirs), abs=1e-7), seed
            results = pyo.SolverFactory("simplex").solve(later, load_solutions=False)
            assert later.x[0].value is None
            later.solutions.load_from(results)
            assert loaded(later) == loaded(ours)
            optima += 1
            # Its own optimum is feasible, though the values are rounded.
            ours.x.fix()
            assert pyo.check_optimal_termination(pyo.SolverFactory("simplex").solve(ours)), seed
    assert optima > 20


def test_what_is_no_linear_program_is_refused():
    model, solver = pyo.ConcreteModel(), pyo.SolverFactory("simplex")
    model.x = pyo.Var([0, 1], domain=pyo.Binary)
    model.goal = pyo.Objective(expr=model.x[0], sense=pyo.maximize)
    model.half = pyo.Constraint(expr=2 * model.x[0] <= 1)
    with pytest.raises(ValueError, match=r"x\[0\] must be an integer"):
        solver.solve(model)
    solver.options["relax"] = True
    solver.solve(model)
    assert model.x[0].value == 0.5
    with pytest.raises(ValueError, match="no option 'gap'"):
        solver.solve(model, options={"gap": 0})
    model.square = pyo.Constraint(expr=model.x[0] ** 2 <= 1)
    with pytest.raises(ValueError, match="square is not linear"):
        solver.solve(model)
    model.one = pyo.SOSConstraint(var=model.x, sos=1)
    with pytest.raises(ValueError, match="SOSConstraint"):
        solver.solve(model)

import pickle
import re
from collections import Counter
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import scipy.optimize
from conftest import seeded_arrays
from lp_simplex import linprog
from numpy.testing import assert_allclose
from scipy import sparse

C, A, B = [-3, -4], [[2, 4], [2, 2]], [120, 80]


def test_seeded_problems_give_scipys_fields(exact):
    statuses = Counter()
    for seed in range(300):
        arrays = seeded_arrays(seed)
        ours = linprog(**arrays, exact=exact)
        theirs = scipy.optimize.linprog(**arrays, options={"presolve": False})
        assert ours.status == theirs.status, seed
        assert ours.proof.verify() == ("exact" if exact else "tight")
        statuses[ours.status] += 1
        if not theirs.success:
            assert ours.x is ours.fun is ours.slack is ours.lower.marginals is None
            continue
        pairs = [(ours[key], theirs[key]) for key in ("x", "fun", "slack", "con")]
        for part in ("ineqlin", "eqlin", "lower", "upper"):
            pairs += [(ours[part][key], theirs[part][key]) for key in ("residual", "marginals")]
        for own, other in pairs:
            assert_allclose(np.array(own, dtype=float), other, atol=1e-8, err_msg=str(seed))
    assert min(statuses[0], statuses[2], statuses[3]) > 20


def test_exact_data_of_each_kind_give_fractions():
    big = 10**400 + 1
    result = linprog(
        [Decimal("0.1"), "1/3", 0.1, np.int8(1)],
        A_ub=[[-Fraction(2, 7), 0, 0, 0]],
        b_ub=[-1],
        A_eq=[[0, 1, "0", 0.0]],
        b_eq=[big],
        bounds=[(0, None), (0, np.inf), ("1e-30", "inf"), (0, 0)],
        exact=True,
    )
    assert list(result.x) == [Fraction(7, 2), big, Fraction(1, 10**30), 0]
    assert result.fun == Fraction(7, 20) + Fraction(big, 3) + Fraction(1, 10**31)
    for values in (result.x, result.slack, result.con, result.lower.marginals):
        assert {type(value) for value in values} == {Fraction}
    assert result.eqlin.marginals[0] == Fraction(1, 3)
    assert list(result.upper.residual) == [np.inf, np.inf, np.inf, 0]


def repeated_entries():
    data = np.array([1, 1, 100, 2, 2, -96], dtype=np.int8)
    return sparse.coo_array((data, ([0, 0, 0, 1, 1, 0], [0, 0, 1, 0, 1, 1])), shape=(2, 2))


def misaligned():
    data = b"\0" + np.array(A, dtype=float).tobytes()
    return np.frombuffer(data, offset=1).reshape(2, 2)


@pytest.mark.parametrize(
    "matrix",
    [
        *(np.array(A, dtype=kind) for kind in (">f8", "f2", "g", "u1", ">i8", object, str)),
        *(
            sparse.csr_array(A).asformat(form)
            for form in ["csr", "csc", "coo", "lil", "dok", "bsr", "dia"]
        ),
        sparse.csr_matrix(A),
        sparse.csr_matrix(A).todense(),
        sparse.csr_array(([4, 1, 1, 2, 2], [1, 0, 0, 0, 1], [0, 3, 5]), shape=(2, 2)),
        repeated_entries(),
        misaligned(),
        np.asfortranarray(A),
        np.array([[2, 9, 2], [4, 9, 2]]).T[::2],
        np.array([[2, 2], [4, 2]])[::-1, ::-1],
        np.ma.array(A),
        tuple(map(np.array, A)),
    ],
)
def test_a_matrix_is_read_rightly_however_it_is_stored(matrix, exact):
    costs, sides = np.array([-4.0, 0, -3])[::-2], np.array([B]).T
    result = linprog(costs, matrix, sides, exact=exact)
    assert (result.fun, list(result.x)) == (-140, [20, 20])


@pytest.mark.parametrize(
    ("bounds", "best"),
    [
        *((none, -140) for none in (None, [], [[]], (0, None), [(0, np.inf)], [[0], [np.nan]])),
        ((0, 10), -70),
        (np.array([[0, 10], [0, None]]), -130),
        (scipy.optimize.Bounds(0, [10, np.inf]), -130),
        (scipy.optimize.Bounds(0, 10), -70),
        ((np.inf, None), None),
        ((2, 1), None),
    ],
)
def test_every_form_of_bounds(bounds, best, exact):
    result = linprog(C, A, B, bounds=bounds, exact=exact)
    assert (result.fun, result.status) == (best, 2 if best is None else 0)


@pytest.mark.parametrize(
    ("change", "error", "cause"),
    [
        ({"c": [1, np.nan]}, ValueError, "c[1] is nan"),
        ({"c": [1, None]}, ValueError, "c[1] is nan"),
        ({"c": [1, Decimal("NaN")]}, ValueError, "c[1] is nan"),
        ({"c": []}, ValueError, "is empty"),
        ({"c": A}, ValueError, "c must be a 1-D array"),
        ({"c": np.array([1, 2j])}, TypeError, "complex128"),
        ({"c": [Fraction(1), 2j]}, TypeError, "c[1]: 2j is not a real number"),
        ({"c": np.array([1, 2], dtype="m8[s]")}, TypeError, "timedelta64"),
        ({"c": [1, "one"]}, TypeError, "not a number"),
        ({"c": [1, "1/0"]}, TypeError, "divides by zero"),
        ({"c": [1, Decimal("1e999999999")]}, (TypeError, ValueError), "c[1]"),
        ({"c": {1, 2}}, TypeError, "not a real number"),
        ({"c": np.ma.array([1, 2], mask=[0, 1])}, ValueError, "masked"),
        ({"A_ub": [[1, 2], [3, np.inf]]}, ValueError, "A_ub[1, 1] is inf"),
        ({"A_ub": [[1, None], [3, 4]]}, ValueError, "A_ub[0, 1] is nan"),
        ({"A_ub": sparse.csr_array([[1, 0], [np.nan, 1]])}, ValueError, "A_ub[1, 0] is nan"),
        ({"A_ub": sparse.csr_array([[1, 0], [1j, 1]])}, TypeError, "complex128"),
        ({"A_ub": [[1, 2], [3]]}, ValueError, "A_ub is not a rectangular array"),
        ({"A_ub": [1, 2]}, ValueError, "has the shape (2,)"),
        ({"A_ub": np.ones((2, 3))}, ValueError, "has the shape (2, 3)"),
        ({"b_ub": None}, ValueError, "each of the 2 rows of A_ub, and has 0"),
        ({"b_eq": [1]}, ValueError, "each of the 0 rows of A_eq, and has 1"),
        ({"bounds": [(0, 1)] * 3}, ValueError, "a 2 x 2 array"),
        ({"integrality": [0, 1]}, ValueError, "continuous problems"),
        ({"method": "newton"}, ValueError, "Unknown solver 'newton'"),
    ],
)
def test_bad_input_is_refused_with_its_cause(change, error, cause, exact):
    with pytest.raises(error, match=re.escape(cause)):
        linprog(**{"c": C, "A_ub": A, "b_ub": B, **change}, exact=exact)


def test_an_index_outside_a_sparse_matrix_is_refused():
    matrix = sparse.coo_array(A)
    matrix.row[0] = 2
    with pytest.raises(ValueError, match="A_ub has an entry outside"):
        linprog(C, matrix, B, A_eq=[[1, 1]], b_eq=[1])


def test_numbers_beyond_floats_are_refused_in_floats():
    with pytest.raises(ValueError, match=r"b_ub\[1\] is too large for a float"):
        linprog(C, A, [1, 10**400])
    with pytest.raises(ValueError, match="infinity"):
        linprog([1], sparse.coo_array(([1e308, 1e308], ([0, 0], [0, 0]))), [1])


def test_options_limit_the_solve_or_are_warned_of(capsys):
    draw = np.random.default_rng(1)
    arrays = -draw.random(40), draw.random((30, 40)), np.ones(30)
    stopped = linprog(*arrays, options={"maxiter": 2, "disp": True})
    assert (stopped.status, stopped.nit, stopped.success) == (1, 2, False)
    assert "Iteration limit" in capsys.readouterr().out
    assert linprog(*arrays, options={"time_limit": 0}).status == 1
    assert linprog(*arrays, method="primal", options={"threads": 2, "maxiter": np.inf}).success
    with pytest.warns(scipy.optimize.OptimizeWarning, match="'maxitr'") as caught:
        linprog(C, A, B, options={"maxitr": 2})
    assert caught[0].filename == __file__


def test_a_result_survives_pickling_with_its_proof(exact):
    for arrays in map(seeded_arrays, range(12)):
        result = linprog(**arrays, exact=exact)
        copy = pickle.loads(pickle.dumps(result))
        assert repr(copy) == repr(result)
        assert copy.proof.to_json() == result.proof.to_json()
        assert copy.proof.verify() == result.proof.grade

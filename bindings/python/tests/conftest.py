import random
from pathlib import Path

import pytest
from lp_simplex import Problem

TOP = Path(__file__).resolve().parents[3]
WORKSHOP = "max profit = 3x + 4y\nwood: 2x + 4y <= 120\nhours: 2x + 2y <= 80"


@pytest.fixture(params=[False, True], ids=["floats", "exact"])
def exact(request):
    return request.param


@pytest.fixture
def workshop(exact):
    return Problem.parse(WORKSHOP, exact=exact)


def seeded_arrays(seed):
    """The arguments of `linprog` for a small problem with every kind of bound."""
    draw = random.Random(seed)
    width, inequalities, equations = draw.randint(1, 6), draw.randint(0, 5), draw.randint(0, 2)

    def numbers(length):
        return [round(draw.uniform(-3, 5), 2) for _ in range(length)]

    kinds = [(0, None), (0, None), (None, None), (-1, 4), (None, 2), (1, 1)]
    return {
        "c": numbers(width),
        "A_ub": [numbers(width) for _ in range(inequalities)] or None,
        "b_ub": numbers(inequalities) or None,
        "A_eq": [numbers(width) for _ in range(equations)] or None,
        "b_eq": numbers(equations) or None,
        "bounds": [draw.choice(kinds) for _ in range(width)],
    }

"""What the back ends of the modelling tools share."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from ._problem import Problem
from ._solution import Solution

# The options that a modelling tool passes on to `Problem.solve`.
OPTIONS = ("method", "rule", "presolve", "threads", "time_limit", "iteration_limit")


class _Sparse(NamedTuple):
    """A sparse matrix as `Problem.from_arrays` reads one, with no need of SciPy."""

    shape: tuple[int, int]
    row: Any
    col: Any
    data: Any

    def tocoo(self) -> "_Sparse":
        return self


def matrix(rows: Iterable[Iterable[tuple[int, Any]]], width: int) -> _Sparse:
    """The matrix with these coefficients, by column, in each row."""
    listed = [list(row) for row in rows]
    row_of = [place for place, row in enumerate(listed) for _ in row]
    column_of = [column for row in listed for column, _ in row]
    data = [value for row in listed for _, value in row]
    return _Sparse((len(listed), width), np.array(row_of, int), np.array(column_of, int), data)


def distinct(names: Iterable[str | None]) -> list[str]:
    """A tool's names, with a number after any that is missing or has been used."""
    taken: dict[str, None] = {}
    for name in names:
        own = name or f"#{len(taken) + 1}"
        while own in taken:
            own += f"#{len(taken) + 1}"
        taken[own] = None
    return list(taken)


def solve(problem: Problem, options: dict[str, Any], prints: bool) -> Solution:
    """Solve with a user's options, and print one line on the ending if asked to."""
    for name in options:
        if name not in (*OPTIONS, "start", "warm"):
            raise ValueError(f"there is no option {name!r}; there are {', '.join(OPTIONS)}")
    solution = problem.solve(**options)
    if prints:
        proof = f", with a proof that is {solution.grade}" if solution.grade else ""
        print(f"simplex: {solution.status} after {solution.iterations} iterations{proof}")
    return solution

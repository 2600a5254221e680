"""A problem to build, read, edit and solve."""

from __future__ import annotations

import gzip
import math
import os
from collections import Counter
from collections.abc import Mapping, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Any, Literal

from . import _core, _numbers, _stored
from ._directory import Directory
from ._errors import FormatWarning, warn
from ._expression import Constraint, Expression, Relation, Sum, Variable
from ._numbers import Number, Numeric, count, ends, number
from ._rules import PivotRule, adapt
from ._solution import Options, Solution


def _distinct(names: Sequence[str] | None, length: int, letter: str, what: str) -> list[str]:
    if names is None:
        return [f"{letter}{place + 1}" for place in range(length)]
    listed = list(names)
    if len(listed) != length or not all(isinstance(name, str) and name for name in listed):
        raise ValueError(f"{what} must be {length} strings with text")
    for name, times in Counter(listed).most_common(1):
        if times > 1:
            raise ValueError(f"{what} has {name!r} {times} times")
    return listed


class Problem:
    """A linear program, in floats or with `exact=True` in fractions.

    After an edit, `solve` goes on from the last basis.

    >>> problem = Problem()
    >>> x, y = problem.add_variable("x"), problem.add_variable("y", upper=25)
    >>> problem.maximize(3 * x + 4 * y)
    >>> wood = problem.add_constraint(2 * x + 4 * y <= 120, "wood")
    >>> solution = problem.solve()
    >>> solution.objective, solution.value(x), solution.dual(wood)
    (180.0, 60.0, 1.5)
    """

    def __init__(self, name: str = "", *, exact: bool = False) -> None:
        matrix = _numbers.no_entries(exact)
        none = matrix[2]
        self._adopt(_core.Model(bool(exact), none, (none, none), (none, none), matrix))
        self._model.set_heading(name, *self._model.heading()[1:])

    def _adopt(self, model: _core.Model) -> None:
        self._model = model
        self._exact = model.exact
        self._zero: Number = Fraction(0) if model.exact else 0.0
        self._columns = Directory("variable", model.column_names)
        self._rows = Directory("constraint", model.row_names)

    @classmethod
    def _of(cls, model: _core.Model) -> Problem:
        problem = cls.__new__(cls)
        problem._adopt(model)
        return problem

    @classmethod
    def from_arrays(
        cls,
        c: Any,
        A: Any = None,
        *,
        row_lower: Any = None,
        row_upper: Any = None,
        lower: Any = 0,
        upper: Any = None,
        maximize: bool = False,
        constant: Numeric = 0,
        variable_names: Sequence[str] | None = None,
        constraint_names: Sequence[str] | None = None,
        exact: bool = False,
    ) -> Problem:
        """Optimise `c @ x + constant` with `row_lower <= A @ x <= row_upper`, `lower <= x <= upper`.

        `A` is dense or a SciPy sparse matrix. A bound is one for all or one for each, and None or
        an infinity is none. The names are `x1, x2, ...` and `c1, c2, ...` unless they are given.
        """
        exact = bool(exact)
        costs = _numbers.vector(c, exact, "c")
        width = len(costs)
        height, matrix = _numbers.matrix([] if A is None else A, width, exact, "A")
        columns = (
            _numbers.bounds(lower, width, -math.inf, exact, "lower"),
            _numbers.bounds(upper, width, math.inf, exact, "upper"),
        )
        rows = (
            _numbers.bounds(row_lower, height, -math.inf, exact, "row_lower"),
            _numbers.bounds(row_upper, height, math.inf, exact, "row_upper"),
        )
        names = None
        if variable_names is not None or constraint_names is not None:
            names = (
                _distinct(variable_names, width, "x", "variable_names"),
                _distinct(constraint_names, height, "c", "constraint_names"),
            )
        problem = cls._of(_core.Model(exact, costs, columns, rows, matrix, names))
        problem._set_goal(bool(maximize), number(constant, exact, "constant"))
        return problem

    @classmethod
    def read(cls, path: str | os.PathLike[str], *, exact: bool = False) -> Problem:
        """Read an LP or MPS file, plain or gzipped, or a problem typed as a book prints it.

        What is wrong in it raises `ReadError`, and what is doubtful gives a `FormatWarning`.
        """
        return cls._read(exact, os.fspath(path), b"")

    @classmethod
    def parse(cls, text: str | bytes, *, exact: bool = False) -> Problem:
        """The same as `read`, from what a file would hold."""
        return cls._read(exact, None, text.encode() if isinstance(text, str) else text)

    @classmethod
    def _read(cls, exact: bool, path: str | None, text: bytes) -> Problem:
        model, doubts = _core.Model.read(bool(exact), path, text)
        for doubt in doubts:
            warn(doubt, FormatWarning)
        return cls._of(model)

    def write(self, path: str | os.PathLike[str]) -> None:
        """Write a file whose name ends in `.lp` or `.mps`, with `.gz` after that to compress it."""
        name = Path(path).name.lower()
        if not name.removesuffix(".gz").endswith((".lp", ".mps")):
            raise ValueError(f"{name!r} must end in .lp or .mps, with or without .gz")
        data, changes = self._model.write(name.removesuffix(".gz").endswith(".mps"))
        for change in changes:
            warn(change, FormatWarning)
        Path(path).write_bytes(gzip.compress(data) if name.endswith(".gz") else data)

    def copy(self) -> Problem:
        """A problem that is the same now, and is edited apart from this one."""
        return self._of(self._model.copy())

    @property
    def name(self) -> str:
        """The problem's name."""
        return self._model.heading()[0]

    @property
    def exact(self) -> bool:
        """Whether its numbers are fractions."""
        return self._exact

    @property
    def sense(self) -> Literal["minimize", "maximize"]:
        """Which way the objective goes."""
        return "maximize" if self._model.heading()[2] else "minimize"

    @property
    def objective(self) -> Expression:
        """The objective as it now stands."""
        terms = zip(self._columns.names(), self._model.costs().tolist())
        return Sum(self, [term for term in terms if term[1]], self._model.heading()[3])

    @property
    def variables(self) -> list[Variable]:
        """The variables, in the order of a solution's arrays."""
        return [Variable(self, name) for name in self._columns.names()]

    @property
    def constraints(self) -> list[Constraint]:
        """The constraints, in the order of a solution's arrays."""
        return [Constraint(self, name) for name in self._rows.names()]

    def variable(self, name: str) -> Variable:
        """The variable with this name. Raises KeyError if there is none."""
        self._columns.index(name)
        return Variable(self, name)

    def constraint(self, name: str) -> Constraint:
        """The constraint with this name. Raises KeyError if there is none."""
        self._rows.index(name)
        return Constraint(self, name)

    def _require_own(self, item: Expression | Constraint) -> None:
        if item._problem is not self:
            raise ValueError(f"{item!r} belongs to another problem")

    def _column(self, variable: Variable | str) -> int:
        if isinstance(variable, Variable):
            self._require_own(variable)
            variable = variable.name
        return self._columns.index(variable)

    def _row(self, constraint: Constraint | str) -> int:
        if isinstance(constraint, Constraint):
            self._require_own(constraint)
            constraint = constraint.name
        return self._rows.index(constraint)

    def _entries(self, expression: Expression) -> list[tuple[int, Number]]:
        self._require_own(expression)
        index, exact = self._columns.index, self._exact
        terms = expression._own_terms()
        return [(index(name), number(value, exact, "a coefficient")) for name, value in terms]

    def add_variable(
        self,
        name: str | None = None,
        lower: Numeric | None = 0,
        upper: Numeric | None = None,
        *,
        cost: Numeric = 0,
        column: Mapping[Any, Numeric] | None = None,
    ) -> Variable:
        """Add a variable, nonnegative unless you say otherwise. None is no bound.

        `column` maps constraints, or their names, to its coefficients in them.
        """
        name, exact = self._columns.fresh(name), self._exact
        entries = [
            (self._row(row), number(value, exact, "a coefficient"))
            for row, value in ({} if column is None else dict(column)).items()
        ]
        bounds = ends(lower, upper, exact)
        self._model.add_column(name, bounds, number(cost, exact, "a cost"), entries)
        self._columns.add(name)
        return Variable(self, name)

    def add_constraint(self, relation: Relation | bool, name: str | None = None) -> Constraint:
        """Add a constraint such as `x + y <= 4` or `(x + y).between(1, 4)`."""
        if not isinstance(relation, Relation):
            raise TypeError(
                f"a constraint compares this problem's variables by <=, >= or ==, not {relation!r}"
            )
        name, expression = self._rows.fresh(name), relation._expression
        constant = number(expression._constant, self._exact, "a constant")
        lower, upper = (
            end if end in (-math.inf, math.inf) else number(end - constant, self._exact, "a side")
            for end in (relation._lower, relation._upper)
        )
        self._model.add_row(name, (lower, upper), self._entries(expression))
        self._rows.add(name)
        return Constraint(self, name)

    def _set_goal(self, maximize: bool, constant: Number) -> None:
        self._model.set_heading(*self._model.heading()[:2], maximize, constant)

    def _set_objective(self, objective: Expression | Numeric, maximize: bool) -> None:
        entries, value = [], objective
        if isinstance(objective, Expression):
            entries, value = self._entries(objective), objective._constant
        constant = number(value, self._exact, "the objective's constant")
        self._model.set_costs(entries)
        self._set_goal(maximize, constant)

    def minimize(self, objective: Expression | Numeric) -> None:
        """Replace the objective, and ask for its minimum."""
        self._set_objective(objective, False)

    def maximize(self, objective: Expression | Numeric) -> None:
        """Replace the objective, and ask for its maximum."""
        self._set_objective(objective, True)

    def coefficient(self, constraint: Constraint | str, variable: Variable | str) -> Number:
        """A variable's coefficient in a constraint."""
        return self._model.coefficient(self._row(constraint), self._column(variable)) or self._zero

    def set_coefficient(
        self, constraint: Constraint | str, variable: Variable | str, value: Numeric
    ) -> None:
        """Change a variable's coefficient in a constraint."""
        converted = number(value, self._exact, "a coefficient")
        self._model.set_coefficient(self._row(constraint), self._column(variable), converted)

    def remove(self, item: Variable | Constraint) -> None:
        """Remove a variable or a constraint."""
        if isinstance(item, Variable):
            self._model.remove_column(self._column(item))
            self._columns.forget()
        elif isinstance(item, Constraint):
            self._model.remove_row(self._row(item))
            self._rows.forget()
        else:
            raise TypeError(f"only a variable or a constraint can be removed, not {item!r}")

    def relax(self) -> None:
        """Let the integer variables of a model that was read take any value."""
        for column in self._model.integers():
            self._model.set_integer(column, False)

    def solve(
        self,
        *,
        method: Literal["dual", "primal"] | None = None,
        rule: str | PivotRule | type[PivotRule] | None = None,
        presolve: bool = True,
        threads: int = 1,
        time_limit: float | None = None,
        iteration_limit: int | None = None,
        warm: bool = True,
        start: Solution | None = None,
    ) -> Solution:
        """Solve the problem as it now stands. Infeasible and unbounded are answers, not errors.

        Without a `method` the problem's shape decides, and a pivot `rule` implies the primal one.
        `time_limit` is in seconds. The solve goes on from this problem's last basis unless `warm`
        is false, or from that of `start`, a solution of any problem of the same shape.
        """
        if iteration_limit is not None:
            iteration_limit = count(iteration_limit, 0, "iteration_limit")
        if start is not None and not isinstance(start, Solution):
            raise TypeError(f"start must be a Solution, not {start!r}")
        if isinstance(presolve, str):
            raise TypeError(f"presolve must be True or False, not {presolve!r}")
        options = Options(
            method,
            None if rule is None else adapt(rule),
            bool(presolve),
            count(threads, 1, "threads"),
            None if time_limit is None else float(time_limit),
            iteration_limit,
            bool(warm),
            None if start is None else start._outcome,
        )
        return Solution._solve(self._model, options)

    def verify(self, solution: Solution | str) -> str:
        """Check a solution, or result JSON, against this problem, with no solver.

        Returns the proof's grade: "exact", "tight" or "loose". Raises `ProofError` if it fails.
        """
        text = solution.to_json() if isinstance(solution, Solution) else solution
        return self._model.load(text).verify()

    def __getstate__(self) -> dict[str, Any]:
        return _stored.store(self._model)

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._adopt(_stored.restore(state))

    def __str__(self) -> str:
        return self._model.write(False)[0].decode()

    def __repr__(self) -> str:
        columns, rows, nonzeros = self._model.size
        return f"<Problem: {columns} variables, {rows} constraints, {nonzeros} nonzeros>"

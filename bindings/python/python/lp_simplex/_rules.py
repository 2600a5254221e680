"""Pivot rules written in Python."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from . import _core
from ._numbers import Number, count


@dataclass(frozen=True)
class Candidate:
    """A variable whose entering would improve the objective, by `rate` for each unit.

    It has a `name` in `explain`, and None in `solve`, where a rule sees the presolved problem.
    """

    column: int
    rate: Number
    name: str | None = None


@dataclass(frozen=True)
class Pivot:
    """The pivot on `element`, where the column `entering` meets the `row` of `leaving`."""

    entering: int
    leaving: int
    row: int
    element: Number


class Tableau:
    """The present tableau, which a rule can read while it is being called.

    Raising a variable by `t` lowers the basic variable of each row by `t` times its entry there.
    """

    @property
    def column_count(self) -> int:
        """The number of variables, the basic and the added ones included."""
        return int(_core.ask("width", 0))

    @property
    def basis(self) -> list[int]:
        """The column of each row's basic variable."""
        return list(_core.ask("basis", 0))

    def column(self, column: Candidate | int) -> dict[int, Number]:
        """A column's nonzero entries, by row."""
        return dict(_core.ask("column", _index(column)))

    def row(self, row: int) -> dict[int, Number]:
        """A row's nonzero entries under the nonbasic variables, by column."""
        return dict(_core.ask("row", _index(row)))

    def step(self, column: Candidate | int) -> Number | None:
        """How far a candidate can move by the ratio test, or None if nothing stops it."""
        step: Number | None = _core.ask("step", _index(column))
        return step


class PivotRule:
    """Chooses the pivots of the primal method. Subclass it, and write at least `entering`.

    A rule need not guard against cycling: the solvers notice a cycle and leave it by Bland's rule.

    >>> class Rightmost(PivotRule):
    ...     def entering(self, candidates, tableau):
    ...         return candidates[-1]
    """

    def entering(self, candidates: Sequence[Candidate], tableau: Tableau) -> Candidate | int:
        """Pick one of the candidates, or its column. They are never empty, and ascend by column."""
        raise NotImplementedError(f"{type(self).__name__} must define `entering`")

    def leaving(self, entering: int, ties: Sequence[int], tableau: Tableau) -> int | None:
        """Pick one of the rows that tie in the ratio test. None leaves it to the solver."""
        return None

    def start(self, tableau: Tableau) -> None:
        """Hear that a phase begins. A rule with a memory resets it here."""

    def before_pivot(self, pivot: Pivot, tableau: Tableau) -> None:
        """Hear of a pivot just before it is made."""


def _index(column: Candidate | int) -> int:
    return column.column if isinstance(column, Candidate) else count(column, 0, "an index")


class _Adapter:
    """A user's rule as the compiled part calls it. The rule need not subclass `PivotRule`."""

    def __init__(self, rule: Any, names: Sequence[str]) -> None:
        self._rule = rule
        self._names = dict(enumerate(names))
        self.name = type(rule).__name__

    def _call(self, method: str, *arguments: object) -> Any:
        own = getattr(self._rule, method, None)
        return None if own is None else own(*arguments, Tableau())

    def entering(self, offer: list[tuple[int, Number]]) -> int:
        candidates = [Candidate(column, rate, self._names.get(column)) for column, rate in offer]
        choice = self._call("entering", candidates)
        column = choice.column if isinstance(choice, Candidate) else choice
        if column not in dict(offer):
            raise ValueError(f"{self.name}.entering chose {choice!r}, which is no candidate")
        return int(column)

    def leaving(self, entering: int, ties: list[int]) -> int | None:
        choice = self._call("leaving", entering, list(ties))
        if choice is not None and choice not in ties:
            raise ValueError(f"{self.name}.leaving chose {choice!r}, which is not among {ties}")
        return None if choice is None else int(choice)

    def start(self) -> None:
        self._call("start")

    def before_pivot(self, entering: int, leaving: int, row: int, element: Number) -> None:
        self._call("before_pivot", Pivot(entering, leaving, row, element))


def adapt(rule: str | PivotRule | type[PivotRule], names: Sequence[str] = ()) -> object:
    """A rule's name, class or instance as the compiled part takes it. `names` are the columns'."""
    if isinstance(rule, str):
        return rule
    instance = rule() if isinstance(rule, type) else rule
    if not callable(getattr(instance, "entering", None)):
        raise TypeError(f"a rule is a name, or has a method `entering`, unlike {rule!r}")
    return _Adapter(instance, names)

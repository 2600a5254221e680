"""The simplex method one pivot at a time, as text or as a page."""

from __future__ import annotations

import html
import json
import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, Literal, NamedTuple

from . import _core
from ._expression import Variable
from ._numbers import Number, Numeric, count, number
from ._problem import Problem
from ._rules import PivotRule, adapt
from ._solution import Solution

_FORMATS = {".txt": "text", ".md": "markdown", ".tex": "latex", ".html": "html", ".json": "json"}


class _Settings(NamedTuple):
    method: str
    style: str
    rule: object
    pivots: list[tuple[str, str]]
    basis: list[str]
    letters: list[tuple[str, str]]
    dual: bool
    point: str | list[tuple[str, Number]] | None
    ranging: bool
    corners: int | None
    iteration_limit: int | None


class Lesson:
    """What `explain` returns. It prints as text, and a notebook shows it as the page.

    Attributes:
        solution: The answer, in exact fractions.
    """

    def __init__(self, explanation: _core.Explanation, title: str) -> None:
        self._explanation = explanation
        self._title = title
        self._texts: dict[str, str] = {}
        self.solution = Solution(explanation.outcome())

    def _written(self, form: str) -> str:
        if form not in self._texts:
            self._texts[form] = self._explanation.write(form, self._title)
        return self._texts[form]

    def to_text(self) -> str:
        """Plain text."""
        return self._written("text")

    def to_markdown(self) -> str:
        """Markdown, with tableaus as pipe tables."""
        return self._written("markdown")

    def to_latex(self) -> str:
        """A whole document for pdflatex."""
        return self._written("latex")

    def to_html(self) -> str:
        """One page that steps by keyboard and needs no other file."""
        return self._written("html")

    def to_json(self) -> str:
        """The steps, the result and the lessons, as `simplex explain --json` gives them."""
        return self._written("json")

    @property
    def steps(self) -> list[dict[str, Any]]:
        """Each tableau with its pivot, as in `to_json`."""
        return list(json.loads(self.to_json())["steps"])

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a file in the format of its ending: .txt, .md, .tex, .html or .json."""
        file = Path(path)
        if file.suffix.lower() not in _FORMATS:
            raise ValueError(f"{file.name!r} must end in one of {', '.join(_FORMATS)}")
        file.write_text(self._written(_FORMATS[file.suffix.lower()]), encoding="utf-8")

    def __repr__(self) -> str:
        return self.to_text()

    def _repr_html_(self) -> str:
        # A frame keeps each lesson's style, keys and names apart from the notebook's and the others'.
        return (
            '<div style="height: 44rem; resize: vertical; overflow: hidden">'
            f'<iframe title="{html.escape(self._title)}" sandbox="allow-scripts" '
            'style="width: 100%; height: 100%; border: 0" '
            f'srcdoc="{html.escape(self.to_html())}"></iframe></div>'
        )

    def __getstate__(self) -> dict[str, Any]:
        texts = {form: self._written(form) for form in _FORMATS.values()}
        return {"_title": self._title, "_texts": texts, "solution": self.solution}


def _name(variable: Variable | str) -> str:
    return variable.name if isinstance(variable, Variable) else variable


def _items(values: str | Iterable[Any]) -> list[Any]:
    """A list, or the command's text with commas."""
    if isinstance(values, str):
        return [part.strip() for part in values.split(",") if part.strip()]
    return list(values)


def _pivot(pivot: Any) -> tuple[str, str]:
    names = pivot.split(":", 1) if isinstance(pivot, str) else list(pivot)
    if len(names) != 2:
        raise ValueError(f"a pivot is an entering and a leaving variable, unlike {pivot!r}")
    return _name(names[0]).strip(), _name(names[1]).strip()


def _point(point: str | Mapping[Any, Numeric] | Iterable[Numeric], problem: Problem) -> Any:
    if isinstance(point, str):
        return point
    if not isinstance(point, Mapping):
        values, variables = list(point), problem.variables
        if len(values) != len(variables):
            raise ValueError(f"point must have {len(variables)} values, and has {len(values)}")
        point = dict(zip(variables, values))
    return [(_name(key), number(value, True, f"point[{key!r}]")) for key, value in point.items()]


def explain(
    problem: Problem | str | os.PathLike[str],
    *,
    method: Literal["two-phase", "big-m", "dual"] = "two-phase",
    rule: str | PivotRule | type[PivotRule] = "dantzig",
    style: Literal["tableau", "dictionary", "top-row", "cost-row", "revised"] = "tableau",
    letters: Mapping[str, str] | None = None,
    pivots: str | Iterable[str | tuple[Variable | str, Variable | str]] = (),
    basis: str | Iterable[Variable | str] = (),
    dual: bool = False,
    point: str | Mapping[Any, Numeric] | Iterable[Numeric] | None = None,
    ranging: bool = False,
    corners: bool = False,
    max_corners: int = 100,
    iteration_limit: int | None = None,
    title: str | None = None,
) -> Lesson:
    """Solve a small problem by tableaus, in exact fractions, and show the work.

    `problem` is a `Problem`, its text, or the path of its file. The other arguments are the flags of
    `simplex explain`. A `point` maps variables to values, or lists them in the problem's order.

    >>> lesson = explain("max 3x + 4y \\n 2x + 4y <= 120 \\n 2x + 2y <= 80", dual=True)
    >>> "y1 = 1/2" in str(lesson)
    True
    """
    if isinstance(problem, str) and re.fullmatch(
        r"[^\n]*\.(lp|mps|txt|gz)", problem, re.IGNORECASE
    ):
        problem = Path(problem)
    if isinstance(problem, str):
        problem = Problem.parse(problem, exact=True)
    elif isinstance(problem, os.PathLike):
        title = title or Path(problem).name
        problem = Problem.read(problem, exact=True)
    elif not isinstance(problem, Problem):
        raise TypeError(f"explain takes a Problem, its text or a path, not {problem!r}")
    settings = _Settings(
        method,
        style,
        rule,
        [_pivot(pivot) for pivot in _items(pivots)],
        [_name(variable) for variable in _items(basis)],
        list((letters or {}).items()),
        bool(dual),
        None if point is None else _point(point, problem),
        bool(ranging),
        count(max_corners, 1, "max_corners") if corners else None,
        None if iteration_limit is None else count(iteration_limit, 0, "iteration_limit"),
    )
    for kind, letter in settings.letters:
        if not isinstance(letter, str) or len(letter) != 1:
            raise ValueError(f"letters[{kind!r}] must be one letter, and is {letter!r}")
    title = title or problem.name or "The simplex method"
    if not isinstance(rule, str):
        # The rule is asked as soon as the first tableau exists, so its names are found beforehand.
        first = settings._replace(
            rule="dantzig", pivots=[], ranging=False, corners=None, iteration_limit=0
        )
        names = Lesson(_core.Explanation(problem._model, first), title).steps[0]["columns"]
        settings = settings._replace(rule=adapt(rule, names))
    return Lesson(_core.Explanation(problem._model, settings), title)

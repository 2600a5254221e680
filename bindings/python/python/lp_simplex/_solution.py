"""A solve's answer with its proof, and the questions that follow it."""

from __future__ import annotations

import json
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple

from . import _core, _stored
from ._directory import ByName, Directory
from ._errors import LooseProofWarning, warn
from ._expression import Constraint, Expression, Variable
from ._numbers import Array, Number, count


class Options(NamedTuple):
    """What the compiled part needs to know of a solve."""

    method: str | None = None
    rule: object = None
    presolve: bool = True
    threads: int = 1
    time_limit: float | None = None
    iteration_limit: int | None = None
    warm: bool = True
    start: _core.Outcome | None = None


@dataclass(frozen=True)
class Basis:
    """By name, whether each is "basic", at its "lower" or "upper" bound, or "free" and at zero."""

    variables: dict[Any, str]
    constraints: dict[Any, str]


@dataclass(frozen=True)
class Ranges:
    """By name, the least and the greatest value with which the basis stays optimal."""

    costs: dict[Any, tuple[Number, Number]]
    right_sides: dict[Any, tuple[Number, Number]]


@dataclass(frozen=True)
class Conflict:
    """The names of constraints, and of variables whose bounds count, that cannot all hold."""

    constraints: list[str]
    lower_bounds: list[str]
    upper_bounds: list[str]
    is_minimal: bool


@dataclass(frozen=True, eq=False)
class Optima:
    """The optimal set: each weighted average of the vertices, plus nonnegative multiples of rays."""

    vertices: list[Array]
    rays: list[Array]
    is_unique: bool
    is_complete: bool


class Solution:
    """The answer of a solve and its proof, for the problem as it stood then.

    Arrays follow the order of the problem's variables or constraints, cannot be changed, and are
    None where the status has none. Variables and constraints are looked up by their names.

    Attributes:
        status: "optimal", "infeasible" or "unbounded", which are proved; or "time_limit",
            "iteration_limit" or "numerical_failure".
        iterations: The number of pivots.
        grade: Of the proof: "exact", "tight" (true up to rounding), "loose", or None.
        error: The proof's largest relative error, or None.
    """

    status: Literal[
        "optimal", "infeasible", "unbounded", "time_limit", "iteration_limit", "numerical_failure"
    ]

    def __init__(self, outcome: _core.Outcome) -> None:
        self._outcome = outcome
        self._json: str | None = None
        self.status, self.iterations, accuracy = outcome.summary()
        self.grade: str | None = accuracy[0] if accuracy else None
        self.error: float | None = accuracy[1] if accuracy else None

    @classmethod
    def _solve(cls, model: _core.Model, options: Options) -> Solution:
        solution = cls(model.solve(options))
        if solution.grade == "loose":
            warn(
                f"the proof is loose: its relative error of {solution.error:.1e} is more than "
                "rounding, so the true answer may differ; `exact=True` has no rounding",
                LooseProofWarning,
            )
        return solution

    @cached_property
    def _columns(self) -> Directory:
        return Directory("variable", self._outcome.model().column_names)

    @cached_property
    def _rows(self) -> Directory:
        return Directory("constraint", self._outcome.model().row_names)

    def _frozen(self, name: str) -> Array | None:
        array = self._outcome.vector(name)
        if array is not None:
            array.flags.writeable = False
        return array

    @cached_property
    def objective(self) -> Number | None:
        """The optimal value."""
        return self._outcome.objective()

    @cached_property
    def values(self) -> Array | None:
        """The optimal point, or for an unbounded problem a feasible one."""
        return self._frozen("values")

    @cached_property
    def reduced_costs(self) -> Array | None:
        """Each cost less its column times the duals."""
        return self._frozen("reduced_costs")

    @cached_property
    def activities(self) -> Array | None:
        """The left side of each constraint."""
        return self._frozen("activities")

    @cached_property
    def duals(self) -> Array | None:
        """The change in the objective for each unit added to a constraint's binding side."""
        return self._frozen("duals")

    @cached_property
    def ray(self) -> Array | None:
        """The proof of unboundedness: a direction that improves for ever from `values`."""
        return self._frozen("ray")

    @cached_property
    def farkas(self) -> Array | None:
        """The proof of infeasibility: multipliers by which the constraints add up to a falsehood.

        A positive one takes its constraint's lower side, and a negative one its upper side.
        """
        return self._frozen("farkas")

    @property
    def crossed(self) -> str | None:
        """In place of `farkas`, the variable or constraint whose lower bound is above its upper."""
        crossed = self._outcome.crossed()
        if crossed is None:
            return None
        return (self._columns if crossed[0] else self._rows).names()[crossed[1]]

    @property
    def basis(self) -> Basis | None:
        """The last basis."""
        basis = self._outcome.basis()
        if basis is None:
            return None
        columns, rows = self._columns.names(), self._rows.names()
        return Basis(ByName(zip(columns, basis[0])), ByName(zip(rows, basis[1])))

    def _vector(self, name: str) -> Array:
        """One of the arrays, which the status must have."""
        values: Array | None = getattr(self, name)
        if values is None:
            raise ValueError(f"there are no {name}: the status is {self.status}")
        return values

    def _by_column(self, name: str, variable: Variable | str) -> Number:
        key = variable.name if isinstance(variable, Variable) else variable
        entry: Number = self._vector(name).item(self._columns.index(key))
        return entry

    def _by_row(self, name: str, constraint: Constraint | str) -> Number:
        key = constraint.name if isinstance(constraint, Constraint) else constraint
        entry: Number = self._vector(name).item(self._rows.index(key))
        return entry

    def value(self, of: Expression | str) -> Number:
        """The value of a variable, of one given by its name, or of an expression."""
        if not isinstance(of, Expression):
            return self._by_column("values", of)
        return sum((factor * self.value(name) for name, factor in of._own_terms()), of._constant)

    def __getitem__(self, of: Expression | str) -> Number:
        return self.value(of)

    # Otherwise Python would iterate by `__getitem__`.
    __iter__ = None

    def reduced_cost(self, variable: Variable | str) -> Number:
        """A variable's entry in `reduced_costs`."""
        return self._by_column("reduced_costs", variable)

    def activity(self, constraint: Constraint | str) -> Number:
        """A constraint's entry in `activities`."""
        return self._by_row("activities", constraint)

    def dual(self, constraint: Constraint | str) -> Number:
        """A constraint's entry in `duals`."""
        return self._by_row("duals", constraint)

    def verify(self) -> str:
        """Check the proof again, with no solver. Returns its grade, or raises `ProofError`."""
        return self._outcome.verify()

    def ranging(self, *, time_limit: float | None = None) -> Ranges:
        """How far each cost and each right side can move alone. It needs an optimum."""
        costs, sides = self._outcome.ranges(time_limit)
        return Ranges(
            ByName(zip(self._columns.names(), costs)), ByName(zip(self._rows.names(), sides))
        )

    def conflict(self, *, time_limit: float | None = None) -> Conflict:
        """Why the problem is infeasible: an irreducible infeasible subset, if time allows."""
        parts, is_minimal = self._outcome.conflict(time_limit)
        names = self._rows.names(), self._columns.names(), self._columns.names()
        rows, lower, upper = ([own[at] for at in part] for own, part in zip(names, parts))
        return Conflict(rows, lower, upper, is_minimal)

    def optima(self, limit: int = 100, *, time_limit: float | None = None) -> Optima:
        """All the optimal points, by at most `limit` vertices and as many rays."""
        return Optima(*self._outcome.optima(count(limit, 1, "limit"), time_limit))

    def to_json(self) -> str:
        """The result as `simplex solve --json` gives it, and as `simplex verify` takes it."""
        return self._json or self._outcome.json()

    def __getstate__(self) -> dict[str, Any]:
        return {"model": _stored.store(self._outcome.model()), "result": self.to_json()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Solution.__init__(self, _stored.restore(state["model"]).load(state["result"]))
        # Loading checks nothing, so the grade is the one that was stored.
        self._json = state["result"]
        proof = json.loads(state["result"]).get("proof", {})
        self.grade, self.error = proof.get("grade"), proof.get("error")

    def __repr__(self) -> str:
        proof = f", {self.grade} proof" if self.grade else ""
        return f"<Solution: {self.status}{proof}>"

"""Variables, constraints, and the linear expressions that operators make of them."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ._numbers import Number, Numeric, ends, is_numeric, number

if TYPE_CHECKING:
    from ._problem import Problem

Terms = list[tuple[str, Number]]


class Expression:
    """A sum of multiples of variables, and a constant.

    Make one from variables with `+`, `-`, `*`, `/` and `sum`. Comparing it with `<=`, `>=` or `==`
    gives a `Relation` for `Problem.add_constraint`.
    """

    __slots__ = ("_constant", "_count", "_problem", "_terms")
    # NumPy's numbers then leave an operation to this class.
    __array_ufunc__ = None

    def __init__(self, problem: Problem, terms: Terms, constant: Number) -> None:
        self._problem = problem
        # The first `_count` terms are this expression's. A longer sum may share the list, which
        # keeps `sum` linear in time.
        self._terms = terms
        self._count = len(terms)
        self._constant = constant

    def _own_terms(self) -> Terms:
        return self._terms[: self._count]

    def _number(self, value: object, name: str) -> Number:
        return number(value, self._problem.exact, name)

    def __add__(self, other: Expression | Numeric) -> Expression:
        if not isinstance(other, Expression):
            if not is_numeric(other):
                return NotImplemented
            other = Sum(self._problem, [], self._number(other, "a constant"))
        elif other._problem is not self._problem:
            raise ValueError("an expression cannot mix the variables of two problems")
        added, terms = other._own_terms(), self._terms
        count = self._count + len(added)
        may_share = len(terms) == self._count and not isinstance(self, Variable)
        if may_share:
            terms.extend(added)
        if not may_share or len(terms) != count:
            terms = self._own_terms() + added
        total = Sum(self._problem, terms, self._constant + other._constant)
        total._count = count
        return total

    def __radd__(self, other: Numeric) -> Expression:
        return self.__add__(other)

    def __mul__(self, other: Numeric) -> Expression:
        if isinstance(other, Expression):
            raise TypeError("a product of two variables is not linear")
        if not is_numeric(other):
            return NotImplemented
        factor = self._number(other, "a coefficient")
        terms = [(name, value * factor) for name, value in self._own_terms()]
        return Sum(self._problem, terms, self._constant * factor)

    def __rmul__(self, other: Numeric) -> Expression:
        return self.__mul__(other)

    def __truediv__(self, other: Numeric) -> Expression:
        if isinstance(other, Expression):
            raise TypeError("a quotient of two variables is not linear")
        divisor = self._number(other, "a divisor")
        terms = [(name, value / divisor) for name, value in self._own_terms()]
        return Sum(self._problem, terms, self._constant / divisor)

    def __neg__(self) -> Expression:
        return self * -1

    def __pos__(self) -> Expression:
        return self

    def __sub__(self, other: Expression | Numeric) -> Expression:
        if isinstance(other, Expression):
            return self + -other
        return self + -self._number(other, "a constant") if is_numeric(other) else NotImplemented

    def __rsub__(self, other: Numeric) -> Expression:
        return (-self).__add__(other)

    def between(self, lower: Numeric | None, upper: Numeric | None) -> Relation:
        """The relation `lower <= self <= upper`. None is no bound."""
        return Relation(self, *ends(lower, upper, self._problem.exact))

    def __le__(self, other: Expression | Numeric) -> Relation:
        if isinstance(other, Expression):
            return (self - other).between(None, 0)
        return self.between(None, other) if is_numeric(other) else NotImplemented

    def __ge__(self, other: Expression | Numeric) -> Relation:
        if isinstance(other, Expression):
            return (self - other).between(0, None)
        return self.between(other, None) if is_numeric(other) else NotImplemented

    def __eq__(self, other: object) -> Relation:  # type: ignore[override]
        if not isinstance(other, Expression):
            is_number = is_numeric(other) and not isinstance(other, str)
            return (
                Relation(self, *ends(other, other, self._problem.exact))
                if is_number
                else NotImplemented
            )
        if other._problem is not self._problem:
            return NotImplemented
        relation = (self - other).between(0, 0)
        if isinstance(self, Variable) and isinstance(other, Variable):
            relation._truth = self.name == other.name
        return relation

    def __repr__(self) -> str:
        terms = [f"{value} {name}" for name, value in self._own_terms()]
        constant = [str(self._constant)] if self._constant or not terms else []
        return " + ".join(terms + constant).replace("+ -", "- ")


class Sum(Expression):
    """Any expression but a variable.

    Were these of the base class, Python would turn `2 * y <= x` into `x >= 2 * y`, since it lets a
    subclass on the right go first, and the constraint's dual would change sign.
    """

    __slots__ = ()


class Relation:
    """An expression with its bounds, as in `x + y <= 4`."""

    __slots__ = ("_expression", "_lower", "_truth", "_upper")

    def __init__(self, expression: Expression, lower: Number, upper: Number) -> None:
        self._expression = expression
        self._lower = lower
        self._upper = upper
        # Lists and dicts ask whether two variables are the same one.
        self._truth: bool | None = None

    def __bool__(self) -> bool:
        if self._truth is None:
            raise TypeError(
                "a relation is neither true nor false: give it to `add_constraint`, one at a "
                "time, and write `a <= x <= b` as `x.between(a, b)`"
            )
        return self._truth

    def __repr__(self) -> str:
        return f"{self._lower} <= {self._expression!r} <= {self._upper}"


class _Bounded:
    """What has a name and two bounds. An absent bound reads as an infinity, and is set by None."""

    __slots__ = ()
    _name: str

    @property
    def name(self) -> str:
        """The name, which is its identity within the problem."""
        return self._name

    @property
    def bounds(self) -> tuple[Number, Number]:
        """The lower and the upper bound."""
        return self._get_bounds()

    @bounds.setter
    def bounds(self, bounds: tuple[Numeric | None, Numeric | None]) -> None:
        self._set_bounds(*bounds)

    @property
    def lower(self) -> Number:
        """The lower bound."""
        return self.bounds[0]

    @lower.setter
    def lower(self, value: Numeric | None) -> None:
        self._set_bounds(value, self.upper)

    @property
    def upper(self) -> Number:
        """The upper bound."""
        return self.bounds[1]

    @upper.setter
    def upper(self, value: Numeric | None) -> None:
        self._set_bounds(self.lower, value)

    def _get_bounds(self) -> tuple[Number, Number]:
        raise NotImplementedError

    def _set_bounds(self, lower: Numeric | None, upper: Numeric | None) -> None:
        raise NotImplementedError


class Variable(Expression, _Bounded):
    """A variable of a `Problem`. Setting `lower`, `upper`, `bounds` or `cost` edits the problem."""

    __slots__ = ("_name",)

    def __init__(self, problem: Problem, name: str) -> None:
        zero = problem._zero
        super().__init__(problem, [(name, zero + 1)], zero)
        self._name = name

    @property
    def index(self) -> int:
        """Its place in the problem's arrays. Removing an earlier variable lowers it."""
        return self._problem._columns.index(self._name)

    @property
    def cost(self) -> Number:
        """Its coefficient in the objective."""
        return self._problem._model.cost(self.index)

    @cost.setter
    def cost(self, value: Numeric) -> None:
        self._problem._model.set_cost(self.index, self._number(value, "a cost"))

    def _get_bounds(self) -> tuple[Number, Number]:
        return self._problem._model.column_bounds(self.index)

    def _set_bounds(self, lower: Numeric | None, upper: Numeric | None) -> None:
        self._problem._model.set_column_bounds(self.index, ends(lower, upper, self._problem.exact))

    def __hash__(self) -> int:
        return hash(self._name)

    def __reduce__(self) -> tuple[Any, ...]:
        return Variable, (self._problem, self._name)

    def __repr__(self) -> str:
        return self._name


class Constraint(_Bounded):
    """A constraint of a `Problem`. Setting `lower`, `upper` or `bounds` edits the problem."""

    __slots__ = ("_name", "_problem")

    def __init__(self, problem: Problem, name: str) -> None:
        self._problem = problem
        self._name = name

    @property
    def index(self) -> int:
        """Its place in the problem's arrays. Removing an earlier constraint lowers it."""
        return self._problem._rows.index(self._name)

    def _get_bounds(self) -> tuple[Number, Number]:
        return self._problem._model.row_bounds(self.index)

    def _set_bounds(self, lower: Numeric | None, upper: Numeric | None) -> None:
        self._problem._model.set_row_bounds(self.index, ends(lower, upper, self._problem.exact))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Constraint):
            return NotImplemented
        return other._problem is self._problem and other._name == self._name

    def __hash__(self) -> int:
        return hash(self._name)

    def __reduce__(self) -> tuple[Any, ...]:
        return Constraint, (self._problem, self._name)

    def __repr__(self) -> str:
        return self._name

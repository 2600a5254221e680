"""A linear-programming solver whose every answer carries a proof, in floats or exact fractions.

`linprog` takes the place of SciPy's. `Problem` builds, reads, edits and solves again warm.
`explain` shows each pivot. The modules `pulp`, `pyomo` and `cvxpy` are back ends for those tools.

>>> from lp_simplex import linprog
>>> linprog([-3, -4], A_ub=[[2, 4], [2, 2]], b_ub=[120, 80]).fun
-140.0
"""

from . import _core
from ._errors import FormatWarning, LooseProofWarning, OptimizeWarning, ProofError, ReadError
from ._explain import Lesson, explain
from ._expression import Constraint, Expression, Relation, Variable
from ._linprog import OptimizeResult, linprog
from ._problem import Problem
from ._rules import Candidate, Pivot, PivotRule, Tableau
from ._solution import Basis, Conflict, Optima, Ranges, Solution

__version__: str = _core.VERSION

__all__ = [
    "Basis",
    "Candidate",
    "Conflict",
    "Constraint",
    "Expression",
    "FormatWarning",
    "Lesson",
    "LooseProofWarning",
    "Optima",
    "OptimizeResult",
    "OptimizeWarning",
    "Pivot",
    "PivotRule",
    "Problem",
    "ProofError",
    "Ranges",
    "ReadError",
    "Relation",
    "Solution",
    "Tableau",
    "Variable",
    "explain",
    "linprog",
]

# Pickles and tracebacks name each item by its public place, so the modules inside can move.
for _name in __all__:
    globals()[_name].__module__ = __name__

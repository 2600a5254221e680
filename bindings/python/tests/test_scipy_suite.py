"""SciPy's own tests of its dual simplex method, run from its package on our `linprog`."""

import re

import lp_simplex
import pytest
from conftest import TOP
from scipy.optimize.tests import test_linprog as suite

# The manual lists those that do not pass, each with its reason.
KNOWN = re.findall(
    r"^\| `(test_\w+)` \| (.*) \|$", (TOP / "docs/python.md").read_text("utf-8"), re.MULTILINE
)


@pytest.fixture(autouse=True)
def _in_scipys_place(monkeypatch, request):
    monkeypatch.setattr(suite, "linprog", lp_simplex.linprog)
    if reason := dict(KNOWN).get(request.node.name):
        request.applymarker(pytest.mark.xfail(reason=reason, strict=True))


class TestOurLinprog(suite.TestLinprogHiGHSSimplexDual):
    pass

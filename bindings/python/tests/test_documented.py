"""The examples of the README, the manual and the docstrings."""

import doctest
import inspect
import re

import lp_simplex
import pytest
from conftest import TOP

PUBLIC = [getattr(lp_simplex, name) for name in lp_simplex.__all__]


def run(text, name):
    examples = doctest.DocTestParser().get_doctest(text, dict(vars(lp_simplex)), name, None, 0)
    results = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert results.failed == 0
    return results.attempted


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_a_page_shows_real_output(page, monkeypatch):
    monkeypatch.chdir(TOP)
    blocks = re.findall(r"```pycon\n(.*?)```", (TOP / page).read_text("utf-8"), re.DOTALL)
    assert run("\n".join(blocks), page) > 0


def test_all_that_is_public_has_a_docstring_whose_examples_hold():
    members = [own for item in PUBLIC for name, own in vars(item).items() if name[0] != "_"]
    described = [own for own in members if inspect.isfunction(own) or isinstance(own, property)]
    texts = [inspect.getdoc(own) for own in [lp_simplex, *PUBLIC, *described]]
    assert all(texts)
    assert sum(run(text, "docstring") for text in texts) > 10

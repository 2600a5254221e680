import html
import pickle
import re
from fractions import Fraction

import pytest
from conftest import TOP, WORKSHOP
from lp_simplex import PivotRule, Problem, explain


def pivots(lesson):
    return [(step["entering"], step["leaving"]) for step in lesson.steps if step["entering"]]


def test_a_lesson_prints_and_is_saved_in_each_format(workshop, tmp_path):
    lesson = explain(workshop, point={workshop.variable("x"): 40, "y": "0"}, ranging=True)
    assert "120/4 = 30" in str(lesson) and "Not optimal" in repr(lesson)
    assert lesson.solution.dual("wood") == Fraction(1, 2)
    lesson = pickle.loads(pickle.dumps(lesson))
    starts = {"txt": "The", "md": "## ", "tex": "\\document", "html": "<!DOCTYPE", "json": "{"}
    for ending, start in starts.items():
        lesson.save(tmp_path / f"a.{ending}")
        assert (tmp_path / f"a.{ending}").read_text(encoding="utf-8").startswith(start)


def test_the_flags_of_the_command_are_arguments():
    assert pivots(explain(WORKSHOP, pivots="x:s2")) == [("x", "s2"), ("y", "s1")]
    assert pivots(explain(WORKSHOP, basis=["x", "y"])) == []
    assert pivots(explain(WORKSHOP, rule="bland", letters={"slack": "t"}))[0] == ("x", "t2")
    assert "B⁻¹" in str(explain(TOP / "examples/workshop.lp", style="revised", method="big-m"))
    assert "the first 2" in str(explain(WORKSHOP, corners=True, max_corners=2, point=[1, 2]))
    for arguments, cause in [
        ({"pivots": [("x", "s1")]}, "would make s2 = -40"),
        ({"style": "grid"}, "the styles are tableau"),
        ({"point": [1]}, "must have 2 values"),
        ({"letters": {"slack": "ss"}}, "one letter"),
    ]:
        with pytest.raises(ValueError, match=cause):
            explain(WORKSHOP, **arguments)


def test_a_notebook_gets_the_page_in_a_frame_of_its_own():
    problem = Problem('"><script>')
    problem.maximize(problem.add_variable('"></iframe><img>', upper=1))
    lesson = explain(problem)
    shown = lesson._repr_html_()
    assert re.findall(r"<(\w+)", shown) == ["div", "iframe"]
    assert html.unescape(re.search('srcdoc="([^"]*)"', shown)[1]) == lesson.to_html()


class Spy(PivotRule):
    """The leftmost candidate, with a record of all that it is shown."""

    def __init__(self):
        self.seen = []

    def entering(self, candidates, tableau):
        first = candidates[0]
        self.tableau = tableau
        self.seen.append((first.name, first.rate, tableau.column(first), tableau.step(first)))
        self.seen.append((tableau.column_count, tableau.basis, tableau.row(0)))
        return first

    def before_pivot(self, pivot, tableau):
        self.seen.append((pivot.entering, pivot.leaving, pivot.row, pivot.element))


def test_a_python_rule_runs_in_both_solvers(workshop):
    spy = Spy()
    lesson = explain(workshop, rule=spy)
    assert pivots(lesson) == [("x", "s2"), ("y", "s1")] and "the rule Spy" in str(lesson)
    assert spy.seen[:3] == [("x", 3, {0: 2, 1: 2}, 40), (4, [2, 3], {0: 2, 1: 4}), (0, 3, 1, 2)]
    with pytest.raises(RuntimeError, match="only while"):
        spy.tableau.row(0)
    spy = Spy()
    assert workshop.solve(rule=spy, presolve=False).objective == 140 and len(spy.seen) >= 3


def test_a_rule_may_break_a_tie():
    class Bottom(PivotRule):
        def entering(self, candidates, tableau):
            return candidates[0].column

        def leaving(self, entering, ties, tableau):
            return ties[-1]

    assert pivots(explain("max x\na: x <= 1\nb: 2x <= 2", rule=Bottom)) == [("x", "s2")]


@pytest.mark.parametrize(
    ("choose", "error"),
    [(lambda: 1 / 0, ZeroDivisionError), (lambda: 99, ValueError), (lambda: None, ValueError)],
)
def test_a_rules_fault_reaches_the_caller(workshop, choose, error):
    class Faulty:
        def entering(self, candidates, tableau):
            # The problem is not locked while its rule runs.
            assert workshop.variable("x").cost == 3
            return choose()

    with pytest.raises(error):
        explain(workshop, rule=Faulty)
    with pytest.raises(error):
        workshop.solve(rule=Faulty(), presolve=False)
    assert workshop.solve().objective == 140

"""The package among threads, signals and other programs."""

import json
import signal
import subprocess
import sys
import sysconfig
import threading
from pathlib import Path

import numpy as np
import pytest
from conftest import TOP
from lp_simplex import Problem
from scipy import sparse

COMMAND = Path(sysconfig.get_path("scripts")) / "simplex"


def random_problem(size, exact=False):
    draw = np.random.default_rng(0)
    matrix = sparse.random_array((size, size), density=8 / size, rng=draw, data_sampler=draw.normal)
    return Problem.from_arrays(
        draw.normal(size=size), matrix, row_upper=1, lower=-9, upper=9, exact=exact
    )


@pytest.mark.parametrize(("size", "exact"), [(1500, False), (4000, False), (1500, True)])
def test_ctrl_c_is_heard_during_a_solve_and_the_problem_lives_on(size, exact):
    """A thread that can send the signal mid-solve also shows that the GIL was released."""
    problem, solved = random_problem(size, exact), []
    timer = threading.Timer(0.02, signal.raise_signal, [signal.SIGINT])
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        solved.append(problem.solve(rule="random", presolve=False))
    assert not solved
    assert problem.solve(iteration_limit=3).status == "iteration_limit"


def test_threads_solve_one_problem_at_once():
    problem, objectives = random_problem(100), []
    threads = [
        threading.Thread(target=lambda: objectives.append(problem.solve().objective))
        for _ in range(4)
    ]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert objectives == [pytest.approx(problem.solve().objective)] * 4


def test_the_command_is_installed_and_checks_our_results(tmp_path):
    model = TOP / "examples/workshop.lp"

    def run(*arguments):
        return subprocess.run([COMMAND, *arguments], capture_output=True, text=True, check=False)

    assert json.loads(run("solve", model, "--exact", "--json").stdout)["objective"] == "140"
    (tmp_path / "a.json").write_text(Problem.read(model).solve().to_json())
    assert "The proof holds" in run("verify", model, tmp_path / "a.json").stdout
    assert [run("solve", "absent.lp").returncode, run("--nonsense").returncode] == [1, 2]


def test_ctrl_c_ends_the_command_as_it_ends_cargos():
    arguments = [COMMAND, "explain", TOP / "examples/workshop.lp", "--interactive"]
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen(arguments, **pipes) as process:
        process.stdout.read(1)
        process.send_signal(signal.SIGINT)
        assert (process.wait(60), process.stderr.read()) == (3, b"")


def test_numpy_is_the_only_import():
    code = "import sys, lp_simplex; lp_simplex.linprog([1]); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"scipy", "pulp", "pyomo", "cvxpy", "typing_extensions"} & set(modules)

#!/usr/bin/env python3
"""Time `lp_simplex.linprog` beside SciPy's, on the same arguments, and time Ctrl-C.

Each model of the folder goes to both as sparse matrices, and the best of three runs counts. The
small problem has 10 variables and 8 constraints, and goes as arrays, and as lists with a pair of
bounds for each variable.
"""

import argparse
import math
import signal
import statistics
import threading
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import highspy
import lp_simplex
import numpy as np
import scipy.optimize
from scipy import sparse


def arguments_of(path: Path) -> dict[str, Any]:
    """A model file as the arguments of `linprog`, read by HiGHS."""
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.readModel(str(path))
    lp = highs.getLp()
    parts = lp.a_matrix_.value_, lp.a_matrix_.index_, lp.a_matrix_.start_
    matrix = sparse.csc_array(parts, shape=(lp.num_row_, lp.num_col_)).tocsr()
    lower, upper = np.array(lp.row_lower_), np.array(lp.row_upper_)
    equal = lower == upper
    above, below = ~equal & np.isfinite(upper), ~equal & np.isfinite(lower)
    return {
        "c": np.array(lp.col_cost_) * (-1 if lp.sense_ == highspy.ObjSense.kMaximize else 1),
        "A_ub": sparse.vstack([matrix[above], -matrix[below]], format="csr"),
        "b_ub": np.concatenate([upper[above], -lower[below]]),
        "A_eq": matrix[equal],
        "b_eq": upper[equal],
        "bounds": np.column_stack([lp.col_lower_, lp.col_upper_]),
    }


def seconds(call: Callable[[], object]) -> float:
    """The time of one call."""
    started = time.perf_counter()
    call()
    return time.perf_counter() - started


def race(arguments: dict[str, Any], runs: int, pick: Callable[[list[float]], float]) -> list[float]:
    """Our time and SciPy's, once their answers agree."""
    functions: list[Callable[..., Any]] = [lp_simplex.linprog, scipy.optimize.linprog]
    calls = [partial(function, **arguments) for function in functions]
    ours, theirs = (call() for call in calls)
    if ours.status != theirs.status or not math.isclose(ours.fun, theirs.fun, rel_tol=1e-6):
        raise SystemExit(f"the answers differ: {ours.fun} and {theirs.fun}")
    return [pick([seconds(call) for _ in range(runs)]) for call in calls]


def delay_of_ctrl_c(arguments: dict[str, Any], exact: bool, after: float) -> float | None:
    """How long after the signal the exception comes, or None if the solve ends first."""
    timer = threading.Timer(after, signal.raise_signal, [signal.SIGINT])
    started = time.perf_counter()
    try:
        timer.start()
        lp_simplex.linprog(**arguments, exact=exact)
        timer.cancel()
        timer.join()
    except KeyboardInterrupt:
        return time.perf_counter() - started - after
    return None


def main() -> None:
    """Print the table."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="of MPS files, plain or gzipped")
    models = [arguments_of(path) for path in sorted(parser.parse_args().folder.glob("*.mps*"))]
    times = [race(model, 3, min) for model in models]
    rows = {f"{len(times)} models, geometric mean": list(map(statistics.geometric_mean, zip(*times)))}
    draw = np.random.default_rng(0)
    small = {"c": -draw.random(10), "A_ub": draw.random((8, 10)), "b_ub": 1 + draw.random(8)}
    rows["10 variables, arrays"] = race(small, 2000, statistics.median)
    as_lists = {name: array.tolist() for name, array in small.items()}
    as_lists["bounds"] = [(0, None), (-1, 4)] * 5
    rows["10 variables, lists"] = race(as_lists, 2000, statistics.median)
    print("| | lp_simplex | SciPy | Ratio |\n| --- | ---: | ---: | ---: |")
    for name, (ours, theirs) in rows.items():
        print(f"| {name} | {ours * 1e3:.3g} ms | {theirs * 1e3:.3g} ms | {ours / theirs:.3f} |")

    slowest = sorted(zip(times, models), key=lambda pair: pair[0])[-5:]
    delays = [
        delay_of_ctrl_c(model, exact, share * ours)
        for (ours, _), model in slowest
        for exact, share in [(False, 0.1), (False, 0.6), (True, 0.1), (True, 1.5), (True, 3)]
    ]
    heard = [delay for delay in delays if delay is not None]
    print(f"\nCtrl-C was heard within {max(heard):.2f} s in {len(heard)} solves.")


if __name__ == "__main__":
    main()

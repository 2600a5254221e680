#!/usr/bin/env python3
"""Time the nodes of a depth-first branching, beside HiGHS's warm start on the same nodes.

Usage: warm.py MODEL... [--nodes N]

Prints a Markdown table of means for a node. Needs `pip install highspy`.
"""

import csv
import math
import statistics
import subprocess
import sys
import time
from collections import defaultdict
from pathlib import Path

import highspy

AGREEMENT = 1e-6
Node = dict[str, str]


def our_nodes(arguments: list[str]) -> dict[str, list[Node]]:
    """Run the `warm` program, and group its lines by model."""
    manifest = str(Path(__file__).with_name("Cargo.toml"))
    command = ["cargo", "run", "--release", "--manifest-path", manifest]
    run = subprocess.run(
        [*command, "--bin", "warm", "--", *arguments],
        stdout=subprocess.PIPE,
        text=True,
        check=True,
    )
    models: dict[str, list[Node]] = defaultdict(list)
    for node in csv.DictReader(run.stdout.splitlines(), delimiter="\t"):
        models[node["model"]].append(node)
    return models


def highs_means(path: str, nodes: list[Node]) -> tuple[float, float]:
    """HiGHS's pivots and seconds for a node. Each must give our answer."""
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("solver", "simplex")
    highs.setOptionValue("threads", 1)
    highs.readModel(path)
    model = highs.getLp()
    model.integrality_ = []
    highs.passModel(model)
    highs.run()
    pivots, seconds = 0, 0.0
    for node in nodes:
        for change in node["changes"].split():
            column, lower, upper = change.split(",")
            highs.changeColBounds(int(column), float(lower), float(upper))
        # Only the solve is timed, so that HiGHS is not charged for Python.
        started = time.perf_counter()
        highs.run()
        seconds += time.perf_counter() - started
        pivots += highs.getInfo().simplex_iteration_count
        status = highs.modelStatusToString(highs.getModelStatus()).lower()
        objective = highs.getObjectiveValue() if status == "optimal" else 0.0
        if status != node["status"] or not math.isclose(
            objective, float(node["objective"]), rel_tol=AGREEMENT, abs_tol=AGREEMENT
        ):
            print(f"HiGHS gives {status} {objective} for {node}", file=sys.stderr)
    return pivots / len(nodes), seconds / len(nodes)


def main() -> None:
    """Print the table."""
    if len(sys.argv) < 2 or sys.argv[1].startswith("-"):
        sys.exit(__doc__)
    models = our_nodes(sys.argv[1:])
    print("| Model | Nodes | Pivots | HiGHS's | Time | HiGHS's | Ratio |")
    print("| --- | ---: | ---: | ---: | ---: | ---: | ---: |")
    ratios = []
    for path, nodes in models.items():
        pivots, seconds = (
            statistics.mean(float(node[field]) for node in nodes)
            for field in ("pivots", "seconds")
        )
        their_pivots, their_seconds = highs_means(path, nodes)
        ratios.append(seconds / their_seconds)
        print(
            f"| {Path(path).name.split('.')[0]} | {len(nodes)} "
            f"| {pivots:.1f} | {their_pivots:.1f} "
            f"| {1e3 * seconds:.3f} ms | {1e3 * their_seconds:.3f} ms | {ratios[-1]:.2f} |",
            flush=True,
        )
    print(f"| geometric mean | | | | | | {statistics.geometric_mean(ratios):.2f} |")


if __name__ == "__main__":
    main()

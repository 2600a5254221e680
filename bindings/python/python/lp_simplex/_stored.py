"""A model as plain data, for pickles. Every later release must read format 1."""

from typing import Any

import numpy as np

from . import _core

FORMAT = 1


def store(model: _core.Model) -> dict[str, Any]:
    """All that a model holds."""
    column_bounds, row_bounds = model.all_bounds()
    return {
        "format": FORMAT,
        "exact": model.exact,
        "heading": model.heading(),
        "costs": model.costs().tolist(),
        "column_bounds": column_bounds,
        "row_bounds": row_bounds,
        "matrix": [part.tolist() for part in model.matrix()],
        "names": (model.column_names(), model.row_names()),
        "integers": model.integers(),
    }


def restore(data: dict[str, Any]) -> _core.Model:
    """The model that `store` was given."""
    if data["format"] > FORMAT:
        raise ValueError(f"this was stored in format {data['format']}, by a later lp-simplex")
    kind = object if data["exact"] else float
    columns, rows = (
        np.array(data[key], dtype=kind).reshape(-1, 2) for key in ("column_bounds", "row_bounds")
    )
    row_of, column_of, entries = data["matrix"]
    model = _core.Model(
        data["exact"],
        np.array(data["costs"], dtype=kind),
        (columns[:, 0].copy(), columns[:, 1].copy()),
        (rows[:, 0].copy(), rows[:, 1].copy()),
        (np.array(row_of, np.uintp), np.array(column_of, np.uintp), np.array(entries, kind)),
        data["names"],
    )
    model.set_heading(*data["heading"])
    for column in data["integers"]:
        model.set_integer(column, True)
    return model

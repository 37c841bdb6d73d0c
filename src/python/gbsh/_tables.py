"""The tables of pandas as terms. Their words are labels, and are never parsed."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._native import Term

#: The names of a last column that counts the rows of a table in long form.
COUNTS = {"freq", "frequency", "count", "counts", "n", "size"}


def frame_term(frame: Any, cell_term: Callable[[Any], Term]) -> Term:
    """A matrix with labels, or the table that categories and their counts describe."""
    import pandas

    missing = frame.isna().any().to_numpy()
    if missing.any():
        raise ValueError(f"the column {frame.columns[missing][0]} has a missing value")
    columns = [frame.iloc[:, index].to_numpy() for index in range(frame.shape[1])]
    words = [own for own, cells in enumerate(columns) if any(isinstance(c, str) for c in cells)]
    if words and len(columns) > 2 and str(frame.columns[-1]).lower() in COUNTS:
        return observations(frame, counts=frame.columns[-1])
    if words:
        raise TypeError(
            f"the column {frame.columns[words[0]]} holds words: gbsh.crosstab(table) counts "
            "observations, set_index makes labels of them, and a design needs numbers"
        )
    rows = [("list", [cell_term(cell) for cell in row]) for row in zip(*columns, strict=True)]
    labels = [
        ("option", option, ("list", [("text", str(label)) for label in axis]))
        for option, axis in [("rows", frame.index), ("columns", frame.columns)]
        if not isinstance(axis, pandas.RangeIndex)
    ]
    matrix = ("call", "labelled", [("list", rows), *labels])
    if not isinstance(frame.index, pandas.RangeIndex):
        return matrix
    # As in a file, the first column may hold the labels that the index lacks.
    return ("call", "restore", [("text", "guesses"), matrix, ("truth", False), ("truth", True)])


def observations(
    frame: Any,
    columns: Iterable[Any] | None = None,
    counts: Any = None,
    ignore_case: bool | None = None,
) -> Term:
    """The table of counts, with the options of `crosstab`. A missing value is an empty cell."""
    names = list(frame.columns)

    def position(name: Any) -> int:
        if name not in names:
            raise KeyError(f"there is no column {name!r}; this table has {names}")
        return names.index(name)

    cells = frame.astype(object).where(frame.notna(), "").to_numpy()
    chosen = None if columns is None else [position(name) for name in columns]
    weights = None if counts is None else [] if counts is False else [position(counts)]
    rows = [[str(cell) for cell in row] for row in cells]
    return ("table", [str(name) for name in names], rows, (chosen, weights, ignore_case))

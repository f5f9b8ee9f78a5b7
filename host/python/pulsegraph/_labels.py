"""Reads the labels of a pandas Series, without importing pandas."""

from collections.abc import Hashable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pulsegraph.errors import InputError


def row_labels(given: Any) -> Any:
    """The labels of the rows of a Series or a data frame, and None for anything else."""
    return given.index if hasattr(given, "iloc") else None


def distinct_labels(index: Any, name: str) -> list[Hashable]:
    """The labels, which must differ."""
    labels: list[Hashable] = index.tolist()
    if not index.is_unique:
        raise InputError(
            f"{name} has the label {labels[index.duplicated().argmax()]!r} more than once; "
            "groupby(level=0).sum() adds such entries up"
        )
    return labels


def values_of(series: Any, name: str) -> NDArray[Any]:
    """The values in the Series' own order and type."""
    if series.ndim != 1:
        raise InputError(f"{name} is a data frame; give one of its columns")
    is_missing = np.asarray(series.isna())
    if is_missing.any():
        label = series.index.tolist()[is_missing.argmax()]
        raise InputError(f"{name} is missing or not a number at the label {label!r}; fill it in")
    # Before version 2.2, pandas turns its nullable types into objects unless it is told otherwise.
    return np.asarray(series, dtype=getattr(series.dtype, "numpy_dtype", None))


def as_positions(index: Any, count: int) -> NDArray[np.int64] | None:
    """The labels as an array, if they are different whole numbers from 0 and below `count`."""
    labels = np.asarray(index)
    if labels.dtype.kind not in "iuf" or not index.is_unique:
        return None
    is_position = (labels >= 0) & (labels < count) & (labels == np.floor(labels))
    return labels.astype(np.int64) if is_position.all() else None


class SharedIndex:
    """Sees to it that the Series with an entry for each arc all list the arcs in one order."""

    def __init__(self) -> None:
        self._first: tuple[str, Any] | None = None

    def require(self, given: Any, name: str) -> None:
        index = row_labels(given)
        if index is None:
            return
        if self._first is None:
            self._first = name, index
        first_name, first = self._first
        if not index.equals(first) and index.tolist() != first.tolist():
            raise InputError(
                f"the index of {name} differs from that of {first_name}, so their rows may be "
                "different arcs; align them with reindex(), or go by position with to_numpy()"
            )

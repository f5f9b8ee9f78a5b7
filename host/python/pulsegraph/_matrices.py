"""Hands a matrix of costs to the compiled solvers, and reads what their answers share."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from pulsegraph import _core
from pulsegraph._arrays import Origin
from pulsegraph._labels import row_labels
from pulsegraph._numbers import INTEGERS, aligned, as_array
from pulsegraph._run import Answer
from pulsegraph._weights import Weights, as_weights, for_core, is_plain, sums_from_core
from pulsegraph.errors import InfeasibleError, InputError

MatrixLike = Any
"""An array, nested lists, a data frame or a SciPy sparse matrix."""

_MOST_NAMED = 8
"""A message names so many rows or columns."""


def _entries_of(given: Any, maximize: bool, origin: Origin) -> Weights:
    taken = origin.in_place(given if row_labels(given) is None else given.to_numpy(), "cost")
    if isinstance(taken, _core.Tensor):
        return taken
    if np.ma.is_masked(taken):
        raise InputError("cost has masked values; fill them in, with inf for a forbidden pair")
    try:
        values = as_array(taken, "cost")
    except InputError:
        raise
    except ValueError:
        raise InputError("cost has rows of different lengths") from None
    is_float = values.dtype.kind == "f" and values.itemsize <= 8
    if is_float and hasattr(taken, "dtype"):
        return aligned(values, np.float64 if values.itemsize == 8 else np.float32)
    if is_float and maximize and np.isinf(values).any():
        # A list keeps its integers. Among those, one mark forbids a pair, whatever its sign.
        is_forbidden = values == -np.inf
        entries = np.array(taken, object)
        if not all(isinstance(entry, INTEGERS) for entry in entries[~is_forbidden]):
            return aligned(values, np.float64)
        taken = np.where(is_forbidden, np.inf, entries)
    return as_weights(taken, "cost", origin)


def in_rows(matrix: Any) -> Any:
    """SciPy would convert a malformed matrix without a check, and might crash."""
    if matrix.format in ("csc", "bsr"):
        try:
            parts = matrix.data, matrix.indices, matrix.indptr
            type(matrix)(parts, shape=matrix.shape).check_format()
        except ValueError as fault:
            raise InputError(f"the sparse matrix is malformed: {fault}") from None
    return matrix.tocsr()


def in_sorted_rows(matrix: Any) -> Any:
    """A CSR matrix whose columns ascend in each row. The caller's own is not changed."""
    if len(matrix.shape) != 2:
        raise InputError(f"cost has the shape {matrix.shape}, but a sparse matrix has two axes")
    rows = in_rows(matrix)
    if not rows.has_canonical_format:
        rows = rows.copy()
        rows.sum_duplicates()
    if matrix.format == "bsr":
        # Blocks are padded with zeros that nobody stored.
        rows = rows.copy()
        rows.eliminate_zeros()
    return rows


class Costs:
    """A matrix of costs, or a batch of them."""

    __slots__ = ("compiled", "shape", "sparse")

    def __init__(self, given: MatrixLike, maximize: bool, origin: Origin) -> None:
        self.sparse: Any = None
        """The CSR matrix, if it is sparse."""
        self.compiled: _core.Array | _core.SparseMatrix
        self.shape: tuple[int, ...]
        if is_plain(given):
            self.compiled, self.shape = _core.Array.of(given), given.shape
        elif hasattr(given, "tocsr"):
            rows = self.sparse = in_sorted_rows(given)
            indices = (as_weights(part, "cost", origin) for part in (rows.indptr, rows.indices))
            parts = *indices, _entries_of(rows.data, maximize, origin)
            self.shape = rows.shape
            self.compiled = _core.SparseMatrix(*rows.shape, *(for_core(p, "cost") for p in parts))
        else:
            entries = _entries_of(given, maximize, origin)
            self.compiled, self.shape = for_core(entries, "cost"), entries.shape


def value_of(answer: Answer) -> tuple[Any, float]:
    """The value and its error bound. A batch has an array of values."""
    batch = answer["row_prices"].shape[:-1]
    value, error_bound = sums_from_core(answer["values"]) if "values" in answer else answer["value"]
    return value.reshape(batch) if batch else value, error_bound


def in_words(kind: str, numbers: Sequence[int]) -> str:
    """Such as "row 3" or "the 2 rows 3, 5"."""
    if len(numbers) <= 1:
        return f"{kind} {numbers[0]}" if numbers else f"no {kind}"
    more = ", ..." if len(numbers) > _MOST_NAMED else ""
    return f"the {len(numbers)} {kind}s {', '.join(map(str, numbers[:_MOST_NAMED]))}{more}"


def infeasible(answer: Answer, batch: tuple[int, ...], cause: str) -> InfeasibleError:
    position, rows, columns = answer["shortage"]
    problem = tuple(map(int, np.unravel_index(position, batch))) if batch else ()
    place = f"in problem {list(problem)}, " if batch else ""
    return InfeasibleError(place + cause, rows=rows, columns=columns, problem=problem)

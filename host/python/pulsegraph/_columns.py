"""Colors the columns of a Jacobian or a Hessian."""

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from pulsegraph import _core
from pulsegraph._matrices import MatrixLike, in_sorted_rows
from pulsegraph._numbers import aligned
from pulsegraph._run import Options, report_of, require_finished, run_of
from pulsegraph.errors import InputError
from pulsegraph.results import Coloring

if TYPE_CHECKING:
    from typing import Unpack

_Pattern = tuple[tuple[int, ...], NDArray[Any], NDArray[Any]]
"""A matrix's shape, where each row starts, and the column of each entry."""


def _require_two_axes(shape: tuple[int, ...]) -> None:
    if len(shape) != 2:
        raise InputError(f"the matrix has the shape {shape}, but needs two axes")


def _sparse_pattern(matrix: MatrixLike) -> _Pattern:
    _require_two_axes(matrix.shape)
    rows = matrix if matrix.format == "csr" else in_sorted_rows(matrix)
    return rows.shape, rows.indptr, rows.indices


def _dense_pattern(matrix: MatrixLike) -> _Pattern:
    if np.ma.is_masked(matrix):
        raise InputError("the matrix has masked values; fill them in, with 0 for no entry")
    try:
        values = np.asarray(matrix)
    except ValueError:
        raise InputError("the matrix has rows of different lengths") from None
    _require_two_axes(values.shape)
    if values.dtype.kind not in "biufc":
        raise InputError(f"the matrix holds {values.dtype}, but must hold numbers")
    rows, columns = values.nonzero()
    return values.shape, rows.searchsorted(np.arange(len(values) + 1)), columns


def color_columns(matrix: MatrixLike, **options: "Unpack[Options]") -> Coloring:
    """Colors the columns of a matrix so that no two with an entry in the same row are alike.

    >>> result = color_columns([[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 1]])
    >>> result.value, result.color
    (2, array([0, 1, 0, 1]))

    One finite difference then gives all columns of a color in a Jacobian or a Hessian. The colors
    are few, but not always the fewest. With the default `algorithm`, "auto", the time is about in
    proportion to the entries, even if some rows are dense. docs/column-coloring.md describes it,
    and also "greedy" and "dsatur". All run on the CPU.

    Args:
        matrix: A SciPy sparse matrix of any shape, of which every stored entry counts, even if it
            is 0. Or a dense array, of which every entry but 0 counts. A symmetric matrix needs both
            of its triangles.
        options: `algorithm`, `threads`, `verify` and `time_limit`: see `Options`.

    Returns:
        A `Coloring`, with the number of colors as `value`, and the `color` of each column.

    Raises:
        InputError: The matrix is malformed, or the algorithm or the device cannot color columns.
        Error: The solve fails in another of the ways that `Error` lists.
    """
    run = run_of(options)
    pattern_of = _sparse_pattern if hasattr(matrix, "tocsr") else _dense_pattern
    (rows, columns), *parts = pattern_of(matrix)
    starts, indices = (_core.Array.of(aligned(part, part.dtype.type)) for part in parts)
    answer = _core.color_columns(rows, columns, starts, indices, run)
    require_finished(answer)
    return Coloring(answer["value"], answer["answer"], report_of(answer), None)

"""A stand-in for `scipy.optimize.linear_sum_assignment`. It does not need SciPy."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pulsegraph import _core
from pulsegraph._arrays import Origin
from pulsegraph._run import run_of
from pulsegraph._weights import is_plain
from pulsegraph.errors import InputError

__all__ = ["linear_sum_assignment"]

_RUN = run_of({})


def _as_matrix(given: Any, origin: Origin) -> Any:
    """SciPy makes doubles of everything. What can be read in place is left exact."""
    taken = origin.in_place(given, "cost_matrix")
    if isinstance(taken, _core.Tensor) or is_plain(taken):
        return taken
    if isinstance(taken, np.ndarray):
        return np.asarray(taken).astype(np.float64, casting="safe")
    return np.asarray(taken, np.float64)


def linear_sum_assignment(cost_matrix: ArrayLike, maximize: bool = False) -> tuple[Any, Any]:
    """Solves an assignment as SciPy does. Among equally good ones, it may choose another.

    >>> linear_sum_assignment([[4, 1, 3], [2, 0, 5]])
    (array([0, 1]), array([1, 0]))

    Its cost and limits are those of `pulsegraph.assignment`, which also gives the prices.

    Args:
        cost_matrix: A matrix, in which `math.inf` forbids a pair.
        maximize: Whether the sum is to be the largest. Then `-math.inf` forbids a pair.

    Returns:
        The rows of the pairs in ascending order, and their columns.

    Raises:
        pulsegraph.InputError: The matrix is malformed or infeasible. This is a ValueError, which is
            what SciPy raises.
    """
    origin = None if is_plain(cost_matrix) else Origin()
    costs: Any = cost_matrix if origin is None else _as_matrix(cost_matrix, origin)
    if costs.ndim != 2:
        raise InputError(f"expected a matrix, but the array has the shape {costs.shape}")
    if 0 in costs.shape:
        pairs: tuple[Any, Any] | None = np.empty(0, np.int64), np.empty(0, np.int64)
    else:
        try:
            pairs = _core.assigned_pairs(_core.Array.of(costs), bool(maximize), _RUN)
        except InputError as fault:
            raise InputError(f"matrix contains invalid numeric entries: {fault}") from None
    if pairs is None:
        raise InputError("cost matrix is infeasible; pulsegraph.assignment() tells why")
    if origin is None:
        return pairs
    return origin.give_array(pairs[0], "rows", []), origin.give_array(pairs[1], "columns", [])

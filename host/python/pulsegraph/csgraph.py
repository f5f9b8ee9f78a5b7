"""Stand-ins for functions of `scipy.sparse.csgraph`."""

import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy.sparse
from numpy.typing import NDArray

import pulsegraph
from pulsegraph import _core
from pulsegraph._arrays import Origin
from pulsegraph._matrices import Costs, in_rows, in_sorted_rows
from pulsegraph._run import run_of

__all__ = [
    "MaximumFlowResult",
    "maximum_bipartite_matching",
    "maximum_flow",
    "min_weight_full_bipartite_matching",
]


@dataclass(frozen=True, eq=False)
class MaximumFlowResult:
    """The result of `maximum_flow`: SciPy's two fields, and the cut that proves them.

    Attributes:
        flow_value: The amount that flows from the source to the sink.
        flow: A CSR matrix with the net flow from i to j at [i, j], so flow[j, i] == -flow[i, j].
        source_side: For each vertex, whether it is on the source's side of a minimum cut.
        error_bound: The most by which the true maximum may differ from `flow_value` because that is
            a float. It is 0 for integers.
    """

    flow_value: int | float
    flow: Any
    source_side: NDArray[np.bool_]
    error_bound: float


def maximum_flow(
    csgraph: Any, source: int, sink: int, *, method: str = "dinic"
) -> MaximumFlowResult:
    """Finds a maximum flow as SciPy does, but also takes floats, 64 bits and any sparse format.

    >>> matrix = scipy.sparse.csr_array([[0, 4, 1], [0, 0, 3], [0, 0, 0]])
    >>> maximum_flow(matrix, 0, 2).flow_value
    4

    Its cost, limits and rounding are those of `pulsegraph.max_flow`.

    Args:
        csgraph: A square sparse matrix, whose entry [i, j] is the capacity of the arc from i to j.
        source: The number of the vertex where the flow starts.
        sink: The number of the vertex where the flow ends.
        method: Either of SciPy's names, "dinic" or "edmonds_karp". It has no effect, because
            pulsegraph chooses its own algorithm.

    Returns:
        A `MaximumFlowResult`.

    Raises:
        TypeError: The graph is not a sparse matrix.
        pulsegraph.InputError: A capacity is negative, or the input is otherwise malformed. This is
            a ValueError, which is what SciPy raises.
        pulsegraph.UnboundedError: A path of infinite capacities leads from the source to the sink.
    """
    if not scipy.sparse.issparse(csgraph):
        raise TypeError("the graph must be a sparse matrix")
    if method not in ("dinic", "edmonds_karp"):
        raise pulsegraph.InputError(f"{method} is not a supported method")
    arcs = csgraph.tocoo(copy=False)
    result = pulsegraph.max_flow(arcs, source, sink)
    assert result.flow is not None
    try:
        sent = result.flow.astype(np.int64) if result.flow.dtype == object else result.flow
    except OverflowError:
        raise pulsegraph.InputError("a flow is beyond 64 bits, which no matrix can hold") from None
    form = scipy.sparse.csr_matrix if scipy.sparse.isspmatrix(csgraph) else scipy.sparse.csr_array
    both_ways = np.concatenate((arcs.row, arcs.col)), np.concatenate((arcs.col, arcs.row))
    flow = form((np.concatenate((sent, -sent)), both_ways), shape=arcs.shape)
    return MaximumFlowResult(result.value, flow, result.source_side, result.error_bound)


def maximum_bipartite_matching(graph: Any, perm_type: str = "row") -> NDArray[np.int32]:
    """Pairs as many rows as possible with columns of their own, as SciPy does.

    >>> maximum_bipartite_matching(scipy.sparse.csr_array([[1, 1, 0], [1, 0, 0]])).tolist()
    [1, 0, -1]

    The answer is checked against a cover of the same size, as docs/bipartite-matching.md describes.

    Args:
        graph: A sparse matrix, of which each stored entry allows its pair, even if it is 0. The CSR
            format is read in place, and any other is converted.
        perm_type: "row" asks for the row of each column, and "column" for the column of each row.

    Returns:
        An array of those rows or columns, with -1 where there is none.

    Raises:
        TypeError: The graph is not a sparse matrix.
        pulsegraph.InputError: The matrix is malformed, or `perm_type` is neither of its two names.
    """
    if not scipy.sparse.issparse(graph):
        raise TypeError("the graph must be a sparse matrix")
    if graph.ndim != 2:
        raise pulsegraph.InputError(f"the graph has the shape {graph.shape}, but needs two axes")
    if perm_type not in ("row", "column"):
        raise pulsegraph.InputError(f'perm_type is {perm_type!r}, but must be "row" or "column"')
    matrix = in_rows(graph)
    rows, columns = matrix.shape
    starts, indices = _core.Array.of(matrix.indptr), _core.Array.of(matrix.indices)
    return _core.bipartite_mates(rows, columns, starts, indices, perm_type == "column", run_of({}))


def min_weight_full_bipartite_matching(
    biadjacency: Any, maximize: bool = False
) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Pairs all rows or all columns, whichever are fewer, at the least cost, as SciPy does.

    >>> min_weight_full_bipartite_matching(scipy.sparse.csr_array([[4, 1, 0], [2, 1, 5]]))
    (array([0, 1]), array([1, 0]))

    Its cost and limits are those of `pulsegraph.assignment`, which also allows pairs that cost 0.

    Args:
        biadjacency: A sparse matrix of the allowed pairs. Stored zeros are left out with a warning.
        maximize: Whether the sum is to be the largest.

    Returns:
        The rows of the pairs in ascending order, and their columns.

    Raises:
        TypeError: The graph is not a sparse matrix.
        pulsegraph.InputError: The matrix is malformed or has no such pairs. This is a ValueError,
            which is what SciPy raises.
    """
    if not scipy.sparse.issparse(biadjacency):
        raise TypeError("the graph must be a sparse matrix")
    matrix = in_sorted_rows(biadjacency)
    if 0 in matrix.shape:
        return np.empty(0, np.int64), np.empty(0, np.int64)
    if not matrix.data.all():
        warnings.warn("explicit zero weights are removed before matching", stacklevel=2)
        matrix = matrix.copy()
        matrix.eliminate_zeros()
    costs = Costs(matrix, maximize, Origin())
    pairs = _core.assigned_pairs(costs.compiled, bool(maximize), run_of({}))
    if pairs is None:
        raise pulsegraph.InputError("no full matching exists; pulsegraph.assignment() tells why")
    return pairs

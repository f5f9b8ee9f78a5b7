"""A stand-in for `scipy.sparse.csgraph.maximum_flow`."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy.sparse
from numpy.typing import NDArray

import pulsegraph

__all__ = ["MaximumFlowResult", "maximum_flow"]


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

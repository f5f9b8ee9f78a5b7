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
    """SciPy's two fields, and the proof as in `pulsegraph.MaxFlow`."""

    flow_value: int | float
    flow: Any
    """In CSR form, with flow[j, i] == -flow[i, j]."""
    source_side: NDArray[np.bool_]
    error_bound: float


def maximum_flow(
    csgraph: Any, source: int, sink: int, *, method: str = "dinic"
) -> MaximumFlowResult:
    """As SciPy's, but it also takes floats, 64-bit capacities and any sparse format.

    Either of SciPy's names for `method` gives pulsegraph's own choice.
    """
    if not scipy.sparse.issparse(csgraph):
        raise TypeError("the graph must be a sparse matrix")
    if method not in ("dinic", "edmonds_karp"):
        raise pulsegraph.InputError(f"{method} is not a supported method")
    arcs = csgraph.tocoo(copy=False)
    result = pulsegraph.max_flow(arcs, source, sink)
    assert result.flow is not None
    form = scipy.sparse.csr_matrix if scipy.sparse.isspmatrix(csgraph) else scipy.sparse.csr_array
    both_ways = np.concatenate((arcs.row, arcs.col)), np.concatenate((arcs.col, arcs.row))
    flow = form((np.concatenate((result.flow, -result.flow)), both_ways), shape=arcs.shape)
    return MaximumFlowResult(result.value, flow, result.source_side, result.error_bound)

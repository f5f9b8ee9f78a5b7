"""Converts a graph in any of its forms to `Arcs`, and reads those with numbered vertices itself."""

import warnings
from collections.abc import Iterator, Set
from dataclasses import replace
from typing import Any

import numpy as np

from pulsegraph._arcs import Arcs
from pulsegraph._arrays import Origin, as_number, is_foreign
from pulsegraph._frames import Roles, from_frame, is_frame
from pulsegraph._labels import as_positions, row_labels
from pulsegraph._named_graphs import (
    are_named_rows,
    from_igraph,
    from_networkx,
    from_rows,
    from_rustworkx,
)
from pulsegraph._numbers import Integers, aligned, as_array, greatest, least, refuse_where
from pulsegraph.errors import InputError

MOST_VERTICES = 2_000_000_000
MOST_ISOLATED = 2**26
"""With more unused vertices, the numbers are probably identifiers, and would waste gigabytes."""

_NO_ROLES = {"from": None, "to": None}
_SEQUENCES = list, tuple, np.ndarray

GraphLike = Any
"""A graph in any of the forms that `help(pulsegraph)` lists."""


def _from_matrix(matrix: Any, origin: Origin) -> Arcs:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"the matrix has the shape {matrix.shape}, but a graph's is square")
    entries = matrix.tocoo(copy=False)
    columns = [
        origin.on_host(part, "the matrix") for part in (entries.row, entries.col, entries.data)
    ]
    # Blocks are padded with zeros that nobody stored.
    kept = columns[2] != 0 if matrix.format == "bsr" else slice(None)
    arcs = _from_arrays(tuple(column[kept] for column in columns), matrix.shape[0])
    arcs.matrix = matrix
    return arcs


def _as_vertices(given: Any, name: str) -> tuple[Integers, int]:
    """The numbers, and how many vertices they need."""
    values = as_array(given, name)
    if values.ndim != 1 or values.dtype.kind not in "iuf":
        raise InputError(
            f"{name} must be a flat array of vertex numbers; "
            "numpy.unique(names, return_inverse=True) makes such numbers of names"
        )
    highest = greatest(values)
    if values.dtype.kind == "f" or least(values) < 0 or highest >= MOST_VERTICES:
        is_vertex = (values >= 0) & (values < MOST_VERTICES) & (values == np.floor(values))
        refuse_where(
            ~is_vertex, values, name, f"but vertices are whole numbers below {MOST_VERTICES}"
        )
    return aligned(values, np.int64), int(highest) + 1 if values.size else 0


def _from_arrays(columns: tuple[Any, ...], vertices: int | None) -> Arcs:
    tails, needed_by_tails = _as_vertices(columns[0], "tails")
    heads, needed_by_heads = _as_vertices(columns[1], "heads")
    if len(tails) != len(heads):
        raise InputError(f"there are {len(tails)} tails, but {len(heads)} heads")
    needed = max(needed_by_tails, needed_by_heads)
    if vertices is None and needed > 2 * len(tails) + MOST_ISOLATED:
        raise InputError(
            f"{len(tails)} arcs leave nearly all of {needed} vertices unused; "
            "number them from 0 with numpy.unique, or give `vertices` if that is meant"
        )
    if vertices is not None and not needed <= vertices <= MOST_VERTICES:
        raise InputError(
            f"{vertices} vertices will not do: the arcs need {needed}, "
            f"and the limit is {MOST_VERTICES}"
        )
    arcs = Arcs(needed if vertices is None else int(vertices), tails, heads, *columns[2:])
    arcs.shared_index.require(columns[0], "tails")
    arcs.shared_index.require(columns[1], "heads")
    return arcs


def _may_be_rows_or_columns(graph: GraphLike) -> bool:
    """Whether the graph could be read both as two or three arcs and as two or three columns.

    A tuple usually holds columns, and a list holds arcs. But ((0, 1), (1, 2)) looks like arcs, and
    [tails, heads] with arrays of length 2 looks like columns.
    """
    if isinstance(graph, tuple) and len(graph) in (2, 3) and isinstance(graph[0], tuple):
        return all(isinstance(part, tuple) and len(part) in (2, 3) for part in graph)
    if isinstance(graph, list) and len(graph) in (2, 3):
        return all(isinstance(part, np.ndarray) and part.shape == (2,) for part in graph)
    return False


def _from_columns_or_pairs(graph: GraphLike, vertices: int | None) -> Arcs:
    if _may_be_rows_or_columns(graph):
        raise InputError(
            "it is in doubt whether the graph's parts are arcs or columns: "
            "give a list of (tail, head) tuples, or a tuple of lists or arrays"
        )
    if isinstance(graph, tuple) and len(graph) in (2, 3):
        return _from_arrays(graph, vertices)
    if are_named_rows(graph) and {len(row) for row in graph} == {3}:
        return _from_arrays(tuple(map(list, zip(*graph, strict=True))), vertices)
    if isinstance(graph, list) and not graph:
        return _from_arrays(([], []), vertices)
    try:
        pairs = np.asarray(graph)
    except (RuntimeError, TypeError, ValueError):
        pairs = np.empty(0)
    if pairs.ndim != 2 or pairs.shape[1] != 2:
        raise InputError(
            "a graph is a tuple (tails, heads), an array of shape (m, 2), a list of tuples (u, v) "
            "or (u, v, weight), a data frame, a SciPy sparse matrix, or a graph of NetworkX, "
            "igraph or rustworkx. "
            "A dense matrix of costs from its rows to its columns goes to assignment() or "
            "transport(), and an adjacency matrix into scipy.sparse.csr_array"
        )
    arcs = _from_arrays((pairs[:, 0], pairs[:, 1]), vertices)
    arcs.shared_index.require(graph, "the graph")
    arcs.frame = graph if is_frame(graph) else None
    return arcs


def _on_host(graph: GraphLike, origin: Origin) -> GraphLike:
    """The same columns or pairs, with NumPy's arrays in place of another library's."""
    if isinstance(graph, tuple) and len(graph) in (2, 3):
        return tuple(map(origin.on_host, graph, ("tails", "heads", "weights")))
    if not is_foreign(graph):
        return graph
    ends = origin.on_host(graph, "the graph")
    if ends.shape == (2, 2) and ends[0, 1] != ends[1, 0]:
        warnings.warn(
            "a graph of shape (2, 2) is read as two pairs (tail, head); "
            "give tuple(edge_index) for an edge_index, or tuple(pairs.T) for pairs",
            RuntimeWarning,
            stacklevel=4,
        )
    is_edge_index = ends.ndim == 2 and ends.shape[0] == 2 and ends.shape[1] != 2
    return ends.T if is_edge_index else ends


def _holds_pairs_of_numbers(frame: Any) -> bool:
    """A frame of just two columns of vertex numbers is an array of pairs, like any other."""
    headers = [str(header).lower() for header in frame.columns]
    if len(headers) != 2 or headers in (["to", "from"], ["target", "source"], ["head", "tail"]):
        return False
    ends = np.asarray(frame)
    if ends.dtype.kind not in "iuf":
        return False
    is_number = (ends >= 0) & (ends < ends.size + MOST_ISOLATED) & (ends == np.floor(ends))
    return bool(is_number.all())


def _from_object(
    graph: GraphLike, vertices: int | None, origin: Origin, roles: Roles
) -> Arcs | None:
    """The graph's arcs, unless it is one of arrays."""
    names_columns = roles["from"] is not None or roles["to"] is not None
    is_sequence = isinstance(graph, _SEQUENCES)
    if not is_sequence and is_frame(graph):
        is_numbered = not names_columns and _holds_pairs_of_numbers(graph)
        return None if is_numbered else from_frame(graph, roles)
    if names_columns:
        raise InputError("from_column and to_column are for a data frame")
    if is_sequence:
        is_columns = isinstance(graph, tuple) and len(graph) in (2, 3)
        return (
            from_rows(graph)
            if vertices is None and not is_columns and are_named_rows(graph)
            else None
        )
    if hasattr(graph, "tocoo"):
        return _from_matrix(graph, origin)
    if hasattr(graph, "is_multigraph"):
        return from_networkx(graph)
    if hasattr(graph, "get_edgelist"):
        return from_igraph(graph)
    return from_rustworkx(graph) if hasattr(graph, "node_indices") else None


def as_arcs(
    graph: GraphLike,
    vertices: int | None,
    origin: Origin,
    roles: Roles = _NO_ROLES,
    supply: Any = None,
) -> Arcs:
    """Arrays do not show the last vertices if those have no arcs, but a `supply` for each does."""
    vertices = as_number(vertices, "vertices")
    if isinstance(graph, Iterator | Set) or type(graph).__name__.endswith("DataView"):
        graph = list(graph)
    if (arcs := _from_object(graph, vertices, origin, roles)) is not None:
        if vertices not in (None, arcs.vertices):
            raise InputError(f"the graph has {arcs.vertices} vertices, not {vertices}")
        return arcs
    is_by_position = isinstance(supply, _SEQUENCES) and getattr(supply, "ndim", 1) > 0
    if vertices is None and is_by_position:
        vertices = len(supply)
    arcs = _from_columns_or_pairs(_on_host(graph, origin), vertices)
    index = row_labels(supply)
    if vertices is None and index is not None and as_positions(index, len(index)) is not None:
        return replace(arcs, vertices=max(arcs.vertices, len(index)))
    return arcs

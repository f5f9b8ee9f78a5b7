"""Converts arrays, SciPy matrices and NetworkX graphs to `Arcs`, and imports neither library."""

import warnings
from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pulsegraph._arrays import Origin, as_number, is_foreign
from pulsegraph._labels import SharedIndex, as_positions, distinct_labels, row_labels, values_of
from pulsegraph._numbers import (
    INTEGERS,
    Integers,
    Numbers,
    aligned,
    as_array,
    as_numbers,
    fit,
    greatest,
    least,
    refuse_where,
)
from pulsegraph.errors import InputError

MOST_VERTICES = 2_000_000_000
MOST_ISOLATED = 2**26
"""With more unused vertices, the numbers are probably identifiers, and would waste gigabytes."""

_SEQUENCES = list, tuple, np.ndarray

GraphLike = Any
"""A graph in any of the forms that `help(pulsegraph)` lists."""


def _attribute(
    holders: Collection[Mapping[Any, Any]], key: str, missing: float, name: str
) -> list[Any]:
    if holders and not any(key in data for data in holders):
        raise InputError(f"for the {name}, nothing in the graph has the attribute {key!r}")
    return [data.get(key, missing) for data in holders]


@dataclass(slots=True)
class Arcs:
    """The user's graph as arrays, with what is needed to answer in the user's own names."""

    vertices: int
    tails: Integers
    heads: Integers
    weights: Any = None
    """A matrix's values, or the third array."""
    shared_index: SharedIndex = field(default_factory=SharedIndex)
    # The rest is for NetworkX.
    index_of: dict[Hashable, int] | None = None
    edges: list[tuple[Hashable, ...]] | None = None
    edge_data: list[Mapping[Any, Any]] = field(default_factory=list)
    node_data: Collection[Mapping[Any, Any]] = ()
    is_undirected: bool = False

    @property
    def nodes(self) -> list[Hashable] | None:
        return None if self.index_of is None else list(self.index_of)

    def names_of(self, vertices: Iterable[int]) -> list[Hashable]:
        nodes = self.nodes
        return [int(v) if nodes is None else nodes[v] for v in vertices]

    def vertex(self, name: Hashable, role: str) -> int:
        if self.index_of is None:
            name = as_number(name, f"the {role}")
        if self.index_of is not None and isinstance(name, Hashable) and name in self.index_of:
            return self.index_of[name]
        if self.index_of is None and isinstance(name, INTEGERS) and 0 <= int(name) < self.vertices:
            return int(name)
        raise InputError(f"the {role} {name!r} is not one of the {self.vertices} vertices")

    def terminals(self, source: Hashable, sink: Hashable) -> tuple[int, int]:
        ends = self.vertex(source, "source"), self.vertex(sink, "sink")
        if ends[0] == ends[1]:
            raise InputError(f"{source!r} is both the source and the sink")
        return ends

    def column(self, given: Any, name: str, missing: float, **rules: bool) -> Numbers:
        """A number for each arc. A string names an attribute, which some edges may lack."""
        if isinstance(given, str) and self.edges is not None:
            given = _attribute(self.edge_data, given, missing, name)
        elif row_labels(given) is not None:
            given = self._in_order_of_arcs(given, name)
        values = as_numbers(missing if given is None else given, name, **rules)
        return fit(values, self.tails.shape, name, "arcs")

    def vertex_column(self, given: Any, name: str) -> Numbers:
        """A number for each vertex. A mapping or a Series may leave out those that have 0."""
        if isinstance(given, str) and self.index_of is not None:
            given = _attribute(self.node_data, given, 0, name)
        elif isinstance(given, Mapping):
            values = [0] * self.vertices
            for vertex, value in given.items():
                values[self.vertex(vertex, "vertex")] = value
            given = values
        elif row_labels(given) is not None:
            given = self._in_order_of_vertices(given, name)
        return fit(as_numbers(given, name), (self.vertices,), name, "vertices")

    def _in_order_of_vertices(self, series: Any, name: str) -> NDArray[Any]:
        values = values_of(series, name)
        places = as_positions(series.index, self.vertices) if self.index_of is None else None
        if places is None:
            labels = distinct_labels(series.index, name)
            places = np.array([self.vertex(label, f"{name}'s label") for label in labels], np.int64)
        ordered = np.zeros(self.vertices, values.dtype)
        ordered[places] = values
        return ordered

    def _in_order_of_arcs(self, series: Any, name: str) -> NDArray[Any]:
        """Only NetworkX's edges have names. Any other labels just tell the rows apart."""
        values = values_of(series, name)
        if self.edges is None or not any(isinstance(label, tuple) for label in series.index):
            self.shared_index.require(series, name)
            return values
        row_of = {label: row for row, label in enumerate(distinct_labels(series.index, name))}
        rows = []
        for v, w, *key in self.edges:
            edge = (v, w, *key)
            label = (w, v, *key) if self.is_undirected and edge not in row_of else edge
            if label not in row_of:
                raise InputError(f"{name} has no label for the edge {edge!r}")
            rows.append(row_of.pop(label))
        if row_of:
            raise InputError(f"{name} has the label {next(iter(row_of))!r}, but no edge for it")
        return values[rows]


def _from_networkx(graph: Any) -> Arcs:
    index_of = {node: v for v, node in enumerate(graph)}
    rows = list(
        graph.edges(keys=True, data=True) if graph.is_multigraph() else graph.edges(data=True)
    )
    tails, heads = (np.array([index_of[row[end]] for row in rows], np.int64) for end in (0, 1))
    return Arcs(
        len(index_of),
        tails,
        heads,
        index_of=index_of,
        edges=[row[:-1] for row in rows],
        edge_data=[row[-1] for row in rows],
        node_data=graph.nodes.values(),
        is_undirected=not graph.is_directed(),
    )


def _from_matrix(matrix: Any, origin: Origin) -> Arcs:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"the matrix has the shape {matrix.shape}, but a graph's is square")
    entries = matrix.tocoo(copy=False)
    columns = [
        origin.on_host(part, "the matrix") for part in (entries.row, entries.col, entries.data)
    ]
    # Blocks are padded with zeros that nobody stored.
    kept = columns[2] != 0 if matrix.format == "bsr" else slice(None)
    return _from_arrays(tuple(column[kept] for column in columns), matrix.shape[0])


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
    if isinstance(graph, list) and not graph:
        return _from_arrays(([], []), vertices)
    try:
        pairs = np.asarray(graph)
    except (RuntimeError, TypeError, ValueError):
        pairs = np.empty(0)
    if pairs.ndim != 2 or pairs.shape[1] != 2:
        raise InputError(
            "a graph is a tuple (tails, heads), an array of shape (m, 2), a SciPy sparse matrix or "
            "a NetworkX graph; give weights apart from the pairs. "
            "A dense matrix of costs from its rows to its columns goes to assignment() or "
            "transport(), and an adjacency matrix into scipy.sparse.csr_array"
        )
    arcs = _from_arrays((pairs[:, 0], pairs[:, 1]), vertices)
    arcs.shared_index.require(graph, "the graph")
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


def as_arcs(graph: GraphLike, vertices: int | None, origin: Origin, supply: Any = None) -> Arcs:
    """Arrays do not show the last vertices if those have no arcs, but a `supply` for each does."""
    vertices = as_number(vertices, "vertices")
    if hasattr(graph, "tocoo") or hasattr(graph, "is_multigraph"):
        arcs = _from_matrix(graph, origin) if hasattr(graph, "tocoo") else _from_networkx(graph)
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

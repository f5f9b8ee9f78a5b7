"""Converts graphs whose vertices have names to `Arcs`, and imports none of their libraries."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from datetime import date
from typing import Any

import numpy as np

from pulsegraph._arcs import Arcs, Attributes
from pulsegraph._numbers import INTEGERS
from pulsegraph.errors import InputError


def _of_edges(
    nodes: Iterable[Hashable], edges: Sequence[tuple[Hashable, ...]], **rest: Any
) -> Arcs:
    index_of = {node: v for v, node in enumerate(nodes)}
    tails, heads = (np.array([index_of[edge[end]] for edge in edges], np.int64) for end in (0, 1))
    return Arcs(len(index_of), tails, heads, index_of=index_of, edges=edges, **rest)


def from_networkx(graph: Any) -> Arcs:
    rows = list(
        graph.edges(keys=True, data=True) if graph.is_multigraph() else graph.edges(data=True)
    )
    return _of_edges(
        graph,
        [row[:-1] for row in rows],
        edge_data=Attributes([row[-1] for row in rows]),
        node_data=Attributes(graph.nodes.values()),
        is_undirected=not graph.is_directed(),
    )


class _IgraphAttributes(Attributes):
    """igraph keeps a list for each attribute, with None where it is not set."""

    def __init__(self, members: Any) -> None:
        self._members = members

    def has(self, key: Hashable) -> bool:
        return key in self._members.attributes()

    def read(self, key: Hashable, missing: float, name: str) -> Any:
        if not self.has(key):
            return Attributes([{}] if len(self._members) else []).read(key, missing, name)
        return [missing if value is None else value for value in self._members[key]]


class _NamesOrNumbers(dict[Hashable, int]):
    """igraph takes a vertex by its name or by its number."""

    def get(self, key: Any, default: Any = None) -> Any:
        is_number = isinstance(key, INTEGERS) and 0 <= int(key) < len(self)
        return super().get(key, int(key) if is_number else default)


def from_igraph(graph: Any) -> Arcs:
    edges = graph.get_edgelist()
    tails, heads = np.array(edges, np.int64).reshape(-1, 2).T
    arcs = Arcs(graph.vcount(), tails, heads, edges=edges, is_undirected=not graph.is_directed())
    arcs.edge_data, arcs.node_data = _IgraphAttributes(graph.es), _IgraphAttributes(graph.vs)
    names = graph.vs["name"] if arcs.node_data.has("name") else []
    # igraph itself reads a number as a position, even if a vertex has it as its name.
    if all(isinstance(name, str) for name in names) and 0 < len(set(names)) == arcs.vertices:
        arcs.index_of = _NamesOrNumbers(zip(names, range(arcs.vertices), strict=True))
        arcs.edges = [(names[v], names[w]) for v, w in edges]
    return arcs


def from_rustworkx(graph: Any) -> Arcs:
    """The vertices go by their indices, which have gaps once some have been removed."""
    payloads = graph.edges()
    arcs = _of_edges(
        graph.node_indices(),
        list(graph.edge_list()),
        node_data=Attributes([data if isinstance(data, Mapping) else {} for data in graph.nodes()]),
        is_undirected=not hasattr(graph, "in_degree"),
    )
    if all(data is None or isinstance(data, Mapping) for data in payloads):
        arcs.edge_data = Attributes([data or {} for data in payloads])
    else:
        arcs.weights = payloads
    return arcs


def are_named_rows(rows: Any) -> bool:
    """Whether this lists triples, or pairs of names. Lists of numbers would be a matrix."""
    if not isinstance(rows, list | tuple) or not rows or not isinstance(rows[0], list | tuple):
        return False
    first = rows[0]
    has_name = any(isinstance(end, str | bytes | tuple | date) for end in first[:2])
    is_triple = len(first) == 3 and isinstance(first, tuple)
    return is_triple or (has_name and len(first) in (2, 3))


def in_order(ends: Iterable[Hashable]) -> list[Hashable]:
    """The distinct names as they first come up, or sorted if they are all integers."""
    names: list[Any] = list(dict.fromkeys(ends))
    return sorted(names) if all(isinstance(name, INTEGERS) for name in names) else names


def from_rows(rows: Sequence[Sequence[Any]]) -> Arcs:
    width = len(rows[0])
    for place, row in enumerate(rows):
        if not isinstance(row, list | tuple) or len(row) != width:
            raise InputError(f"edge {place} is {row!r}, but the first has {width} parts")
        for end in row[:2]:
            if end is None or not isinstance(end, Hashable) or end != end:
                raise InputError(f"edge {place} has {end!r} as an end, which names no vertex")
    edges = [(row[0], row[1]) for row in rows]
    nodes = in_order(end for edge in edges for end in edge)
    arcs = _of_edges(nodes, edges, has_own_order=nodes == list(range(len(nodes))))
    if width == 3 and all(isinstance(row[2], Mapping) for row in rows):
        arcs.edge_data = Attributes([row[2] for row in rows])
    elif width == 3:
        arcs.weights = [row[2] for row in rows]
    return arcs

"""A graph as arrays, with what is needed to read its numbers and to answer in its own names."""

import math
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pulsegraph._arrays import Origin, as_number
from pulsegraph._labels import SharedIndex, as_positions, distinct_labels, row_labels, values_of
from pulsegraph._numbers import INTEGERS, Integers, Numbers, as_numbers, fit
from pulsegraph.errors import InputError


class Attributes:
    """The named values of all edges or of all vertices. Here each has a mapping of its own."""

    def __init__(self, holders: Collection[Mapping[Any, Any]]) -> None:
        self._holders = holders

    def key_for(self, role: str) -> Any:
        """Where the "capacity", the "cost" or the "lower" bound is by default, or None."""
        return {"capacity": "capacity", "cost": "weight"}.get(role)

    def has(self, key: Hashable) -> bool:
        return any(key in data for data in self._holders)

    def read(self, key: Hashable, missing: float, name: str) -> Any:
        if self._holders and not self.has(key):
            raise InputError(f"for the {name}, nothing in the graph has the attribute {key!r}")
        return [data.get(key, missing) for data in self._holders]


class _Key:
    """Marks the name of an attribute, which need not be a string."""

    def __init__(self, key: Hashable) -> None:
        self.key = key


@dataclass(slots=True)
class Arcs:
    vertices: int
    tails: Integers
    heads: Integers
    weights: Any = None
    """A matrix's values, or the third part of each arc."""
    shared_index: SharedIndex = field(default_factory=SharedIndex)
    # The rest is for graphs with names.
    index_of: dict[Hashable, int] | None = None
    edges: Sequence[tuple[Hashable, ...]] | None = None
    edge_data: Attributes | None = None
    node_data: Attributes | None = None
    is_undirected: bool = False
    has_own_order: bool = True
    """Whether the user knows the order of the vertices, and may give numbers for them in it."""
    frame: Any = None
    matrix: Any = None
    notes: list[str] = field(default_factory=list)

    @property
    def nodes(self) -> list[Hashable] | None:
        return None if self.index_of is None else list(self.index_of)

    def names_of(self, vertices: Iterable[int]) -> list[Hashable]:
        nodes = self.nodes
        return [int(v) if nodes is None else nodes[v] for v in vertices]

    def _find(self, name: Any) -> int | None:
        if self.index_of is None:
            return (
                int(name) if isinstance(name, INTEGERS) and 0 <= int(name) < self.vertices else None
            )
        try:
            return self.index_of.get(name)
        except TypeError:
            return None

    def vertex(self, name: Hashable, role: str) -> int:
        if self.index_of is None:
            name = as_number(name, f"the {role}")
        if (found := self._find(name)) is None:
            raise InputError(f"the {role} {name!r} is not one of the {self.vertices} vertices")
        return found

    def _one_or_several(self, given: Any, role: str) -> list[int]:
        """A tuple may be the name of one vertex."""
        if (found := self._find(given)) is not None:
            return [found]
        given = Origin().on_host(given, f"the {role}")
        is_array = getattr(given, "ndim", None) == 0
        if is_array or isinstance(given, str | bytes) or not isinstance(given, Iterable):
            return [self.vertex(given.item() if isinstance(given, np.ndarray) else given, role)]
        names = given.tolist() if hasattr(given, "tolist") else list(given)
        if isinstance(given, tuple) and all(self._find(name) is None for name in names):
            return [self.vertex(given, role)]
        if any(isinstance(name, bool | np.bool_) for name in names):
            raise InputError(f"the {role}s are a mask; give their numbers by numpy.flatnonzero()")
        if not names:
            raise InputError(f"the list of {role}s is empty")
        return [self.vertex(name, role) for name in names]

    def terminals(self, source: Any, sink: Any) -> tuple[list[int], list[int]]:
        sources, sinks = self._one_or_several(source, "source"), self._one_or_several(sink, "sink")
        if both := set(sources).intersection(sinks):
            article = "the" if len(sources) == len(sinks) == 1 else "a"
            raise InputError(
                f"{self.names_of(both)[0]!r} is both {article} source and {article} sink"
            )
        return sources, sinks

    def is_read_both_ways(self, directed: bool | None) -> bool:
        if directed and self.is_undirected:
            raise InputError("the graph is undirected, so its edges have no direction to keep")
        if directed is False and self.matrix is not None and not (self.matrix != self.matrix.T).nnz:
            # A symmetric matrix has an arc each way already.
            return False
        return self.is_undirected if directed is None else not directed

    def main_weights(self, given: Any, role: str) -> Any:
        """The capacities of a maximum flow or the costs, as `column` takes them."""
        if given is None and self.weights is None and self.edge_data is not None:
            return _Key(self.edge_data.key_for(role))
        if given is None and self.weights is None:
            raise InputError(f"give the arcs a {role}")
        return self.weights if given is None else given

    def bounds(self, given: Any, role: str) -> Any:
        """The same for bounds that a graph need not have."""
        if given is not None or self.edge_data is None:
            return given
        key = self.edge_data.key_for(role)
        return _Key(key) if key is not None and self.edge_data.has(key) else None

    def column(self, given: Any, name: str, missing: float, **rules: bool) -> Numbers:
        """A number for each arc. A string names an attribute, which some edges may lack."""
        if isinstance(given, str | _Key) and self.edge_data is not None:
            given = self.edge_data.read(
                given if isinstance(given, str) else given.key, missing, name
            )
        elif row_labels(given) is not None:
            given = self._in_order_of_arcs(given, name)
        values = as_numbers(missing if given is None else given, name, **rules)
        return fit(values, self.tails.shape, name, "arcs")

    def vertex_column(self, given: Any, name: str, missing: float = 0, **rules: bool) -> Numbers:
        """A number for each vertex. A mapping or a Series may leave some out."""
        if isinstance(given, str) and self.node_data is not None:
            given = self.node_data.read(given, missing, name)
        elif isinstance(given, Mapping):
            values = [missing] * self.vertices
            for vertex, value in given.items():
                values[self.vertex(vertex, "vertex")] = value
            given = values
        elif row_labels(given) is not None:
            given = self._in_order_of_vertices(given, name, missing)
        elif not self.has_own_order and np.ndim(given) > 0:
            raise InputError(f"the vertices have names, so give {name} as a dict or a Series")
        return fit(as_numbers(given, name, **rules), (self.vertices,), name, "vertices")

    def _in_order_of_vertices(self, series: Any, name: str, missing: float = 0) -> NDArray[Any]:
        values = values_of(series, name)
        places = as_positions(series.index, self.vertices) if self.index_of is None else None
        if places is None:
            labels = distinct_labels(series.index, name)
            places = np.array([self.vertex(label, f"{name}'s label") for label in labels], np.int64)
        keeps_type = values.dtype.kind == "f" or missing != math.inf
        ordered = np.full(self.vertices, missing, values.dtype if keeps_type else object)
        ordered[places] = values
        return ordered

    def _in_order_of_arcs(self, series: Any, name: str) -> NDArray[Any]:
        """A label that is no edge of a named graph just tells the rows apart."""
        values = values_of(series, name)
        has_rows = self.edges is None or self.frame is not None
        if has_rows or not any(isinstance(label, tuple) for label in series.index):
            self.shared_index.require(series, name)
            return values
        row_of = {label: row for row, label in enumerate(distinct_labels(series.index, name))}
        rows = []
        for v, w, *key in self.edges or ():
            edge = (v, w, *key)
            label = (w, v, *key) if self.is_undirected and edge not in row_of else edge
            if label not in row_of:
                raise InputError(f"{name} has no label for the edge {edge!r}")
            rows.append(row_of.pop(label))
        if row_of:
            raise InputError(f"{name} has the label {next(iter(row_of))!r}, but no edge for it")
        return values[rows]

"""Solves a residual network of NetworkX, which its connectivity functions use again and again."""

import math
from collections.abc import Hashable
from itertools import chain
from operator import is_, itemgetter
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from pulsegraph._max_flow import max_flow
from pulsegraph._numbers import LARGEST
from pulsegraph.results import MaxFlow

_capacity_of = itemgetter("capacity")


def signed(number: Any) -> Any:
    """NumPy's unsigned integers would wrap when negated."""
    return number.item() if isinstance(number, np.integer) else number


def _all_data_of(network: Any) -> list[dict[str, Any]]:
    """The edges' own views take several times as long."""
    return list(chain.from_iterable(map(dict.values, map(itemgetter(1), network.adjacency()))))


class Residual:
    """The arcs are those edges of the network that have any capacity."""

    def __init__(self, network: Any) -> None:
        self._number_of = {node: v for v, node in enumerate(network)}
        self._all_data = _all_data_of(network)
        self._given = network.graph["inf"], list(map(_capacity_of, self._all_data))
        heads_of = dict(network.adjacency())
        arcs = [
            (v, w, data)
            for v, heads in heads_of.items()
            for w, data in heads.items()
            if data["capacity"] != 0
        ]
        self._data = [(data, heads_of[w][v]) for v, w, data in arcs]
        self._tails, self._heads = (
            np.array([self._number_of[arc[end]] for arc in arcs], np.int64) for end in (0, 1)
        )
        no_limit = network.graph["inf"]
        limits = (data["capacity"] for data, _ in self._data)
        self._limits: Any = [math.inf if limit == no_limit else limit for limit in limits]
        # An array is not converted again for each solve.
        if all(type(limit) is int and limit <= LARGEST for limit in self._limits):
            self._limits = np.array(self._limits, np.int64)

    def is_of(self, network: Any) -> bool:
        """The caller may have changed the network since. Each edge has a dict of its own."""
        all_data = _all_data_of(network)
        return (
            (len(network), len(all_data)) == (len(self._number_of), len(self._all_data))
            and all(map(is_, all_data, self._all_data))
            and self._given == (network.graph["inf"], list(map(_capacity_of, all_data)))
        )

    def solve(self, s: Hashable, t: Hashable, cutoff: Any) -> MaxFlow:
        """Sends no more than the cutoff, and writes the flow into the network."""
        source, sink = self._number_of[s], self._number_of[t]
        is_whole = isinstance(self._limits, np.ndarray)
        # Whole capacities must still give whole flows, or else disjoint paths would be split.
        if is_whole and cutoff is not None and cutoff < LARGEST:
            result = self._solve_from_inlet(
                np.append(self._limits, math.ceil(max(cutoff, 0))), source, sink
            )
        else:
            arcs = self._tails, self._heads, self._limits
            result = max_flow(arcs, source, sink, vertices=len(self._number_of))
            if cutoff is not None and result.value > cutoff:
                most = (
                    math.ceil(max(cutoff, 0)) if isinstance(result.value, int) else max(cutoff, 0)
                )
                result = self._solve_from_inlet([*self._limits, most], source, sink)
        self._write(result)
        return result

    def _solve_from_inlet(self, limits: Any, source: int, sink: int) -> MaxFlow:
        inlet = len(self._number_of)
        arcs = np.append(self._tails, inlet), np.append(self._heads, source), limits
        return max_flow(arcs, inlet, sink)

    def _write(self, result: MaxFlow) -> None:
        assert result.flow is not None
        for data in self._all_data:
            data["flow"] = 0
        used = np.flatnonzero(result.flow[: len(self._data)])
        cut = set(result.cut_edges.tolist())
        for arc, flow in zip(used.tolist(), result.flow[used].tolist(), strict=True):
            data, reverse = self._data[arc]
            # NetworkX finds the cut by flow == capacity, and a float may not equal the one given.
            sent = signed(data["capacity"]) if arc in cut else flow
            data["flow"] += sent
            reverse["flow"] -= sent


_KNOWN: WeakKeyDictionary[Any, Residual] = WeakKeyDictionary()


def residual_of(network: Any) -> Residual:
    known = _KNOWN.get(network)
    if known is None or not known.is_of(network):
        known = _KNOWN[network] = Residual(network)
    return known

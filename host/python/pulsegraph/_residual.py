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
        self._heads_of = dict(network.adjacency())
        self._nodes = list(self._heads_of)
        self._number_of = dict(zip(self._nodes, range(len(self._nodes)), strict=True))
        self._all_data = _all_data_of(network)
        no_limit, limits = self._given = (
            network.graph["inf"],
            list(map(_capacity_of, self._all_data)),
        )
        heads = map(self._number_of.__getitem__, chain.from_iterable(self._heads_of.values()))
        degrees = list(map(len, self._heads_of.values()))
        is_arc = np.fromiter(map(bool, limits), bool, len(limits))
        self._tails = np.arange(len(degrees)).repeat(np.array(degrees, np.int64))[is_arc]
        self._heads = np.fromiter(heads, np.int64, len(limits))[is_arc]
        self._limits: Any = list(filter(None, limits))
        if no_limit in self._limits:
            self._limits = [math.inf if limit == no_limit else limit for limit in self._limits]
        # An array is not converted again for each solve.
        if set(map(type, self._limits)) == {int} and max(self._limits) <= LARGEST:
            self._limits = np.array(self._limits, np.int64)
        # Connectivity has unit capacities, which bound the number of augmenting paths. Those paths
        # are short, and all_node_cuts takes time exponential in the edges that carry flow.
        self._algorithm = "two-trees" if set(limits) <= {0, 1} else "auto"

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
            result = max_flow(
                arcs, source, sink, vertices=len(self._number_of), algorithm=self._algorithm
            )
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
        return max_flow(arcs, inlet, sink, algorithm=self._algorithm)

    def _write(self, result: MaxFlow) -> None:
        assert result.flow is not None
        for data in self._all_data:
            data["flow"] = 0
        used = np.flatnonzero(result.flow[: len(self._tails)])
        cut = set(result.cut_edges.tolist())
        for arc, flow in zip(used.tolist(), result.flow[used].tolist(), strict=True):
            v, w = self._nodes[self._tails[arc]], self._nodes[self._heads[arc]]
            data, reverse = self._heads_of[v][w], self._heads_of[w][v]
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

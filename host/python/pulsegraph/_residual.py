"""Solves a residual network of NetworkX, which its connectivity functions use again and again."""

import math
from collections.abc import Hashable
from itertools import chain
from operator import itemgetter
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from pulsegraph._max_flow import max_flow
from pulsegraph._numbers import LARGEST
from pulsegraph.results import MaxFlow


def signed(number: Any) -> Any:
    """NumPy's unsigned integers would wrap when negated."""
    return number.item() if isinstance(number, np.integer) else number


class Residual:
    """The arcs are those edges of the network that have any capacity."""

    def __init__(self, network: Any) -> None:
        self._heads_of = dict(network.adjacency())
        self._nodes = list(self._heads_of)
        self._number_of = dict(zip(self._nodes, range(len(self._nodes)), strict=True))
        # The edges' own views take several times as long.
        all_data = list(chain.from_iterable(map(dict.values, self._heads_of.values())))
        for data in all_data:
            data["flow"] = 0
        self._with_flow: list[tuple[Hashable, Hashable]] = []
        self._no_limit = no_limit = network.graph["inf"]
        limits = list(map(itemgetter("capacity"), all_data))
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
        for v, w in self._with_flow:
            self._heads_of[v][w]["flow"] = 0
        self._with_flow = []
        used = np.flatnonzero(result.flow[: len(self._tails)])
        cut = set(result.cut_edges.tolist())
        for arc, flow in zip(used.tolist(), result.flow[used].tolist(), strict=True):
            v, w = self._nodes[self._tails[arc]], self._nodes[self._heads[arc]]
            data, reverse = self._heads_of[v][w], self._heads_of[w][v]
            # NetworkX finds the cut by flow == capacity, and a float may not equal the one given.
            sent = signed(data["capacity"]) if arc in cut else flow
            data["flow"] += sent
            reverse["flow"] -= sent
            self._with_flow += (v, w), (w, v)


class KeptResidual(Residual):
    """Keeps a copy of the edges' data, to tell whether the caller has changed the network.

    `minimum_cut` removes the saturated edges and adds them again. Equal dicts may differ in order,
    so that counts as no change.
    """

    def __init__(self, network: Any) -> None:
        super().__init__(network)
        self._copy = {
            v: {w: data.copy() for w, data in heads.items()} for v, heads in self._heads_of.items()
        }

    def take_up(self, network: Any) -> bool:
        """Tells whether the network is still as the last solve left it."""
        self._heads_of = dict(network.adjacency())
        return bool(network.graph["inf"] == self._no_limit and self._heads_of == self._copy)

    def _write(self, result: MaxFlow) -> None:
        before = self._with_flow
        super()._write(result)
        for v, w in chain(before, self._with_flow):
            self._copy[v][w]["flow"] = self._heads_of[v][w]["flow"]


_KNOWN: WeakKeyDictionary[Any, KeptResidual] = WeakKeyDictionary()


def residual_of(network: Any) -> Residual:
    known = _KNOWN.get(network)
    if known is None or not known.take_up(network):
        known = _KNOWN[network] = KeptResidual(network)
    return known

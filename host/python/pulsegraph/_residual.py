"""Solves a residual network of NetworkX, which its connectivity functions use again and again."""

import math
from collections.abc import Hashable
from itertools import chain, repeat
from operator import getitem, is_, itemgetter
from typing import Any

import numpy as np

from pulsegraph._max_flow import max_flow
from pulsegraph._numbers import LARGEST
from pulsegraph.results import MaxFlow

_capacity_of = itemgetter("capacity")


def signed(number: Any) -> Any:
    """NumPy's unsigned integers would wrap when negated."""
    return number.item() if isinstance(number, np.integer) else number


class Residual:
    """The arcs are those edges of the network that have any capacity."""

    def __init__(self, network: Any, algorithm_for_units: str = "auto") -> None:
        self._heads_of = dict(network.adjacency())
        self._nodes = list(self._heads_of)
        self._number_of = dict(zip(self._nodes, range(len(self._nodes)), strict=True))
        degrees = list(map(len, self._heads_of.values()))
        # An edge's data is home[key]. The edges' own views take several times as long.
        self._homes = list(chain.from_iterable(map(repeat, self._heads_of.values(), degrees)))
        self._keys = list(chain.from_iterable(self._heads_of.values()))
        self._all_data: list[Any] = list(map(getitem, self._homes, self._keys))
        self._no_limit = no_limit = network.graph["inf"]
        self._capacities = limits = list(map(_capacity_of, self._all_data))
        heads = map(self._number_of.__getitem__, self._keys)
        is_arc = np.fromiter(map(bool, limits), bool, len(limits))
        self._tails = np.arange(len(degrees)).repeat(np.array(degrees, np.int64))[is_arc]
        self._heads = np.fromiter(heads, np.int64, len(limits))[is_arc]
        self._limits: Any = list(filter(None, limits))
        if no_limit in self._limits:
            self._limits = [math.inf if limit == no_limit else limit for limit in self._limits]
        has_only_units = self._limits.count(1) == len(self._limits)
        self._algorithm = algorithm_for_units if has_only_units else "auto"
        # An array is not converted again for each solve.
        if set(map(type, self._limits)) == {int} and max(self._limits) <= LARGEST:
            self._limits = np.array(self._limits, np.int64)

    def take_up(self, network: Any) -> bool:
        """Finds the edges again, and tells whether they and their capacities are still the same.

        `minimum_cut` removes the saturated edges and adds them again, with new dicts and in another
        order. Capacities must be the very same objects, since 1 and 1.0 give different flows.
        """
        homes = list(map(itemgetter(1), network.adjacency()))
        if not (
            network.graph["inf"] is self._no_limit
            and len(homes) == len(self._heads_of)
            and all(map(is_, homes, self._heads_of.values()))
            and sum(map(len, homes)) == len(self._keys)
        ):
            return False
        try:
            self._all_data = list(map(getitem, self._homes, self._keys))
        except KeyError:
            return False
        return all(map(is_, map(_capacity_of, self._all_data), self._capacities))

    def __reduce__(self) -> tuple[type[None], tuple[()]]:
        """A pickled or copied network gets None in our place, and so does not need pulsegraph."""
        return type(None), ()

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


def residual_of(network: Any) -> Residual:
    """The network holds the result. A weak dict would never free one whose nodes refer to it."""
    known: Residual | None = getattr(network, "_pulsegraph_residual", None)
    if known is None or not known.take_up(network):
        # Connectivity has unit capacities, which bound the number of augmenting paths. Those paths
        # are short, and all_node_cuts takes time exponential in the edges that carry flow.
        known = network._pulsegraph_residual = Residual(network, algorithm_for_units="two-trees")
    return known

"""Small flow problems in exact rational arithmetic, by trying every basic solution."""

import math
from dataclasses import dataclass
from fractions import Fraction
from itertools import product


def exact(number):
    return math.inf if number == math.inf else Fraction(*number.as_integer_ratio())


@dataclass
class Network:
    supply: list
    arcs: list
    """Tuples of tail, head, lower bound, upper bound and cost."""
    terminals: tuple | None = None

    def exactly(self):
        arcs = [(v, w, *map(exact, numbers)) for v, w, *numbers in self.arcs]
        return Network(list(map(exact, self.supply)), arcs, self.terminals)

    def sent(self, flow):
        sent = [0] * len(self.supply)
        for (v, w, *_), amount in zip(self.arcs, flow, strict=True):
            sent[v] += amount
            sent[w] -= amount
        return sent

    def cost(self, flow):
        return sum(arc[4] * amount for arc, amount in zip(self.arcs, flow, strict=True) if amount)


def basic_flow(network, at_bounds):
    """The arcs marked None form a forest, whose leaves decide their flows."""
    flow = list(at_bounds)
    inner = [v for v in range(len(network.supply)) if v not in (network.terminals or ())]
    while True:
        sent = network.sent([amount or 0 for amount in flow])
        free = [a for a, amount in enumerate(flow) if amount is None]
        if not free:
            return flow if all(sent[v] == network.supply[v] for v in inner) else None
        ends = [v for a in free for v in network.arcs[a][:2]]
        leaf = next((v for v in inner if ends.count(v) == 1), None)
        if leaf is None:
            return None
        a = free[ends.index(leaf) // 2]
        tail, _, lower, upper, _ = network.arcs[a]
        flow[a] = (network.supply[leaf] - sent[leaf]) * (1 if tail == leaf else -1)
        if not lower <= flow[a] <= upper:
            return None


def is_unbounded(network):
    ways = [(0, 1) if arc[3] == math.inf and arc[4] != math.inf else (0,) for arc in network.arcs]
    path = [0] * len(network.supply)
    if network.terminals:
        path[network.terminals[0]], path[network.terminals[1]] = 1, -1
    for flow in product(*ways):
        sent = network.sent(flow)
        if any(sent) and sent == path or not any(sent) and network.cost(flow) < 0:
            return True
    return False


def solve(network):
    """Returns "infeasible", "unbounded", or the least cost and the maximum flow."""
    choices = [
        [0] if cost == math.inf else {lower, upper, None} - {math.inf}
        for *_, lower, upper, cost in network.arcs
    ]
    flows = [flow for choice in product(*choices) if (flow := basic_flow(network, choice))]
    if not flows:
        return "infeasible"
    if is_unbounded(network):
        return "unbounded"
    source = network.terminals[0] if network.terminals else None
    most, cost = min(
        (0 if source is None else -network.sent(flow)[source], network.cost(flow)) for flow in flows
    )
    return cost, -most


def weight_of_cut(side, tails, heads, capacities):
    cut = [c for v, w, c in zip(tails, heads, capacities, strict=True) if side[v] and not side[w]]
    return math.inf if math.inf in cut else sum(map(exact, cut))


def minimum_cuts(vertices, tails, heads, capacities):
    """The least weight of a cut from 0 to 1, and all source sides that have it."""
    sides = [[True, False, *rest] for rest in product((False, True), repeat=vertices - 2)]
    weights = [weight_of_cut(side, tails, heads, capacities) for side in sides]
    least = min(weights)
    return least, [side for side, weight in zip(sides, weights, strict=True) if weight == least]

"""Races the Python package against SciPy, OR-Tools and PyMaxflow, from arrays to the answer.

Each peer gets its own kind of input, in the types that suit it best. We check every answer against
its proof within the time, as by default.
"""

import argparse
import math
import statistics
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from time import perf_counter
from typing import Any

import maxflow
import numpy as np
import scipy.sparse
import scipy.sparse.csgraph
from numpy.typing import NDArray
from ortools.graph.python.max_flow import SimpleMaxFlow
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

import pulsegraph
import pulsegraph.csgraph

Array = NDArray[Any]
Random = np.random.Generator
Network = tuple[Array, Array, Array]
"""Tails, heads and capacities, from the source 0 to the sink 1."""
FIXED_POINT = 10**6


@dataclass(frozen=True)
class Race:
    peer: str
    input: str
    arcs: int
    ours: Callable[[], float]
    theirs: Callable[[], float]
    tolerance: float = 0


def between(first: Array, last: Array, tails: Array, heads: Array) -> tuple[Array, Array]:
    """Adds the arcs from the source to `first`, and from `last` to the sink."""
    return (
        np.concatenate((np.zeros_like(first), tails + 2, last + 2)).astype(np.int32),
        np.concatenate((first + 2, heads + 2, np.ones_like(last))).astype(np.int32),
    )


def matching(random: Random, side: int) -> Network:
    left = np.arange(side)
    ends = between(left, side + left, left.repeat(4), side + random.integers(side, size=4 * side))
    return *ends, np.ones(6 * side, np.int32)


def layers(random: Random, width: int, length: int) -> Network:
    tails = np.arange(width * (length - 1)).repeat(4)
    heads = (tails // width + 1) * width + random.integers(width, size=len(tails))
    ends = between(np.arange(width), np.arange(width) + width * (length - 1), tails, heads)
    wide = np.full(width, 4000)
    return *ends, np.concatenate((wide, random.integers(1, 1000, len(tails)), wide)).astype(
        np.int32
    )


def as_integers(numbers: Array) -> Array:
    """OR-Tools takes no floats, so its user keeps six decimal places of them."""
    if numbers.dtype.kind != "f":
        return numbers.astype(np.int64, copy=False)
    whole: Array = np.rint(numbers * FIXED_POINT).astype(np.int64)
    return whole


def or_tools_race(
    name: str, numbers: Array, ours: Callable[[], float], theirs: Callable[[], int]
) -> Race:
    if numbers.dtype.kind != "f":
        return Race("OR-Tools", name, len(numbers), ours, theirs)
    return Race(
        "OR-Tools", f"{name}, float", len(numbers), ours, lambda: theirs() / FIXED_POINT, 1e-6
    )


def scipy_race(name: str, network: Network) -> Race:
    tails, heads, capacities = network
    size = int(heads.max()) + 1
    matrix = scipy.sparse.csr_array((capacities, (tails, heads)), shape=(size, size))
    return Race(
        "SciPy",
        name,
        matrix.nnz,
        lambda: pulsegraph.csgraph.maximum_flow(matrix, 0, 1).flow_value,
        lambda: scipy.sparse.csgraph.maximum_flow(matrix, 0, 1).flow_value,
    )


def max_flow_race(name: str, tails: Array, heads: Array, capacities: Array) -> Race:
    def or_tools() -> int:
        solver = SimpleMaxFlow()
        arcs = solver.add_arcs_with_capacity(tails, heads, as_integers(capacities))
        solver.solve(0, 1)
        solver.flows(arcs)
        return int(solver.optimal_flow())

    def ours() -> float:
        return pulsegraph.max_flow((tails, heads, capacities), 0, 1).value

    return or_tools_race(name, capacities, ours, or_tools)


def min_cost_race(name: str, network: Network, cost: Array, supply: Array) -> Race:
    tails, heads, capacities = network

    def or_tools() -> int:
        solver = SimpleMinCostFlow()
        arcs = solver.add_arcs_with_capacity_and_unit_cost(
            tails, heads, capacities, as_integers(cost)
        )
        solver.set_nodes_supplies(np.arange(len(supply), dtype=np.int32), supply)
        solver.solve()
        solver.flows(arcs)
        return int(solver.optimal_cost())

    def ours() -> float:
        return pulsegraph.min_cost_flow(
            (tails, heads, cost), capacity=capacities, supply=supply
        ).value

    return or_tools_race(name, cost, ours, or_tools)


def transport(random: Random, side: int, kind: type[int | float]) -> Race:
    tails, heads = np.indices((side, side), np.int32).reshape(2, -1)
    place, amount = random.random((2, 2 * side)), random.integers(1, 100, side)
    cost = 1000 * np.hypot(*(place[:, tails] - place[:, side + heads]))
    if kind is int:
        cost = np.rint(cost).astype(np.int64)
    supply = np.concatenate((amount, -random.permutation(amount)))
    return min_cost_race("transport", (tails, side + heads, np.full(len(tails), 100)), cost, supply)


def assignment(random: Random, side: int, kind: type[int | float]) -> Race:
    heads = random.integers(side, size=(side, 16), dtype=np.int32)
    heads[:, 0] = random.permutation(side)
    tails = np.arange(side, dtype=np.int32).repeat(16)
    network = tails, side + heads.ravel(), np.ones(len(tails), np.int64)
    cost = (1000 * random.random(len(tails))).astype(kind)
    return min_cost_race("assignment", network, cost, np.repeat([1, -1], side))


def grid_race(random: Random, name: str, shape: tuple[int, ...], kind: type[int | float]) -> Race:
    waves = np.prod([np.sin(axis / 15) for axis in np.indices(shape)], axis=0)
    picture = (waves > 0) + random.normal(0, 0.5, shape)
    source, sink = ((100 * (picture - level) ** 2).astype(kind) for level in (0, 1))
    axes = range(len(shape))
    weights = [
        (50 * np.exp(-((picture - np.roll(picture, -1, axis)) ** 2))).astype(kind) for axis in axes
    ]
    pairs = sum(picture.size // size * (size - 1) for size in shape)

    def pymaxflow() -> float:
        graph = maxflow.Graph[kind](picture.size, pairs)
        cells = graph.add_grid_nodes(shape)
        for axis in axes:
            structure = np.zeros((3,) * len(shape))
            structure[tuple(2 if other == axis else 1 for other in axes)] = 1
            graph.add_grid_edges(cells, weights[axis], structure, symmetric=True)
        graph.add_grid_tedges(cells, source, sink)
        value = graph.maxflow()
        graph.get_grid_segments(cells)
        return float(value)

    def ours() -> float:
        return pulsegraph.grid_cut(source, sink, weights).value

    # On either side, each arc may cost a rounding of about 2^-52 of the flow.
    arcs = 2 * (pairs + picture.size)
    tolerance = arcs * 2.0**-50 if kind is float else 0
    return Race("PyMaxflow", f"{name}, {kind.__name__}", arcs, ours, pymaxflow, tolerance)


def races(random: Random) -> Iterator[Race]:
    networks = {"matching": matching(random, 170_000), "layers": layers(random, 16_384, 16)}
    for name, (tails, heads, capacities) in networks.items():
        yield scipy_race(name, (tails, heads, capacities))
        yield max_flow_race(name, tails, heads, capacities.astype(np.int64))
    tails, heads, capacities = networks["layers"]
    yield max_flow_race("layers", tails, heads, capacities + random.random(len(tails)))
    for kind in (int, float):
        yield transport(random, 1000, kind)
        yield assignment(random, 64_000, kind)
        yield grid_race(random, "picture 512²", (512, 512), kind)
        yield grid_race(random, "picture 1500²", (1500, 1500), kind)
        yield grid_race(random, "volume 64³", (64, 64, 64), kind)


def median_seconds(race: Race, repeats: int) -> list[float]:
    seconds: list[list[float]] = [[], []]
    for _ in range(repeats):
        values = []
        for own, solve in zip(seconds, (race.ours, race.theirs), strict=True):
            start = perf_counter()
            values.append(solve())
            own.append(perf_counter() - start)
        if not math.isclose(values[0], values[1], rel_tol=race.tolerance):
            sys.exit(f"on {race.input}, we found {values[0]} and {race.peer} {values[1]}")
    return [statistics.median(own) for own in seconds]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=5, help="take the median of this many runs")
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    print(f"{'peer':<11}{'input':<22}{'arcs':>11}{'ours, s':>9}{'peer, s':>9}{'ratio':>7}")
    for race in races(np.random.default_rng(arguments.seed)):
        ours, theirs = median_seconds(race, arguments.repeats)
        print(
            f"{race.peer:<11}{race.input:<22}{race.arcs:>11,}"
            f"{ours:9.3f}{theirs:9.3f}{theirs / ours:7.2f}",
            flush=True,
        )


if __name__ == "__main__":
    main()

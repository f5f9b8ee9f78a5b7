"""Races assignment and transport against SciPy, lap and POT, from arrays to the answer.

Only our times include a check of the answer. Each time is the least of several runs in turn.
"""

import argparse
import statistics
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from time import perf_counter
from typing import Any

import cost_matrices
import lap
import numpy as np
import ot
from numpy.typing import NDArray
from peak_memory import peak_bytes
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

import pulsegraph

Solve = Callable[[], Any]
SECONDS_FOR_REPEATS = 1.0
PHOTO_PAIRS = [
    ("astronaut", "coffee"),
    ("chelsea", "rocket"),
    ("immunohistochemistry", "hubble_deep_field"),
    ("retina", "astronaut"),
]


@dataclass(frozen=True)
class Race:
    """`value_of` turns a peer's answer into its value, outside the time."""

    name: str
    ours: Solve
    peers: dict[str, Solve]
    value_of: Callable[[Any], Any]
    our_value_of: Callable[[Any], Any] = lambda result: result.value
    shows_memory: bool = False


def by_lap(cost: NDArray[Any]) -> tuple[Any, Any]:
    is_square = cost.shape[0] == cost.shape[1]
    columns = lap.lapjv(cost, extend_cost=not is_square, return_cost=False)[0]
    return np.flatnonzero(columns >= 0), columns[columns >= 0]


def assignment_race(name: str, cost: NDArray[Any]) -> Race:
    return Race(
        f"{name}, {cost.shape[0]:,} x {cost.shape[1]:,}",
        partial(pulsegraph.assignment, cost),
        {"SciPy": partial(linear_sum_assignment, cost), "lap": partial(by_lap, cost)},
        lambda pairs: cost[pairs].sum(dtype=float),
    )


def assignments(kinds: dict[str, cost_matrices.Maker], sides: list[int]) -> Iterator[Race]:
    for name, make in kinds.items():
        for side in sides:
            yield assignment_race(name, make(np.random.default_rng(side), side, side))


def rectangles() -> Iterator[Race]:
    for name in "random", "distances", "ties, 10 values":
        for shape in (500, 3000), (3000, 500):
            make = cost_matrices.ASSIGNMENTS[name]
            yield assignment_race(name, make(np.random.default_rng(1), *shape))


def small_problems() -> Iterator[Race]:
    for name in "random", "distances":
        rng = np.random.default_rng(1)
        batch = np.array([cost_matrices.ASSIGNMENTS[name](rng, 16, 16) for _ in range(5000)])

        def each(solve: Callable[[Any], Any], batch: NDArray[Any] = batch) -> None:
            for cost in batch:
                solve(cost)

        def in_all(solve: Callable[[Any], Any], batch: NDArray[Any] = batch) -> Any:
            return lambda _: [cost[solve(cost)].sum() for cost in batch]

        peers: dict[str, Solve] = {"SciPy": partial(each, linear_sum_assignment)}
        race = partial(Race, peers=peers, value_of=in_all(linear_sum_assignment))
        stand_in = pulsegraph.optimize.linear_sum_assignment
        yield race(f"5,000 of 16 x 16, {name}, batch", partial(pulsegraph.assignment, batch))
        for way, solve in ("assignment", pulsegraph.assignment), ("stand-in", stand_in):
            yield race(
                f"5,000 of 16 x 16, {name}, calls of {way}",
                partial(each, solve),
                our_value_of=in_all(stand_in),
            )


def transports(shapes: list[tuple[int, int]]) -> Iterator[Race]:
    for photos in PHOTO_PAIRS:
        for sizes in shapes:
            one, other = map(cost_matrices.palette, photos, sizes)
            cost = cdist(one.colours, other.colours, "sqeuclidean")
            yield Race(
                f"{photos[0][:9]} to {photos[1][:9]}, {sizes[0]:,} x {sizes[1]:,}",
                partial(pulsegraph.transport, one.weights, other.weights, cost),
                {"POT": partial(ot.emd, one.weights, other.weights, cost, numItermax=10**9)},
                partial(np.vdot, cost),
                shows_memory=True,
            )


def run(race: Race) -> float:
    """Prints the times, and returns the ratio of the fastest peer's to ours."""
    sides = {"ours": race.ours, **race.peers}
    least = dict.fromkeys(sides, np.inf)
    spent = dict.fromkeys(sides, 0.0)
    answers = {}
    while unfinished := [name for name in sides if spent[name] < SECONDS_FOR_REPEATS]:
        for name in unfinished:
            start = perf_counter()
            answers[name] = sides[name]()
            seconds = perf_counter() - start
            least[name] = min(least[name], seconds)
            spent[name] += max(seconds, SECONDS_FOR_REPEATS / 20)
    ours = race.our_value_of(answers["ours"])
    for name in race.peers:
        if not np.allclose(ours, race.value_of(answers[name]), rtol=1e-9, atol=0):
            raise SystemExit(f"{race.name}: {name} finds another value")
    ratio = float(min(least[name] for name in race.peers) / least["ours"])
    line = "".join(f"{name:>7}{1000 * seconds:9.2f} ms" for name, seconds in least.items())
    if race.shows_memory:
        line += "".join(f"{peak_bytes(solve) / 2**20:7.1f} MiB" for solve in sides.values())
    print(f"{race.name:<52}{ratio:7.2f}{line}", flush=True)
    return ratio


def main() -> None:
    groups: dict[str, Callable[[list[int]], Iterator[Race]]] = {
        "square": partial(assignments, cost_matrices.ASSIGNMENTS),
        "degenerate": partial(assignments, cost_matrices.DEGENERATE_ASSIGNMENTS),
        "unseen": partial(assignments, cost_matrices.UNSEEN_ASSIGNMENTS),
        "rectangles": lambda _: rectangles(),
        "small": lambda _: small_problems(),
        "transport": lambda _: transports([(1000, 1000), (1000, 3000), (3000, 3000)]),
        "small-transport": lambda _: transports([(30, 30), (100, 100), (300, 300)]),
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--groups", nargs="+", choices=groups, default=list(groups))
    parser.add_argument("--sides", nargs="+", type=int, default=[100, 500, 1000, 2000])
    arguments = parser.parse_args()
    for group in arguments.groups:
        ratios = [run(race) for race in groups[group](arguments.sides)]
        mean = statistics.geometric_mean(ratios)
        print(f"{group}: {mean:.2f} in geometric mean, and {min(ratios):.2f} at worst\n")


if __name__ == "__main__":
    main()

"""Races the grid solvers against the tools of their users, from arrays to the answer.

Only our times include a check of the answer. PyMaxflow is a package. GridCut and MineFlow are not,
so they join through modules of your own: docs/benchmarks-grids.md says what those must offer.
"""

import argparse
import importlib
import statistics
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from time import perf_counter
from typing import Any

import jobs
import maxflow
import numpy as np
from numpy.typing import NDArray

import pulsegraph

Solve = Callable[[], Any]
PHOTOS = ["astronaut", "camera", "retina", "coffee", "chelsea", "immunohistochemistry", "rocket"]
DEGREES, BENCHES = 45, 8


@dataclass(frozen=True)
class Race:
    """Each side returns its answer's value. The fastest of the peer's ways counts."""

    name: str
    ours: Solve
    theirs: list[Solve]
    agree: Callable[[Any, Any], bool] = np.array_equal
    most_repeats: int = sys.maxsize


def cut_race(name: str, job: jobs.Cut, gridcut: Any) -> Race:
    def theirs(threads: int) -> Any:
        return gridcut.cut(job.source, job.sink, job.neighbours, threads)[0]

    return Race(
        name,
        lambda: pulsegraph.grid_cut(job.source, job.sink, job.neighbours).value,
        [partial(theirs, 1), partial(theirs, 2)],
    )


def cuts(arguments: argparse.Namespace) -> Iterator[Race]:
    gridcut = importlib.import_module(arguments.gridcut)
    for kind, make in jobs.CUTS_OF_A_PHOTO.items():
        for name in arguments.photos:
            yield cut_race(f"{name}, {kind}", make(jobs.photo(name)), gridcut)
    yield cut_race("volume 128³", jobs.volume(128), gridcut)


def stroke_race(name: str, job: jobs.Cut) -> Race:
    """Each run paints the same twenty new strokes on both sides, with a cut after each."""
    solver = pulsegraph.GridSolver(job.source, job.sink, job.neighbours)
    solver.solve()
    graph = maxflow.Graph[int]()
    cells = graph.add_grid_nodes(job.source.shape)
    for weights, structure in zip(job.neighbours, jobs.STRUCTURES, strict=True):
        graph.add_grid_edges(cells, weights, structure, symmetric=True)
    graph.add_grid_tedges(cells, job.source, job.sink)
    graph.maxflow()
    source, sink = job.source.astype(int), job.sink.astype(int)
    our_strokes, their_strokes = (jobs.brush(job.source.shape) for _ in range(2))

    def ours() -> list[Any]:
        values = []
        for where, *weights in next(our_strokes):
            solver.set_terminals(where, *weights)
            values.append(solver.solve().value)
        return values

    def theirs() -> list[Any]:
        values = []
        for where, from_source, to_sink in next(their_strokes):
            graph.add_grid_tedges(cells[where], from_source - source[where], to_sink - sink[where])
            source[where], sink[where] = from_source, to_sink
            graph.mark_grid_nodes(cells[where])
            values.append(graph.maxflow(reuse_trees=True))
            graph.get_grid_segments(cells)
        return values

    return Race(name, ours, [theirs])


def strokes(arguments: argparse.Namespace) -> Iterator[Race]:
    for kind in "seeds", "histograms":
        for name in arguments.photos:
            yield stroke_race(f"{name}, {kind}", jobs.CUTS_OF_A_PHOTO[kind](jobs.photo(name)))


def stereo_race(name: str, unary: jobs.Floats, pairwise: jobs.Floats) -> Race:
    def theirs() -> Any:
        labels = maxflow.fastmin.aexpansion_grid(unary, pairwise)
        return maxflow.fastmin.energy_of_grid_labeling(unary, pairwise, labels)

    def is_as_low(our_energy: float, their_energy: float) -> bool:
        print(f"  the energy is {our_energy:.1f} against {their_energy:.1f}")
        # Two runs that break ties differently end in different local minima.
        return our_energy <= their_energy * 1.001

    ours = partial(pulsegraph.alpha_expansion, unary, pairwise)
    return Race(name, lambda: ours().value, [theirs], is_as_low, most_repeats=1)


def stereo(_: argparse.Namespace) -> Iterator[Race]:
    unary, pairwise = jobs.stereo(32)
    yield stereo_race("motorcycle, truncated linear", unary, pairwise)
    yield stereo_race("motorcycle, Potts", unary, np.where(pairwise > 0, 20.0, 0.0))


def our_pit(upward: NDArray[np.int64]) -> Any:
    return pulsegraph.max_closure(upward[::-1], pulsegraph.slope_offsets(DEGREES, BENCHES)).value


def pits(arguments: argparse.Namespace) -> Iterator[Race]:
    mineflow = importlib.import_module(arguments.mineflow)
    upward = np.load(arguments.blocks)
    yield Race(
        "one pit", partial(our_pit, upward), [lambda: mineflow.pit(upward, DEGREES, BENCHES)[0]]
    )
    rising = jobs.at_rising_prices(upward, 20)
    needs = pulsegraph.slope_offsets(DEGREES, BENCHES)
    yield Race(
        "20 nested pits",
        lambda: pulsegraph.nested_closures(rising[:, ::-1], needs).value,
        [lambda: [mineflow.pit(values, DEGREES, BENCHES)[0] for values in rising]],
    )


def median_seconds(race: Race, repeats: int) -> tuple[float, float]:
    sides = [race.ours, *race.theirs]
    seconds: list[list[float]] = [[] for _ in sides]
    for _ in range(min(repeats, race.most_repeats)):
        values = []
        for own, solve in zip(seconds, sides, strict=True):
            start = perf_counter()
            values.append(solve())
            own.append(perf_counter() - start)
        if not all(race.agree(values[0], value) for value in values[1:]):
            sys.exit(f"on {race.name}, we found {values[0]} and the peer {values[1:]}")
    ours, *theirs = map(statistics.median, seconds)
    return ours, min(theirs)


def report(title: str, races: Iterator[Race], repeats: int) -> None:
    print(f"\n{title:<36}{'ours, ms':>10}{'peer, ms':>10}{'ratio':>7}")
    ratios = []
    for race in races:
        ours, theirs = median_seconds(race, repeats)
        ratios.append(theirs / ours)
        print(f"{race.name:<36}{1e3 * ours:10.1f}{1e3 * theirs:10.1f}{ratios[-1]:7.2f}", flush=True)
    print(f"{'geometric mean':<56}{statistics.geometric_mean(ratios):7.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", nargs="+", choices=["cuts", "strokes", "stereo", "pits"])
    parser.add_argument("--photos", nargs="+", default=PHOTOS, help="of scikit-image's data")
    parser.add_argument("--gridcut", metavar="MODULE")
    parser.add_argument("--mineflow", metavar="MODULE")
    parser.add_argument(
        "--blocks", metavar="FILE", help="a .npy block model, from the lowest bench"
    )
    parser.add_argument("--repeats", type=int, default=5, help="take the median of this many runs")
    arguments = parser.parse_args()
    for job, peer, races, lacks in (
        ("cuts", "GridCut", cuts, "" if arguments.gridcut else "--gridcut"),
        ("strokes", "PyMaxflow's reuse_trees", strokes, ""),
        ("stereo", "PyMaxflow's fastmin", stereo, ""),
        (
            "pits",
            "MineFlow",
            pits,
            "" if arguments.mineflow and arguments.blocks else "--mineflow and --blocks",
        ),
    ):
        if arguments.jobs and job not in arguments.jobs:
            continue
        if lacks:
            print(f"\nThe race against {peer} is left out, since it needs {lacks}.")
        else:
            report(f"against {peer}", races(arguments), arguments.repeats)


if __name__ == "__main__":
    main()

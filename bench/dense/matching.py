"""Races `maximum_bipartite_matching` against SciPy's, from a CSR matrix to the answer.

Only our times include a check of the answer.
"""

import argparse
import math
import multiprocessing
import statistics
import sys
from collections.abc import Callable, Iterator
from time import perf_counter
from typing import Any, NamedTuple

import numpy as np
import scipy.sparse
import scipy.sparse.csgraph
from numpy.typing import NDArray

import pulsegraph

Matrix = Any
Matcher = Callable[[Matrix], NDArray[Any]]
Random = np.random.Generator

OURS = pulsegraph.csgraph.maximum_bipartite_matching
THEIRS = scipy.sparse.csgraph.maximum_bipartite_matching


class Outcome(NamedTuple):
    seconds: float
    pairs: int


def matrix_of(rows: NDArray[Any], columns: NDArray[Any], shape: tuple[int, int]) -> Matrix:
    places = rows.astype(np.int32), columns.astype(np.int32)
    return scipy.sparse.csr_array((np.ones(len(rows), bool), places), shape=shape)


def shuffled(matrix: Matrix, random: Random) -> Matrix:
    entries = matrix.tocoo()
    rows, columns = map(random.permutation, matrix.shape)
    return matrix_of(rows[entries.row], columns[entries.col], matrix.shape)


def uniform(rows: int, columns: int, entries: int, random: Random) -> Matrix:
    places = random.choice(rows * columns, entries, replace=False)
    return matrix_of(places // columns, places % columns, (rows, columns))


def power_law(side: int, entries: int, random: Random) -> Matrix:
    rows, columns = (side * random.random((2, entries)) ** 3).astype(int)
    return shuffled(matrix_of(rows, columns, (side, side)), random)


def diagonals(side: int, offsets: list[int]) -> Matrix:
    return scipy.sparse.diags([1.0] * len(offsets), offsets, (side, side), "csr")


def mesh(length: int, axes: int) -> Matrix:
    """Each cell has an entry for each of its neighbours, and none for itself."""
    line = cells = diagonals(length, [-1, 1])
    for _ in range(axes - 1):
        cells = scipy.sparse.kronsum(cells, line, "csr")
    return cells


def deficient(side: int, entries: int, random: Random) -> Matrix:
    """Half of the rows share a quarter of the columns, so the rank is three quarters."""
    rows = random.integers(side, size=entries)
    columns = random.integers(np.where(rows < side // 2, side // 4, side))
    return shuffled(matrix_of(rows, columns, (side, side)), random)


def one_long_path(side: int) -> Matrix:
    """If each row takes its first column, the last row must move all others."""
    steps = np.arange(side - 1)
    return matrix_of(np.r_[steps, steps, side - 1], np.r_[steps, steps + 1, 0], (side, side))


def shapes(entries: int, random: Random) -> Iterator[tuple[str, Matrix]]:
    for degree in 2, 3, 5, 10, 30, 100, 300:
        side = max(entries // degree, math.isqrt(entries) + 1)
        yield f"random, degree {degree}", uniform(side, side, entries, random)
    side = math.isqrt(entries)
    yield "full", uniform(side, side, side**2, random)
    for degree in 3, 30:
        short, long = entries // degree // 2, entries // degree
        yield f"wide, degree {2 * degree}", uniform(short, long, entries, random)
        yield f"tall, degree {degree}", uniform(long, short, entries, random)
    for degree in 4, 20:
        yield f"power law, degree {degree}", power_law(entries // degree, entries, random)
    for degree in 5, 100:
        yield f"deficient, degree {degree}", deficient(entries // degree, entries, random)
    ordered = {
        "band of 5": diagonals(entries // 5, list(range(-2, 3))),
        "band of 101": diagonals(entries // 101, list(range(-50, 51))),
        "mesh in 2D": mesh(math.isqrt(entries // 4), 2),
        "mesh in 3D": mesh(round((entries / 6) ** (1 / 3)), 3),
        "one long path": one_long_path(entries // 2),
        "triangle": scipy.sparse.csr_array(np.tri(math.isqrt(2 * entries))[::-1]),
    }
    for name, matrix in ordered.items():
        yield name, matrix
        yield f"{name}, shuffled", shuffled(matrix, random)


def timed(match: Matcher, matrix: Matrix) -> Outcome:
    start = perf_counter()
    mates = match(matrix)
    return Outcome(perf_counter() - start, int((mates >= 0).sum()))


def first_of_scipy(matrix: Matrix, patience: float) -> Outcome | None:
    """SciPy takes very long on some shapes and cannot be stopped, so a child process tries it."""
    receiver, sender = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.get_context("fork").Process(
        target=lambda: sender.send(timed(THEIRS, matrix))
    )
    child.start()
    outcome = receiver.recv() if receiver.poll(patience) else None
    child.kill()
    child.join()
    return outcome


def race(matrix: Matrix, repeats: int, patience: float) -> tuple[Outcome, Outcome | None]:
    """The best run of each side. They take turns, and slow races end early."""
    theirs = first_of_scipy(matrix, patience)
    ours = timed(OURS, matrix)
    end = perf_counter() + patience / 4
    for _ in range(repeats):
        ours = min(ours, timed(OURS, matrix))
        if theirs:
            theirs = min(theirs, timed(THEIRS, matrix))
        if perf_counter() > end:
            break
    return ours, theirs


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--entries", type=int, default=1_000_000)
    parser.add_argument("--repeats", type=int, default=40, help="take the least of so many runs")
    parser.add_argument("--patience", type=float, default=10, help="seconds to wait for SciPy")
    arguments = parser.parse_args()
    print(f"{'':<26}{'rows':>9}{'pairs':>9}{'ours, ms':>10}{'SciPy, ms':>11}{'ratio':>9}")
    ratios = []
    for name, matrix in shapes(arguments.entries, np.random.default_rng(1)):
        (ours, pairs), outcome = race(matrix, arguments.repeats, arguments.patience)
        theirs, their_pairs = outcome or (arguments.patience, pairs)
        if pairs != their_pairs:
            sys.exit(f"on {name}, we found {pairs} pairs and SciPy {their_pairs}")
        ratios.append(theirs / ours)
        print(
            f"{name:<26}{matrix.shape[0]:9}{pairs:9}{1e3 * ours:10.2f}{1e3 * theirs:11.2f}"
            f"{ratios[-1]:9.2f}{'' if outcome else ' or more: SciPy was stopped'}",
            flush=True,
        )
    print(f"{'geometric mean':<65}{statistics.geometric_mean(ratios):9.2f}")


if __name__ == "__main__":
    main()

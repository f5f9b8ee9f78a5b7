"""Races `color(algorithm="dsatur")` against igraph's DSATUR, on meshes or on the given matrices.

igraph starts from its own finished graph. We start from two arrays, so our times also include
building the graph and checking the answer.
"""

import argparse
import math
from collections.abc import Callable, Iterator
from pathlib import Path
from time import perf_counter
from typing import Any

import igraph
import numpy as np
import scipy.io
import scipy.sparse
import scipy.spatial
from numpy.typing import NDArray

import pulsegraph

Matrix = Any


def joining(cells: NDArray[Any]) -> Matrix:
    """The graph in which the corners of each cell are all neighbours."""
    ones, others = (cells[:, side].ravel() for side in np.triu_indices(cells.shape[1], 1))
    size = cells.max() + 1
    return scipy.sparse.coo_array((np.ones(len(ones)), (ones, others)), shape=(size, size))


def meshes(vertices: int, random: np.random.Generator) -> Iterator[tuple[str, Matrix]]:
    side = math.isqrt(vertices)
    point = np.arange(side * side).reshape(side, side)
    corners = point[:-1, :-1], point[:-1, 1:], point[1:, 1:], point[1:, :-1]
    squares = np.stack(corners, axis=-1).reshape(-1, 4)
    halves = [[0, 1, 2], [2, 3, 0]]
    yield "grid", joining(squares[:, [[0, 1], [1, 2], [2, 3], [3, 0]]].reshape(-1, 2))
    yield "regular triangles", joining(squares[:, halves].reshape(-1, 3))
    turned = np.where(random.random((len(squares), 1)) < 0.5, squares, np.roll(squares, 1, axis=1))
    yield "random diagonals", joining(turned[:, halves].reshape(-1, 3))
    yield "quadrilaterals", joining(squares)
    for name, dimensions in ("Delaunay triangles", 2), ("Delaunay tetrahedra", 3):
        points = random.random((vertices, dimensions))
        yield name, joining(scipy.spatial.Delaunay(points).simplices)


def race(matrix: Matrix, repeats: int) -> list[tuple[float, int]]:
    """Our least seconds and our colors, and then igraph's."""
    pattern = abs(scipy.sparse.csr_array(matrix))
    edges = np.column_stack(scipy.sparse.triu(pattern + pattern.T, 1).nonzero()).astype(np.int64)
    vertices = matrix.shape[0]
    graph = igraph.Graph(vertices, edges.tolist())
    solvers: list[Callable[[], Any]] = [
        lambda: pulsegraph.color(edges, vertices=vertices, algorithm="dsatur", threads=1).color,
        lambda: graph.vertex_coloring_greedy("dsatur"),
    ]
    best = [(math.inf, 0)] * len(solvers)
    for _ in range(repeats):
        for nth, solve in enumerate(solvers):
            start = perf_counter()
            colors = solve()
            seconds = perf_counter() - start
            best[nth] = min(best[nth], (seconds, int(np.max(colors)) + 1))
    return best


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="square Matrix Market files")
    parser.add_argument("--vertices", type=int, default=100_000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--repeats", type=int, default=9, help="take the least of so many runs")
    arguments = parser.parse_args()
    given = [(path.stem, scipy.io.mmread(path)) for path in arguments.files]
    print(
        f"{'':<22}{'vertices':>9}{'ours, ms':>10}{'colors':>7}"
        f"{'igraph, ms':>12}{'colors':>7}{'ratio':>7}"
    )
    for name, matrix in given or meshes(arguments.vertices, np.random.default_rng(arguments.seed)):
        (ours, our_colors), (theirs, their_colors) = race(matrix, arguments.repeats)
        print(
            f"{name:<22}{matrix.shape[0]:9}{1e3 * ours:10.3f}{our_colors:7}"
            f"{1e3 * theirs:12.3f}{their_colors:7}{theirs / ours:7.2f}",
            flush=True,
        )


if __name__ == "__main__":
    main()

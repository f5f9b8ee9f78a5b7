"""Colors the vertices of a triangle mesh, so that those of one color can be updated at once."""

import numpy as np

import pulsegraph

# A square of points, with each cell split by one of its diagonals at random.
point = np.arange(200 * 200).reshape(200, 200)
a, b, c, d = (
    corner.ravel() for corner in (point[:-1, :-1], point[:-1, 1:], point[1:, 1:], point[1:, :-1])
)
flips = np.random.default_rng(1).random(a.size) < 0.5
triangles = (
    np.where(flips, [[a, b, c], [a, c, d]], [[a, b, d], [b, c, d]])
    .transpose(0, 2, 1)
    .reshape(-1, 3)
)

edges = triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
coloring = pulsegraph.color(edges, algorithm="planar5")

print(f"{len(triangles)} triangles need at most {coloring.value} colors")
print("vertices of each color:", *np.bincount(coloring.color))

"""Cuts a ring from a noisy picture, mends the cut with a brush, and then finds all three shades."""

import numpy as np
from drawing import save_side_by_side

import pulsegraph

x, y = np.meshgrid(np.linspace(-1, 1, 240), np.linspace(-1, 1, 240))
ring, blot = abs(np.hypot(x, y) - 0.6) < 0.2, np.hypot(x - 0.83, y - 0.83) < 0.1
picture = ring + 2 * blot + np.random.default_rng(1).normal(0, 0.7, ring.shape)
print(f"a threshold gets {np.mean((picture > 0.5) == ring):.0%} of the pixels right")

# A pixel pays for how unlike its side it is, and two neighbours pay for being apart.
solver = pulsegraph.GridSolver(source=picture**2, sink=(picture - 1) ** 2, neighbours=1.2)
first_cut = solver.solve().source_side
print(f"the cut gets {np.mean(first_cut == ring):.0%}")

# The blot is bright, but it is no part of the ring. The next solve goes on from the last.
solver.set_terminals(np.s_[205:235, 205:235], source=0, sink=np.inf)
second_cut = solver.solve().source_side
print(f"after a stroke, it has {second_cut[blot].sum()} pixels of the blot")

shades = np.arange(3)
labels = pulsegraph.alpha_expansion(
    unary=(picture[..., None] - shades) ** 2, pairwise=abs(shades[:, None] - shades), weights=1.2
).labels
print(f"three labels get {np.mean(labels == ring + 2 * blot):.0%}")

grey = np.dstack([(picture + 1) / 4] * 3)
colours = np.array([(0.1, 0.15, 0.3), (1, 0.7, 0.2), (0.3, 0.8, 0.7)])
found = [colours[each.astype(int)] for each in (first_cut, second_cut, labels)]
save_side_by_side("segmentation.png", [grey, *found])

"""Finds a ring in a noisy picture, by a minimum cut between the ring and the background."""

import numpy as np

import pulsegraph

x, y = np.meshgrid(np.linspace(-1, 1, 240), np.linspace(-1, 1, 240))
truth = abs(np.hypot(x, y) - 0.6) < 0.2
picture = truth + np.random.default_rng(1).normal(0, 0.7, truth.shape)

# A pixel pays for how unlike its side it is, and two neighbours pay for being apart.
cut = pulsegraph.grid_cut(source=picture**2, sink=(picture - 1) ** 2, neighbours=0.8)

for row in cut.source_side[::12, ::6]:
    print("".join("#" if pixel else "." for pixel in row))
print(f"a threshold gets {np.mean((picture > 0.5) == truth):.0%} of the pixels right")
print(f"the cut gets {np.mean(cut.source_side == truth):.0%}")

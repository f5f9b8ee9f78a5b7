"""Finds the most profitable open pit: a block can be mined only with the nine above it."""

from itertools import product

import numpy as np

import pulsegraph

depth, y, x = np.mgrid[:12, :41, :41]
ore = 14 * np.exp(-((depth - 7) ** 2 / 8 + (y - 20) ** 2 / 50 + (x - 22) ** 2 / 50))
profit = (np.rint(ore) - 1).astype(int)

# The source's side is mined. Ore left behind loses its profit, waste that is dug has its cost, and
# a block that is dug from under one that stays costs more than anything.
above = {(-1, dy, dx): np.inf for dy, dx in product((-1, 0, 1), repeat=2)}
pit = pulsegraph.grid_cut(
    source=np.maximum(profit, 0),
    sink=np.maximum(-profit, 0),
    neighbours=above,
    backward=dict.fromkeys(above, 0),
    cut="smallest",
).source_side

for row in pit[:, 20]:
    print("".join(" " if is_mined else "#" for is_mined in row))
print(f"mine {pit.sum()} blocks for a profit of {profit[pit].sum()}")

"""Finds the most profitable open pit, and the smaller pits that lower prices of ore would leave."""

import numpy as np
from drawing import save_side_by_side

import pulsegraph

depth, y, x = np.mgrid[:24, :71, :71]
grade = np.exp(-((depth - 8) ** 2 / 90 + (y - 35) ** 2 / 70 + (x - 26 - depth) ** 2 / 50))
prices = np.array([2, 2.5, 3, 4, 6, 9, 14])
profits = np.rint(100 * prices.reshape(-1, 1, 1, 1) * grade).astype(int) - 100

# A block can be mined only after all those in the cone above it.
needs = pulsegraph.slope_offsets(degrees=45, benches=8)
pit = pulsegraph.max_closure(profits[-1], needs)
print(f"mine {pit.chosen.sum()} blocks for a profit of {pit.value}")

# The pits for lower prices lie inside it, and suggest an order in which to dig.
pits = pulsegraph.nested_closures(profits, needs)
for k, price in enumerate(prices):
    print(
        f"a price of {price:4} adds {np.sum(pits.first == k):4} blocks, and earns {pits.value[k]}"
    )

# It shows the ore and the pits in one section, and then the pits from above.
rock = np.array([(0.35, 0.33, 0.3)])
colours = np.vstack([np.linspace((1, 0.95, 0.5), (0.75, 0.1, 0.3), len(prices)), rock])
ore = rock + grade[:, 35, :, None] * (0.6, 0.5, 0)
sections = np.vstack([ore, np.ones((23, 71, 3)), colours[pits.first[:, 35]]])
save_side_by_side("open_pit.png", [sections, colours[pits.first[0]]], zoom=6)

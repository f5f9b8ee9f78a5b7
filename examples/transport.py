"""Ships from mills to towns at the least cost, and shows by the prices that nothing is cheaper."""

import numpy as np

import pulsegraph

mills = {"Ash": 35, "Birch": 50, "Cedar": 40}
towns = {"North": 45, "East": 20, "South": 30, "West": 30}
cost = np.array([[8, 6, 10, 9], [9, 12, 13, 7], [14, 9, 16, 5]])

# The mills are the vertices 0 to 2, and the towns follow.
mill, town = np.indices(cost.shape).reshape(2, -1)
plan = pulsegraph.min_cost_flow(
    (mill, len(mills) + town),
    cost=cost.ravel(),
    supply=[*mills.values(), *(-demand for demand in towns.values())],
)

for arc in np.flatnonzero(plan.flow):
    print(f"{plan.flow[arc]:3} from {list(mills)[mill[arc]]} to {list(towns)[town[arc]]}")
reduced_cost = cost.ravel() - plan.price[mill] + plan.price[len(mills) + town]
print(f"the total cost is {plan.value}, and the least reduced cost {reduced_cost.min()}")

"""Ships from mills to towns at the least cost, and shows by the prices that nothing is cheaper."""

import numpy as np

import pulsegraph

mills = {"Ash": 35, "Birch": 50, "Cedar": 40}
towns = {"North": 45, "East": 20, "South": 30, "West": 30}
cost = np.array([[8, 6, 10, 9], [9, 12, 13, 7], [14, 9, 16, 5]])

shipped = pulsegraph.transport(list(mills.values()), list(towns.values()), cost)

for mill, town in np.argwhere(shipped.plan):
    print(f"{shipped.plan[mill, town]:3} from {list(mills)[mill]} to {list(towns)[town]}")
reduced_cost = cost - shipped.row_prices[:, None] - shipped.column_prices
print(f"the total cost is {shipped.value}, and the least reduced cost {reduced_cost.min()}")

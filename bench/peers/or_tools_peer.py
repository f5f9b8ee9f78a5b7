"""OR-Tools as a peer: takes a task and a DIMACS file, and prints VALUE BUILD SOLVE."""

import sys
from itertools import takewhile
from pathlib import Path
from time import perf_counter

import numpy as np
from numpy.typing import NDArray
from ortools.graph.python.max_flow import SimpleMaxFlow
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

Column = NDArray[np.int64]


def read(path: Path, numbers: int) -> tuple[list[list[str]], list[Column]]:
    """Returns the words of the "n" lines, which come first, and the columns of the arcs."""
    with path.open() as lines:
        head = list(takewhile(lambda line: line[0] != "a", lines))
    table = np.loadtxt(path, np.int64, skiprows=len(head), usecols=range(1, numbers + 1), ndmin=2)
    vertex_lines = [line.split()[1:] for line in head if line[0] == "n"]
    return vertex_lines, [np.ascontiguousarray(column) for column in table.T]


def max_flow(path: Path) -> tuple[int, float, float]:
    vertex_lines, (tail, head, capacity) = read(path, 3)
    terminal = {role: int(vertex) for vertex, role in vertex_lines}
    ends = tail.astype(np.int32), head.astype(np.int32)
    start = perf_counter()
    solver = SimpleMaxFlow()
    solver.add_arcs_with_capacity(*ends, capacity)
    built = perf_counter()
    if solver.solve(terminal["s"], terminal["t"]) != solver.OPTIMAL:
        sys.exit("OR-Tools found no optimum")
    return solver.optimal_flow(), built - start, perf_counter() - built


def min_cost(path: Path) -> tuple[int | str, float, float]:
    vertex_lines, (tail, head, _, upper, cost) = read(path, 5)
    vertex, supply = np.array(vertex_lines, np.int64).reshape(-1, 2).T
    ends = tail.astype(np.int32), head.astype(np.int32)
    start = perf_counter()
    solver = SimpleMinCostFlow()
    solver.add_arcs_with_capacity_and_unit_cost(*ends, upper, cost)
    solver.set_nodes_supplies(vertex.astype(np.int32), supply)
    built = perf_counter()
    status = solver.solve()
    if status == solver.INFEASIBLE:
        return "infeasible", built - start, perf_counter() - built
    if status != solver.OPTIMAL:
        sys.exit("OR-Tools found no optimum")
    return solver.optimal_cost(), built - start, perf_counter() - built


if __name__ == "__main__":
    task, file = sys.argv[1:]
    print(*(min_cost if task == "mincost" else max_flow)(Path(file)))

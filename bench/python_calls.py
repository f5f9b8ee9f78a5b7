"""Times one call of each solver on a tiny problem, which shows the fixed cost of a call."""

import argparse
import timeit
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

import pulsegraph

CALLS_IN_A_RUN = 20
"""A run is so short that some of them are not interrupted, even on a busy machine."""


def calls(form: Callable[[Any], Any]) -> dict[str, Callable[[], Any]]:
    """`form` makes the solvers' input from a list."""
    graph = form([0, 0, 1, 1, 2]), form([1, 2, 2, 3, 3])
    capacity, cost, supply = [4, 2, 1, 3, 3], [1, 5, 1, 4, 1], [4, 0, 0, -4]
    blocks = form([[-1, -1, -1], [0, 5, 0]])

    def flows(unit: float, kind: str) -> dict[str, Callable[[], Any]]:
        capacities, costs, supplies = (
            form([number * unit for number in numbers]) for numbers in (capacity, cost, supply)
        )
        return {
            f"max_flow, {kind}": partial(pulsegraph.max_flow, graph, 0, 3, capacity=capacities),
            f"min_cost_flow, {kind}": partial(
                pulsegraph.min_cost_flow, graph, cost=costs, capacity=capacities, supply=supplies
            ),
        }

    return {
        **flows(1, "integers"),
        **flows(0.3, "floats"),
        "color": partial(pulsegraph.color, graph),
        "independent_set": partial(pulsegraph.independent_set, graph),
        "maximal_matching": partial(pulsegraph.maximal_matching, graph),
        "grid_cut": partial(
            pulsegraph.grid_cut, form([[9, 1, 0], [5, 2, 1]]), form([[0, 2, 9], [1, 1, 7]]), 3
        ),
        "max_closure": partial(pulsegraph.max_closure, blocks, [(-1, -1), (-1, 0), (-1, 1)]),
    }


def microseconds(call: Callable[[], Any], repeats: int) -> float:
    return 1e6 * min(timeit.repeat(call, number=CALLS_IN_A_RUN, repeat=repeats)) / CALLS_IN_A_RUN


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=200, help="take the least of so many runs")
    repeats = parser.parse_args().repeats
    print(f"{'microseconds for a call':<28}{'arrays':>8}{'lists':>8}")
    from_lists = calls(list)
    for name, from_arrays in calls(np.array).items():
        times = (microseconds(call, repeats) for call in (from_arrays, from_lists[name]))
        print(f"{name:<28}" + "".join(f"{time:8.1f}" for time in times), flush=True)


if __name__ == "__main__":
    main()

"""Times what a data frame adds to a solve, and NetworkX's connectivity through our `flow_func`."""

import importlib.util
from collections.abc import Callable
from functools import partial
from time import perf_counter
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd

import pulsegraph
from pulsegraph.networkx import flow_func

MEASURES: dict[str, Callable[[Any, Any], float]] = {
    "node_connectivity": lambda graph, by: nx.node_connectivity(graph, flow_func=by),
    "edge_connectivity": lambda graph, by: nx.edge_connectivity(graph, flow_func=by),
    "minimum_edge_cut": lambda graph, by: len(nx.minimum_edge_cut(graph, flow_func=by)),
    "gomory_hu_tree": lambda graph, by: nx.gomory_hu_tree(graph, flow_func=by).size("weight"),
}


def least_seconds(sides: dict[str, Callable[[], Any]], runs: int) -> dict[str, float]:
    """The sides take turns, and must agree."""
    least = dict.fromkeys(sides, np.inf)
    for _ in range(runs):
        answers = set()
        for name, solve in sides.items():
            start = perf_counter()
            answers.add(solve())
            least[name] = min(least[name], perf_counter() - start)
        if len(answers) > 1:
            raise SystemExit(f"the answers differ: {answers}")
    return least


def show(task: str, seconds: dict[str, float]) -> None:
    baseline = next(iter(seconds.values()))
    sides = (f"{name} {1000 * s:.0f} ms ({s / baseline:.2f})" for name, s in seconds.items())
    print(f"{task:<42}{', '.join(sides)}", flush=True)


def race_frames(task: str, roads: pd.DataFrame, source: Any, sink: Any) -> None:
    def by_hand() -> Any:
        numbers, names = pd.factorize(pd.concat([roads["from"], roads["to"]]))
        arcs = *numbers.reshape(2, -1), roads["capacity"].to_numpy()
        return pulsegraph.max_flow(arcs, names.get_loc(source), names.get_loc(sink)).value

    def by_frame(frame: Any) -> Any:
        return pulsegraph.max_flow(frame, source, sink).value

    sides: dict[str, Callable[[], Any]] = {"arrays": by_hand, "pandas": partial(by_frame, roads)}
    if importlib.util.find_spec("polars"):
        polars = importlib.import_module("polars")
        sides["Polars"] = partial(by_frame, polars.DataFrame(roads.to_dict("list")))
    show(task, least_seconds(sides, 5))


def frames() -> None:
    random = np.random.default_rng(1)
    for vertices in 1_000, 250_000:
        ends = random.integers(0, vertices, (2, 1_000_000))
        for kind, names in (
            ("strings", np.array([f"place {v}" for v in range(vertices)], object)),
            ("long numbers", random.integers(10**9, 10**15, vertices)),
        ):
            capacity = random.integers(1, 100, ends.shape[1])
            roads = pd.DataFrame(
                {"from": names[ends[0]], "to": names[ends[1]], "capacity": capacity}
            )
            race_frames(f"{vertices:,} {kind}", roads, names[ends[0, 0]], names[ends[1, 1]])


def connectivity() -> None:
    for name, graph in {
        "random, 200": nx.gnp_random_graph(200, 0.06, seed=1),
        "6-regular, 300": nx.random_regular_graph(6, 300, seed=1),
        "grid, 400": nx.grid_2d_graph(20, 20),
        "power law, 500": nx.barabasi_albert_graph(500, 3, seed=1),
        "dense, 150": nx.gnp_random_graph(150, 0.4, seed=1),
        "Les Misérables, 77": nx.les_miserables_graph(),
        "karate club, 34": nx.karate_club_graph(),
    }.items():
        nx.set_edge_attributes(graph, 1, "capacity")
        for task, measure in MEASURES.items():
            sides: dict[str, Callable[[], Any]] = {
                "default": partial(measure, graph, None),
                "flow_func": partial(measure, graph, flow_func),
            }
            show(f"{task}, {name}", least_seconds(sides, 5))


if __name__ == "__main__":
    frames()
    connectivity()

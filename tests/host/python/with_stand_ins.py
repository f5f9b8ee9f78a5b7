"""A pytest plugin that puts the stand-ins in the place of NetworkX's and SciPy's own functions."""

import collections
import json
import random
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import scipy.optimize
import scipy.sparse.csgraph

import pulsegraph

FLOW_FUNCS = [
    "boykov_kolmogorov",
    "dinitz",
    "edmonds_karp",
    "preflow_push",
    "shortest_augmenting_path",
]
MIN_COST = ["max_flow_min_cost", "min_cost_flow", "min_cost_flow_cost", "network_simplex"]
CSGRAPH = ["maximum_bipartite_matching", "maximum_flow", "min_weight_full_bipartite_matching"]

calls = collections.Counter()


def replace(original, stand_in):
    # NetworkX tells its flow functions apart by identity, so each gets a function of its own.
    def counted(*arguments, **keywords):
        calls[stand_in.__name__] += 1
        return stand_in(*arguments, **keywords)

    for name, module in list(sys.modules.items()):
        if name.split(".")[0] in ("networkx", "scipy"):
            members = vars(module)
            members.update({key: counted for key, value in members.items() if value is original})


def pytest_configure():
    for name in FLOW_FUNCS:
        replace(getattr(nx.flow, name), pulsegraph.networkx.flow_func)
    for name in MIN_COST:
        replace(getattr(nx, name), getattr(pulsegraph.networkx, name))
    for name in CSGRAPH:
        replace(getattr(scipy.sparse.csgraph, name), getattr(pulsegraph.csgraph, name))
    replace(scipy.optimize.linear_sum_assignment, pulsegraph.optimize.linear_sum_assignment)


@pytest.fixture(autouse=True)
def seeded():
    """Some tests draw a graph without a seed, and the time to list its cuts has a long tail."""
    random.seed(0)
    np.random.seed(0)


def pytest_terminal_summary(terminalreporter):
    outcomes = {
        outcome: [report.head_line for report in terminalreporter.stats.get(outcome, [])]
        for outcome in ("passed", "failed", "error")
    }
    Path("outcomes.json").write_text(json.dumps({**outcomes, "calls": calls.total()}))

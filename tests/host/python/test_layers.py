"""The includes of the source run one way."""

import re
from pathlib import Path

import networkx as nx

ROOT = Path(__file__).parents[3]


def layer_of(path):
    top, folder, *_ = Path(path).parts
    return folder if top == "host" else top


def test_no_folders_include_each_other():
    includes = nx.DiGraph([("include", "kernels"), ("kernels", "sim")])
    for top in "host", "kernels", "sim":
        for source in (ROOT / top).rglob("*.[ch][pu]*"):
            for header in re.findall(r'#include "(.*/.*)"', source.read_text("utf-8")):
                path = header.replace("pulsegraph/", "host/include/")
                includes.add_edge(layer_of(source.relative_to(ROOT)), layer_of(path))
    includes.remove_edges_from(list(nx.selfloop_edges(includes)))
    assert len(includes) > 20
    assert list(nx.simple_cycles(includes)) == []

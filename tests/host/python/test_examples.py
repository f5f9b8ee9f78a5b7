"""The examples, and the code in the documentation."""

import doctest
import importlib
import pkgutil
import re
import runpy
from pathlib import Path

import pytest

import pulsegraph

ROOT = Path(__file__).parents[3]


@pytest.mark.parametrize(
    "name, wanted",
    [
        (
            "segmentation",
            r"gets 7\d% .*\nthe cut gets 9[89]%\n.* has 0 pixels .*\n.* get (99|100)%",
        ),
        ("open_pit", r"mine \d{5} blocks for a profit of (\d+)\n(.*\n){6}.* earns \1\n"),
        ("transport", "the total cost is 1020, and the least reduced cost 0"),
        ("colour_transfer", r"mean colour was 0\.[1-9]\d* from .*, and is now 0\.00\d* "),
        ("mesh_coloring", "79202 triangles need at most [45] colors"),
    ],
)
def test_example(name, wanted, capsys, monkeypatch, tmp_path):
    monkeypatch.syspath_prepend(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("sys.argv", [name])
    runpy.run_path(str(ROOT / "examples" / f"{name}.py"))
    assert re.search(wanted, capsys.readouterr().out)


def test_docstrings_and_pages(monkeypatch):
    monkeypatch.chdir(ROOT)
    names = [module.name for module in pkgutil.iter_modules(pulsegraph.__path__, "pulsegraph.")]
    results = [doctest.testmod(importlib.import_module(name)) for name in names]
    pages = (
        "python",
        "grids",
        "labels",
        "closures",
        "numbers",
        "floats",
        "networks",
        "flow-terms",
        "stand-ins",
        "assignment",
        "transport",
        "bipartite-matching",
        "column-coloring",
    )
    for page in "README.md", *(f"docs/{name}.md" for name in pages):
        # A blank line must end the last output of a block.
        text = (ROOT / page).read_text(encoding="utf-8").replace("```", "")
        test = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
        results.append(doctest.DocTestRunner().run(test))
        assert results[-1].attempted > 0
    assert sum(result.failed for result in results) == 0

"""Runs the tests that NetworkX and SciPy install, with the stand-ins in place of the originals."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import pulsegraph

HERE = Path(__file__).resolve().parent
MANUAL = HERE.parents[2] / "docs" / "stand-ins.md"

DIFFERENCES = {
    "networkx.algorithms.flow": set(),
    "networkx.algorithms.connectivity": set(),
    "scipy.sparse.csgraph.tests.test_flow": {
        "test_example_from_clrs_chapter_26_1",
        "test_raises_on_csc_input",
        "test_raises_on_floating_point_input",
    },
    "scipy.sparse.csgraph.tests.test_matching": set(),
    "scipy.optimize.tests.test_linear_assignment": set(),
}


@pytest.mark.parametrize("suite", DIFFERENCES)
def test_only_the_documented_differences_fail(suite, tmp_path):
    folders = HERE, Path(pulsegraph.__file__).absolute().parents[1]
    options = "-p", "with_stand_ins", "-p", "no:cacheprovider", "--quiet"
    ran = subprocess.run(
        [sys.executable, "-B", "-m", "pytest", *options, "--pyargs", suite],
        cwd=tmp_path,
        env={**os.environ, "PYTHONPATH": os.pathsep.join(map(str, folders)), "PYTHONHASHSEED": "0"},
        capture_output=True,
        text=True,
    )
    assert ran.returncode in (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED), ran
    outcomes = json.loads((tmp_path / "outcomes.json").read_text())
    failed = {name.split("[")[0] for name in outcomes["failed"] + outcomes["error"]}
    assert failed <= DIFFERENCES[suite], ran.stdout
    assert outcomes["passed"] and outcomes["calls"] > 0
    assert [name for name in DIFFERENCES[suite] if name not in MANUAL.read_text("utf-8")] == []

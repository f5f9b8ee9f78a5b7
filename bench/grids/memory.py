"""Measures the memory that a grid solver takes beside the caller's arrays."""

import argparse
import importlib
from collections.abc import Callable
from functools import partial

import jobs
import numpy as np
from peak_memory import peak_bytes

import pulsegraph


def report(name: str, cells: int, solve: Callable[[], object]) -> None:
    peak = peak_bytes(solve)
    print(f"{name:<36}{peak / 2**20:8.1f} MiB{peak / cells:8.1f} bytes a cell", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--mineflow", metavar="MODULE")
    parser.add_argument(
        "--blocks", metavar="FILE", help="a .npy block model, from the lowest bench"
    )
    arguments = parser.parse_args()
    volume = jobs.volume(128)
    for kind, unit in (np.int32, 1), (np.float32, 0.1), (np.float64, 0.1):
        source, sink, *links = (
            (unit * weights).astype(kind)
            for weights in (volume.source, volume.sink, *volume.neighbours)
        )
        report(
            f"volume 128³, {kind.__name__}",
            source.size,
            partial(pulsegraph.grid_cut, source, sink, links),
        )
    by_pseudoflow = partial(
        pulsegraph.grid_cut, volume.source, volume.sink, volume.neighbours, algorithm="pseudoflow"
    )
    report("volume 128³, int32, by pseudoflow", volume.source.size, by_pseudoflow)
    if arguments.blocks:
        upward = np.load(arguments.blocks)
        report(
            "pit",
            upward.size,
            partial(pulsegraph.max_closure, upward[::-1], pulsegraph.slope_offsets(45, 8)),
        )
    if arguments.blocks and arguments.mineflow:
        report(
            "pit, by MineFlow",
            upward.size,
            partial(importlib.import_module(arguments.mineflow).pit, upward, 45, 8),
        )


if __name__ == "__main__":
    main()

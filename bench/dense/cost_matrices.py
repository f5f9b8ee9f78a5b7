"""The inputs of the benchmark for assignment and transport."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.spatial.distance import cdist
from skimage import data

Floats = NDArray[np.float64]
Maker = Callable[[Generator, int, int], NDArray[Any]]


def _distances(metric: str, shift: float = 0, axes: int = 2) -> Maker:
    return lambda rng, n, m: cdist(rng.random((n, axes)), rng.random((m, axes)) + shift, metric)


def _gated_tracks(rng: Generator, n: int, m: int) -> Floats:
    """Objects have moved a little between two frames, and far pairs get a prohibitive cost."""
    before = rng.random((max(n, m), 2))
    after = rng.permutation(before + rng.normal(0, 0.5 / np.sqrt(n), before.shape))
    distances = cdist(before[:n], after[:m])
    return np.where(distances < 2 / np.sqrt(n), distances, 1e6)


def _preferences(rng: Generator, n: int, m: int) -> NDArray[np.int64]:
    """Each row ranks the columns, some of which are popular with all."""
    liking = rng.normal(size=m) + rng.normal(size=(n, m))
    return np.asarray(liking.argsort(1).argsort(1), np.int64)


def _embeddings(rng: Generator, n: int, m: int) -> NDArray[np.float32]:
    return np.asarray(cdist(rng.normal(size=(n, 32)), rng.normal(size=(m, 32)), "cosine"), "f")


def _pixels(rng: Generator, name: str, count: int) -> Floats:
    return np.asarray(rng.choice(getattr(data, name)().reshape(-1, 3), count, replace=False) / 255)


ASSIGNMENTS: dict[str, Maker] = {
    "random": lambda rng, n, m: rng.random((n, m)),
    "distances": _distances("euclidean"),
    "squared distances": _distances("sqeuclidean"),
    "ties, 10 values": lambda rng, n, m: rng.integers(0, 10, (n, m)).astype(float),
    "ties, 1,000 values": lambda rng, n, m: rng.integers(0, 1000, (n, m)).astype(float),
    "rank one": lambda rng, n, m: np.outer(rng.random(n), rng.random(m)),
    "shifted squared distances": _distances("sqeuclidean", shift=0.5),
}

DEGENERATE_ASSIGNMENTS: dict[str, Maker] = {
    "two decimals": lambda rng, n, m: rng.random((n, m)).round(2),
    "20 kinds of row": lambda rng, n, m: rng.random((20, m))[rng.integers(0, 20, n)],
    "half the rows padded": lambda rng, n, m: np.where(
        np.arange(n)[:, None] < n // 2, _distances("euclidean")(rng, n, m), 1e3
    ),
    "narrow Gaussian kernel": lambda rng, n, m: -np.exp(
        -1000 * _distances("sqeuclidean")(rng, n, m)
    ),
    "distances on a line": _distances("cityblock", axes=1),
    "sums of two floats": lambda rng, n, m: np.add.outer(rng.random(n), rng.random(m)),
}
"""Very many assignments are optimal, or would be but for the last bits of the floats."""

UNSEEN_ASSIGNMENTS: dict[str, Maker] = {
    "gated tracks": _gated_tracks,
    "preferences": _preferences,
    "embeddings": _embeddings,
    "pixels of two photos": lambda rng, n, m: cdist(
        _pixels(rng, "rocket", n), _pixels(rng, "chelsea", m), "sqeuclidean"
    ),
    "city blocks": lambda rng, n, m: cdist(
        rng.integers(0, 50, (n, 2)), rng.integers(0, 50, (m, 2)), "cityblock"
    ),
}
"""No solver was tuned on these."""


@dataclass(frozen=True)
class Palette:
    colours: Floats
    weights: Floats


def palette(name: str, size: int) -> Palette:
    """The commonest colours of a photo of scikit-image, at the coarsest step that gives enough."""
    pixels = getattr(data, name)()[..., :3].reshape(-1, 3).astype(np.int64)
    for step in range(16, 0, -1):
        _, cell, counts = np.unique(
            pixels // step @ [2**16, 2**8, 1], return_inverse=True, return_counts=True
        )
        if len(counts) >= size:
            break
    means = np.column_stack([np.bincount(cell, channel) / counts for channel in pixels.T])
    kept = np.sort(np.argsort(-counts, kind="stable")[:size])
    return Palette(means[kept] / 255, counts[kept] / counts[kept].sum())

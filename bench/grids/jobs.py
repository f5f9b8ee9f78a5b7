"""The inputs of the grid benchmarks: cuts of real photos, a noisy volume, and a stereo pair."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage
from skimage import data

Integers = NDArray[np.int32]
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

SEED_WEIGHT = 10_000
"""More than all links of a cell, so that a seed keeps its side."""


@dataclass(frozen=True)
class Cut:
    """Each array has the grid's shape, and `neighbours` has one for each axis."""

    source: Integers
    sink: Integers
    neighbours: list[Integers]


def _load(name: str) -> Any:
    return getattr(data, name)()


def photo(name: str) -> Floats:
    """One of scikit-image's photos, with its colours along the last axis."""
    return np.atleast_3d(np.asarray(_load(name), float))


def _whole(weights: NDArray[np.floating] | Integers) -> Integers:
    return np.ascontiguousarray(np.rint(weights), np.int32)


def contrast(colours: Floats, strength: float) -> list[Integers]:
    """Neighbours of a like colour are dear to part (Boykov and Jolly, 2001)."""
    axes = range(colours.ndim - 1)
    squares = [((np.roll(colours, -1, axis) - colours) ** 2).sum(-1) for axis in axes]
    return [_whole(1 + strength * np.exp(-square / (2 * np.mean(squares)))) for square in squares]


def strokes(shape: tuple[int, ...]) -> tuple[Mask, Mask]:
    """A cross in the middle for the object, and a frame near the border for the background."""
    y, x = np.abs(np.indices(shape) / np.reshape(shape, (2, 1, 1)) - 0.5)
    reach = np.maximum(x, y)
    return (np.minimum(x, y) < 0.01) & (reach < 0.15), (reach > 0.46) & (reach < 0.48)


def with_seeds(colours: Floats) -> Cut:
    inside, outside = (_whole(SEED_WEIGHT * 1.0 * seeds) for seeds in strokes(colours.shape[:2]))
    return Cut(inside, outside, contrast(colours, 100))


def with_histograms(colours: Floats) -> Cut:
    """Each pixel also pays for how rare its colour is under the strokes of its side."""
    seeded = with_seeds(colours)
    bins = (colours // 32 @ 8.0 ** np.arange(colours.shape[-1])).astype(int)

    def rarity(seeds: Integers) -> Floats:
        counts = np.bincount(bins[seeds > 0], minlength=bins.max() + 1) + 1
        costs: Floats = -10 * np.log(counts / counts.sum())[bins]
        return costs

    source, sink = seeded.source + rarity(seeded.sink), seeded.sink + rarity(seeded.source)
    return Cut(_whole(source), _whole(sink), seeded.neighbours)


def _denoising(grey: Floats, noise: float, strength: int) -> Cut:
    dark, light = np.quantile(grey, [0.25, 0.75])
    noisy = (grey - dark) / (light - dark) + np.random.default_rng(1).normal(0, noise, grey.shape)
    links = [np.full(grey.shape, strength, np.int32) for _ in grey.shape]
    return Cut(_whole(50 * noisy**2), _whole(50 * (noisy - 1) ** 2), links)


def with_noise(colours: Floats) -> Cut:
    """Parts light from dark under heavy noise."""
    return _denoising(colours.mean(-1), 0.7, 40)


CUTS_OF_A_PHOTO = {"seeds": with_seeds, "histograms": with_histograms, "noisy": with_noise}

STRUCTURES = [np.pad([[1]], ((2, 0), (1, 1))), np.pad([[1]], ((1, 1), (2, 0)))]
"""The next neighbour along each axis, as PyMaxflow names it."""


def brush(shape: tuple[int, ...]) -> Iterator[list[tuple[tuple[slice, slice], int, int]]]:
    """Sets of twenty strokes of 5 x 30 pixels, each with its source and sink weights."""
    random = np.random.default_rng(1)
    while True:
        corners = random.integers((shape[0] - 5, shape[1] - 30), size=(20, 2))
        sides = SEED_WEIGHT * random.integers(2, size=20)
        yield [
            (np.s_[y : y + 5, x : x + 30], side, SEED_WEIGHT - side)
            for (y, x), side in zip(corners.tolist(), sides.tolist(), strict=True)
        ]


def at_rising_prices(values: NDArray[np.int64], count: int) -> NDArray[np.int64]:
    """The ore is worth from a tenth of its value to a little more than all of it."""
    factors = np.linspace(0.1, 1.05, count).reshape(-1, 1, 1, 1)
    return np.where(values > 0, np.rint(values * factors), values).astype(np.int64)


def volume(side: int, seed: int = 1) -> Cut:
    """The same for random blobs in three dimensions."""
    field = np.random.default_rng(seed).normal(size=(side,) * 3)
    return _denoising(ndimage.gaussian_filter(field, side / 24), 0.7, 20)


def stereo(labels: int) -> tuple[Floats, Floats]:
    """The unary and pairwise costs of the disparities in Middlebury's motorcycle, at half size."""
    left, right = (np.asarray(view, float)[::2, ::2] for view in _load("stereo_motorcycle")[:2])
    differences = [np.abs(left - np.roll(right, shift, 1)).mean(-1) for shift in range(labels)]
    apart = np.abs(np.subtract.outer(np.arange(labels), np.arange(labels)))
    return np.minimum(np.stack(differences, -1), 20.0), 5.0 * np.minimum(apart, 3)

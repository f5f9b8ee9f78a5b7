"""Gives one photo the colours of another, by the cheapest transport between their palettes.

    python colour_transfer.py PHOTO MODEL

Reading photos needs Pillow. Without arguments, it paints a day and a sunset of its own.
"""

import importlib
import sys

import numpy as np
from drawing import save_side_by_side
from numpy.typing import NDArray

import pulsegraph

Floats = NDArray[np.float64]
HEIGHT = 300
LEVELS = 32
"""A palette tells so many levels of red, of green and of blue apart."""


def read(name: str) -> Floats:
    photo = importlib.import_module("PIL.Image").open(name).convert("RGB")
    return np.asarray(photo.resize((photo.width * HEIGHT // photo.height, HEIGHT))) / 255


def paint(colours: list[tuple[float, float, float]], seed: int) -> Floats:
    zenith, horizon, land = np.array(colours)
    random = np.random.default_rng(seed)
    y, x = np.mgrid[:HEIGHT, :400, :1][:2] / HEIGHT
    picture = zenith + (horizon - zenith) * y / 0.6
    for nearness in 0.4, 0.7, 1:
        ridge = 0.3 + nearness / 2 + np.sin(x * random.uniform(4, 9) + random.uniform(0, 6)) / 16
        picture = np.where(y > ridge, horizon + (land - horizon) * nearness, picture)
    return np.asarray(picture + random.normal(0, 0.015, picture.shape)).clip(0, 1)


def palette(picture: Floats) -> tuple[Floats, Floats, NDArray[np.intp]]:
    """The colours, their shares of the picture, and which of them each pixel has."""
    pixels = picture.reshape(-1, 3)
    cells = np.rint(pixels * (LEVELS - 1)) @ [LEVELS**2, LEVELS, 1]
    _, colour_of, counts = np.unique(cells, return_inverse=True, return_counts=True)
    colours = np.column_stack([np.bincount(colour_of, channel) / counts for channel in pixels.T])
    return colours, counts / len(pixels), colour_of.reshape(picture.shape[:2])


def transfer(photo: Floats, model: Floats) -> Floats:
    (own, supply, colour_of), (wanted, demand, _) = palette(photo), palette(model)
    cost = sum((own[:, None, channel] - wanted[:, channel]) ** 2 for channel in range(3))
    shipped = pulsegraph.transport(supply, demand, cost)
    print(f"{len(own)} colours go to {len(wanted)}, in {np.count_nonzero(shipped.plan)} pairs")
    # A colour moves to the mean of where it is shipped, and its pixels keep their fine detail.
    shift = shipped.plan @ wanted / supply[:, None] - own
    return np.asarray(photo + shift[colour_of])


if len(sys.argv) == 3:
    photo, model = read(sys.argv[1]), read(sys.argv[2])
else:
    photo = paint([(0.2, 0.45, 0.9), (0.8, 0.9, 1), (0.15, 0.45, 0.15)], seed=1)
    model = paint([(0.3, 0.1, 0.4), (1, 0.6, 0.2), (0.1, 0.05, 0.15)], seed=2)
result = transfer(photo, model)
before, after = (np.linalg.norm(p.mean((0, 1)) - model.mean((0, 1))) for p in (photo, result))
print(f"the mean colour was {before:.3f} from the model's, and is now {after:.3f} from it")
save_side_by_side("colour_transfer.png", [photo, model, result])

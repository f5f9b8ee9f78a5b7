"""Saves pictures for the examples, so that those need nothing but NumPy."""

import struct
import zlib
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray


def save_side_by_side(name: str, pictures: list[NDArray[Any]], zoom: int = 1) -> None:
    """Writes a PNG file. The pictures are equally high, with red, green and blue from 0 to 1."""
    framed = [np.pad(picture, ((1, 1), (1, 1), (0, 0)), constant_values=1) for picture in pictures]
    pixels = np.rint(255 * np.hstack(framed).clip(0, 1)).repeat(zoom, 0).repeat(zoom, 1)
    rows = np.pad(pixels.reshape(len(pixels), -1), ((0, 0), (1, 0))).astype(np.uint8)
    header = struct.pack(">2I5B", pixels.shape[1], pixels.shape[0], 8, 2, 0, 0, 0)
    chunks = [b"IHDR" + header, b"IDAT" + zlib.compress(rows.tobytes()), b"IEND"]
    body = (struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in chunks)
    Path(name).write_bytes(b"\x89PNG\r\n\x1a\n" + b"".join(body))
    print(f"the picture is in {name}")

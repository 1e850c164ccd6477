"""Names the icon of ours that looks most like the one in a picture."""

from __future__ import annotations

from functools import cache

import cv2
import numpy as np
from numpy.typing import NDArray

from chartlas.indexer.glyph.detections import Mask
from chartlas.indexer.glyph.disc import PER_DEGREE, ROWS, Disc
from chartlas.indexer.glyph.networks import ASSETS
from chartlas.indexer.glyph.views import Pixels

SIDE = 16


def silhouette(mask: Pixels) -> Pixels:
    """What a mask holds, centred on a small square, in 16 levels."""
    x, y, width, height = cv2.boundingRect(mask)
    side = max(width, height, 1)
    square = np.zeros((side, side), np.uint8)
    left, top = (side - width) // 2, (side - height) // 2
    square[top : top + height, left : left + width] = mask[y : y + height, x : x + width]
    return np.asarray(
        cv2.resize(square, (SIDE, SIDE), interpolation=cv2.INTER_AREA) // 16, np.uint8
    )


@cache
def _icons() -> tuple[list[str], NDArray[np.int16]]:
    with np.load(ASSETS / "icons.npz", allow_pickle=False) as stored:
        return stored["names"].tolist(), stored["silhouettes"].astype(np.int16)


def nearest_icon(disc: Disc, mask: Mask) -> str:
    box = disc.box(mask).padded(1)
    steps = np.linspace(0, max(box.width, box.height), 96)
    x, y = np.meshgrid(box.x - disc.center[0] + steps, box.y - disc.center[1] + steps)
    rows = (np.hypot(x, y) * ROWS / disc.radius).astype(int)
    columns = (np.degrees(np.arctan2(x, -y)) % 360 * PER_DEGREE).astype(int) % mask.shape[1]
    at = rows.clip(max=ROWS - 1), columns
    own = (mask & disc.like(disc.color(mask)))[at] & (rows < ROWS)
    # A needle that lies over the icon is no crack in it.
    closed = cv2.morphologyEx(own.view(np.uint8), cv2.MORPH_CLOSE, np.ones((17, 17), np.uint8))
    own |= (closed > 0) & disc.ink[at]
    names, silhouettes = _icons()
    errors = (silhouettes - silhouette(own.astype(np.uint8) * 255).astype(np.int16)) ** 2
    return names[int(errors.sum((1, 2)).argmin())]

"""Pages that are only a picture: set them straight and find their lines of text by shape."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import cv2
import numpy as np
from numpy.typing import NDArray

from chartlas.core.scene.geometry import Box
from chartlas.indexer.ocr import Pixels, Reading, default_reader
from chartlas.ingest.pdf.sheet import (
    Mask,
    Sheet,
    TextLine,
    detail_of,
    erase,
    find_marks,
    ink_of,
    window,
)

_GRAIN = 28
"""Paper and sensor noise stay under this step."""
_DARK = 80
_MAX_SKEW = 4.0


def scan_turn(pixels: Pixels, scale: float) -> float:
    """The clockwise turn in degrees that sets a scan upright and straight."""
    letters = _letters(pixels, scale)
    sideways = np.ascontiguousarray(np.rot90(letters, -1))
    lengths = [_long_lines(_lines(mask, scale)) for mask in (letters, sideways)]
    if max(map(len, lengths)) < 3:
        return 0.0
    quarter = 90 if len(lengths[1]) > 2 * len(lengths[0]) else 0
    turn = quarter + _skew(sideways if quarter else letters)
    straight = turned(pixels, turn)
    sample = _long_lines(_lines(_letters(straight, scale), scale))[:3]
    crops = [_crop(straight, line, scale, whole=False) for line in sample]
    upright, inverted = (
        sum(reading.confidence for reading in default_reader().recognise(each))
        for each in (crops, [np.rot90(crop, 2) for crop in crops])
    )
    return turn + 180 if inverted > upright + 0.2 else turn


def turned(pixels: Pixels, degrees: float) -> Pixels:
    quarters = round(degrees / 90)
    pixels = np.ascontiguousarray(np.rot90(pixels, -quarters))
    if degrees == 90 * quarters:
        return pixels
    height, width = pixels.shape[:2]
    matrix = cv2.getRotationMatrix2D((width / 2, height / 2), 90 * quarters - degrees, 1)
    result = cv2.warpAffine(pixels, matrix, (width, height), borderMode=cv2.BORDER_REPLICATE)
    return np.asarray(result, np.uint8)


def scan_sheet(pixels: Pixels, scale: float) -> Sheet:
    lines = _lines(_letters(pixels, scale), scale)
    smooth = np.asarray(cv2.blur(pixels, (2, 2)), np.uint8)
    ink, detail = ink_of(smooth, _GRAIN), detail_of(smooth, _GRAIN)
    for line in lines:
        erase([TextLine(line.box.padded(0.15 * line.size), line.size)], (ink, detail), scale)
    page = Box(0, 0, pixels.shape[1] / scale, pixels.shape[0] / scale)
    marks = [mark for mark in find_marks(ink, scale) if not _is_dirt(mark, page)]
    return Sheet(page, lines, marks, ink, detail, scale, partial(_read, pixels, scale))


def _is_dirt(mark: Box, page: Box) -> bool:
    """Specks, and the shadows that a scanner leaves along the edges."""
    at_edge = not page.padded(-4).contains(mark)
    return max(mark.width, mark.height) < 3 or (at_edge and min(mark.width, mark.height) < 30)


def _letters(pixels: Pixels, scale: float) -> Mask:
    """The dark pieces of ink that have the size of letters."""
    _, labels, stats, _ = cv2.connectedComponentsWithStats(ink_of(pixels, _DARK))
    width, height = stats[:, 2] / scale, stats[:, 3] / scale
    short, long = np.minimum(width, height), np.maximum(width, height)
    is_letter = (short < 14) & (long < 45) & (stats[:, 4] > 2) & ((long < 14) | (short > 3.5))
    is_letter[0] = False
    mask: Mask = is_letter.astype(np.uint8)[labels]
    return mask


def _lines(letters: Mask, scale: float) -> list[TextLine]:
    space = 2 * round(3.6 * scale) + 1
    joined = cv2.morphologyEx(letters, cv2.MORPH_CLOSE, np.ones((1, space), np.uint8))
    _, _, stats, _ = cv2.connectedComponentsWithStats(joined)
    lines = []
    for x, y, width, height, area in stats[1:]:
        if 3.5 < height / scale < 20 and width > height and area > 0.3 * width * height:
            part = letters[y : y + height, x : x + width]
            if _has_strokes(part):
                box = Box(x / scale, y / scale, width / scale, height / scale)
                lines.append(TextLine(box, _size(part) / scale))
    return lines


def _has_strokes(part: Mask) -> bool:
    """Writing crosses its middle line about twice per letter; bars and dots do not."""
    middle = part[len(part) // 2].astype(np.int8)
    return bool(np.count_nonzero(np.diff(middle) > 0) >= 0.6 * part.shape[1] / part.shape[0])


def _size(part: Mask) -> float:
    """The font size from the height above the baseline, so that descenders do not count."""
    rows = part.sum(axis=1)
    baseline = np.flatnonzero(rows > 0.4 * rows.max())[-1] + 1
    return float(baseline) / 0.72


def _long_lines(lines: list[TextLine]) -> list[TextLine]:
    return [line for line in lines if line.box.width > 10 * line.box.height]


def _skew(letters: Mask) -> float:
    """The turn at which the letters fall most sharply into rows."""
    ys, xs = (axis[::3] for axis in np.nonzero(letters))

    def sharpness(degrees: float) -> float:
        rows: NDArray[np.float64] = ys + xs * np.tan(np.radians(degrees))
        return float(np.square(np.bincount((rows - rows.min()).astype(int)), dtype=float).sum())

    best = max(np.arange(-_MAX_SKEW, _MAX_SKEW, 0.1).round(1).tolist(), key=sharpness)
    return float(best)


def _crop(pixels: Pixels, line: TextLine, scale: float, *, whole: bool) -> Pixels:
    box = line.box.padded(0.25 * line.size)
    if not whole:
        box = Box(box.x, box.y, 8 * line.size, box.height)
    return window(pixels, box, scale)


def _read(pixels: Pixels, scale: float, lines: Sequence[TextLine], whole: bool) -> list[str]:
    crops = [_crop(pixels, line, scale, whole=whole) for line in lines]
    readings: list[Reading] = default_reader().recognise(crops)
    return [reading.text for reading in readings]

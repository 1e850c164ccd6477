"""Lines, circles and calm places in a photo, for a chart to be laid on."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import cv2
import numpy as np

from chartlas.core.scene.geometry import Box
from chartlas.generator.infomage import cues
from chartlas.generator.infomage.raster import Numbers, Pixels, scaled

_SIDE = 420
_STRETCH = 1.5
"""How much taller or flatter a chart may be made to follow a line."""
_LEAST_SUPPORT = 0.5


@dataclass(frozen=True)
class Match:
    box: Box
    quality: float
    """From 0 to 1."""


@dataclass(frozen=True)
class Trend:
    """A chart's regression line in frame heights, and the frame's height over its width."""

    rise: float
    middle: float
    aspect: float
    rigid: bool = False
    """Whether the aspect must stay as it is."""


def along_a_line(rgb: Pixels, trend: Trend, room: Box) -> Match | None:
    """The frame that lays the chart's trend on the Hough line most like it. It is not rotated."""
    matches = (match for line in hough_lines(rgb) if (match := _along(line, trend, room)))
    return max(matches, key=lambda match: match.quality, default=None)


def hough_lines(rgb: Pixels) -> Numbers:
    """Segments as x1, y1, x2, y2 from left to right."""
    small, factor = _small(rgb)
    # The median wipes out grass and brickwork, in which Hough finds a line of every slope.
    smooth = cv2.GaussianBlur(cv2.medianBlur(small, 5), (0, 0), 1)
    edges = cv2.Canny(smooth, 25, 70, L2gradient=True)
    side = math.sqrt(edges.size)
    found = cv2.HoughLinesP(
        edges, 1.5, np.pi / 180, round(side / 8), minLineLength=side / 5, maxLineGap=side / 40
    )
    lines = np.zeros((0, 4)) if found is None else found.reshape(-1, 4).astype(float)
    gradient = _gradient(smooth)
    lines = lines[[_line_support(line, gradient) > 0.6 for line in lines]]
    backwards = lines[:, 0] > lines[:, 2]
    lines[backwards] = lines[backwards][:, [2, 3, 0, 1]]
    return np.asarray((lines + 0.5) / factor)


def _along(line: Numbers, trend: Trend, room: Box) -> Match | None:
    x1, y1, x2, y2 = line
    if x2 - x1 < 0.4 * abs(y2 - y1):
        return None
    slope, aspect = (y1 - y2) / (x2 - x1), trend.aspect
    if trend.rise and not trend.rigid:
        aspect = float(np.clip(slope / trend.rise, aspect / _STRETCH, aspect * _STRETCH))
    miss = abs(math.degrees(math.atan(slope) - math.atan(trend.rise * aspect)))
    contrary = slope * trend.rise < 0 and abs(trend.rise) > 0.1
    if miss > 6 or contrary:
        return None
    length = min(1.0, math.hypot(x2 - x1, y2 - y1) / (0.6 * room.width))
    likeness = (1 - miss / 12) * (1 - abs(math.log(aspect / trend.aspect)))
    widest = min(room.width, room.height / aspect)
    for share in np.arange(0.95, 0.54, -0.05):
        width, height = share * widest, share * widest * aspect
        for shift in (0, -0.2, 0.2, -0.4, 0.4):
            x = np.clip((x1 + x2) / 2 + shift * width, room.x + width / 2, room.right - width / 2)
            bottom = y1 - slope * (x - x1) + trend.middle * height
            frame = Box(float(x - width / 2), float(bottom - height), width, height)
            shared = (min(x2, frame.right) - max(x1, frame.x)) / min(x2 - x1, width)
            if room.contains(frame, tolerance=0.5) and shared > 0.7:
                return Match(frame, float(length * likeness * math.sqrt(share)))
    return None


def best_circle(rgb: Pixels) -> Match | None:
    """The square around the Hough circle that is largest and best borne out by edges."""
    small, factor = _small(rgb)
    smooth = cv2.GaussianBlur(cv2.medianBlur(small, 3), (0, 0), 1.2)
    gradient, short = _gradient(smooth), min(small.shape[:2])
    whole, matches = Box(0, 0, rgb.shape[1], rgb.shape[0]), []
    for x, y, radius in _hough_circles(cv2.cvtColor(smooth, cv2.COLOR_RGB2GRAY)):
        box = Box(x + 0.5 - radius, y + 0.5 - radius, 2 * radius, 2 * radius)
        box = Box(box.x / factor, box.y / factor, box.width / factor, box.height / factor)
        support = _circle_support(x, y, radius, gradient)
        if support >= _LEAST_SUPPORT and whole.contains(box):
            matches.append(Match(box, support**4 * min(1.0, 2.5 * radius / short)))
    return max(matches, key=lambda match: match.quality, default=None)


def _hough_circles(grey: Pixels) -> Iterator[tuple[float, float, float]]:
    short = min(grey.shape)
    passes = [(cv2.HOUGH_GRADIENT_ALT, 150, 0.6, 0.08, 0.5)]
    passes += [(cv2.HOUGH_GRADIENT, 60, 20, low, low + 0.14) for low in (0.08, 0.22, 0.36)]
    for method, edge, votes, low, high in passes:
        radii = {"minRadius": round(low * short) + 1, "maxRadius": round(high * short) + 2}
        found = cv2.HoughCircles(grey, method, 1.5, 3, None, edge, votes, *radii.values())
        if found is not None:
            yield from map(tuple, found.reshape(-1, found.shape[-1])[:25, :3].tolist())


def calm_place(rgb: Pixels, width: float, height: float, room: Box) -> Box:
    """The box of this size in `room` that covers the least detail."""
    small, factor = _small(rgb, 120)
    detail = np.sqrt(cues.edge_strength(cues.opponent(small)))
    usual = cv2.blur(detail, (max(1, round(width * factor)), max(1, round(height * factor))))
    places = [
        Box(room.x + u * (room.width - width), room.y + v * (room.height - height), width, height)
        for u in (0.5, *np.linspace(0, 1, 13))
        for v in (0.5, *np.linspace(0, 1, 13))
    ]

    def covered(box: Box) -> float:
        x, y = np.minimum(np.multiply(box.center, factor), np.array(usual.shape[::-1]) - 1)
        return round(float(usual[int(y), int(x)]), 1)

    return min(places, key=covered)


def _small(rgb: Pixels, side: int = _SIDE) -> tuple[Pixels, float]:
    factor = side / math.sqrt(rgb.shape[0] * rgb.shape[1])
    return scaled(rgb, factor), factor


def _gradient(rgb: Pixels) -> Pixels:
    """Each pixel's gradient as x and y, in the colour channel where it is strongest."""
    both = np.stack([cv2.Sobel(rgb, cv2.CV_32F, *axis) for axis in ((1, 0), (0, 1))], axis=-1)
    strongest = (both**2).sum(axis=-1).argmax(axis=-1)
    return np.take_along_axis(both, strongest[..., None, None], axis=2)[:, :, 0]


def _support(points: Numbers, normals: Numbers, gradient: Pixels, slack: float) -> float:
    """The share of points near which an edge runs the way that the shape does, beyond chance."""
    near = points + np.linspace(-slack, slack, 5)[:, None, None] * normals
    xs, ys = np.clip(near.round().astype(int), 0, np.array(gradient.shape[1::-1]) - 1).T
    found = gradient[ys.T, xs.T]
    strength = np.linalg.norm(found, axis=-1)

    def share(turn: float) -> float:
        cos, sin = math.cos(turn), math.sin(turn)
        across = np.abs((found * (normals @ [[cos, sin], [-sin, cos]])).sum(axis=-1))
        return float(((across > 20) & (across > 0.96 * strength)).any(axis=0).mean())

    chance = min(0.9, float(np.mean([share(turn * np.pi / 4) for turn in (1, 2, 3)])))
    return (share(0) - chance) / (1 - chance)


def _line_support(line: Numbers, gradient: Pixels) -> float:
    along = line[2:] - line[:2]
    normal = np.array([-along[1], along[0]]) / np.linalg.norm(along)
    return _support(np.linspace(line[:2], line[2:], 40), normal, gradient, 1)


def _circle_support(x: float, y: float, radius: float, gradient: Pixels) -> float:
    turns = np.linspace(0, 2 * np.pi, 90, endpoint=False)
    normals = np.stack([np.cos(turns), np.sin(turns)], axis=1)
    return _support((x, y) + radius * normals, normals, gradient, 1 + radius / 50)

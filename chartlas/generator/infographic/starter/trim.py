"""The embellishments of the starter examples: backdrops, rules, badges and plates."""

from __future__ import annotations

import math

from chartlas.core.scene.geometry import Box, Point
from chartlas.core.scene.model import Font, LinearGradient, Shadow, Shape, Solid, Stop, Stroke
from chartlas.core.scene.path import CLOSE, Path, Segment
from chartlas.core.typeset import text_outline
from chartlas.generator.infographic.blueprint import Ornament, Part, Plate

Edges = tuple[float, float, float, float]

_INNER = Box(0, 0, 200, 200)


def fade(first: str, last: str, end: Point = (1, 1)) -> LinearGradient:
    return LinearGradient((Stop(0, first), Stop(1, last)), (0, 0), end)


def panel(edges: Edges, color: str, radius: float = 0, *, lifted: bool = False) -> Shape:
    shadow = Shadow(0, 10, 14, "#1b1b3a", 0.14) if lifted else None
    return Shape(Path.rect(Box.from_edges(*edges), radius), Solid(color), shadow=shadow)


def border(edges: Edges, color: str, weight: float = 2, radius: float = 0) -> Shape:
    return Shape(Path.rect(Box.from_edges(*edges), radius), None, Stroke(Solid(color), weight))


def disc(x: float, y: float, radius: float, color: str, opacity: float = 1) -> Shape:
    return Shape(Path.circle((x, y), radius), Solid(color, opacity))


def rings(x: float, y: float, radii: range, color: str, weight: float = 2) -> Shape:
    outline = sum((Path.circle((x, y), radius) for radius in radii), Path())
    return Shape(outline, None, Stroke(Solid(color), weight))


def polygon(color: str, *points: Point) -> Shape:
    return Shape(Path.polygon(points), Solid(color))


def dots(x: float, y: float, columns: int, rows: int, color: str, step: float = 20) -> Shape:
    centers = ((x + i * step, y + j * step) for i in range(columns) for j in range(rows))
    return Shape(sum((Path.circle(center, 3) for center in centers), Path()), Solid(color))


def stripes(edges: Edges, color: str, step: float = 44) -> Shape:
    """Slanted bars that fill a band."""
    left, top, right, bottom = edges
    lean = bottom - top
    starts = (left - lean + i * step for i in range(math.ceil((right - left + lean) / step)))
    bars = (
        Path.polygon(
            [(x + lean, top), (x + lean + step / 2, top), (x + step / 2, bottom), (x, bottom)]
        )
        for x in starts
    )
    return Shape(sum(bars, Path()), Solid(color))


def wave(size: Point, level: float, swell: float, color: str) -> Shape:
    """Water from `level` down to the foot of the canvas."""
    width, height = size
    crest = Segment(
        "C",
        (
            (width * 0.35, level - 2 * swell),
            (width * 0.6, level + 2 * swell),
            (width, level - swell / 2),
        ),
    )
    foot = (Segment("L", ((width, height),)), Segment("L", ((0, height),)), CLOSE)
    return Shape(Path((Segment("M", ((0, level),)), crest, *foot)), Solid(color))


def arch(edges: Edges, color: str) -> Shape:
    left, top, right, bottom = edges
    radius = (right - left) / 2
    dome = Path.arc((left + radius, top + radius), radius, 180, 180).segments
    foot = (Segment("L", ((right, bottom),)), Segment("L", ((left, bottom),)), CLOSE)
    return Shape(Path((*dome, *foot)), Solid(color))


def rule(width: float, height: float, color: str, *, stretch: bool = False) -> Ornament:
    box = Box(0, 0, width, height)
    return Ornament((Shape(Path.rect(box), Solid(color)),), box, stretch=stretch)


def quote_mark(size: float, color: str) -> Ornament:
    outline = text_outline("“", Font("Fraunces", size, 700))
    return Ornament((Shape(outline, Solid(color)),), outline.bounds())


def badge(size: float, color: str, inside: Part, *, halo: str = "", corner: float = 0) -> Ornament:
    """A disc, or a tile if it has a `corner`, with something in its middle."""
    box = Box(0, 0, size, size)
    if corner:
        return Ornament((Shape(Path.rect(box, corner), Solid(color)),), box, inside)
    shapes = [Shape(Path.ellipse(box), Solid(halo))] if halo else []
    face = Shape(Path.ellipse(box.padded(-0.07 * size if halo else 0)), Solid(color))
    return Ornament((*shapes, face), box, inside)


def seal(size: float, color: str, inside: Part) -> Ornament:
    """A disc with a toothed edge."""
    radius = size / 2
    reach = ((radius * (0.93 if i % 2 else 1), math.pi * i / 28) for i in range(56))
    teeth = Path.polygon((radius + r * math.cos(a), radius + r * math.sin(a)) for r, a in reach)
    return Ornament((Shape(teeth, Solid(color)),), Box(0, 0, size, size), inside)


def plate(inside: Part, color: str, across: float, down: float, radius: float = 0) -> Plate:
    box = Box(-across, -down, _INNER.width + 2 * across, _INNER.height + 2 * down)
    return Plate((Shape(Path.rect(box, radius), Solid(color)),), box, _INNER, inside)


def bubble(inside: Part, color: str, margin: float = 40) -> Plate:
    """A speech bubble whose tail points down at the left."""
    box = _INNER.padded(margin)
    tail = polygon(color, (4, box.bottom - 1), (52, box.bottom - 1), (4, box.bottom + 36))
    body = Shape(Path.rect(box, 28), Solid(color))
    return Plate((body, tail), Box(box.x, box.y, box.width, box.height + 36), _INNER, inside)


def ribbon(inside: Part, color: str) -> Plate:
    """A banner with a notch in each end."""
    left, top, right, bottom = -44, -14, 244, 214
    ends = ((right, top), (right - 14, 100), (right, bottom), (left, bottom), (left + 14, 100))
    shape = polygon(color, (left, top), *ends)
    return Plate((shape,), Box.from_edges(left, top, right, bottom), _INNER, inside)


def caret(color: str) -> Ornament:
    return Ornament((polygon(color, (0, 0), (26, 0), (13, 16)),), Box(0, 0, 26, 16))


def leader(length: float, color: str) -> Ornament:
    """A line that drops from a dot."""
    shapes = (disc(6, 6, 6, color), panel((4.75, 6, 7.25, length), color))
    return Ornament(shapes, Box(0, 0, 12, length))

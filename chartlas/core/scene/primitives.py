"""Tells when a path is exactly a rectangle, a rounded one or an ellipse."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

from chartlas.core.scene.geometry import Box
from chartlas.core.scene.path import Path

_TOLERANCE = 0.01


@dataclass(frozen=True, slots=True)
class Primitive:
    """`kind` is also the name of PowerPoint's shape."""

    kind: Literal["rect", "roundRect", "ellipse"]
    box: Box
    radius: float = 0.0


def primitive(path: Path) -> Primitive | None:
    """The upright simple shape that `Path.rect` or `Path.ellipse` made this path from, if any."""
    if len(path.segments) not in (5, 6, 10) or not path.segments[0].points:
        return None
    box = path.bounds()
    radius = path.segments[0].points[0][0] - box.x
    candidates = (
        (Primitive("rect", box), Path.rect(box)),
        (Primitive("ellipse", box), Path.ellipse(box)),
        (Primitive("roundRect", box, radius), Path.rect(box, radius)),
    )
    return next((found for found, twin in candidates if box.area and _same(path, twin)), None)


def _same(first: Path, second: Path) -> bool:
    return [s.op for s in first.segments] == [s.op for s in second.segments] and all(
        math.dist(p, q) <= _TOLERANCE
        for a, b in zip(first.segments, second.segments, strict=True)
        for p, q in zip(a.points, b.points, strict=True)
    )

"""Bars that stand on a circle, or hang from one."""

import math
from collections.abc import Iterator

from chartlas.core.glyph.layer import Layer
from chartlas.core.scene.model import Shape
from chartlas.core.scene.path import Path
from chartlas.generator.glyph.pen import Band, Marks, guide, mark, missing, polar, tint


def draw(layer: Layer, band: Band, marks: Marks) -> Iterator[Shape]:
    values = marks.values.get("length", (1.0,))
    flip = layer.style == "inward"
    base = 1 - marks.zero if flip else marks.zero
    yield guide(band.curve(base), band)
    for index, value in enumerate(values):
        slot = band.slot(index, len(values), layer.gap)
        if value is None:
            yield missing(slot.sector(), band)
        elif value != marks.zero:
            tip = 1 - value if flip else value
            bar = slot.across(min(base, tip), max(base, tip))
            straight = layer.style == "straight" and slot.sweep < 20
            path = _straight(bar, band) if straight else bar.sector()
            yield mark(path, tint(layer, marks, index), layer, band)


def _straight(bar: Band, band: Band) -> Path:
    half, angle = band.inner * math.tan(math.radians(bar.sweep / 2)), bar.angle(0.5)
    # Even the corners of the longest bar stay inside the band.
    top = min(bar.outer, math.sqrt(max(band.outer**2 - half**2, bar.inner**2)))
    ends = ((bar.inner, -half), (top, -half), (top, half), (bar.inner, half))
    return Path.polygon(polar(radius, angle, aside) for radius, aside in ends)

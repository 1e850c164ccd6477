"""A disc in the centre, or discs in orbit, with a value as the area."""

import math
from collections.abc import Iterator

from chartlas.core.glyph.layer import Layer
from chartlas.core.scene.geometry import Point
from chartlas.core.scene.model import Shape
from chartlas.core.scene.path import Path
from chartlas.generator.glyph.pen import Band, Marks, guide, mark, missing, polar, tint


def draw(layer: Layer, band: Band, marks: Marks) -> Iterator[Shape]:
    sizes, turn = marks.values.get("size", (1.0,)), marks.one("angle")
    if len(sizes) == 1 and band.inner > 0 and "angle" not in marks.values:
        sizes *= layer.count
    places, room = seats(band, len(sizes))
    if "angle" in marks.values:
        if turn is None:
            yield missing(band.sector(), band)
            return
        yield guide(band.curve(0.5), band)
        places = [polar(band.radius(0.5), band.angle(turn))]
    for index, (center, size) in enumerate(zip(places, sizes, strict=True)):
        if size is None:
            yield missing(Path.circle(center, room), band)
        elif size == 0:
            yield guide(Path.circle(center, 0.012 * band.unit), band)
        else:
            disc = Path.circle(center, room * math.sqrt(size))
            yield mark(disc, tint(layer, marks, index), layer, band)


def seats(band: Band, count: int) -> tuple[list[Point], float]:
    """The centres of `count` round marks, the first at the start, and their greatest radius."""
    if band.inner == 0:
        return [(0.0, 0.0)], band.outer
    orbit, room = band.radius(0.5), (band.outer - band.inner) / 2
    step = band.sweep / count
    if count > 1:
        room = min(room, 0.96 * orbit * math.sin(math.radians(step / 2)))
    return [polar(orbit, band.start + index * step) for index in range(count)], room

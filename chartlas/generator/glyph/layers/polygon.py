"""A polygon: one corner for each value, as far from the centre as the value is large."""

from collections.abc import Iterator

from chartlas.core.glyph.layer import Layer
from chartlas.core.scene.geometry import Point
from chartlas.core.scene.model import Shape
from chartlas.core.scene.path import Path
from chartlas.generator.glyph.pen import Band, Marks, Values, guide, mark, missing, polar, tint


def draw(layer: Layer, band: Band, marks: Marks) -> Iterator[Shape]:
    values = marks.values.get("radius", (1.0,) * max(3, layer.count))
    size = marks.one("size")
    if size is None or all(value is None for value in values):
        yield missing(Path.polygon(corners(band, (1.0,) * len(values))), band)
        return
    if "radius" in marks.values or size == 0:
        yield guide(Path.polygon(corners(band, (1.0,) * len(values))), band)
    outline = Path.polygon(corners(band.filled(size), values))
    yield mark(outline, tint(layer, marks), layer, band)
    yield from missing_corners(band, values)


def corners(band: Band, values: Values) -> list[Point]:
    """The outline passes a missing value by, where a zero would pull it to the centre."""
    return [
        polar(band.radius(value), band.start + 360 * index / len(values))
        for index, value in enumerate(values)
        if value is not None
    ]


def missing_corners(band: Band, values: Values) -> Iterator[Shape]:
    for index, value in enumerate(values):
        if value is None:
            center = polar(0.86 * band.outer, band.start + 360 * index / len(values))
            yield missing(Path.circle(center, 0.13 * band.outer), band)

"""A rose: one petal for each value, with the value as its area."""

from collections.abc import Iterator

from chartlas.core.glyph.layer import Layer
from chartlas.core.scene.model import Shape
from chartlas.generator.glyph.pen import Band, Marks, guide, mark, missing, nth_color, shares


def draw(layer: Layer, band: Band, marks: Marks) -> Iterator[Shape]:
    count = len(marks.values.get("size") or marks.values["angle"])
    sizes = marks.values.get("size", (1.0,) * count)
    angles = marks.values.get("angle", (1.0,) * count)
    yield guide(band.curve(1.0), band)
    for index, (first, last) in enumerate(shares(angles)):
        petal, size = band.along(first, last).slot(0, 1, layer.gap), sizes[index]
        if size is None or angles[index] is None:
            yield missing(petal.sector(), band)
        elif size > 0 and last > first:
            yield mark(petal.filled(size).sector(), nth_color(layer, index), layer, band)

"""A ring of equal cells, each coloured by its value."""

from collections.abc import Iterator

from chartlas.core.glyph.layer import Layer
from chartlas.core.scene.model import Shape
from chartlas.generator.glyph.pen import Band, Marks, mark


def draw(layer: Layer, band: Band, marks: Marks) -> Iterator[Shape]:
    for index, color in enumerate(marks.colors):
        yield mark(band.slot(index, len(marks.colors), layer.gap).sector(), color, layer, band)

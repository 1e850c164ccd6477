"""A box plot bent along a circle: least, quartiles, median and greatest."""

from collections.abc import Iterator

from chartlas.core.glyph.layer import Layer
from chartlas.core.scene.model import Shape
from chartlas.core.scene.path import Path
from chartlas.generator.glyph.pen import GREY, Band, Marks, guide, line, mark, missing, polar, tint

_INK = "#5b616b"


def draw(layer: Layer, band: Band, marks: Marks) -> Iterator[Shape]:
    """Five values give box and whiskers, and two a box alone."""
    values = marks.values.get("spread", (0.0, 1.0))
    known = [value for value in values if value is not None]
    if len(known) < len(values):
        yield missing(band.sector(), band)
    elif layer.style == "pins":
        yield from _pins(layer, band, known, tint(layer, marks))
    else:
        yield from _box(layer, band, known, tint(layer, marks))


def _box(layer: Layer, band: Band, values: list[float], color: str | None) -> Iterator[Shape]:
    ink, width = layer.outline or _INK, 1.4 * layer.outline_width * band.unit
    yield guide(band.curve(0.5), band)
    whiskers = band.along(values[0], values[-1]).curve(0.5)
    yield line(whiskers + band.spoke(values[0]) + band.spoke(values[-1]), ink, width)
    box = band.along(*(values[1:4:2] if len(values) == 5 else values)).sector()
    yield mark(box, color, layer, band)
    if color is not None:
        yield line(box, ink, 0.7 * width)
    if len(values) == 5:
        yield line(band.spoke(values[2]), ink, width)


def _pins(layer: Layer, band: Band, values: list[float], color: str | None) -> Iterator[Shape]:
    """An arc from least to greatest, with a pin on each quartile."""
    rail = band.across(0.0, 0.3)
    yield guide(rail.curve(0.5), band)
    yield mark(rail.along(values[0], values[-1]).sector(), color, layer, band)
    half = 0.3 * (band.outer - band.inner)
    top = (band.outer**2 - half**2) ** 0.5
    for value in values[1:4:2] if len(values) == 5 else values:
        angle = band.angle(value)
        pin = [polar(band.radius(0.15), angle), polar(top, angle, -half), polar(top, angle, half)]
        yield mark(Path.polygon(pin), color or GREY, layer, band)

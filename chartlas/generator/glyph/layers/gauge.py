"""A gauge: a dial of coloured zones and ticks, with a pointer at the value."""

from collections.abc import Iterator

from chartlas.core.glyph.layer import Layer
from chartlas.core.scene.model import Shape, Solid
from chartlas.core.scene.path import Path
from chartlas.generator.glyph.pen import Band, Marks, line, mark, missing, nth_color, polar

POINTER_ROOM = 0.45
"""The share of the band, on its inside, that a pointer has to itself."""
_TICKS = 20
_TICK_COLOR = "#22262d"


def draw(layer: Layer, band: Band, marks: Marks) -> Iterator[Shape]:
    """A `needle` turns about the centre. A `pointer` stays in the band, clear of other layers."""
    dial = band if layer.style == "needle" else band.across(POINTER_ROOM, 1.0)
    value = marks.one("angle")
    if value is None:
        yield missing(dial.sector(), band)
        return
    for zone in range(layer.count):
        path = dial.slot(zone, layer.count, layer.gap).sector()
        yield mark(path, nth_color(layer, zone), layer, band)
    ticks = Path()
    for tick in range(_TICKS + 1):
        ticks += dial.across(0.6 if tick % 5 else 0.15, 1.0).spoke(tick / _TICKS)
    yield line(ticks, _TICK_COLOR, 0.008 * band.unit, "ticks")
    color = marks.colors[0] if marks.colors else None
    yield Shape(_needle(layer, band, band.angle(value)), Solid(color or _TICK_COLOR), name="needle")


def _needle(layer: Layer, band: Band, angle: float) -> Path:
    if layer.style == "needle":
        half = 0.07 * band.inner
        blade = [polar(0, angle, -half), polar(0.95 * band.inner, angle), polar(0, angle, half)]
        return Path.polygon([*blade, polar(-1.5 * half, angle)])
    half = 0.27 * (band.outer - band.inner)
    tip = polar(band.radius(0.75), angle)
    return Path.polygon([polar(band.inner, angle, -half), tip, polar(band.inner, angle, half)])

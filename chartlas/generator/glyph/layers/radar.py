"""A radar chart: a translucent polygon over a web of axes."""

from collections.abc import Iterator

from chartlas.core.glyph.layer import Layer
from chartlas.core.scene.model import Shape
from chartlas.core.scene.path import Path
from chartlas.generator.glyph.layers.polygon import corners, missing_corners
from chartlas.generator.glyph.pen import Band, Marks, guide, line, mark, missing, tint

_LEVELS = 3


def draw(layer: Layer, band: Band, marks: Marks) -> Iterator[Shape]:
    values = marks.values.get("radius", (1.0,) * max(3, layer.count))
    if all(value is None for value in values):
        yield missing(Path.polygon(corners(band, (1.0,) * len(values))), band)
        return
    for level in range(1, _LEVELS + 1):
        ring = Path.circle((0.0, 0.0), band.radius(level / _LEVELS))
        web = Path.polygon(corners(band, (level / _LEVELS,) * len(values)))
        yield guide(ring if layer.style == "round" else web, band)
    for tip in corners(band, (1.0,) * len(values)):
        yield guide(Path.polyline([(0.0, 0.0), tip]), band)
    outline, color = Path.polygon(corners(band, values)), tint(layer, marks)
    yield mark(outline, color, layer, band, 0.45)
    if color is not None:
        yield line(outline, color, 0.018 * band.unit)
    yield from missing_corners(band, values)

"""An icon in the centre, or icons in orbit."""

import math
from collections.abc import Iterator
from functools import cache

from chartlas.core.glyph.layer import Layer
from chartlas.core.icons import icon
from chartlas.core.scene.geometry import Box, Transform
from chartlas.core.scene.model import Shape
from chartlas.core.scene.path import Path
from chartlas.generator.glyph.layers.circle import seats
from chartlas.generator.glyph.pen import Band, Marks, guide, mark, missing, tint


def draw(layer: Layer, band: Band, marks: Marks) -> Iterator[Shape]:
    size = marks.one("size")
    places, room = seats(band, layer.count)
    for index, center in enumerate(places):
        if size is None or marks.icon is None:
            yield missing(Path.circle(center, room), band)
        elif size == 0:
            yield guide(Path.circle(center, 0.012 * band.unit), band)
        else:
            place = Transform.translate(*center) @ Transform.scale(room * math.sqrt(size))
            path = unit_icon(marks.icon or layer.icon).transformed(place)
            yield mark(path, tint(layer, marks, index), layer, band)


@cache
def unit_icon(name: str) -> Path:
    """The icon's outline, as large as fits a circle of radius 1 around the origin."""
    path = icon(name).fitted(Box(-1.0, -1.0, 2.0, 2.0))
    reach = max(math.hypot(*point) for outline in path.flattened() for point in outline)
    return path.transformed(Transform.scale(1 / reach))

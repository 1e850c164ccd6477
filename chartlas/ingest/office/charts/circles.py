"""Pies, doughnuts and radar charts."""

from __future__ import annotations

from collections.abc import Iterator

from chartlas.core.scene.geometry import Box, Point
from chartlas.core.scene.model import Anchor, Node, Shape
from chartlas.core.scene.path import Path, on_ellipse
from chartlas.ingest.office.charts.model import Plot
from chartlas.ingest.office.charts.pen import point_labels, trace, write
from chartlas.ingest.office.charts.scales import scale_for


def draw_pie(plot: Plot, box: Box) -> Iterator[Node]:
    rings = plot.series if plot.hole else plot.series[:1]
    outside = rings[0].label_position == "outEnd" and any(rings[0].labels)
    size = rings[0].lettering.font.size
    radius = max(1.0, min(box.width, box.height) / 2 - (1.6 * size if outside else 0))
    thickness = radius * (1 - plot.hole) / len(rings)
    labels = []
    for order, series in enumerate(rings):
        inner = radius * plot.hole + order * thickness
        total, angle = sum(abs(value or 0) for value in series.values), plot.first_angle - 90
        for value, fill, text in zip(series.values, series.fills, series.labels, strict=True):
            if not value:
                continue
            sweep = 360 * abs(value) / total
            wedge = Path.sector(box.center, inner, inner + thickness, angle, sweep)
            yield Shape(wedge, fill, series.outline, even_odd=True)
            reach = radius + 0.7 * size if outside else inner + thickness * (0.5 if inner else 0.65)
            at = on_ellipse(box.center, reach, reach, angle + sweep / 2)
            anchor = _outwards(at, box.center) if outside else "middle"
            labels += [write(text, at, series.lettering, anchor)] if text else []
            angle += sweep
    yield from labels


def draw_radar(plot: Plot, box: Box) -> Iterator[Node]:
    size = plot.across.lettering.font.size
    radius = max(1.0, min(box.width, box.height) / 2 - 1.7 * size)
    values = [value for series in plot.series for value in series.values if value is not None]
    scale = scale_for([0.0, *values], plot.up, room=0.0, most=5)
    spokes = range(len(plot.categories))

    def at(index: int, share: float) -> Point:
        return on_ellipse(
            box.center, radius * share, radius * share, 360 * index / len(spokes) - 90
        )

    for share, _ in scale.labelled():
        yield Shape(Path.polygon(at(index, share) for index in spokes), None, plot.up.grid)
    for index, name in enumerate(plot.categories):
        yield Shape(Path.polyline([box.center, at(index, 1)]), None, plot.up.line or plot.up.grid)
        place = at(index, 1 + 1.1 * size / radius)
        yield write(name, place, plot.across.lettering, _outwards(place, box.center))
    for series in plot.series:
        points = [at(i, scale.share(value or 0)) for i, value in enumerate(series.values)]
        if plot.filled:
            yield Shape(Path.polygon(points), series.fill, series.outline)
        else:
            yield from trace(series, [*points, points[0]])
        yield from point_labels(series, points)
    for share, text in scale.labelled() if plot.up.shown else ():
        x, y = at(0, share)
        yield write(text, (x - 0.4 * size, y), plot.up.lettering, "end")


def _outwards(point: Point, center: Point) -> Anchor:
    dx, dy = point[0] - center[0], point[1] - center[1]
    return "middle" if abs(dx) < 0.2 * abs(dy) else "start" if dx > 0 else "end"

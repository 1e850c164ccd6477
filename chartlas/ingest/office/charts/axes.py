"""Charts with two straight axes: the plot's frame, its ticks and its grid."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from chartlas.core.scene.geometry import Box, Point
from chartlas.core.scene.model import Node, Shape, Stroke
from chartlas.core.scene.path import Path
from chartlas.core.typeset import shorten, text_width, wrap
from chartlas.ingest.office.charts.marks import Field, draw_marks, spans
from chartlas.ingest.office.charts.model import Axis, Chart, Plot
from chartlas.ingest.office.charts.pen import write
from chartlas.ingest.office.charts.scales import Scale, scale_for


@dataclass(frozen=True)
class Ruler:
    """An axis with its labels, each at its share of the way along."""

    axis: Axis
    ticks: Sequence[tuple[float, str]]

    @property
    def size(self) -> float:
        return self.axis.lettering.font.size

    @property
    def widest(self) -> float:
        return max((text_width(t, self.axis.lettering.font) for _, t in self.ticks), default=0.0)

    @property
    def title_room(self) -> float:
        return 1.6 * self.size if self.axis.title else 0.0


def draw_with_axes(chart: Chart, box: Box) -> Iterator[Node]:
    main = chart.plots[0]
    most = max(3, min(9, int(box.height / (2.2 * main.up.lettering.font.size))))
    scales = _value_scales(chart.plots, most)
    field = _field(chart.plots, box, scales[main.value_axis_id])
    across = Ruler(
        main.across, field.across.labelled() if field.across else _categories(main, field)
    )
    up, *second = (Ruler(scale.axis, scale.labelled()) for scale in scales.values())
    left, bottom = (across, up) if main.horizontal else (up, across)
    right = second[0] if second and not main.horizontal else None
    on_top = main.horizontal and main.across.reversed
    area = _plot_area(box, left, bottom, right, on_top)
    field = replace(field, box=area)
    yield Shape(Path.rect(area), chart.plot_background)
    for share, _ in up.ticks:
        yield from _line(field.at(0, share), field.at(1, share), main.up.grid)
    for share, _ in across.ticks:
        yield from _line(field.at(share, 0), field.at(share, 1), main.across.grid)
    for plot in sorted(chart.plots, key=lambda plot: {"area": 0, "bar": 1}.get(plot.kind, 2)):
        yield from draw_marks(plot, replace(field, up=scales[plot.value_axis_id]))
    zero = field.up.share(0)
    yield from _line(field.at(0, zero), field.at(1, zero), main.across.line)
    yield from _line(field.at(0, 0), field.at(0, 1), main.up.line)
    yield from _side_labels(left, area, box, on_right=False)
    yield from _side_labels(right, area, box, on_right=True) if right else ()
    yield from _foot_labels(bottom, area, box, on_top)


def _value_scales(plots: Sequence[Plot], most: int) -> dict[str, Scale]:
    scales = {}
    for name in dict.fromkeys(plot.value_axis_id for plot in plots):
        sharing = [plot for plot in plots if plot.value_axis_id == name]
        ends = [span[1] for plot in sharing for row in spans(plot) for span in row if span]
        ends += [0.0] if any(plot.stacked for plot in sharing) else []
        room = 0.0 if sharing[0].percent else 0.2 if sharing[0].kind == "bubble" else 0.05
        scales[name] = scale_for(ends, sharing[0].up, room=room, most=most)
    return scales


def _field(plots: Sequence[Plot], box: Box, up: Scale) -> Field:
    main, across = plots[0], None
    if main.kind in ("scatter", "bubble"):
        xs = [x for plot in plots for series in plot.series for x in series.xs if x is not None]
        across = scale_for(xs, main.across, room=0.2 if main.kind == "bubble" else 0.05, most=8)
    count = max(len(plot.categories) for plot in plots)
    edge_to_edge = count > 1 and all(plot.kind == "area" for plot in plots)
    return Field(box, up, across, count, main.horizontal, main.across.reversed, edge_to_edge)


def _categories(plot: Plot, field: Field) -> list[tuple[float, str]]:
    return [(field.slot(index), name) for index, name in enumerate(plot.categories)]


def _plot_area(box: Box, left: Ruler, foot: Ruler, right: Ruler | None, on_top: bool) -> Box:
    def side(ruler: Ruler) -> float:
        labels = min(ruler.widest, 0.35 * box.width) + 0.6 * ruler.size if ruler.axis.shown else 0
        return labels + ruler.title_room

    overhang = foot.widest / 2 if foot.ticks and foot.ticks[-1][0] > 0.99 else 0
    start, end = box.x + side(left), box.right - (side(right) if right else min(overhang, 50))
    rows = _foot_rows(foot, end - start)
    height = 1.2 * foot.size * max(map(len, rows), default=1) + 0.5 * foot.size
    height = height if rows else min(0.71 * foot.widest, 0.3 * box.height) + 1.2 * foot.size
    room = (height if foot.axis.shown else 0.5 * left.size) + foot.title_room
    top, bottom = (room, 0.5 * left.size) if on_top else (0.5 * left.size, room)
    return Box(start, box.y + top, max(end - start, 1), max(box.height - top - bottom, 1))


def _foot_rows(ruler: Ruler, width: float) -> list[list[str]]:
    """Each label broken into lines; nothing if they only fit aslant."""
    font, room = ruler.axis.lettering.font, 0.95 * width / max(len(ruler.ticks), 1)
    words = (word for _, text in ruler.ticks for word in text.split())
    if any(text_width(word, font) > room for word in words):
        return []
    return [wrap(text, font, room)[:3] for _, text in ruler.ticks]


def _foot_labels(ruler: Ruler, area: Box, box: Box, on_top: bool) -> Iterator[Node]:
    style, size = ruler.axis.lettering, ruler.size
    if ruler.axis.title:
        y = box.y + 0.6 * size if on_top else box.bottom - 0.6 * size
        yield write(ruler.axis.title, (area.center[0], y), style)
    if not ruler.axis.shown:
        return
    y = area.y - size if on_top else area.bottom + size
    rows = _foot_rows(ruler, area.width)
    for (share, _), lines in zip(ruler.ticks, rows, strict=False):
        for index, line in enumerate(lines):
            yield write(line, (area.x + share * area.width, y + 1.2 * size * index), style)
    if not rows:
        for share, text in _thinned(ruler, area.width / 1.5):
            text = shorten(text, style.font, 0.42 * box.height)
            yield write(text, (area.x + share * area.width, y - 0.3 * size), style, "end", -45)


def _side_labels(ruler: Ruler, area: Box, box: Box, *, on_right: bool) -> Iterator[Node]:
    style, gap = ruler.axis.lettering, 0.5 * ruler.size
    if ruler.axis.title:
        x = box.right - gap if on_right else box.x + gap
        yield write(ruler.axis.title, (x, area.center[1]), style, turn=-90)
    for share, text in _thinned(ruler, area.height) if ruler.axis.shown else ():
        at = (area.right + gap if on_right else area.x - gap), area.bottom - share * area.height
        text = shorten(text, style.font, 0.35 * box.width + 1)
        yield write(text, at, style, "start" if on_right else "end")


def _thinned(ruler: Ruler, length: float) -> Sequence[tuple[float, str]]:
    return ruler.ticks[:: max(1, math.ceil(len(ruler.ticks) * ruler.size / length))]


def _line(start: Point, end: Point, stroke: Stroke | None) -> Iterator[Node]:
    if stroke:
        yield Shape(Path.polyline([start, end]), None, stroke)

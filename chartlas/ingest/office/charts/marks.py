"""Bars, lines, areas, points and candles between two axes."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

from chartlas.core.scene.geometry import Box, Point
from chartlas.core.scene.model import BLACK, Node, Shape, Solid, Stroke
from chartlas.core.scene.path import Path
from chartlas.core.typeset import text_width
from chartlas.ingest.office.charts.model import Plot, Series
from chartlas.ingest.office.charts.pen import point_labels, trace, write
from chartlas.ingest.office.charts.scales import Scale

Span = tuple[float, float]


@dataclass(frozen=True)
class Field:
    """Where marks go. `across` is None where that axis has categories."""

    box: Box
    up: Scale
    across: Scale | None
    count: int
    horizontal: bool
    reversed: bool
    edge_to_edge: bool

    def slot(self, index: float) -> float:
        share = index / (self.count - 1) if self.edge_to_edge else (index + 0.5) / self.count
        return 1 - share if self.reversed else share

    def at(self, along: float, up: float) -> Point:
        x, y = (up, along) if self.horizontal else (along, up)
        return self.box.x + x * self.box.width, self.box.bottom - y * self.box.height

    def point(self, index: float, value: float) -> Point:
        along = self.across.share(index) if self.across else self.slot(index)
        return self.at(along, self.up.share(value))


def spans(plot: Plot) -> list[list[Span | None]]:
    """Where each point of each series starts and ends on the value axis."""
    columns = list(zip(*(series.values for series in plot.series), strict=True))
    totals = [(sum(abs(v or 0) for v in column) or 1) if plot.percent else 1 for column in columns]
    piles: dict[tuple[int, bool], float] = {}

    def span(index: int, value: float) -> Span:
        pile = index, value < 0 and plot.kind == "bar"
        start = piles.get(pile, 0.0) if plot.stacked else 0.0
        piles[pile] = start + value / totals[index]
        return start, piles[pile]

    gap = 0.0 if plot.kind == "area" else None
    rows = ([gap if v is None else v for v in series.values] for series in plot.series)
    return [[None if v is None else span(i, v) for i, v in enumerate(row)] for row in rows]


def draw_marks(plot: Plot, field: Field) -> Iterator[Node]:
    draw = {"bar": _bars, "area": _areas, "stock": _candles, "bubble": _bubbles}
    # Labels go last, so that no later series covers them.
    nodes = list(draw.get(plot.kind, _lines)(plot, field))
    yield from sorted(nodes, key=lambda node: not isinstance(node, Shape))


def _bars(plot: Plot, field: Field) -> Iterator[Node]:
    count = len(plot.series)
    width = 1 / (count - (count - 1) * plot.overlap + plot.gap)
    for order, (series, row) in enumerate(zip(plot.series, spans(plot), strict=True)):
        offset = width * (plot.gap / 2 + order * (1 - plot.overlap)) - 0.5
        for index, span in enumerate(row):
            if span is None:
                continue
            near, far = index + offset, index + offset + width
            bar = Box.around([field.point(near, span[0]), field.point(far, span[1])])
            yield Shape(Path.rect(bar), series.fills[index], series.outline, preset="rect")
            if text := series.labels[index]:
                ends = (field.point((near + far) / 2, value) for value in span)
                yield write(text, _label_place(plot, series, text, *ends), series.lettering)


def _label_place(plot: Plot, series: Series, text: str, base: Point, tip: Point) -> Point:
    font = series.lettering.font
    reach = (text_width(text, font) if plot.horizontal else font.size) / 2 + 0.3 * font.size
    length = math.dist(base, tip)
    position = series.label_position or ("ctr" if plot.stacked else "outEnd")
    distance = {"ctr": length / 2, "inEnd": length - reach, "inBase": reach}
    along = distance.get(position, length + reach)
    dx, dy = (1.0, 0.0) if plot.horizontal else (0.0, -1.0)
    if length:
        dx, dy = (tip[0] - base[0]) / length, (tip[1] - base[1]) / length
    return base[0] + dx * along, base[1] + dy * along


def _points(series: Series, row: list[Span | None], field: Field) -> list[Point | None]:
    xs = series.xs if field.across else range(len(row))
    pairs = zip(xs, row, strict=True)
    return [None if x is None or span is None else field.point(x, span[1]) for x, span in pairs]


def _lines(plot: Plot, field: Field) -> Iterator[Node]:
    for series, row in zip(plot.series, spans(plot), strict=True):
        points = _points(series, row, field)
        yield from trace(series, points)
        yield from point_labels(series, points)


def _areas(plot: Plot, field: Field) -> Iterator[Node]:
    for series, row in zip(plot.series, spans(plot), strict=True):
        floor, roof = ([field.point(i, s[end]) for i, s in enumerate(row) if s] for end in (0, 1))
        yield Shape(Path.polygon([*roof, *floor[::-1]]), series.fill, series.outline)
        yield from point_labels(series, roof)


def _bubbles(plot: Plot, field: Field) -> Iterator[Node]:
    largest = max((abs(size or 0) for s in plot.series for size in s.sizes), default=0) or 1.0
    widest = min(field.box.width, field.box.height) / 8
    for series, row in zip(plot.series, spans(plot), strict=True):
        points = _points(series, row, field)
        for point, size, fill in zip(points, series.sizes, series.fills, strict=True):
            radius = widest * math.sqrt(abs(largest if size is None else size) / largest)
            yield from [Shape(Path.circle(point, radius), fill, series.outline)] if point else []
        yield from point_labels(series, points)


def _candles(plot: Plot, field: Field) -> Iterator[Node]:
    """The series are high, low and close, with the open before them if there are four."""
    for index, column in enumerate(zip(*(s.values for s in plot.series), strict=True)):
        prices = [price for price in column if price is not None]
        if not prices:
            continue
        wick = [field.point(index, min(prices)), field.point(index, max(prices))]
        yield Shape(Path.polyline(wick), None, Stroke(BLACK))
        opening, close = prices[0 if len(prices) == 4 else -1], prices[-1]
        body = Box.around([field.point(index - 0.25, opening), field.point(index + 0.25, close)])
        fill = Solid("#ffffff" if close >= opening else "#404040")
        yield Shape(Path.rect(body), fill, Stroke(BLACK))

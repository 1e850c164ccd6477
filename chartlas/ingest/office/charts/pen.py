"""The few strokes that all chart kinds are drawn with."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from chartlas.core.scene.geometry import Point, Transform
from chartlas.core.scene.model import Anchor, Node, Shape, Text, label
from chartlas.core.scene.path import Path, Segment
from chartlas.ingest.office.charts.model import Lettering, Series


def write(
    text: str, at: Point, lettering: Lettering, anchor: Anchor = "middle", turn: float = 0.0
) -> Text:
    """Text whose middle height is at `at`."""
    baseline = at[1] + 0.33 * lettering.font.size
    written = label(text, at[0], baseline, lettering.font, lettering.fill, anchor=anchor)
    return replace(written, transform=Transform.rotate(turn, about=at)) if turn else written


def trace(series: Series, points: Sequence[Point | None]) -> Iterator[Node]:
    """A series' line, broken where a value is missing, with its markers."""
    for _, group in groupby(points, key=lambda point: point is None):
        run = [point for point in group if point is not None]
        if series.line and len(run) > 1:
            yield Shape(_curve(run) if series.smooth else Path.polyline(run), None, series.line)
    for point, fill in zip(points, series.fills, strict=False):
        if point and series.marker:
            yield Shape(Path.circle(point, series.marker / 2), fill, None if fill else series.line)


def point_labels(series: Series, points: Sequence[Point | None]) -> Iterator[Node]:
    size = series.lettering.font.size
    dx, dy = {"b": (0, 1), "ctr": (0, 0), "r": (0.6, 0), "l": (-0.6, 0)}.get(
        series.label_position, (0, -1)
    )
    anchor: Anchor = "start" if dx > 0 else "end" if dx < 0 else "middle"
    for point, text in zip(points, series.labels, strict=False):
        if point and text:
            yield write(
                text, (point[0] + dx * size, point[1] + dy * size), series.lettering, anchor
            )


def _curve(points: list[Point]) -> Path:
    """A Catmull-Rom spline."""
    padded = [points[0], *points, points[-1]]
    segments = [Segment("M", (points[0],))]
    for a, b, c, d in zip(padded, padded[1:], padded[2:], padded[3:], strict=False):
        leaving = b[0] + (c[0] - a[0]) / 6, b[1] + (c[1] - a[1]) / 6
        arriving = c[0] - (d[0] - b[0]) / 6, c[1] - (d[1] - b[1]) / 6
        segments.append(Segment("C", (leaving, arriving, c)))
    return Path(tuple(segments))

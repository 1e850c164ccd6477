"""Scatter plots and other charts made of dots."""

import math

from chartlas.starter.canvas import Box, Point
from chartlas.starter.figure import Figure


def plane(figure: Figure, box: Box) -> Box:
    plot = figure.axes(box.inset(bottom=18), range(0, 60, 10))
    figure.text((plot.center[0], box.bottom - 4), figure.topic.second_measure, anchor="middle")
    return plot


def cloud(figure: Figure, count: int, center: Point, spread: float, slope: float) -> list[Point]:
    """Normally scattered points, less those that fall outside the unit square."""
    offsets = [figure.random.gauss(0, spread) for _ in range(count)]
    points = [
        (center[0] + x, center[1] + slope * x + figure.random.gauss(0, spread * 0.55))
        for x in offsets
    ]
    return [point for point in points if min(point) > 0.03 and max(point) < 0.97]


def scatter(figure: Figure, box: Box) -> None:
    plot, slope = plane(figure, box), figure.random.choice((-0.7, 0.6, 0.8))
    for point in cloud(figure, figure.random.choice((90, 260)), (0.5, 0.5), 0.2, slope):
        figure.circle(plot.at(*point), 4.2, figure.color(0), fill_opacity=0.65)
    trend = [plot.at(x, 0.5 + slope * (x - 0.5)) for x in (0.04, 0.96)]
    figure.line(trend, figure.color(1), 1.8, stroke_dasharray="6 4")


def clusters(figure: Figure, box: Box) -> None:
    names = figure.series()
    plot = plane(figure, figure.legend(box, names))
    for index, height in enumerate(figure.levels(len(names), 0.2, 0.8)):
        center = 0.2 + 0.6 * index / (len(names) - 1), height
        for point in cloud(figure, 60, center, 0.08, figure.random.uniform(-0.8, 0.8)):
            figure.circle(plot.at(*point), 3.8, figure.color(index), fill_opacity=0.78)


def bubbles(figure: Figure, box: Box) -> None:
    names = figure.series()
    plot = plane(figure, figure.legend(box, names)).inset(18, 18, 18, 18)
    for index, point in enumerate(cloud(figure, 48, (0.5, 0.5), 0.27, 0.6)):
        radius, color = 5 + 26 * figure.random.random() ** 3, figure.color(index % len(names))
        figure.circle(plot.at(*point), radius, color, fill_opacity=0.7, stroke=figure.style.paper)


def dumbbells(figure: Figure, box: Box) -> None:
    rows = figure.labelled_rows(figure.legend(box, figure.series(2, 2)), figure.members(7))
    for row, low in zip(rows, sorted(figure.levels(len(rows), 0.08, 0.6))[::-1], strict=True):
        ends = low, low + figure.random.uniform(0.1, 0.33)
        figure.line([row.at(0, 0.5), row.at(1, 0.5)], figure.style.wash)
        figure.line([row.at(end, 0.5) for end in ends], figure.style.rule, 4)
        for index, end in enumerate(ends):
            x, y = row.at(end, 0.5)
            figure.circle((x, y), 8, figure.color(index))
            figure.note((x + (24 if index else -24), y), figure.value(end))


def swarm(figure: Figure, box: Box) -> None:
    names = figure.members(3, 5)
    columns = figure.axes(box, names, banded=True).columns(len(names))
    for index, column in enumerate(columns):
        mean = figure.random.uniform(0.32, 0.68)
        placed: list[Point] = []
        for _ in range(60):
            x, y = column.at(0.5, mean + figure.random.triangular(-0.3, 0.3))
            places = ((x + side * step, y) for step in range(0, 200, 2) for side in (1, -1))
            placed.append(next(p for p in places if all(math.dist(p, q) > 8.5 for q in placed)))
            figure.circle(placed[-1], 3.9, figure.color(index))

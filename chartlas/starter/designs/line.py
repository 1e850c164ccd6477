"""Line charts."""

import math
from itertools import pairwise

from chartlas.starter.canvas import Box, s_curve, trace
from chartlas.starter.figure import MONTHS, Figure, along


def several(figure: Figure, box: Box) -> None:
    names, count = figure.series(2, 5), figure.random.choice((11, 26, 60))
    plot = figure.axes(figure.legend(box, names), figure.times())
    for index in range(len(names)):
        low = 0.05 + 0.5 * index / len(names)
        points = along(plot, figure.walk(count, low, low + 0.48))
        figure.line(points, figure.color(index), 2.4)
        for point in points if count < 12 else points[-1:]:
            figure.circle(point, 4, figure.color(index), stroke=figure.style.paper)


def highlighted(figure: Figure, box: Box) -> None:
    plot = figure.axes(box.inset(right=64), figure.times())
    for low in figure.levels(7, 0.03, 0.5):
        context = along(plot, figure.walk(30, low, low + 0.35))
        figure.line(context, figure.style.muted, 1.2, opacity=0.4)
    points = along(plot, figure.walk(30, 0.2))
    figure.line(points, figure.color(0), 3.5)
    figure.circle(points[-1], 5, figure.color(0))
    at = plot.right + 10, points[-1][1]
    figure.text(at, figure.members()[0], bold=True, fill=figure.color(0))


def curves(figure: Figure, box: Box) -> None:
    names = figure.series(3, 4)
    plot = figure.axes(figure.legend(box, names), figure.times())
    for index, rate in enumerate(figure.levels(len(names), 0.12, 0.4)):
        limit = 0.9 - index * 0.16
        values = [0.05 + limit * (1 - math.exp(-rate * step)) for step in range(21)]
        values = [value + figure.random.gauss(0, 0.007) for value in values]
        color = figure.color(index)
        upper, lower = (along(plot, [v * scale for v in values]) for scale in (1.04, 0.96))
        figure.band(upper, lower, color, opacity=0.16)
        figure.stroke(f"M{trace(along(plot, values), smooth=True)}", color, 2.2)


def steps(figure: Figure, box: Box) -> None:
    names = figure.series(2, 3)
    plot = figure.axes(figure.legend(box, names), figure.times())
    for index in range(len(names)):
        points = along(plot, figure.walk(18, 0.08 + 0.2 * index, 0.55 + 0.2 * index))
        corners = [p for start, end in pairwise(points) for p in (start, (end[0], start[1]))]
        figure.line(corners, figure.color(index), 2.4)


def _ranks(figure: Figure, box: Box, times: list[str]) -> None:
    names, plot = figure.members(6, 6), box.inset(84, 36, 84, 12)
    order = list(range(6))
    heights: list[list[float]] = [[] for _ in names]
    for time, (x, y) in zip(times, along(plot, [1] * len(times)), strict=True):
        figure.note((x, y - 28), time)
        figure.line([(x, y - 12), (x, plot.bottom + 12)], figure.style.rule)
        for rank, member in enumerate(order):
            heights[member].append(1 - rank / 5)
        order.sort(key=dict(zip(order, _jostled(figure, 6), strict=True)).__getitem__)
    for index, name in enumerate(names):
        points, color = along(plot, heights[index]), figure.color(index)
        figure.stroke(" ".join(f"M{s_curve(*leg)}" for leg in pairwise(points)), color, 3)
        for point in points:
            figure.circle(point, 5.5, color, stroke=figure.style.paper, stroke_width=2)
        figure.text((plot.x - 12, points[0][1]), name, anchor="end")
        figure.text((plot.right + 12, points[-1][1]), name)


def _jostled(figure: Figure, count: int) -> list[float]:
    return [rank + figure.random.gauss(0, 1.1) for rank in range(count)]


def bump(figure: Figure, box: Box) -> None:
    _ranks(figure, box, list(MONTHS[: figure.random.randint(5, 7)]))


def multiples(figure: Figure, box: Box) -> None:
    cells = [cell for row in box.rows(2, 24) for cell in row.columns(3, 24)]
    for index, (cell, name) in enumerate(zip(cells, figure.members(6, 6), strict=True)):
        plot = cell.inset(top=24)
        figure.text((cell.x, cell.y + 7), name, 14, bold=True)
        for height in (0, 0.5, 1):
            figure.line(along(plot, [height, height]), figure.style.rule)
        figure.line(along(plot, figure.walk(30)), figure.color(index // 3), 2.2)


def parallel(figure: Figure, box: Box) -> None:
    names, series = figure.members(5, 6), figure.series(3, 3)
    plot = figure.legend(box, series).inset(28, 0, 28, 24)
    for index in range(len(series)):
        means = figure.levels(len(names), 0.16, 0.84)
        for _ in range(14):
            values = [mean + figure.random.triangular(-0.16, 0.16) for mean in means]
            figure.line(along(plot, values), figure.color(index), 1.2, opacity=0.6)
    for name, (x, y) in zip(names, along(plot, [0] * len(names)), strict=True):
        figure.line([(x, y), (x, plot.y)], figure.style.ink)
        figure.note((x, y + 16), name)

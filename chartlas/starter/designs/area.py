"""Area charts."""

import math
from collections.abc import Sequence

from chartlas.starter.canvas import Box, trace
from chartlas.starter.figure import Figure, along


def single(figure: Figure, box: Box) -> None:
    plot = figure.axes(box, figure.times())
    top = along(plot, figure.walk(figure.random.choice((16, 40, 70)), 0.2))
    figure.polygon([*top, plot.at(1, 0), plot.at(0, 0)], figure.color(0), fill_opacity=0.7)
    figure.line(top, figure.color(0), 2.5)


def overlapping(figure: Figure, box: Box) -> None:
    names = figure.series(2, 3)
    plot = figure.axes(figure.legend(box, names), figure.times())
    for index in range(len(names)):
        top = along(plot, figure.walk(14, 0.3 - 0.11 * index, 0.95 - 0.24 * index))
        figure.band(top, along(plot, [0, 0]), figure.color(index), fill_opacity=0.72)


def _stack(figure: Figure, plot: Box, layers: Sequence[list[float]], base: list[float]) -> None:
    for index, layer in enumerate(layers):
        top = [low + value for low, value in zip(base, layer, strict=True)]
        color = figure.color(index)
        figure.band(along(plot, top), along(plot, base), color, stroke=figure.style.paper)
        base = top


def stacked(figure: Figure, box: Box) -> None:
    names = figure.series()
    plot = figure.axes(figure.legend(box, names), figure.times())
    _stack(figure, plot, [figure.walk(20, 0.05, 1 / len(names)) for _ in names], [0.0] * 20)


def normalized(figure: Figure, box: Box) -> None:
    names, figure.top = figure.series(4), 100
    plot = figure.axes(figure.legend(box, names), figure.times())
    layers = [figure.walk(14) for _ in names]
    totals = [sum(column) for column in zip(*layers, strict=True)]
    shares = [[v / total for v, total in zip(layer, totals, strict=True)] for layer in layers]
    _stack(figure, plot, shares, [0.0] * 14)


def _swells(figure: Figure, count: int) -> list[float]:
    bumps = [(figure.random.uniform(0.15, 0.85), figure.random.uniform(0.05, 0.16)) for _ in "abc"]
    return [
        sum(math.exp(-(((i / (count - 1) - at) / width) ** 2)) for at, width in bumps)
        for i in range(count)
    ]


def _label_times(figure: Figure, plot: Box) -> None:
    labels = figure.times()
    for label, (x, y) in zip(labels, along(plot, [0] * len(labels)), strict=True):
        figure.note((x, y + 16), label)


def stream(figure: Figure, box: Box) -> None:
    plot = figure.legend(box, figure.topic.series).inset(14, 0, 14, 24)
    layers = [[value + 0.08 for value in _swells(figure, 40)] for _ in figure.topic.series]
    totals = [sum(column) for column in zip(*layers, strict=True)]
    scaled = [[value / max(totals) for value in layer] for layer in layers]
    _stack(figure, plot, scaled, [0.5 - total / max(totals) / 2 for total in totals])
    _label_times(figure, plot)


def ridgeline(figure: Figure, box: Box) -> None:
    rows = figure.labelled_rows(box.inset(0, 36, 14, 24), figure.members(6))
    for index, row in enumerate(rows):
        values = _swells(figure, 50)
        top = along(row, [1.7 * value / max(values) for value in values])
        outline = f"M{trace(top, smooth=True)} L{trace([row.at(1, 0), row.at(0, 0)])}Z"
        color = figure.style.ramp(0.3 + 0.55 * index / len(rows))
        figure.path(outline, color, stroke=figure.style.paper, stroke_width=1.2)
    _label_times(figure, rows[-1])

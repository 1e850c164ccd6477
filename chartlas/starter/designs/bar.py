"""Bar charts."""

import math
from itertools import pairwise

from chartlas.starter.canvas import Box
from chartlas.starter.figure import MONTHS, Figure, spans
from chartlas.starter.styles import legible_on


def upright(slot: Box, low: float, high: float) -> Box:
    return Box(slot.x, slot.at(0, high)[1], slot.width, slot.height * (high - low))


def level(row: Box, low: float, high: float, thickness: float = 0.68) -> Box:
    x, y = row.at(low, 0.5 + thickness / 2)
    return Box(x, y, row.width * (high - low), row.height * thickness)


def slots(plot: Box, count: int, gap: float = 0.3) -> list[Box]:
    margin = plot.width / count * gap / 2
    return [slot.inset(margin, 0, margin) for slot in plot.columns(count)]


def _whole(figure: Figure, shares: list[float]) -> list[float]:
    """Round the shares to whole values, so that each bar is as long as its label says."""
    return [figure.value(share) / figure.top for share in shares]


def columns(figure: Figure, box: Box) -> None:
    names = figure.members()
    plot = figure.axes(box, names, banded=True)
    values = _whole(figure, figure.levels(len(names), high=0.92))
    for slot, value in zip(slots(plot, len(names)), values, strict=True):
        bar = upright(slot, 0, value)
        figure.rect(bar, figure.color(int(value == max(values))), rx=figure.style.corner)
        figure.text((bar.center[0], bar.y - 11), figure.value(value), anchor="middle", bold=True)


def ranked(figure: Figure, box: Box) -> None:
    rows = figure.labelled_rows(box.inset(right=36), figure.members(6))
    values = sorted(_whole(figure, figure.levels(len(rows))), reverse=True)
    for index, (row, value) in enumerate(zip(rows, values, strict=True)):
        bar = level(row, 0, value / values[0])
        figure.rect(bar, figure.color(int(index == 0)), rx=figure.style.corner)
        figure.text((bar.right + 8, row.center[1]), figure.value(value), 14, bold=True)


def grouped(figure: Figure, box: Box) -> None:
    names, series = figure.members(4, 6), figure.series(2, 4)
    plot = figure.axes(figure.legend(box, series), names, banded=True)
    for slot in slots(plot, len(names)):
        size = figure.random.uniform(0.5, 1)
        for index, part in enumerate(slot.columns(len(series), 2)):
            bar = upright(part, 0, size * figure.random.uniform(0.45, 0.98))
            figure.rect(bar, figure.color(index), rx=figure.style.corner / 2)


def stacked(figure: Figure, box: Box) -> None:
    names, series = figure.members(6), figure.series()
    plot = figure.axes(figure.legend(box, series), names, banded=True)
    for slot, total in zip(slots(plot, len(names)), figure.levels(len(names), 0.4), strict=True):
        for index, (low, high) in enumerate(spans(figure.shares(len(series)))):
            figure.rect(upright(slot, low * total, high * total), figure.color(index))


def proportions(figure: Figure, box: Box) -> None:
    series = figure.series(3, 4)
    for row in figure.labelled_rows(figure.legend(box, series), figure.members()):
        percents = [round(share * 100) for share in figure.shares(len(series))]
        percents[-1] += 100 - sum(percents)
        for index, (low, high) in enumerate(spans(percents)):
            part, color = level(row, low / 100, high / 100), figure.color(index)
            figure.rect(part, color)
            figure.text(part.center, f"{high - low}%", anchor="middle", fill=legible_on(color))


def diverging(figure: Figure, box: Box) -> None:
    rows = figure.labelled_rows(box, figure.members(7))
    gains = [figure.random.randint(4, 42) * (1 if i < 4 else -1) for i in range(len(rows))]
    for row, gain in zip(rows, sorted(gains, reverse=True), strict=True):
        bar = level(row, 0.5 + min(gain, 0) / 100, 0.5 + max(gain, 0) / 100)
        figure.rect(bar, figure.color(int(gain < 0)), rx=figure.style.corner)
        x, anchor = (bar.right + 6, "start") if gain > 0 else (bar.x - 6, "end")
        figure.text((x, row.center[1]), f"{gain:+}%", anchor=anchor)
    figure.line([rows[0].at(0.5, 1), rows[-1].at(0.5, 0)], figure.style.ink)


def histogram(figure: Figure, box: Box) -> None:
    plot = figure.axes(box, range(0, 120, 20))
    count, peak = figure.random.choice((15, 20, 30)), figure.random.uniform(0.3, 0.55)
    for index, slot in enumerate(slots(plot, count, 0.08)):
        offset = index / count - peak
        height = math.exp(-((offset / (0.17 if offset < 0 else 0.27)) ** 2))
        figure.rect(upright(slot, 0, height * figure.random.uniform(0.8, 0.98)), figure.color(0))


def pyramid(figure: Figure, box: Box) -> None:
    ages = [f"{age}-{age + 4}" for age in range(70, 10, -5)]
    rows = figure.labelled_rows(figure.legend(box, figure.series(2, 2)), ages)
    for index, row in enumerate(rows):
        size = 0.1 + 0.38 * math.sin((index + 0.5) / len(rows) * 2.4)
        left, right = (size * share for share in figure.levels(2, 0.78, 1))
        figure.rect(level(row, 0.497 - left, 0.497, 0.84), figure.color(0))
        figure.rect(level(row, 0.503, 0.503 + right, 0.84), figure.color(1))


def waterfall(figure: Figure, box: Box) -> None:
    plot = figure.axes(box, ["Start", *MONTHS[:6], "End"], banded=True)
    totals = figure.walk(7, 0.35)
    steps = [(0.0, totals[0]), *pairwise(totals), (0.0, totals[-1])]
    for index, (slot, (start, end)) in enumerate(zip(slots(plot, 8), steps, strict=True)):
        color = figure.color(int(end < start)) if start else figure.style.muted
        figure.rect(upright(slot, min(start, end), max(start, end)), color)
        if index < 7:
            figure.line([slot.at(1, end), slot.at(1.43, end)], figure.style.muted)

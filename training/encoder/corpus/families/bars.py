"""Bars that stand on a baseline."""

import itertools

import numpy as np

from training.encoder.corpus import data
from training.encoder.corpus.dice import Array
from training.encoder.corpus.geometry import band, box, rounded, slots
from training.encoder.corpus.look import WHITE, mix
from training.encoder.corpus.plot import Plot

ICONS = ("person",) * 8 + tuple("★♥☎✈☂♠⚑✿☺⌂♞☕⚽✉♪☀")


def categories(plot: Plot, count: int, lying: float, gap: float = 0.6) -> list[tuple[float, float]]:
    """Bands for `count` categories, horizontal with the chance `lying`."""
    plot.columns, plot.transposed = count, plot.dice.chance(lying)
    return slots(count, plot.dice.uniform(0.02, gap))


def simple_bar(plot: Plot) -> None:
    dice, look = plot.dice, plot.look
    bands = categories(plot, plot.count(3, 7, 50), 0.38, 0.7)
    values = data.amounts(dice, len(bands)) * dice.uniform(0.8, 0.97)
    base = dice.uniform(0.2, 0.45) if plot.detail(0.08) else 0
    coloring = dice.pick("one", "one", "one", "each", "each", "ramp", "accent")
    labelled, errors = plot.detail(0.35) and len(bands) < 22, plot.detail(0.1)
    corner, track = plot.detail(0.08), plot.detail(0.05)
    for index, ((left, right), value) in enumerate(zip(bands, values, strict=True)):
        shade = {"one": 0, "each": index, "ramp": 0, "accent": dice.chance(0.2)}[coloring]
        color = look.ramp(0.25 + value * 0.7) if coloring == "ramp" else look.color(shade)
        if track:
            plot.shape(box(left, 0, right, 1), look.faint(0.1))
        low, high = sorted((base, value))
        outline = (
            rounded(left, low, right, high, 0.02, 0.02) if corner else box(left, low, right, high)
        )
        plot.fill(outline, color, pen="bar")
        if errors:
            whisker(plot, (left + right) / 2, value * 0.9, value * 1.08, (right - left) / 5)
        elif labelled:
            plot.value(((left + right) / 2, value + 0.04))
    plot.legend = len(bands) if coloring == "each" and dice.chance(0.3) else 0


def whisker(plot: Plot, x: float, low: float, high: float, cap: float) -> None:
    plot.line([(x, low), (x, high)], plot.look.ink, 0.8)
    for y in (low, high) if cap else ():
        plot.line([(x - cap, y), (x + cap, y)], plot.look.ink, 0.8)


def grouped_bar(plot: Plot) -> None:
    dice = plot.dice
    plot.legend = plot.count(2, 3, 6)
    bands = categories(plot, plot.count(2, 4, 18), 0.25, 0.4)
    values = data.layers(dice, plot.legend, len(bands)) ** dice.uniform(0.4, 1) * 0.93
    gap, labelled, errors = dice.pick(0, 0, 0.1, 0.2), plot.detail(0.2), plot.detail(0.12)
    for (start, end), group in zip(bands, values.T, strict=True):
        start, end = start * 0.92 + end * 0.08, end * 0.92 + start * 0.08
        for index, part in enumerate(slots(plot.legend, gap)):
            left, right = start + np.multiply(part, end - start)
            plot.fill(box(left, 0, right, group[index]), plot.look.color(index), pen="bar")
            if errors:
                whisker(plot, (left + right) / 2, group[index] * 0.9, group[index] * 1.07, 0.004)
            elif labelled and values.size < 26:
                plot.value(((left + right) / 2, group[index] + 0.04))


def stacked_bar(plot: Plot) -> None:
    dice = plot.dice
    plot.legend = plot.count(2, 3, 11)
    bands = categories(plot, plot.count(3, 5, 60), 0.35, 0.55)
    tops = data.layers(dice, plot.legend, len(bands)).cumsum(0)
    tops = tops / tops[-1] if dice.chance(0.3) else tops / tops.max() * 0.95
    _segments(plot, bands, np.vstack([np.zeros(len(bands)), tops]), list(range(plot.legend)))


def diverging_bar(plot: Plot) -> None:
    dice = plot.dice
    plot.legend = dice.pick(2, 2, 4) if plot.rough else dice.pick(2, 2, 4, 4, 5, 5, 5, 6, 7)
    bands = categories(plot, plot.count(4, 6, 22), 0.85, 0.45)
    parts = data.layers(dice, plot.legend, len(bands)) + 0.1
    if plot.legend == 2 and dice.chance(0.5):  # A population pyramid.
        parts = np.sort(parts[0]) * dice.many.uniform(0.85, 1, parts.shape)
    elif plot.legend > 2 and dice.chance(0.75):
        parts = parts / parts.sum(0)
    edges = np.vstack([np.zeros(len(bands)), parts.cumsum(0)])
    middle = (edges[plot.legend // 2] + edges[(plot.legend + 1) // 2]) / 2
    edges = edges - middle
    edges = edges[:, np.argsort(edges[0])] if dice.chance(0.4) else edges
    zero = 0.03 - 0.94 * edges.min() / np.ptp(edges)
    _segments(plot, bands, zero + 0.94 * edges / np.ptp(edges), None)
    if dice.chance(0.6):
        plot.line([(0, zero), (1, zero)], plot.look.ink, 0.8)


def _segments(
    plot: Plot, bands: list[tuple[float, float]], edges: Array, order: list[int] | None
) -> None:
    look, count = plot.look, len(edges) - 1
    colors = [look.color(index) for index in range(count)]
    if order is None and count > 2 and plot.dice.chance(0.75):
        sides = np.linspace(-1, 1, count)
        grey = (215, 215, 215)
        colors = [mix(grey, look.color(side > 0), abs(side) ** 0.8) for side in sides]
    labelled = plot.detail(0.3) and len(bands) < 16
    for (left, right), cuts in zip(bands, edges.T, strict=True):
        for low, high, color in zip(cuts, cuts[1:], colors, strict=False):
            plot.fill(box(left, low, right, high), color, pen="bar")
            if labelled and high - low > 0.06:
                plot.value(
                    ((left + right) / 2, (low + high) / 2), WHITE if sum(color) < 450 else None
                )


def histogram(plot: Plot) -> None:
    dice, count = plot.dice, plot.count(7, 10, 70)
    plot.legend = dice.pick(2, 3) if plot.detail(0.2) else 0
    gap = dice.pick(0, 0, 0.06)
    for layer in range(plot.legend or 1):
        shape = (
            data.bumps(dice, count, 2)
            if dice.chance(0.8)
            else np.exp(-np.arange(count) * 5 / count)
        )
        heights = dice.many.poisson(shape * dice.span(25, 600)) + 0.3
        heights = heights / heights.max() * 0.93
        for (left, right), height in zip(slots(count, gap), heights, strict=True):
            outline = box(0.04 + left * 0.92, 0, 0.04 + right * 0.92, height)
            plot.fill(outline, plot.look.color(layer), 0.55 if plot.legend else 1, pen="bar")
    if plot.detail(0.15):
        plot.line(
            np.c_[np.linspace(0.04, 0.96, count), data.blur(heights, count / 15)], plot.look.ink
        )


def marimekko(plot: Plot) -> None:
    dice, look = plot.dice, plot.look
    plot.legend, plot.transposed = plot.count(2, 3, 7), dice.chance(0.15)
    uneven = dice.chance(0.3)  # Then heights vary as well as widths.
    cuts, gap = (
        data.shares(dice, plot.count(3, 4, 40 if uneven else 12)),
        dice.pick(0, 0, 0.003, 0.008),
    )
    plot.legend = dice.pick(1, 1, plot.legend) if uneven else plot.legend
    heights = np.sort(dice.many.uniform(0.15, 1, len(cuts)))[::-1] if uneven else np.ones(len(cuts))
    variation = dice.span(0.15, 0.7)
    usual, labelled = data.amounts(dice, plot.legend), plot.detail(0.6)
    border = dice.pick(look.paper, look.paper, look.ink, None)
    for column, (left, right) in enumerate(itertools.pairwise(cuts)):
        parts = usual * dice.many.lognormal(0, variation, plot.legend)
        edges = np.r_[0, parts.cumsum() / parts.sum()] * heights[column]
        for index, (low, high) in enumerate(itertools.pairwise(edges)):
            plot.shape(
                box(left + gap, low + gap, right - gap, high),
                look.color(index if plot.legend > 1 else column),
                border,
            )
            if labelled and min(right - left, high - low) > 0.07:
                plot.value(((left + right) / 2, (low + high) / 2), WHITE if gap else None)


def funnel(plot: Plot) -> None:
    dice, count = plot.dice, plot.count(3, 5, 8)
    plot.free()
    widths = np.sort(dice.many.uniform(0.08, 1, count + 1))[::-1]
    widths = (
        np.linspace(1, dice.pick(0, 0.2), count + 1) if dice.chance(0.4) else widths / widths[0]
    )
    widths = widths[::-1] if dice.chance(0.15) else widths
    sloped, varied = dice.chance(0.65), dice.chance(0.75)
    for index, (top, bottom) in enumerate(slots(count, dice.pick(0, 0.08, 0.2))):
        half = widths[[index, index + sloped]] * 0.42 + 0.01
        outline = band(1 - np.array([top, bottom]), 0.5 - half, 0.5 + half)[:, ::-1]
        plot.fill(outline, plot.look.color(index * varied))
        plot.label((0.5, 1 - (top + bottom) / 2), plot.phrase(1, 2), WHITE if sloped else None)


def pictograph(plot: Plot) -> None:
    dice, look = plot.dice, plot.look
    rows, longest = plot.count(2, 4, 8), plot.count(5, 6, 20)
    plot.free(longest * 1.25 / (rows * 1.3))
    icon, varied, padded = dice.choice(ICONS), dice.chance(0.6), dice.chance(0.35)
    radius = 0.4 / min(rows * 1.3, longest * 1.25)
    for row, share in enumerate(data.amounts(dice, rows)):
        filled = max(1, round(share * longest))
        x = 0.2 + (np.arange(longest if padded else filled) + 0.5) / longest * 0.8
        colors = [
            look.color(row * varied) if i < filled else look.faint(0.2) for i in range(len(x))
        ]
        y = 1 - (row + 0.5) / rows
        plot.dots(np.c_[x, np.full(len(x), y)], radius * 1.2, colors, icon)
        plot.label((0.18, y), plot.phrase(), anchor=1, room=0.18)
        icon = dice.choice(ICONS) if varied and dice.chance(0.3) else icon

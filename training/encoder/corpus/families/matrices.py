"""Grids of cells."""

import numpy as np

from training.encoder.corpus import data
from training.encoder.corpus.dice import Array
from training.encoder.corpus.families.bars import ICONS
from training.encoder.corpus.geometry import box, ellipse
from training.encoder.corpus.look import WHITE, Color, mix
from training.encoder.corpus.plot import Plot


def _cell(plot: Plot, outline: Array, color: Color, stroke: Color | None = None) -> None:
    plot.shape(outline, color, stroke, 0.6, pen="skip")


def _ruled_grid(plot: Plot, values: Array) -> None:
    """What a sketch shows of a grid: its rules, and its strongest cells shaded."""
    rows, columns = values.shape
    plot.axes = False
    for x in np.linspace(0, 1, columns + 1):
        plot.line([(x, 0), (x, 1)], plot.look.panel, 0.5)
    for y in np.linspace(0, 1, rows + 1):
        plot.line([(0, y), (1, y)], plot.look.panel, 0.5)
    for row, column in np.argwhere(
        values > np.quantile(values, plot.dice.pick(0.5, 0.6, 0.7, 0.8, 0.85, 0.3))
    ):
        outline = box(
            column / columns, 1 - (row + 1) / rows, (column + 1) / columns, 1 - row / rows
        )
        plot.shape(outline, plot.look.ramp(values[row, column]), pen="shade only")


def _cells(plot: Plot, values: Array, shown: Array | None = None) -> None:
    dice, look = plot.dice, plot.look
    plot.rows, plot.columns = rows, columns = values.shape
    gap = dice.pick(0, 0, 0.04, 0.08) if max(rows, columns) < 40 else 0
    numbered = plot.detail(0.4) and max(rows, columns) < 14
    discs = plot.detail(0.12) and max(rows, columns) < 20
    for row, column in np.argwhere(np.ones_like(values) if shown is None else shown).tolist():
        x, y, color = column / columns, 1 - (row + 1) / rows, look.ramp(values[row, column])
        outline = box(x, y, x + (1 - gap) / columns, y + (1 - gap) / rows)
        if discs:
            outline = ellipse(0, 0, 0.42 / columns, 0.42 / rows) + outline.mean(0)
        _cell(plot, outline, color, None if gap else color)
        if numbered:
            plot.value(outline.mean(0), WHITE if sum(color) < 380 else (0, 0, 0))
    plot.color_bar = True
    if plot.rough:
        _ruled_grid(plot, values)


def heat_map(plot: Plot) -> None:
    dice = plot.dice
    rows, columns = plot.count(3, 6, 40), plot.count(3, 6, 60)
    if plot.rough:
        columns = max(3, rows + dice.pick(0, 0, 1))
        plot.aspect = columns / rows * dice.span(0.85, 1.25)
    values, chance = data.grid(dice, rows, columns), dice.many.random((rows, columns))
    if plot.detail(0.12):  # Binned counts, whose empty bins are left out.
        chance, values = chance * 0.3 + data.field(dice, rows, columns), values**3
        _cells(plot, values, chance > np.quantile(chance, dice.uniform(0.15, 0.6)))
    else:
        _cells(plot, values, chance > dice.pick(0, 0, 0, 0, 0, 0.1, 0.1, 0.6))


def matrix_diagram(plot: Plot) -> None:
    """Relations between pairs: correlations, adjacency, confusion."""
    dice, look = plot.dice, plot.look
    size, plot.aspect = plot.count(4, 6, 80), 1
    groups = np.sort(dice.many.integers(dice.randint(2, 6), size=size))
    noise = dice.many.random((size, size))
    noise = (noise + noise.T) / 2
    kin = groups[:, None] == groups
    kind = (
        "correlation"
        if plot.rough
        else dice.pick("correlation", "adjacency", "adjacency", "dots", "confusion")
    )
    shown = np.tri(size) if plot.detail(0.25) else np.ones((size, size))
    values = np.maximum(np.eye(size), noise * 0.75 + kin * 0.2)
    if kind in ("correlation", "confusion"):
        _cells(plot, values if kind == "correlation" else values**8, shown)
        return
    plot.rows = plot.columns = size
    for position in np.linspace(0, 1, size + 1):
        plot.guide([(position, 0), (position, 1)])
        plot.guide([(0, position), (1, position)])
    cells = np.argwhere(shown * (noise + kin * 0.45 > dice.uniform(0.45, 0.95)))
    if kind == "dots":
        strengths = noise[tuple(cells.T)]
        at = np.c_[cells[:, 1] + 0.5, size - cells[:, 0] - 0.5] / size
        plot.dots(
            at,
            strengths * 0.5 / size,
            [look.ramp(value) for value in strengths],
            dice.pick("o", "o", "s"),
        )
        return
    varied = dice.chance(0.7)
    for row, column in cells.tolist():
        color = look.color(groups[row] * varied) if kin[row, column] else look.faint(0.6)
        outline = box(column, size - row - 0.92, column + 0.92, size - row) / size
        _cell(plot, outline, mix(look.panel, color, 0.4 + 0.6 * noise[row, column]))


def calendar(plot: Plot) -> None:
    dice, look = plot.dice, plot.look
    plot.color_bar = True
    kind = (
        "month" if plot.rough else dice.pick("years", "years", "years", "months", "months", "month")
    )
    if kind == "years":
        down, across, weeks = dice.count(1, 7), 1, dice.pick(53, 53, 53, 27)
    else:
        down, across = (
            (1, 1) if kind == "month" else dice.pick((3, 4), (4, 3), (2, 6), (1, 3), (2, 3))
        )
        weeks = 5
    shape = (7, weeks) if kind == "years" else (weeks, 7)
    pitch = np.array([shape[1] + 1.5 * (across > 1), shape[0] + 2.0])
    total = pitch * (across, down)
    plot.free(total[0] / total[1] * dice.span(0.85, 1.2))
    gap, empty = dice.pick(0.02, 0.1, 0.2), dice.pick(0, 0, 0.3, 0.6)
    stroke, bordered = dice.pick(None, None, look.faint(0.3)), dice.chance(0.5)
    for block in range(down * across):
        origin = pitch * (block % across, block // across) + (0, 1.6)
        values = (data.series(dice, weeks * 7) + dice.many.random(weeks * 7)) / 2
        for day in range(dice.randint(0, 6), weeks * 7 - dice.randint(0, 5)):
            x, y = origin + (divmod(day, 7) if kind == "years" else divmod(day, 7)[::-1])
            outline = (0, 1) + box(x, y, x + 1 - gap, y + 1 - gap) / total * (1, -1)
            color = look.faint(0.08) if dice.chance(empty) else look.ramp(values[day])
            plot.shape(outline, color, stroke, 0.5)
            if kind != "years" and (bordered or kind == "month") and not plot.rough:
                plot.label(outline.mean(0), str(day % 31 + 1), size=0.4 / total[1])
        for month in range(0, weeks, 4 if kind == "years" else 9):
            x, y = origin + (month + 1.5, -0.7)
            plot.label(
                (x / total[0], 1 - y / total[1]), plot.phrase()[:3], size=min(0.9 / total[1], 0.06)
            )
            if kind == "years" and bordered and month:
                step = dice.randint(1, 6)
                border = origin + np.array(
                    [(month + 1, 0), (month + 1, step), (month, step), (month, 7)]
                )
                plot.line((0, 1) + border / total * (1, -1), look.ink, 0.8)


def waffle(plot: Plot) -> None:
    dice, look = plot.dice, plot.look
    rows, columns = (
        (4, 5)
        if plot.rough
        else dice.pick((10, 10), (10, 10), (5, 20), *[(dice.count(5, 20), dice.count(6, 26))] * 2)
    )
    panels = dice.randint(2, 5) if columns <= 10 and plot.detail(0.25) else 1
    total = panels * (columns + 1.5) - 1.5
    plot.free(total / rows)
    plot.legend, by_rows = dice.pick(2, 2, 3, 4, 5, 7), dice.chance(0.5)
    marker, gap = dice.pick(*[""] * 6, "o", *dice.choices(ICONS, k=3)), dice.span(0.03, 0.25)
    rest = look.faint(0.13) if plot.legend == 2 or dice.chance(0.2) else look.color(plot.legend - 1)
    for panel in range(panels):
        cuts = data.shares(dice, plot.legend)[1:] * rows * columns
        for index in range(rows * columns - (dice.randrange(rows) if gap > 0.2 else 0)):
            column, y = divmod(index, columns)[::-1] if by_rows else divmod(index, rows)
            part = int(np.searchsorted(cuts, index))
            color = (
                rest if part >= plot.legend - 1 else look.color(part + panel * (plot.legend == 2))
            )
            x = column + panel * (columns + 1.5)
            outline = box(x, y, x + 1 - gap, y + 1 - gap) / (total, rows)
            if marker:
                plot.dots([outline.mean(0)], 0.44 / min(rows, total), color, marker)
            else:
                plot.shape(outline, color, pen="outline" if part else "shade")

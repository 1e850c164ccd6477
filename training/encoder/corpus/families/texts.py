"""Tables and word clouds."""

import itertools

import numpy as np

from training.encoder.corpus import data, words
from training.encoder.corpus.dice import Array
from training.encoder.corpus.geometry import box, ellipse
from training.encoder.corpus.look import BLACK, WHITE, Color, mix
from training.encoder.corpus.plot import Plot


def table(plot: Plot, extra: str = "") -> None:
    """`extra` puts heat, bars or lines in some columns."""
    dice, look = plot.dice, plot.look
    if not extra and plot.detail(0.25):
        _form(plot)
        return
    rows, columns = plot.count(3, 8, 50), plot.count(2, 5, 18) + bool(extra)
    widths = (
        dice.many.uniform(0.7, 1.4, columns)
        * np.r_[dice.pick(1, 1, 1.5, 2.5), np.ones(columns - 1)]
    )
    cuts = np.r_[0, widths.cumsum() / widths.sum()]
    plot.free(float(np.clip(widths.sum() * dice.uniform(2.2, 4.5) / rows, 0.5, 5)))
    style = (
        dice.pick("grid", "grid", "grid", "rows", "header")
        if plot.rough
        else dice.pick("grid", "grid", "rows", "rows", "book", "book", "zebra", "header")
    )
    header = dice.pick(None, None, look.color(0), look.faint(0.15))
    _table_rules(plot, style, cuts, rows, header)
    size, anchor = dice.uniform(0.42, 0.7) / rows, dice.pick(0, 0.5, 0.5, 1)
    for column, (left, right) in enumerate(itertools.pairwise(cuts)):
        wordy = dice.chance(0.8 if not column else 0.25)
        cells = [plot.phrase(1, 3) for _ in range(rows)] if wordy else words.numbers(dice, rows)
        own, blank = 0 if wordy and anchor != 0.5 else anchor, dice.pick(0, 0, 0, 0, 0.4)
        for row, text in enumerate([plot.phrase(1, 2), *cells[1:]]):
            cell = box(left, 1 - (row + 1) / rows, right, 1 - row / rows)
            charted = (
                row
                and column
                and (extra == "heat" or column % 2 == columns % 2 - 1 or column == columns - 1)
            )
            if extra and charted:
                _cell_chart(plot, extra, cell)
            if not (extra in ("bars", "lines") and charted) and not (row and dice.chance(blank)):
                ink = (WHITE if sum(header) < 450 else BLACK) if header and not row else None
                at = (left + (right - left) * (0.08 + own * 0.84), cell[:, 1].mean())
                plot.label(
                    at,
                    text,
                    ink,
                    size,
                    anchor=own,
                    bold=not row,
                    room=(right - left) * (0.6 if plot.rough else 0.86),
                )
    _markings(plot)


def _form(plot: Plot) -> None:
    """A ruled form: rows of uneven height, merged cells, and fields left blank."""
    dice, look = plot.dice, plot.look
    plot.free(dice.span(0.7, 1.8))
    heights = dice.many.choice([1, 1, 1, 1, 1, 2, 4], dice.count(6, 24))
    levels = 1 - np.r_[0, heights.cumsum()] / heights.sum()
    widths = dice.many.uniform(1, 3, dice.randint(3, 9))
    grid = widths.cumsum()[:-1] / widths.sum()
    shade, filled = dice.pick(None, None, look.faint(0.15)), dice.uniform(0.35, 1)
    size, width = min(0.55 / heights.sum(), 0.04), dice.span(0.5, 1.3)
    for top, bottom in itertools.pairwise(levels):
        kept = grid[dice.many.random(len(grid)) < dice.pick(0.2, 0.6, 1, 1)]
        for index, (left, right) in enumerate(itertools.pairwise(np.r_[0, kept, 1])):
            plot.shape(box(left, bottom, right, top), None if index % 2 else shade, look.ink, width)
            if index % 2 == 0 or dice.chance(filled):
                at = (left + 0.008, top - size)
                plot.label(at, plot.phrase(1, 6), size=size, anchor=0, room=(right - left) * 0.9)
    _markings(plot)


def _markings(plot: Plot) -> None:
    """The stamps and rings that paper collects, which are no marks of a chart."""
    dice = plot.dice
    ink = dice.pick((200, 40, 50), (200, 40, 50), (40, 60, 170))
    for _ in range(dice.randint(1, 4) * plot.detail(0.15)):
        at, radius = dice.many.uniform(0.1, 0.9, 2), dice.span(0.03, 0.1)
        plot.shape(ellipse(at[0], at[1], radius / (plot.aspect or 1), radius), None, ink, 1.2, 0.8)
        if radius > 0.06:
            plot.label(at, plot.phrase(), ink, radius / 2, angle=dice.gauss(0, 15), room=radius)


def _table_rules(plot: Plot, style: str, cuts: Array, rows: int, header: Color | None) -> None:
    dice, look = plot.dice, plot.look
    color, width = (
        dice.pick(look.ink, look.ink, look.faint(0.25), look.faint(0.5)),
        dice.span(0.5, 1.2),
    )
    if header:
        plot.shape(box(0, 1 - 1 / rows, 1, 1), header, pen="skip")
    for row in range(2, rows, 2) if style == "zebra" else ():
        plot.shape(
            box(0, 1 - (row + 1) / rows, 1, 1 - row / rows),
            mix(look.paper, header or look.faint(0.4), 0.2),
        )
    ruled = {"book": [0, 1, rows], "header": [1], "zebra": []}.get(style, list(range(rows + 1)))
    for row in ruled:
        plot.line([(0, 1 - row / rows), (1, 1 - row / rows)], color, width)
    if plot.rough and dice.chance(0.15):
        plot.line([(0, 1 - 1.15 / rows), (1, 1 - 1.15 / rows)], color, width)
    for x in (
        cuts
        if style == "grid"
        else cuts[1:-1]
        if plot.rough and style == "header"
        else cuts[1 : 1 + dice.chance(0.25)]
    ):
        plot.line([(x, 0), (x, 1)], color, width)


def _cell_chart(plot: Plot, kind: str, cell: Array) -> None:
    dice, look = plot.dice, plot.look
    corner, size = cell[0], cell[2] - cell[0]
    if kind == "heat":
        plot.shape(cell, mix(look.ramp(dice.random()), look.paper, 0.3))
    elif kind == "bars":
        plot.shape(corner + box(0.05, 0.2, dice.uniform(0.1, 0.95), 0.8) * size, look.color(0))
    else:
        spark = np.c_[np.linspace(0.05, 0.95, 16), 0.15 + data.series(dice, 16) * 0.7]
        plot.line(corner + spark * size, look.color(0), 1)


def word_cloud(plot: Plot) -> None:
    dice, look = plot.dice, plot.look
    plot.free(plot.stretch)
    count, bold = dice.randint(4, 16) if plot.rough else dice.count(15, 220), dice.chance(0.4)
    largest, upright = (
        dice.uniform(0.1, 0.3) if plot.rough else dice.span(0.11, 0.28),
        dice.pick(0, 0, 0, 0.2, 0.4),
    )
    slope, cycle, spacing = (
        dice.uniform(0.2 if plot.rough else 0.35, 0.6),
        dice.pick(0, 1, 4, 9, 9),
        dice.uniform(0.45, 0.62) + 0.12 * plot.rough,
    )
    turns = np.arange(700)[:, None]
    spiral = np.sqrt(turns / 700) * 0.52 * np.c_[np.cos(turns * 2.4), np.sin(turns * 2.4)] + 0.5
    spiral = (
        spiral
        if dice.chance(0.5 if plot.rough else 0.8)
        else dice.many.uniform(0.08, 0.92, (700, 2))
    )
    taken = np.empty((0, 4))
    for index in range(count):
        text, size = plot.phrase().lower(), max(largest / (index + 1) ** slope, 0.018)
        angle = 90 * dice.chance(upright)
        length = len(text) * (1 if look.script == "han" else 0.56) * size + size * 0.2
        half = np.array([length / 2, size * spacing])[:: -1 if angle else 1] / (plot.stretch, 1)
        fits = ((spiral - half > 0) & (spiral + half < 1)).all(1)
        clear_x, clear_y = (
            np.abs(spiral[:, [k]] - taken[:, k]) > half[k] + taken[:, 2 + k] for k in (0, 1)
        )
        fits &= (clear_x | clear_y).all(1)
        if fits.any():
            at = spiral[fits.argmax()]
            taken = np.vstack([taken, np.r_[at, half]])
            plot.label(
                at,
                text,
                look.color(dice.randrange(cycle)) if cycle else None,
                size,
                angle=-angle,
                bold=bold,
            )

"""Whole pictures made from the families: single charts, sketch pairs and composites."""

import dataclasses
from collections import Counter
from collections.abc import Callable

import numpy as np
from chartlas.core.taxonomy import SUBTYPES

from training.encoder.corpus import data, furniture, pen
from training.encoder.corpus.dice import Dice
from training.encoder.corpus.families import FAMILIES, Family, maps, texts
from training.encoder.corpus.geometry import slots
from training.encoder.corpus.look import Look, random_look
from training.encoder.corpus.painter import Frame, Painter
from training.encoder.corpus.plot import Plot, Shape
from training.encoder.corpus.sample import Sample

SIDE = 440
# How much more often than the rest a subtype is drawn: some vary far more than others.
_COMMON = (
    dict.fromkeys(("line graph", "flow chart", "tree", "table", "scatter plot"), 2)
    | dict.fromkeys(("choropleth", "node-link graph", "heat map", "dot plot"), 1.5)
    | dict.fromkeys(("funnel", "gauge", "arc diagram", "contour", "ridgeline", "pictograph"), 0.45)
    | dict.fromkeys(("timeline", "infographic", "circular glyph", "sunburst", "chord"), 0.6)
)
_CHART_WEIGHTS = {subtype: _COMMON.get(subtype, 1) for subtype in SUBTYPES}
# People sketch the plain forms of a type far more than its rare ones.
_SKETCHED = {
    "simple area": 7,
    "stacked area": 3,
    "simple bar": 8,
    "pie": 5,
    "donut": 2.5,
    "flow chart": 10,
    "venn": 1.5,
    "line graph": 9,
    "choropleth": 6,
    "point map": 2.5,
    "heat map": 6,
    "node-link graph": 6,
    "tree": 3,
    "scatter plot": 6,
    "bubble chart": 2,
    "table": 8,
    "word cloud": 9,
} | dict.fromkeys(("grouped bar", "stacked bar", "histogram", "streamgraph", "radar"), 1.5)
_SKETCH_WEIGHTS = {subtype: _SKETCHED.get(subtype, 0.55) for subtype in SUBTYPES}
_IN_PAPERS = {"line graph", "scatter plot", "tree", "node-link graph", "flow chart", "table"}
_IN_MULTIPLES = {"area", "bar", "circle", "line", "map", "matrix", "network", "point"}
_ON_DASHBOARDS = (
    *("simple bar", "grouped bar", "stacked bar", "line graph", "line graph", "simple area", "pie"),
    *("donut", "scatter plot", "table", "choropleth", "heat map", "gauge", "treemap"),
)


def _painter(dice: Dice, look: Look, aspect: float) -> Painter:
    return Painter(SIDE * min(1, aspect), SIDE / max(1, aspect), look)


def _aspect(dice: Dice) -> float:
    return dice.span(0.3, 4.5) if dice.chance(0.1) else dice.span(0.85, 2.1)


def _filled(dice: Dice, look: Look, family: Family, stretch: float, rough: bool = False) -> Plot:
    plot = Plot(dice, look, rough, stretch)
    family(plot)
    return plot


def _look(dice: Dice, subtype: str) -> Look:
    """Papers print some kinds of figure mostly in black and white."""
    look = random_look(dice, grey=0.3 if subtype in _IN_PAPERS else 0.08)
    extruded = SUBTYPES[subtype] in ("bar", "area") or subtype in ("pie", "donut", "flow chart")
    plain = look.finish in ("solid", "shadow", "hatched") and not extruded
    return dataclasses.replace(look, finish="flat") if plain else look


def _page(dice: Dice, plot: Plot, more: list[Plot] | None = None) -> Painter:
    """A plot, or small multiples of it, under a title and beside a legend."""
    plots = [plot, *(more or [])]
    columns = dice.pick(
        *[count for count in (1, 2, 3, 4) if len(plots) % count == 0 and len(plots) <= 4 * count]
    )
    aspect = (plot.aspect or plot.stretch) * columns**2 / len(plots)
    aspect = aspect**0.7 * dice.uniform(0.95, 1.35) if plot.aspect else aspect
    painter = _painter(dice, plot.look, float(np.clip(aspect, 0.3, 4.5)))
    frame = furniture.headings(painter, dice, painter.page.inset(*dice.many.uniform(4, 16, 4)))
    frame = furniture.legend(painter, dice, plot, frame)
    axes_seed = str(dice.random())
    for own, cell in zip(plots, _cells(frame, columns, len(plots) // columns), strict=True):
        furniture.draw(painter, Dice(axes_seed), own, cell)
    if dice.chance(0.1):
        painter.rule(
            painter.page.inset(1, 1, 1, 1).corners, plot.look.faint(0.5), dice.span(0.6, 3)
        )
    return painter


def _cells(frame: Frame, columns: int, rows: int) -> list[Frame]:
    across, down = slots(columns, 0.06 * (columns > 1)), slots(rows, 0.08 * (rows > 1))
    return [
        Frame(
            frame.x + x0 * frame.width,
            frame.y + y0 * frame.height,
            (x1 - x0) * frame.width,
            (y1 - y0) * frame.height,
        )
        for y0, y1 in down
        for x0, x1 in across
    ]


def chart(dice: Dice, subtype: str | None = None) -> Sample:
    subtype = subtype or dice.weighted(_CHART_WEIGHTS)
    look, stretch = _look(dice, subtype), _aspect(dice)
    multiples = SUBTYPES[subtype] in _IN_MULTIPLES and dice.chance(
        0.2 if look.edge == look.ink else 0.06
    )
    count = dice.pick(2, 2, 2, 3, 3, 4, 4, 6, 9, 16) if multiples else 1
    first, *more = (_filled(dice, look, FAMILIES[subtype], stretch) for _ in range(count))
    for other in more:
        other.transposed = first.transposed
    return Sample(_page(dice, first, more).image(), {subtype: 1})


def sketched_chart(dice: Dice, subtype: str | None = None) -> Sample:
    subtype = subtype or dice.weighted(_SKETCH_WEIGHTS)
    look = dataclasses.replace(
        _look(dice, subtype), script="latin"
    )  # Handwriting fonts have no other.
    plot = _filled(dice, look, FAMILIES[subtype], dice.span(0.9, 1.9), rough=True)
    return Sample(_page(dice, plot).image(), {subtype: 1}, pen.sketch(dice, plot, subtype))


def composite(dice: Dice) -> Sample:
    makers: dict[Callable[[Dice], Sample], float] = {
        _overlay: 6,
        _charted_table: 2,
        _pie_map: 1,
        _dashboard: 4,
    }
    return dice.weighted(makers)(dice)


def _overlay(dice: Dice) -> Sample:
    below, above = dice.pick(
        *[("simple bar", "line graph")] * 5,
        ("grouped bar", "line graph"),
        ("stacked bar", "line graph"),
        ("simple area", "simple bar"),
        ("simple bar", "scatter plot"),
        ("heat map", "contour"),
        ("scatter plot", "contour"),
    )
    look, stretch = _look(dice, below), dice.span(1.1, 2.1)
    plot = _filled(dice, look, FAMILIES[below], stretch, rough=dice.chance(0.3))
    recolored = dataclasses.replace(look, palette=look.palette[::-1], line=look.line + 0.8)
    if above == "line graph" and dice.chance(0.7):
        _line_over_columns(plot, recolored)
    else:
        extra = _filled(dice, recolored, FAMILIES[above], stretch, rough=above != "scatter plot")
        plot.marks += [
            mark for mark in extra.marks if isinstance(mark, Shape) or above == "scatter plot"
        ]
    plot.transposed = False
    return Sample(_page(dice, plot).image(), {below: 0.52, above: 0.48})


def _line_over_columns(plot: Plot, look: Look) -> None:
    """The spreadsheet's combo chart: a point for each column, often clear of the bars."""
    dice, headroom = plot.dice, plot.dice.uniform(0.55, 1)
    plot.marks = [
        dataclasses.replace(mark, points=mark.points * (1, headroom))
        for mark in plot.marks
        if isinstance(mark, Shape)
    ]
    x, marked = (np.arange(plot.columns) + 0.5) / plot.columns, dice.chance(0.65)
    for index in range(dice.pick(1, 1, 1, 2)):
        low = dice.uniform(0.1, 0.7)
        points = np.c_[x, low + data.series(dice, plot.columns) * (0.95 - low)]
        plot.line(points, look.color(index), look.line)
        if marked:
            plot.dots(points, dice.span(0.008, 0.02), look.color(index))


def _charted_table(dice: Dice) -> Sample:
    extra, subtype = dice.pick(
        ("heat", "heat map"), ("bars", "simple bar"), ("lines", "line graph")
    )
    plot = _filled(dice, _look(dice, "table"), lambda plot: texts.table(plot, extra), 1.4)
    share = 0.45 if extra == "heat" else 0.3
    return Sample(_page(dice, plot).image(), {"table": 1 - share, subtype: share})


def _pie_map(dice: Dice) -> Sample:
    plot = _filled(dice, _look(dice, "point map"), maps.map_with_pies, 1.4)
    return Sample(_page(dice, plot).image(), {"point map": 0.65, "pie": 0.35})


def _dashboard(dice: Dice) -> Sample:
    columns, rows = dice.pick((2, 1), (2, 1), (1, 2), (2, 2), (2, 2), (3, 1), (3, 2))
    look = _look(dice, "line graph")
    painter = _painter(dice, look, columns / rows * dice.uniform(1, 1.5))
    frame = furniture.headings(painter, dice, painter.page.inset(6, 6, 6, 6))
    shown = [
        dice.choice(_ON_DASHBOARDS if dice.chance(0.8) else list(SUBTYPES))
        for _ in range(columns * rows)
    ]
    cards = dice.chance(0.4)
    for subtype, cell in zip(shown, _cells(frame, columns, rows), strict=True):
        if cards:
            painter.rule(cell.corners, look.faint(0.25), 0.8)
        plot = _filled(dice, look, FAMILIES[subtype], cell.width / cell.height)
        furniture.draw(painter, dice, plot, cell.inset(4, 4, 4, 4))
    return Sample(
        painter.image(), {name: count / len(shown) for name, count in Counter(shown).items()}
    )

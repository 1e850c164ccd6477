"""Charts in polar coordinates."""

import itertools

import numpy as np

from training.encoder.corpus import data
from training.encoder.corpus.dice import Array
from training.encoder.corpus.families.bars import ICONS
from training.encoder.corpus.geometry import arc, ellipse, pack, polar, sector, slots
from training.encoder.corpus.look import BLACK, WHITE, mix
from training.encoder.corpus.plot import Plot


def pie(plot: Plot) -> None:
    if plot.detail(0.2):
        _tilted_pie(plot)
    else:
        _slices(plot, 0)


def donut(plot: Plot) -> None:
    if plot.detail(0.1):
        _beaded_donut(plot)
        return
    inner = plot.dice.uniform(0.35, 0.82)
    outer = _slices(plot, inner)
    if plot.detail(0.1):
        _ring(
            plot,
            data.shares(plot.dice, plot.legend or 4),
            inner * outer * 0.6,
            inner * outer * 0.96,
        )
    elif plot.detail(0.4):
        plot.label(
            (0.5, 0.5), f"{plot.dice.randint(5, 99)}%", size=inner * plot.dice.uniform(0.1, 0.28)
        )


def _beaded_donut(plot: Plot) -> None:
    """Segments with gaps between them and round ends."""
    plot.free(1)
    cuts, half = data.shares(plot.dice, plot.dice.count(3, 8)), plot.dice.uniform(0.05, 0.13)
    for index, (start, end) in enumerate(itertools.pairwise(cuts)):
        color, first = plot.look.color(index), start + half / 4
        last = max(first, end - half / 4)
        plot.shape(sector(first, last, 0.7 - half, 0.7 + half), color)
        plot.dots(polar(np.array([first, last]), 0.7), half / 2, color)
        plot.label(polar((start + end) / 2, 0.98), plot.phrase(), room=0.2)


def _ring(plot: Plot, cuts: Array, inner: float, outer: float) -> None:
    for index, (start, end) in enumerate(itertools.pairwise(cuts)):
        plot.fill(sector(start, end, inner, outer), plot.look.color(index))


def _slices(plot: Plot, hole: float) -> float:
    dice, look = plot.dice, plot.look
    plot.free(1)
    cuts = data.shares(
        dice, plot.count(2, 5, dice.pick(10, 10, 30)) + dice.chance(0.6)
    ) + dice.pick(0, 0, dice.random())
    outside, inside, leaders = plot.detail(0.5), plot.detail(0.45), dice.chance(0.55)
    outer, burst = 0.75 if outside else 0.92, dice.pick(0, 0, 0, 0, 0, 1, 99)
    if plot.rough:  # People draw the circle first and then cut it.
        for radius in (outer, outer * hole) if hole else (outer,):
            plot.line(arc(0, 1, radius), look.panel, 0.1)
    for index, (start, end) in enumerate(itertools.pairwise(cuts)):
        middle = (start + end) / 2
        shift = polar(middle, 0.08 * (index < burst and not plot.rough)) - 0.5
        plot.fill(sector(start, end, outer * hole, outer) + shift, look.color(index), pen="skip")
        if plot.rough:
            plot.line(polar(start, np.array([outer * hole, outer])), look.panel, 0.5)
        if inside and end - start > 0.04:
            plot.value(
                polar(middle, outer * (0.62 + hole * 0.38)) + shift, WHITE if leaders else None
            )
        if outside:
            plot.label(
                polar(middle, 0.92), plot.phrase(1, 2), anchor=float(middle % 1 > 0.5), room=0.3
            )
        if outside and leaders:
            plot.line(polar(middle, np.array([outer, 0.9])), look.faint(0.6), 0.6)
    plot.legend = 0 if outside and dice.chance(0.7) else len(cuts) - 1
    return outer


def _tilted_pie(plot: Plot) -> None:
    dice, look = plot.dice, plot.look
    plot.free(dice.uniform(1.3, 2.1))
    cuts, depth = data.shares(dice, dice.count(3, 9)), dice.uniform(0.06, 0.17)
    burst, plot.legend = dice.pick(0, 0, 0.1), len(cuts) - 1
    for drop in np.linspace(depth, 0, 9):
        for index, (start, end) in enumerate(itertools.pairwise(cuts)):
            shift = polar((start + end) / 2, burst) - 0.5 + (0, depth / 2 - drop)
            color = mix(look.color(index), BLACK, 0.35 if drop else 0)
            plot.shape(sector(start, end, 0, 0.8) + shift, color, None if drop else look.edge)
    for middle in (cuts[1:] + cuts[:-1]) / 2:
        plot.label(polar(middle, 0.55 if burst else 0.98), plot.phrase(), room=0.2)


def _polar_grid(plot: Plot, spokes: int, *, webbed: bool = False, named: bool = True) -> None:
    dice, turns = plot.dice, np.arange(spokes + 1) / spokes
    color, pen = plot.look.faint(dice.span(0.15, 1)), "outline" if webbed else "skip"
    for radius in np.linspace(
        0, 0.85, (dice.randint(1, 2) if plot.rough else dice.randint(2, 6)) + 1
    )[1:]:
        plot.line(polar(turns, radius) if webbed else arc(0, 1, radius), color, 0.6, pen=pen)
    for turn in turns[:-1]:
        plot.line(polar(turn, np.array([0, 0.85])), color, 0.6, pen=pen)
        if named and not plot.rough:
            plot.label(polar(turn, 0.97), plot.phrase(), room=0.2)


def polar_area(plot: Plot) -> None:
    dice = plot.dice
    plot.free(1)
    count, layers = plot.count(5, 8, 20), dice.randint(2, 5) if plot.detail(0.4) else 1
    if plot.detail(0.65):
        _polar_grid(plot, dice.pick(count, 8), named=dice.chance(0.7))
    radii = (data.layers(dice, layers, count) + 0.1).cumsum(0)
    radii = (radii / radii.max()) ** dice.pick(0.5, 1) * 0.85
    hole, alpha, varied = dice.pick(0, 0, 0, 0.1), dice.pick(1, 1, 0.65), dice.chance(0.8)
    for index, (start, end) in enumerate(slots(count, dice.pick(0, 0, 0, 0.1, 0.25))):
        edges = np.r_[hole, hole + radii[:, index] * (1 - hole)]
        for layer in range(layers):
            color = plot.look.color(layer if layers > 1 else index * varied)
            plot.shape(
                sector(start, end, *edges[layer : layer + 2]),
                color,
                plot.look.edge or plot.look.panel,
                alpha=alpha,
            )
    plot.legend = layers if layers > 1 else count * varied


def radial_bar(plot: Plot) -> None:
    """Bars bent along concentric arcs."""
    dice, look = plot.dice, plot.look
    plot.free(1)
    count, hole, sweep = plot.count(3, 4, 12), dice.uniform(0.15, 0.5), dice.pick(0.75, 0.75, 0.92)
    values = data.amounts(dice, count)
    values = np.sort(values) if dice.chance(0.5) else values
    track, varied, stacked = plot.detail(0.4), dice.chance(0.8), plot.detail(0.15)
    if not track and plot.detail(0.4):
        _polar_grid(plot, 12, named=dice.chance(0.5))
    first, named = dice.pick(0, 0, 0, 0, 0.25, 0.75), dice.chance(0.7)
    for index, radii in enumerate(
        hole + np.array(slots(count, dice.uniform(0.1, 0.55))) * (0.9 - hole)
    ):
        if track:
            plot.shape(
                sector(first, first + (sweep if sweep < 0.9 else 1), *radii), look.faint(0.1)
            )
        cuts = first + data.shares(dice, 3 if stacked else 1) * values[index] * sweep
        for part, (start, end) in enumerate(itertools.pairwise(cuts)):
            plot.fill(sector(start, end, *radii), look.color(part if stacked else index * varied))
        if named and not first:
            plot.label(
                polar(0, radii.mean()) - (0.015, 0),
                plot.phrase(),
                size=min(0.04, 0.3 / count),
                anchor=1,
            )
    plot.legend = 0 if named else count


def circular_bar(plot: Plot) -> None:
    """Bars that point outwards from a ring."""
    dice, look = plot.dice, plot.look
    plot.free(1)
    count = dice.randint(8, 12) if plot.rough else dice.count(14, 130)
    hole, layers = dice.uniform(0.18, 0.5), dice.randint(2, 6) if plot.detail(0.35) else 1
    radii = (data.layers(dice, layers, count) * dice.many.uniform(0.5, 1, count) + 0.05).cumsum(0)
    radii = radii[:, np.argsort(-radii[-1])] if dice.chance(0.3) else radii
    radii = hole + np.vstack([np.zeros(count), radii]) / radii.max() * (0.86 - hole)
    group, named, sweep = (
        dice.pick(999, 999, count // 4, 0),
        plot.detail(0.55),
        dice.pick(1, 1, 0.93),
    )
    for radius in np.linspace(hole, 0.86, 4) if plot.detail(0.45) else ():
        plot.guide(arc(0, 1, radius))
    for index, (start, end) in enumerate(np.array(slots(count, dice.uniform(0.08, 0.45))) * sweep):
        for layer in range(layers):
            color = look.color(layer if layers > 1 else index // (group or 999))
            color = look.ramp(radii[-1, index]) if not group and layers == 1 else color
            plot.shape(sector(start, end, *radii[layer : layer + 2, index]), color)
        if named and count < 80:
            turn = (start + end) / 2
            plot.label(
                polar(turn, radii[-1, index] + 0.02),
                plot.phrase(),
                size=0.02,
                anchor=0,
                angle=turn * 360 - 90,
            )


def radar(plot: Plot) -> None:
    dice = plot.dice
    plot.free(1)
    spokes, plot.legend = plot.count(5, 6, 18), plot.count(1, 1, 5)
    _polar_grid(plot, spokes, webbed=plot.rough or dice.chance(0.55))
    alpha, dotted = dice.pick(0, 0, 0.15, 0.3, 0.5, 0.85), plot.detail(0.5)
    for index in range(plot.legend):
        points = polar(
            np.arange(spokes) / spokes, dice.many.uniform(0.25, 0.85, spokes) * dice.uniform(0.6, 1)
        )
        plot.shape(points, plot.look.color(index), plot.look.color(index), plot.look.line, alpha)
        if dotted:
            plot.dots(points, 0.01, plot.look.color(index))


def sunburst(plot: Plot) -> None:
    dice, look = plot.dice, plot.look
    plot.free(1)
    radii = np.linspace(dice.pick(0, 0.15, 0.3), 0.97, plot.count(2, 2, 5) + 1)
    ragged, fade, named = dice.pick(0, 0.2, 0.4), dice.pick(0, 0.17), plot.detail(0.5)
    pending = [(0.0, 1.0, 0, 0)]
    while pending:
        first, last, level, family = pending.pop()
        cuts = first + data.shares(dice, plot.count(3 if not level else 1, 3, 7)) * (last - first)
        for index, (start, end) in enumerate(itertools.pairwise(cuts)):
            own = family if level else index
            plot.shape(
                sector(start, end, *radii[level : level + 2]),
                mix(look.color(own), WHITE, fade * level),
                look.paper,
                0.7,
            )
            if named and end - start > 0.02:
                turn = (start + end) / 2
                plot.label(
                    polar(turn, radii[level : level + 2].mean()),
                    plot.phrase(),
                    size=0.022,
                    angle=turn * 360 % 180 - 90,
                    room=0.12,
                )
            if (
                level + 2 < len(radii)
                and end - start > 0.015
                and not dice.chance(ragged * min(level + 0.3, 1))
            ):
                pending.append((start, end, level + 1, own))


def spiral_plot(plot: Plot) -> None:
    dice, look = plot.dice, plot.look
    plot.free(1)
    laps, hole = plot.count(2, 3, 7) + dice.random(), dice.uniform(0.05, 0.3)
    kind = (
        "line"
        if plot.rough
        else dice.pick("bars", "bars", "tiles", "tiles", "dots", "line", "area")
    )
    count = int(laps * dice.count(14, 70)) if kind in ("tiles", "dots") else int(laps * 64)
    turns, pitch = np.linspace(0, laps, count + 1), (0.95 - hole) / (laps + 1)
    base = hole + turns * pitch
    values = (data.series(dice, count + 1) + dice.many.random(count + 1)) / 2
    if kind != "tiles":
        plot.line(
            polar(turns, base),
            look.color(0) if plot.rough else look.faint(0.5),
            None if plot.rough else 0.7,
        )
    if kind == "dots":
        plot.dots(
            polar(turns, base), pitch / 4 * values + 0.003, [look.ramp(value) for value in values]
        )
    elif kind in ("line", "area") and not plot.rough:
        crest = polar(turns, base + values * pitch)
        plot.line(crest, look.color(0))
        if kind == "area":
            plot.shape(np.concatenate([crest, polar(turns, base)[::-1]]), look.color(0), alpha=0.7)
    ramped, width = kind == "tiles" or dice.chance(0.3), 1 if kind == "tiles" else 0.65
    for index in range(count if kind in ("bars", "tiles") else 0):
        height = pitch * (0.88 if kind == "tiles" else values[index])
        color = look.ramp(values[index]) if ramped else look.color(index * 12 // count)
        start = turns[index]
        plot.shape(
            sector(start, start + width * laps / count, base[index], base[index] + height), color
        )


def gauge(plot: Plot) -> None:
    dice, look = plot.dice, plot.look
    plot.free(1)
    sweep, inner, value = (
        dice.pick(0.25, 0.25, 0.33, 0.375),
        dice.uniform(0.55, 0.85),
        dice.random(),
    )
    zoned = dice.chance(0.6)
    cuts = (
        data.shares(dice, dice.randint(3, 5)) if zoned else np.array([0, value, 1])
    ) * 2 * sweep - sweep
    for index, (start, end) in enumerate(itertools.pairwise(cuts)):
        plot.fill(
            sector(start, end, inner, 0.95),
            look.color(index) if zoned or not index else look.faint(0.15),
        )
    for turn in np.linspace(-sweep, sweep, dice.pick(6, 11, 21)) if plot.detail(0.6) else ():
        plot.line(polar(turn, np.array([inner - 0.07, inner - 0.02])), look.ink, 0.8)
    if zoned or dice.chance(0.4):
        plot.line(polar((value * 2 - 1) * sweep, np.array([0, inner])), look.ink, 3)
        plot.dots([(0.5, 0.5)], 0.025, look.ink)
    plot.label((0.5, 0.4 if zoned else 0.56), f"{value:.0%}", size=dice.uniform(0.06, 0.14))


def circle_packing(plot: Plot) -> None:
    dice, look = plot.dice, plot.look
    plot.free(1)
    nested, named, ramped = dice.chance(0.55), plot.detail(0.6), dice.chance(0.4)
    stroke, tone = dice.pick(None, None, look.ink, WHITE), dice.uniform(0.15, 0.35)
    if nested and dice.chance(0.8):
        plot.shape(ellipse(0.5, 0.5, 0.5, 0.5), mix(look.panel, look.color(0), tone), stroke)
    pending = [(np.array([0.5, 0.5]), 0.49, 0, 0)]
    while pending:
        center, room, level, family = pending.pop(0)
        count = plot.count(3 - level, 5 - level * 2, 11) if nested else plot.count(8, 10, 70)
        sizes = np.sqrt(dice.many.lognormal(0, 0.9, max(count, 1)))
        centers, radii = pack(dice, np.sort(sizes)[::-1] if dice.chance(0.7) else sizes)
        for index, (at, radius) in enumerate(
            zip(center + centers * room, radii * room * 0.97, strict=True)
        ):
            own = family if level else index
            parent = nested and level < 2 - plot.rough and radius > 0.06 and dice.chance(0.85)
            color = (
                mix(look.panel, look.color(0 if ramped else own), min(1, tone * (level + 2)))
                if parent
                else look.color(own)
            )
            plot.shape(
                ellipse(at[0], at[1], radius, radius),
                WHITE if nested and ramped and not parent else color,
                stroke,
            )
            if parent:
                pending.append((at, radius * 0.95, level + 1, own))
            elif named and radius > 0.035:
                plot.label(at, plot.phrase(), size=min(0.035, radius / 2), room=radius * 1.8)


def circular_glyph(plot: Plot) -> None:
    """Concentric layers, each with its own encoding."""
    dice, look = plot.dice, plot.look
    plot.free(1)
    radii = np.linspace(dice.uniform(0.25, 0.5), 0.97, plot.count(2, 2, 4) + 1)
    core = dice.pick("pie", "disc", "icon", "radar")
    if core == "pie":
        _ring(plot, data.shares(dice, dice.randint(2, 5)), 0, radii[0] * 0.9)
    elif core == "radar":
        plot.shape(
            polar(np.arange(6) / 6, dice.many.uniform(0.4, 1, 6) * radii[0]),
            look.color(2),
            look.ink,
        )
    else:
        plot.dots(
            [(0.5, 0.5)],
            radii[0] * 0.36,
            look.color(3),
            dice.choice(ICONS) if core == "icon" else "o",
        )
    kinds = dice.sample(["donut", "bars", "tiles", "arc", "dots"], len(radii) - 1)
    for layer, (kind, inner, outer) in enumerate(zip(kinds, radii + 0.02, radii[1:], strict=False)):
        count = plot.count(8, 10, 48)
        if kind == "donut":
            _ring(plot, data.shares(dice, dice.randint(3, 7)), inner, outer)
        elif kind == "arc":
            plot.line(arc(0, 1, inner), look.faint(0.5), 0.7)
            plot.fill(
                sector(0, dice.uniform(0.2, 0.9), inner, (inner + outer) / 2), look.color(layer)
            )
        elif kind == "dots":
            sizes = data.amounts(dice, count) * min((outer - inner) / 4, 1 / count)
            plot.dots(
                polar(np.arange(count) / count, (inner + outer) / 2), sizes, look.color(layer)
            )
        else:
            for (start, end), value in zip(
                slots(count, 0.15), data.amounts(dice, count), strict=True
            ):
                top = inner + (outer - inner) * (value if kind == "bars" else 1)
                plot.shape(
                    sector(start, end, inner, top),
                    look.color(layer) if kind == "bars" else look.ramp(value),
                )

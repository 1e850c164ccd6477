"""Maps of regions, places, routes and streets."""

import numpy as np

from training.encoder.corpus import data
from training.encoder.corpus.dice import Array
from training.encoder.corpus.geometry import (
    bezier,
    blob,
    box,
    ellipse,
    polar,
    resample,
    sector,
    smooth,
)
from training.encoder.corpus.look import WHITE, Color, mix
from training.encoder.corpus.outlines import Land, random_land
from training.encoder.corpus.plot import Plot


def _land(plot: Plot, divide: float) -> Land:
    dice = plot.dice
    land = random_land(dice, simple=plot.rough)
    if plot.rough:
        land = land.merged()
        largest = sorted(land.regions[0], key=lambda ring: -np.ptp(ring, axis=0).prod())[:5]
        spacing = dice.span(0.03, 0.2)  # Nobody sketches every bay.
        coarse = [resample(np.vstack([ring, ring[:1]]), spacing) for ring in largest]
        coasts = [smooth(ring, dice.pick(0, 2, 2)) for ring in coarse if len(ring) > 4]
        land = Land([coasts or largest], land.aspect, land.globe)
    if len(land.regions) == 1 and not land.globe and dice.chance(divide):
        land = land.divided(dice, plot.count(2, 6, 160))
    plot.free(land.aspect)
    plot.axes = plot.detail(0.05)
    if land.globe or plot.detail(0.2):
        sea = dice.pick((170, 210, 235), (205, 225, 240), plot.look.faint(0.1), (20, 40, 80))
        plot.shape(ellipse(0.5, 0.5, 0.5, 0.5) if land.globe else box(0, 0, 1, 1), sea)
    return land


def _paint(plot: Plot, land: Land, colors: list[Color], border: Color | None) -> None:
    width = plot.dice.span(0.3, 1.1) * (0.4 if len(colors) > 400 else 1)
    for region, color in zip(land.regions, colors, strict=True):
        for ring in region:
            plot.shape(ring, color, border or color, width)


def _base(plot: Plot) -> Land:
    dice, look = plot.dice, plot.look
    land = _land(plot, 0.5)
    color = dice.pick(
        look.faint(0.1), look.faint(0.2), look.panel, mix(look.color(3), look.panel, 0.5)
    )
    border = (
        look.faint(0.6) if color == look.panel else dice.pick(None, look.panel, look.faint(0.5))
    )
    _paint(plot, land, [color] * len(land.regions), border)
    return land


def choropleth(plot: Plot) -> None:
    dice, look = plot.dice, plot.look
    land = _land(plot, 0.85)
    plot.color_bar = dice.chance(0.75)
    plot.legend = 0 if plot.color_bar else 5
    if plot.detail(0.2):
        _tiles(plot, land)
        return
    surface, noise = data.field(dice, 20, 20), dice.uniform(0.2, 0.9)
    missing, colors = dice.pick(0, 0, 0.1, 0.5), []
    for region in land.regions:
        x, y = (region[0][0].clip(0, 1) * 19).astype(int) if region else (0, 0)
        value = surface[y, x] * (1 - noise) + dice.random() * noise
        color = look.ramp(value) if plot.color_bar else look.color(int(value * 7))
        colors.append(look.faint(0.13) if dice.chance(missing) else color)
    _paint(plot, land, colors, dice.pick(None, look.panel, look.panel, look.faint(0.5), look.ink))
    for at in land.places(dice, dice.count(3, 25)) if plot.detail(0.25) else ():
        plot.label(at, plot.phrase())


def _tiles(plot: Plot, land: Land) -> None:
    dice = plot.dice
    rows, marker = dice.count(8, 70), dice.pick("h", "h", "s", "s", "s", "o")
    columns = max(4, int(rows * land.aspect))
    y, x = np.mgrid[:rows, :columns].astype(float)
    points = np.c_[(x + 0.5 * (y % 2) * (marker == "h")).ravel() / columns, y.ravel() / rows]
    values = (data.field(dice, rows, columns) * 0.8 + dice.many.random(x.shape) * 0.2).ravel()
    on_land = land.holds(points)
    radius = dice.pick(0.45, 0.6) / min(rows, columns)
    if rows < 22 and dice.chance(0.4):  # A cartogram: size shows a quantity.
        radius = radius * dice.many.lognormal(-0.2, 0.45, on_land.sum())
    plot.dots(points[on_land], radius, [plot.look.ramp(value) for value in values[on_land]], marker)


def point_map(plot: Plot) -> None:
    dice, look = plot.dice, plot.look
    count = plot.count(3, 6, 2500)
    if count > 800 and dice.chance(0.5):  # The places alone trace the land.
        land = _land(plot, 0)
    else:
        land = _streets(plot) if plot.detail(0.15) else _base(plot)
    sized, kinds = count < 300 and dice.chance(0.6), dice.pick(1, 1, 3, 5)
    radius = dice.span(0.01, 0.025) * min(1, (30 / count) ** 0.33)
    radii = radius * (np.sqrt(dice.many.lognormal(0.5, 1, count)).clip(0, 5) if sized else 1)
    colors = [look.color(dice.randrange(kinds)) for _ in range(count)]
    places = land.places(dice, count)
    plot.dots(
        places, radii, colors, "o", dice.pick(None, WHITE) if sized else None, 0.65 if sized else 1
    )
    for at in places[:12] if plot.detail(0.25) else ():
        plot.label(at + (0, 0.035), plot.phrase())
    plot.legend = kinds if kinds > 1 else 0


def map_with_pies(plot: Plot) -> None:
    land = _base(plot)
    plot.legend = plot.dice.randint(2, 5)
    for at in land.places(plot.dice, plot.dice.randint(5, 14)):
        size = plot.dice.uniform(0.09, 0.2) * np.array([1 / land.aspect, 1]) * min(1, land.aspect)
        cuts = data.shares(plot.dice, plot.legend)
        for index in range(plot.legend):
            plot.fill(
                at + (sector(cuts[index], cuts[index + 1], 0, 1) - 0.5) * size,
                plot.look.color(index),
            )


def line_map(plot: Plot) -> None:
    dice, look = plot.dice, plot.look
    kind = (
        dice.pick("flows", "rivers")
        if plot.rough
        else dice.pick("flows", "rivers", "streets", "streets")
    )
    if kind == "streets":
        _streets(plot)
        return
    land = _base(plot) if kind == "flows" or plot.rough or dice.chance(0.6) else _land(plot, 0)
    places = land.places(
        dice,
        plot.count(2, 4, 120 if kind == "flows" else 500)
        + 60 * (kind == "rivers") * (not plot.rough),
    )
    hubs, bend = dice.count(1, 12), dice.pick(0, 0.2, 0.3)
    for index, at in enumerate(places[1:], 1):
        if kind == "flows":
            start = places[dice.randrange(min(hubs, index))]
            crest = (start + at) / 2 + (0, np.hypot(*(at - start)) * bend)
            plot.line(
                bezier(start, crest, at), look.color(0), 0.9, alpha=0.7, arrow=len(places) < 10
            )
            continue
        for start in places[np.argsort(np.hypot(*(places[:index] - at).T))[: 1 + (hubs > 3)]]:
            course = _winding(plot, start, at, 0.06)
            if land.holds(course).all():
                plot.line(course, look.color(0), look.line * 1.6 / index**0.25)


def _winding(plot: Plot, start: Array, end: Array, swerve: float) -> Array:
    reach = np.hypot(*(end - start)) * swerve
    offsets = (
        plot.dice.many.normal(0, reach + 1e-9, (7, 2)) * np.sin(np.linspace(0, np.pi, 7))[:, None]
    )
    return smooth(np.linspace(start, end, 7) + offsets, 1)


def _streets(plot: Plot) -> Land:
    """A town: blocks of small streets, main roads, parks and a river."""
    dice, look = plot.dice, plot.look
    limits = dice.pick(
        box(0, 0, 1, 1), box(0, 0, 1, 1), ellipse(0.5, 0.5, 0.5, 0.5), blob(dice, 0.5, 0.5, 0.55)
    )
    town = Land([[limits.clip(0, 1)]], 1 if len(limits) > 4 else plot.stretch)
    plot.free(town.aspect)
    tiled = dice.chance(0.4)
    road = WHITE if tiled else dice.pick(look.ink, look.faint(0.5), look.color(0))
    if tiled:
        plot.shape(town.regions[0][0], dice.pick((232, 228, 220), (222, 222, 222)))
        for x, y in town.places(dice, 12):
            plot.shape(
                blob(dice, x, y, dice.span(0.02, 0.14)).clip(0, 1),
                dice.pick((195, 225, 180), (170, 210, 230)),
            )
    for center in town.places(dice, dice.count(25, 90)):
        turn, size = dice.random(), dice.span(0.03, 0.1)
        for heading in (turn, turn + 0.25):
            along, across = polar(heading, 2) - 0.5, polar(heading + 0.25, 2) - 0.5
            for offset in np.arange(-size, size, 0.016):
                street = (
                    center
                    + across * offset
                    + np.outer(dice.many.uniform(0.2, 1, 2) * (-1, 1), along) * size
                )
                if town.holds(street).all():
                    plot.line(street.clip(0, 1), road, 0.9 if tiled else 0.45)
    for index in range(dice.randint(5, 16)):
        course = (
            _winding(plot, town.places(dice, 1)[0], town.places(dice, 1)[0], 0.05)
            if index
            else _winding(plot, np.array([0, 0.3]), np.array([1, 0.6]), 0.09)
        )
        color = (120, 175, 220) if not index else (245, 200, 120) if tiled else road
        plot.line(course.clip(0, 1), color, 1.3 if index else dice.uniform(2, 8))
    return town

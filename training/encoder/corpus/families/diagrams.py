"""Flow charts, block diagrams, sankeys, set diagrams, timelines and infographics."""

import itertools

import contourpy
import numpy as np
from matplotlib.path import Path

from training.encoder.corpus import data
from training.encoder.corpus.dice import Array
from training.encoder.corpus.families.bars import ICONS
from training.encoder.corpus.geometry import band, box, ease, ellipse, polar, rounded, slots
from training.encoder.corpus.look import BLACK, WHITE, Color, mix
from training.encoder.corpus.plot import Plot

Cell = tuple[int, int]


def _outline(kind: str, center: Array, half: Array) -> Array:
    unit = {
        "box": box(-1, -1, 1, 1),
        "round": rounded(-1, -1, 1, 1, 0.2, 0.4),
        "pill": rounded(-1, -1, 1, 1, 0.45, 1),
        "oval": ellipse(0, 0, 1, 1),
        "sum": ellipse(0, 0, 0.35, 0.7),
        "diamond": np.array([(-1, 0), (0, 1.2), (1, 0), (0, -1.2)]),
        "slanted": np.array([(-1.1, -1), (-0.8, 1), (1.1, 1), (0.8, -1)]),
    }[kind]
    return np.asarray(center + unit * half)


def _steps(plot: Plot, columns: int, rows: int) -> tuple[list[Cell], list[tuple[Cell, Cell]]]:
    """Cells of a grid that a process wanders through, and the links between them."""
    dice = plot.dice
    spine = dice.randrange(columns)
    cells = [(spine, row) for row in range(rows if dice.chance(0.7) else max(2, rows // 2))]
    links = list(itertools.pairwise(cells))
    for _ in range(int(columns * rows * dice.uniform(0.5, 1.2 if plot.rough else 3))):
        x, y = start = dice.choice(cells)
        dx, dy = dice.pick((1, 0), (-1, 0), (0, 1), (0, 1), (1, 1), (-1, 1))
        end = (x + dx, y + dy)
        if 0 <= end[0] < columns and end[1] < rows and (end not in cells or dice.chance(0.15)):
            cells += [end] * (end not in cells)
            links.append((start, end))
    return cells, links


def flow_chart(plot: Plot) -> None:
    dice, look = plot.dice, plot.look
    columns, rows = (
        plot.count(1, 3, 6),
        plot.count(3 if plot.rough else 2, dice.pick(4, 6), 10) + plot.detail(0.6),
    )
    cells, links = _steps(plot, columns, rows)
    lying = dice.chance(0.4)
    grid = np.array([rows, columns] if lying else [columns, rows])
    plot.free(float(np.clip(grid[0] / grid[1] * dice.uniform(1.3, 2.3), 0.3, 4)))
    centers = {
        c: (0, 1) + (np.array(c[:: -1 if lying else 1]) + 0.5) / grid * (0.94, -1) for c in cells
    }
    half = dice.many.uniform((0.24, 0.17), (0.4, 0.36)) / grid
    _lanes(plot, grid)
    elbows, stroke = dice.chance(0.7), dice.pick(look.ink, look.ink, look.color(0), look.faint(0.6))
    width, arrows = dice.span(0.6, 1.8) * (3 if plot.detail(0.1) else 1), dice.chance(0.9)
    for start, end in links:
        course = _route(centers[start], centers[end], half, elbows)
        plot.line(course, stroke, width, arrow=arrows)
        if plot.detail(0.15):
            plot.label(course[:2].mean(0) + 0.02, plot.phrase()[:4], size=half[1] * 0.5)
    if dice.chance(0.35):
        first, last = centers[cells[0]], centers[cells[min(2, len(cells) - 1)]]
        side = np.array([0, -half[1]] if lying else [half[0], 0])
        plot.line(
            [last + side, last + side * 1.4, first + side * 1.4, first + side],
            stroke,
            width,
            arrow=True,
        )
    _blocks(plot, list(centers.values()), half, stroke)


def _lanes(plot: Plot, grid: Array) -> None:
    dice, look = plot.dice, plot.look
    for _ in range(dice.randint(1, 3) * plot.detail(0.3)):
        low = dice.many.integers(grid)
        high = np.minimum(low + dice.many.integers(1, 4, 2), grid)
        outline = box(*(low + 0.04) / grid * (0.94, 1), *(high - 0.04) / grid * (0.94, 1))
        if dice.chance(0.5):
            plot.shape(
                outline, mix(look.color(dice.randrange(5)), look.paper, 0.82), look.faint(0.5)
            )
        else:
            plot.line(np.vstack([outline, outline[:1]]), look.ink, 0.7, dashed=dice.chance(0.7))


def _route(start: Array, end: Array, half: Array, elbows: bool) -> Array:
    dx, dy = np.sign(np.round(end - start, 6))
    across, down = np.array([dx * half[0], 0]), np.array([0, dy * half[1]])
    if dx and dy and elbows:
        return np.array([start + across, (end[0], start[1]), end - down])
    return np.array([start + down, end - down] if dy else [start + across, end - across])


def _blocks(plot: Plot, centers: list[Array], half: Array, stroke: Color) -> None:
    dice, look = plot.dice, plot.look
    usual = dice.pick("box", "box", "round")
    kinds = [usual] * 4 + list(
        dice.pick((), ("sum",), ("oval",), ("diamond", "diamond", "slanted"), ("diamond", "pill"))
    )
    wash, cycle = dice.pick(1, 1, 1, 0.85, 0.75, 0.5, 0), dice.pick(1, 3, 6)
    lines, size, uneven = dice.pick(1, 1, 2, 3), dice.uniform(0.35, 0.6), dice.chance(0.4)
    iconic, width = plot.detail(0.05), dice.span(0.6, 1.6)
    for index, center in enumerate(centers):
        kind = dice.pick("pill", "oval") if "diamond" in kinds and not index else dice.choice(kinds)
        fill = mix(look.color(dice.randrange(cycle)), look.paper, wash)
        own = half * (dice.many.uniform(0.8, 1.2, 2) if uneven else 1)
        if iconic:
            plot.dots([center], half.min() * 1.1, look.color(index), dice.choice(ICONS))
            continue
        plot.shape(_outline(kind, center, own), fill, stroke if wash else None, width)
        count = 1 if kind in ("diamond", "sum") or plot.rough else dice.randint(1, lines)
        for line in range(count):
            at = center + (0, ((count - 1) / 2 - line) * half[1] * 0.55)
            ink = WHITE if sum(fill) < 400 else BLACK
            room = own[0] * {"diamond": 1.1, "sum": 0.3}.get(kind, 1.7)
            plot.label(
                at,
                plot.phrase(1, 3),
                ink,
                min(half[1] * size * (1.3 if lines == 1 else 1), 0.06),
                room=room,
            )


def sankey(plot: Plot) -> None:
    dice, look = plot.dice, plot.look
    plot.free()
    stages, gap = plot.count(2, 3, 6), dice.uniform(0.1, 0.45)
    flows = data.amounts(dice, plot.count(3, 4, 30))
    flows = flows / flows.sum() * (1 - gap)
    nodes = np.array(
        [dice.many.integers(plot.count(2, 3, 9), size=len(flows)) for _ in range(stages)]
    )
    x, width = np.linspace(0.03, 0.95, stages), dice.uniform(0.008, 0.03)
    bottoms = np.zeros(nodes.shape)
    for stage, own in enumerate(nodes):
        order = np.lexsort((nodes[stage - 1], own))
        bottoms[stage, order] = (
            flows[order].cumsum() - flows[order] + gap * (own[order] + 0.3) / (own.max() + 0.6)
        )
    grey, alpha = dice.chance(0.35), dice.uniform(0.3, 0.7)
    for stage in range(stages - 1):
        for index, flow in enumerate(flows):
            across, low = ease(
                x[stage : stage + 2] + (width, 0), bottoms[stage : stage + 2, index], 14
            )
            color = look.faint(0.5) if grey else look.color(nodes[stage, index] + stage)
            plot.shape(band(across, low, low + flow), color, alpha=alpha)
    for stage, own in enumerate(nodes):
        for node in np.unique(own):
            low = bottoms[stage, own == node].min()
            high = low + flows[own == node].sum()
            plot.fill(box(x[stage], low, x[stage] + width, high), look.color(node + stage))
            last = stage == stages - 1
            plot.label(
                (x[stage] + (-0.01 if last else width + 0.01), (low + high) / 2),
                plot.phrase(1, 2),
                anchor=last,
            )


def _shaded_regions(plot: Plot, sets: list[Array]) -> None:
    """Colour each intersection by its count, as a heat map would."""
    steps, stroke = np.linspace(0, 1, 140), plot.dice.pick(BLACK, BLACK, WHITE)
    places = np.stack(np.meshgrid(steps, steps), -1).reshape(-1, 2)
    regions = sum(Path(one).contains_points(places) << bit for bit, one in enumerate(sets))
    for region in np.unique(regions)[1:]:
        inside = (regions == region).reshape(140, 140).astype(float)
        color = plot.look.ramp(plot.dice.random())
        for edge in contourpy.contour_generator(steps, steps, inside).lines(0.4):
            plot.shape(np.asarray(edge), color)
    for outline in sets:
        plot.shape(outline, None, stroke, 1.3)
    plot.color_bar = True


def venn(plot: Plot) -> None:
    dice, look = plot.dice, plot.look
    count = dice.pick(2, 2, 3, 3, 3, 3) if plot.rough else dice.pick(2, 2, 3, 3, 3, 3, 4, 4, 4, 5)
    plot.free(1)
    alpha, petals = dice.pick(0, 0, 0.25, 0.4, 0.6, 0.7), count > 3 and dice.chance(0.75)
    stroke = dice.pick(look.ink, look.ink, None, "own") if alpha else dice.pick(look.ink, "own")
    turn, uneven, spread = (
        dice.pick(0, 0.5) + 0.25 * (count == 2),
        dice.pick(0, 0, 0.14),
        dice.uniform(0.26, 0.38),
    )
    centers, varied = (
        polar(np.arange(count) / count + turn, spread * (0.6 if petals else 1)),
        dice.chance(0.75),
    )
    if petals and count == 4:  # Venn's own four ellipses.
        centers = np.array([(0.63, 0.42), (0.5, 0.52), (0.5, 0.52), (0.37, 0.42)])
    outlines = []
    for index, center in enumerate(centers):
        radius = 0.28 * (1 - dice.uniform(0, uneven) * 2)
        outline = ellipse(0, 0, *((0.19, 0.35) if petals else (radius, radius)))
        angle = (-0.8, -0.8, 0.8, 0.8)[index] if count == 4 else index * 1.257
        outline = center + outline @ np.array(
            [[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]]
        )
        color = look.color(index * varied)
        plot.shape(
            outline,
            color if alpha else None,
            stroke if isinstance(stroke, tuple) else color if stroke else None,
            look.line * 0.7,
            alpha or 1,
        )
        outlines.append(outline)
    if plot.detail(0.25):
        _shaded_regions(plot, outlines)
    wordy, outside = dice.chance(0.55), dice.chance(0.5)
    for center in centers:
        plot.label(
            0.5 + (center - 0.5) * (2.9 if outside else 1.7), plot.phrase(1, 2), bold=True, room=0.3
        )
    inner = [
        (0.5, 0.5),
        *(centers + np.roll(centers, 1, 0) - 0.5),
        *(centers * 1.6 - 0.3)[: count * outside],
    ]
    for at in inner if plot.detail(0.8) else ():
        plot.label(at, plot.phrase() if wordy else str(dice.randint(1, 999)), room=0.16)
    if dice.chance(0.12):
        plot.shape(box(-0.03, 0, 1.03, 1), None, look.ink)


def _paragraph(plot: Plot, at: tuple[float, float], lines: int, room: float, anchor: float) -> None:
    size = min(0.035, room / 7)
    for line in range(1 if plot.rough else lines + 1):
        text = plot.phrase(4, 8) if line else plot.phrase(1, 2)
        plot.label(
            (at[0], at[1] - line * size * 1.4),
            text,
            size=size * (1 if line else 1.25),
            anchor=anchor,
            bold=not line,
            room=room,
        )


def timeline(plot: Plot) -> None:
    dice, look = plot.dice, plot.look
    count, upright, varied = plot.count(4, 5, 10), dice.chance(0.3), dice.chance(0.7)
    plot.free(dice.uniform(0.6, 1) if upright else dice.uniform(1.6, 2.8))
    flip = slice(None, None, -1 if upright else 1)
    plot.line(
        np.array([(0, 0.5), (1, 0.5)])[:, flip],
        look.faint(0.6),
        dice.span(1, 7),
        arrow=dice.chance(0.4),
    )
    radius, lines, boxed = dice.span(0.015, 0.05), dice.randint(0, 3), dice.chance(0.3)
    for index, position in enumerate(np.linspace(0.1, 0.9, count)):
        side, color = 1 if index % 2 else -1, look.color(index * varied)
        stem = np.array([(position, 0.5), (position, 0.5 + side * 0.17)])[:, flip]
        plot.line(stem, color, 1)
        plot.dots(stem[:1], radius, color)
        x, y = (
            (stem[1, 0] + side * 0.17, position + 0.03)
            if upright
            else (position, 0.59 + side * 0.3)
        )
        room = 0.3 if upright else 1.3 / count
        if boxed:
            plot.shape(
                box(x - room / 2, y - (0.08 if upright else 0.2), x + room / 2, y + 0.05),
                mix(color, look.paper, 0.7),
            )
        _paragraph(plot, (x, y), lines, room, 0.5)
        plot.label(
            np.array([position, 0.5 - side * 0.09])[flip], str(1990 + index * 4), color, bold=True
        )


def infographic(plot: Plot) -> None:
    """Large numbers and icons with a few words, in a row, a list, a grid or a cycle."""
    dice, look = plot.dice, plot.look
    plot.free()
    layout, count = (
        dice.pick("row", "list", "grid", "cycle", "single"),
        dice.randint(3, 4 if plot.rough else 6),
    )
    middles = [sum(slot) / 2 for slot in slots(count, 0)]
    spots, radius, room = {
        "row": ([(x, 0.68) for x in middles], min(0.36 * plot.stretch / count, 0.2), 0.85 / count),
        "list": ([(0.15, y) for y in middles], 0.38 / count, 0.65),
        "grid": ([((i % 3 + 0.5) / 3, 0.83 - i // 3 / 2) for i in range(6)], 0.11, 0.28),
        "cycle": (polar(np.array(middles), 0.66).tolist(), 0.1, 0.22),
        "single": ([(0.22, 0.5)], 0.25, 0.52),
    }[layout]
    if layout == "cycle":
        plot.line(polar(np.linspace(0, 1, 50), 0.66), look.faint(0.3), dice.span(1, 9))
    badge, figures, cards = dice.pick("", "o", "o", "h", "s"), dice.chance(0.4), plot.detail(0.35)
    for index, (x, y) in enumerate(spots):
        color, beside = look.color(index), layout in ("list", "single")
        if cards and layout != "cycle":
            left, bottom, right, top = (
                (0.03, y - radius * 1.15, 0.99, y + radius * 1.15)
                if beside
                else (x - room * 0.55, y - radius - 0.2, x + room * 0.55, y + radius * 1.2)
            )
            plot.shape(rounded(left, bottom, right, top, 0.02, 0.03), mix(color, look.paper, 0.75))
        if badge:
            plot.dots([(x, y)], radius, color, badge)
        if figures and not beside:
            plot.label(
                (x, y),
                f"{dice.randint(5, 95)}%",
                WHITE if badge else color,
                radius * 0.8,
                bold=True,
            )
        else:
            plot.dots(
                [(x, y)],
                radius * (0.6 if badge else 1),
                WHITE if badge else color,
                dice.choice(ICONS),
            )
        if layout == "single":
            plot.label((0.46, 0.68), f"{dice.randint(5, 95)}%", color, 0.25, anchor=0, bold=True)
        at = (
            (0.46, 0.46)
            if layout == "single"
            else (0.3, y + radius / 2)
            if beside
            else (x, y - radius - 0.04)
        )
        _paragraph(plot, at, 2, room, 0 if beside else 0.5)

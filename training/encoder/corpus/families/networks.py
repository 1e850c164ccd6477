"""Graphs and trees."""

import itertools

import networkx
import numpy as np

from training.encoder.corpus import data
from training.encoder.corpus.dice import Array, Dice
from training.encoder.corpus.geometry import arc, bezier, ease, polar, sector
from training.encoder.corpus.plot import Plot

Edges = list[tuple[int, int]]


def random_tree(dice: Dice, count: int) -> Edges:
    """(parent, child) pairs in breadth-first order."""
    edges: Edges = []
    parent, fan, sparse = 0, dice.pick(2, 2, 3, 3, 5), dice.pick(0, 0.25, 0.4)
    while len(edges) + 1 < count:
        if parent == len(edges) or not dice.chance(sparse):
            edges += [(parent, len(edges) + 1 + index) for index in range(dice.randint(2, fan))]
        parent += 1
    return edges


def random_graph(dice: Dice, count: int) -> Edges:
    hubs = dice.chance(0.5)
    edges = [
        (int(child * dice.random() ** (2.5 if hubs else 0.3)), child) for child in range(1, count)
    ]
    for _ in range(int(count * dice.span(0.2, 1.6 if count > 8 else 0.7)) + 1):
        first = dice.randrange(count)
        near = min(count - 1, first + dice.randint(1, 5))
        edges.append((first, near if dice.chance(0.7) else dice.randrange(count)))
    return sorted({(first, second) for first, second in edges if first != second})


def _layout(plot: Plot, count: int, edges: Edges) -> tuple[Array, Edges]:
    dice = plot.dice
    kind = dice.weighted({"spring": 6, "ring": 1.3, "layers": 1, "near": 2})
    if kind == "ring":
        return polar(np.arange(count) / count, 1), edges
    if kind == "layers":
        sizes = [dice.randint(2, 3 if plot.rough else 7) for _ in range(plot.count(2, 3, 5))]
        nodes = [
            (layer, index - size / 2) for layer, size in enumerate(sizes) for index in range(size)
        ]
        density = dice.pick(0.5, 1)
        pairs = [
            (i, j) for i, a in enumerate(nodes) for j, b in enumerate(nodes) if b[0] == a[0] + 1
        ]
        return data.unit(np.array(nodes)), [pair for pair in pairs if dice.chance(density)]
    if kind == "near":
        side = int(np.ceil(count**0.5))
        cells = np.array(
            dice.sample([divmod(cell, side + 1) for cell in range(side * (side + 1))], count)
        )
        points = data.unit(cells + dice.many.normal(0, dice.pick(0, 0.2, 0.25), (count, 2)))
        order = np.linalg.norm(points[:, None] - points, axis=2).argsort(1)
        return points, [(i, int(j)) for i in range(count) for j in order[i, 1 : dice.randint(3, 4)]]
    placed = networkx.spring_layout(networkx.Graph(edges), iterations=35, seed=dice.getrandbits(30))
    return data.unit(np.array([placed[node] for node in range(count)])), edges


def _nodes(plot: Plot, points: Array, radius: float, groups: Array) -> None:
    dice, look = plot.dice, plot.look
    hollow, cycle = dice.chance(0.3), dice.pick(1, 1, 3, 8)
    colors = [look.panel if hollow else look.color(group % cycle) for group in groups]
    radii = radius * (dice.many.lognormal(0, 0.4, len(points)) if plot.detail(0.3) else 1)
    stroke = look.ink if hollow else dice.pick(None, None, look.ink, look.panel)
    plot.dots(points, radii, colors, dice.pick(*"oooooooos"), stroke)
    inside = radius > 0.028
    for index, at in enumerate(points[:50] if dice.chance(0.8 if inside else 0.35) else ()):
        if inside:
            plot.label(at, str(index + 1), size=radius * 0.9)
        else:
            plot.label(at + (0, radius + 0.025), plot.phrase())


def _link(plot: Plot, ends: Array, radius: float) -> Array:
    """A link shortened so that its arrow shows beside the node."""
    pixels = np.array([max(plot.stretch, 1), max(1 / plot.stretch, 1)])
    heading = (ends[1] - ends[0]) * pixels
    step = heading / (np.hypot(*heading) + 1e-9) * radius / pixels
    return np.array([ends[0] + step, ends[1] - step])


def node_link_graph(plot: Plot) -> None:
    dice, look = plot.dice, plot.look
    plot.free()
    count = plot.count(5 if plot.rough else 4, 9, dice.pick(25, 180))
    points, edges = _layout(plot, count, random_graph(dice, count))
    points = 0.06 + points * 0.88
    radius = (
        dice.uniform(0.03, 0.07)
        if plot.rough
        else min(dice.span(0.045, 0.22) / len(points) ** 0.5, 0.07)
    )
    color = dice.pick(look.ink, look.ink, look.faint(0.5), look.faint(0.3), look.color(1))
    bend, arrows, weighted = (
        dice.pick(0, 0, 0, 0.2),
        dice.chance(0.1 if plot.rough else 0.35),
        plot.detail(0.2),
    )
    width = dice.span(0.5, 1.8)
    for edge in edges:
        start, end = _link(plot, points[list(edge)], radius)
        middle = (start + end) / 2 + (end - start)[::-1] * (bend, -bend)
        course = bezier(start, middle, end) if bend else np.array([start, end])
        plot.line(
            course,
            color,
            width * dice.span(0.5, 3) if weighted else width,
            arrow=arrows and count < 40,
        )
        if weighted and count < 15:
            plot.value(middle + 0.02)
    _nodes(
        plot, points, radius, (points[:, 0] * 3).astype(int) + (points[:, 1] * 2).astype(int) * 3
    )


def tidy(edges: Edges, level_leaves: bool) -> Array:
    """Each node's place across (0..1) and depth (0..1)."""
    graph = networkx.DiGraph(edges)
    places = np.zeros((len(graph), 2))
    for parent, child in edges:
        places[child, 1] = places[parent, 1] + 1
    deepest, leaves = places[:, 1].max(), 0
    for node in networkx.dfs_postorder_nodes(graph, 0):
        children = places[list(graph[node])]
        if len(children):
            places[node, 0] = children[[0, -1], 0].mean()
        else:
            places[node], leaves = (
                (leaves, deepest if level_leaves else places[node, 1]),
                leaves + 1,
            )
    return data.unit(places)


def tree(plot: Plot) -> None:
    (_worded_trees if plot.detail(0.45) else _dotted_tree)(plot)


def _worded_trees(plot: Plot) -> None:
    """Trees whose nodes are bare words, as in linguistics, often several side by side."""
    dice = plot.dice
    columns, rows = dice.pick((1, 1), (1, 1), (1, 1), (2, 1), (2, 1), (3, 1), (1, 2), (2, 2))
    plot.free(dice.span(1, 2.2) * (columns / rows) ** 0.7)
    size, width, elbows = (
        dice.span(0.035, 0.075) / rows**0.7,
        dice.span(0.5, 1.3),
        dice.chance(0.12),
    )
    for cell in range(columns * rows):
        edges = random_tree(dice, dice.count(4, 26 // columns + 2))
        leaves = sorted({child for _, child in edges} - {parent for parent, _ in edges})
        worded = leaves if dice.chance(0.7) else []
        edges += [(leaf, len(edges) + 1 + index) for index, leaf in enumerate(worded)]
        places = tidy(edges, dice.chance(0.3)) * (0.8, -0.8) + (0.1, 0.92)
        places = (places + divmod(cell, rows)) / (columns, rows)
        for parent, child in edges:
            start, end = places[parent] - (0, size * 0.6), places[child] + (0, size * 0.6)
            course = [start, (end[0], start[1]), end] if elbows else [start, end]
            plot.line(course, plot.look.ink, width, dashed=dice.chance(0.04))
        for node, at in enumerate(places):
            text = plot.phrase()
            text = (
                text.lower()
                if node > len(edges) - len(worded)
                else text[: dice.randint(1, 3)].upper()
            )
            plot.label(at, text, size=size, room=1.3 / columns / len(leaves))


def _dotted_tree(plot: Plot) -> None:
    dice, look = plot.dice, plot.look
    edges = random_tree(dice, plot.count(5, 8, dice.pick(22, 110)))
    style = dice.pick("straight", "straight", "straight", "curved", "elbow", "dendrogram")
    places = tidy(edges, style == "dendrogram" or plot.detail(0.1))
    radial = len(edges) > 30 and dice.chance(0.35)
    plot.free(1 if radial else None)
    plot.transposed = not radial and dice.chance(0.3)

    def placed(points: Array) -> Array:
        if radial:
            return polar(points[:, 0] * 0.97, points[:, 1] * 0.85)
        depth = 0.07 + points[:, 1] * 0.8
        return np.asarray(np.c_[0.05 + points[:, 0] * 0.9, depth if plot.transposed else 1 - depth])

    color, width, arrows = (
        dice.pick(look.ink, look.ink, look.faint(0.45)),
        dice.span(0.6, 1.6),
        dice.chance(0.15),
    )
    radius = 0.05 if plot.rough else min(dice.span(0.25, 0.9) / len(edges), 0.055)
    for edge in edges:
        (x0, y0), (x1, y1) = ends = places[list(edge)]
        turn = y0 if style == "dendrogram" else (y0 + y1) / 2
        course = np.vstack([ends[:1], np.linspace((x0, turn), (x1, turn), 8), ends[1:]])
        course = np.stack(ease(ends[:, 1], ends[:, 0])[::-1], 1) if style == "curved" else course
        line = _link(plot, placed(ends), radius * 0.8) if style == "straight" else placed(course)
        plot.line(line, color, width, arrow=arrows)
    if style == "dendrogram" or (plot.detail(0.15) and not radial):
        for at, place in zip(placed(places + (0, 0.02)), places, strict=True):
            angle = (
                place[0] * 350 - 90 if radial else 90 * (not plot.transposed and len(edges) > 14)
            )
            if style != "dendrogram" or place[1] > 0.99:
                plot.label(
                    at, plot.phrase(), size=min(0.045, 1.5 / len(edges)), anchor=0, angle=angle
                )
    else:
        _nodes(plot, placed(places), radius, (places[:, 1] * 4).astype(int))


def chord(plot: Plot) -> None:
    dice, look = plot.dice, plot.look
    plot.free(1)
    if plot.detail(0.3):
        _bundled_edges(plot)
        return
    count = plot.count(4, 5, 16)
    cuts, alpha, rim = data.shares(dice, count), dice.uniform(0.4, 0.8), dice.uniform(0.84, 0.9)
    ends = []
    for index, (start, end) in enumerate(zip(cuts, cuts[1:] - 0.008, strict=False)):
        plot.fill(sector(start, end, 0.81, rim), look.color(index))
        plot.label(polar((start + end) / 2, 0.98), plot.phrase(), room=0.2)
        parts = start + data.shares(dice, plot.count(1, 2, 7)) * (end - start)
        ends += [(first, last, index) for first, last in itertools.pairwise(parts)]
    dice.shuffle(ends)
    for (a0, a1, index), (b0, b1, _) in zip(ends[::2], ends[1::2], strict=False):
        one, other = arc(a0, a1, 0.8), arc(b0, b1, 0.8)
        there, back = bezier(one[-1], (0.5, 0.5), other[0]), bezier(other[-1], (0.5, 0.5), one[0])
        plot.fill(np.concatenate([one, there, other, back]), look.color(index), alpha)


def _bundled_edges(plot: Plot) -> None:
    dice, count = plot.dice, plot.dice.count(20, 110)
    turns, cycle = np.arange(count) / count, dice.pick(1, 8)
    for first, second in dice.many.integers(count, size=(count * 2, 2)):
        ends = turns[[first, second]]
        hubs = polar((np.floor(ends * 7) + 0.5) / 7, 0.3)
        course = bezier(polar(ends[0], 0.76), *hubs, polar(ends[1], 0.76))
        plot.line(course, plot.look.color(int(ends[0] * 7) % cycle), 0.7, alpha=0.5)
    for turn in turns:
        plot.label(polar(turn, 0.78), plot.phrase(), size=0.02, anchor=0, angle=turn * 360 - 90)


def arc_diagram(plot: Plot) -> None:
    dice, count = plot.dice, plot.count(5, 6, 60)
    plot.free()
    x, cycle = np.linspace(0.04, 0.96, count), dice.pick(1, 6)
    edges = random_graph(dice, count)
    widest = max(abs(x[first] - x[second]) for first, second in edges)
    for first, second in edges:
        width = abs(x[first] - x[second])
        course = (arc(-0.25, 0.25, 1) - 0.5) * (width, 1.55 * width / widest) + (
            (x[first] + x[second]) / 2,
            0.2,
        )
        plot.line(course, plot.look.color(first * cycle // count), dice.span(0.5, 2), alpha=0.7)
    colors = [plot.look.color(index * cycle // count) for index in range(count)]
    plot.dots(np.c_[x, np.full(count, 0.2)], min(0.03, 0.5 / count), colors)
    for position in x:
        plot.label((position, 0.16), plot.phrase(), size=0.03, anchor=1, angle=-70)

"""Ten-second mouse drawings of the 11 chart types: a test set that shares no code with training.

Each drawing is first planned as the strokes that a person means to make, in a unit square with y
up. A model of the hand then spoils them as a mouse does: the pointer lags and overshoots at
corners, drifts, is sampled sparsely when fast, lands on whole pixels, and seldom closes a loop.
The drawings are scripted and model-made; no person drew them.

    python -m benchmarks.mouse_sketches sheet.png    # a contact sheet, one type a row
"""

import argparse
import math
from collections.abc import Callable, Iterator
from itertools import pairwise
from random import Random

from PIL import Image, ImageDraw

from chartlas.core.taxonomy import TYPES

Point = tuple[float, float]
Stroke = list[Point]

_SIZE = (640, 440)


def _box(left: float, bottom: float, right: float, top: float) -> Stroke:
    return [(left, top), (left, bottom), (right, bottom), (right, top), (left, top)]


def _oval(random: Random, center: Point, wide: float, tall: float | None = None) -> Stroke:
    start, sweep = random.uniform(0.5, 2.5), math.tau * random.uniform(0.96, 1.12)
    angles = (start + sweep * step / 28 for step in range(29))
    return [
        (center[0] + wide * math.cos(angle), center[1] + (tall or wide) * math.sin(angle))
        for angle in angles
    ]


def _axes(random: Random, chance: float) -> list[Stroke]:
    if random.random() > chance:
        return []
    if random.random() < 0.6:
        return [[(0, 1), (0, 0), (1, 0)]]
    return [[(0, 1), (0, -0.04)], [(-0.04, 0), (1, 0)]]


def _ridge(random: Random, low: float, high: float) -> Stroke:
    count = random.randint(4, 8)
    rise = random.choice((0, 0.5))
    heights = [rise * i / count + (1 - rise) * random.random() for i in range(count + 1)]
    return [(0.02 + 0.93 * i / count, low + (high - low) * h) for i, h in enumerate(heights)]


def _height(ridge: Stroke, x: float) -> float:
    (x0, y0), (x1, y1) = next(leg for leg in pairwise(ridge) if leg[1][0] >= x)
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)


def _scribble(left: float, bottom: float, right: float, top: float, turns: int) -> Stroke:
    return [(left + (right - left) * i / turns, top if i % 2 else bottom) for i in range(turns + 1)]


def _area(random: Random) -> list[Stroke]:
    ridge = _ridge(random, 0.35, 0.9)
    strokes = [*_axes(random, 0.7), [(0.02, 0), *ridge, (0.95, 0), (0.02, 0)]]
    if random.random() < 0.3:
        ridge = [(x, y * random.uniform(0.4, 0.6)) for x, y in ridge]
        strokes.append(ridge)
    count = random.randint(9, 22)
    xs = [0.04 + 0.88 * i / count for i in range(count + 1)]
    if random.random() < 0.6:
        return [
            *strokes,
            [(x, _height(ridge, x) - 0.04 if i % 2 else 0.03) for i, x in enumerate(xs)],
        ]
    return strokes + [[(x, _height(ridge, x)), (max(x - 0.07, 0.02), 0.02)] for x in xs[1::2]]


def _bar(random: Random) -> list[Stroke]:
    count, filled = random.randint(3, 6), random.random() < 0.2
    width, strokes = random.uniform(0.5, 0.95) * 0.92 / count, _axes(random, 0.7)
    for index in range(count):
        left, top = 0.07 + 0.92 * index / count, random.uniform(0.2, 0.95)
        strokes.append([(left, 0), (left, top), (left + width, top), (left + width, 0)])
        if filled:
            strokes.append(_scribble(left + 0.02, 0.03, left + width - 0.02, top - 0.03, 4))
    if random.random() < 0.25:
        return [[(y, x) for x, y in stroke] for stroke in strokes]
    return strokes


def _circle(random: Random) -> list[Stroke]:
    hole = random.choice((0, 0, random.uniform(0.2, 0.3)))
    strokes = [_oval(random, (0.5, 0.5), radius) for radius in (0.5, hole) if radius]
    count = random.randint(3, 5)
    for index in range(count):
        angle = math.pi / 2 - math.tau * (index + random.uniform(-0.3, 0.3)) / count
        strokes.append(
            [(0.5 + r * math.cos(angle), 0.5 + r * math.sin(angle)) for r in (hole, 0.5)]
        )
    return strokes


def _arrow(start: Point, end: Point) -> list[Stroke]:
    back = math.atan2(start[1] - end[1], start[0] - end[0])
    left, right = (
        (end[0] + 0.055 * math.cos(back + turn), end[1] + 0.055 * math.sin(back + turn))
        for turn in (-0.6, 0.6)
    )
    return [[start, end], [left, end, right]]


def _diagram(random: Random) -> list[Stroke]:
    half = random.uniform(0.1, 0.16)
    strokes = [_box(0, 0.5 - half, 0.22, 0.5 + half), *_arrow((0.23, 0.5), (0.38, 0.5))]
    diamond = [(0.39, 0.5), (0.5, 0.54 + half), (0.61, 0.5), (0.5, 0.46 - half), (0.39, 0.5)]
    strokes.append(random.choice((diamond, _box(0.39, 0.5 - half, 0.61, 0.5 + half))))
    for y in random.choice(((0.5,), (0.15, 0.85), (0.5, 0.02))):
        strokes += [*_arrow((0.62, 0.5), (0.77, y)), _box(0.79, y - half, 1, y + half)]
    if random.random() < 0.45:
        return [[(y, 1 - x) for x, y in stroke] for stroke in strokes]
    return strokes


def _line(random: Random) -> list[Stroke]:
    ranges = random.choice(([(0.1, 0.95)], [(0.1, 0.95)], [(0.35, 0.95), (0.08, 0.6)]))
    return [*_axes(random, 0.85), *(_ridge(random, *span) for span in ranges)]


def _coast(random: Random, center: Point, wide: float, tall: float) -> Stroke:
    waves = [(n, random.uniform(0.1, 0.5) / n**0.9, random.uniform(0, 7)) for n in range(2, 12)]
    coast = []
    for step in range(61):
        angle = math.tau * step / 60
        reach = 1 + sum(size * math.sin(n * angle + phase) for n, size, phase in waves)
        x, y = wide * reach * math.cos(angle), tall * reach * math.sin(angle)
        coast.append((center[0] + x, center[1] + y))
    return coast


def _map(random: Random) -> list[Stroke]:
    if random.random() < 0.4:
        continents = (
            ((0.16, 0.75), 0.14, 0.17),
            ((0.26, 0.27), 0.07, 0.21),
            ((0.72, 0.78), 0.24, 0.15),
            ((0.56, 0.38), 0.09, 0.19),
            ((0.88, 0.2), 0.08, 0.09),
        )
        return [_coast(random, *continent) for continent in continents]
    coast = _coast(random, (0.5, 0.5), 0.42, 0.4)
    strokes, inland = [coast], (random.uniform(0.4, 0.6), random.uniform(0.4, 0.6))
    for x, y in coast[random.randrange(10) : 60 : random.choice((13, 16, 21))]:
        bends = [
            (
                x + (inland[0] - x) * t + random.gauss(0, 0.03),
                y + (inland[1] - y) * t + random.gauss(0, 0.03),
            )
            for t in (0.25, 0.5, 0.75)
        ]
        strokes.append([(x, y), *bends, inland])
    return strokes


def _rules(xs: list[float], ys: list[float]) -> list[Stroke]:
    down: list[Stroke] = [[(x, 1), (x, 0)] for x in xs]
    across: list[Stroke] = [[(0, y), (1, y)] for y in ys]
    return [_box(0, 0, 1, 1), *down, *across]


def _matrix(random: Random) -> list[Stroke]:
    count = random.randint(4, 6)
    cuts = [index / count for index in range(1, count)]
    strokes = _rules(cuts, cuts)
    for cell in random.sample(range(count * count), random.randint(3, 7)):
        x, y, side = cell % count / count + 0.02, cell // count / count + 0.02, 1 / count - 0.04
        strokes.append(_scribble(x, y, x + side, y + side, random.randint(5, 8)))
    return strokes


def _network(random: Random) -> list[Stroke]:
    if random.random() < 0.35:
        nodes = [
            (0.5, 0.95),
            (0.25, 0.52),
            (0.75, 0.52),
            *((x, 0.06) for x in (0.08, 0.36, 0.64, 0.92)),
        ]
        links = [((node - 1) // 2, node) for node in range(1, random.randint(6, 7))]
        nodes = nodes[: len(links) + 1]
    else:
        places = random.sample([(x, y) for x in (0.1, 0.5, 0.9) for y in (0.1, 0.5, 0.9)], 7)
        nodes = [(x + random.uniform(-0.1, 0.1), y + random.uniform(-0.1, 0.1)) for x, y in places]
        links = [
            (other, node)
            for node in range(1, 7)
            for other in sorted(range(node), key=lambda n: math.dist(nodes[n], nodes[node]))[
                : random.randint(1, 2)
            ]
        ]
    radius = random.uniform(0.035, 0.07)
    strokes = [_oval(random, node, radius * random.uniform(0.8, 1.2)) for node in nodes]
    for start, end in links:
        (x0, y0), (x1, y1) = nodes[start], nodes[end]
        gap = radius / math.dist(nodes[start], nodes[end])
        strokes.append([(x0 + (x1 - x0) * t, y0 + (y1 - y0) * t) for t in (gap, 1 - gap)])
    return strokes


def _point(random: Random) -> list[Stroke]:
    strokes, mark = _axes(random, 0.85), random.choice(("click", "click", "ring", "bubble"))
    slope = random.choice((0, 0.6, 0.6))
    for _ in range(random.randint(14, 26) if mark == "click" else random.randint(7, 12)):
        x = random.uniform(0.1, 0.95)
        at = x, 0.1 + 0.85 * (slope * x + (1 - slope) * random.random())
        radius = 0.018 if mark == "ring" else random.uniform(0.02, 0.07)
        strokes.append([at] if mark == "click" else _oval(random, at, radius))
    return strokes


def _table(random: Random) -> list[Stroke]:
    columns, rows = random.randint(2, 4), random.randint(3, 5)
    xs = [(index + random.uniform(-0.15, 0.15)) / columns for index in range(1, columns)]
    strokes = _rules(xs, [index / rows for index in range(1, rows)])
    for row in range(random.choice((0, 1, rows, rows))):
        y = 1 - (row + 0.5) / rows
        for left, right in pairwise([0, *xs, 1]):
            end = left + (right - left) * random.uniform(0.55, 0.8)
            strokes.append(_scribble(left + 0.05, y - 0.015, end, y + 0.015, random.choice((1, 6))))
    return strokes


# Capitals as strokes between the keys of a numeric keypad: 7 is top left, 3 is bottom right.
_LETTERS = {
    "A": "183 46", "C": "9713", "D": "178621", "E": "9713 45", "H": "71 93 46", "I": "82",
    "L": "713", "M": "17593", "N": "1739", "O": "84268", "R": "1796453", "S": "974631",
    "T": "79 82", "W": "71539", "X": "73 91",
}  # fmt: skip
_WORDS = ("DATA", "WORD", "TEXT", "IDEA", "CHART", "HELLO", "NEWS", "ART", "TIME")


def _word(word: str, center: Point, size: float) -> list[Stroke]:
    left, bottom = center[0] - len(word) * size * 0.35, center[1] - size / 2
    return [
        [
            (left + size * (0.7 * place + (key - 1) % 3 * 0.25), bottom + (key - 1) // 3 * size / 2)
            for key in map(int, keys)
        ]
        for place, letter in enumerate(word)
        for keys in _LETTERS[letter].split()
    ]


def _text(random: Random) -> list[Stroke]:
    places = random.sample([(0.25, 0.8), (0.75, 0.82), (0.25, 0.2), (0.72, 0.17)], 3)
    first, *others = random.sample(_WORDS, 4)
    strokes, squiggles = _word(first, (0.5, 0.5), random.uniform(0.2, 0.26)), random.random() < 0.3
    for word, (x, y) in zip(others, places, strict=True):
        if squiggles:
            strokes.append(_scribble(x - 0.17, y - 0.04, x + 0.17, y + 0.04, 11))
        else:
            strokes += _word(word, (x, y), random.uniform(0.1, 0.14))
    return strokes


_PLANS: dict[str, Callable[[Random], list[Stroke]]] = {
    "area": _area,
    "bar": _bar,
    "circle": _circle,
    "diagram": _diagram,
    "line": _line,
    "map": _map,
    "matrix": _matrix,
    "network": _network,
    "point": _point,
    "table": _table,
    "text": _text,
}


def _by_mouse(random: Random, intended: Stroke, haste: float) -> Stroke:
    """The pointer's positions as it chases the intended stroke like a damped spring."""
    length = sum(math.dist(*leg) for leg in pairwise(intended))
    miss, speed = haste * min(4, length / 40), haste * min(9, 1 + length / 45)
    x, y = (value + random.gauss(0, miss) for value in intended[0])
    drift_x, drift_y = x - intended[0][0], y - intended[0][1]
    speed_x = speed_y = 0.0
    trail = [(x, y)]
    for (x0, y0), (x1, y1) in pairwise(intended):
        steps = max(1, round(math.dist((x0, y0), (x1, y1)) / speed))
        pause = 2 if len(intended) < 25 else 0
        for share in [step / steps for step in range(1, steps + 1)] + [1] * pause:
            drift_x = 0.96 * drift_x + random.gauss(0, miss * 0.3)
            drift_y = 0.96 * drift_y + random.gauss(0, miss * 0.3)
            speed_x = 0.45 * speed_x + 0.3 * (x0 + (x1 - x0) * share + drift_x - x)
            speed_y = 0.45 * speed_y + 0.3 * (y0 + (y1 - y0) * share + drift_y - y)
            x, y = x + speed_x, y + speed_y
            trail.append((x, y))
    return [(round(x), round(y)) for x, y in [*trail[::2], trail[-1]]]


def strokes(random: Random, type: str) -> list[Stroke]:
    """One drawing of a type, as pointer positions on a pad of 640 by 440 pixels."""
    height = _SIZE[1] * random.uniform(0.55, 0.82)
    square = type in ("circle", "matrix", "network", "point")
    width = height * (random.uniform(0.92, 1.2) if square else random.uniform(1.15, 1.55))
    left = (_SIZE[0] - width) * random.uniform(0.3, 0.7)
    bottom = height + (_SIZE[1] - height) * random.uniform(0.4, 0.6)
    tilt, haste = random.gauss(0, 0.025), random.uniform(0.7, 1.4)
    placed = (
        [(left + (x + tilt * y) * width, bottom - (y + tilt * (x - 0.5)) * height) for x, y in plan]
        for plan in _PLANS[type](random)
    )
    return [_by_mouse(random, stroke, haste) for stroke in placed]


def _ink(drawing: list[Stroke], pen: int) -> Image.Image:
    image = Image.new("RGB", (_SIZE[0] * 2, _SIZE[1] * 2), "white")
    draw = ImageDraw.Draw(image)
    for stroke in drawing:
        points = [(x * 2, y * 2) for x, y in stroke]
        draw.line(points, "#111111", pen * 2, joint="curve")
        for end in (points[0], points[-1]):
            draw.circle(end, pen * (1.5 if len(set(points)) == 1 else 1), "#111111")
    return image.reduce(2)


def sketches(seed: int, per_type: int) -> Iterator[tuple[str, Image.Image]]:
    """Yield `per_type` drawings of each type, with the type's name."""
    for type in TYPES:
        for index in range(per_type):
            random = Random(f"{seed}/{type}/{index}")
            yield type, _ink(strokes(random, type), random.choice((2, 3, 4, 4, 5)))


def main() -> None:
    parser = argparse.ArgumentParser(description="Write a contact sheet of mouse sketches.")
    parser.add_argument("sheet", help="the picture to write")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    sheet = Image.new("RGB", (8 * 214, len(TYPES) * 147), "white")
    for index, (_, image) in enumerate(sketches(arguments.seed, 8)):
        sheet.paste(image.reduce(3), (index % 8 * 214, index // 8 * 147))
    sheet.save(arguments.sheet)


if __name__ == "__main__":
    main()

"""Random charts by family. A family is a kind of mark in a layout."""

from __future__ import annotations

import random
from collections.abc import Iterator
from dataclasses import dataclass, replace

from chartlas.core.colors import from_lch
from chartlas.core.icons import icon_names
from chartlas.core.number_format import NumberFormat
from chartlas.core.scene.geometry import Box
from chartlas.core.scene.model import Font, Scene, Solid
from training.bars.canvas import Canvas, Truth
from training.bars.chart import draw_chart
from training.bars.clutter import CLUTTER, WORDS, phrase
from training.bars.design import ICON_MARKS, Data, Design, Theme
from training.bars.marks import MARKS

Family = tuple[str, str]

FAMILIES: tuple[Family, ...] = (
    *((mark, "basic") for mark in MARKS),
    *((mark, "grid") for mark in ("plain", "pill", "slider", "filled_dots", "ribbon")),
    *((mark, "tornado") for mark in ("plain", "rounded", "ribbon", "icons")),
    *((mark, "grouped") for mark in ("plain", "rounded", "pill", "cylinder")),
    *((mark, "stacked") for mark in ("plain", "glossy")),
    ("plain", "partition"),
)
# Never trained on: marks that appear in no other family, and one family of each other layout.
HELD_OUT: tuple[Family, ...] = (
    *((mark, "basic") for mark in ("arrow", "cuboid", "thermometer", "lollipop", "hill")),
    ("blocks", "basic"),
    ("filled_icons", "basic"),
    ("ribbon", "grid"),
    ("rounded", "tornado"),
    ("cylinder", "grouped"),
    ("glossy", "stacked"),
)
TRAINED = tuple(family for family in FAMILIES if family not in HELD_OUT)

_FORMATS = (
    (NumberFormat(suffix="%"), 100.0),
    (NumberFormat(suffix="%"), 100.0),
    (NumberFormat(), 200.0),
    (NumberFormat(suffix="$"), 1000.0),
    (NumberFormat(prefix="$", group=","), 40000.0),
    (NumberFormat(suffix="M", decimals=1), 20.0),
    (NumberFormat(suffix="s", decimals=2), 8.0),
    (NumberFormat(decimals=1, group=".", decimal=","), 4000.0),
)
_SOLID = ("plain", "pill", "rounded", "ribbon", "glossy", "cuboid")


@dataclass(frozen=True)
class Sample:
    scene: Scene
    truths: dict[str, Truth]
    design: Design
    data: Data


def samples(families: tuple[Family, ...], each: int, seed: int) -> Iterator[Sample]:
    for family in families:
        for index in range(each):
            yield sample(family, random.Random(f"{seed} {family} {index}"))


def sample(family: Family, chance: random.Random) -> Sample:
    canvas = Canvas(_theme(chance), chance)
    design = _design(family, chance)
    data = _data(canvas, design)
    canvas.write(
        "title", phrase(canvas, 2, 5), 60, 62, Font(canvas.theme.font, 30, 700), canvas.theme.ink
    )
    canvas.write("source", phrase(canvas, 3, 6), 60, 700, Font(size=12), canvas.muted)
    if chance.random() < 0.5 and design.layout != "grid":
        design = replace(design, frame=replace(design.frame, width=min(design.frame.width, 860)))
        chance.choice(CLUTTER)(canvas, Box(1020, 130, 210, 480))
    draw_chart(canvas, design, data)
    scene = Scene(1280, 720, tuple(canvas.nodes), Solid(canvas.theme.background))
    return Sample(scene, canvas.truths, design, data)


def _theme(chance: random.Random) -> Theme:
    hue, turn, dark = chance.uniform(0, 360), chance.uniform(28, 75), chance.random() < 0.25
    palette = tuple(
        from_lch(chance.uniform(42, 72), chance.uniform(28, 65), hue + i * turn) for i in range(12)
    )
    font = chance.choice(("Inter", "Arimo", "Poppins", "Gelasio", "Oswald"))
    return Theme(palette, *(("#16202e", "#f2f4f7") if dark else ("#ffffff", "#222831")), font)


def _design(family: Family, chance: random.Random) -> Design:
    mark, layout = family
    direction = chance.choice(("right", "right", "right", "up", "up", "left", "down"))
    if layout in ("tornado", "partition", "grid"):
        direction = "right"
    value, name = _places(mark, layout, direction in ("right", "left"), chance)
    odds = {"track": 0.4, "gradient": 0.25, "tinted": 0.4, "baseline": 0.2, "highlight": 0.15}
    if layout in ("basic", "grid"):
        odds |= {"notes": 0.25, "icon": 0.15, "disc": 0.15, "rank": 0.1, "card": 0.1, "rule": 0.1}
        odds |= {"status": 0.12 * (direction == "right" and layout == "basic")}
    odds["track"] *= layout not in ("stacked", "partition")
    axis = layout in ("basic", "grouped", "stacked") and mark not in ICON_MARKS
    return Design(
        mark,
        layout,
        direction,
        value,
        name,
        frozenset(extra for extra, odd in odds.items() if chance.random() < odd),
        Box(
            60,
            120,
            1160 if layout == "grid" else chance.uniform(700, 1160),
            chance.uniform(380, 540),
        ),
        chance.uniform(0.22, 0.4) if "over" in value + name else chance.uniform(0.35, 0.75),
        chance.uniform(12, 18),
        chance.uniform(12, 21),
        "each"
        if name == "legend" or layout == "partition"
        else chance.choice(("each", "each", "one", "ramp", "first")),
        chance.choice(("person", "user", "star", "car", "tree", "heart", "droplet", "house")),
        chance.choice((10, 10, 10, 8, 12)),
        chance.choice((4, 5)) if axis and (value == "none" or chance.random() < 0.25) else 0,
        chance.choice((0, 0, 0, 1.5, 3)),
        chance.choice((0, 0, 0, 0.15)) if value != "none" and mark not in ICON_MARKS else 0,
    )


def _places(mark: str, layout: str, horizontal: bool, chance: random.Random) -> tuple[str, str]:
    if layout == "partition":
        return chance.choice(("middle", "over")), chance.choice(("under", "legend"))
    if layout == "stacked":
        return chance.choice(("middle", "middle", "none")), "before"
    if layout in ("tornado", "grouped"):
        return "tip", "center" if layout == "tornado" else "before"
    filled = mark.startswith("filled")
    values = ["end"] if filled else ["end", "tip", "tip", "bubble"]
    values += ["inside", "root", "middle", "adaptive"] * (mark in _SOLID)
    values += ["over_end", "over"] * (horizontal and not filled) + ["none"] * (layout == "basic")
    value = chance.choice(values)
    names = ["before"] * 3 + (["flush", "over", "over"] if horizontal else ["slanted"])
    names += ["tip"] * (horizontal and value in ("root", "inside") and layout == "basic")
    names += ["inside"] * (horizontal and mark in _SOLID and value in ("tip", "end"))
    names += ["legend", "none"] * (layout == "basic")
    return value, chance.choice(names)


def _data(canvas: Canvas, design: Design) -> Data:
    chance, layout = canvas.random, design.layout
    count = (
        chance.randint(4, 8)
        if layout == "grid"
        else chance.randint(3, 5 if layout in ("grouped", "partition") else 7)
    )
    size = {"tornado": 2, "grouped": chance.randint(2, 3), "stacked": chance.randint(2, 4)}.get(
        layout, 1
    )
    style, full = chance.choice(_FORMATS)
    if design.mark in ICON_MARKS and design.value == "none":
        style, full = NumberFormat(), 100.0 if design.mark.startswith("filled") else design.slots
    most = 0.97 / (size if layout == "stacked" else 1)
    shares = [[chance.uniform(0.2, 1) * most for _ in range(size)] for _ in range(count)]
    if design.mark in ICON_MARKS:
        steps = [[chance.randint(1, design.slots) for _ in row] for row in shares]
        steps[0][0], steps[1][0] = chance.sample(range(3, design.slots), 2)
        shares = [[step / design.slots for step in row] for row in steps]
    if chance.random() < 0.4:
        shares.sort(reverse=True)
    names = [
        name + chance.choice(("", "", " team", " and more")) * design.horizontal
        for name in chance.sample(WORDS, count)
    ]
    if chance.random() < 0.15:
        names = [str(2015 + index) for index in range(count)]
    return Data(
        tuple(names),
        tuple(
            tuple(
                round(
                    share * full,
                    style.decimals or (design.value == "none" and design.mark in ICON_MARKS),
                )
                for share in row
            )
            for row in shares
        ),
        full,
        style,
        tuple(chance.sample(WORDS, size)) if size > 1 else (),
        tuple(phrase(canvas, 1, 3 if design.horizontal else 1) for _ in names),
        tuple(chance.sample(icon_names(), count)),
    )

"""The ways to draw one value."""

from __future__ import annotations

from collections.abc import Callable

from chartlas.core.colors import mix
from chartlas.core.icons import icon
from chartlas.core.scene.geometry import Box
from chartlas.core.scene.model import LinearGradient, Paint, Solid, Stop, Stroke
from chartlas.core.scene.path import Path
from training.bars.canvas import Lane

MARKS: dict[str, Callable[[Lane], None]] = {}


def _mark(draw: Callable[[Lane], None]) -> Callable[[Lane], None]:
    MARKS[draw.__name__] = draw
    return draw


def _paint(lane: Lane) -> Paint:
    if "gradient" not in lane.design.extras:
        return Solid(lane.color)
    ends = ((0.0, 0.0), (1.0, 0.0) if lane.design.horizontal else (0.0, 1.0))[:: lane.sign]
    return LinearGradient((Stop(0, mix(lane.color, "#ffffff", 0.35)), Stop(1, lane.color)), *ends)


def _track(lane: Lane, radius: float = 0.0, share: float = 1.0) -> None:
    if "track" in lane.design.extras:
        lane.shape(
            "track",
            "fix",
            Path.rect(lane.span(0, lane.room, share), radius),
            lane.canvas.tint(0.09),
        )


def _lighter(lane: Lane, share: float = 0.35) -> str:
    return mix(lane.color, "#ffffff", share)


def _darker(lane: Lane, share: float = 0.22) -> str:
    return mix(lane.color, "#000000", share)


@_mark
def plain(lane: Lane) -> None:
    _track(lane)
    lane.shape("bar", "morph", Path.rect(lane.span(0, lane.length)), _paint(lane))


@_mark
def pill(lane: Lane) -> None:
    _track(lane, lane.thickness / 2)
    lane.shape(
        "bar", "morph", Path.rect(lane.span(0, lane.length), lane.thickness / 2), _paint(lane)
    )


@_mark
def rounded(lane: Lane) -> None:
    _track(lane)
    h, end = lane.thickness / 2, lane.length
    r = min(h, end, 14.0)
    data = f"M0 {-h}H{end - r}A{r} {r} 0 0 1 {end} {r - h}V{h - r}A{r} {r} 0 0 1 {end - r} {h}H0Z"
    lane.shape("bar", "morph", Path.parse(data), _paint(lane))


@_mark
def outlined(lane: Lane) -> None:
    frame = Path.rect(lane.span(0, lane.room).padded(4), 6)
    lane.shape("case", "fix", frame, None, Stroke(Solid(lane.canvas.tint(0.55)), 2))
    nub = Path.rect(lane.span(lane.room + 6, lane.room + 11, 0.45), 2)
    lane.shape("nub", "fix", nub, lane.canvas.tint(0.55))
    lane.shape("bar", "morph", Path.rect(lane.span(0, lane.length), 3), _paint(lane))


@_mark
def arrow(lane: Lane) -> None:
    h, end = lane.thickness / 2, lane.length
    neck = end - min(h * 1.1, end)
    upper = [(0.0, -0.62 * h), (neck, -0.62 * h), (neck, -h)]
    outline = Path.polygon([*upper, (end, 0), *((u, -v) for u, v in reversed(upper))])
    lane.shape("bar", "morph", outline, _paint(lane))


@_mark
def ribbon(lane: Lane) -> None:
    _track(lane)
    h, end = lane.thickness / 2, lane.length
    neck = end - min(0.7 * h, end)
    lane.shape(
        "bar",
        "morph",
        Path.polygon([(0, -h), (neck, -h), (end, 0), (neck, h), (0, h)]),
        _paint(lane),
    )


@_mark
def peak(lane: Lane) -> None:
    h = lane.thickness / 2
    lane.shape("bar", "morph", Path.polygon([(0, -h), (lane.length, 0), (0, h)]), _paint(lane))
    lane.shape(
        "shade", "morph", Path.polygon([(0, 0.25 * h), (lane.length, 0), (0, h)]), _darker(lane)
    )


@_mark
def hill(lane: Lane) -> None:
    h, end = lane.thickness / 2, lane.length
    data = f"M0 {-h}C0 {-h / 2} {end} {-h / 2.5} {end} 0C{end} {h / 2.5} 0 {h / 2} 0 {h}Z"
    lane.shape("bar", "morph", Path.parse(data), Solid(lane.color, 0.88))


@_mark
def cylinder(lane: Lane) -> None:
    lid = lane.thickness / 6
    if "track" in lane.design.extras:
        _track(lane)
        lane.shape(
            "rim",
            "fix",
            Path.ellipse(lane.span(lane.room - lid, lane.room + lid)),
            lane.canvas.tint(0.15),
        )
    lane.shape("foot", "fix", Path.ellipse(lane.span(-lid, lid)), lane.color)
    lane.shape("bar", "morph", Path.rect(lane.span(0, lane.length)), lane.color)
    lane.shape(
        "lid", "move", Path.ellipse(lane.span(lane.length - lid, lane.length + lid)), _lighter(lane)
    )


@_mark
def cuboid(lane: Lane) -> None:
    h, end, d = lane.thickness / 2, lane.length, lane.thickness / 4
    lane.shape(
        "side",
        "morph",
        Path.polygon([(0, h), (d, h + d), (end + d, h + d), (end, h)]),
        _darker(lane),
    )
    lane.shape("bar", "morph", Path.rect(lane.span(0, end)), _paint(lane))
    lane.shape(
        "lid",
        "move",
        Path.polygon([(end, -h), (end + d, d - h), (end + d, h + d), (end, h)]),
        _lighter(lane),
    )


@_mark
def pencil(lane: Lane) -> None:
    h, end = lane.thickness / 2, lane.length
    lane.shape("ferrule", "fix", Path.rect(lane.span(-8, 0)), lane.canvas.tint(0.35))
    lane.shape("bar", "morph", Path.rect(lane.span(0, end)), lane.color)
    lane.shape("facet", "morph", Path.rect(lane.span(0, end, 0.34)), _lighter(lane, 0.2))
    lane.shape("wood", "move", Path.polygon([(end, -h), (end + 2 * h, 0), (end, h)]), "#f0d2a8")
    lead = [(end + 1.3 * h, -0.35 * h), (end + 2 * h, 0), (end + 1.3 * h, 0.35 * h)]
    lane.shape("lead", "move", Path.polygon(lead), lane.color)


@_mark
def glossy(lane: Lane) -> None:
    _track(lane, 4)
    lane.shape("bar", "morph", Path.rect(lane.span(0, lane.length), 4), _paint(lane))
    gleam = Box(3, -0.38 * lane.thickness, max(1.0, lane.length - 6), 0.22 * lane.thickness)
    lane.shape("gleam", "morph", Path.rect(gleam, 2), Solid("#ffffff", 0.35))


@_mark
def remainder(lane: Lane) -> None:
    lane.shape("bar", "morph", Path.rect(lane.span(0, lane.length)), _paint(lane))
    lane.shape(
        "rest", "morph", Path.rect(lane.span(lane.length, lane.room)), lane.canvas.tint(0.12)
    )


@_mark
def stroke(lane: Lane) -> None:
    width = lane.thickness / 2
    for role, update, end, color in (
        ("track", "fix", lane.room, lane.canvas.tint(0.1)),
        ("bar", "morph", lane.length, lane.color),
    ):
        if role == "bar" or "track" in lane.design.extras:
            lane.shape(
                role,
                update,
                Path.polyline([(0, 0), (end, 0)]),
                None,
                Stroke(Solid(color), width, "round"),
            )


@_mark
def lollipop(lane: Lane) -> None:
    stem = Path.polyline([(0, 0), (lane.length, 0)])
    lane.shape("bar", "morph", stem, None, Stroke(Solid(lane.color), 4))
    lane.shape("head", "move", Path.circle((lane.length, 0), lane.thickness / 2), lane.color)


@_mark
def slider(lane: Lane) -> None:
    lane.shape("track", "fix", Path.rect(lane.span(0, lane.room, 0.36), 20), lane.canvas.tint(0.12))
    lane.shape("bar", "morph", Path.rect(lane.span(0, lane.length, 0.36), 20), _paint(lane))
    knob = Path.circle((lane.length, 0), lane.thickness / 2)
    lane.shape("knob", "move", knob, lane.canvas.theme.background, Stroke(Solid(lane.color), 4))


@_mark
def knob(lane: Lane) -> None:
    lane.shape("track", "fix", Path.rect(lane.span(0, lane.room, 0.2), 20), lane.canvas.tint(0.16))
    lane.shape("bar", "move", Path.circle((lane.length, 0), lane.thickness / 2), lane.color)


@_mark
def thermometer(lane: Lane) -> None:
    t, glass = lane.thickness, lane.canvas.tint(0.11)
    lane.shape("tube", "fix", Path.rect(lane.span(-0.1 * t, lane.room + 0.1 * t, 0.56), t), glass)
    lane.shape("globe", "fix", Path.circle((-0.3 * t, 0), 0.55 * t), glass)
    lane.shape("bar", "morph", Path.rect(lane.span(0, lane.length, 0.32), 0.1 * t), lane.color)
    lane.shape("bulb", "fix", Path.circle((-0.3 * t, 0), 0.42 * t), lane.color)


def _cells(lane: Lane, draw: Callable[[str, Box, str], None]) -> None:
    step = lane.room / lane.design.slots
    count = round(lane.length / step)
    filled = lane.design.mark.startswith("filled")
    for slot in range(lane.design.slots if filled else count):
        box = lane.span((slot + 0.09) * step, (slot + 0.91) * step)
        draw(
            "recolor" if filled else "repeat",
            box,
            lane.color if slot < count else lane.canvas.tint(0.13),
        )


def _figure(lane: Lane, drawing: Path) -> None:
    _cells(lane, lambda update, box, color: lane.upright("cell", update, drawing, box, color))


@_mark
def icons(lane: Lane) -> None:
    _figure(lane, icon(lane.design.icon).path)


@_mark
def blocks(lane: Lane) -> None:
    _cells(lane, lambda update, box, color: lane.shape("cell", update, Path.rect(box, 3), color))


@_mark
def filled_dots(lane: Lane) -> None:
    _figure(lane, Path.circle((0, 0), 1))


MARKS["filled_icons"] = icons
MARKS["filled_blocks"] = blocks


def overhang(mark: str, thickness: float) -> tuple[float, float]:
    """How far a mark's ornaments reach before its base and past its tip."""
    before, after = {
        "cylinder": (0.17, 0.17),
        "cuboid": (0.0, 0.25),
        "pencil": (0.25, 1.0),
        "stroke": (0.25, 0.25),
        "lollipop": (0.0, 0.5),
        "slider": (0.0, 0.6),
        "knob": (0.0, 0.5),
        "thermometer": (0.85, 0.1),
        "outlined": (0.1, 0.35),
    }.get(mark, (0.0, 0.0))
    return before * thickness, after * thickness

"""Outlines of PowerPoint's preset shapes, in a box of `w` by `h` at the origin."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from chartlas.core.scene.geometry import Box, Point, Transform
from chartlas.core.scene.path import CLOSE, Path, Segment, arc_segments, on_ellipse
from chartlas.core.scene.pptx_reader.freeform import parametric


@dataclass(frozen=True, slots=True)
class _Form:
    w: float
    h: float
    handles: Mapping[str, float]

    @property
    def box(self) -> Box:
        return Box(0, 0, self.w, self.h)

    def share(self, handle: int, default: float) -> float:
        """A handle's value as a fraction. A lone handle is `adj` or `adj1`."""
        names = (f"adj{handle}", "adj") if handle == 1 else (f"adj{handle}",)
        return next((self.handles[n] / 100_000 for n in names if n in self.handles), default)

    def size(self, handle: int, default: float, limit: float) -> float:
        """A handle that is measured against the shorter side."""
        return max(0.0, min(limit, self.share(handle, default) * min(self.w, self.h)))

    def corner(self, handle: int, default: float) -> float:
        return self.size(handle, default, min(self.w, self.h) / 2)

    def angle(self, handle: int, default: float) -> float:
        return self.share(handle, default * 0.6) / 0.6

    def polygon(self, *shares: Point) -> Path:
        return Path.polygon((x * self.w, y * self.h) for x, y in shares)


_Outline = Callable[[_Form], Path]
_SWAP = Transform(0, 1, 1, 0)


def _corners(f: _Form, sizes: Sequence[float], rounded: str = "rrrr") -> Path:
    """A rectangle whose corners, clockwise from the top left, are rounded (r) or snipped (s)."""
    segments: list[Segment] = []
    for turn, ((x, y), size) in enumerate(zip(f.box.corners, sizes, strict=True)):
        center, start = (abs(x - size), abs(y - size)), 180.0 + 90 * turn
        segments.append(Segment("L" if turn else "M", (on_ellipse(center, size, size, start),)))
        if size and rounded[turn] == "r":
            segments.extend(arc_segments(center, size, size, start, 90))
        elif size:
            segments.append(Segment("L", (on_ellipse(center, size, size, start + 90),)))
    return Path((*segments, CLOSE))


def _cornered(handles: str, rounded: str, second: float = 0.0) -> _Outline:
    """`handles` says which handle sizes each corner, with 0 for a square one."""

    def outline(f: _Form) -> Path:
        sizes = {"0": 0.0, "1": f.corner(1, 1 / 6), "2": f.corner(2, second)}
        return _corners(f, [sizes[handle] for handle in handles], rounded)

    return outline


def _turned(outline: _Outline) -> _Outline:
    """What points right, pointing down."""
    return lambda f: outline(_Form(f.h, f.w, f.handles)).transformed(_SWAP)


def _mirrored(outline: _Outline) -> _Outline:
    return lambda f: outline(f).transformed(Transform.scale(-1, 1, about=f.box.center))


def _symmetric(f: _Form, upper: Sequence[Point]) -> Path:
    """The polygon with this upper half."""
    lower = [(x, f.h - y) for x, y in reversed(upper) if abs(2 * y - f.h) > 1e-9]
    return Path.polygon([*upper, *lower])


def _arrow(f: _Form, *, notched: bool = False, double: bool = False) -> Path:
    top = f.h * (1 - min(1.0, f.share(1, 0.5))) / 2
    head = f.size(2, 0.5, f.w / 2 if double else f.w)
    tail = [(0.0, f.h / 2), (head, 0.0), (head, top)] if double else [(0.0, top)]
    notch = [(head * f.share(1, 0.5), f.h / 2)] if notched else []
    return _symmetric(f, [*notch, *tail, (f.w - head, top), (f.w - head, 0), (f.w, f.h / 2)])


def _pointed(f: _Form, *, notched: bool = False) -> Path:
    head = f.size(1, 0.5, f.w)
    notch = [(head, f.h / 2)] if notched else []
    return _symmetric(f, [*notch, (0, 0), (f.w - head, 0), (f.w, f.h / 2)])


def _hexagon(f: _Form) -> Path:
    x = f.size(1, 0.25, f.w / 2)
    return _symmetric(f, [(0, f.h / 2), (x, 0), (f.w - x, 0), (f.w, f.h / 2)])


def _slanted(f: _Form, *, parallel: bool) -> Path:
    x = f.size(1, 0.25, f.w if parallel else f.w / 2)
    right = [(f.w, 0.0), (f.w - x, f.h)] if parallel else [(f.w - x, 0.0), (f.w, f.h)]
    return Path.polygon([(0, f.h), (x, 0), *right])


def _star(points: int, inner: float | None = None) -> _Outline:
    """A star, or a regular polygon without `inner`, stretched to its box."""

    def outline(f: _Form) -> Path:
        radii = [1.0] * points if inner is None else [1.0, 2 * f.share(1, inner)] * points
        step = 360 / len(radii)
        path = Path.polygon(on_ellipse((0, 0), r, r, i * step - 90) for i, r in enumerate(radii))
        return path.transformed(Transform.between(path.bounds(), f.box))

    return outline


def _arc(f: _Form, start: float, end: float, inset: float = 0.0) -> Path:
    rx, ry = f.w / 2 - inset, f.h / 2 - inset
    sweep = (end - start) % 360 or 360.0
    begin, stop = parametric(start, rx, ry), parametric(start + sweep, rx, ry)
    move = Segment("M", (on_ellipse(f.box.center, rx, ry, begin),))
    return Path((move, *arc_segments(f.box.center, rx, ry, begin, stop - begin)))


def _pie(f: _Form) -> Path:
    return _arc(f, f.angle(1, 0), f.angle(2, 270)) + Path((Segment("L", (f.box.center,)), CLOSE))


def _block_arc(f: _Form) -> Path:
    start, end, band = f.angle(1, 180), f.angle(2, 0), f.corner(3, 0.25)
    flip = Transform.scale(1, -1, about=f.box.center)
    back = _arc(f, -end, -start, band).transformed(flip).segments
    return _arc(f, start, end) + Path((Segment("L", back[0].points), *back[1:], CLOSE))


def _hollow(f: _Form, outline: Callable[[Box], Path], band: float) -> Path:
    hole = outline(f.box.padded(-f.corner(1, band)))
    return outline(f.box) + hole.transformed(Transform.scale(-1, 1, about=f.box.center))


def _can(f: _Form, lid: float | None = None) -> Path:
    rx, ry = f.w / 2, (lid or f.size(1, 0.25, f.h / 2)) / 2
    top = arc_segments((rx, ry), rx, ry, 180, 180)
    bottom = arc_segments((rx, f.h - ry), rx, ry, 0, 180)
    side = Segment("L", ((f.w, f.h - ry),))
    body = Path((Segment("M", ((0, ry),)), *top, side, *bottom, CLOSE))
    return body + Path.ellipse(Box(0, 0, f.w, 2 * ry))


def _cube(f: _Form) -> Path:
    d = f.size(1, 0.25, min(f.w, f.h))
    front = Path.rect(Box(0, d, f.w - d, f.h - d))
    lid = Path.polygon([(0, d), (d, 0), (f.w, 0), (f.w - d, d)])
    return front + lid + Path.polygon([(f.w - d, d), (f.w, 0), (f.w, f.h - d), (f.w - d, f.h)])


def _plus(f: _Form, default: float = 0.25) -> Path:
    d = f.corner(1, default)
    return _symmetric(f, [(0, d), (d, d), (d, 0), (f.w - d, 0), (f.w - d, d), (f.w, d)])


def _teardrop(f: _Form) -> Path:
    reach = f.share(1, 1.0)
    tip = Segment("L", ((f.w * (1 + reach) / 2, f.h * (1 - reach) / 2),))
    return _arc(f, 0, 270) + Path((tip, CLOSE))


def _callout(body: _Outline) -> _Outline:
    def outline(f: _Form) -> Path:
        (cx, cy), dx, dy = f.box.center, f.share(1, -0.20833), f.share(2, 0.625)
        if abs(dy) >= abs(dx):
            x, y = cx + math.copysign(f.w * 0.2, dx or 1), cy + math.copysign(f.h * 0.42, dy)
            foot = [(x - f.w / 8, y), (x + f.w / 8, y)][:: 1 if dy > 0 else -1]
        else:
            x, y = cx + math.copysign(f.w * 0.42, dx), cy + math.copysign(f.h * 0.2, dy or 1)
            foot = [(x, y + f.h / 8), (x, y - f.h / 8)][:: 1 if dx > 0 else -1]
        return body(f) + Path.polygon([*foot, (cx + dx * f.w, cy + dy * f.h)])

    return outline


def _drawn(data: str) -> _Outline:
    """An outline given in a square of 100."""
    return lambda f: Path.parse(data).transformed(Transform.scale(f.w / 100, f.h / 100))


def _elbow(f: _Form) -> Path:
    x = f.w * f.share(1, 0.5)
    return Path.polyline([(0, 0), (x, 0), (x, f.h), (f.w, f.h)])


_BRACE = _drawn("M0 0Q50 0 50 8V42Q50 50 100 50Q50 50 50 58V92Q50 100 0 100")
_BRACKET = _drawn("M0 0Q100 0 100 5V95Q100 100 0 100")
_CLOUD = _drawn(
    "M20 82A20 24 0 0 1 11 36A19 23 0 0 1 40 12A18 20 0 0 1 72 12A18 22 0 0 1 92 42"
    "A18 24 0 0 1 76 84A18 20 0 0 1 46 92A18 18 0 0 1 20 82Z"
)
_OPEN: dict[str, _Outline] = {
    "line lineInv straightConnector1": _drawn("M0 0L100 100"),
    "bentConnector2": _drawn("M0 0H100V100"),
    "bentConnector3 bentConnector4 bentConnector5": _elbow,
    "curvedConnector2": _drawn("M0 0C50 0 100 50 100 100"),
    "curvedConnector3 curvedConnector4 curvedConnector5": _drawn("M0 0C70 0 30 100 100 100"),
    "arc": lambda f: _arc(f, f.angle(1, 270), f.angle(2, 0)),
    "rightBrace": _BRACE,
    "leftBrace": _mirrored(_BRACE),
    "rightBracket": _BRACKET,
    "leftBracket": _mirrored(_BRACKET),
    "bracketPair": _drawn("M6 0Q0 0 0 8V92Q0 100 6 100M94 0Q100 0 100 8V92Q100 100 94 100"),
}
_CLOSED: dict[str, _Outline] = {
    "rect flowChartProcess flowChartPredefinedProcess flowChartInternalStorage bevel": lambda f: (
        Path.rect(f.box)
    ),
    "roundRect flowChartAlternateProcess": lambda f: Path.rect(f.box, f.corner(1, 1 / 6)),
    "flowChartTerminator": lambda f: Path.rect(f.box, f.w * 0.161, f.h / 2),
    "round1Rect": _cornered("0100", "rrrr"),
    "round2SameRect": _cornered("1122", "rrrr"),
    "round2DiagRect": _cornered("1212", "rrrr"),
    "snip1Rect": _cornered("0100", "ssss"),
    "snip2SameRect": _cornered("1122", "ssss"),
    "snip2DiagRect": _cornered("1212", "ssss", 1 / 6),
    "snipRoundRect": _cornered("1200", "rsss", 1 / 6),
    "foldedCorner": _cornered("0010", "ssss"),
    "flowChartPunchedCard": _cornered("1000", "ssss"),
    "octagon plaque": lambda f: _corners(f, [f.corner(1, 0.29289)] * 4, "ssss"),
    "ellipse flowChartConnector flowChartOr flowChartSummingJunction smileyFace": lambda f: (
        Path.ellipse(f.box)
    ),
    "triangle flowChartExtract": lambda f: f.polygon((0, 1), (f.share(1, 0.5), 0), (1, 1)),
    "flowChartMerge": _drawn("M0 0H100L50 100Z"),
    "rtTriangle": _drawn("M0 0L100 100H0Z"),
    "diamond flowChartDecision flowChartSort": _drawn("M50 0L100 50L50 100L0 50Z"),
    "parallelogram": lambda f: _slanted(f, parallel=True),
    "trapezoid": lambda f: _slanted(f, parallel=False),
    "flowChartInputOutput": _drawn("M0 100L20 0H100L80 100Z"),
    "flowChartManualOperation": _drawn("M0 0H100L80 100H20Z"),
    "flowChartManualInput": _drawn("M0 20L100 0V100H0Z"),
    "flowChartOffpageConnector": _drawn("M0 0H100V80L50 100L0 80Z"),
    "flowChartPreparation": _drawn("M0 50L20 0H80L100 50L80 100H20Z"),
    "flowChartDelay": _drawn("M0 0H50A50 50 0 0 1 50 100H0Z"),
    "flowChartDocument flowChartMultidocument": _drawn("M0 0H100V80C50 80 50 111 0 93Z"),
    "wave flowChartPunchedTape": _drawn("M0 12C33-29 67 54 100 12V88C67 129 33 46 0 88Z"),
    "diagStripe": _drawn("M0 50L50 0H100L0 100Z"),
    "corner": _drawn("M0 0H50V50H100V100H0Z"),
    "heart": _drawn("M50 25C71-33 152 25 50 100C-52 25 29-33 50 25Z"),
    "moon": _drawn("M100 100A100 50 0 0 1 100 0A125 62 0 0 0 100 100Z"),
    "lightningBolt": _drawn("M39 0L60 28L51 31L77 56L68 60L100 100L46 69L57 65L23 45L35 39L0 18Z"),
    "cloud cloudCallout": _CLOUD,
    "hexagon": _hexagon,
    "pentagon": _star(5),
    "heptagon": _star(7),
    "decagon": _star(10),
    "dodecagon": _star(12),
    "star4": _star(4, 0.125),
    "star5": _star(5, 0.19098),
    "star6": _star(6, 0.28868),
    **{f"star{n}": _star(n, 0.375) for n in (7, 8, 10, 12, 16, 24, 32)},
    "rightArrow stripedRightArrow": _arrow,
    "leftArrow": _mirrored(_arrow),
    "downArrow": _turned(_arrow),
    "upArrow": _turned(_mirrored(_arrow)),
    "notchedRightArrow": lambda f: _arrow(f, notched=True),
    "leftRightArrow": lambda f: _arrow(f, double=True),
    "upDownArrow": _turned(lambda f: _arrow(f, double=True)),
    "homePlate": _pointed,
    "chevron": lambda f: _pointed(f, notched=True),
    "pie": _pie,
    "chord": lambda f: _arc(f, f.angle(1, 45), f.angle(2, 270)) + Path((CLOSE,)),
    "blockArc": _block_arc,
    "donut": lambda f: _hollow(f, Path.ellipse, 0.25),
    "frame": lambda f: _hollow(f, Path.rect, 0.125),
    "can": _can,
    "flowChartMagneticDisk": lambda f: _can(f, f.h / 3),
    "cube": _cube,
    "plus": _plus,
    "mathPlus": _drawn("M13 38H38V13H62V38H87V62H62V87H38V62H13Z"),
    "mathMinus": _drawn("M13 38H87V62H13Z"),
    "teardrop": _teardrop,
    "wedgeRectCallout": _callout(lambda f: Path.rect(f.box)),
    "wedgeRoundRectCallout": _callout(lambda f: Path.rect(f.box, f.corner(3, 1 / 6))),
    "wedgeEllipseCallout": _callout(lambda f: Path.ellipse(f.box)),
}
_PRESETS = {name: draw for names, draw in (_OPEN | _CLOSED).items() for name in names.split()}

OPEN_PRESETS = frozenset(" ".join(_OPEN).split())


def preset_path(
    name: str, width: float, height: float, handles: Mapping[str, float]
) -> Path | None:
    """The outline of a preset with its handles (`adj`, `adj1`, ...); None if it is unknown."""
    draw = _PRESETS.get(name)
    return draw(_Form(width, height, handles)) if draw else None

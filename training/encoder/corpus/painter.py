"""Paints a plot's marks cleanly, with Skia."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import skia
from PIL import Image

from training.encoder.corpus import supplies
from training.encoder.corpus.dice import Array
from training.encoder.corpus.geometry import polar
from training.encoder.corpus.look import BLACK, WHITE, Color, Look, mix
from training.encoder.corpus.plot import Dots, Label, Plot, Shape

_MARKER_CORNERS = {"s": (4, 0.125), "^": (3, 0), "v": (3, 0.5), "d": (4, 0), "h": (6, 0)}
_MARKER_STROKES = {"+": ((1, 0), (0, 1)), "x": ((0.8, 0.8), (0.8, -0.8)), "|": ((0, 1.6),)}


@dataclass(frozen=True)
class Frame:
    """A rectangle of the page, in pixels."""

    x: float
    y: float
    width: float
    height: float

    def inset(self, left: float, top: float, right: float, bottom: float) -> "Frame":
        width = max(self.width - left - right, self.width * 0.25)
        height = max(self.height - top - bottom, self.height * 0.25)
        return Frame(self.x + left, self.y + top, width, height)

    def fit(self, aspect: float | None) -> "Frame":
        if aspect is None:
            return self
        width = min(self.width, self.height * aspect)
        spare_x, spare_y = (self.width - width) / 2, (self.height - width / aspect) / 2
        return Frame(self.x + spare_x, self.y + spare_y, width, width / aspect)

    def place(self, points: Array, transposed: bool = False) -> Array:
        """Pixels for a plot's points. Transposed, the first category is at the top."""
        across, down = points[..., 0], 1 - points[..., 1]
        if transposed:
            across, down = 1 - down, across
        return np.stack([self.x + across * self.width, self.y + down * self.height], -1)

    @property
    def corners(self) -> Array:
        return self.place(np.array([(0, 0), (0, 1), (1, 1), (1, 0), (0, 0)], float))


def paint(color: Color, alpha: float = 1, width: float | None = None) -> Any:
    """A fill, or a stroke if it has a width."""
    made = skia.Paint(Color=skia.Color(*color, round(alpha * 255)), AntiAlias=True)
    if width is not None:
        made.setStyle(skia.Paint.kStroke_Style)
        made.setStrokeWidth(width)
        made.setStrokeJoin(skia.Paint.kRound_Join)
    return made


def path(points: Array, closed: bool = False) -> Any:
    return skia.Path().addPoly([skia.Point(x, y) for x, y in points.tolist()], closed)


def arrow_head(points: Array, size: float) -> Array:
    heading = points[-1] - points[-2]
    back = heading / (np.hypot(*heading) + 1e-9) * size
    side = np.array([-back[1], back[0]]) * 0.45
    return np.array([points[-1] - back + side, points[-1], points[-1] - back - side])


def _hatching(index: int, ink: Color) -> Any:
    """Stripes whose slant and spacing tell one series from the next."""
    step = polar((0.125, 0.375, 0, 0.25)[index % 4], 2 * (3 + index % 3)) - 0.5
    colors = [skia.Color(*ink, alpha) for alpha in (255, 255, 0, 0)]
    ends = [(0, 0), tuple(step.tolist())]
    return skia.GradientShader.MakeLinear(ends, colors, [0, 0.2, 0.4, 1], skia.TileMode.kRepeat)


class Painter:
    """A page to paint on."""

    def __init__(self, width: float, height: float, look: Look) -> None:
        self.look = look
        self.page = Frame(0, 0, int(width), int(height))
        self._pixels = np.empty((int(height), int(width), 4), np.uint8)
        self.canvas = skia.Canvas(self._pixels, colorType=skia.kRGBA_8888_ColorType)
        self.canvas.clear(skia.Color(*look.paper))

    def image(self) -> Image.Image:
        return Image.fromarray(self._pixels).convert("RGB")

    def inked(self, at: Array, reach: int) -> bool:
        """Whether anything has been painted near a point."""
        x, y = np.maximum(at.astype(int) - reach, 0)
        near = self._pixels[y : y + 2 * reach, x : x + 2 * reach, :3]
        return bool((near != self.look.paper).any())

    def block(self, frame: Frame, color: Color) -> None:
        area = skia.Rect.MakeXYWH(frame.x, frame.y, frame.width, frame.height)
        self.canvas.drawRect(area, paint(color))

    def rule(self, points: Array, color: Color, width: float, dashed: bool = False) -> None:
        stroke = paint(color, 1, width)
        if dashed:
            stroke.setPathEffect(skia.DashPathEffect.Make([2, 2], 0))
        self.canvas.drawPath(path(points), stroke)

    def font(self, size: float, bold: bool = False) -> Any:
        font = skia.Font(supplies.typeface(self.look.font, bold), max(round(size * 2) / 2, 1))
        font.setHinting(skia.FontHinting.kNone)
        return font

    def text(
        self,
        at: Array | tuple[float, float],
        text: str,
        size: float,
        color: Color | None = None,
        *,
        anchor: float = 0.5,
        angle: float = 0,
        bold: bool = False,
        room: float = 1e4,
    ) -> float:
        """Write one line, cut to fit `room`, and return its width."""
        font = self.font(size, bold)
        width = float(font.measureText(text))
        if width > room:
            text = text[: max(1, int(len(text) * room / width))]
            width = float(font.measureText(text))
        self.canvas.save()
        self.canvas.translate(*at)
        self.canvas.rotate(angle)
        ink = paint(color or self.look.ink)
        self.canvas.drawString(text, -width * anchor, size * 0.35, font, ink)
        self.canvas.restore()
        return width

    def marks(self, plot: Plot, frame: Frame) -> None:
        side = min(frame.width, frame.height)
        for mark in plot.marks:
            if isinstance(mark, Shape):
                self._shape(mark, frame.place(mark.points, plot.transposed), side)
            elif isinstance(mark, Dots):
                self._dots(mark, frame.place(mark.points, plot.transposed), side)
            else:
                self._label(mark, frame.place(mark.point, plot.transposed), frame)

    def _shape(self, shape: Shape, points: Array, side: float) -> None:
        outline = path(points, shape.fill is not None)
        thinning = min(1, 0.4 + side / 300)
        if shape.fill:
            self._fill(outline, points, shape.fill, shape.alpha)
        if shape.stroke:
            stroke = paint(shape.stroke, 1 if shape.fill else shape.alpha, shape.width * thinning)
            if shape.dashed:
                stroke.setPathEffect(skia.DashPathEffect.Make([2 + shape.width * 2, 3], 0))
            self.canvas.drawPath(outline, stroke)
        if shape.arrow and shape.stroke:
            head = arrow_head(points, (3.5 + shape.width * 2) * thinning)
            self.canvas.drawPath(path(head, True), paint(shape.stroke))

    def _fill(self, outline: Any, points: Array, color: Color, alpha: float) -> None:
        finish, fill = self.look.finish, paint(color, alpha)
        if finish == "gradient":
            ends = [(0, float(points[:, 1].min())), (0, float(points[:, 1].max()) + 1)]
            colors = [skia.Color(*color), skia.Color(*mix(color, self.look.panel, 0.65))]
            fill.setShader(skia.GradientShader.MakeLinear(ends, colors))
        elif finish == "shadow" and alpha == 1:
            self.canvas.drawPath(path(points + 2, True), paint(BLACK, 0.3))
        elif finish == "solid" and alpha == 1:
            for depth in range(6, 0, -1):
                self.canvas.drawPath(
                    path(points + (depth, -depth), True), paint(mix(color, BLACK, 0.3))
                )
        elif finish == "hatched" and color in self.look.palette:
            self.canvas.drawPath(outline, paint(mix(color, WHITE, 0.8), alpha))
            fill.setShader(_hatching(self.look.palette.index(color), self.look.ink))
        self.canvas.drawPath(outline, fill)

    def _dots(self, dots: Dots, points: Array, side: float) -> None:
        edge = paint(dots.stroke, 1, 0.7) if dots.stroke else None
        hollow = dots.marker == "ring" or dots.marker in _MARKER_STROKES
        paints = {color: paint(color, dots.alpha, 0.9 if hollow else None) for color in dots.colors}
        radii = (dots.radii * side).tolist()
        for (x, y), radius, color in zip(points.tolist(), radii, dots.colors, strict=True):
            for ink in [paints[color], edge] if edge and not hollow else [paints[color]]:
                self._marker(dots.marker, x, y, radius, ink)

    def _marker(self, marker: str, x: float, y: float, radius: float, ink: Any) -> None:
        if marker in ("o", "ring"):
            self.canvas.drawCircle(x, y, radius, ink)
        elif marker in _MARKER_STROKES:
            for dx, dy in np.multiply(_MARKER_STROKES[marker], radius).tolist():
                self.canvas.drawLine(x - dx, y - dy, x + dx, y + dy, ink)
        elif marker in _MARKER_CORNERS:
            corners, turn = _MARKER_CORNERS[marker]
            outline = 0.5 - polar(np.arange(corners) / corners + turn, radius * 2.4)
            self.canvas.drawPath(path(outline + (x, y), True), ink)
        elif marker == "person":
            self.canvas.drawCircle(x, y - radius * 0.75, radius * 0.25, ink)
            for left, top, width, height in ((-4, -4, 8, 8), (-3, 3, 2.5, 7), (0.5, 3, 2.5, 7)):
                unit = radius / 10
                limb = skia.Rect.MakeXYWH(
                    x + left * unit, y + top * unit, width * unit, height * unit
                )
                self.canvas.drawRect(limb, ink)
        else:
            font = skia.Font(supplies.typeface("DejaVu Sans"), round(radius * 2.2))
            self.canvas.drawString(marker, x - radius, y + radius * 0.8, font, ink)

    def _label(self, label: Label, at: Array, frame: Frame) -> None:
        usual = min(self.look.text, frame.height / 14)
        size = usual if label.size is None else label.size * frame.height
        self.text(
            at,
            label.text,
            size,
            label.color,
            anchor=label.anchor,
            angle=label.angle,
            bold=label.bold,
            room=label.room * frame.width,
        )

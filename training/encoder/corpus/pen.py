"""Draws a plot's marks as a person would: with a mouse, or with a pen on photographed paper."""

import dataclasses
from dataclasses import dataclass

import cv2
import numpy as np
import skia
from PIL import Image

from training.encoder.corpus import data, supplies
from training.encoder.corpus.dice import Array, Dice
from training.encoder.corpus.geometry import box, ellipse, resample, slots, smooth
from training.encoder.corpus.look import BLACK, WHITE, Color, hsv, mix
from training.encoder.corpus.painter import Frame, Painter, arrow_head, paint, path
from training.encoder.corpus.plot import Dots, Label, Plot, Shape


@dataclass(frozen=True)
class Hand:
    """One person's habits. Lengths are in pixels."""

    ink: Color | None
    """None to take each mark's own colour."""
    width: float
    wobble: float
    tremor: float
    hatching: float
    writing: str
    """How words come out: none, dash, wave, zigzag, loops, box, print or letters."""
    open_bars: bool
    solid_dots: bool


def sketch(dice: Dice, plot: Plot, subtype: str) -> Image.Image:
    on_paper = dice.chance(0.33)
    look = dataclasses.replace(plot.look, paper=WHITE, font=dice.choice(supplies.HAND))
    aspect = (plot.aspect or plot.stretch**0.5 * 1.15) * dice.span(0.8, 1.25)
    aspect = float(np.clip(aspect, 0.45, 2.6))
    painter = Painter(400 * min(1, aspect), 400 / max(1, aspect), look)
    frame = painter.page.inset(*dice.many.uniform(20, 34, 4))
    pen = _Pen(painter, dice, _hand(dice, on_paper, subtype), frame)
    if plot.axes and dice.chance(0.85 if subtype not in ("streamgraph", "bump chart") else 0.4):
        pen.axes()
    for mark in plot.marks:
        pen.mark(mark, plot.transposed)
    drawing = _warped(dice, np.asarray(painter.image()))
    return Image.fromarray(_photographed(dice, drawing) if on_paper else drawing)


def _hand(dice: Dice, on_paper: bool, subtype: str) -> Hand:
    scribbles = ("dash", "wave", "zigzag", "loops")
    writing = (
        dice.pick(*["letters"] * 3, "wave", "none")
        if on_paper
        else dice.pick(*["none"] * 10, *scribbles)
    )
    if subtype == "word cloud" or (subtype == "table" and dice.chance(0.7)):
        writing = dice.pick("letters", "letters", "print", "print", *scribbles, *scribbles[1:])
        writing = dice.pick(
            writing, writing, writing, writing, "dash" if subtype == "table" else "box"
        )
    inks = (BLACK, BLACK, BLACK, (35, 35, 45), (25, 45, 150), (90, 90, 90), None)
    return Hand(
        ink=dice.choice(inks),
        width=dice.span(0.9, 2.6) if on_paper else dice.span(1.1, 4.5),
        wobble=dice.span(0.5, 2) if on_paper else dice.span(0.8, 4),
        tremor=0 if on_paper else dice.pick(0, 0.3, 0.6, 1),
        hatching=dice.pick(0, 0, 0.5, 1) if on_paper else dice.pick(0, 0, 0, 0, 0, 0.5, 1),
        writing=writing,
        open_bars=dice.chance(0.6),
        solid_dots=dice.chance(0.35),
    )


class _Pen:
    def __init__(self, painter: Painter, dice: Dice, hand: Hand, frame: Frame) -> None:
        self.painter, self.dice, self.hand, self.frame = painter, dice, hand, frame
        self.crosses, self.hatch_areas = dice.chance(0.12), dice.chance(0.5)
        self.hatch_gap, self.hatch_slant = dice.span(8, 48), dice.pick(0.8, -0.8, -0.4, 0.3, 0.02)

    def stroke(self, points: Array, color: Color = BLACK) -> None:
        dice, hand = self.dice, self.hand
        line = resample(points, 2.5)
        calm = min(1, len(line) / 40)
        drift = np.array([data.blur(dice.many.normal(size=len(line)), 9) for _ in "xy"]).T
        line = line + (drift - drift.mean(0)) * hand.wobble * 3.2 * calm
        line = line + dice.many.normal(0, hand.tremor * 0.6 + 1e-6, line.shape)
        first, last = dice.many.normal(0, hand.wobble * 0.8 * calm, (2, 2))
        line = line + np.linspace(first, last, len(line))
        ink = paint(hand.ink or mix(color, BLACK, 0.2 if sum(color) < 600 else 1), 1, hand.width)
        ink.setStrokeCap(skia.Paint.kRound_Cap)
        self.painter.canvas.drawPath(path(line), ink)

    def axes(self) -> None:
        spare = self.dice.pick(0, 0, 0.04)
        top, origin, end = self.frame.place(np.array([(-spare, 1.03), (-spare, 0), (1.04, 0)]))
        arrows = self.dice.chance(0.15)
        for tip in (top, end) if self.dice.chance(0.88) else (end,):
            self.stroke(np.array([origin, tip]))
            if arrows:
                self.stroke(arrow_head(np.array([origin, tip]), 11))

    def mark(self, mark: Shape | Dots | Label, transposed: bool) -> None:
        if isinstance(mark, Label):
            self._write(mark, self.frame.place(mark.point, transposed))
        elif isinstance(mark, Dots):
            side = min(self.frame.width, self.frame.height)
            for index, at in enumerate(self.frame.place(mark.points, transposed)):
                self._dot(at, mark.radii[index] * side, mark.colors[index])
        elif mark.pen != "skip":
            self._shape(mark, self.frame.place(mark.points, transposed))

    def _shape(self, shape: Shape, points: Array) -> None:
        color = shape.fill or shape.stroke or BLACK
        closed = shape.fill and not (shape.pen == "bar" and self.hand.open_bars)
        outline = np.concatenate([points, points[:1]]) if closed else points
        half = len(points) // 2
        if shape.pen == "area" and self.painter.inked(points[half + half // 2], 5):
            outline = np.roll(points, 1, 0)[: half + 2]  # Its lower edge is there already.
        if shape.pen != "shade only":
            self.stroke(outline, color)
        if shape.arrow:
            self.stroke(arrow_head(points, self.dice.uniform(7, 13)), color)
        always = shape.pen.startswith("shade") or (shape.pen == "area" and self.hatch_areas)
        if shape.fill and (always or self.dice.chance(self.hand.hatching)):
            self._hatch(points, color)

    def _hatch(self, outline: Array, color: Color) -> None:
        low, high = outline.min(0), outline.max(0)
        gap = min(self.hatch_gap, max((high - low).max() / 4, 5))
        run = (high[1] - low[1]) * self.hatch_slant * (1 if sum(color) % 3 else -1)
        self.painter.canvas.save()
        self.painter.canvas.clipPath(path(outline, True))
        for x in np.arange(low[0] - max(run, 0), high[0] - min(run, 0), gap):
            self.stroke(np.array([(x, high[1]), (x + run, low[1])]), color)
        self.painter.canvas.restore()

    def _dot(self, at: Array, radius: float, color: Color) -> None:
        small = radius < 8
        if small and self.crosses:
            for tilt in (1, -1):
                self.stroke(at + np.array([(-5, -5 * tilt), (5, 5 * tilt)]), color)
            return
        radius = self.hand.width * 0.6 if small and self.hand.solid_dots else max(radius, 3) * 1.1
        ring = ellipse(at[0], at[1], *(radius * self.dice.many.uniform(0.8, 1.2, 2)))
        if not small:  # Links end at a node; they do not run through it.
            self.painter.canvas.drawPath(path(ring, True), paint(WHITE, float(not self.crosses)))
        self.stroke(np.roll(ring, self.dice.randrange(36), 0)[np.arange(38) % 36], color)

    def _write(self, label: Label, at: Array) -> None:
        style, dice = self.hand.writing, self.dice
        size = max(label.size * self.frame.height if label.size else 12, 9)
        room = label.room * self.frame.width
        if style == "letters":
            angle = label.angle + dice.uniform(-4, 4)
            ink = self.hand.ink or BLACK
            self.painter.text(
                at, label.text, size, ink, anchor=label.anchor, angle=angle, room=room
            )
        elif style in ("box", "print"):
            half = np.array([min(len(label.text) * size * 0.5, room), size * 0.75]) / 2
            for outline in (
                [box(-1, -1, 1, 1)[[0, 1, 2, 3, 0]]] if style == "box" else _printed(dice, half)
            ):
                placed = (outline + (1 - 2 * label.anchor, 0)) * half
                self.stroke(
                    at + (placed[:, ::-1] if abs(label.angle) > 60 else placed), label.color
                )
        elif style != "none":
            length = min(len(label.text) * size * 0.5, room)
            x = np.linspace(0, length, 80)
            phase = x / (size * dice.uniform(0.07, 0.13) + 0.8) + dice.uniform(0, 6)
            swings = {"dash": phase * 0, "zigzag": np.arcsin(np.sin(phase)) / 1.3}
            swing = swings.get(style, np.sin(phase))
            y = swing * size * 0.33 * (1 + data.blur(dice.many.normal(size=80), 3))
            x = x - length * label.anchor + np.cos(phase) * size * 0.22 * (style == "loops")
            self.stroke(at + (np.c_[y, x] if abs(label.angle) > 60 else np.c_[x, y]), label.color)


def _printed(dice: Dice, half: Array) -> list[Array]:
    """Strokes that pass for capital letters, filling -1..1 both ways."""
    letters = []
    for left, right in slots(max(2, round(half[0] / half[1] * 1.2)), 0.3):
        corners = np.array(
            [divmod(corner, 3) for corner in dice.sample(range(9), dice.randint(3, 5))]
        )
        stroke = np.c_[2 * (left + corners[:, 0] / 2 * (right - left)) - 1, corners[:, 1] - 1]
        letters.append(smooth(stroke, dice.pick(0, 2)))
    return letters


def _warped(dice: Dice, drawing: Array) -> Array:
    """Bend and tilt the whole drawing, since nobody keeps to a straight frame."""
    height, width = drawing.shape[:2]
    y, x = np.mgrid[:height, :width].astype(np.float32)
    field = dice.many.normal(0, dice.uniform(1, 6), (3, 3, 2)).astype(np.float32)
    shift = cv2.resize(field, (width, height), interpolation=cv2.INTER_CUBIC)
    tilt = dice.gauss(0, 0.025)
    x, y = x + shift[..., 0] + tilt * (y - height / 2), y + shift[..., 1] - tilt * (x - width / 2)
    return cv2.remap(drawing, x, y, cv2.INTER_LINEAR, borderValue=WHITE)


def paper(dice: Dice, height: int, width: int, *, ruled: bool = True) -> Array:
    """A sheet, plain, ruled or squared, in uneven light."""
    sheet = np.empty((height, width, 3), np.float32)
    sheet[:] = hsv(
        dice.pick(0.1, 0.12, 0.62, 0.7),
        dice.pick(0, 0.03, 0.07, 0.15),
        min(1, dice.uniform(0.7, 1.15)),
    )
    ruling, pitch, shade = dice.pick(0, 0, 0, 1, 1, 2), dice.randint(9, 24), dice.uniform(0.8, 0.95)
    if ruled and ruling:
        sheet[::pitch] *= shade
    if ruled and ruling == 2:
        sheet[:, ::pitch] *= shade
    light = 1 - dice.many.random((3, 3)).astype(np.float32) * dice.pick(0.01, 0.05, 0.12, 0.3)
    sheet *= cv2.resize(light, (width, height), interpolation=cv2.INTER_CUBIC)[..., None]
    return sheet + dice.many.standard_normal((height, width, 1), np.float32) * dice.uniform(0, 3)


def _photographed(dice: Dice, drawing: Array) -> Array:
    top, bottom, left, right = (int(dice.span(1, 90)) for _ in range(4))
    drawing = cv2.copyMakeBorder(
        drawing, top, bottom, left, right, cv2.BORDER_CONSTANT, value=WHITE
    )
    height, width = drawing.shape[:2]
    photo: Array = paper(dice, height, width) * (
        1 - (1 - drawing / np.float32(255)) * dice.uniform(0.7, 1)
    )
    corners = Frame(0, 0, width, height).corners[:4].astype(np.float32)
    moved = corners + dice.many.normal(0, dice.pick(1, 6, 12), (4, 2)).astype(np.float32)
    desk = cv2.BORDER_CONSTANT if dice.chance(0.3) else cv2.BORDER_REPLICATE
    view = cv2.getPerspectiveTransform(corners, moved)
    wood = hsv(0.08, dice.random() * 0.6, dice.uniform(0.1, 0.7))
    photo = cv2.warpPerspective(photo, view, (width, height), borderMode=desk, borderValue=wood)
    return np.asarray(photo.clip(0, 255), np.uint8)

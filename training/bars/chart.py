"""Lays a design's rows out in its frame, with the axis and the legend."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from chartlas.core.colors import mix
from chartlas.core.scene.geometry import Box
from chartlas.core.scene.model import Font, Shape, Solid, Stroke, label
from chartlas.core.scene.path import Path
from chartlas.core.typeset import text_width
from training.bars import labels
from training.bars.canvas import Canvas, Lane, Truth
from training.bars.design import Data, Design
from training.bars.marks import MARKS, overhang

_LEGEND_WIDTH = 230.0


def draw_chart(canvas: Canvas, design: Design, data: Data) -> None:
    frame, rows = design.frame, range(len(data.labels))
    if design.name == "legend":
        frame = replace(frame, width=frame.width - _LEGEND_WIDTH)
        _row_legend(canvas, design, data, frame.right + 50)
    if data.series:
        _series_legend(canvas, design, data)
        frame = Box(frame.x, frame.y + 34, frame.width, frame.height - 34)
    if design.layout == "partition":
        _partition(canvas, design, data, frame)
    elif design.layout == "grid":
        half = math.ceil(len(rows) / 2)
        for part, cell in zip((rows[:half], rows[half:]), _halves(frame, design), strict=True):
            _Plot(canvas, design, data, cell, half).draw(part)
    else:
        _Plot(canvas, design, data, frame, len(rows)).draw(rows)


def color_of(canvas: Canvas, design: Design, index: int, count: int) -> str:
    palette = canvas.theme.palette
    return {
        "each": palette[index % len(palette)],
        "one": palette[0],
        "ramp": mix(palette[0], canvas.theme.background, 0.6 * index / count),
        "first": palette[0] if index == 0 else canvas.tint(0.33),
    }[design.colors]


def _halves(frame: Box, design: Design) -> tuple[Box, Box]:
    if design.horizontal:
        half = replace(frame, width=frame.width / 2 - 24)
        return half, half.moved(frame.width / 2 + 24, 0)
    half = replace(frame, height=frame.height / 2 - 12)
    return half, half.moved(0, frame.height / 2 + 12)


@dataclass
class _Plot:
    canvas: Canvas
    design: Design
    data: Data
    frame: Box
    count: int

    def __post_init__(self) -> None:
        design, frame, theme = self.design, self.frame, self.canvas.theme
        sides = ((frame.x, frame.right), (frame.y, frame.bottom))
        along, self.across = sides[:: 1 if design.horizontal else -1]
        if design.ticks:
            low, high = self.across
            self.across = (low, high - 24) if design.horizontal else (low + 46, high)
        self.pitch = (self.across[1] - self.across[0]) / self.count
        self.size = len(self.data.values[0])
        self.thickness = (
            design.thickness * self.pitch / (self.size if design.layout == "grouped" else 1)
        )
        behind, past = overhang(design.mark, self.thickness)
        self.before = (
            behind + labels.name_room(design, theme, self.data) + labels.badge_room(design)
        )
        self.after = past + self._label_room()
        self.room = along[1] - along[0] - self.before - self.after
        self.base = along[:: design.sign][0] + design.sign * self.before
        if design.layout == "tornado":
            self.before = labels.name_room(replace(design, name="before"), theme, self.data) + 16
            self.room = (along[1] - along[0] - self.before) / 2 - self.after
            self.base = sum(along) / 2 + self.before / 2
        lowest = min(0.0, *(value for row in self.data.values for value in row))
        self.zero = (self.room * -lowest / (self.data.full - lowest) + 60) if lowest else 0.0

    def _label_room(self) -> float:
        design, font = self.design, labels.value_font(self.design, self.canvas.theme)
        widest = max(
            text_width(self.data.format.write(v), font) for r in self.data.values for v in r
        )
        size = widest if design.horizontal else font.size
        room = {"tip": size + 12, "end": size + 16, "bubble": size + 40}.get(design.value, 0.0)
        return room + 130 * (design.name == "tip") + 90 * ("status" in design.extras)

    def draw(self, rows: range) -> None:
        if self.design.ticks:
            self._axis()
        for place, row in enumerate(rows):
            self._row(row, self.across[0] + (place + 0.5) * self.pitch)
        if "baseline" in self.design.extras:
            self._rule("baseline", self.zero, Stroke(Solid(self.canvas.tint(0.5)), 1.5))

    def _row(self, row: int, center: float) -> None:
        design, canvas = self.design, self.canvas
        color = color_of(canvas, design, row, len(self.data.labels))
        whole = Lane(
            canvas,
            design,
            row,
            0,
            design.sign,
            self.base,
            center,
            0.0,
            self.room,
            self.thickness,
            self.pitch,
            color,
        )
        labels.draw_backdrop(whole, self.before, self.after)
        used = 0.0
        for series, value in enumerate(self.data.values[row]):
            lane = self._lane(whole, series, value, used)
            MARKS[design.mark](lane)
            labels.draw_value(lane, self.data.format.write(value))
            used += lane.length
        labels.draw_name(replace(whole, length=used), self.data)
        labels.draw_badge(whole, self.data)
        if "status" in design.extras:
            labels.draw_status(replace(whole, length=used), self.after)

    def _lane(self, whole: Lane, series: int, value: float, used: float) -> Lane:
        design, room = self.design, self.room - self.zero
        length = room * abs(value) / self.data.full
        length = min(room, length * (1 + self.canvas.random.uniform(-design.lie, design.lie)))
        lane = replace(
            whole, series=series, length=length, base=whole.base + whole.sign * self.zero
        )
        if self.size > 1:
            lane = replace(lane, color=self.canvas.theme.palette[series])
        if value < 0:
            return replace(lane, sign=-lane.sign, color=self.canvas.theme.palette[1])
        if design.layout == "grouped":
            shift = (series - (self.size - 1) / 2) * self.thickness * 1.08
            return replace(lane, center=lane.center + shift)
        if design.layout == "tornado" and series == 0:
            return replace(lane, sign=-1, base=lane.base - self.before)
        return replace(lane, base=lane.base + lane.sign * used * (design.layout == "stacked"))

    def _point(self, u: float, v: float) -> tuple[float, float]:
        at = self.base + self.design.sign * u
        return (at, v) if self.design.horizontal else (v, at)

    def _rule(self, role: str, u: float, stroke: Stroke) -> None:
        line = Path.polyline(self._point(u, v) for v in self.across)
        self.canvas.add(Shape(line, None, stroke), Truth(role))

    def _axis(self) -> None:
        design, canvas = self.design, self.canvas
        font = Font(canvas.theme.font, 0.78 * design.font_size)
        for index in range(design.ticks + 1):
            u = self.room * index / design.ticks
            self._rule("grid", u, Stroke(Solid(canvas.tint(0.13))))
            text = replace(self.data.format, trim=True).write(self.data.full * index / design.ticks)
            x, y = self._point(u, self.across[1] + 15 if design.horizontal else self.across[0] - 9)
            anchor = "middle" if design.horizontal else "end"
            canvas.write("tick", text, x, y + 0.35 * font.size, font, canvas.muted, anchor)  # type: ignore[arg-type]


def _partition(canvas: Canvas, design: Design, data: Data, frame: Box) -> None:
    total, horizontal = sum(row[0] for row in data.values), design.horizontal
    start, room = (frame.x, frame.width) if horizontal else (frame.y, frame.height)
    center, thickness = frame.center[horizontal], 150 * design.thickness
    for row, (value,) in enumerate(data.values):
        color = color_of(canvas, design, row, len(data.labels))
        lane = Lane(
            canvas,
            design,
            row,
            0,
            1,
            start,
            center,
            room * value / total,
            room,
            thickness,
            200,
            color,
        )
        MARKS["plain"](lane)
        labels.draw_value(lane, data.format.write(value))
        labels.draw_name(lane, data)
        start += lane.length


def _row_legend(canvas: Canvas, design: Design, data: Data, x: float) -> None:
    font, count = labels.name_font(design, canvas.theme), len(data.labels)
    step = min(38.0, design.frame.height / count)
    for row, name in enumerate(data.labels):
        y = design.frame.center[1] + (row - (count - 1) / 2) * step
        swatch = Shape(Path.circle((x, y), 8), Solid(color_of(canvas, design, row, count)))
        canvas.add(swatch, Truth("swatch", row))
        canvas.add(
            label(name, x + 18, y + 0.35 * font.size, font, Solid(canvas.theme.ink)),
            Truth("name", row),
        )


def _series_legend(canvas: Canvas, design: Design, data: Data) -> None:
    font, x, y = Font(canvas.theme.font, 0.88 * design.font_size), design.frame.x, design.frame.y
    for series, name in enumerate(data.series):
        canvas.fill("swatch", Path.rect(Box(x, y, 14, 14), 3), canvas.theme.palette[series])
        canvas.write("key", name, x + 21, y + 7 + 0.35 * font.size, font, canvas.theme.ink)
        x += 47 + text_width(name, font)

"""The legend: for each layer a small key that singles it out, and the scale of each channel."""

from __future__ import annotations

import math
from collections.abc import Sequence

from chartlas.core.glyph.kinds import KINDS
from chartlas.core.icons import icon
from chartlas.core.scene.geometry import Box, Transform
from chartlas.core.scene.model import (
    Font,
    Group,
    LinearGradient,
    Node,
    Shape,
    Solid,
    Stop,
    Stroke,
    label,
)
from chartlas.core.scene.path import Path
from chartlas.core.typeset import shorten, text_width, wrap
from chartlas.generator.glyph.layers import draw_layer
from chartlas.generator.glyph.layers.circle import seats
from chartlas.generator.glyph.numbers import ticks, written
from chartlas.generator.glyph.pen import GREY, Band, missing
from chartlas.generator.glyph.plan import Inks, Plan
from chartlas.generator.glyph.scales import BoundLayer, Scale

WIDTH = 290.0

_KEY = 27.0
_INDENT = 2 * _KEY + 14
_ROOM = WIDTH - _INDENT
_NAME, _NOTE = Font(size=13, weight=700), Font(size=11.5)
_LEADING = 15.5
_MOST_KEYS = 12
_WORDS = {
    ("pie", "size"): "Area of the pie",
    ("donut", "size"): "Area of the ring",
    ("pie", "angle"): "Share of the pie",
    ("donut", "angle"): "Share of the ring",
    ("sunburst", "angle"): "Share of the rings",
    ("rose", "size"): "Area of each petal",
    ("rose", "angle"): "Width of each petal",
    ("radar", "radius"): "Distance from the centre",
    ("polygon", "radius"): "Distance from the centre",
    ("gauge", "angle"): "Pointer, clockwise",
    ("bars", "length"): "Length of each bar",
    ("heatmap", "color"): "Colour of each cell",
    ("boxplot", "spread"): "Box, clockwise",
    ("boxplot", "color"): "Colour of the box",
    ("arc", "angle"): "Arc, clockwise",
    ("circle", "angle"): "Place of the circle, clockwise",
}


class _Column:
    """Writes downwards, beside the keys."""

    def __init__(self, inks: Inks) -> None:
        self.inks, self.y = inks, 0.0
        self.nodes: list[Node] = []

    def write(self, text: str, font: Font = _NOTE) -> None:
        lines = wrap(text, font, _ROOM)
        lines[4:] = [" ".join(lines[4:])] if lines[4:] else []
        for line in lines:
            self.y += _LEADING
            ink = self.inks.text if font is _NAME else self.inks.quiet
            self.nodes.append(label(shorten(line, font, _ROOM), _INDENT, self.y - 4, font, ink))

    def swatches(self, entries: Sequence[tuple[str, str]], *, icons: bool = False) -> None:
        x = math.inf
        for text, output in entries:
            text = shorten(text, _NOTE, _ROOM - 16)
            width = 15 + text_width(text, _NOTE)
            if x + width > WIDTH:
                x, self.y = _INDENT, self.y + _LEADING + 2
            box = Box(x, self.y - 13, 10.5, 10.5)
            path = icon(output).fitted(box.padded(1)) if icons else Path.rect(box, 2)
            self.nodes.append(Shape(path, self.inks.text if icons else Solid(output)))
            self.nodes.append(label(text, x + 15, self.y - 4, _NOTE, self.inks.text))
            x += width + 11

    def ramp(self, stops: Sequence[str], low: str, high: str) -> None:
        paint = LinearGradient(tuple(Stop(i / (len(stops) - 1), c) for i, c in enumerate(stops)))
        width = 0.8 * _ROOM
        self.nodes.append(Shape(Path.rect(Box(_INDENT, self.y + 3, width, 9), 2), paint))
        self.y += 13 + _LEADING
        self.nodes.append(label(low, _INDENT, self.y - 4, _NOTE, self.inks.text))
        self.nodes.append(
            label(high, _INDENT + width, self.y - 4, _NOTE, self.inks.text, anchor="end")
        )

    def circles(self, entries: Sequence[tuple[str, float]]) -> None:
        """Outlines that rest on one line, at the size that they have in the glyphs."""
        largest, edge = entries[0][1], Stroke(self.inks.quiet, 0.8)
        x, top = _INDENT + largest, self.y + 9
        for text, radius in entries:
            y = top + 2 * (largest - radius)
            leader = Path.polyline([(x, y), (x + largest + 8, y)])
            self.nodes.append(Shape(Path.circle((x, y + radius), radius) + leader, None, edge))
            self.nodes.append(label(text, x + largest + 12, y + 4, _NOTE, self.inks.text))
        self.y = top + 2 * largest + 3


def legend(plan: Plan, radius: float, *, gaps: bool) -> tuple[Group, float]:
    """The legend for glyphs of `radius`, and its height. `gaps` says that values are missing."""
    column = _Column(plan.inks)
    for bound in plan.layers:
        if not bound.scales and KINDS[bound.layer.kind].plain:
            continue
        top = column.y
        column.nodes.append(_key(plan, bound, top))
        for scale in bound.scales:
            _explain(column, bound, scale, radius)
            column.y += 7
        if not bound.scales:
            column.y += _KEY - _LEADING / 2
            column.write(f"No field for the {bound.layer.kind}")
        column.y = max(column.y, top + 2 * _KEY + 4) + 13
    if gaps:
        outline = Path.circle((_KEY, column.y + 8), 9)
        column.nodes.append(missing(outline, Band(0, 0, 0, 0, 80)))
        column.write("Dashed and empty: no value")
        column.y += 13
    return Group(tuple(column.nodes), name="legend"), column.y


def _key(plan: Plan, shown: BoundLayer, top: float) -> Group:
    """A glyph in which every other layer is a pale band."""
    shapes: list[Node] = [
        Shape(Band.of(other.layer, _KEY).sector(), Solid(GREY, 0.13))
        for other in plan.layers
        if other is not shown
    ]
    shapes += draw_layer(shown.layer, shown.marks(plan.records[plan.fullest]), _KEY)
    return Group(tuple(shapes), transform=Transform.translate(_KEY, top + _KEY), name="key")


def _explain(column: _Column, bound: BoundLayer, scale: Scale, radius: float) -> None:
    field, channel, kind = scale.field, scale.slot.channel, bound.layer.kind
    column.write(", ".join(field.keys) if field.name == ",".join(field.keys) else field.name, _NAME)
    noun = {"size": "area", "color": "colour"}.get(channel.name, channel.name).capitalize()
    words = _WORDS.get((kind, channel.name), f"{noun} of the {kind}")
    if field.arity == "category":
        column.write(words)
        entries = list(zip(field.keys, scale.outputs, strict=True))
        column.swatches(entries[: 2 * _MOST_KEYS], icons=channel.encoding == "shape")
        return
    ends = [[written(end, field.style) for end in domain] for domain in scale.domains]
    if len(ends) > 1:
        column.write(f"{words}, each on its own scale")
    elif channel.encoding in ("share", "color"):
        column.write(words)
    else:
        column.write(f"{words}: {ends[0][0]} to {ends[0][1]}")
    if channel.encoding == "color":
        low, high = ends[0] if len(ends) == 1 else ("low", "high")
        column.ramp(scale.outputs, low, high)
    elif channel.name == "size" and kind in ("circle", "pie"):
        column.circles(_reference_sizes(bound, scale, radius))
    if scale.summarises:
        column.write(
            "Least, quartiles and greatest" + ", and median" * (bound.layer.style == "box")
        )
    elif field.arity == "range" and kind in ("arc", "boxplot"):
        column.write(f"From {field.keys[0]} to {field.keys[1]}")
    elif len(field.keys) > 1:
        _name_keys(column, bound, scale)


def _reference_sizes(bound: BoundLayer, scale: Scale, radius: float) -> list[tuple[str, float]]:
    count = len(scale.field.keys) if len(scale.field.keys) > 1 else bound.layer.count
    placed = any(other.slot.channel.encoding == "position" for other in bound.scales)
    room = seats(Band.of(bound.layer, radius), 1 if placed else count)[1]
    high = scale.domains[0][1]
    entries: list[tuple[str, float]] = []
    for value in reversed([tick for tick in ticks(0, high, 8) if 0 < tick <= high]):
        size = room * math.sqrt(value / high)
        if not entries or entries[-1][1] - size >= 6.5:
            entries.append((written(value, scale.field.style), size))
    return entries[:3] if len(scale.domains) == 1 else [("greatest", room)]


def _name_keys(column: _Column, bound: BoundLayer, scale: Scale) -> None:
    field, colors = scale.field, bound.layer.colors
    keys = list(field.keys)
    if len(scale.domains) > 1:
        plain = type(field.style)(0.0)
        spans = (" to ".join(written(end, plain) for end in ends) for ends in scale.domains)
        keys = [f"{key} ({span})" for key, span in zip(keys, spans, strict=True)]
    recolored = any(other.slot.channel.encoding == "color" for other in bound.scales)
    if bound.groups and len(keys) > _MOST_KEYS:
        roots = list(dict.fromkeys(path[0] for path in field.parents))
        column.swatches(list(zip(roots, colors[len(keys) :], strict=False)))
    elif bound.groups:
        for number, root in enumerate(dict.fromkeys(path[0] for path in field.parents)):
            own = [i for i, group in enumerate(bound.groups[0]) if group == number]
            parts = [(keys[i], colors[i]) for i in own if keys[i] != root]
            column.swatches([(root + ":" * bool(parts), colors[len(keys) + number]), *parts])
    elif (
        len(colors) == len(keys) and not recolored and bound.layer.kind not in ("radar", "polygon")
    ):
        column.swatches(list(zip(keys, colors, strict=True)))
    else:
        listed = keys if len(keys) <= _MOST_KEYS else [*keys[:2], "…", keys[-1]]
        hour = round(bound.layer.start % 360 / 30) % 12 or 12
        if keys == [str(number) for number in range(1, len(keys) + 1)]:
            column.write(f"{len(keys)} values, clockwise from {hour} o’clock")
        else:
            column.write(f"Clockwise from {hour} o’clock:")
            column.write(", ".join(listed))

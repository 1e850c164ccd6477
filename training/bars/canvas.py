"""Draws in a bar's own coordinates, and records what each node truly is."""

from __future__ import annotations

import random
from dataclasses import dataclass, field, replace

from chartlas.core.colors import legible, mix
from chartlas.core.scene.geometry import Box, Transform
from chartlas.core.scene.model import Anchor, Font, Node, Paint, Shape, Solid, Stroke, label
from chartlas.core.scene.path import Path
from chartlas.core.typeset import text_width
from training.bars.design import Design, Theme


@dataclass(frozen=True)
class Truth:
    """Nodes with the same `role` are equivalent. `row` is None outside the units."""

    role: str
    row: int | None = None
    series: int = 0
    update: str = "fix"


@dataclass
class Canvas:
    theme: Theme
    random: random.Random
    nodes: list[Node] = field(default_factory=list)
    truths: dict[str, Truth] = field(default_factory=dict)

    def add(self, node: Node, truth: Truth) -> None:
        name = f"n{len(self.nodes)}"
        self.nodes.append(replace(node, name=name))
        self.truths[name] = truth

    def write(
        self,
        role: str,
        text: str,
        x: float,
        y: float,
        font: Font,
        color: str,
        anchor: Anchor = "start",
    ) -> None:
        self.add(label(text, x, y, font, Solid(color), anchor=anchor), Truth(role))

    def fill(self, role: str, path: Path, color: str) -> None:
        self.add(Shape(path, Solid(color)), Truth(role))

    def tint(self, share: float) -> str:
        return mix(self.theme.background, self.theme.ink, share)

    @property
    def muted(self) -> str:
        return legible(self.tint(0.6), self.theme.background)


@dataclass(frozen=True)
class Lane:
    """One bar's space: `u` runs from its base along it, and `v` from its centre line across."""

    canvas: Canvas
    design: Design
    row: int
    series: int
    sign: int
    base: float
    center: float
    length: float
    room: float
    thickness: float
    pitch: float
    color: str

    @property
    def to_page(self) -> Transform:
        if self.design.horizontal:
            return Transform(self.sign, 0, 0, 1, self.base, self.center)
        return Transform(0, self.sign, 1, 0, self.center, self.base)

    def span(self, start: float, end: float, share: float = 1.0) -> Box:
        return Box.from_edges(start, -share * self.thickness / 2, end, share * self.thickness / 2)

    def shape(
        self,
        role: str,
        update: str,
        path: Path,
        paint: Paint | str | None,
        stroke: Stroke | None = None,
    ) -> None:
        fill = Solid(paint) if isinstance(paint, str) else paint
        self._add(Shape(path.transformed(self.to_page), fill, stroke), role, update)

    def upright(self, role: str, update: str, path: Path, box: Box, color: str) -> None:
        """Fits a drawing into a box without turning it with the bar."""
        place = Transform.fit(path.bounds(), box.transformed(self.to_page))
        self._add(Shape(path.transformed(place), Solid(color)), role, update)

    def text(
        self,
        role: str,
        update: str,
        text: str,
        u: float,
        v: float,
        font: Font,
        color: str,
        side: int = 0,
        turn: float = 0.0,
    ) -> None:
        """`side` puts the text before (-1), on (0) or after (1) `u`."""
        x, y = self.to_page.apply((u, v))
        slip = self.design.sloppiness
        x, y = (at + self.canvas.random.uniform(-slip, slip) for at in (x, y))
        way = side * self.sign
        anchors: tuple[Anchor, ...] = ("middle", "start", "end")
        if not self.design.horizontal and not turn:
            y, way = y + way * font.size / 2, 0
        node = label(
            text, x, y + 0.35 * font.size, font, Solid(color), anchor=anchors[-1 if turn else way]
        )
        self._add(replace(node, transform=Transform.rotate(turn, about=(x, y))), role, update)

    def extent(self, text: str, font: Font) -> float:
        """How much of the bar's length a text takes."""
        return text_width(text, font) if self.design.horizontal else font.size

    def _add(self, node: Node, role: str, update: str) -> None:
        if update == "morph" and self.design.layout in ("stacked", "partition"):
            update = "partition"
        self.canvas.add(node, Truth(role, self.row, self.series, update))

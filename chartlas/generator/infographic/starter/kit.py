"""The vocabulary that the starter examples are written in."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Literal

from chartlas.core.infographic.example import Element, Kind
from chartlas.core.infographic.statement import parse_statement
from chartlas.core.scene.geometry import Box
from chartlas.core.scene.model import Anchor, Font, Paint, Shape, Solid
from chartlas.generator.infographic.blueprint import Blueprint, Part, Slot, Stack, Zone
from chartlas.generator.infographic.content import Fact
from chartlas.generator.infographic.design import Design
from chartlas.generator.infographic.sheet import Sheet

WIDE, SQUARE, TALL = (960, 540), (720, 720), (600, 840)
BANNER, SLIDE = (1120, 440), (840, 630)
WHITE = "#ffffff"

_NOWHERE = Box(0, 0, 0, 0)


@dataclass(frozen=True)
class Style:
    """Two typefaces and three colours, from which a design takes its elements."""

    head: str
    body: str
    ink: str
    accent: str
    track: str | None = None
    blend: str | None = None

    def number(
        self, size: float, color: str = "", *, small_sign: bool = False, weight: int = 700
    ) -> Slot:
        tight = 0.0 if self.head in ("Anton", "Oswald", "Caveat", "Space Grotesk") else -0.02 * size
        font = Font(self.head, size, 400 if self.head == "Anton" else weight, letter_spacing=tight)
        look = "small-sign" if small_sign else ""
        capitals = self.head == "Anton"
        return Slot(
            Element(
                "number", _NOWHERE, color or self.accent, look=look, font=font, capitals=capitals
            )
        )

    def label(self, size: float = 22, color: str = "") -> Slot:
        """A modifier in spaced capitals."""
        font = Font(self.body, size, 700, letter_spacing=0.1 * size)
        return Slot(Element("modifier", _NOWHERE, color or self.ink, font=font, capitals=True))

    def text(self, kind: Kind, size: float, color: str = "", manner: str = "") -> Slot:
        """`manner` may hold the words `bold`, `italic`, `capitals` and `head` (its typeface)."""
        bold, capitals = "bold" in manner, "capitals" in manner
        family = self.head if "head" in manner else self.body
        font = Font(family, size, 700 if bold else 400, "italic" in manner, 0.03 * size * capitals)
        leading = 1.05 if family == "Caveat" else 1.2 if bold or size >= 38 else 1.3
        stress = self.accent if kind == "statement" else None
        ink = color or self.ink
        return Slot(
            Element(kind, _NOWHERE, ink, stress, font=font, capitals=capitals, leading=leading)
        )

    def after(self, size: float = 30, color: str = "", manner: str = "") -> Slot:
        return self.text("after", size, color, manner)

    def _chart(self, kind: Kind, width: float, height: float, look: str) -> Element:
        return Element(kind, Box(0, 0, width, height), self.accent, self.track, self.blend, look)

    def donut(
        self, size: float, inside: Part | None = None, look: str = "", ring: float = 0.24
    ) -> Slot:
        element = self._chart("donut", size, size / 2 if look == "gauge" else size, look)
        return Slot(replace(element, thickness=ring), inside and _aligned(inside, "middle"))

    def pie(self, size: float, look: str = "") -> Slot:
        return Slot(self._chart("pie", size, size, look))

    def bar(self, width: float, height: float, look: str = "") -> Slot:
        return Slot(self._chart("bar", width, height, look), stretch=width > height)

    def pictograph(self, width: float, height: float, count: int = 10, look: str = "") -> Slot:
        return Slot(replace(self._chart("pictograph", width, height, look), count=count))

    def icon(self, size: float, color: str = "", look: str = "", second: str | None = None) -> Slot:
        blend = None if color else self.blend
        return Slot(
            Element("icon", Box(0, 0, size, size), color or self.accent, second, blend, look)
        )


def _aligned(part: Part, align: Anchor) -> Part:
    if isinstance(part, Slot):
        return replace(part, element=replace(part.element, align=align))
    return part


def _stack(axis: Literal["x", "y"], items: tuple[Part | float, ...], align: Anchor) -> Stack:
    parts, gaps, gap = [], [], 0.0
    for item in items:
        if isinstance(item, int | float):
            gap = item
        else:
            parts.append(_aligned(item, align) if axis == "y" else item)
            gaps.append(gap)
    return Stack(axis, tuple(parts), tuple(gaps), align)


def column(*items: Part | float, width: float | None = None, spread: int | None = None) -> Stack:
    """Parts from top to bottom, flush left, with the gap between each two as a number."""
    return replace(_stack("y", items, "start"), width=width, spread=spread)


def centered(*items: Part | float, width: float | None = None) -> Stack:
    return replace(_stack("y", items, "middle"), width=width)


def flush_right(*items: Part | float, width: float | None = None) -> Stack:
    return replace(_stack("y", items, "end"), width=width)


def row(*items: Part | float, align: Anchor = "middle") -> Stack:
    return _stack("x", items, align)


def zone(edges: tuple[float, float, float, float], root: Part, at: str = "") -> Zone:
    """`edges` are left, top, right and bottom; `at` may name sides that the content keeps to."""
    across: Anchor = "start" if "left" in at else "end" if "right" in at else "middle"
    down: Anchor = "start" if "top" in at else "end" if "bottom" in at else "middle"
    return Zone(Box.from_edges(*edges), root, across, down)


def blueprint(
    size: tuple[int, int], paper: str | Paint | None, *content: Zone | Shape
) -> Blueprint:
    """A canvas with its zones, and with shapes behind them."""
    zones = tuple(item for item in content if isinstance(item, Zone))
    backdrop = tuple(item for item in content if isinstance(item, Shape))
    return Blueprint(*size, Solid(paper) if isinstance(paper, str) else paper, zones, backdrop)


def example(
    name: str, facts: dict[str, str], plan: Blueprint, sheet: Sheet | None = None, title: str = ""
) -> Design:
    """A starter example, from its sentences (each with its icon) and its design."""
    said = tuple(Fact(parse_statement(text), icon) for text, icon in facts.items())
    first = said[0].statement
    words = {"statement": first.text, "number": first.digits}

    def worded(part: Part) -> Part:
        if not isinstance(part, Slot) or not part.element.is_text:
            return part
        text = words.get(part.element.kind) or getattr(first, part.element.kind)
        return replace(part, element=replace(part.element, text=text))

    plan = replace(plan.rebuilt(worded), is_cell=sheet is not None)
    return Design(name, name, plan, facts=said, sheet=sheet, title=title)

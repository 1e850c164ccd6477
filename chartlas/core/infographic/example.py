"""An infographic as the element index knows it: typed boxes on a canvas, and embellishments."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, get_args

from chartlas.core.filters import SHAPES
from chartlas.core.scene.geometry import Box
from chartlas.core.scene.model import Anchor, Font, Paint, Picture, Shape

Kind = Literal[
    "before",
    "modifier",
    "number",
    "after",
    "statement",
    "icon",
    "donut",
    "pie",
    "bar",
    "pictograph",
]
KINDS: tuple[Kind, ...] = get_args(Kind)
TEXT_KINDS, GRAPHIC_KINDS = KINDS[:5], KINDS[5:]
READING_ORDER = KINDS[:4]
STARTER_MARK = "Chartlas starter example "
"""Opens the description of a starter example's picture, which its name ends."""

Embellishment = Shape | Picture
WHOLE = Box(0.0, 0.0, 1.0, 1.0)


@dataclass(frozen=True, slots=True)
class Element:
    """A piece of text or a graphic, with the tight box around it.

    `second` is a chart's track, an icon's second tone, or the colour of the number within a
    statement. `blend` ends a gradient that starts at `color`. `look` names a variant, such as
    `round` for a bar. `thickness` is the share of a donut's radius that its ring takes, and
    `count` is the number of marks in a pictograph.
    """

    kind: Kind
    box: Box
    color: str
    second: str | None = None
    blend: str | None = None
    look: str = ""
    text: str = ""
    font: Font | None = None
    align: Anchor = "start"
    capitals: bool = False
    leading: float = 1.28
    thickness: float = 0.25
    count: int = 10

    @property
    def is_text(self) -> bool:
        return self.kind in TEXT_KINDS

    @property
    def attribute(self) -> float:
        """What retrieval compares: a text's length, or a graphic's aspect ratio."""
        return len(self.text) if self.is_text else self.box.width / max(self.box.height, 1e-6)


@dataclass(frozen=True, slots=True)
class Example:
    """The design of one fact. Of a sheet with several `facts`, it is the first of them.

    `region` is the part of the whole picture that it covers, in fractions of its sides.
    """

    width: float
    height: float
    background: Paint
    elements: tuple[Element, ...]
    embellishments: tuple[Embellishment, ...] = ()
    facts: int = 1
    region: Box = WHOLE

    @property
    def kinds(self) -> tuple[Kind, ...]:
        """The kinds of element that it has, in the order of `KINDS`."""
        present = {element.kind for element in self.elements}
        return tuple(kind for kind in KINDS if kind in present)


@dataclass(frozen=True, slots=True, kw_only=True)
class IndexEntry:
    """What retrieval knows of an example. `id` is a starter example's name or an item's id."""

    id: str
    name: str
    facts: int
    width: float
    height: float
    background: str
    attributes: dict[Kind, float]
    """For each kind of element that it has, the text's length or the graphic's aspect ratio."""
    colors: tuple[str, ...]
    font: str
    is_starter: bool

    @property
    def shape(self) -> str:
        return canvas_shape(self.width, self.height)


def canvas_shape(width: float, height: float) -> str:
    """Landscape, square or portrait."""
    return next(name for name, (_, widest) in SHAPES.items() if width / height < widest)

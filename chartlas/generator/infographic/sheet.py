"""Sets the infographics of several facts side by side on one sheet."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from chartlas.core import colors
from chartlas.core.infographic.example import Element
from chartlas.core.scene.geometry import Box, Transform
from chartlas.core.scene.model import Font, Group, Node, Scene, Shape, Solid, Text
from chartlas.core.scene.path import Path
from chartlas.generator.infographic.textblock import Copy, lines_at, paragraph

MOST_FACTS = 9


@dataclass(frozen=True)
class Sheet:
    """How cells are arranged. They take `accents` in turn, in place of the first of those."""

    columns: int
    background: str
    heading: Element
    gap: float = 24.0
    margin: float = 56.0
    accents: tuple[str, ...] = ()
    divider: str | None = None
    band: str | None = None
    corner: float = 0.0

    def columns_for(self, count: int) -> int:
        """As few rows as its width allows, filled as evenly as can be."""
        return math.ceil(count / math.ceil(count / self.columns))


def compose(sheet: Sheet, cells: Sequence[Scene], title: str = "") -> Scene:
    """The cells, which are of one size, in a grid under the title."""
    cell, columns = cells[0].box, sheet.columns_for(len(cells))
    step_x, step_y = cell.width + sheet.gap, cell.height + sheet.gap
    width = 2 * sheet.margin + columns * step_x - sheet.gap
    nodes, top = _heading(sheet, title, width)
    for index, scene in enumerate(cells):
        row, column = divmod(index, columns)
        missing = max(0, (row + 1) * columns - len(cells))
        box = cell.moved(sheet.margin + (column + missing / 2) * step_x, top + row * step_y)
        if sheet.divider and (column or (columns == 1 and row)):
            nodes.append(_divider(box, sheet.gap, sheet.divider, upright=columns > 1))
        nodes.append(_cell(scene, box, sheet.corner, f"fact {index + 1}"))
    return Scene(
        width,
        round(top + math.ceil(len(cells) / columns) * step_y - sheet.gap + sheet.margin),
        tuple(nodes),
        Solid(sheet.background),
        title=title or " ".join(scene.title for scene in cells),
        credits=tuple(dict.fromkeys(credit for scene in cells for credit in scene.credits)),
    )


def _heading(sheet: Sheet, title: str, width: float) -> tuple[list[Node], float]:
    """The title with its band, and where the cells begin."""
    stripe = 14.0
    nodes: list[Node] = []
    top = sheet.margin
    if title:
        style, room = sheet.heading, width - 2 * sheet.margin
        font = style.font or Font()
        copy = Copy(title.upper() if style.capitals else title)
        block = paragraph(copy, font, style.leading).block(room / font.size)
        size = min(font.size, room / block.width)
        x = sheet.margin + (room - block.width * size) * (0.5 if style.align == "middle" else 0)
        inked = replace(style, color=colors.legible(style.color, sheet.band or sheet.background))
        y = 0.8 * top if sheet.band else top
        nodes.append(Text(lines_at(block, inked, size, x, y), name="title"))
        stripe = y + block.height * size + 0.8 * sheet.margin
        top = stripe + (0.8 * sheet.margin if sheet.band else 0)
    if sheet.band:
        nodes.insert(0, Shape(Path.rect(Box(0, 0, width, stripe)), Solid(sheet.band), name="band"))
    return nodes, top + (stripe if sheet.band and not title else 0)


def _divider(cell: Box, gap: float, color: str, *, upright: bool) -> Shape:
    if upright:
        line = Box(cell.x - gap / 2 - 1, cell.y, 2, cell.height)
    else:
        line = Box(cell.x, cell.y - gap / 2 - 1, cell.width, 2)
    return Shape(Path.rect(line), Solid(color), name="divider")


def _cell(scene: Scene, box: Box, corner: float, name: str) -> Group:
    nodes, clip = scene.children, None
    if scene.background:
        clip = Path.rect(scene.box, corner)
        nodes = (Shape(clip, scene.background, name="card"), *nodes)
        nodes = tuple(replace(n, clip=clip) if n.name == "backdrop" else n for n in nodes)
    return Group(nodes, transform=Transform.translate(box.x, box.y), name=name)

"""Finds the icon that pictures a row's name, and puts one for the new name in its place."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from chartlas.core.icons import CREDIT, icon
from chartlas.core.scene.geometry import Box
from chartlas.generator.bars.edits import Change, Edit
from chartlas.indexer.bars.blueprint import Blueprint, Row
from chartlas.indexer.bars.elements import Element, hull


def row_icon(blueprint: Blueprint, row: Row) -> list[Element]:
    """The small drawing that this row has and no other, if most rows have such a one."""
    drawings = [_drawing(blueprint, each) for each in blueprint.rows]
    return (
        drawings[blueprint.rows.index(row)] if sum(map(bool, drawings)) > len(drawings) / 2 else []
    )


def _drawing(blueprint: Blueprint, row: Row) -> list[Element]:
    marks = set(blueprint.skeleton.elements)
    largest = max(1.2 * blueprint.skeleton.pitch, 2 * blueprint.skeleton.thickness)

    def candidates(each: Row) -> list[Element]:
        return [
            part.element
            for part in each.parts
            if part.update in ("fix", "move")
            and part.element.kind != "text"
            and part.legend is None
            and part.element not in marks
            and max(part.element.box.width, part.element.box.height) < largest
        ]

    rows_with = Counter(
        figure for each in blueprint.rows for figure in {e.figure for e in candidates(each)}
    )
    own = [e for e in candidates(row) if rows_with[e.figure] <= max(1, len(blueprint.rows) / 3)]
    if not own:
        return []
    main = max(own, key=lambda element: element.box.area)
    near = [e for e in own if e.box.distance(main.box) < 0.5 * max(main.box.width, main.box.height)]
    box = hull(near)
    inner = [e for e in candidates(row) if e not in near and box.contains(e.box, tolerance=0.5)]
    detailed = main.kind == "picture" or sum(len(element.form) for element in near) > 10
    return (
        [*near, *inner]
        if detailed and max(box.width, box.height) < 3.5 * min(box.width, box.height)
        else []
    )


def rows_have_own_icons(blueprint: Blueprint) -> bool:
    """Whether a pictograph repeats another figure in each row."""
    figures = [row[0].elements[0].figure for row in blueprint.skeleton.rows if row[0].cells]
    return len(set(figures)) > len(blueprint.rows) / 2 > 0.5


def redraw(changes: Sequence[Change], name: str, box: Box) -> Edit:
    """The largest shape becomes the icon, in its own colour, and the others go."""
    shapes = [change for change in changes if change.element.kind == "shape"]
    if not shapes:
        return Edit(changes=list(changes))
    main = max(shapes, key=lambda change: change.element.box.area)
    fill = main.fill or (None if main.element.filled else main.stroke or main.element.paint)
    drawn = replace(
        main, outline=icon(name).fitted(box), redrawn=True, fill=fill, stroke=None, credit=CREDIT
    )
    return Edit(
        changes=[drawn], removals=[change.element for change in changes if change is not main]
    )

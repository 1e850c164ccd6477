"""The hard rules, which hold whatever the scorer says.

Icons cannot be stretched and text is given its contrast as it is drawn; the rest is checked here.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator

from chartlas.core import colors, typeset
from chartlas.core.infographic.example import READING_ORDER, Element
from chartlas.core.scene.geometry import Box
from chartlas.core.scene.model import Line, Scene, Text, main_color
from chartlas.generator.infographic.draw import Ground
from chartlas.generator.infographic.layout import BODY_KINDS, SHARES, Layout, Placement

# Shares of the canvas's unit. On a 16:9 slide, the smallest text is 16 pt.
LEGIBLE = 0.022
NEAR = 0.008
_EXACT = 0.05
_NUMBER_LEADS = 1.35

_Shown = tuple[Element, Placement]
_Miss = tuple[Placement, Placement, str, float]


def faults(layout: Layout) -> list[str]:
    """The rules that can be told from boxes alone, quickly enough for each step of a search."""
    found = ["overflow"] if layout.too_wide or layout.too_tall else []
    sizes = {element.kind: at.scale for element, at in layout.elements if element.is_text}
    if min(sizes.values()) < LEGIBLE * layout.content.blueprint.unit - 1e-6:
        found.append("legible size")
    body = max((size for kind, size in sizes.items() if kind in BODY_KINDS), default=0.0)
    if sizes.get("number", _NUMBER_LEADS * body) < _NUMBER_LEADS * body:
        found.append("number too small")
    return found


def _offsets(first: _Shown, second: _Shown, axis: str) -> list[float]:
    """How far `second` is from lining up with `first`, at each edge or centre that counts."""
    (_, a), (_, b) = first, second
    if axis == "y":
        beside = a.x + a.width <= b.x or b.x + b.width <= a.x
        return [a.y + s * a.height - b.y - s * b.height for s in (0, 0.5, 1)] if beside else []
    # Text lines up only on the side that it is set from.
    anchors = {element.align for element, _ in (first, second) if element.is_text}
    shares = [SHARES[anchor] for anchor in anchors] or [0, 0.5, 1]
    return [a.x + s * a.width - b.x - s * b.width for s in shares if len(anchors) < 2]


def near_misses(layout: Layout) -> list[_Miss]:
    """Pairs that almost line up, with the axis and the move that would align the second."""
    reach, found = NEAR * layout.content.blueprint.unit, []
    for first, second in itertools.combinations(layout.elements, 2):
        for axis in "xy":
            offset = min(_offsets(first, second, axis), key=abs, default=0.0)
            if _EXACT < abs(offset) < reach:
                found.append((first[1], second[1], axis, offset))
    return found


def snap(layout: Layout) -> None:
    """Moves elements the last few pixels into line, wherever that leaves fewer near misses."""
    for _ in range(len(layout.placements)):
        misses = near_misses(layout)
        if not any(_nudged(layout, *move, len(misses)) for move in _moves(layout, misses)):
            return


def _moves(layout: Layout, misses: list[_Miss]) -> Iterator[tuple[list[Placement], str, float]]:
    """Either element's whole zone if they are in two, or else either element that stands free."""
    for first, second, axis, offset in misses:
        for mover, by in ((second, offset), (first, -offset)):
            if first.zone != second.zone:
                yield [each for each in layout.placements if each.zone == mover.zone], axis, by
            elif not mover.held and mover.part.inside is None:
                yield [mover], axis, by


def _nudged(layout: Layout, movers: list[Placement], axis: str, offset: float, misses: int) -> bool:
    starts = [getattr(placement, axis) for placement in movers]
    for placement, start in zip(movers, starts, strict=True):
        setattr(placement, axis, start + offset)
    if len(near_misses(layout)) < misses:
        return True
    for placement, start in zip(movers, starts, strict=True):
        setattr(placement, axis, start)
    return False


def _ink(line: Line) -> Box:
    x, boxes = typeset.line_start(line), []
    for run in line.runs:
        boxes.append(typeset.ink_box(run.text, run.font).moved(x, line.y))
        x += typeset.text_width(run.text, run.font)
    return Box.union(box for box in boxes if box.area)


def violations(layout: Layout, scene: Scene, ground: Ground) -> list[str]:
    """Every rule that a drawn design breaks, going by where its letters really are."""
    found = faults(layout) + ["near alignment"] * bool(near_misses(layout))
    texts = {node.name: node for node in scene.children if isinstance(node, Text)}
    inks = {name: [_ink(line) for line in text.lines] for name, text in texts.items()}
    graphics = [(e, at) for e, at in layout.elements if not e.is_text]
    boxes = inks | {element.kind: [at.box] for element, at in graphics}
    # A cell with no card of its own has the sheet's gap around it.
    page = scene.box.padded(-2 if scene.background else 10)
    hollow = {element.kind for element, at in graphics if at.part.inside is not None}
    held = {element.kind for element, at in layout.elements if at.held}
    if not all(page.contains(box) for part in boxes.values() for box in part):
        found.append("off the canvas")
    least = LEGIBLE * layout.content.blueprint.unit
    if any(
        max(at.width, at.height) < 1.5 * least or min(at.width, at.height) < least / 3
        for _, at in graphics
    ):
        found.append("legible size")
    for (a, mine), (b, theirs) in itertools.permutations(boxes.items(), 2):
        nested = (a in hollow and b in held) or (b in hollow and a in held)
        if not nested and any(one.overlap(other) for one in mine for other in theirs):
            found.append("overlap")
    for name, text in texts.items():
        behind = ground.behind(Box.union(inks[name]))
        fills = {main_color(run.fill) for line in text.lines for run in line.runs}
        if any(colors.contrast(f, b) < colors.TEXT_CONTRAST for f in fills for b in behind):
            found.append("contrast")
    ordered = [Box.union(inks[kind]) for kind in READING_ORDER if kind in inks]
    if not all(_comes_before(a, b) for a, b in itertools.pairwise(ordered)):
        found.append("reading order")
    return list(dict.fromkeys(found))


def _comes_before(first: Box, second: Box) -> bool:
    return first.center[1] < second.y or first.right <= second.x

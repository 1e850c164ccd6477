"""Finds labels that stand apart from their bars and are tied to them only by colour."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from chartlas.core.colors import difference
from chartlas.core.scene.geometry import Box
from chartlas.indexer.bars.elements import Element, Page, hull
from chartlas.indexer.bars.marks import Skeleton, bunches, middle, spread
from chartlas.indexer.bars.rows import same_color


@dataclass(frozen=True)
class Entry:
    """The swatch or coloured text that matches a bar, and what stands with it."""

    key: Element
    others: tuple[Element, ...] = ()

    @property
    def elements(self) -> tuple[Element, ...]:
        return (self.key, *self.others)

    @property
    def texts(self) -> list[Element]:
        """In reading order."""
        texts = [element for element in self.elements if element.kind == "text"]
        return sorted(texts, key=lambda e: (round(e.box.center[1] / e.font_size), e.box.x))


# Entries by the row, or in a chart of several series by the series, that they describe.
Legend = dict[int, Entry]


def find_legends(
    page: Page, skeleton: Skeleton, taken: Collection[Element], panel: Box
) -> list[Legend]:
    colors = _colors(skeleton)
    if not all(colors) or any(same_color(a, b) for i, a in enumerate(colors) for b in colors[:i]):
        return []
    near = 0.45 * max(page.box.width, page.box.height)
    free = [
        element
        for element in page.elements
        if element not in taken
        and element.box.distance(skeleton.box) < near
        and (panel is page.box or len(skeleton.signs) > 1 or panel.intersection(element.box))
    ]
    legends: list[Legend] = []
    for keys in _keys(page, skeleton, free, colors):
        used = {e for legend in legends for entry in legend.values() for e in entry.elements}
        if used.isdisjoint(keys.values()):
            legend = _entries(
                keys, [element for element in free if element not in used], page.pixel
            )
            if all(entry.texts for entry in legend.values()):
                legends.append(legend)
    return legends


def in_lanes(skeleton: Skeleton, legend: Legend, pixel: float) -> bool:
    """Whether the entries line up with their rows, so that colour is not all that ties them."""
    if len(skeleton.signs) > 1:
        return False
    way = skeleton.horizontal == skeleton.partition
    at = {row: skeleton.rows[row][0] for row in legend}
    centers = {r: (m.base + m.tip) / 2 if skeleton.partition else m.center for r, m in at.items()}
    offsets = [middle(entry.key.along(way)) - centers[row] for row, entry in legend.items()]
    slack = 20 * pixel if skeleton.partition else 0.3 * skeleton.pitch
    return spread(offsets) < slack and abs(offsets[0]) < 3 * slack


def _colors(skeleton: Skeleton) -> list[str]:
    if len(skeleton.signs) == 1:
        return [mark.color for mark in skeleton.marks]
    series = (skeleton.series(index) for index in range(len(skeleton.signs)))
    return [next((mark.color for mark in marks if mark.color), "") for marks in series]


def _keys(
    page: Page, skeleton: Skeleton, free: list[Element], colors: Sequence[str]
) -> Iterator[dict[int, Element]]:
    """Sets of like elements with one in each bar's colour, swatches before texts."""
    small = 0.12 * max(page.box.width, page.box.height)
    matched = {
        element: found
        for element in free
        if element.color and (element.kind == "text" or element.box.height < small)
        if (found := _match(element.color, colors)) is not None
    }
    swatches = [e for e in matched if e.kind == "shape" and max(e.box.width, e.box.height) > 3]
    texts = [element for element in matched if element.kind == "text"]
    families = [
        alike
        for wide in bunches(swatches, lambda e: e.box.width, page.pixel, 0.05)
        for alike in bunches(wide, lambda e: e.box.height, page.pixel, 0.05)
    ]
    least = max(2, 0.6 * len(colors))
    for family in (*families, *bunches(texts, lambda e: e.font_size, 0.3)):
        ordered = sorted(family, key=lambda element: -element.box.distance(skeleton.box))
        keys = {matched[element]: element for element in ordered}
        if len(keys) >= least and len(family) <= 3 * len(keys):
            yield dict(sorted(keys.items()))


def _match(color: str, colors: Sequence[str]) -> int | None:
    distances = [difference(color, other) for other in colors]
    return distances.index(min(distances)) if min(distances) < 8 else None


def _entries(keys: dict[int, Element], free: list[Element], pixel: float) -> Legend:
    """Each key takes what it holds, and the texts that follow it in its line or block."""
    others: dict[int, list[Element]] = {target: [] for target in keys}
    waiting = [element for element in free if element not in keys.values()]
    for _ in range(3):
        boxes = {target: hull([key, *others[target]]) for target, key in keys.items()}
        for element in list(waiting):
            cost, target = min((_cost(element, keys[t], boxes[t], pixel), t) for t in keys)
            if cost < 1:
                others[target].append(element)
                waiting.remove(element)
    # A text that only one entry has next to it is a neighbour, not a part.
    most = max(1, sorted(sum(e.kind == "text" for e in own) for own in others.values())[-2])
    return {target: Entry(key, _first_texts(others[target], most)) for target, key in keys.items()}


def _first_texts(elements: list[Element], count: int) -> tuple[Element, ...]:
    texts = [element for element in elements if element.kind == "text"][:count]
    return tuple(element for element in elements if element.kind != "text" or element in texts)


def _cost(element: Element, key: Element, entry: Box, pixel: float) -> float:
    """Below 1 for an element that belongs to the entry."""
    box = element.box
    if key.kind != "text" and key.box.contains(box, tolerance=pixel):
        return 0.0
    if element.kind != "text":
        return 9.0
    size = max(element.font_size, key.font_size)
    level = abs(box.center[1] - key.box.center[1]) / max(size, key.box.height)
    if level < 0.8 and box.x >= key.box.right - pixel:
        return max(0.0, box.x - entry.right) / (4 * size + 10 * pixel) + 0.3 * level
    aligned = min(
        abs(box.x - entry.x), abs(box.center[0] - entry.center[0]), abs(box.right - entry.right)
    )
    indented = key.kind != "text" and key.box.right <= box.x <= entry.right
    if level < 0.8 and box.right <= key.box.x + pixel:
        return 0.6 + (entry.x - box.right) / (4 * size)
    if (aligned < size or indented) and box.center[1] > key.box.center[1]:
        return 0.4 + max(0.0, box.y - entry.bottom) / (2 * size)
    return 9.0

"""Single icons and pictographs, in each of their looks."""

from __future__ import annotations

from chartlas.core import colors
from chartlas.core.icons import icon
from chartlas.core.infographic.example import Element
from chartlas.core.scene.boolean import region
from chartlas.core.scene.geometry import Box, Transform
from chartlas.core.scene.model import Shape, Solid
from chartlas.core.scene.path import Path
from chartlas.generator.infographic.charts import filled, main_paint, two_tone
from chartlas.generator.infographic.marks import Grid, Marks


def single_icon(element: Element, box: Box, name: str) -> list[Shape]:
    """Looks: plain, `shadow` (an offset copy in the second colour), `split` (two tones)."""
    second = Solid(element.second or colors.mix(element.color, colors.BLACK, 0.16))
    if element.look == "shadow":
        front = Box(box.x, box.y, 0.955 * box.width, 0.955 * box.height)
        outline = icon(name).fitted(front)
        offset = Transform.translate(box.width - front.width, box.height - front.height)
        behind = Shape(outline.transformed(offset), second, name="shadow")
        return [behind, Shape(outline, main_paint(element), name=name)]
    outline = icon(name).fitted(box)
    if element.look == "split":
        lit = Shape(filled(outline, 0.5), main_paint(element), name="light")
        return [Shape(outline, second, name=name), lit]
    return [Shape(outline, main_paint(element), name=name)]


def _mark(marks: Marks, look: str, box: Box) -> Path:
    if marks.name == "dot":
        return Path.ellipse(box)
    if marks.name == "square":
        return Path.rect(box, 0.16 * box.width)
    if look == "badges":
        stencil = region(icon(marks.name).fitted(box.padded(-0.24 * box.width)))
        return region(Path.ellipse(box) + stencil, even_odd=True)
    return icon(marks.name).fitted(box)


def pictograph(element: Element, box: Box, marks: Marks, grid: Grid, value: float) -> list[Shape]:
    """Marks filled in reading order, one of them in part. A lone mark fills from the bottom."""
    height = grid.mark_height
    width, gap = height * marks.aspect, height * marks.gap
    mark, shapes = _mark(marks, element.look, Box(0, 0, width, height)), []
    for index in range(marks.count):
        row, column = divmod(index, grid.columns)
        missing = max(0, (row + 1) * grid.columns - marks.count)
        x = box.x + (column + (0 if element.align == "start" else missing / 2)) * (width + gap)
        outline = mark.transformed(Transform.translate(x, box.y + row * (height + gap)))
        share = round(value * marks.count - index, 9)
        part = filled(outline, share, upright=marks.count == 1)
        shapes += two_tone(element, outline if share < 1 else Path(), part)
    return shapes

"""From a file to its charts, and from one of them and a table to the finished file."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from chartlas.core.errors import FileError, InputError
from chartlas.core.scene.geometry import Box
from chartlas.core.scene.model import Scene
from chartlas.core.scene.svg_reader import read_svg
from chartlas.core.svg import render_svg
from chartlas.indexer.bars.blueprint import Blueprint
from chartlas.indexer.bars.document import Sheet, no_chart, open_sheets

FORMATS = ("svg", "pptx", "png")


@dataclass(frozen=True)
class Found:
    number: int
    sheet: Sheet
    blueprint: Blueprint


def find_charts(
    data: bytes, name: str, slide: int | None, box: Sequence[float] | None
) -> list[Found]:
    """At least one, or an error that says why there is none."""
    region = None if box is None else _region(box)
    sheets = list(open_sheets(data, name, slide))
    pairs = [(sheet, chart) for sheet in sheets for chart in sheet.charts]
    found = [Found(number, *pair) for number, pair in enumerate(pairs, 1)]
    if region is None:
        if not found:
            raise no_chart(name, sheets)
        return found
    within = [each for each in found if _is_picked(each.blueprint, region)]
    within = within or list(_selected(sheets, region))
    if not within:
        places = "; ".join(
            f"chart {each.number} is at {_corners(each.blueprint.box)}" for each in found[:4]
        )
        raise (
            FileError(name, f"no bar chart lies in the box {_corners(region)}; {places}")
            if found
            else no_chart(name, sheets)
        )
    return sorted(within, key=lambda each: -each.blueprint.box.iou(region))


def _region(box: Sequence[float]) -> Box:
    if len(box) != 4 or not all(map(math.isfinite, box)) or not Box.from_edges(*box).area:
        raise InputError("a box is four numbers, X1,Y1,X2,Y2: two opposite corners, in pixels")
    return Box.from_edges(*box)


def _corners(box: Box) -> str:
    return ",".join(f"{value:.0f}" for value in (box.x, box.y, box.right, box.bottom))


def _is_picked(blueprint: Blueprint, region: Box) -> bool:
    """The box holds most of the chart, or merely points at it. Less than that selects rows."""
    bars = blueprint.skeleton.box
    rows = sum(region.overlap(row.box) > 0.4 * row.box.area for row in blueprint.rows)
    return rows == len(blueprint.rows) or (
        rows < 2 and region.overlap(bars) > 0.5 * min(region.area, bars.area)
    )


def _selected(sheets: Sequence[Sheet], region: Box) -> Iterator[Found]:
    """Reads only what is in the box, as if the user had selected those shapes."""
    charts = ((sheet, chart) for sheet in sheets for chart in sheet.charts_within(region))
    return (Found(number, *pair) for number, pair in enumerate(charts, 1))


def pick(found: Sequence[Found], number: int | None, name: str) -> tuple[Found, list[str]]:
    """The chart that was asked for. Of several, the first, with a warning."""
    if number is None:
        slides = sorted({each.sheet.slide or 0 for each in found})
        how = "--slide and --chart" if len(slides) > 1 else "--chart"
        where = f" on slide {slides[0]}" if len(slides) > 1 else ""
        notice = f"{name} has {len(found)} bar charts, and the first{where} was changed"
        return found[0], [f"{notice}; choose with {how}"] * (len(found) > 1)
    for each in found:
        if each.number == number:
            return each, []
    numbers = ", ".join(str(each.number) for each in found)
    raise FileError(name, f"there is no chart {number}; choose from {numbers}")


def converted(data: bytes, own: str, slide: int | None, wanted: str, *, width: int = 1920) -> bytes:
    """The document as it is, or its one page drawn in another format."""
    if wanted == own:
        return data
    if (own, wanted) == ("svg", "png"):
        return _svg_as_png(data, width)
    scene = read_svg(data) if own == "svg" else next(open_sheets(data, "the deck", slide)).scene
    if wanted == "pptx":
        from chartlas.core.scene.write_pptx import write_pptx

        return write_pptx(scene)
    from chartlas.core.scene.write_png import write_png
    from chartlas.core.scene.write_svg import write_svg

    return (
        write_svg(scene).encode()
        if wanted == "svg"
        else write_png(scene, scale=_zoom(scene, width))
    )


def _zoom(scene: Scene, width: int) -> float:
    return width / max(scene.width, scene.height)


def _svg_as_png(data: bytes, width: int) -> bytes:
    """The picture covers the same page as the boxes do, also for an SVG that states no size."""
    from lxml import etree

    from chartlas.core.scene.svg_reader import read_svg_tree
    from chartlas.core.svg import parse_svg

    root = parse_svg(data)
    scene = read_svg_tree(root)
    root.attrib.update({"width": f"{scene.width:f}", "height": f"{scene.height:f}"})
    return render_svg(
        etree.tostring(root),
        width=width,
        height=width,
        background=None if scene.background else "white",
    )

"""The outlines of SVG's basic shapes."""

from __future__ import annotations

from typing import Any

from chartlas.core.scene.geometry import Box
from chartlas.core.scene.path import Path
from chartlas.core.scene.svg_reader.cascade import Style
from chartlas.core.scene.svg_reader.values import length, local_name, numbers

SHAPES = frozenset(("rect", "circle", "ellipse", "line", "polyline", "polygon", "path"))


def outline(element: Any, style: Style, view: Box) -> tuple[Path, str]:
    """A shape's path and the name of its preset. `view` is what percentages refer to."""
    tag = local_name(element)

    def measure(name: str, default: float = 0.0) -> float:
        whole = view.height if "y" in name or name == "height" else view.width
        return length(style.get(name) or element.get(name), whole, default=default)

    if tag == "path":
        return Path.parse(element.get("d", "")), ""
    if tag == "line":
        ends = [(measure("x1"), measure("y1")), (measure("x2"), measure("y2"))]
        return Path.polyline(ends), "line"
    if tag in ("polygon", "polyline"):
        values = numbers(element.get("points", ""))
        points = zip(values[::2], values[1::2], strict=False)
        return (Path.polygon if tag == "polygon" else Path.polyline)(points), ""
    rx, ry = measure("rx", measure("ry")), measure("ry", measure("rx"))
    if tag == "rect":
        box = Box(measure("x"), measure("y"), measure("width"), measure("height"))
        if min(box.width, box.height) < 0 or max(box.width, box.height) == 0:
            return Path(), ""
        return Path.rect(box, rx, ry), "roundRect" if rx > 0 and ry > 0 else "rect"
    if tag == "circle":
        rx = ry = measure("r")
    box = Box(measure("cx") - rx, measure("cy") - ry, 2 * rx, 2 * ry)
    return (Path.ellipse(box), "ellipse") if min(rx, ry) > 0 else (Path(), "")

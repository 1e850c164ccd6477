"""Paints a glyph's shapes with Skia, ten times as fast as the trip through SVG and PNG."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import skia

from chartlas.core.colors import to_rgb
from chartlas.core.scene.model import Paint, Shape, Solid
from chartlas.core.scene.path import Path
from chartlas.indexer.glyph.views import Pixels


def paint(shapes: Iterable[Shape], side: int) -> Pixels:
    """Premultiplied RGBA, with the shapes' origin in the middle."""
    pixels = np.zeros((side, side, 4), np.uint8)
    surface = skia.Surface(pixels, skia.kRGBA_8888_ColorType, skia.kPremul_AlphaType)
    canvas = surface.getCanvas()
    canvas.translate(side / 2, side / 2)
    for shape in shapes:
        path = _path(shape.path)
        if shape.fill:
            canvas.drawPath(path, _brush(shape.fill))
        if shape.stroke:
            pen = _brush(shape.stroke.paint)
            pen.setStyle(skia.Paint.kStroke_Style)
            pen.setStrokeJoin(skia.Paint.kRound_Join)
            pen.setStrokeWidth(shape.stroke.width)
            canvas.drawPath(path, pen)
    return pixels


def _brush(solid: Paint) -> Any:
    assert isinstance(solid, Solid), "glyphs have no gradients"
    color = skia.Color(*to_rgb(solid.color), round(255 * solid.opacity))
    return skia.Paint(AntiAlias=True, Color=color)


def _path(outline: Path) -> Any:
    path = skia.Path()
    steps = {"M": path.moveTo, "L": path.lineTo, "C": path.cubicTo, "Z": path.close}
    for op, points in outline.segments:
        steps[op](*(value for point in points for value in point))
    return path

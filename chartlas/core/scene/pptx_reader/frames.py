"""Where a shape lies: its `xfrm`, seen through the groups around it.

A group stretches the frames of its children, not their outlines, strokes or text. So frames are
mapped to the page first, and each shape is then drawn at its final size.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

from chartlas.core.scene.geometry import IDENTITY, Box, Transform
from chartlas.core.scene.pptx_reader.markup import amount, find, is_on, pixels


@dataclass(frozen=True, slots=True)
class Frame:
    """`transform` maps a box of this size at the origin to the page, with no stretching."""

    width: float
    height: float
    transform: Transform

    @property
    def box(self) -> Box:
        return Box(0, 0, self.width, self.height)


def stated_box(xfrm: Any, offset: str = "off", extent: str = "ext") -> Box:
    at, size = find(xfrm, offset), find(xfrm, extent)
    return Box(pixels(at, "x"), pixels(at, "y"), abs(pixels(size, "cx")), abs(pixels(size, "cy")))


def _turn(xfrm: Any) -> Transform:
    flips = (-1.0 if is_on(xfrm.get(name)) else 1.0 for name in ("flipH", "flipV"))
    return Transform.rotate(amount(xfrm, "rot") / 60_000) @ Transform.scale(*flips)


def stretch(xfrm: Any, space: Transform) -> tuple[float, float]:
    """How much the groups widen and heighten a frame. One lying on its side swaps the two."""
    across, down = math.hypot(space.a, space.b), math.hypot(space.c, space.d)
    return (down, across) if 45 <= amount(xfrm, "rot") / 60_000 % 180 < 135 else (across, down)


def frame_of(xfrm: Any, space: Transform = IDENTITY) -> Frame:
    """`space` maps the coordinates that the `xfrm` is written in to the page."""
    box, (kx, ky) = stated_box(xfrm), stretch(xfrm, space)
    width, height = box.width * kx, box.height * ky
    outer = Transform.rotate(space.angle) @ Transform.scale(1, -1 if space.determinant < 0 else 1)
    place = Transform.translate(*space.apply(box.center)) @ outer @ _turn(xfrm)
    return Frame(width, height, place @ Transform.translate(-width / 2, -height / 2))


def child_space(xfrm: Any, space: Transform = IDENTITY) -> Transform:
    """The `space` of a group's children."""
    if xfrm is None or find(xfrm, "chExt") is None:
        return space
    frame, inner = frame_of(xfrm, space), stated_box(xfrm, "chOff", "chExt")
    kx, ky = stretch(xfrm, space)
    scale = Transform.scale(
        frame.width / inner.width if inner.width and frame.width else kx,
        frame.height / inner.height if inner.height and frame.height else ky,
    )
    return frame.transform @ scale @ Transform.translate(-inner.x, -inner.y)

"""Fills, strokes and shadows of SVG elements."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Any, Literal

from chartlas.core.colors import read_css_color
from chartlas.core.scene.geometry import Box, Point, Transform
from chartlas.core.scene.model import (
    LinearGradient,
    Paint,
    RadialGradient,
    Shadow,
    Solid,
    Stop,
    Stroke,
)
from chartlas.core.scene.svg_reader.cascade import Cascade, Style
from chartlas.core.scene.svg_reader.values import (
    fraction,
    href,
    length,
    local_name,
    numbers,
    read_transform,
    referenced_id,
)

_CAPS: dict[str, Literal["round", "square"]] = {"round": "round", "square": "square"}
_JOINS: dict[str, Literal["round", "bevel"]] = {"round": "round", "bevel": "bevel"}
_UNIT = Box(0, 0, 1, 1)


@dataclass
class Painter:
    """Resolves styles against a document's definitions, noting what it cannot draw."""

    cascade: Cascade
    by_id: dict[str, Any]
    omitted: list[str] = field(default_factory=list)

    def fill(self, style: Style, box: Box, page: Box) -> Paint | None:
        opacity = fraction(style.get("fill-opacity"))
        return self._paint(style.get("fill", "black"), opacity, style, box, page)

    def stroke(self, style: Style, box: Box, page: Box) -> Stroke | None:
        opacity = fraction(style.get("stroke-opacity"))
        paint = self._paint(style.get("stroke", "none"), opacity, style, box, page)
        width = length(style.get("stroke-width"), page.width, default=1.0)
        if paint is None or width <= 0:
            return None
        dash = tuple(abs(v) for v in numbers(style.get("stroke-dasharray", "")))
        return Stroke(
            paint,
            width,
            _CAPS.get(style.get("stroke-linecap", ""), "butt"),
            _JOINS.get(style.get("stroke-linejoin", ""), "miter"),
            dash if any(dash) else (),
        )

    def shadow(self, style: Style) -> Shadow | None:
        found = self.by_id.get(referenced_id(style.get("filter", "")))
        if found is None:
            return None
        steps = {local_name(step): step for step in found.iter()}
        offset = steps.get("feDropShadow", steps.get("feOffset"))
        if offset is None:
            self.omitted.append("filter")
            return None
        blur = steps.get("feGaussianBlur", offset).get("stdDeviation")
        flood = self.cascade.declared(steps.get("feFlood", offset))
        color, alpha = read_css_color(flood.get("flood-color", "")) or ("#000000", 1.0)
        opacity = alpha * fraction(flood.get("flood-opacity"), 0.3)
        return Shadow(
            length(offset.get("dx")), length(offset.get("dy")), length(blur), color, opacity
        )

    def _paint(self, value: str, opacity: float, style: Style, box: Box, page: Box) -> Paint | None:
        if not value.startswith("url"):
            return solid(value, opacity, style)
        server = self.by_id.get(referenced_id(value))
        if server is None:
            return solid(value.rpartition(")")[2], opacity, style)
        if local_name(server).endswith("Gradient"):
            return self._gradient(server, opacity, box, page)
        self.omitted.append("pattern")
        parts = (self.cascade.declared(part) for part in server.iter("{*}*"))
        colors = (
            solid(p.get(key, ""), opacity, style) for p in parts for key in ("fill", "stroke")
        )
        return next(filter(None, colors), Solid("#999999", opacity))

    def _gradient(self, server: Any, opacity: float, box: Box, page: Box) -> Paint | None:
        chain = [server]
        while len(chain) < 8 and (base := self.by_id.get(href(chain[-1])[1:])) is not None:
            chain.append(base)
        given = {key: value for link in reversed(chain) for key, value in link.items()}
        stops = next(filter(None, (self._stops(link, opacity) for link in chain)), ())
        if len(stops) < 2:
            return Solid(stops[0].color, stops[0].opacity) if stops else None
        space, to_box = _UNIT, read_transform(given.get("gradientTransform", ""))
        if given.get("gradientUnits") == "userSpaceOnUse":
            space, to_box = page, Transform.between(box, _UNIT) @ to_box

        def point(x: str, y: str, default_x: str, default_y: str) -> Point:
            across = length(given.get(x, default_x), space.width)
            return to_box.apply((across, length(given.get(y, default_y), space.height)))

        if local_name(server) == "linearGradient":
            return LinearGradient(
                stops, point("x1", "y1", "0", "0"), point("x2", "y2", "100%", "0")
            )
        radius = length(given.get("r", "50%"), math.hypot(space.width, space.height) / 2**0.5)
        return RadialGradient(stops, point("cx", "cy", "50%", "50%"), radius * to_box.magnification)

    def _stops(self, gradient: Any, opacity: float) -> tuple[Stop, ...]:
        stops: list[Stop] = []
        for stop in gradient.iterchildren("{*}stop"):
            style = self.cascade.inherited(stop)
            alpha = opacity * fraction(style.get("stop-opacity"))
            paint = solid(style.get("stop-color", "black"), alpha, style) or Solid("#000000", 0.0)
            offset = max(fraction(stop.get("offset"), 0.0), stops[-1].offset if stops else 0.0)
            stops.append(Stop(offset, paint.color, paint.opacity))
        return tuple(stops)


def solid(value: str, opacity: float, style: Style) -> Solid | None:
    if value.lower() == "currentcolor":
        value = style.get("color", "black")
    found = read_css_color(value)
    return Solid(found[0], found[1] * opacity) if found else None

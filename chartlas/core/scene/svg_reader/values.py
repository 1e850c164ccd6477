"""The small grammars of SVG attributes: lengths, lists, transforms and view boxes."""

from __future__ import annotations

import math
import re
from typing import Any

from chartlas.core.scene.geometry import IDENTITY, Box, Transform

XLINK_HREF = "{http://www.w3.org/1999/xlink}href"

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_LENGTH = re.compile(rf"\s*({_NUMBER})([a-zA-Z%]*)")
_CALL = re.compile(r"([a-zA-Z3]{4,12})\s*\(([^()]*)\)")
_REFERENCE = re.compile(r"url\(\s*['\"]?[^#)]*#([^'\")]+)['\"]?\s*\)")
_PIXELS = {"pt": 4 / 3, "pc": 16.0, "in": 96.0, "cm": 96 / 2.54, "mm": 9.6 / 2.54, "rem": 16.0}
_FARTHEST = 1e9


def local_name(element: Any) -> str:
    """An element's tag without its namespace; empty for a comment."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def href(element: Any) -> str:
    return str(element.get("href") or element.get(XLINK_HREF) or "").strip()


def referenced_id(value: str) -> str:
    """The id in `url(#id)`."""
    found = _REFERENCE.search(value)
    return found[1].strip() if found else ""


def numbers(text: str) -> list[float]:
    return [_bounded(float(found)) for found in re.findall(_NUMBER, text)]


def length(text: str | None, whole: float = 1.0, em: float = 16.0, default: float = 0.0) -> float:
    """The first length in `text`, in pixels. Percentages are of `whole`."""
    found = _LENGTH.match(text or "")
    if not found:
        return default
    unit = found[2].lower()
    relative = {"%": whole / 100, "em": em, "ex": em / 2, "ch": em / 2}
    return _bounded(float(found[1]) * relative.get(unit, _PIXELS.get(unit, 1.0)))


def fraction(text: str | None, default: float = 1.0) -> float:
    return min(1.0, max(0.0, length(text, default=default)))


def read_transform(text: str) -> Transform:
    """A `transform` attribute or CSS property. A function that is not understood is skipped."""
    result = IDENTITY
    for name, arguments in _CALL.findall(text):
        values = numbers(arguments)
        if values and "rad" in arguments:
            values[0] = math.degrees(values[0])
        if values and "turn" in arguments:
            values[0] *= 360
        result = result @ _function(name.lower(), values) if values else result
    return result


def _function(name: str, values: list[float]) -> Transform:
    first, second, third = (*values, 0.0, 0.0)[:3]
    slope = _bounded(math.tan(math.radians(first)))
    if name == "matrix" and len(values) == 6:
        return Transform(*values)
    if name == "rotate":
        return Transform.rotate(first, about=(second, third))
    return {
        "translate": Transform.translate(first, second),
        "translate3d": Transform.translate(first, second),
        "translatex": Transform.translate(first, 0),
        "translatey": Transform.translate(0, first),
        "scale": Transform.scale(first, second if len(values) > 1 else first),
        "scalex": Transform.scale(first, 1),
        "scaley": Transform.scale(1, first),
        "skewx": Transform(c=slope),
        "skewy": Transform(b=slope),
    }.get(name, IDENTITY)


def view_box(element: Any) -> Box | None:
    values = numbers(element.get("viewBox") or element.get("viewbox") or "")
    return Box(*values) if len(values) == 4 and min(values[2:]) > 1e-9 else None


def view_transform(view: Box, port: Box, aspect: str) -> Transform:
    """Maps a view box into its viewport as `preserveAspectRatio` asks."""
    if "none" in aspect:
        return Transform.between(view, port)
    k = (max if "slice" in aspect else min)(port.width / view.width, port.height / view.height)
    across = 0.0 if "xMin" in aspect else 1.0 if "xMax" in aspect else 0.5
    down = 0.0 if "YMin" in aspect else 1.0 if "YMax" in aspect else 0.5
    x = port.x + (port.width - k * view.width) * across
    y = port.y + (port.height - k * view.height) * down
    return Transform(k, 0.0, 0.0, k, x - k * view.x, y - k * view.y)


def _bounded(value: float) -> float:
    return max(-_FARTHEST, min(_FARTHEST, value))

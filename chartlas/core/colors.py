"""Colours as lower-case `#rrggbb`: reading them, comparing them and making them legible."""

from __future__ import annotations

import colorsys
import math
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from chartlas.core.errors import InputError

Triple = tuple[float, float, float]

WHITE = "#ffffff"
BLACK = "#000000"
TEXT_CONTRAST = 4.5

_FUNCTION = re.compile(r"(rgb|hsl)a?\(([^()]*)\)")
_TO_XYZ = ((0.4124, 0.3576, 0.1805), (0.2126, 0.7152, 0.0722), (0.0193, 0.1192, 0.9505))
_FROM_XYZ = ((3.2406, -1.5372, -0.4986), (-0.9689, 1.8758, 0.0415), (0.0557, -0.2040, 1.0570))
_D65 = (0.9505, 1.0, 1.089)


def to_hex(rgb: Iterable[float]) -> str:
    """From red, green and blue in 0..255."""
    return "#" + "".join(f"{min(255, max(0, round(float(v)))):02x}" for v in list(rgb)[:3])


def to_rgb(color: str) -> tuple[int, int, int]:
    """From `#rrggbb` to red, green and blue in 0..255."""
    return (int(color[1:3], 16), int(color[3:5], 16), int(color[5:7], 16))


@lru_cache(maxsize=4096)
def read_css_color(text: str) -> tuple[str, float] | None:
    """The colour and opacity of a CSS name, hex, `rgb()` or `hsl()`; None for anything else."""
    from PIL.ImageColor import colormap, getrgb

    text = text.strip().lower()
    if text == "transparent":
        return (BLACK, 0.0)
    if text in colormap:
        return (to_hex(getrgb(text)), 1.0)
    if re.fullmatch(r"#([0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})", text):
        digits = text[1:] if len(text) > 5 else "".join(2 * digit for digit in text[1:])
        return ("#" + digits[:6], int(digits[6:] or "ff", 16) / 255)
    call = _FUNCTION.fullmatch(text)
    try:
        return _read_function(call[1], re.split(r"[\s,/]+", call[2].strip())) if call else None
    except ValueError:
        return None


def _read_function(name: str, parts: list[str]) -> tuple[str, float]:
    first, second, third, alpha = parts if len(parts) == 4 else (*parts, "1")
    if name == "rgb":
        rgb = [_share(part, 255) for part in (first, second, third)]
    else:
        hue = float(first.removesuffix("deg")) / 360 % 1
        rgb = list(colorsys.hls_to_rgb(hue, _share(third, 100), _share(second, 100)))
    return (to_hex([255 * v for v in rgb]), _share(alpha, 1))


def _share(text: str, whole: float) -> float:
    value = float(text[:-1]) / 100 if text.endswith("%") else float(text) / whole
    return min(1.0, max(0.0, value))


def parse_color(text: str) -> str:
    """A colour that a user typed, with or without its `#`."""
    found = read_css_color(text) or read_css_color("#" + text.strip())
    if found is None or found[1] == 0:
        raise InputError(f"{text!r} is not a colour; use a name like teal or a code like #0f766e")
    return found[0]


def _linear(color: str) -> list[float]:
    shares = (value / 255 for value in to_rgb(color))
    return [v / 12.92 if v <= 0.04045 else ((v + 0.055) / 1.055) ** 2.4 for v in shares]


def _times(matrix: Sequence[Triple], vector: Sequence[float]) -> list[float]:
    return [sum(a * b for a, b in zip(row, vector, strict=True)) for row in matrix]


@lru_cache(maxsize=4096)
def luminance(color: str) -> float:
    """Relative luminance, from 0 for black to 1 for white."""
    return _times(_TO_XYZ, _linear(color))[1]


def contrast(first: str, second: str) -> float:
    """The WCAG contrast ratio, from 1 to 21."""
    low, high = sorted((luminance(first), luminance(second)))
    return (high + 0.05) / (low + 0.05)


@lru_cache(maxsize=4096)
def to_lab(color: str) -> Triple:
    """CIELAB under D65."""
    shares = (v / white for v, white in zip(_times(_TO_XYZ, _linear(color)), _D65, strict=True))
    x, y, z = (v ** (1 / 3) if v > 216 / 24389 else v * 841 / 108 + 4 / 29 for v in shares)
    return (116 * y - 16, 500 * (x - y), 200 * (y - z))


def _lab_to_linear(lightness: float, a: float, b: float) -> list[float]:
    y = (lightness + 16) / 116
    cubed = (
        v**3 if v > 6 / 29 else (v - 4 / 29) * 108 / 841 for v in (y + a / 500, y, y - b / 200)
    )
    return _times(_FROM_XYZ, [v * white for v, white in zip(cubed, _D65, strict=True)])


def from_lab(lab: Triple) -> str:
    """The colour at a CIELAB point. One that no screen shows keeps its hue and loses chroma."""
    lightness, a, b = min(100.0, max(0.0, lab[0])), lab[1], lab[2]
    for step in range(40, -1, -1):
        linear = _lab_to_linear(lightness, a * step / 40, b * step / 40)
        if all(-0.002 <= v <= 1.002 for v in linear):
            break
    return to_hex(
        [255 * (12.92 * v if v <= 0.0031308 else 1.055 * v ** (1 / 2.4) - 0.055) for v in linear]
    )


@lru_cache(maxsize=4096)
def to_lch(color: str) -> Triple:
    """Lightness, chroma, and hue in degrees."""
    lightness, a, b = to_lab(color)
    return (lightness, math.hypot(a, b), math.degrees(math.atan2(b, a)) % 360)


def from_lch(lightness: float, chroma: float, hue: float) -> str:
    """The inverse of `to_lch`."""
    angle = math.radians(hue)
    return from_lab((lightness, chroma * math.cos(angle), chroma * math.sin(angle)))


def difference(first: str, second: str) -> float:
    """Distance in CIELAB: about 2 can just be seen, and over 20 is another colour."""
    return math.dist(to_lab(first), to_lab(second))


def mix(base: str, other: str, share: float) -> str:
    """What `other` looks like over `base` at an opacity of `share`."""
    return to_hex([a + (b - a) * share for a, b in zip(to_rgb(base), to_rgb(other), strict=True)])


def legible(color: str, *backgrounds: str, ratio: float = TEXT_CONTRAST) -> str:
    """The nearest lighter or darker `color` that has this contrast with every background.

    Where none has, it is black or white, whichever comes closer.
    """

    def worst(candidate: str) -> float:
        return min((contrast(candidate, behind) for behind in backgrounds), default=21.0)

    if worst(color) >= ratio:
        return color
    lightness, a, b = to_lab(color)
    for step in range(1, 101):
        for level in (lightness - step, lightness + step):
            if 0 <= level <= 100 and worst(found := from_lab((level, a, b))) >= ratio:
                return found
    return max(BLACK, WHITE, key=worst)

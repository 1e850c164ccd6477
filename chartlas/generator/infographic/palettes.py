"""Gives a design other colours, and keeps the light and dark that make it work."""

from __future__ import annotations

import colorsys
import dataclasses
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, TypeVar

from chartlas.core import colors
from chartlas.core.errors import InputError
from chartlas.core.palettes import listed
from chartlas.core.scene.model import main_color
from chartlas.core.scene.path import Path
from chartlas.generator.infographic.blueprint import Blueprint

PALETTES = {
    "ocean": ("#0b6bcb", "#0a8f8f", "#27408b"),
    "forest": ("#26734d", "#8a7a12", "#0f6b6b"),
    "sunset": ("#d9480f", "#c2255c", "#b07400"),
    "berry": ("#b5179e", "#5f3dc4", "#c2255c"),
    "earth": ("#9c5a2c", "#5f7334", "#8a6d1f"),
    "slate": ("#44546a", "#6b7684", "#2b3442"),
}

_Value = TypeVar("_Value")
_COLOR_FIELDS = frozenset({"color", "second", "blend", "background", "divider", "band"})
_GREY = 2.0


def read_palette(palette: str | Sequence[str]) -> tuple[str, ...]:
    """From the name of one of `PALETTES`, or from colours in a list or between commas."""
    if isinstance(palette, str) and palette.strip().lower() in PALETTES:
        return PALETTES[palette.strip().lower()]
    try:
        return tuple(map(colors.parse_color, listed(palette)))
    except InputError as error:
        raise InputError(f"{error}, or a palette: {', '.join(PALETTES)}") from None


def map_colors(value: _Value, change: Callable[[str], str]) -> _Value:
    """A copy of any blueprint, sheet or shape with each of its colours sent through `change`."""

    def visit(item: Any, field: str) -> Any:
        if isinstance(item, str):
            return change(item) if field in _COLOR_FIELDS else item
        if type(item) is tuple:
            return tuple(visit(each, field) for each in item)
        if dataclasses.is_dataclass(item) and not isinstance(item, type | Path):
            names = (each.name for each in dataclasses.fields(item))
            return dataclasses.replace(item, **{n: visit(getattr(item, n), n) for n in names})
        return item

    mapped: _Value = visit(value, "")
    return mapped


def lead_color(blueprint: Blueprint) -> str:
    """The colour that a design would be named for: its most vivid, of paper and main elements."""
    found = [main_color(blueprint.background)] if blueprint.background else []
    for kind, element in blueprint.elements.items():
        found.append(element.second or element.color if kind == "statement" else element.color)
    return max(found, key=lambda color: colors.to_lch(color)[1])


def hue_distance(first: str, second: str) -> float:
    """In degrees, from 0 to 180."""
    return abs((colors.to_lch(first)[2] - colors.to_lch(second)[2] + 180) % 360 - 180)


@lru_cache(maxsize=1024)
def toned(color: str, lightness: float, chroma: float) -> str:
    """A colour's hue at a CIELAB lightness and chroma. Lab's own hue turns pale blue lilac."""
    hue = colorsys.rgb_to_hls(*(value / 255 for value in colors.to_rgb(color)))[0]

    def at(saturation: float) -> str:
        def shade(level: float) -> str:
            return colors.to_hex([255 * v for v in colorsys.hls_to_rgb(hue, level, saturation)])

        return shade(_solved(lambda level: colors.to_lab(shade(level))[0] - lightness))

    return at(_solved(lambda saturation: colors.to_lch(at(saturation))[1] - chroma))


def _solved(excess: Callable[[float], float]) -> float:
    """Where a rising function crosses zero between 0 and 1."""
    low, high = 0.0, 1.0
    for _ in range(8):
        middle = (low + high) / 2
        low, high = (low, middle) if excess(middle) > 0 else (middle, high)
    return (low + high) / 2


def shade_of(wanted: str, old: str) -> str:
    """`wanted` itself if it is about as light as the colour that it replaces, or else a shade."""
    (lightness, chroma, _), level = colors.to_lch(wanted), colors.to_lch(old)[0]
    near = abs(lightness - level) < 22 and (level > 60) <= (lightness > 58)
    return wanted if near else toned(wanted, level, chroma)


def recoloring(blueprint: Blueprint, palette: Sequence[str]) -> Callable[[str], str]:
    """The lead colour becomes the palette's first, other vivid hues its second; tints follow."""
    lead = lead_color(blueprint)
    lead_chroma = colors.to_lch(lead)[1]

    def change(color: str) -> str:
        lightness, chroma, _ = colors.to_lch(color)
        if color == lead:
            return shade_of(palette[0], color)
        if chroma < _GREY:
            return color
        other = chroma > 35 and hue_distance(color, lead) > 50 and len(palette) > 1
        _, new_chroma, new_hue = colors.to_lch(palette[other])
        # Warm hues turn to mud when they are dark, so dark paper takes only a trace of them.
        muddy = lightness < 35 and 40 < new_hue < 120
        kept = min(1.0, new_chroma / max(lead_chroma, 1.0)) * (0.3 if muddy else 1.0)
        return toned(palette[other], lightness, chroma * kept)

    return change

"""An example's colours, stretched to what the data needs and kept apart from the page."""

from __future__ import annotations

from collections.abc import Sequence

from chartlas.core.colors import difference, from_lch, legible, mix, to_lch
from chartlas.core.palettes import extended, on_ramp

__all__ = ["distinct_colors", "family_colors", "on_ramp", "ramp", "visible"]

_WHITE = "#ffffff"
_DISTINCT = 13
_VISIBLE = 8
_WIDE_RAMP = 38


def visible(color: str, page: str) -> str:
    return color if difference(color, page) >= _VISIBLE else legible(color, page, ratio=1.3)


def distinct_colors(own: Sequence[str], count: int, page: str) -> tuple[str, ...]:
    """The example's colours, less repeats, and then new ones as vivid as they are."""
    chosen: list[str] = []
    for color in (visible(color, page) for color in own):
        if all(difference(color, other) >= _DISTINCT for other in chosen):
            chosen.append(color)
    if len(chosen) >= count:
        return tuple(chosen[:count])
    lightness, chroma, _ = (
        sum(part) / len(chosen) for part in zip(*map(to_lch, chosen), strict=True)
    )
    lightness, chroma = min(66.0, max(52.0, lightness)), min(55.0, max(32.0, chroma))
    spare = [
        from_lch(lightness + lift, chroma, hue)
        for lift in (0, 16, -16)
        for hue in range(0, 360, 15)
    ]
    return tuple(extended(chosen, count, spare))


def ramp(stops: Sequence[str], page: str) -> tuple[str, ...]:
    """A scale from low to high. One colour, or stops too close to read, give a scale of its hue."""
    if len(stops) > 1 and difference(stops[0], stops[-1]) >= _WIDE_RAMP:
        return tuple(visible(stop, page) for stop in stops)
    strong = legible(stops[-1], page, ratio=5.5)
    return visible(mix(page, stops[-1], 0.2), page), strong


def family_colors(
    own: Sequence[str], groups: Sequence[Sequence[int]], page: str
) -> tuple[str, ...]:
    """A sunburst's colours: each root has a hue, and what lies under it has tints of that."""
    roots = groups[0]
    hues = distinct_colors(own, max(roots) + 1, page)
    parts = [
        mix(hues[root], _WHITE, 0.18 + 0.45 * (index - roots.index(root)) / roots.count(root))
        for index, root in enumerate(roots)
    ]
    rings = [
        mix(hues[roots[level.index(group)]], _WHITE, (0.1 + 0.14 * (group % 2)) * bool(depth))
        for depth, level in enumerate(groups)
        for group in range(max(level) + 1)
    ]
    return (*parts, *rings)

"""Lists of colours: reading them, blending along them, and making them longer."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from chartlas.core.colors import difference, mix


def listed(palette: str | Sequence[str]) -> Sequence[str]:
    """Each colour as it is written, from a list or from text like "teal, rgb(1, 2, 3)"."""
    return re.findall(r"\w+\([^)]*\)|[^,;\s]+", palette) if isinstance(palette, str) else palette


def on_ramp(
    stops: Sequence[str], share: float, blend: Callable[[str, str, float], str] = mix
) -> str:
    """The colour that lies `share` of the way along two or more evenly spaced stops."""
    place = share * (len(stops) - 1)
    index = min(int(place), len(stops) - 2)
    return blend(stops[index], stops[index + 1], place - index)


def extended(colors: Sequence[str], count: int, spare: Sequence[str]) -> list[str]:
    """`count` colours: these, then each time the spare one that is least like any so far."""
    chosen = list(colors[:count])
    if len(chosen) == count:
        return chosen
    gaps = [min(difference(color, other) for other in chosen) for color in spare]
    while len(chosen) < count:
        chosen.append(spare[gaps.index(max(gaps))])
        gaps = [min(gap, difference(c, chosen[-1])) for gap, c in zip(gaps, spare, strict=True)]
    return chosen

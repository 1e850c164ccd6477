"""ColorBrewer's schemes (Brewer, Harrower and Penn State), and users' own colours."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from pathlib import Path

from chartlas.core.colors import difference, from_lch, parse_color, read_css_color
from chartlas.core.errors import InputError
from chartlas.core.palettes import extended, listed, on_ramp

_TABLE = Path(__file__).parents[2] / "assets" / "palettes" / "colorbrewer.txt"
ACCENT = "#ffb52e"
"""Of bars and lines that are laid on a photo."""
# Strong enough to read as colours on a textured object, and neighbours differ in lightness too.
_DEFAULT = (
    *("#e23d36", "#ffb52e", "#0f9a8c", "#3565dc", "#b553c8", "#8cc63f"),
    *("#ff8fb0", "#7a4fc9", "#5cc8f0", "#a3622d", "#2e7d43", "#b9bec7"),
)


@cache
def _schemes() -> dict[str, list[tuple[str, list[str]]]]:
    schemes: dict[str, list[tuple[str, list[str]]]] = {}
    for line in _TABLE.read_text(encoding="utf-8").splitlines()[1:]:
        name, kind, *codes = line.split()
        schemes.setdefault(name, []).append((kind, [f"#{code}" for code in codes]))
    return schemes


def palette_names() -> list[str]:
    return list(_schemes())


def default_colors(count: int, ground: str) -> list[str]:
    """Distinct colours. Those that would be lost against `ground` come last."""
    return _extended(sorted(_DEFAULT, key=lambda color: difference(color, ground) < 36), count)


def colors_of(palette: str | Sequence[str], count: int, *, distinct: bool) -> list[str]:
    """`count` colours. Unless they must be `distinct`, too few of the user's own repeat."""
    named = {name.lower(): sizes for name, sizes in _schemes().items()}
    if isinstance(palette, str) and palette.strip().lower() in named:
        return _brewed(named[palette.strip().lower()], count)
    texts = listed(palette)
    if len(texts) < 2 and not any(read_css_color(mark + "".join(texts)) for mark in ("", "#")):
        raise InputError(
            f"no palette is called {''.join(texts)!r}; list colours like teal,#f59e0b "
            f"or use one of: {', '.join(_schemes())}"
        )
    own = [parse_color(text) for text in texts]
    return _extended(own, count) if distinct else [own[n % len(own)] for n in range(count)]


def _brewed(sizes: list[tuple[str, list[str]]], count: int) -> list[str]:
    kind, largest = sizes[-1]
    if kind == "qualitative":
        return _extended(largest, count)
    if count > len(largest):
        return [on_ramp(largest, n / (count - 1)) for n in range(count)]
    colors = next(colors for _, colors in sizes if len(colors) >= count)
    return {1: colors[-1:], 2: [colors[0], colors[-1]]}.get(count, colors)


def _extended(colors: Sequence[str], count: int) -> list[str]:
    """The colours, and for any that are lacking the most different that there are."""
    spare = [from_lch(light, 55, hue) for light in (42, 60, 78) for hue in range(0, 360, 24)]
    return extended(colors, count, spare)

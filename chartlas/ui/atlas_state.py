"""The atlas's layout and visual filters, as they are written in the address.

Types are letters, by their place in `TYPES`. A value that cannot be read is left out.
"""

from collections.abc import Sequence
from string import ascii_lowercase

from chartlas.core.atlas import DEFAULT_ORDER, Lasso, Point, Window
from chartlas.core.taxonomy import TYPES
from chartlas.core.type_colors import TYPE_COLORS
from chartlas.ui import url
from chartlas.ui.widgets.chips import Chip

_LETTERS = dict(zip(TYPES, ascii_lowercase, strict=False))
_TYPES = {letter: name for name, letter in _LETTERS.items()}


def write_order(order: Sequence[str]) -> str:
    return "" if tuple(order) == DEFAULT_ORDER else "".join(_LETTERS[name] for name in order)


def read_order(text: str) -> tuple[str, ...]:
    whole = sorted(text) == sorted(_TYPES)
    return tuple(_TYPES[letter] for letter in text) if whole else DEFAULT_ORDER


def write_lasso(lasso: Lasso) -> str:
    numbers = (f"{value:g}" for point in lasso.points for value in point)
    return "_".join([write_order(lasso.order), "spread" if lasso.spread else "springs", *numbers])


def read_lasso(text: str) -> Lasso | None:
    try:
        order, layout, *numbers = text.split("_")
        points = zip(map(float, numbers[::2]), map(float, numbers[1::2]), strict=True)
        return Lasso(tuple(points), read_order(order), layout == "spread")
    except ValueError:
        return None


def read_brush(text: str) -> tuple[str, int, int] | None:
    """A type, and the tenths of probability from and to which it is brushed: "bar_3_7"."""
    try:
        name, low, high = text.split("_")
        return (
            (name, int(low), int(high))
            if name in TYPES and 1 <= int(low) < int(high) <= 10
            else None
        )
    except ValueError:
        return None


def read_window(text: str) -> Window | None:
    try:
        left, bottom, right, top = map(float, text.split("_"))
    except ValueError:
        return None
    sound = 1e-4 < right - left < 50 and 1e-4 < top - bottom < 50
    return (left, bottom, right, top) if sound else None


def order() -> tuple[str, ...]:
    return read_order(url.get("order"))


def spread() -> bool:
    return url.get("spread") != "no"


def lassos() -> list[Lasso]:
    return list(filter(None, map(read_lasso, url.get_all("lasso"))))


def brushes() -> dict[str, tuple[float, float]]:
    found = filter(None, map(read_brush, url.get_all("brush")))
    return {name: (low / 10, high / 10) for name, low, high in found}


def add_lasso(points: list[Point]) -> None:
    lasso = Lasso(tuple(points), order(), spread())
    url.update(lasso=[*url.get_all("lasso"), write_lasso(lasso)], page=None, selected=None)


def set_brush(name: str, bins: Sequence[int] | None) -> None:
    """Brush a type's histogram from one bin to another, counted from 0, or clear it."""
    others = [text for text in url.get_all("brush") if not text.startswith(f"{name}_")]
    mine = [f"{name}_{bins[0] + 1}_{bins[1] + 2}"] if bins else []
    url.update(brush=others + mine, page=None, selected=None)


def visual_chips() -> list[Chip]:
    drawn = [text for text in url.get_all("lasso") if read_lasso(text)]
    chips = [
        Chip("lasso", text, f"Lasso {number}" if len(drawn) > 1 else "Lasso")
        for number, text in enumerate(drawn, 1)
    ]
    for text in url.get_all("brush"):
        if brush := read_brush(text):
            name, low, high = brush
            label = f"{name.capitalize()} {low * 10}–{high * 10}%"
            chips.append(Chip("brush", text, label, TYPE_COLORS[name]))
    return chips

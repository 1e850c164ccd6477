"""What the atlas shows, and the visual filters that narrow it.

Positions lie in the unit circle, with y up and the first type of the order at (1, 0).
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from chartlas.core.errors import InputError
from chartlas.core.taxonomy import TYPES

Point = tuple[float, float]
Window = tuple[float, float, float, float]
"""Left, bottom, right and top."""

DEFAULT_ORDER = (
    "point",
    "line",
    "area",
    "bar",
    "circle",
    "map",
    "matrix",
    "table",
    "text",
    "diagram",
    "network",
)
"""Types that look alike are neighbours, so that a chart between two of them lies near both."""

SAMPLINGS = ("poisson", "grid", "random")
SORTS = ("mixed", "look", "doubt")
MAX_DOTS = 2500
MAX_LASSO_POINTS = 500


def check_order(order: tuple[str, ...]) -> None:
    if sorted(order) != sorted(TYPES):
        raise InputError(f"the order must name each type once: {', '.join(DEFAULT_ORDER)}")


@dataclass(frozen=True)
class Lasso:
    """An outline on the atlas. It keeps the layout it was drawn on, and so its catch."""

    points: tuple[Point, ...]
    order: tuple[str, ...] = DEFAULT_ORDER
    spread: bool = True

    def __post_init__(self) -> None:
        object.__setattr__(self, "points", tuple((float(x), float(y)) for x, y in self.points))
        object.__setattr__(self, "order", tuple(self.order))
        check_order(self.order)
        finite = all(abs(value) < 1e100 for point in self.points for value in point)
        if not finite or not 3 <= len(self.points) <= MAX_LASSO_POINTS:
            raise InputError(f"a lasso needs 3 to {MAX_LASSO_POINTS} points of finite numbers")


@dataclass(frozen=True)
class Dot:
    id: str
    x: float
    y: float
    type: str


@dataclass(frozen=True)
class Contour:
    """Where a type's items are at least so dense. Levels count up from 0, the faintest."""

    type: str
    level: int
    rings: tuple[tuple[Point, ...], ...]
    """Closed outlines, to be filled by the even-odd rule."""


@dataclass(frozen=True, kw_only=True)
class AtlasView:
    """One view of a library. Its size does not grow with the library's."""

    order: tuple[str, ...]
    spread: bool
    total: int
    matching: int
    """How many items pass every filter."""
    in_window: int
    """How many of those lie in the window; `dots` is a sample of them."""
    dots: tuple[Dot, ...]
    marked: tuple[Dot, ...]
    """The items that were asked for by id, whether or not they pass the filters."""
    contours: tuple[Contour, ...]
    type_counts: Mapping[str, int]
    """Items of each type that pass every filter but the one on type."""
    histograms: Mapping[str, tuple[int, ...]]
    """For each type, nine bins of probability from 0.1 to 1, under all but its own brush."""

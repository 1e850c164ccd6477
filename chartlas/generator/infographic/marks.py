"""What a pictograph is made of: which mark, how many, and in what grid."""

from __future__ import annotations

import math
from dataclasses import dataclass

from chartlas.core.icons import icon
from chartlas.core.infographic.example import Element
from chartlas.core.infographic.statement import Statement
from chartlas.generator.infographic.charts import filled

_MOST_TO_COUNT = 25
_CROWDS = frozenset({"users", "user", "people-group", "user-group", "children", "people-roof"})


@dataclass(frozen=True, slots=True)
class Marks:
    """`count` copies of an icon, or of a `dot` or `square`. `gap` is a share of their height."""

    name: str
    count: int
    aspect: float
    gap: float


@dataclass(frozen=True, slots=True)
class Grid:
    columns: int
    rows: int
    mark_height: float
    width: float
    height: float


def mark_count(statement: Statement, preferred: int, *, literal: bool = True) -> int:
    """Five for "1 in 5"; otherwise a round number near the one that the example has."""
    if literal and statement.whole and 3 <= statement.whole <= _MOST_TO_COUNT:
        return statement.whole
    # A lone mark that is nearly empty or nearly full does not read as a chart.
    if preferred <= 1:
        return 1 if 0.15 <= statement.value <= 0.9 else 10
    return min((10, 20, 50, 100), key=lambda count: abs(math.log(count / preferred)))


def _shows_level(name: str, value: float) -> bool:
    """Whether the level of a filled icon falls on its ink, and not in a gap."""
    whole = icon(name)
    return (
        abs(filled(whole.path, value, upright=True).bounds().height / whole.box.height - value)
        < 0.002
    )


def marks_for(
    element: Element, statement: Statement, name: str | None, *, chosen: bool, literal: bool
) -> Marks:
    """The marks for a fact, whose icon is `name`; `chosen` if a person picked that.

    A `literal` count is the statement's own. Facts on one sheet need the same count to compare.
    """
    count = mark_count(
        statement, element.count if name else max(element.count, 10), literal=literal
    )
    plain = element.look in ("dots", "squares") and not chosen
    if plain or name is None:
        square = element.look == "squares"
        return Marks("square" if square else "dot", count, 1.0, 0.14 if square else 0.22)
    # One mark stands for one of the whole, so it should not show several.
    if name in _CROWDS and not chosen:
        name = "user" if count == 1 or element.look == "badges" else "person"
    if count == 1 and not _shows_level(name, statement.value):
        count = 10
    if element.look == "badges":
        return Marks(name, count, 1.0, 0.16)
    aspect = icon(name).aspect
    return Marks(name, count, aspect, 0.12 if aspect < 0.7 else 0.22)


def best_grid(marks: Marks, width: float, height: float) -> Grid:
    """The grid that shows the marks largest within a box, favouring full, wide rows."""
    width = max(width, 1.0)

    def grid(columns: int) -> Grid:
        rows = math.ceil(marks.count / columns)
        across = columns * (marks.aspect + marks.gap) - marks.gap
        down = rows * (1 + marks.gap) - marks.gap
        size = min(width / across, height / down)
        return Grid(columns, rows, size, across * size, down * size)

    def merit(found: Grid) -> float:
        filling: float = (found.width / width) ** 0.4
        return filling * found.mark_height * (1.0 if marks.count % found.columns == 0 else 0.7)

    count = marks.count
    even = [c for c in range(1, count + 1) if count % c == 0 and (c > 1 or count <= 3)]
    ragged = [math.ceil(count / rows) for rows in (2, 3) if 4 < count < _MOST_TO_COUNT]
    return max(map(grid, even + ragged), key=merit)

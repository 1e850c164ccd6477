"""Shares of types and subtypes, as bars."""

from collections.abc import Mapping, Sequence

from chartlas.core.taxonomy import SUBTYPES
from chartlas.core.type_colors import TYPE_COLORS
from chartlas.ui.widgets.component import mount


def _row(name: str, values: list[float]) -> dict[str, object]:
    return {"name": name, "color": TYPE_COLORS[SUBTYPES.get(name, name)], "values": values}


def type_bars(types: Mapping[str, float], *, key: str, most: int = 4) -> None:
    """The likeliest types of one picture."""
    names = sorted(types, key=lambda name: -types[name])[:most]
    rows = [_row(name, [types[name]]) for name in names if types[name] >= 0.005]
    mount("shares", {"rows": rows, "columns": [], "most": 1}, key=key)


def share_table(
    columns: Mapping[str, Mapping[str, float]], names: Sequence[str], *, key: str
) -> None:
    """A column of bars for each collection, all on one scale."""
    rows = [_row(name, [shares[name] for shares in columns.values()]) for name in names]
    most = max((shares[name] for shares in columns.values() for name in names), default=0) or 1
    mount("shares", {"rows": rows, "columns": list(columns), "most": most}, key=key)

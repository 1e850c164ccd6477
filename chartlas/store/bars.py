"""The blueprints of the bar charts in a library's items."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import asdict

from chartlas.core.bars import BarChart, BarExample
from chartlas.store.sql import Database, insert, rows

_FIELDS = (
    "chart",
    "title",
    "layout",
    "encoding",
    "rows",
    "series",
    "label_length",
    "value_kind",
    "bounded",
    "signed",
)


def put(db: Database, item_id: str, found: Sequence[tuple[BarExample, BarChart]]) -> None:
    rows(db, "DELETE FROM bar_blueprints WHERE item_id = $id", id=item_id)
    records = [
        {"item_id": item_id, "blueprint": json.dumps(asdict(chart))}
        | {name: getattr(example, name) for name in _FIELDS}
        for example, chart in found
    ]
    insert(db, "bar_blueprints", records)


def examples(db: Database, item_id: str | None = None) -> list[BarExample]:
    """Of one item, or of all that can be seen."""
    names = ", ".join(f'"{name}"' for name in _FIELDS)
    query = f"""SELECT item_id, {names} FROM bar_blueprints
        WHERE item_id IN (SELECT item_id FROM sources) AND coalesce(item_id = $id::VARCHAR, true)
        ORDER BY item_id, chart"""
    return [
        BarExample(id=found, starter=False, **dict(zip(_FIELDS, values, strict=True)))
        for found, *values in rows(db, query, id=item_id)
    ]

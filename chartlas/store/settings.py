"""Single named values kept in the catalog."""

from __future__ import annotations

from chartlas.store.sql import Database, rows

FORMAT = "format"
HOME = "home"
CLIP_MODEL = "clip model"


def get(db: Database, name: str) -> str | None:
    found = rows(db, "SELECT value FROM settings WHERE name = $name", name=name)
    return str(found[0][0]) if found else None


def put(db: Database, name: str, value: str | None) -> None:
    rows(db, "DELETE FROM settings WHERE name = $name", name=name)
    if value is not None:
        rows(db, "INSERT INTO settings VALUES ($name, $value)", name=name, value=value)

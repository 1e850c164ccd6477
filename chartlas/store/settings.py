"""Single named values kept in the catalog."""

from __future__ import annotations

import secrets

from chartlas.store.sql import Database, rows

FORMAT = "format"
REVISION = "revision"
"""A token that every write replaces, so that caches know when they are stale."""
CONTENTS = "contents"
"""A token like the revision, replaced only when items or vectors come or go."""
HOME = "home"
CLIP_MODEL = "clip model"


def get(db: Database, name: str) -> str | None:
    found = rows(db, "SELECT value FROM settings WHERE name = $name", name=name)
    return str(found[0][0]) if found else None


def put(db: Database, name: str, value: str | None) -> None:
    rows(db, "DELETE FROM settings WHERE name = $name", name=name)
    if value is not None:
        rows(db, "INSERT INTO settings VALUES ($name, $value)", name=name, value=value)


def revision(db: Database) -> str:
    return get(db, REVISION) or ""


def contents(db: Database) -> str:
    return get(db, CONTENTS) or ""


def renew(db: Database, token: str) -> None:
    put(db, token, secrets.token_hex(8))

"""The log of which items each write changed. Whatever is derived from items catches up by it."""

from __future__ import annotations

import secrets
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from chartlas.store import cards
from chartlas.store.identity import id_of, key_of
from chartlas.store.sql import Database, arrays, column, rows

Keys = NDArray[np.int64]

_REVISIONS_KEPT = 2000
_WORTH_LISTING = 50_000
_NEXT = "(SELECT coalesce(max(number), 0) + 1 FROM revisions)"


def touch(db: Database, ids: Iterable[str]) -> None:
    """Every write that changes anything of an item must say so."""
    if keys := list({key_of(each) for each in ids}):
        rows(db, f"INSERT INTO changes SELECT {_NEXT}, unnest($keys::BIGINT[])", keys=keys)


def touch_all(db: Database) -> None:
    rows(db, f"INSERT INTO changes SELECT {_NEXT}, NULL")


def is_unfinished(db: Database) -> bool:
    """Whether a migration has left changes that `finish` has not seen."""
    return bool(column(db, f"SELECT 1 FROM changes WHERE number = {_NEXT} LIMIT 1"))


def finish(db: Database) -> str:
    """The last step of every write. Returns the token of the new revision."""
    (number,), token = column(db, f"SELECT {_NEXT}"), secrets.token_hex(8)
    changed = _after(db, number - 1)
    cards.write(db, None if changed is None else ids_of(changed))
    rows(db, "INSERT INTO revisions VALUES ($number, $token)", number=number, token=token)
    if number % 100 == 0:
        for table in ("revisions", "changes"):
            rows(db, f"DELETE FROM {table} WHERE number < $old", old=number - _REVISIONS_KEPT)
    return token


def revision(db: Database) -> str:
    return str(column(db, "SELECT coalesce(arg_max(token, number), '') FROM revisions")[0])


def since(db: Database, revision: str | None) -> Keys | None:
    """The keys of the items changed after a revision, in ascending order.

    None if that is not known, or if they are so many that it is quicker to start afresh.
    """
    known = column(db, "SELECT number FROM revisions WHERE token = $token", token=revision or "")
    return _after(db, known[0]) if known else None


def ids_of(keys: Keys) -> list[str]:
    return [id_of(key) for key in keys.tolist()]


def _after(db: Database, number: int) -> Keys | None:
    query = "SELECT DISTINCT key FROM changes WHERE number > $number LIMIT $most"
    keys = arrays(db, query, number=number, most=_WORTH_LISTING + 1)["key"]
    if np.ma.is_masked(keys) or len(keys) > _WORTH_LISTING:
        return None
    return np.sort(np.asarray(keys, np.int64))

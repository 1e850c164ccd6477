"""What users say about items: corrected types, tags and boards."""

from __future__ import annotations

from collections.abc import Sequence

from chartlas.store import changes, passes
from chartlas.store.sql import IN_IDS, Database, column, insert, rows


def label(db: Database, ids: Sequence[str], kind: str | None, subtype: str = "") -> None:
    """Correct the items' type, or with None go back to the model's."""
    changes.touch(db, ids)
    rows(db, f"DELETE FROM labels WHERE {IN_IDS}", ids=ids)
    if kind is not None:
        insert(db, "labels", [{"item_id": each, "type": kind, "subtype": subtype} for each in ids])


def tag(db: Database, ids: Sequence[str], names: Sequence[str]) -> None:
    untag(db, ids, names)
    insert(db, "tags", [{"item_id": each, "tag": name} for each in ids for name in names])


def untag(db: Database, ids: Sequence[str], names: Sequence[str]) -> None:
    query = f"DELETE FROM tags WHERE {IN_IDS} AND list_contains($names::VARCHAR[], tag)"
    rows(db, query, ids=ids, names=names)
    passes.words_changed(db, ids)


def tags(db: Database) -> dict[str, int]:
    query = "SELECT tag, count(*) FROM tags SEMI JOIN sources USING (item_id) GROUP BY 1 ORDER BY 1"
    return dict(rows(db, query))


def pin(db: Database, ids: Sequence[str], board: str) -> None:
    rows(db, "INSERT INTO boards SELECT $board EXCEPT SELECT board FROM boards", board=board)
    unpin(db, ids, board)
    insert(db, "pins", [{"item_id": each, "board": board} for each in ids])


def unpin(db: Database, ids: Sequence[str], board: str) -> None:
    changes.touch(db, ids)
    rows(db, f"DELETE FROM pins WHERE {IN_IDS} AND board = $board", ids=ids, board=board)


def boards(db: Database) -> dict[str, int]:
    query = """SELECT board, count(item_id) FROM boards
        LEFT JOIN (FROM pins SEMI JOIN sources USING (item_id)) USING (board)
        GROUP BY 1 ORDER BY 1"""
    return dict(rows(db, query))


def boards_of(db: Database, ids: Sequence[str]) -> dict[str, list[str]]:
    query = f"SELECT item_id, list(board ORDER BY board) FROM pins WHERE {IN_IDS} GROUP BY 1"
    return dict(rows(db, query, ids=ids))


def delete_board(db: Database, board: str) -> bool:
    """Returns whether there was such a board. Its items stay in the library."""
    pinned = column(db, "DELETE FROM pins WHERE board = $board RETURNING item_id", board=board)
    changes.touch(db, pinned)
    return bool(column(db, "DELETE FROM boards WHERE board = $board RETURNING 1", board=board))

"""Take sources and items out of a library. Users' own files are never touched."""

from __future__ import annotations

from collections.abc import Sequence

from chartlas.store import items, passes, words
from chartlas.store.media import Media
from chartlas.store.sql import IN_IDS, Database, column, insert, rows


def detach(
    db: Database,
    *,
    ids: Sequence[str] | None = None,
    sources: Sequence[str] | None = None,
    collection: str | None = None,
) -> set[str]:
    """Forget the sources that match all that is given, and return the ids of their items.

    Items left without a source stay, unseen, until `sweep`.
    """
    conditions = {
        "ids": (ids, IN_IDS),
        "sources": (sources, "source IN (SELECT unnest($sources::VARCHAR[]))"),
        "collection": (collection, "collection = $collection"),
    }
    given = {name: value for name, (value, _) in conditions.items() if value is not None}
    condition = " AND ".join(conditions[name][1] for name in given)
    # Forget that these files were read, so that adding them again brings the items back.
    read = f"(source, collection) IN (SELECT (source, collection) FROM sources WHERE {condition})"
    rows(db, f"DELETE FROM files WHERE {condition if ids is None else read}", **given)
    detached = set(column(db, f"DELETE FROM sources WHERE {condition} RETURNING item_id", **given))
    insert(db, "displaced", [{"old_id": item_id} for item_id in detached])
    passes.words_changed(db, list(detached))
    return detached


def has_displaced(db: Database) -> bool:
    return bool(column(db, "SELECT 1 FROM displaced LIMIT 1"))


def sweep(db: Database, only: Sequence[str] | None = None) -> list[tuple[str, str | None]]:
    """Delete displaced items that have no source left, and return their ids and originals.

    Where a changed file replaced one, the new item takes over its tags and boards.
    """
    few = {} if only is None else {"ids": only}
    chosen = "old_id IN (SELECT unnest($ids::VARCHAR[]))" if few else "true"
    gone = rows(
        db,
        f"""SELECT item_id, original FROM items WHERE item_id IN (
            SELECT old_id FROM displaced ANTI JOIN sources ON old_id = item_id WHERE {chosen}
        )""",
        **few,
    )
    if ids := [item_id for item_id, _ in gone]:
        for table, name in (("tags", "tag"), ("pins", "board")):
            heirs = column(
                db,
                f"""INSERT INTO {table} (item_id, {name})
                SELECT new_id, {name} FROM {table} JOIN displaced ON old_id = item_id
                WHERE {IN_IDS} AND new_id IN (SELECT item_id FROM sources)
                EXCEPT SELECT item_id, {name} FROM {table} RETURNING item_id""",
                ids=ids,
            )
            passes.words_changed(db, heirs)
        for table in item_tables(db):
            rows(db, f"DELETE FROM {table} WHERE {IN_IDS}", ids=ids)
        words.drop_unused_terms(db)
    rows(db, f"DELETE FROM displaced WHERE {chosen}", **few)
    return [(item_id, original) for item_id, original in gone]


def delete_unused_files(db: Database, media: Media) -> None:
    """Delete those of the files in doubt that no item has. No write may be under way."""
    ids, originals = media.doubted()
    for item_id in ids - items.known(db, ids):
        media.preview(item_id).unlink(missing_ok=True)
    query = "SELECT original FROM items WHERE original IN (SELECT unnest($names::VARCHAR[]))"
    for name in originals - set(column(db, query, names=originals) if originals else ()):
        media.original(name).unlink(missing_ok=True)
    media.end_doubt()


def item_tables(db: Database) -> list[str]:
    """Every table whose rows belong to an item."""
    return column(
        db,
        """SELECT table_name FROM duckdb_columns() WHERE column_name = 'item_id'
        AND table_name IN (SELECT table_name FROM duckdb_tables()) ORDER BY 1""",
    )

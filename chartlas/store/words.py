"""The word index, and BM25 over it in plain SQL: DuckDB's own would need a download."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from chartlas.store import settings
from chartlas.store.identity import key_of
from chartlas.store.sql import IN_IDS, Database, arrays, column, rows

Postings = Mapping[str, tuple[float, int]]
"""An item's terms, each with its weight and its fields' bits."""

_K1 = 1.2
_B = 0.6
_UNSORTED_ROWS = 2_000_000
_SORTED = "words sorted"


def texts(db: Database, ids: Sequence[str]) -> dict[str, str]:
    return dict(rows(db, f"SELECT item_id, coalesce(text, '') FROM items WHERE {IN_IDS}", ids=ids))


def tags(db: Database, ids: Sequence[str]) -> dict[str, list[str]]:
    found = defaultdict(list)
    for item_id, tag in rows(db, f"SELECT item_id, tag FROM tags WHERE {IN_IDS}", ids=ids):
        found[item_id].append(tag)
    return found


def put(db: Database, postings: Mapping[str, Postings]) -> None:
    """Replace these items' terms."""
    forget(db, list(postings))
    # One string an item binds many times faster than a list entry for each term.
    packed = [
        " ".join(f"{term}|{weight:g}|{fields}" for term, (weight, fields) in terms.items())
        for terms in postings.values()
    ]
    lengths = [sum(weight for weight, _ in terms.values()) for terms in postings.values()]
    ids = list(postings)
    rows(
        db,
        """INSERT INTO words
        SELECT item_id, key, entry[1], entry[2]::FLOAT, entry[3]::UTINYINT, length FROM (
            SELECT item_id, key, length, split(unnest(split(terms, ' ')), '|') AS entry FROM (
                SELECT unnest($ids::VARCHAR[]) AS item_id, unnest($keys::BIGINT[]) AS key,
                    unnest($lengths::FLOAT[]) AS length, unnest($packed::VARCHAR[]) AS terms
            ) WHERE terms <> ''
        ) ORDER BY 3""",
        ids=ids,
        keys=[key_of(each) for each in ids],
        lengths=lengths,
        packed=packed,
    )
    used = " ".join({term for terms in postings.values() for term in terms})
    query = "INSERT INTO terms SELECT unnest(split($used, ' ')) EXCEPT SELECT term FROM terms"
    if used:
        rows(db, query, used=used)
    rows(
        db,
        "INSERT INTO word_counts SELECT unnest($ids::VARCHAR[]), unnest($lengths::FLOAT[])",
        ids=ids,
        lengths=lengths,
    )


def forget(db: Database, ids: Sequence[str]) -> None:
    query = f"DELETE FROM word_counts WHERE {IN_IDS} RETURNING item_id"
    if indexed := column(db, query, ids=ids):
        query = "DELETE FROM words WHERE key IN (SELECT unnest($keys::BIGINT[]))"
        rows(db, query, keys=[key_of(each) for each in indexed])


def drop_unused_terms(db: Database) -> None:
    rows(db, "DELETE FROM terms WHERE term NOT IN (SELECT DISTINCT term FROM words)")


def sort_if_due(db: Database) -> None:
    """Put a large index in the order of its terms, so that a search reads only its own blocks."""
    (size,) = column(db, "SELECT count(*) FROM words")
    if size - int(settings.get(db, _SORTED) or 0) > max(_UNSORTED_ROWS, size // 4):
        rows(db, "CREATE OR REPLACE TABLE words AS FROM words ORDER BY term, key")
        settings.put(db, _SORTED, str(size))


def known_terms(db: Database, terms: Sequence[str]) -> set[str]:
    """Those that some item has, or had before its words changed."""
    query = "SELECT term FROM terms WHERE term IN (SELECT unnest($terms::VARCHAR[]))"
    return set(column(db, query, terms=terms))


def bm25(db: Database, terms: Sequence[str]) -> dict[str, Any]:
    """For each item with one of the terms: `key`, the term's `place` in `terms`, its `fields`,
    and the two factors of its score, `rarity` and `presence`, which runs from 0 to 1."""
    ((size, usual),) = rows(db, "SELECT count(*), greatest(avg(length), 1) FROM word_counts")
    # One parameter for each term lets DuckDB test a block's dictionary instead of its rows.
    named = {f"term{n}": term for n, term in enumerate(terms)}
    listed = ", ".join(f"${name}" for name in named)
    found = arrays(
        db,
        f"""SELECT key, fields, list_position([{listed}], term) - 1 AS place,
            weight / (weight + {_K1} * (1 - {_B} + {_B} * length / $usual)) AS presence
        FROM words WHERE term IN ({listed})""",
        usual=usual,
        **named,
    )
    place = np.asarray(found["place"], np.intp)
    holders = np.bincount(place, minlength=len(terms))
    return found | {"rarity": np.log(1 + (size - holders + 0.5) / (holders + 0.5))[place]}


def nearest_terms(db: Database, term: str, most: int) -> list[str]:
    """The shortest terms that continue `term`, or are one slip of the finger from it."""
    query = """SELECT term FROM terms WHERE starts_with(term, $term[:1]) AND (
            starts_with(term, $term) OR length($term) > 4
            AND abs(length(term) - length($term)) < 2 AND damerau_levenshtein(term, $term) = 1
        ) AND term <> $term ORDER BY length(term), term LIMIT $most"""
    return column(db, query, term=term, most=most)

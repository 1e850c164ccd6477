"""The word index, and BM25 over it in plain SQL: DuckDB's own would need a download."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from chartlas.core.filters import Filter
from chartlas.core.taxonomy import SUBTYPES
from chartlas.store.filters import where
from chartlas.store.identity import key_of
from chartlas.store.sql import IN_IDS, Database, arrays, column, rows

Postings = Mapping[str, tuple[float, int]]
"""An item's terms, each with its weight and its fields' bits."""

_K1 = 1.2
_B = 0.6


def texts(db: Database, ids: Sequence[str]) -> dict[str, str]:
    return dict(rows(db, f"SELECT item_id, coalesce(text, '') FROM items WHERE {IN_IDS}", ids=ids))


def tags(db: Database, ids: Sequence[str]) -> dict[str, list[str]]:
    found = defaultdict(list)
    for item_id, tag in rows(db, f"SELECT item_id, tag FROM tags WHERE {IN_IDS}", ids=ids):
        found[item_id].append(tag)
    return found


def put(db: Database, postings: Mapping[str, Postings]) -> None:
    """Replace these items' terms."""
    for table in ("words", "word_counts"):
        rows(db, f"DELETE FROM {table} WHERE {IN_IDS}", ids=list(postings))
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
    rows(
        db,
        "INSERT INTO word_counts SELECT unnest($ids::VARCHAR[]), unnest($lengths::FLOAT[])",
        ids=ids,
        lengths=lengths,
    )


def bm25(db: Database, terms: Sequence[str]) -> dict[str, Any]:
    """For each item with one of the terms: `key`, the term's `place` in `terms`, and the two
    factors of its score, `rarity` and `presence`, which runs from 0 to 1."""
    return arrays(
        db,
        f"""WITH whole AS (
            SELECT count(*) AS size, greatest(avg(length), 1) AS usual FROM word_counts
        ),
        found AS (
            SELECT key, term, weight, length, count(*) OVER (PARTITION BY term) AS holders
            FROM words WHERE term IN (SELECT unnest($terms::VARCHAR[]))
        )
        SELECT key, list_position($terms::VARCHAR[], term) - 1 AS place,
            ln(1 + (size - holders + 0.5) / (holders + 0.5)) AS rarity,
            weight / (weight + {_K1} * (1 - {_B} + {_B} * length / usual)) AS presence
        FROM found, whole""",
        terms=terms,
    )


def nearest_terms(db: Database, term: str, most: int) -> list[str]:
    """The commonest terms that continue `term`, or are one slip of the finger from it."""
    query = """SELECT term FROM (SELECT term, count(*) AS size FROM words
            WHERE starts_with(term, $term[:1]) GROUP BY term)
        WHERE starts_with(term, $term)
            OR (length($term) > 4 AND damerau_levenshtein(term, $term) = 1)
        ORDER BY size DESC, term LIMIT $most"""
    return column(db, query, term=term, most=most)


def fields_of(db: Database, ids: Sequence[str], terms: Sequence[str]) -> dict[tuple[str, str], int]:
    """The fields' bits, by item and term."""
    query = f"""SELECT item_id, term, fields FROM words
        WHERE term IN (SELECT unnest($terms::VARCHAR[])) AND {IN_IDS}"""
    return {(each, term): bits for each, term, bits in rows(db, query, ids=ids, terms=terms)}


def looks(
    db: Database,
    wanted: Filter,
    kinds: Sequence[tuple[str, str, int]],
    colours: Sequence[str],
) -> dict[str, Any]:
    """For each item that passes, by ascending `key`: its probability of being each kind, as
    `kind0` and so on, and whether it has each colour, as `colour0` and so on.

    A kind is "type" or "subtype", its name, and its position among its like. A user's label is
    certain; one that gives only the type leaves the subtypes within it to the model.
    """
    condition, parameters = where(wanted)
    columns = ["key"]
    for n, (level, name, position) in enumerate(kinds):
        guess = f"coalesce({'types' if level == 'type' else 'subtypes'}[{int(position) + 1}], 0)"
        labelled = f"({'type' if level == 'type' else 'subtype'} = $kind{n})::FLOAT"
        if level == "subtype":
            labelled = f"if(subtype = '', {guess} * (type = $parent{n})::FLOAT, {labelled})"
            parameters[f"parent{n}"] = SUBTYPES[name]
        columns.append(f"if(corrected, {labelled}, {guess}) AS kind{n}")
        parameters[f"kind{n}"] = name
    for n, colour in enumerate(colours):
        # The commonest hue comes first.
        columns.append(f"coalesce(list_position(colours, $colour{n}), 0) AS colour{n}")
        parameters[f"colour{n}"] = colour
    query = f"SELECT {', '.join(columns)} FROM charts WHERE {condition} ORDER BY key"
    return arrays(db, query, **parameters)

"""The element index of infographic examples."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

from chartlas.core.infographic.example import Example, IndexEntry
from chartlas.core.infographic.stored import from_json, to_json
from chartlas.core.scene.model import main_color
from chartlas.store import passes
from chartlas.store.sql import Database, insert, rows

_FEATURES = "infographics"
_TABLES = ("infographic_examples", "infographic_elements")


@dataclass(frozen=True)
class StoredExample:
    example: Example
    copy_of: str | None = None
    corrected: bool = False


def starters(db: Database) -> dict[str, str]:
    """The starter examples that are indexed, each as its JSON."""
    query = "SELECT example_id, example FROM infographic_examples WHERE item_id IS NULL"
    return dict(rows(db, query))


def put_starters(db: Database, examples: Mapping[str, Example]) -> None:
    for table in _TABLES:
        rows(db, f"DELETE FROM {table} WHERE item_id IS NULL")
    _insert(db, {name: StoredExample(example) for name, example in examples.items()}, items=False)


def put(db: Database, item_id: str, found: StoredExample | None) -> None:
    """Replace what is known of an item, and the features that search finds it by."""
    for table in _TABLES:
        rows(db, f"DELETE FROM {table} WHERE item_id = $id", id=item_id)
    if found:
        _insert(db, {item_id: found}, items=True)
    kinds = found.example.kinds if found else ()
    passes.put_features(
        db, _FEATURES, item_id, ("infographic", "reusable", *kinds) if kinds else ()
    )


def get(db: Database, item_id: str) -> StoredExample | None:
    query = "SELECT example, copy_of, corrected FROM infographic_examples WHERE item_id = $id"
    found = rows(db, query, id=item_id)
    return StoredExample(from_json(found[0][0]), *found[0][1:]) if found else None


def index(db: Database) -> list[IndexEntry]:
    """Every example that retrieval may offer. An item's name is left as its id."""
    elements: dict[str, list[Any]] = defaultdict(list)
    for example_id, *element in rows(
        db,
        """SELECT example_id, kind, attribute, color, second_color, font FROM infographic_elements
        ORDER BY example_id, kind <> 'number', kind""",
    ):
        elements[example_id].append(element)
    return [
        IndexEntry(
            id=key,
            name=key,
            facts=facts,
            width=width,
            height=height,
            background=background,
            attributes={kind: attribute for kind, attribute, *_ in elements[key]},
            colors=tuple(color for row in elements[key] for color in row[2:4] if color),
            font=next((row[4] for row in elements[key] if row[4]), ""),
            is_starter=is_starter,
        )
        for key, is_starter, facts, width, height, background in rows(
            db,
            """SELECT example_id, item_id IS NULL, facts, width, height, background
            FROM infographic_examples WHERE copy_of IS NULL AND facts > 0
            AND (item_id IS NULL OR item_id IN (SELECT item_id FROM sources))
            ORDER BY example_id""",
        )
    ]


def _insert(db: Database, examples: Mapping[str, StoredExample], *, items: bool) -> None:
    heads, elements = [], []
    for key, stored in examples.items():
        example, ids = stored.example, {"example_id": key, "item_id": key if items else None}
        heads.append(
            {
                **ids,
                "copy_of": stored.copy_of,
                "corrected": stored.corrected,
                "facts": example.facts if example.elements else 0,
                "width": float(example.width),
                "height": float(example.height),
                "background": main_color(example.background),
                "example": to_json(example),
            }
        )
        elements += [
            {
                **ids,
                **{side: float(value) for side, value in asdict(element.box).items()},
                "kind": element.kind,
                "attribute": float(element.attribute),
                "color": element.color,
                "second_color": element.second,
                "font": element.font and element.font.family,
                "bold": bool(element.font and element.font.weight > 500),
                "italic": bool(element.font and element.font.italic),
            }
            for element in example.elements
        ]
    insert(db, "infographic_examples", heads)
    insert(db, "infographic_elements", elements)

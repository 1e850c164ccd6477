"""The layers of the items that are circular glyphs."""

from __future__ import annotations

import json
from dataclasses import dataclass

from chartlas.core.glyph.design import GlyphDesign
from chartlas.store import passes
from chartlas.store.sql import Database, insert, rows

PASS = "glyphs"


@dataclass(frozen=True)
class StoredGlyph:
    """As the parser read them, the layers may overlap; a person's are ready to draw."""

    design: GlyphDesign
    corrected: bool = False


def get(db: Database, item_id: str) -> StoredGlyph | None:
    found = rows(db, "SELECT design, corrected FROM glyphs WHERE item_id = $id", id=item_id)
    return StoredGlyph(GlyphDesign.from_json(found[0][0]), found[0][1]) if found else None


def put(db: Database, item_id: str, glyph: StoredGlyph | None) -> None:
    """Replace an item's layers, and the features by which search finds them."""
    rows(db, "DELETE FROM glyphs WHERE item_id = $id", id=item_id)
    features = []
    if glyph:
        design = json.dumps(json.loads(glyph.design.to_json()), ensure_ascii=False)
        design = design.encode("utf-8", "replace").decode()  # DuckDB refuses a lone surrogate.
        insert(db, "glyphs", [{"item_id": item_id, "corrected": glyph.corrected, "design": design}])
        features = ["glyph", "reusable", *(layer.kind for layer in glyph.design.layers)]
    passes.put_features(db, PASS, item_id, features)

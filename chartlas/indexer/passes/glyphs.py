"""Store the layers of the pictures that are circular glyphs."""

from __future__ import annotations

from chartlas.indexer.second_pass import Pass, Subject
from chartlas.store import glyphs
from chartlas.store.glyphs import StoredGlyph
from chartlas.store.sql import Database


class GlyphPass(Pass):
    name = glyphs.PASS
    stage = "Looking for circular glyphs"
    order = 80
    batch = 128

    def wants(self, subject: Subject) -> bool:
        from chartlas.indexer.glyph.screening import may_be_round

        # A ring around a number or an icon is round too, but has been understood as a statement.
        if "infographic" in subject.item.features:
            return False
        return may_be_round(subject.item)

    def run(self, subject: Subject) -> StoredGlyph | None:
        from chartlas.indexer.glyph.screening import design_in, may_be_a_glyph

        design = design_in(subject.preview) if may_be_a_glyph(subject.preview) else None
        return StoredGlyph(design) if design else None

    def save(self, db: Database, item_id: str, result: StoredGlyph | None) -> None:
        known = glyphs.get(db, item_id)
        if not (known and known.corrected) and (known or result):
            glyphs.put(db, item_id, result)


PASS = GlyphPass()

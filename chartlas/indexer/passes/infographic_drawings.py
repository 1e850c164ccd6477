"""Index the elements of the proportion infographics among SVGs and slides."""

from __future__ import annotations

from chartlas.indexer.infographic.screening import may_state_a_proportion, starter_name
from chartlas.indexer.second_pass import Pass, Subject
from chartlas.store import infographics
from chartlas.store.infographics import StoredExample
from chartlas.store.sql import Database


class DrawingPass(Pass):
    name = "infographic-drawings"
    stage = "Looking for infographics"
    order = 70
    originals_only = True

    def wants(self, subject: Subject) -> bool:
        # The picture of a starter example needs no recognising: its design is at hand.
        is_starter = subject.original and starter_name(subject.original)
        return not is_starter and may_state_a_proportion(subject.text or "")

    def run(self, subject: Subject) -> StoredExample | None:
        from chartlas.indexer.infographic.sources import drawing_of, recognise_source

        scene = drawing_of(subject.original, subject.item.source)
        example = recognise_source(scene) if scene else None
        return StoredExample(example) if example else None

    def save(self, db: Database, item_id: str, result: StoredExample | None) -> None:
        known = infographics.get(db, item_id)
        if result and not (known and known.corrected):
            infographics.put(db, item_id, result)


PASS = DrawingPass()

"""Read the text of the pictures whose source has none."""

from __future__ import annotations

from chartlas.indexer.second_pass import Pass, Subject
from chartlas.store import passes
from chartlas.store.sql import Database


class TextPass(Pass):
    name = "ocr"
    stage = "Reading text"
    order = 10
    needs_ocr = True

    def wants(self, subject: Subject) -> bool:
        return subject.text is None

    def run(self, subject: Subject) -> str:
        from chartlas.core.images import load_image
        from chartlas.indexer.ocr import default_reader

        return default_reader().read(load_image(subject.preview, trim=False))

    def save(self, db: Database, item_id: str, result: str) -> None:
        passes.put_text(db, item_id, result)


PASS = TextPass()

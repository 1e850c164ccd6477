"""Index the elements of the proportion infographics among bitmaps."""

from __future__ import annotations

from chartlas.indexer.passes.infographic_drawings import DrawingPass
from chartlas.indexer.second_pass import Subject
from chartlas.store.infographics import StoredExample


class PicturePass(DrawingPass):
    name = "infographic-pictures"
    stage = "Looking for infographics in pictures"
    order = 71
    batch = 128
    needs_ocr = True
    originals_only = False

    def wants(self, subject: Subject) -> bool:
        return "infographic" not in subject.item.features and super().wants(subject)

    def run(self, subject: Subject) -> StoredExample | None:
        from chartlas.core.images import load_image
        from chartlas.indexer.infographic.sources import drawing_of, recognise_source

        if drawing_of(subject.original, subject.item.source):
            return None
        example = recognise_source(load_image(subject.preview, trim=False))
        return StoredExample(example) if example else None


PASS = PicturePass()

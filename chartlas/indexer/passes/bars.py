"""Find the bar charts made of shapes in each SVG and slide, and store their blueprints."""

from __future__ import annotations

from chartlas.core.bars import BarChart, BarExample
from chartlas.core.errors import FileError
from chartlas.indexer.second_pass import Pass, Subject
from chartlas.store import bars, passes
from chartlas.store.sql import Database

Found = list[tuple[BarExample, BarChart]]


class BarsPass(Pass):
    name = "bars"
    stage = "Looking for bar charts to reuse"
    order = 30
    originals_only = True

    def run(self, subject: Subject) -> Found:
        from chartlas.indexer.bars.document import open_sheets
        from chartlas.indexer.bars.summary import example_of, summarise

        item, original = subject.item, subject.original
        if original is None:
            return []
        try:
            sheet = next(open_sheets(original.data, item.source, original.slide))
        except FileError:
            # Too intricate to edit is no fault in a picture that was added to be searched.
            return []
        return [
            (example_of(chart, item.id, number), summarise(chart, number, sheet.slide))
            for number, chart in enumerate(sheet.charts, 1)
        ]

    def save(self, db: Database, item_id: str, result: Found) -> None:
        bars.put(db, item_id, result)
        kinds = {chart.encoding.replace("_", "-") for _, chart in result} - {"length"}
        passes.put_features(
            db, self.name, item_id, ["reusable", "reusable-bars", *kinds] if result else []
        )


PASS = BarsPass()

"""The examples that infographics are made from: list them, look at them and correct them."""

from __future__ import annotations

import difflib
import io
import math
import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, cast

from chartlas.core.errors import InputError, NotFoundError
from chartlas.core.files import write_output
from chartlas.core.filters import SHAPES, Names, choice, names
from chartlas.core.infographic.example import KINDS, WHOLE, Example, IndexEntry, Kind
from chartlas.core.items import Item, Original
from chartlas.core.progress import Progress
from chartlas.core.scene.geometry import Box, Transform
from chartlas.core.scene.model import Scene
from chartlas.ingest.report import AddReport
from chartlas.library.adding import Adding
from chartlas.library.base import not_found
from chartlas.library.browsing import Browsing
from chartlas.store import infographics
from chartlas.store.identity import content_id
from chartlas.store.infographics import StoredExample

if TYPE_CHECKING:
    from chartlas.generator.infographic.design import Design
    from chartlas.indexer.infographic.sources import Source

ExampleName = str | Item | os.PathLike[str]
"""A starter example's name, an item or its id, or a file."""

Boxes = dict[str, tuple[float, float, float, float]]
"""For each kind of element, its x, y, width and height as fractions of the picture's sides."""

_SMALLEST_BOX = 0.005


class InfographicExamples(Adding, Browsing):
    def infographic_examples(
        self, *, has: Names = None, shape: str | None = None
    ) -> list[IndexEntry]:
        """The starter examples and your own, with all the elements in `has` and of this shape."""
        wanted = {choice("element", kind, KINDS) for kind in names(has)}
        shape = shape and choice("shape", shape, SHAPES)
        found = [
            entry
            for entry in self._infographic_index()
            if wanted <= entry.attributes.keys() and shape in (None, "", entry.shape)
        ]
        own = {item.id: item for item in self.items(ids=[e.id for e in found if not e.is_starter])}
        return [replace(e, name=_name(own[e.id])) if e.id in own else e for e in found]

    def infographic_example_picture(self, example: str | Item, *, side: int = 960) -> bytes:
        """A PNG of a starter example or an item, with no side longer than `side`."""
        from chartlas.core.images import fit_within
        from chartlas.core.scene.write_png import write_png
        from chartlas.generator.infographic.catalog import starter_scene
        from chartlas.generator.infographic.starter import STARTERS

        is_starter = isinstance(example, str) and example in STARTERS
        source = (
            starter_scene(str(example)) if is_starter else self._source(self._example_item(example))
        )
        if isinstance(source, Scene):
            return write_png(source, scale=side / max(source.width, source.height))
        written = io.BytesIO()
        fit_within(source, side).save(written, "PNG", compress_level=3)
        return written.getvalue()

    def infographic_boxes(self, id: str | Item) -> Boxes:
        """Where an item's elements are. It is empty if the item is no example."""
        stored = self._stored_example(self.item(id))
        if stored is None:
            return {}
        example = stored.example
        onto = Transform.between(Box(0, 0, example.width, example.height), example.region)
        placed = {element.kind: element.box.transformed(onto) for element in example.elements}
        return {kind: (box.x, box.y, box.width, box.height) for kind, box in placed.items()}

    def correct_infographic(self, id: str | Item, boxes: Mapping[str, Sequence[float]]) -> Boxes:
        """Say where an item's elements are, which makes any item an example; with none, it is not.

        Colours and fonts are read from within the boxes. Recognition never undoes a correction.
        """
        from chartlas.indexer.infographic.recognise import describe
        from chartlas.indexer.infographic.sources import page_of

        item, wanted = self.item(id), _checked(boxes)
        known = self._stored_example(item)
        example = describe(page_of(self._source(item)), wanted, known.example if known else None)
        with self._store.write() as db:
            infographics.put(db, item.id, StoredExample(example, corrected=True))
        return self.infographic_boxes(item)

    def add_starter_infographics(
        self, collection: str = "infographics", *, progress: Progress | None = None
    ) -> AddReport:
        """Add the starter examples' pictures, so that search and the atlas show them too."""
        from chartlas.core.scene.write_svg import write_svg
        from chartlas.generator.infographic.catalog import starter_examples, starter_scene

        folder, known = self.path / "starter" / "infographics", {}
        for name, example in starter_examples().items():
            data = write_svg(starter_scene(name)).encode()
            write_output(folder / f"{name}.svg", data)
            known[content_id(data)] = StoredExample(example, copy_of=name)
        report = self.add(folder, collection, annotate=False, progress=progress)
        held = self.items(ids=known)
        with self._store.write() as db:
            for item in held:
                earlier = infographics.get(db, item.id)
                if not (earlier and earlier.corrected):
                    infographics.put(db, item.id, known[item.id])
        report.skipped += self.annotate(ocr=False, progress=progress)
        return report

    def _infographic_index(self) -> list[IndexEntry]:
        from chartlas.generator.infographic.catalog import starter_examples

        with self._store.read() as db:
            if infographics.starters(db) == _starters_as_stored():
                return infographics.index(db)
        with self._store.write() as db:
            infographics.put_starters(db, starter_examples())
            return infographics.index(db)

    def _design(self, example: ExampleName) -> Design:
        from chartlas.generator.infographic.starter import STARTERS

        if isinstance(example, str) and example in STARTERS:
            return STARTERS[example]
        if isinstance(example, os.PathLike) or (
            isinstance(example, str) and re.search(r"[./\\]", example)
        ):
            return _design_in_file(Path(example))
        item = self._example_item(example)
        stored = self._stored_example(item)
        if stored is None and (starter := _starter_in(self.original(item))):
            return starter
        if stored is None or not stored.example.elements:
            raise InputError(
                f"{_name(item)} is not indexed as an infographic; draw its boxes on the "
                "Infographic page, or use a hit of: chartlas search --has infographic"
            )
        return STARTERS.get(stored.copy_of or "") or _inferred(item.id, _name(item), stored.example)

    def _example_item(self, example: str | Item) -> Item:
        from chartlas.generator.infographic.starter import STARTERS

        try:
            return self.item(example)
        except NotFoundError:
            if re.fullmatch("[0-9a-f]+", str(example)):
                raise

        near = difflib.get_close_matches(str(example), STARTERS, 5, 0)
        raise not_found("example", str(example), near)

    def _stored_example(self, item: Item) -> StoredExample | None:
        with self._store.read() as db:
            return infographics.get(db, item.id)

    def _source(self, item: Item) -> Source:
        from chartlas.core.images import load_image
        from chartlas.indexer.infographic.sources import drawing_of

        return drawing_of(self.original(item), item.source) or load_image(
            self.preview(item), trim=False
        )


@cache
def _starters_as_stored() -> dict[str, str]:
    from chartlas.core.infographic.stored import to_json
    from chartlas.generator.infographic.catalog import starter_examples

    return {name: to_json(example) for name, example in starter_examples().items()}


def _name(item: Item) -> str:
    file = re.split(r"[/\\]", item.source.rstrip("/"))[-1].encode("utf-8", "replace").decode()
    return f"{file} ({item.place})" if item.place else file


def _inferred(key: str, name: str, example: Example) -> Design:
    from chartlas.generator.infographic.design import Design
    from chartlas.generator.infographic.infer import infer

    return Design(key, name, infer(example))


def _starter_in(original: Original | None) -> Design | None:
    from chartlas.generator.infographic.starter import STARTERS
    from chartlas.indexer.infographic.screening import starter_name

    return STARTERS.get(starter_name(original) or "") if original else None


def _design_in_file(path: Path) -> Design:
    from chartlas.core.images import read_file
    from chartlas.indexer.infographic.sources import original_of, recognise_file

    starter = _starter_in(original_of(read_file(path)))
    return starter or _inferred(str(path), path.name, recognise_file(path))


def _checked(boxes: Mapping[str, Sequence[float]]) -> dict[Kind, Box]:
    found: dict[Kind, Box] = {}
    for name, numbers in boxes.items():
        kind = cast(Kind, choice("element", name, KINDS))
        box = Box(*numbers) if len(numbers) == 4 and all(map(math.isfinite, numbers)) else None
        if not (
            box
            and min(box.width, box.height) >= _SMALLEST_BOX
            and WHOLE.contains(box, tolerance=0.02)
        ):
            raise InputError(
                f"the {kind}'s box is not within the picture; give x, y, width and height "
                "as fractions of its sides, such as 0.1, 0.2, 0.5, 0.3"
            )
        found[kind] = box
    if found and not ({"number", "after"} <= found.keys() or "statement" in found):
        raise InputError(
            "an example needs a statement, or a number and the words after it; add a box"
        )
    if {"statement", "after"} <= found.keys():
        raise InputError(
            "a statement is the whole sentence, so it cannot go with an after; remove one"
        )
    return found

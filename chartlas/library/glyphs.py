"""Draw data as circular glyphs, after an example picture."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Literal, TypedDict, Unpack

from chartlas.core.errors import InputError
from chartlas.core.glyph.design import Binding, GlyphDesign
from chartlas.core.glyph.kinds import Arity, kind_named
from chartlas.core.glyph.layer import Layer
from chartlas.core.glyph.parsed import ParsedGlyph
from chartlas.core.images import ImageInput, load_image, read_file
from chartlas.core.items import Item
from chartlas.library.browsing import Browsing
from chartlas.store import glyphs

if TYPE_CHECKING:
    from chartlas.core.tables import TableSource
    from chartlas.generator.glyph.fields import Dataset
    from chartlas.generator.glyph.sheet import GlyphSheet

__all__ = [
    "SAMPLE_TABLE",
    "Crop",
    "GlyphField",
    "GlyphSheet",
    "Glyphs",
    "glyph_layer_like",
    "is_item_id",
    "parse_glyph",
]

SAMPLE_TABLE = Path(__file__).parents[1] / "assets" / "glyph" / "regions.csv"
"""Invented regions, to try designs on."""

Example = ImageInput | Item | GlyphDesign | ParsedGlyph
"""A picture, a design or its JSON file, or a library's item or its id."""
Pins = Mapping[str, str] | Iterable[str | Binding] | str
"""`{"sales": "bars.length"}` or `["sales=bars.length"]`. The place `none` leaves a field out."""
Crop = tuple[float, float, float, float]
"""Left, top, right and bottom, in the picture's pixels."""


def __getattr__(name: str) -> object:
    """The generator is slow to import, and most commands never need it."""
    if name != "GlyphSheet":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from chartlas.generator.glyph.sheet import GlyphSheet

    return GlyphSheet


_ID = re.compile(r"[0-9a-fA-F]{4,16}")
_JSON = re.compile(rb"(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[\s\0]*[\[{]")


class TableOptions(TypedDict, total=False):
    """`label` is the column that names the glyphs, and `data_name` what messages call the table.

    `sheet`, `decimal` and `encoding` settle what the file itself leaves open.
    """

    label: str | None
    data_name: str | None
    sheet: str | None
    decimal: Literal[".", ","] | None
    encoding: str | None


class SheetOptions(TableOptions, total=False):
    """With the fields `x` and `y` the glyphs stand on axes, and otherwise in a grid."""

    bind: Pins
    x: str | None
    y: str | None
    title: str | None
    columns: int | None


@dataclass(frozen=True, kw_only=True)
class GlyphField:
    """What a table offers. `channels` are those of a design that could show it."""

    name: str
    arity: Arity
    keys: tuple[str, ...]
    summary: str
    channels: tuple[str, ...]


def parse_glyph(
    image: ImageInput, *, name: str | None = None, crop: Crop | None = None
) -> ParsedGlyph:
    """The centre and the layers of the clearest glyph in a picture, or in a part of it.

    Raises `NoGlyphError` if there is none.
    """
    from chartlas.indexer.glyph.parser import parse_picture

    picture = load_image(image, name=name, trim=False)
    is_path = isinstance(image, str | os.PathLike)
    source = name or (os.path.abspath(image) if is_path else "the picture")  # type: ignore[arg-type]
    return parse_picture(picture, source, crop=crop)


def is_item_id(example: object) -> bool:
    """Whether an example is to be looked up in a library. A file of that name comes first."""
    return isinstance(example, str) and bool(_ID.fullmatch(example)) and not os.path.exists(example)


class Glyphs(Browsing):
    def parse_glyph(
        self, example: ImageInput | Item, *, name: str | None = None, crop: Crop | None = None
    ) -> ParsedGlyph:
        """The centre and layers of the glyph in a picture, or in an item's preview."""
        if isinstance(example, Item) or is_item_id(example):
            item = self.item(example)  # type: ignore[arg-type]
            return parse_glyph(self.preview(item), name=name or item.source, crop=crop)
        return parse_glyph(example, name=name, crop=crop)

    def glyph_design(
        self, example: Example, *, name: str | None = None, crop: Crop | None = None
    ) -> GlyphDesign:
        """The design that `make_glyph` would use: the example's layers, moved apart."""
        from chartlas.generator.glyph.arrange import arranged, with_room

        if isinstance(example, GlyphDesign):
            return replace(example, layers=arranged(example.layers))
        if isinstance(example, Item) or is_item_id(example):
            item = self.item(example)  # type: ignore[arg-type]
            with self._store.read() as db:
                stored = None if crop else glyphs.get(db, item.id)
            if stored:
                design = replace(stored.design, example=name or _file_name(item.source))
                return design if stored.corrected else with_room(design)
        elif isinstance(example, str | os.PathLike | bytes):
            if not isinstance(example, bytes):
                name, example = name or os.fspath(example), read_file(example)
            if _JSON.match(example):
                return self.glyph_design(GlyphDesign.from_json(example, name=name or "the design"))
        if not isinstance(example, ParsedGlyph):
            example = self.parse_glyph(example, name=name, crop=crop)
        origin = _file_name(example.source)
        return with_room(GlyphDesign(example.layers, background=example.background, example=origin))

    def make_glyph(
        self, example: Example, data: TableSource, **options: Unpack[SheetOptions]
    ) -> GlyphSheet:
        """One glyph like the example for each row of `data`.

        >>> sheet = library.make_glyph("example.png", "regions.csv")  # doctest: +SKIP
        >>> sheet.save("glyphs.svg")  # doctest: +SKIP
        """
        return self.glyph_candidates(example, data, count=1, **options)[0]

    def glyph_candidates(
        self,
        example: Example,
        data: TableSource,
        *,
        count: int = 6,
        **options: Unpack[SheetOptions],
    ) -> list[GlyphSheet]:
        """Up to `count` ways to bind the fields, the easiest to read first."""
        from chartlas.generator.glyph.generate import sheets

        if unknown := options.keys() - SheetOptions.__optional_keys__:
            raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
        if count < 1:
            raise InputError(f"ask for 1 candidate or more, not {count}")
        pins = _pins(options.get("bind") or ())
        return sheets(
            self.glyph_design(example),
            _dataset(data, options),
            pins=pins,
            x=options.get("x"),
            y=options.get("y"),
            title=options.get("title"),
            columns=options.get("columns"),
            count=count,
        )

    def glyph_fields(
        self,
        data: TableSource,
        *,
        design: GlyphDesign | None = None,
        **options: Unpack[TableOptions],
    ) -> list[GlyphField]:
        """The scalars, ranges, series and categories that a table holds."""
        from chartlas.generator.glyph.slots import misfit, slots_of

        slots = slots_of(self.glyph_design(design)) if design else []
        return [
            GlyphField(
                name=field.name,
                arity=field.arity,
                keys=field.keys,
                summary=field.summary,
                channels=tuple(str(slot) for slot in slots if not misfit(field, slot, {})),
            )
            for field in _dataset(data, options).fields
        ]

    def sample_glyph(
        self, data: TableSource, *, seed: int = 0, **options: Unpack[TableOptions]
    ) -> GlyphDesign:
        """A made-up design whose layers suit the table's fields. Each seed gives another."""
        from chartlas.generator.glyph.sampling import sample_design

        return sample_design(_dataset(data, options), seed)

    def correct_glyph(self, id: str | Item, design: GlyphDesign) -> None:
        """Keep these layers for an item, for search and reuse. Indexing leaves them alone."""
        stored = glyphs.StoredGlyph(replace(self.glyph_design(design), bindings=()), corrected=True)
        with self._store.write() as db:
            glyphs.put(db, self._ids(db, id)[0], stored)


def glyph_layer_like(kind: str, like: Layer) -> Layer:
    """A layer with the usual looks of its kind, in the place and colours of another."""
    from chartlas.generator.glyph.sampling import new_layer

    return new_layer(kind_named(kind).name, like.inner, like.outer, like.colors)


def _file_name(source: str) -> str:
    """Outputs name their example, but not the folders of whoever made them."""
    return source if "://" in source else os.path.basename(source)


def _dataset(data: TableSource, options: TableOptions) -> Dataset:
    from chartlas.generator.glyph.dataset import read_dataset

    return read_dataset(
        data,
        label=options.get("label"),
        name=options.get("data_name"),
        sheet=options.get("sheet"),
        decimal=options.get("decimal"),
        encoding=options.get("encoding"),
    )


def _pins(bind: Pins) -> list[tuple[str, str]]:
    from chartlas.generator.glyph.slots import read_pin

    if isinstance(bind, Mapping):
        return [(str(field), str(place)) for field, place in bind.items()]
    return [read_pin(str(pin)) for pin in ([bind] if isinstance(bind, str) else bind)]

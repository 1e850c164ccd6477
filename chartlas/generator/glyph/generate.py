"""From a design and a table to ranked sheets of glyphs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from chartlas.core.errors import InputError
from chartlas.core.glyph.design import GlyphDesign
from chartlas.generator.glyph.arrange import arranged
from chartlas.generator.glyph.binding import matches
from chartlas.generator.glyph.fields import Dataset
from chartlas.generator.glyph.plan import Inks, Plan
from chartlas.generator.glyph.scales import bind_layers
from chartlas.generator.glyph.sheet import GlyphSheet, Page
from chartlas.generator.glyph.slots import bindings_of


def sheets(
    design: GlyphDesign,
    data: Dataset,
    *,
    pins: Sequence[tuple[str, str]] = (),
    x: str | None = None,
    y: str | None = None,
    title: str | None = None,
    columns: int | None = None,
    count: int = 1,
) -> list[GlyphSheet]:
    """The best `count` ways to show the data in the design, best first."""
    if bool(x) != bool(y):
        raise InputError("placing glyphs on axes needs both an x and a y field; give the other")
    if columns is not None and columns < 1:
        raise InputError(f"a grid has 1 column or more, not {columns}")
    axes = (data.field(x), data.field(y)) if x and y else None
    page = Page(data.title if title is None else title, columns, axes)
    design = replace(design, layers=arranged(design.layers))
    return [
        GlyphSheet(
            replace(design, bindings=bindings_of(match.assignment)),
            Plan(bind_layers(design, match.assignment), data, Inks(design.background)),
            page,
            match.score,
        )
        for match in matches(design, data, pins, reserved=axes or (), count=count)
    ]

"""A sheet of glyphs with its legend, and the files that it can become."""

from __future__ import annotations

import os
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from chartlas.core import icons
from chartlas.core.errors import FileError, InputError
from chartlas.core.files import write_output
from chartlas.core.glyph.design import Binding, GlyphDesign
from chartlas.core.glyph.formats import MEDIA_TYPES
from chartlas.core.scene.geometry import Transform
from chartlas.core.scene.model import Font, Group, Node, Scene, Shape, Solid, Stroke, label, leaves
from chartlas.core.scene.path import Path as Outline
from chartlas.core.scene.write_png import write_png
from chartlas.core.scene.write_svg import write_svg
from chartlas.core.typeset import shorten
from chartlas.generator.glyph import legend
from chartlas.generator.glyph.fields import Field
from chartlas.generator.glyph.grid import grid
from chartlas.generator.glyph.plan import Plan
from chartlas.generator.glyph.scatter import scatter
from chartlas.generator.glyph.script import write_script

_MARGIN = 32.0
_TITLE = Font(size=20, weight=700)
_MOST_MARKS = 60_000


@dataclass(frozen=True)
class Page:
    """How the glyphs are laid out: in a grid, or on the two `axes`."""

    title: str = ""
    columns: int | None = None
    axes: tuple[Field, Field] | None = None


class GlyphSheet:
    """One glyph for each row of a table. Nothing is drawn until a file is asked for."""

    def __init__(self, design: GlyphDesign, plan: Plan, page: Page, score: float) -> None:
        self._plan, self._page = plan, page
        self.design = design
        """With its bindings. It can be edited, saved, and used as an example."""
        self.score = round(score, 3)
        """How well its channels suit their fields, to compare candidates by."""

    @property
    def bindings(self) -> tuple[Binding, ...]:
        return self.design.bindings

    @property
    def labels(self) -> tuple[str, ...]:
        """Of the glyphs, in the table's order."""
        return self._plan.data.labels

    @property
    def unbound(self) -> tuple[str, ...]:
        """The fields that no channel or axis shows."""
        shown = (*self._plan.fields, *(self._page.axes or ()))
        used = {column for field in shown for column in field.columns}
        names: list[str] = []
        for field in self._plan.data.fields:
            left = [column for column in field.columns if column not in used]
            names += [field.name] if len(left) == len(field.columns) else left
        return tuple(names)

    @property
    def empty_layers(self) -> tuple[str, ...]:
        """The layers that show no field."""
        return tuple(layer.name for layer in self._plan.layers if not layer.scales)

    def render(self, format: str) -> bytes:
        """The sheet as `svg`, `png` or `pptx`, the design as `json`, or the module as `js`."""
        if format == "json":
            return self.design.to_json().encode()
        if format in ("js", "mjs"):
            return write_script(self._plan).encode()
        if format == "pptx":
            from chartlas.core.scene.write_pptx import write_pptx

            return write_pptx(self._scene)
        if format not in MEDIA_TYPES:
            raise InputError(f"{format!r} is no format of glyphs; use {', '.join(MEDIA_TYPES)}")
        return write_png(self._scene) if format == "png" else write_svg(self._scene).encode()

    def save(self, path: str | os.PathLike[str]) -> Path:
        """Write the file that the path's ending names."""
        return write_output(path, self.render(format_of(path)))

    def preview(self, *, row: int | None = None, shift: float = 0, field: str | None = None) -> str:
        """One glyph as SVG; by default the first whose row is complete.

        `shift`, from -1 to 1, moves its numbers (or only `field`) towards an end of their scales.
        """
        plan = self._plan
        if not -1 <= shift <= 1 or not 0 <= (row or 0) < len(plan.records):
            raise InputError(f"row is from 0 to {len(plan.records) - 1}, and shift from -1 to 1")
        record = plan.shifted(plan.records[plan.fullest if row is None else row], shift, field)
        glyph = plan.glyph(record, (104, 104), 100)
        return write_svg(Scene(208, 208, (glyph,), Solid(plan.inks.page), credits=self._credits))

    @property
    def _credits(self) -> tuple[str, ...]:
        return (icons.CREDIT,) * any(layer.kind == "icon" for layer in self.design.layers)

    @cached_property
    def _scene(self) -> Scene:
        plan, page, inks = self._plan, self._page, self._plan.inks
        marks = len(plan.records) * sum(len(field.columns) for field in plan.fields)
        if marks > _MOST_MARKS:
            reason = (
                f"would need {marks:,} marks, over the limit of {_MOST_MARKS:,}; keep fewer rows"
            )
            raise FileError(plan.data.source, reason)
        panel = scatter(plan, *page.axes) if page.axes else grid(plan, page.columns)
        gaps = any(placed.node.name == "missing" for placed in leaves(panel.nodes))
        key, key_height = legend.legend(plan, panel.radius, gaps=gaps)
        top, rule = _MARGIN + 44 * bool(page.title), _MARGIN + panel.width + 18
        width, bottom = rule + 22 + legend.WIDTH + _MARGIN, top + max(panel.height, key_height)
        nodes: list[Node] = [
            Group(panel.nodes, transform=Transform.translate(_MARGIN, top), name="glyphs"),
            Shape(Outline.polyline([(rule, top), (rule, bottom)]), None, Stroke(inks.rule)),
            replace(key, transform=Transform.translate(rule + 22, top)),
        ]
        if page.title:
            title = shorten(page.title[:400], _TITLE, width - 2 * _MARGIN)
            nodes.insert(0, label(title, _MARGIN, _MARGIN + 16, _TITLE, inks.text, name="title"))
        return Scene(
            round(width),
            round(bottom + _MARGIN),
            tuple(nodes),
            Solid(inks.page),
            title=page.title,
            description=self._description(),
            credits=self._credits,
        )

    def _description(self) -> str:
        shown = "; ".join(f"{b.field} as {b.layer} {b.channel}" for b in self.bindings)
        example = f" Layout after {self.design.example}." if self.design.example else ""
        return f"{len(self.labels)} circular glyphs that show {shown or 'no field'}.{example}"


def format_of(path: str | os.PathLike[str]) -> str:
    format = Path(path).suffix.lower().lstrip(".")
    if format not in MEDIA_TYPES:
        endings = ", ".join(f".{each}" for each in MEDIA_TYPES)
        raise FileError(os.fspath(path), f"its ending names no format of glyphs; use {endings}")
    return format

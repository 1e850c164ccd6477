"""Opens an SVG or a deck, and finds the charts on its pages."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from chartlas.core.errors import FileError
from chartlas.core.isolation import still_working
from chartlas.core.scene.geometry import Box
from chartlas.core.scene.model import Scene
from chartlas.core.scene.pptx_reader import read_slide
from chartlas.core.scene.pptx_reader.shapes import NATIVE_CHART
from chartlas.core.scene.svg_reader import read_svg_tree
from chartlas.core.svg import is_svg, parse_svg
from chartlas.indexer.bars.blueprint import Blueprint
from chartlas.indexer.bars.deconstruct import deconstruct
from chartlas.indexer.bars.elements import Page, page_of

MAX_DECK_BYTES = 2**30
MAX_SLIDE_BYTES = 64 * 2**20

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_DECK_KINDS = (b"presentationml.template.main", b"presentationml.slideshow.main")


@dataclass(frozen=True, eq=False)
class Sheet:
    """An SVG, or one slide. `root` is its XML and `part` its place in the deck's archive."""

    name: str
    data: bytes
    root: Any
    scene: Scene
    slide: int | None = None
    part: str = ""

    @property
    def format(self) -> str:
        return "svg" if self.slide is None else "pptx"

    @cached_property
    def page(self) -> Page:
        return page_of(self.scene, part=self.part)

    @cached_property
    def charts(self) -> list[Blueprint]:
        still_working()
        return deconstruct(self.page)

    def charts_within(self, box: Box) -> list[Blueprint]:
        inside = (e for e in self.page.elements if box.contains(Box(*e.box.center, 0, 0)))
        return deconstruct(self.page, set(self.page.elements) - set(inside))


def open_sheets(data: bytes, name: str, slide: int | None = None) -> Iterator[Sheet]:
    """The SVG, the one slide asked for, or else every slide."""
    if is_svg(data):
        if slide not in (None, 1):
            raise FileError(name, f"an SVG has no slide {slide}; leave the slide number out")
        root = parse_svg(data, name)
        yield Sheet(name, data, root, read_svg_tree(root, name=name))
        return
    slides = _slides(data, name)
    if slide is not None and not 1 <= slide <= len(slides):
        raise FileError(name, f"there is no slide {slide}; the deck has {len(slides)}")
    for number, found in enumerate(slides, 1):
        if slide in (None, number):
            yield Sheet(
                name, data, found.element, read_slide(found), number, str(found.part.partname)
            )


def no_chart(name: str, sheets: list[Sheet]) -> FileError:
    """Says why these pages have nothing to reuse."""
    native = [sheet.slide for sheet in sheets if NATIVE_CHART in sheet.scene.omitted]
    if native:
        return FileError(
            name,
            f"slide {native[0]} holds a native chart object, not a chart made of shapes; "
            "change its numbers in PowerPoint with Edit Data",
        )
    place = f" on slide {sheets[0].slide}" if len(sheets) == 1 and sheets[0].slide else ""
    elements = [element for sheet in sheets for element in sheet.page.elements]
    if elements and not any(element.kind == "text" for element in elements):
        fix = "it has no text, so export it with live text instead of outlines or a picture"
    else:
        fix = "give one with two or more parallel bars, or rows of icons, drawn as shapes"
    return FileError(name, f"no bar chart made of plain shapes was found{place}; {fix}")


def _slides(data: bytes, name: str) -> list[Any]:
    import pptx

    if data.startswith(_OLD_OFFICE):
        raise FileError(name, "is an old or encrypted Office file; save it as a plain .pptx")
    if not data.startswith(b"PK"):
        raise FileError(
            name, "is neither an SVG nor a .pptx deck; bar charts are reused from those"
        )
    try:
        deck = pptx.Presentation(_as_presentation(data, name))
        # `deck.slides` would renumber the parts, whose names must stay those in the archive.
        listed = deck.element.sldIdLst
        return [deck.part.related_slide(each.rId) for each in ([] if listed is None else listed)]
    except FileError:
        raise
    except MemoryError:
        raise
    except Exception:  # zipfile, lxml and python-pptx each raise several kinds for damage.
        raise FileError(
            name, "is damaged or not a PowerPoint deck; save it again as .pptx"
        ) from None


def _as_presentation(data: bytes, name: str) -> io.BytesIO:
    """Checks the archive's size, and makes a template or a show look like a plain deck."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = archive.infolist()
        largest = max((m.file_size for m in members if m.filename.endswith(".xml")), default=0)
        if (
            sum(member.file_size for member in members) > MAX_DECK_BYTES
            or largest > MAX_SLIDE_BYTES
        ):
            raise FileError(name, "the deck is too large unpacked; copy the slide to a new deck")
        types = plain = archive.read("[Content_Types].xml")
    for kind in _DECK_KINDS:
        plain = plain.replace(kind, b"presentationml.presentation.main")
    return io.BytesIO(data if plain == types else with_member(data, "[Content_Types].xml", plain))


def with_member(data: bytes, member: str, content: bytes) -> bytes:
    """The archive with one member replaced and all the others as they were."""
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(result, "w") as new:
        for info in old.infolist():
            new.writestr(info, content if info.filename == member else old.read(info))
    return result.getvalue()

"""The pictures, charts, tables and shape graphics on a deck's slides."""

from __future__ import annotations

import io
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from pptx.package import Package

from chartlas.core.errors import FileError
from chartlas.core.items import Origin, Original, Skip
from chartlas.core.scene.geometry import Box
from chartlas.core.scene.model import Group, Node, Picture, Scene
from chartlas.core.scene.pptx_reader import Drawing, read_slide, slide_theme
from chartlas.core.scene.pptx_reader.markup import find, setting
from chartlas.indexer.workers import still_working
from chartlas.ingest.found import Found, Incidental
from chartlas.ingest.licences import find_licence
from chartlas.ingest.office.graphics import (
    draw_graphic,
    drawn_figure,
    extent,
    is_graphic,
    omissions,
    open_package,
    picture_figure,
    words_in,
)

MAX_KEPT_BYTES = 100 * 2**20
"""A larger deck is not copied into the library, so its slides cannot be reused from there."""

_CHART_FONT = 24.0
_KINDS = {"chart": "chart", "table": "table", "diagram": "diagram"}


def deck_figures(data: bytes, name: str) -> Iterator[Found]:
    open_package(data, name).close()
    try:
        # Unlike `Presentation`, this also opens shows and templates.
        package = Package.open(io.BytesIO(data))
        slides = list(package.main_document_part.presentation.slides)  # type: ignore[attr-defined]
        title = package.core_properties.title
    except Exception:
        raise FileError(name, "the deck is damaged; save it again in PowerPoint") from None
    ends = " ".join(" ".join(slide.element.itertext()) for slide in slides[:1] + slides[-1:])
    title = "" if title == "PowerPoint Presentation" else title
    for number, slide in enumerate(slides, 1):
        still_working()
        origin = Origin(f"slide {number}", number, title=title, licence=find_licence(ends))
        original = Original(data, "pptx", number) if len(data) <= MAX_KEPT_BYTES else None
        try:
            yield from _slide_figures(slide, name, origin, original)
        except (FileError, ArithmeticError, LookupError, ValueError, AttributeError) as error:
            yield Skip(name, f"slide {number} cannot be drawn ({error}); export it as PNG or PDF")


def _slide_figures(
    slide: Any, name: str, origin: Origin, original: Original | None
) -> Iterator[Found]:
    scene = slide_scene(slide)
    yield from omissions(name, origin.place, scene.omitted)
    origin = replace(origin, caption=scene.title)
    part = str(slide.part.partname)
    own = [node for node in scene.children if node.source and node.source.part == part]
    counts: Counter[str] = Counter()
    taken, apart = [], []
    for node, kind, alt in _objects(own, slide):
        still_working()
        counts[kind] += 1
        place = f"{origin.place}, {kind} {counts[kind]}"
        here = replace(origin, place=place, metadata={"alt": alt} if alt else {})
        box = extent([node])
        if isinstance(node, Picture):
            found = picture_figure(node, scene.background, here)
        else:
            found = drawn_figure([node], box.padded(6), scene.background, here)
        yield found
        if not isinstance(found, Incidental):
            apart.append(node)
            taken += [box] if box.area < 0.8 * scene.box.area else []
    if is_graphic(_without(own, apart), scene.box, taken):
        box = extent(own).padded(16).intersection(scene.box) or scene.box
        figure = drawn_figure(scene.children, box, scene.background, origin)
        yield replace(figure, text=words_in(own) or None, original=original)


def slide_scene(slide: Any) -> Scene:
    """A slide with its native charts drawn."""

    def related(identifier: str) -> tuple[bytes, str] | None:
        link = slide.part.rels.get(identifier)
        if link is None or link.is_external:
            return None
        return link.target_part.blob, link.target_part.content_type

    def graphic(frame: Any, box: Box) -> Node | None:
        return draw_graphic(find(frame, "graphic/graphicData"), box, drawing, _CHART_FONT)

    drawing = Drawing(slide_theme(slide), related)
    scene = read_slide(slide, graphic=graphic)
    return replace(scene, omitted=(*scene.omitted, *drawing.omitted))


def _objects(nodes: Iterable[Node], slide: Any) -> Iterator[tuple[Node, str, str]]:
    """Each picture, chart, table and diagram, with its kind and alternative text."""
    for node in nodes:
        is_frame = node.source is not None and node.source.tag == "graphicFrame"
        if isinstance(node, Group) and not is_frame:
            yield from _objects(node.children, slide)
        elif node.source and (isinstance(node, Picture) or (is_frame and extent([node]).area)):
            element = slide.element
            for step in node.source.address:
                element = element[step]
            uri = setting([find(element, "graphic/graphicData")], "uri")
            alt = " ".join(setting([find(element, "*/cNvPr")], "descr").split())
            yield node, _KINDS.get(uri.rpartition("/")[2], "picture"), alt


def _without(nodes: Iterable[Node], dropped: list[Node]) -> list[Node]:
    kept = (node for node in nodes if not any(node is other for other in dropped))
    return [
        replace(n, children=tuple(_without(n.children, dropped))) if isinstance(n, Group) else n
        for n in kept
    ]

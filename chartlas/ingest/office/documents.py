"""The pictures, charts and drawings in a Word document, with their captions."""

from __future__ import annotations

import mimetypes
import posixpath
import zipfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from chartlas.core.errors import FileError
from chartlas.core.items import Origin
from chartlas.core.scene.geometry import Box, Transform
from chartlas.core.scene.model import EMU_PER_PIXEL, Group, Node, Picture, leaves
from chartlas.core.scene.pptx_reader import Drawing, Theme, read_shapes
from chartlas.core.scene.pptx_reader.markup import (
    RELATIONSHIPS,
    find,
    find_all,
    parse_part,
    pixels,
    setting,
    tag_of,
    to_number,
)
from chartlas.indexer.workers import still_working
from chartlas.ingest.found import Found
from chartlas.ingest.licences import find_licence
from chartlas.ingest.office.graphics import (
    WHITE,
    draw_graphic,
    drawn_figure,
    extent,
    is_graphic,
    omissions,
    open_package,
    picture_figure,
)
from chartlas.ingest.pdf.captions import caption_kind

_CHART_FONT = 13.3
_OMITTED = {"diagram": "SmartArt", "chartex": "chart of a newer kind"}
_PAGE_BREAKS = "lastRenderedPageBreak"


@dataclass(frozen=True)
class _Package:
    archive: zipfile.ZipFile

    def read(self, part: str) -> bytes | None:
        try:
            return self.archive.read(part)
        except KeyError:
            return None

    def xml(self, part: str) -> Any:
        return parse_part(data) if (data := self.read(part)) else None

    def links(self, part: str) -> dict[str, str]:
        """The parts that a part refers to, by relationship id and by the last word of the type."""
        folder, file = posixpath.split(part)
        found: dict[str, str] = {}
        for link in find_all(self.xml(posixpath.join(folder, "_rels", f"{file}.rels")), "*"):
            if link.get("TargetMode") != "External":
                target = posixpath.normpath(posixpath.join("/", folder, link.get("Target", "")))
                kind = link.get("Type", "").rpartition("/")[2]
                found |= dict.fromkeys((link.get("Id", ""), kind), target.lstrip("/"))
        return found


def document_figures(data: bytes, name: str) -> Iterator[Found]:
    with open_package(data, name) as archive:
        package = _Package(archive)
        main = package.links("").get("officeDocument", "word/document.xml")
        body = find(package.xml(main), "body")
        if body is None:
            raise FileError(name, "the document is damaged; save it again in Word")
        for fallback in list(body.iter("{*}Fallback")):
            if _has_drawn_choice(fallback.getparent()):
                fallback.getparent().remove(fallback)
        title = find(package.xml("docProps/core.xml"), "title")
        words = [_words(paragraph) for paragraph in find_all(body, "p")]
        origin = Origin(
            title="" if title is None else (title.text or "").strip(),
            licence=find_licence(" ".join(words[:40] + words[-40:])),
        )
        yield from _figures(body, _drawing(package, main), name, origin)


def _has_drawn_choice(alternatives: Any) -> bool:
    return not any(
        data.get("uri", "").endswith("chartex") for data in alternatives.iter("{*}graphicData")
    )


def _drawing(package: _Package, main: str) -> Drawing:
    links = package.links(main)

    def related(identifier: str) -> tuple[bytes, str] | None:
        part = links.get(identifier, "")
        data, suffix = package.read(part), part.rpartition(".")[2].lower()
        return None if data is None else (data, mimetypes.guess_type(part)[0] or f"image/{suffix}")

    theme = package.read(links.get("theme", ""))
    return Drawing(Theme.parse(theme) if theme else Theme(), related, main, background=WHITE)


def _figures(body: Any, drawing: Drawing, name: str, origin: Origin) -> Iterator[Found]:
    paragraphs = list(body.iter("{*}p"))
    counts: Counter[str] = Counter()
    # Word notes where its pages broke when it saved; other writers do not.
    page = 1 if next(body.iter("{*}" + _PAGE_BREAKS), None) is not None else None
    used: set[int] = set()
    for index, paragraph in enumerate(paragraphs):
        page = page and page + len(find_all(paragraph, f"r/{_PAGE_BREAKS}"))
        drawing.omitted.clear()
        objects = list(_objects(paragraph, drawing))
        caption = _caption(paragraphs, index, used) if objects or drawing.omitted else ""
        yield from omissions(name, caption[:60] or f"paragraph {index + 1}", drawing.omitted)
        for node, kind, alt in objects:
            still_working()
            counts[kind] += 1
            here = replace(origin, place=f"{kind} {counts[kind]}", page=page, caption=caption)
            here = replace(here, metadata={"alt": alt} if alt else {})
            if isinstance(node, Picture):
                yield picture_figure(node, WHITE, here)
            else:
                yield drawn_figure([node], extent([node]).padded(6), WHITE, here)


def _objects(paragraph: Any, drawing: Drawing) -> Iterator[tuple[Node, str, str]]:
    """A paragraph's pictures and charts, and all its shapes together as one drawing."""
    shapes: list[Node] = []
    for element in paragraph.iter("{*}inline", "{*}anchor", "{*}imagedata"):
        if next(element.iterancestors("{*}p")) is not paragraph:
            continue
        alt = " ".join(setting([find(element, "docPr")], "descr").split())
        kind, nodes = _read(element, drawing)
        if kind in ("picture", "chart", "diagram"):
            whole = [node for node in nodes if kind != "picture" or isinstance(node, Picture)]
            yield from ((node, kind, alt) for node in whole if any(leaves([node])))
        else:
            shapes.append(Group(nodes, transform=Transform.translate(*_offset(element))))
    if is_graphic(shapes):
        yield Group(tuple(shapes)), "drawing", ""
    else:
        pictures = (each.node for each in leaves(shapes) if isinstance(each.node, Picture))
        yield from ((picture, "picture", "") for picture in pictures)


def _read(element: Any, drawing: Drawing) -> tuple[str, tuple[Node, ...]]:
    if tag_of(element) == "imagedata":
        return "picture", _legacy_picture(element, drawing)
    data, size = find(element, "graphic/graphicData"), find(element, "extent")
    kind = setting([data], "uri").rpartition("/")[2]
    box = Box(0, 0, pixels(size, "cx"), pixels(size, "cy"))
    if kind not in ("chart", *_OMITTED):
        return kind, read_shapes(find_all(data, "*"), drawing)
    drawn = draw_graphic(data, box, drawing, _CHART_FONT)
    if drawn is None:
        drawing.omitted.append(_OMITTED.get(kind, "chart"))
    return kind, (drawn,) if drawn else ()


def _legacy_picture(element: Any, drawing: Drawing) -> tuple[Node, ...]:
    found = drawing.related(element.get(RELATIONSHIPS + "id", ""))
    if found and found[1][-3:] not in ("emf", "wmf"):
        return (Picture(*found, Box(0, 0, 0, 0)),)
    drawing.omitted.append(f"{found[1][-3:].upper()} picture" if found else "linked picture")
    return ()


def _offset(anchor: Any) -> tuple[float, float]:
    x, y = (find(anchor, f"position{axis}/posOffset") for axis in "HV")
    return tuple(  # type: ignore[return-value]
        0.0 if each is None else to_number(each.text) / EMU_PER_PIXEL for each in (x, y)
    )


def _caption(paragraphs: list[Any], index: int, used: set[int]) -> str:
    """The paragraph's own caption, one above that no figure has taken, or the next one below."""
    filled = [i for i in range(max(0, index - 3), index + 6) if i < len(paragraphs)]
    filled = [i for i in filled if _words(paragraphs[i])]
    above = [i for i in filled if i < index and i not in used][-1:]
    above = [i for i in above if not any(i < j < index for j in filled)]
    for near in [index, *above, *[i for i in filled if i > index][:1]]:
        text = _words(paragraphs[near])
        style = find(paragraphs[near], "pPr/pStyle")
        is_styled = style is not None and "caption" in " ".join(style.values()).lower()
        kind = caption_kind(text)
        if text and kind != "table" and (kind or is_styled):
            used.add(near)
            return text
    return ""


def _words(paragraph: Any) -> str:
    own = (t for t in paragraph.iter("{*}t") if next(t.iterancestors("{*}p")) is paragraph)
    return " ".join("".join(piece.text or "" for piece in own).split())

"""Recognition from a file, or from what a library keeps of an item."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Iterator
from pathlib import Path

from PIL import Image

from chartlas.core.errors import FileError
from chartlas.core.images import load_image, read_file
from chartlas.core.infographic.example import Example
from chartlas.core.items import Original
from chartlas.core.scene.model import Scene
from chartlas.core.svg import is_svg
from chartlas.indexer.infographic.page import Page
from chartlas.indexer.infographic.recognise import could_be_one, recognise
from chartlas.indexer.infographic.vector import phrases_of, vector_page

Source = Scene | Image.Image

# A page that is wider than this, or as much taller, is no single design.
_MOST_STRETCHED = 12


def _scenes(original: Original, name: str) -> Iterator[Scene]:
    """The drawing, the slide that is named, or else every slide."""
    if original.format == "svg":
        from chartlas.core.scene.svg_reader import read_svg

        yield read_svg(original.data, name=name)
        return
    from pptx import Presentation

    from chartlas.core.scene.pptx_reader import read_slide

    try:
        slides = list(Presentation(io.BytesIO(original.data)).slides)
    except Exception as error:  # python-pptx raises almost any kind for a damaged deck
        raise FileError(name, f"the deck cannot be read ({error}); save it as .pptx") from None
    yield from map(
        read_slide, slides[original.slide - 1 : original.slide] if original.slide else slides
    )


def _is_a_page(source: Source) -> bool:
    return (
        0 < max(source.width, source.height) <= _MOST_STRETCHED * min(source.width, source.height)
    )


def drawing_of(original: Original | None, name: str) -> Scene | None:
    """The drawing, if it has real text. One whose letters are outlines is read like a bitmap."""
    scene = next(_scenes(original, name), None) if original else None
    return scene if scene and _is_a_page(scene) and phrases_of(scene) else None


def page_of(source: Source) -> Page:
    if isinstance(source, Scene):
        return vector_page(source)
    from chartlas.indexer.infographic.bitmap import bitmap_page

    return bitmap_page(source)


def recognise_source(source: Source) -> Example | None:
    if not _is_a_page(source) or (
        isinstance(source, Scene) and not could_be_one(phrases_of(source))
    ):
        return None
    return recognise(page_of(source))


def original_of(data: bytes) -> Original | None:
    """A file's content as an SVG or a deck, if it is one."""
    if zipfile.is_zipfile(io.BytesIO(data)):
        return Original(data, "pptx")
    return Original(data, "svg") if is_svg(data) else None


def recognise_file(path: Path) -> Example:
    """The infographic in a picture or drawing, or the first in a deck."""
    data, name = read_file(path), str(path)
    original = original_of(data)
    sources: Iterator[Source]
    if original and original.format == "pptx":
        sources = _scenes(original, name)
    else:
        sources = iter([drawing_of(original, name) or load_image(data, name=name, trim=False)])
    found = next(filter(None, map(recognise_source, sources)), None)
    if found is None:
        raise FileError(
            name,
            "no proportion infographic was found in it; add it to the library and draw its "
            "boxes on the Infographic page",
        )
    return found

"""Recognition from what a library keeps of an item: its drawing or deck, or else its picture."""

from __future__ import annotations

import re
from pathlib import Path

from PIL import Image

from chartlas.core.images import load_image
from chartlas.core.infographic.example import STARTER_MARK, Example
from chartlas.core.items import Original
from chartlas.core.scene.model import Scene
from chartlas.indexer.infographic.page import Page
from chartlas.indexer.infographic.recognise import could_be_one, recognise
from chartlas.indexer.infographic.vector import phrases_of, read_scene, vector_page

_MARK = re.compile(f"<desc>{STARTER_MARK}([a-z-]+)</desc>".encode())


def starter_name(original: Original) -> str | None:
    """The starter example that an SVG says it is a picture of."""
    found = _MARK.search(original.data[:4000])
    return found[1].decode() if found else None


def recognise_original(original: Original, name: str) -> Example | None:
    scene = read_scene(original, name)
    return (
        recognise(vector_page(scene))
        if scene.box.area and could_be_one(phrases_of(scene))
        else None
    )


def source_of(original: Original | None, picture: Path | bytes, name: str) -> Scene | Image.Image:
    """The drawing if it has real text. One whose letters are outlines is read like a bitmap."""
    scene = original and read_scene(original, name)
    if scene and scene.box.area and phrases_of(scene):
        return scene
    return load_image(picture, name=name, trim=False)


def page_of(source: Scene | Image.Image) -> Page:
    if isinstance(source, Scene):
        return vector_page(source)
    from chartlas.indexer.infographic.bitmap import bitmap_page

    return bitmap_page(source)

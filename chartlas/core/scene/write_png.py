"""Writes a scene as PNG."""

from __future__ import annotations

import io
from typing import TYPE_CHECKING

from chartlas.core.scene.model import Scene
from chartlas.core.scene.write_svg import write_svg, xml_text
from chartlas.core.svg import render_svg

if TYPE_CHECKING:
    from PIL import Image

_LONGEST_SIDE = 8192


def _render(scene: Scene, scale: float) -> bytes:
    scale = min(scale, _LONGEST_SIDE / max(scene.width, scene.height, 1))
    width = max(1, round(scene.width * scale))
    return render_svg(write_svg(scene, text="named"), name=scene.title or "scene", width=width)


def write_png(scene: Scene, *, scale: float = 2.0) -> bytes:
    """The scene at `scale` pixels to one of its own, with its title and credits as metadata."""
    from PIL import Image, PngImagePlugin

    notes = PngImagePlugin.PngInfo()
    fields = {"Title": scene.title, "Description": scene.description}
    for key, value in {**fields, "Copyright": "\n".join(scene.credits)}.items():
        if value:
            notes.add_text(key, xml_text(value))
    written = io.BytesIO()
    with Image.open(io.BytesIO(_render(scene, scale))) as image:
        image.save(written, "PNG", pnginfo=notes, compress_level=3)
    return written.getvalue()


def scene_image(scene: Scene, *, scale: float = 1.0) -> Image.Image:
    """The scene as an RGBA image."""
    from PIL import Image

    with Image.open(io.BytesIO(_render(scene, scale))) as image:
        return image.convert("RGBA")

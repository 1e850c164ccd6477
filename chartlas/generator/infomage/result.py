"""A finished infomage, and its files."""

from __future__ import annotations

import io
import os
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

import cv2
import numpy as np
from PIL import Image, PngImagePlugin

from chartlas.core.files import write_output
from chartlas.core.filters import choice
from chartlas.core.infomage import FORMATS, Corners, Distortion, format_of
from chartlas.core.scene.geometry import Box, Transform
from chartlas.core.scene.measure import bounds
from chartlas.core.scene.model import Group, Node, Picture, Scene, leaves
from chartlas.core.scene.write_png import write_png
from chartlas.core.scene.write_svg import write_svg, xml_text
from chartlas.core.svg import render_svg
from chartlas.generator.infomage.objects import window_of
from chartlas.generator.infomage.raster import Pixels

_PNG_HEADER = 33
"""The bytes of a PNG's signature and first chunk."""
_EXIF_DESCRIPTION, _EXIF_COPYRIGHT = 0x010E, 0x8298


@dataclass(frozen=True, kw_only=True, eq=False)
class Infomage:
    """A chart in a photo. Boxes are left, top, right and bottom in the photo's pixels."""

    chart: str
    technique: str
    by: str
    title: str
    credit: str
    distortion: Distortion
    boxes: tuple[Corners, ...]
    """Of the objects that were used, or of the chart where it is laid on or cut out."""
    labels: Mapping[int, Corners]
    """Of the labels that can be moved, by row."""
    notes: tuple[str, ...]
    """What was decided for the user, and what they should know."""
    _pixels: Pixels = field(repr=False)
    _rows: Pixels = field(repr=False)
    _lettering: Scene = field(repr=False)
    _plain: Scene = field(repr=False)
    _profile: bytes | None = field(repr=False)

    def image(self) -> Image.Image:
        return self._flattened.copy()

    def mask(self) -> Image.Image:
        """Grey: 0 for the background, and n for the pixels of the nth data row."""
        return Image.fromarray(self._rows)

    def encode(self, format: str = "png") -> bytes:
        """The file in "png", "jpeg" or "svg". In SVG, text and overlaid marks can be edited."""
        format = choice("format", "jpeg" if format.lower() == "jpg" else format, FORMATS)
        if format == "svg":
            scene = self._lettering
            photo = Picture(self._jpeg(Image.fromarray(self._pixels)), "image/jpeg", scene.box)
            return write_svg(replace(scene, children=(photo, *scene.children))).encode()
        return self._jpeg(self._flattened) if format == "jpeg" else self._png()

    def save(self, path: str | os.PathLike[str]) -> Path:
        """Write the format that the file's name asks for."""
        return write_output(path, self.encode(format_of(path)))

    def encode_mask(self) -> bytes:
        return _packed(self._rows)

    def plain_chart(self, format: str = "svg") -> bytes:
        """The same data as an ordinary chart, in "svg" or "png"."""
        as_svg = choice("format", format, ("svg", "png")) == "svg"
        return write_svg(self._plain).encode() if as_svg else write_png(self._plain)

    def summary(self) -> dict[str, object]:
        """What `--json` and the API report."""
        names = ("chart", "technique", "by", "title", "credit", "distortion", "boxes", "notes")
        return {name: getattr(self, name) for name in names}

    @cached_property
    def _flattened(self) -> Image.Image:
        """Only the parts of the page that have lettering are rendered."""
        image = Image.fromarray(self._pixels)
        for area, nodes in _patches(self._lettering):
            rows, columns = window_of(area, self._pixels.shape)
            moved = Group(nodes, transform=Transform.translate(-columns.start, -rows.start))
            patch = Scene(columns.stop - columns.start, rows.stop - rows.start, (moved,))
            with Image.open(io.BytesIO(render_svg(write_svg(patch, text="named")))) as drawn:
                image.paste(drawn, (columns.start, rows.start), drawn)
        return image

    def _png(self) -> bytes:
        """OpenCV packs a photo three times as fast as Pillow, which writes only the metadata."""
        file, notes = io.BytesIO(), PngImagePlugin.PngInfo()
        texts = {"Title": self.title, "Description": self._lettering.description}
        for key, text in (texts | {"Copyright": self.credit}).items():
            if text:
                notes.add_text(key, xml_text(text))
        dot, bare = Image.new("RGB", (1, 1)), io.BytesIO()
        dot.save(file, "PNG", pnginfo=notes, icc_profile=self._profile)
        dot.save(bare, "PNG")
        metadata = file.getvalue()[_PNG_HEADER : _PNG_HEADER + file.tell() - bare.tell()]
        packed = _packed(cv2.cvtColor(np.asarray(self._flattened), cv2.COLOR_RGB2BGR))
        return packed[:_PNG_HEADER] + metadata + packed[_PNG_HEADER:]

    def _jpeg(self, image: Image.Image) -> bytes:
        file, exif = io.BytesIO(), Image.Exif()
        for tag, text in ((_EXIF_DESCRIPTION, self.title), (_EXIF_COPYRIGHT, self.credit)):
            if text:
                exif[tag] = xml_text(text).encode()
        image.save(file, "JPEG", quality=92, subsampling=0, exif=exif, icc_profile=self._profile)
        return file.getvalue()


def _packed(pixels: Pixels) -> bytes:
    return cv2.imencode(".png", pixels)[1].tobytes()


def _patches(scene: Scene) -> list[tuple[Box, tuple[Node, ...]]]:
    """The nodes in groups that do not touch, each with the box that holds it."""
    # Strokes, and letters from fonts other than ours, may reach past their measured bounds.
    reach = 0.02 * max(scene.width, scene.height)
    groups: list[tuple[Box, list[int]]] = []
    for n, node in enumerate(scene.children):
        own = Box.union(box for placed in leaves([node]) if (box := bounds(placed)))
        area, members = own.padded(reach + 0.05 * own.width), [n]
        while met := [group for group in groups if group[0].overlap(area)]:
            groups = [group for group in groups if group not in met]
            area = Box.union([area, *(box for box, _ in met)])
            members += [member for _, others in met for member in others]
        groups.append((area, members))
    return [(area, tuple(scene.children[n] for n in sorted(members))) for area, members in groups]

"""The figures in a file, which is known by its content."""

from __future__ import annotations

from pathlib import Path

from chartlas.core.errors import FileError
from chartlas.core.images import HEAD_BYTES, IMAGE_SUFFIXES, image_format, read_file, unreadable
from chartlas.core.items import Figure, Original
from chartlas.ingest.folders import File


def figures_in(file: File) -> list[Figure] | None:
    """None for a file in a folder that neither is nor claims to be anything Chartlas reads."""
    try:
        with open(file.path, "rb") as stream:
            kind = image_format(stream.read(HEAD_BYTES))
    except OSError as error:
        raise FileError(file.path, unreadable(error)) from None
    if kind is None and not file.named and Path(file.path).suffix.lower() not in IMAGE_SUFFIXES:
        return None
    data = read_file(file.path)
    return [svg_figure(data, file.path) if kind == "SVG" else Figure(data)]


def svg_figure(data: bytes, name: str) -> Figure:
    from chartlas.core.svg import parse_svg, svg_text

    # An SVG without text may have its words as outlines, which OCR can read.
    text = svg_text(parse_svg(data, name)) or None
    return Figure(data, text=text, original=Original(data, "svg"))

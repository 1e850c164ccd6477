"""The pictures that a Jupyter notebook's cells have put out or have attached."""

from __future__ import annotations

import base64
import binascii
import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

from chartlas.core.errors import FileError
from chartlas.core.items import Figure, Origin, Skip
from chartlas.ingest.found import Found

_BITMAPS = ("image/png", "image/jpeg", "image/webp", "image/gif")
_SCRIPTED = re.compile(r"application/vnd\.(plotly|vega|bokehjs_exec|holoviews_exec)")
_HEADING = re.compile(r"^#{1,6}\s+(.+)", re.MULTILINE)


def notebook_figures(data: bytes, name: str) -> Iterator[Found]:
    try:
        yield from _figures(json.loads(data), name)
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise FileError(name, "the notebook is damaged; save it again in Jupyter") from None


def _figures(notebook: Mapping[str, Any], name: str) -> Iterator[Found]:
    title, heading = str(notebook.get("metadata", {}).get("title", "")), ""
    for number, cell in enumerate(notebook["cells"], 1):
        if cell.get("cell_type") == "markdown":
            headings = _HEADING.findall(_joined(cell.get("source", "")))
            title, heading = title or "".join(headings[:1]), "".join(headings[-1:]) or heading
        stated = re.search(r"^#\|\s*fig-cap:\s*(.+)", _joined(cell.get("source", "")), re.MULTILINE)
        caption = (stated[1].strip("\"' ") if stated else heading).strip()
        bundles = [output.get("data", {}) for output in cell.get("outputs", [])]
        bundles += (cell.get("attachments") or {}).values()
        count = 0
        for bundle in bundles:
            try:
                pictures = list(_pictures(bundle))
            except binascii.Error:
                yield Skip(name, f"cell {number}: its picture is damaged; run the cell again")
                continue
            for picture in pictures:
                count += 1
                place = f"cell {number}, output {count}"
                yield Figure(picture, Origin(place, caption=caption, title=title.strip()))
            if not pictures and any(map(_SCRIPTED.match, bundle)):
                reason = "a script draws its chart; have the cell show it as PNG or SVG"
                yield Skip(name, f"cell {number}: {reason}")


def _pictures(bundle: Mapping[str, Any]) -> Iterator[bytes]:
    """One output may come in several formats; the vector one can be reused."""
    if "image/svg+xml" in bundle:
        text = _joined(bundle["image/svg+xml"])
        yield text.encode(errors="replace") if "<" in text else base64.b64decode(text)
    elif kind := next((kind for kind in _BITMAPS if kind in bundle), None):
        yield base64.b64decode(_joined(bundle[kind]))
    elif re.search(r"<svg|data:image/", html := _joined(bundle.get("text/html", ""))):
        from chartlas.ingest.web.html import read_html

        shown = read_html(html, "").pictures
        yield from (each.data for each in shown if each.data and not each.decorative)


def _joined(text: str | list[str]) -> str:
    return "".join(text)

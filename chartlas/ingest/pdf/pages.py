"""Turn a PDF page into a `Sheet`, and parts of it into pictures."""

from __future__ import annotations

import ctypes
import math
from dataclasses import dataclass, replace

import numpy as np
import pypdfium2 as pdfium
import pypdfium2.raw as raw
from PIL import Image

from chartlas.core.scene.geometry import Box, Transform
from chartlas.indexer.ocr import Pixels
from chartlas.ingest.pdf import scans
from chartlas.ingest.pdf.captions import caption_kind
from chartlas.ingest.pdf.glyphs import Run, read_runs, upright_turn
from chartlas.ingest.pdf.sheet import (
    Sheet,
    detail_of,
    erase,
    find_marks,
    ink_of,
    inked_part,
    window,
)

_SCALE = 1.5
_SCAN_SCALE = 2.2
_MAX_SIDE = 2200
_FIGURE_SIDE = 1280
_MAX_OBJECTS = 20_000


@dataclass(frozen=True)
class Page:
    pdf_page: pdfium.PdfPage
    sheet: Sheet
    turn: float
    """Degrees clockwise from the page as viewers show it to the sheet."""

    @property
    def is_scan(self) -> bool:
        return self.sheet.read is not None

    def picture(self, box: Box) -> Image.Image:
        page = self.sheet.box
        box = box.padded(3).intersection(page) or page
        scale = min(_FIGURE_SIDE / max(box.width, box.height), 3.0 if self.is_scan else 6.0)
        if self.turn % 90:
            scale = min(scale, 2 * _MAX_SIDE / max(page.width, page.height))
            whole = scans.turned(_render(self.pdf_page, scale), self.turn)
            return Image.fromarray(window(whole, box, scale))
        crop = box.x, page.height - box.bottom, page.width - box.right, box.y
        return Image.fromarray(_render(self.pdf_page, scale, round(self.turn), crop))

    def text(self, box: Box) -> str | None:
        """The text in a region; None if there is too little to be sure that it is all."""
        inside = [line.text for line in self.sheet.lines if box.contains(line.box, tolerance=3)]
        text = "\n".join(inside).replace("\xad", "")
        words = sum(char.isalpha() for char in text)
        return text if words >= 4 and len(inside) > 2 and text.count("\ufffd") < words / 4 else None

    def shown(self, box: Box) -> Box:
        """Where a box of the sheet is on the page as viewers show it."""
        middle = Box(0, 0, *self.pdf_page.get_size()).center
        dx, dy = (a - b for a, b in zip(middle, self.sheet.box.center, strict=True))
        return box.moved(dx, dy).transformed(Transform.rotate(-self.turn, about=middle))


def read_page(page: pdfium.PdfPage) -> Page | None:
    """The page laid out for the figure finder, or None if it can hold no figure."""
    runs = read_runs(page)
    drawn, wholes = _drawn_objects(page)
    if not drawn and not any(caption_kind(run.text) == "table" for run in runs):
        return None
    runs = [run for run in runs if run.visible]
    width, height = page.get_size()
    letters = sum(len(run.text) for run in runs)
    covered = any(is_image and box.area > 0.8 * width * height for box, is_image in wholes)
    if letters < (150 if covered else 1):
        return _read_scan(page)
    return _read_typeset(page, runs, [box for box, _ in wholes])


def _read_scan(page: pdfium.PdfPage) -> Page:
    scale = min(_SCAN_SCALE, _MAX_SIDE / max(page.get_size()))
    pixels = _render(page, scale)
    turn = scans.scan_turn(pixels, scale)
    return Page(page, scans.scan_sheet(scans.turned(pixels, turn), scale), turn)


def _read_typeset(page: pdfium.PdfPage, runs: list[Run], wholes: list[Box]) -> Page:
    turn = upright_turn(runs, page.get_rotation())
    extra = (turn - page.get_rotation()) % 360
    if extra:
        runs = _runs_when_turned(page, turn)
    to_sheet, box = _to_sheet(page, turn)
    scale = min(_SCALE, _MAX_SIDE / max(box.width, box.height))
    pixels = _render(page, scale, extra)
    ink, detail = ink_of(pixels), detail_of(pixels)
    lines = [run.line(to_sheet, turn) for run in runs]
    # Text that a clip hides is in the file all the same.
    lines = [line for line in lines if line.size > 0 and window(detail, line.box, scale).any()]
    erase(lines, (ink, detail), scale)
    sheet = Sheet(box, lines, find_marks(ink, scale), ink, detail, scale)
    placed = [whole.transformed(to_sheet) for whole in wholes]
    return Page(page, replace(sheet, marks=sheet.marks + _placed_pictures(sheet, placed)), extra)


def _runs_when_turned(page: pdfium.PdfPage, turn: int) -> list[Run]:
    """PDFium orders a line's pieces from left to right as the page is shown."""
    shown = page.get_rotation()
    page.set_rotation(turn)
    try:
        return [run for run in read_runs(page) if run.visible]
    finally:
        page.set_rotation(shown)


def _placed_pictures(sheet: Sheet, wholes: list[Box]) -> list[Box]:
    """A bitmap or an included drawing is one piece, however far apart its marks are."""
    found = []
    for whole in wholes:
        inside = [line for line in sheet.lines if whole.overlap(line.box)]
        cuts_text = any(not whole.contains(line.box, tolerance=2) for line in inside)
        has_caption = any(caption_kind(line.text) for line in inside)
        if cuts_text or has_caption or whole.area > 0.7 * sheet.box.area:
            continue
        drawn = inked_part(sheet.ink, whole, sheet.scale)
        if drawn and min(drawn.width, drawn.height) > 10:
            found.append(Box.union([drawn, *(line.box for line in inside)]))
    return found


def _drawn_objects(page: pdfium.PdfPage) -> tuple[bool, list[tuple[Box, bool]]]:
    """Whether the page has more than text, and the boxes of its images (True) and forms."""
    drawn, wholes = False, []
    for index in range(min(raw.FPDFPage_CountObjects(page), _MAX_OBJECTS)):
        handle = raw.FPDFPage_GetObject(page, index)
        kind = raw.FPDFPageObj_GetType(handle)
        drawn = drawn or kind != raw.FPDF_PAGEOBJ_TEXT
        if kind in (raw.FPDF_PAGEOBJ_IMAGE, raw.FPDF_PAGEOBJ_FORM):
            edges = [ctypes.c_float() for _ in range(4)]
            if raw.FPDFPageObj_GetBounds(handle, *edges):
                box = Box.from_edges(*(edge.value for edge in edges))
                if math.isfinite(box.area) and min(box.width, box.height) > 10:
                    wholes.append((box, kind == raw.FPDF_PAGEOBJ_IMAGE))
    return drawn, wholes[:500]


def _to_sheet(page: pdfium.PdfPage, turn: int) -> tuple[Transform, Box]:
    """From PDF space, where y points up, to the turned page; and that page's box."""
    turning = Transform.rotate(turn) @ Transform.scale(1, -1)
    box = Box.from_edges(*page.get_bbox()).transformed(turning)
    return Transform.translate(-box.x, -box.y) @ turning, Box(0, 0, box.width, box.height)


def _render(
    page: pdfium.PdfPage,
    scale: float,
    turn: int = 0,
    crop: tuple[float, float, float, float] = (0, 0, 0, 0),
) -> Pixels:
    crop = (max(crop[0], 0), max(crop[1], 0), max(crop[2], 0), max(crop[3], 0))
    bitmap = page.render(scale, turn % 360, crop, draw_annots=False, rev_byteorder=True)
    try:
        return np.array(bitmap.to_numpy()[..., :3])
    finally:
        bitmap.close()

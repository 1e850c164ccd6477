"""Sort a page into running text and the pieces that figures may be made of."""

from __future__ import annotations

import numpy as np

from chartlas.core.scene.geometry import Box
from chartlas.ingest.pdf.captions import Caption
from chartlas.ingest.pdf.groups import MIN_SIDE, Pieces
from chartlas.ingest.pdf.prose import body_type, find_prose, running_heads
from chartlas.ingest.pdf.ruled import has_columns, is_rule, rows_in, ruled_tables
from chartlas.ingest.pdf.sheet import (
    Sheet,
    TextLine,
    find_marks,
    window,
)
from chartlas.ingest.pdf.texture import is_framed_text


def sort_pieces(sheet: Sheet, captions: list[Caption]) -> Pieces:
    in_captions = {line for caption in captions for line in caption.lines}
    heads = running_heads(sheet) - in_captions
    lines = [line for line in sheet.lines if line not in in_captions and line not in heads]
    body = body_type(sheet.lines)
    prose = find_prose(lines, body)
    tables = ruled_tables(sheet, prose, [caption.box for caption in captions])
    opened = (part for mark in sheet.marks for part in _opened(mark, sheet, prose, captions))
    marks = [mark for mark in opened if _may_be_drawn(mark, sheet, prose, captions)]
    holders = tables + [
        mark
        for mark in marks
        if mark.height > 2 * body.size
        and any(mark.contains(line.box) for line in prose)
        and not is_framed_text(sheet, mark)
    ]
    prose = {line for line in prose if not any(h.contains(line.box, tolerance=2) for h in holders)}
    labels = [line for line in lines if line not in prose]
    return Pieces(sheet, body, marks + tables, labels, prose, captions, tables)


def _opened(mark: Box, sheet: Sheet, prose: set[TextLine], captions: list[Caption]) -> list[Box]:
    """The marks inside a tinted panel that holds paragraphs or several figures; else the mark."""
    if min(mark.width, mark.height) < MIN_SIDE:
        return [mark]
    text = sum(line.box.area for line in prose if mark.contains(line.box))
    held = [caption for caption in captions if mark.contains(caption.box)]
    if text < 0.06 * mark.area and len(held) < 2:
        return [mark]
    detail = np.zeros_like(sheet.detail)
    inner = mark.padded(-4)
    window(detail, inner, sheet.scale)[:] = window(sheet.detail, inner, sheet.scale)
    parts = find_marks(detail, sheet.scale)
    rules = sum(part.height > 0.9 * inner.height or is_rule(part) for part in parts)
    is_table = rules and has_columns(rows_in(mark, sheet.lines))
    return [mark] if is_table and len(held) < 2 else parts


def _may_be_drawn(mark: Box, sheet: Sheet, prose: set[TextLine], captions: list[Caption]) -> bool:
    """False for underlines, bullets, page borders and the rules of heads and columns."""
    page = sheet.box
    if mark.height < 14:
        texts = [line.box for line in prose] + [caption.box for caption in captions]
        if any(text.padded(4).contains(mark) for text in texts):
            return False
        in_margin = min(mark.bottom, page.height - mark.y) < 0.075 * page.height
        return not (in_margin and is_rule(mark) and mark.width > 0.6 * page.width)
    if mark.width < 3 and mark.height > 0.6 * page.height:
        return False
    if mark.area > 0.5 * page.area:
        inside = sum(line.box.area for line in prose if mark.contains(line.box))
        return inside < 0.12 * mark.area
    return True

"""CSV and its kin: find the separator, then split the text into rows."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate, islice

from chartlas.core.errors import FileError
from chartlas.core.tables.cells import MAX_CELLS, TOO_MANY_CELLS, Row, text_cell

_SEPARATORS = "\t;,|"
_DECLARED = re.compile(r'"?sep=(.)"?[;,\t]*\r?\n', re.IGNORECASE)
_RULE = re.compile(r":?-{2,}:?")
_SAMPLE_ROWS = 200


def split_rows(text: str, source: str) -> tuple[list[Row], str]:
    """The rows of a delimited text, and its separator."""
    if declared := _DECLARED.match(text):
        separator, text = declared[1], "\n" + text[declared.end() :]
    else:
        separator = max(_SEPARATORS, key=lambda candidate: _fitness(text, candidate))
    # Counting is far quicker than reading, and a short text cannot hold too many.
    counts = (len(fields) or 1 for _, fields in _split(text, separator, source))
    if len(text) > MAX_CELLS and any(total > MAX_CELLS for total in accumulate(counts)):
        raise FileError(source, TOO_MANY_CELLS)
    rows = []
    for line, fields in _split(text, separator, source):
        row = Row(line, tuple(map(text_cell, fields)))
        if separator != "|" or not all(_RULE.fullmatch(row.cells[i].text) for i in row.filled):
            rows.append(row)
    return rows, separator


def _split(text: str, separator: str, source: str) -> Iterator[tuple[int, list[str]]]:
    # Strict mode objects to a space after a closing quote, so an unclosed quote is caught
    # another way: it swallows a marker line that is put after the text.
    end = "\x00"
    reader = csv.reader(
        io.StringIO(f"{text}\n{end}", newline=""), delimiter=separator, skipinitialspace=True
    )
    line = 1
    try:
        for fields in reader:
            if fields == [end]:
                return
            if fields and fields[-1].endswith(end):
                break
            yield line, fields
            line = reader.line_num + 1
    except csv.Error:
        pass
    raise FileError(source, f'line {line} opens a quotation mark (") that never closes; remove it')


def _fitness(text: str, separator: str) -> float:
    """The share of rows that have the commonest width. Ties go to the rarer separator."""
    reader = csv.reader(
        io.StringIO(text[:500_000], newline=""), delimiter=separator, skipinitialspace=True
    )
    try:
        rows = [row for row in islice(reader, _SAMPLE_ROWS) if "".join(row).strip()]
    except csv.Error:
        return 0.0
    widths = Counter(len(row) for row in rows if len(row) > 1)
    if not widths:
        return 0.001 if separator == "," else 0.0
    even, split = widths.most_common(1)[0][1], widths.total()
    stray_quotes = sum(any(field.count('"') % 2 for field in row) for row in rows)
    # Decimal commas split rows evenly too, but leave the true separator inside the fields.
    rarer = _SEPARATORS[: _SEPARATORS.index(separator)]
    leftovers = sum(any(mark in field for field in row for mark in rarer) for row in rows)
    return (even + split - stray_quotes / 2 - leftovers / 2) / len(rows)

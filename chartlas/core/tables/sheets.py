"""Spreadsheets. Calamine reads the values; `sheet_formats` adds what they are shown as."""

import io
import logging
from collections.abc import Sequence

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetVisibleEnum

from chartlas.core.errors import FileError
from chartlas.core.isolation import still_working
from chartlas.core.tables.cells import MAX_CELLS, TOO_MANY_CELLS, Cell, Row, value_cell
from chartlas.core.tables.layout import Grid, find_grid
from chartlas.core.tables.sheet_formats import DAMAGED, SheetFormats, check_size, read_formats

_log = logging.getLogger(__name__)
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")


def sheet_grid(data: bytes, source: str, sheet: str | None) -> Grid:
    """The table on the named sheet, or on the first visible sheet that holds one."""
    if not data.startswith(b"PK") and _ENCRYPTED in data:
        raise FileError(source, "is protected by a password; save a copy without one")
    check_size(data, source)
    still_working(2)
    try:
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
            names = _candidates(book, source, sheet)
            return _first_table(book, names, data, source)
    except CalamineError:
        raise FileError(source, DAMAGED) from None


def _candidates(book: CalamineWorkbook, source: str, sheet: str | None) -> list[str]:
    if sheet is None:
        return [s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
    named = [name for name in book.sheet_names if name.casefold() == sheet.casefold()]
    if not named:
        known = ", ".join(f'"{name}"' for name in book.sheet_names)
        raise FileError(source, f'has no sheet "{sheet}"; its sheets are {known}')
    return named


def _first_table(book: CalamineWorkbook, names: Sequence[str], data: bytes, source: str) -> Grid:
    formats: dict[str, SheetFormats] = {}
    filled: dict[str, CalamineSheet] = {}
    for name in names:
        formats[name] = read_formats(data, name, source)  # refuses what would not fit in memory
        sheet = book.get_sheet_by_name(name)
        if sheet.end and (sheet.end[0] + 1) * (sheet.end[1] + 1) > MAX_CELLS:
            raise FileError(source, TOO_MANY_CELLS)
        still_working(2)
        if sheet.height:
            filled[name] = sheet
    if not filled:
        raise FileError(source, "is empty; a table needs a header and at least one row")
    # A cover sheet is one column of notes.
    tables = [name for name, sheet in filled.items() if sheet.height > 1 and sheet.width > 1]
    name = (tables or list(filled))[0]
    if len(tables) > 1:
        _log.warning('%s: read the sheet "%s" and not %s; --sheet names another',
                     source, name, ", ".join(f'"{other}"' for other in tables[1:]))  # fmt: skip
    if uncomputed := formats[name].uncomputed:
        problem = f"cell {uncomputed[0]} holds a formula without its result"
        raise FileError(source, f"{problem}; open the file in a spreadsheet program and save it")
    return find_grid(_rows(filled[name], formats[name]), source, unit="row")


def _rows(sheet: CalamineSheet, formats: SheetFormats) -> list[Row]:
    grid = [
        [_cell(value, formats, (row, column)) for column, value in enumerate(values)]
        for row, values in enumerate(sheet.to_python(skip_empty_area=False))
    ]
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        # A label merged over several rows belongs to each of them.
        for row in range(top + 1, min(bottom + 1, len(grid))):
            if left < len(grid[row]) and any(cell.text for cell in grid[row]):
                grid[row][left] = grid[top][left]
    return [Row(line, tuple(cells)) for line, cells in enumerate(grid, 1)]


def _cell(value: object, formats: SheetFormats, place: tuple[int, int]) -> Cell:
    if place in formats.errors:
        return Cell(formats.errors[place])
    if isinstance(value, int | float) and not isinstance(value, bool) and place in formats.shown:
        return formats.shown[place].cell(value)
    return value_cell(value)

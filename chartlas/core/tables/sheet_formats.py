"""What an XLSX sheet says beyond its values: 0.45 shown as `45%` is read as the CSV would be."""

import io
import posixpath
import re
import zipfile
import zlib
from dataclasses import dataclass, field

from lxml import etree

from chartlas.core.errors import FileError
from chartlas.core.tables.cells import MAX_CELLS, TOO_MANY_CELLS, Cell, number_cell

DAMAGED = "is not a readable spreadsheet; save it again as XLSX or CSV"
_MAX_UNPACKED = 300_000_000
_BUILT_IN = {"9": "0%", "10": "0.00%"} | dict.fromkeys(("5", "6", "7", "8"), "$0")
_CURRENCY = re.compile(r"\[\$([^\]-]+)[^\]]*\]|(?<!\[)([$£¥\u20a0-\u20c0])")
_REFERENCE = re.compile(r"([A-Z]{1,3})(\d{1,7})")
_FAULTS = (zipfile.BadZipFile, zlib.error, etree.XMLSyntaxError, KeyError, EOFError, ValueError)


@dataclass(frozen=True)
class NumberFormat:
    prefix: str = ""
    suffix: str = ""
    factor: int = 1
    padding: int = 0

    def cell(self, value: float) -> Cell:
        cell = number_cell(value * self.factor, prefix=self.prefix, suffix=self.suffix)
        return Cell(cell.text.zfill(self.padding), cell.number)


@dataclass(frozen=True)
class SheetFormats:
    """By (row, column), counted from 0."""

    shown: dict[tuple[int, int], NumberFormat] = field(default_factory=dict)
    errors: dict[tuple[int, int], str] = field(default_factory=dict)
    uncomputed: list[str] = field(default_factory=list)


def check_size(data: bytes, source: str) -> None:
    if not data.startswith(b"PK"):
        return
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as package:
            unpacked = sum(member.file_size for member in package.infolist())
    except (*_FAULTS, NotImplementedError):
        raise FileError(source, DAMAGED) from None
    if unpacked > _MAX_UNPACKED:
        raise FileError(source, TOO_MANY_CELLS)


def read_formats(data: bytes, sheet: str, source: str) -> SheetFormats:
    """The formats of one sheet; none for XLS and ODS."""
    if not data.startswith(b"PK"):
        return SheetFormats()
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as package:
            if "xl/workbook.xml" not in package.namelist():
                return SheetFormats()
            return _scan(package, _sheet_part(package, sheet), source)
    except FileError:
        raise
    except _FAULTS:
        raise FileError(source, DAMAGED) from None


def _parse(package: zipfile.ZipFile, part: str) -> etree._Element:
    return etree.fromstring(package.read(part), etree.XMLParser(resolve_entities=False))


def _sheet_part(package: zipfile.ZipFile, name: str) -> str:
    sheets = {s.get("name"): s for s in _parse(package, "xl/workbook.xml").iter("{*}sheet")}
    link = next(value for key, value in sheets[name].items() if str(key).endswith("}id"))
    links = _parse(package, "xl/_rels/workbook.xml.rels")
    target = {rel.get("Id"): rel.get("Target", "") for rel in links}[link]
    return posixpath.normpath(posixpath.join("/xl", target)).lstrip("/")


def _styles(package: zipfile.ZipFile) -> dict[str, NumberFormat]:
    if "xl/styles.xml" not in package.namelist():
        return {}
    root = _parse(package, "xl/styles.xml")
    codes = _BUILT_IN | {
        entry.get("numFmtId", ""): entry.get("formatCode", "")
        for entry in root.iterfind("{*}numFmts/{*}numFmt")
    }
    styles = root.iterfind("{*}cellXfs/{*}xf")
    formats = (_number_format(codes.get(style.get("numFmtId", ""), "")) for style in styles)
    return {str(index): found for index, found in enumerate(formats) if found}


def _number_format(code: str) -> NumberFormat | None:
    code = re.sub(r"[_*].", "", code.split(";")[0])
    if "%" in code:
        is_literal = "%" not in re.sub(r'"[^"]*"|\\.', "", code)
        return NumberFormat(suffix="%", factor=1 if is_literal else 100)
    if currency := _CURRENCY.search(code):
        sign = currency[1] or currency[2]
        follows = re.search("[#0]", code[: currency.start()])
        return NumberFormat(suffix=f" {sign}") if follows else NumberFormat(prefix=sign)
    return NumberFormat(padding=len(code)) if re.fullmatch("00+", code) else None


def _scan(package: zipfile.ZipFile, part: str, source: str) -> SheetFormats:
    styles, found = _styles(package), SheetFormats()
    row, width = -1, 0
    with package.open(part) as stream:
        for _, element in etree.iterparse(stream, tag="{*}row", resolve_entities=False):
            row, column = int(element.get("r", row + 2)) - 1, -1
            for cell in element.iterfind("{*}c"):
                row, column = _place(cell.get("r", "")) or (row, column + 1)
                if len(cell):
                    width = max(width, column + 1)
                    if (row + 1) * width > MAX_CELLS:
                        raise FileError(source, TOO_MANY_CELLS)
                    _note(cell, (row, column), styles, found)
            element.clear()
    return found


def _place(reference: str) -> tuple[int, int] | None:
    match = _REFERENCE.fullmatch(reference)
    if match is None:
        return None
    column = 0
    for letter in match[1]:
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(match[2]) - 1, column - 1


def _note(
    cell: etree._Element,
    place: tuple[int, int],
    styles: dict[str, NumberFormat],
    found: SheetFormats,
) -> None:
    value = cell.findtext("{*}v")
    if cell.get("t") == "e":
        found.errors[place] = value or "#N/A"
    elif not value and cell.get("t") != "str" and cell.find("{*}f") is not None:
        found.uncomputed.append(cell.get("r", "?"))
    elif style := styles.get(cell.get("s", "")):
        found.shown[place] = style

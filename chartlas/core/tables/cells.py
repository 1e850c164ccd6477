"""Cells and rows as the file formats hand them over, before a header is found."""

import datetime as dt
import math
import numbers
import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal

from chartlas.core.tables.numbers import WrittenNumber, readings

MAX_BYTES = 50_000_000
MAX_CELLS = 2_000_000
TOO_MANY_CELLS = f"has more than {MAX_CELLS:,} cells; keep only the rows and columns you need"

_MISSING = frozenset(
    {"", "na", "n/a", "n.a.", "#n/a", "nan", "null", "none", "-", "--", "\u2013", "\u2014"}
    | {".", "..", "...", "\u2026", "?", "\\n", "<na>"}
)
_INVISIBLE = str.maketrans(
    {"\ufeff": None, "\u200b": None, "\u200e": None, "\u200f": None, "\u2060": None, "\xad": None}
    | {"\xa0": " ", "\u202f": " "}
)
_CONTROLS = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\x0b\x0c\x0e-\x1f\x7f]")
# How spreadsheets are told to keep leading zeros.
_TEXT_FORMULA = re.compile(r'="([^"]*)"')


@dataclass(frozen=True, slots=True)
class Cell:
    text: str = ""
    number: WrittenNumber | None = None
    """Set where the format itself says that the cell is a number, so nothing is ambiguous."""

    @property
    def is_missing(self) -> bool:
        return self.text.lower() in _MISSING

    @property
    def is_number(self) -> bool:
        return self.number is not None or bool(readings(self.text))


@dataclass(frozen=True, slots=True)
class Row:
    line: int
    cells: tuple[Cell, ...]

    @property
    def filled(self) -> list[int]:
        return [index for index, cell in enumerate(self.cells) if cell.text]

    def at(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else Cell()


def text_cell(text: str) -> Cell:
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).translate(_INVISIBLE)
        text = text.encode(errors="replace").decode()  # JSON can spell lone surrogates
    text = _CONTROLS.sub("", text.replace("\r\n", "\n")).strip()
    formula = _TEXT_FORMULA.fullmatch(text)
    return Cell(formula[1] if formula else text)


def number_cell(value: float, *, prefix: str = "", suffix: str = "") -> Cell:
    if not math.isfinite(value):
        return Cell()
    # Spreadsheets keep 15 digits; the rest is noise such as 0.1 + 0.2 leaves.
    rounded = Decimal(f"{value:.15g}")
    digits = f"{abs(rounded):f}"
    number = WrittenNumber(float(rounded), prefix, suffix, len(digits.partition(".")[2]))
    return Cell(f"{'-' if value < 0 else ''}{prefix}{digits}{suffix}", number)


def value_cell(value: object) -> Cell:
    """The cell for a value from JSON, a spreadsheet or Python."""
    if value is None:
        return Cell()
    if isinstance(value, bool):
        return Cell(str(value).lower())
    if isinstance(value, numbers.Integral) and len(str(value)) < 300:
        return Cell(str(value), WrittenNumber(float(value)))
    if isinstance(value, numbers.Real | Decimal) and not isinstance(value, numbers.Integral):
        return number_cell(float(value))
    if isinstance(value, dt.datetime):
        return Cell(value.isoformat(" ").removesuffix(" 00:00:00"))
    if isinstance(value, list | tuple):
        return Cell(", ".join(value_cell(part).text for part in value))
    return text_cell(str(value))

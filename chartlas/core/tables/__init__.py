"""The one table reader: CSV, TSV, JSON, JSON Lines and XLSX as people save them."""

from chartlas.core.tables.numbers import (
    AmbiguousNumberError,
    DecimalMark,
    WrittenNumber,
    parse_number,
)
from chartlas.core.tables.reader import TableSource, read_table
from chartlas.core.tables.table import Column, Table

__all__ = [
    "AmbiguousNumberError",
    "Column",
    "DecimalMark",
    "Table",
    "TableSource",
    "WrittenNumber",
    "parse_number",
    "read_table",
]

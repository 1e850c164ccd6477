"""The table that goes with an export, in CSV, Parquet or JSON Lines."""

from __future__ import annotations

import csv
import io
import json
from collections.abc import Sequence
from typing import Any

FORMATS = ("csv", "parquet", "jsonl")
STEM = "chartlas-export"

Row = dict[str, Any]

_NESTED = ("tags", "boards", "palette", "metadata")
# A spreadsheet would run a cell that starts so. The apostrophe is here to keep it reversible.
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "'")


def write_manifest(rows: Sequence[Row], format: str) -> bytes:
    if format == "jsonl":
        return "".join(json.dumps(row, ensure_ascii=False) + "\n" for row in rows).encode()
    if format == "parquet":
        import pyarrow
        from pyarrow import parquet

        flat = [row | {"metadata": json.dumps(row["metadata"], ensure_ascii=False)} for row in rows]
        file = io.BytesIO()
        parquet.write_table(pyarrow.Table.from_pylist(flat), file)
        return file.getvalue()
    text = io.StringIO()
    writer = csv.DictWriter(text, list(rows[0]))
    writer.writeheader()
    writer.writerows({name: _cell(value) for name, value in row.items()} for row in rows)
    return text.getvalue().encode("utf-8-sig")


def read_manifest(data: bytes, name: str) -> list[Row]:
    """Raises ValueError for a table that is not one of ours."""
    if name.endswith(".parquet"):
        from pyarrow import parquet

        rows = parquet.read_table(io.BytesIO(data)).to_pylist()
    elif name.endswith(".jsonl"):
        rows = [json.loads(line) for line in data.decode("utf-8-sig").split("\n") if line.strip()]
    else:
        from chartlas.core.tables import read_table

        # People correct labels in a spreadsheet, which saves the file in its own way.
        columns = read_table(data, name=name).columns
        cells = zip(*(column.texts for column in columns), strict=True)
        names = [column.name.lower() for column in columns]
        rows = [{n: _text(cell) for n, cell in zip(names, row, strict=True)} for row in cells]
    return [row | {key: _nested(row.get(key), key) for key in _NESTED} for row in rows]


def _cell(value: object) -> object:
    if isinstance(value, list | dict):
        return json.dumps(value, ensure_ascii=False) if value else ""
    return f"'{value}" if isinstance(value, str) and value.startswith(_FORMULA_STARTS) else value


def _text(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and cell[1:].startswith(_FORMULA_STARTS) else cell


def _nested(value: Any, key: str) -> Any:
    if not value:
        return {} if key == "metadata" else []
    if not isinstance(value, str):
        return value
    if key == "metadata" or value.startswith("["):
        return json.loads(value)
    return [part.strip() for part in value.split(",") if part.strip()]

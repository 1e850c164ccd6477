"""Tables from JSON, JSON Lines and Python values."""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from chartlas.core.errors import FileError
from chartlas.core.tables.cells import MAX_CELLS, TOO_MANY_CELLS, Row, text_cell, value_cell
from chartlas.core.tables.layout import Grid, find_grid, unique_names

_BETWEEN = re.compile(r"[\s\x1e]*")
_SHAPES = 'write a list of records, such as [{"label": "A", "value": 1}]'


def parse_json(text: str, source: str) -> object:
    """One JSON value, or the list of them in JSON Lines."""

    def distinct(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        record: dict[str, Any] = {}
        for key, value in pairs:
            if record.setdefault(key, value) is not value and record[key] != value:
                raise FileError(source, f'an object has the key "{key}" twice; keep one')
        return record

    decoder = json.JSONDecoder(object_pairs_hook=distinct, strict=False)
    values, position = [], 0
    try:
        while (position := _skip_space(text, position)) < len(text):
            value, position = decoder.raw_decode(text, position)
            values.append(value)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise FileError(source, f"{place} is not valid JSON ({error.msg}); correct it") from None
    except FileError:
        raise
    except (RecursionError, ValueError):
        raise FileError(source, f"is not a table; {_SHAPES}") from None
    return values[0] if len(values) == 1 else values


def _skip_space(text: str, position: int) -> int:
    match = _BETWEEN.match(text, position)
    return match.end() if match else position


def grid_of(value: object, source: str) -> Grid:
    """The table in records, columns, rows, a `{label: value}` mapping or a wrapper of these."""
    try:
        if isinstance(value, Mapping):
            return _from_mapping(value, source)
        if _is_list(value):
            return _from_list([row for row in value if row is not None], source)  # type: ignore[attr-defined]
    except RecursionError:
        pass
    raise FileError(source, f"is not a table; {_SHAPES}")


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)


def _from_list(rows: Sequence[Any], source: str) -> Grid:
    if all(isinstance(row, Mapping) for row in rows):
        return _from_records(rows, source)
    if all(map(_is_list, rows)):
        cells = [Row(line, tuple(map(value_cell, row))) for line, row in enumerate(rows, 1)]
        return find_grid(cells, source, unit="row")
    if any(_is_list(row) or isinstance(row, Mapping) for row in rows):
        raise FileError(source, f"mixes records with other values; {_SHAPES}")
    return _from_records([{"value": row} for row in rows], source)


def _from_mapping(mapping: Mapping[Any, Any], source: str) -> Grid:
    lists = {key: list(value) for key, value in mapping.items() if _is_list(value)}
    if "columns" in lists and (rows := lists.get("data") or lists.get("rows")):
        if all(map(_is_list, rows)):
            return _from_list([lists["columns"], *rows], source)
        return _from_list(rows, source)
    tables = [key for key, rows in lists.items() if rows and isinstance(rows[0], Mapping | list)]
    if len(tables) > 1:
        listed = ", ".join(f'"{key}"' for key in tables)
        raise FileError(source, f"holds several tables ({listed}); keep one")
    if tables:
        return _from_list(lists[tables[0]], source)
    if lists and len(lists) == len(mapping):
        return _from_columns(lists, source)
    nested = [value for value in mapping.values() if isinstance(value, Mapping)]
    if any(isinstance(rows, list) and rows and isinstance(rows[0], Mapping)
           for value in nested for rows in value.values()) and len(nested) == 1:  # fmt: skip
        return _from_mapping(nested[0], source)
    if nested and len(nested) == len(mapping):
        return _from_nested(mapping, source)
    if all(value_cell(value).is_number or value is None for value in mapping.values()):
        return _from_records([{"label": k, "value": v} for k, v in mapping.items()], source)
    return _from_records([mapping], source)


def _from_nested(mapping: Mapping[Any, Mapping[Any, Any]], source: str) -> Grid:
    """pandas writes columns keyed by row number; people write records keyed by name."""
    inner = [list(map(str, value)) for value in mapping.values()]
    if all(keys == [str(row) for row in range(len(inner[0]))] for keys in inner):
        return _from_columns({key: list(value.values()) for key, value in mapping.items()}, source)
    key_name = "label" if not any("label" in keys for keys in inner) else "key"
    return _from_records([{key_name: key, **value} for key, value in mapping.items()], source)


def _from_columns(columns: Mapping[Any, list[Any]], source: str) -> Grid:
    if len({len(values) for values in columns.values()}) > 1:
        lengths = ", ".join(f'"{name}" has {len(values)}' for name, values in columns.items())
        raise FileError(source, f"its columns differ in length ({lengths}); make them equal")
    rows = zip(*columns.values(), strict=True)
    return _from_records([dict(zip(columns, row, strict=True)) for row in rows], source)


def _from_records(records: Sequence[Mapping[Any, Any]], source: str) -> Grid:
    flat = [_flattened(record) for record in records]
    keys = _merge_spellings(flat)
    if len(keys) * len(flat) > MAX_CELLS:
        raise FileError(source, TOO_MANY_CELLS)
    rows = [
        Row(line, tuple(value_cell(record.get(key)) for key in keys))
        for line, record in enumerate(flat, 1)
    ]
    rows = [row for row in rows if row.filled]
    if not rows:
        raise FileError(source, f"has no rows; {_SHAPES}")
    return Grid(unique_names(keys), rows)


def _merge_spellings(records: list[dict[str, Any]]) -> list[str]:
    """All keys in order. `Value` joins `value` unless one record has both."""
    first: dict[str, str] = {}
    keys: dict[str, None] = {}
    for record in records:
        for key in list(record):
            usual = first.setdefault(key.casefold(), key)
            if usual in record:
                keys[key] = None
            else:
                record[usual] = record.pop(key)
    return list(keys)


def _flattened(record: Mapping[Any, Any], prefix: str = "") -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for key, value in record.items():
        name = prefix + text_cell(str(key)).text
        flat |= _flattened(value, f"{name}.") if isinstance(value, Mapping) else {name: value}
    return flat

"""Join a table to the added files by file name. Its other columns become their metadata."""

from __future__ import annotations

import posixpath
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from urllib.parse import unquote

from chartlas.core.errors import FileError
from chartlas.core.items import Origin, Skip, Source
from chartlas.core.tables import Column, Table
from chartlas.ingest.report import AddReport
from chartlas.ingest.web.urls import is_url
from chartlas.store import writing
from chartlas.store.store import Store

_KEYS = ("file", "filename", "file name", "file path", "path", "image", "img", "url", "name")
_FIELDS = {"licence": "licence", "license": "licence", "caption": "caption", "title": "title"}

Placed = tuple[str, Source]
"""An item's id, and one of its sources."""


def join_metadata(store: Store, table: Table, roots: Sequence[str], report: AddReport) -> None:
    """Describe what the roots gave to the report's collections, and note the rows left over."""
    with store.read() as db:
        held = writing.placed_in(db, report.collections)
    under = ("http://", "https://", *(_plain(root) + "/" for root in roots))
    held = [each for each in held if (_plain(each[1].source) + "/").startswith(under)]
    names = _Names.of(held)
    key = _key_column(table, names)
    described: dict[tuple[str, str, str], Placed] = {}
    first_rows: dict[str, tuple[int, dict[str, str]]] = {}
    for row, record in enumerate(table.records()):
        name = record.pop(key.name)
        first, stated = first_rows.setdefault(name, (row, record))
        found, problem = names.find(name)
        if stated != record and found:
            found, problem = [], f"differs from {table.place(first)}, which was used"
        if not found:
            report.unmatched.append(Skip(table.source, f'{table.place(row)}: "{name}" {problem}'))
        for item_id, source in found:
            place = source.source, source.collection, source.origin.place
            earlier = described.get(place, (item_id, source))[1]
            described[place] = item_id, replace(source, origin=_with(earlier.origin, record))
    with store.write() as db:
        writing.redescribe(db, list(described.values()))
    report.described = len({item_id for item_id, _ in described.values()})


def _with(origin: Origin, record: dict[str, str]) -> Origin:
    """An empty cell leaves what is known as it is."""
    cells = {name: value for name, value in record.items() if value}
    fields = {_FIELDS[name.lower()]: cells[name] for name in cells if name.lower() in _FIELDS}
    stated = {name.lower() for name in cells}
    kept = {name: value for name, value in origin.metadata.items() if name.lower() not in stated}
    metadata = kept | {
        "licence" if n.lower() in ("license", "licence") else n: cells[n] for n in cells
    }
    return replace(origin, metadata=metadata, **fields)  # type: ignore[arg-type]


def _key_column(table: Table, names: _Names) -> Column:
    """The column that names the most files; among equals, one that is called like it."""
    usual = table.find(*_KEYS)

    def merit(column: Column) -> tuple[int, bool]:
        return sum(names.knows(text) for text in set(column.texts[:500])), column is usual

    best = max(table.columns, key=merit)
    if not merit(best)[0] and usual is None:
        raise FileError(table.source, 'no column names the added files; call that column "file"')
    return best


@dataclass(frozen=True)
class _Names:
    by_name: dict[str, list[tuple[str, Placed]]]
    """By a path's last part, with and without its extension: the path and what lies there."""

    @classmethod
    def of(cls, held: Sequence[Placed]) -> _Names:
        by_name = defaultdict(list)
        for placed in held:
            for path in _paths(placed[1]):
                last = posixpath.basename(path).casefold()
                for name in {last, posixpath.splitext(last)[0]}:
                    by_name[name].append((path, placed))
        return cls(dict(by_name))

    def knows(self, written: str) -> bool:
        return posixpath.basename(_plain(written)).casefold() in self.by_name

    def find(self, written: str) -> tuple[list[Placed], str]:
        """What lies at the path that shares the longest ending with `written`; else why not."""
        steps = _plain(written).split("/")
        options = self.by_name.get(steps[-1].casefold(), []) if written else []
        if not options:
            return [], "matches no added file"
        fits = {path: _fit(steps, path.split("/")) for path, _ in options}
        best = [path for path, fit in fits.items() if fit == max(fits.values())]
        if len(best) > 1:
            return [], f"matches {len(best)} files, such as {best[0]}; give more of its path"
        return [placed for path, placed in options if path == best[0]], ""


def _fit(written: list[str], path: list[str]) -> tuple[int, bool, bool]:
    folders = zip(reversed(written[:-1]), reversed(path[:-1]), strict=False)
    shared = len(list(takewhile(lambda pair: pair[0].casefold() == pair[1].casefold(), folders)))
    return shared, written[-1].casefold() == path[-1].casefold(), written[-1] == path[-1]


def _paths(source: Source) -> Iterator[str]:
    """A figure answers to its file or page, and to its member of an archive or its image's URL."""
    yield _plain(source.source)
    place = source.origin.place
    if is_url(place):
        yield _plain(place)
    elif member := re.match(r".*\.\w{2,5}(?=, (page|slide|cell|picture|chart|d\w+) \d|$)", place):
        yield f"{_plain(source.source)}/{_plain(member[0])}"


def _plain(path: str) -> str:
    path = unquote(path) if is_url(path) else path.replace("\\", "/")
    return unicodedata.normalize("NFC", path).rstrip("/")

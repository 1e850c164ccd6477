"""Export items as files with a table, and take what users said of them back from such a table."""

from __future__ import annotations

import json
import os
import posixpath
import re
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from chartlas.core.errors import ChartlasError, FileError, InputError
from chartlas.core.files import whole_file
from chartlas.core.filters import choice, clean_name
from chartlas.core.images import image_format, read_file
from chartlas.core.items import Item, Origin, Skip
from chartlas.core.labels import parse_label
from chartlas.core.progress import Progress
from chartlas.core.remote import is_remote, read_source
from chartlas.indexer.repair import own_file
from chartlas.ingest.manifest import FORMATS, STEM, Row, read_manifest, write_manifest
from chartlas.store import curation, writing
from chartlas.store.identity import content_id
from chartlas.store.records import Reading
from chartlas.store.sql import Database
from chartlas.store.store import Store

_SUFFIXES = {"JPEG": "jpg", "HEIF": "heic"}


@dataclass(frozen=True)
class Export:
    path: Path
    items: int
    previews: int
    """How many were written from their preview, having no picture file within reach."""


def export(
    store: Store, items: Sequence[Item], target: Path, format: str, progress: Progress
) -> Export:
    format = choice("format", format, FORMATS)
    if not items:
        raise InputError("no item passes the filters, so there is nothing to export")
    if target.is_file() or (target.is_dir() and any(target.iterdir())):
        raise FileError(target, "it is there already; name a new or empty folder")
    with store.read() as db:
        boards = curation.boards_of(db, [item.id for item in items])
    rows: list[Row] = []

    def files() -> Iterator[tuple[str, bytes]]:
        for done, item in enumerate(items, 1):
            data = own_file(store, item.id) or read_file(store.media.preview(item.id))
            name = _file_name(item, data)
            rows.append(_row(item, name, boards.get(item.id, []), content_id(data) != item.id))
            yield name, data
            progress("Exporting", done, len(items))
        yield f"{STEM}.{format}", write_manifest(rows, format)

    try:
        (_write_zip if target.suffix.lower() == ".zip" else _write_folder)(target, files())
    except OSError as error:
        raise FileError(
            target, f"cannot be written ({error.strerror}); choose another path"
        ) from None
    return Export(target.absolute(), len(rows), sum(row["from_preview"] for row in rows))


def is_manifest(path: str) -> bool:
    return os.path.basename(path) in {f"{STEM}.{format}" for format in FORMATS}


def restore(store: Store, manifest: str, stamp: str, collection: str) -> list[Skip]:
    """Apply an export's table to the items that were added from the files beside it."""
    try:
        rows = read_manifest(read_source(manifest), manifest)
        files = [_beside(manifest, row["file"]) for row in rows]
        with store.write() as db:
            ids = writing.ids_at(db, files)
            apply_rows(
                db,
                [(file, ids[file], r) for file, r in zip(files, rows, strict=True) if file in ids],
            )
            writing.record(db, [Reading(manifest, collection, stamp, {})])
    except (ValueError, LookupError, TypeError, AttributeError) as error:
        cause = error.reason if isinstance(error, FileError) else str(error)
        cause = cause if isinstance(error, ChartlasError) else f"{cause!r}; export it again"
        return [Skip(manifest, f"its labels were not restored: {cause}")]
    return []


def _beside(manifest: str, name: str) -> str:
    if is_remote(manifest):
        return posixpath.join(posixpath.dirname(manifest), name)
    return os.path.normpath(os.path.join(os.path.dirname(manifest), name))


def apply_rows(db: Database, found: Sequence[tuple[str, str, Row]]) -> None:
    """Give each (source, item id, row) the row's label, tags, boards and description."""
    for source, item_id, row in found:
        if row.get("label") or row.get("label_subtype"):
            curation.label(db, [item_id], *parse_label(row.get("label"), row.get("label_subtype")))
        if row["tags"]:
            curation.tag(db, [item_id], [clean_name("tag", tag) for tag in row["tags"]])
        for board in row["boards"]:
            curation.pin(db, [item_id], clean_name("board", board))
        words = {name: str(row.get(name) or "") for name in ("caption", "title", "licence")}
        metadata = {str(name): str(value) for name, value in row["metadata"].items()}
        if metadata or any(words.values()):
            writing.describe(db, source, item_id, Origin(page=None, metadata=metadata, **words))


def _file_name(item: Item, data: bytes) -> str:
    stem = re.sub(r"[^\w-]+", "-", Path(item.source).stem).strip("-")[:50]
    kind = image_format(data[:65536]) or "PNG"
    return f"{stem or 'chart'}-{item.id}.{_SUFFIXES.get(kind, kind.lower())}"


def _row(item: Item, file: str, boards: list[str], from_preview: bool) -> Row:
    row = {
        "file": file,
        "id": item.id,
        "type": item.type,
        "subtype": item.subtype,
        "label": item.type if item.corrected else "",
        "label_subtype": item.subtype if item.corrected else "",
        "tags": item.tags,
        "boards": boards,
        **{
            name: getattr(item, name)
            for name in "collection source place page title caption licence metadata".split()  # noqa: SIM905
        },
        "width": item.width,
        "height": item.height,
        "background": item.background,
        "palette": item.palette,
        "from_preview": from_preview,
        **{f"p_{name}": share for name, share in item.types.items()},
    }
    # A file name that is not UTF-8 cannot be written into any of the formats as it is.
    plain: Row = json.loads(json.dumps(row, ensure_ascii=False).encode("utf-8", "replace"))
    return plain


def _write_folder(target: Path, files: Iterator[tuple[str, bytes]]) -> None:
    target.mkdir(parents=True, exist_ok=True)
    for name, data in files:
        (target / name).write_bytes(data)


def _write_zip(target: Path, files: Iterator[tuple[str, bytes]]) -> None:
    with whole_file(target) as file, zipfile.ZipFile(file, "w") as archive:
        for name, data in files:
            archive.writestr(name, data)

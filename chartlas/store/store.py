"""One library folder: its catalog, its files, and what is cached from them."""

from __future__ import annotations

import contextlib
import os
import threading
from collections.abc import Container, Iterable, Iterator
from pathlib import Path

from chartlas.core.errors import LibraryError
from chartlas.core.filters import Filter
from chartlas.store import items, migrations, removal, settings, snapshot, writing
from chartlas.store.catalog import CATALOG, Catalog
from chartlas.store.index import VectorIndex
from chartlas.store.media import Media
from chartlas.store.snapshot import Snapshot
from chartlas.store.sql import Database
from chartlas.store.vectors import Keys, Space

KEPT_SOURCES = ("starter", "uploads")
"""The folders of a library whose files are sources themselves."""

_OWN_ENTRIES = ("previews", "originals", "index", *KEPT_SOURCES, migrations.MARKER)
_FILTERS_KEPT = 8


def is_library_entry(name: str, siblings: Container[str]) -> bool:
    """Whether a file or folder is part of a library, this one or another."""
    return migrations.MARKER in siblings and (name in _OWN_ENTRIES or name.startswith(CATALOG))


class Store:
    def __init__(self, folder: str | os.PathLike[str]) -> None:
        self.folder = Path(folder).expanduser().resolve()
        _prepare_folder(self.folder)
        self.media = Media(self.folder)
        self._catalog = Catalog.of(self.folder)
        self._lock = threading.Lock()
        self._indexes: dict[str, VectorIndex] = {}
        self._snapshot: Snapshot | None = None
        self._passing: dict[Filter, Keys] = {}
        self._passing_at = ""
        with self.read() as db:  # Opening migrates the library, or refuses it.
            moved = settings.get(db, settings.HOME) != str(self.folder)
        if moved:
            self._settle()

    def read(self) -> contextlib.AbstractContextManager[Database]:
        """One consistent view. Do no slow work inside: other processes wait for it."""
        return self._catalog.read()

    @contextlib.contextmanager
    def write(self) -> Iterator[Database]:
        """One transaction. Do no slow work inside: other processes wait for it."""
        try:
            with self._catalog.write() as db:
                yield db
        except OSError as error:
            raise LibraryError(
                f"{self.folder}: the library cannot be written ({error.strerror or error}); "
                "check that the folder is writable and its disk has room"
            ) from error

    def index(self, space: Space) -> VectorIndex:
        """The index of a space, which may lag behind the catalog until its `sync`."""
        with self._lock:
            if space.name not in self._indexes or self._indexes[space.name].space != space:
                self._indexes[space.name] = VectorIndex(self.folder, space)
            return self._indexes[space.name]

    def snapshot(self) -> Snapshot:
        """All items as arrays. The same object is returned until the library changes."""
        with self.read() as db, self._lock:
            if self._snapshot is None or self._snapshot.revision != settings.revision(db):
                self._snapshot = snapshot.take(db)
            return self._snapshot

    def passing(self, wanted: Filter) -> Keys:
        """The keys that pass a filter, in ascending order. Recent answers are kept and shared."""
        with self.read() as db:
            revision = settings.revision(db)
            with self._lock:
                known = self._passing if self._passing_at == revision else {}
            keys = known[wanted] if wanted in known else items.keys(db, wanted)
        keys.flags.writeable = False
        recent = [entry for entry in known.items() if entry[0] != wanted][1 - _FILTERS_KEPT :]
        with self._lock:
            self._passing, self._passing_at = dict([*recent, (wanted, keys)]), revision
        return keys

    def sweep(self) -> set[str]:
        """Delete the items that have lost their last source, and return their ids."""
        with self.read() as db:
            if not removal.has_displaced(db):
                return set()
        with self.write() as db:
            gone = removal.sweep(db)
        if gone:
            with self.write() as db:
                removal.delete_files(db, self.media, gone)
        return {item_id for item_id, _ in gone}

    def delete_unused_uploads(self, files: Iterable[Path]) -> None:
        """Delete those of these files that are the library's own copies and no item's source."""
        copies = [file for file in files if file.parent.parent == self.folder / "uploads"]
        with self.read() as db:
            used = writing.ids_at(db, [str(file) for file in copies])
        for file in copies:
            if str(file) not in used:
                with contextlib.suppress(OSError):
                    file.unlink()
                    file.parent.rmdir()

    def close(self) -> None:
        self._catalog.release()
        with self._lock:
            self._indexes, self._snapshot, self._passing = {}, None, {}

    def _settle(self) -> None:
        """The sources that lie inside a library move with it."""
        with self.write() as db:
            if old := settings.get(db, settings.HOME):
                for name in KEPT_SOURCES:
                    writing.move_sources(
                        db, os.path.join(old, name, ""), f"{self.folder / name}{os.sep}"
                    )
            settings.put(db, settings.HOME, str(self.folder))


def _prepare_folder(folder: Path) -> None:
    if folder.exists() and not folder.is_dir():
        raise LibraryError(f"{folder}: a library is a folder, and this is a file; name a folder")
    try:
        str(folder).encode()
        migrations.refuse_newer(folder)
        folder.mkdir(parents=True, exist_ok=True)
    except UnicodeEncodeError:
        raise LibraryError(f"{folder}: a library's path must be valid UTF-8; rename it") from None
    except OSError as error:
        raise LibraryError(
            f"{folder}: the library folder cannot be made ({error.strerror}); choose another path"
        ) from None

"""A FAISS index over one space. It is derived: whatever its file holds, the catalog wins."""

from __future__ import annotations

import contextlib
import threading
import zlib
from pathlib import Path
from typing import Any

import numpy as np

from chartlas.core.files import write_whole
from chartlas.store import settings, vectors
from chartlas.store.sql import Database
from chartlas.store.vectors import Keys, Space, Vectors

_LOAD_BATCH = 50_000
_SAVE_AFTER = 0.05
"""The share of the index that must change before it is worth writing the file again."""


class VectorIndex:
    """Exact inner-product search. Call `sync` inside a read before using it."""

    def __init__(self, folder: Path, space: Space) -> None:
        self.space = space
        self.file = folder / "index" / f"{space.name}.faiss"
        self._lock = threading.RLock()
        self._faiss: Any = None
        self._keys: Keys = np.empty(0, np.int64)
        self._revision: str | None = None
        self._unsaved = 0

    def sync(self, db: Database) -> VectorIndex:
        """Add and remove vectors until the index holds just what the catalog does."""
        revision = settings.revision(db)
        with self._lock:
            if revision != self._revision:
                if self._faiss is None:
                    self._load()
                self._catch_up(db)
                self._revision = revision
                if self._unsaved > _SAVE_AFTER * len(self._keys):
                    self._save()
        return self

    def search(self, query: Vectors, k: int, among: Keys | None = None) -> tuple[Keys, Vectors]:
        """The keys and scores of the best `k`, best first."""
        import faiss

        with self._lock:
            k = min(k, len(self._keys))
            if not k:
                return np.empty(0, np.int64), np.empty(0, np.float32)
            options = faiss.SearchParameters()
            if among is not None:
                options.sel = selector = faiss.IDSelectorBatch(among)  # noqa: F841 (keeps it alive)
            scores, keys = self._faiss.search(query[None].astype(np.float32), k, params=options)
        found = keys[0] != -1
        return keys[0][found], scores[0][found]

    def vectors(self, keys: Keys) -> Vectors:
        """A row for each key; zeros for an item that has no vector in this space."""
        with self._lock:
            found = np.zeros((len(keys), self._faiss.d if self._faiss else 0), np.float32)
            if len(self._keys):
                places = np.searchsorted(self._keys, keys).clip(max=len(self._keys) - 1)
                held = self._keys[places] == keys
                found[held] = self._faiss.reconstruct_batch(keys[held])
            return found

    def is_damaged(self) -> bool:
        return self.file.exists() and self._saved_bytes() is None

    def rebuild(self, db: Database) -> None:
        with self._lock:
            self.file.unlink(missing_ok=True)
            self._faiss, self._keys, self._revision = None, np.empty(0, np.int64), None
            self.sync(db)

    def _catch_up(self, db: Database) -> None:
        import faiss

        wanted = vectors.keys(db, self.space)
        extra = np.setdiff1d(self._keys, wanted, assume_unique=True)
        lacking = np.setdiff1d(wanted, self._keys, assume_unique=True)
        try:
            if len(extra):
                self._faiss.remove_ids(extra)
            for start in range(0, len(lacking), _LOAD_BATCH):
                batch = lacking[start : start + _LOAD_BATCH]
                rows = vectors.read(db, self.space, batch)
                if self._faiss is None:
                    self._faiss = faiss.IndexIDMap2(faiss.IndexFlatIP(rows.shape[1]))
                self._faiss.add_with_ids(rows, batch)
        except BaseException:
            # Half a catch-up would double vectors at the next one.
            self._faiss, self._keys = None, np.empty(0, np.int64)
            raise
        self._keys = wanted
        self._unsaved += len(extra) + len(lacking)

    def _load(self) -> None:
        import faiss

        if (saved := self._saved_bytes()) is not None:
            with contextlib.suppress(RuntimeError):  # Written by a FAISS that this one cannot read.
                self._faiss = faiss.deserialize_index(np.frombuffer(saved, np.uint8))
                self._keys = np.sort(faiss.vector_to_array(self._faiss.id_map))

    def _saved_bytes(self) -> memoryview | None:
        # Python opens the file, since FAISS fails on Windows paths that are not ASCII.
        try:
            content = memoryview(self.file.read_bytes())
        except OSError:
            return None
        return content[4:] if len(content) > 4 and content[:4] == self._seal(content[4:]) else None

    def _save(self) -> None:
        import faiss

        content = faiss.serialize_index(self._faiss).tobytes()
        with contextlib.suppress(OSError):  # On a full disk, searching still works without it.
            write_whole(self.file, self._seal(content) + content)
            self._unsaved = 0

    def _seal(self, content: bytes | memoryview) -> bytes:
        """A checksum that also fails for a file made with another model."""
        return zlib.crc32(content, zlib.crc32(self.space.model.encode())).to_bytes(4)

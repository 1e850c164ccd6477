"""The files that a library keeps beside its catalog: previews and editable originals."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path

from chartlas.core.files import PARTIAL, write_whole
from chartlas.core.items import Original
from chartlas.store.identity import content_id

_OURS = re.compile(rf"[0-9a-f]{{16}}\.\w+|\.[0-9a-f]+{re.escape(PARTIAL)}")


class Media:
    def __init__(self, folder: Path) -> None:
        self._previews = folder / "previews"
        self._originals = folder / "originals"

    def preview(self, item_id: str) -> Path:
        return self._previews / item_id[:2] / f"{item_id}.jpg"

    def original(self, name: str) -> Path:
        return self._originals / name[:2] / name

    def keep_preview(self, item_id: str, data: bytes) -> None:
        write_whole(self.preview(item_id), data)

    def keep_original(self, original: Original) -> str:
        """Store a document once, however many of its slides are items, and return its name."""
        name = f"{content_id(original.data)}.{original.format}"
        if not self.original(name).exists():
            write_whole(self.original(name), original.data)
        return name

    def has_original(self, name: str) -> bool:
        file = self.original(name)
        return file.exists() and name.startswith(content_id(file.read_bytes()))

    def restore_original(self, name: str, data: bytes) -> bool:
        """Put back a lost original, if `data` is the very same document."""
        if name.startswith(content_id(data)):
            write_whole(self.original(name), data)
        return self.has_original(name)

    def read_original(self, name: str | None, slide: int | None) -> Original | None:
        if name is None or not self.original(name).exists():
            return None
        return Original(self.original(name).read_bytes(), name.rpartition(".")[2], slide)

    def files(self) -> Iterator[Path]:
        """The files that Chartlas wrote. The folder may hold a user's own as well."""
        for folder in (self._previews, self._originals):
            yield from (file for file in folder.glob("??/*") if _OURS.fullmatch(file.name))

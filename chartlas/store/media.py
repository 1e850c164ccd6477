"""The files that a library keeps beside its catalog: previews and editable originals."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from chartlas.core.files import PARTIAL, write_whole
from chartlas.core.items import Original
from chartlas.store.identity import content_id

DOUBTS = "unsettled.txt"
"""Lists the files that a write adds or frees, so that not even a kill leaves any astray."""

_NAME = re.compile(r"[0-9a-f]{16}(\.\w+)?")
_OURS = re.compile(rf"[0-9a-f]{{16}}\.\w+|\.[0-9a-f]+{re.escape(PARTIAL)}")


class Media:
    def __init__(self, folder: Path) -> None:
        self._previews = folder / "previews"
        self._originals = folder / "originals"
        self._doubts = folder / DOUBTS

    def preview(self, item_id: str) -> Path:
        return self._previews / item_id[:2] / f"{item_id}.jpg"

    def original(self, name: str) -> Path:
        return self._originals / name[:2] / name

    def keep_preview(self, item_id: str, data: bytes) -> None:
        _write(self.preview(item_id), data)

    def name_of(self, original: Original) -> str:
        return f"{content_id(original.data)}.{original.format}"

    def keep_original(self, original: Original) -> str:
        """Store a document once, however many of its slides are items, and return its name."""
        file = self.original(self.name_of(original))
        if not file.exists() or file.stat().st_size != len(original.data):
            _write(file, original.data)
        return file.name

    def doubt(self, ids: Sequence[str], originals: Sequence[str]) -> None:
        """Inside a write: these previews and originals may be nobody's when it ends."""
        if ids or originals:
            with self._doubts.open("a", encoding="ascii") as file:
                file.write("".join(f"\n{name}" for name in (*ids, *originals)))

    def has_doubts(self) -> bool:
        return self._doubts.exists()

    def doubted(self) -> tuple[set[str], set[str]]:
        """The ids of the previews, and the names of the originals."""
        lines = self._doubts.read_text("ascii", "replace").split() if self.has_doubts() else []
        names = set(filter(_NAME.fullmatch, lines))
        return {name for name in names if "." not in name}, {name for name in names if "." in name}

    def end_doubt(self) -> None:
        self._doubts.unlink(missing_ok=True)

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


def _write(file: Path, data: bytes) -> None:
    """In place: no row points to the file yet, or else it is damaged already."""
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(data)

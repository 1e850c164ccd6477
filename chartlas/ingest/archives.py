"""Unpack ZIP and tar archives. A member's name never becomes a path, so none can escape."""

from __future__ import annotations

import contextlib
import lzma
import posixpath
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import IO

from chartlas.core.errors import FileError
from chartlas.core.items import Skip
from chartlas.indexer.workers import still_working
from chartlas.ingest.exports import is_manifest
from chartlas.ingest.kinds import Kind, kind_of

MAX_BYTES = 4 * 2**30
MAX_MEMBERS = 100_000
MAX_RATIO = 200
"""How many times its own size an archive may expand to, once past `_ALWAYS_ALLOWED`."""
MAX_NESTING = 3

_ALWAYS_ALLOWED = 100 * 2**20
_DAMAGE = (
    *(zipfile.BadZipFile, tarfile.TarError, zlib.error, lzma.LZMAError),
    *(EOFError, OSError, ValueError, NotImplementedError),
)

_Entry = tuple[str, Callable[[], IO[bytes] | None]]


@dataclass
class Unpacked:
    members: dict[str, Path] = field(default_factory=dict)
    """The files that Chartlas reads, by their name in the archive."""
    skips: list[Skip] = field(default_factory=list)
    ignored: int = 0
    manifests: dict[str, bytes] = field(default_factory=dict)
    """The tables of the exports in it."""


def check_expansion(name: str, size: int, members: int, packed: int) -> None:
    fix = "if you trust it, unpack it and add the folder"
    if members > MAX_MEMBERS:
        raise FileError(name, f"it holds over {MAX_MEMBERS:,} files; {fix}")
    if size > MAX_BYTES:
        raise FileError(name, f"it expands past the limit of {MAX_BYTES >> 30} GB; {fix}")
    if size > max(_ALWAYS_ALLOWED, MAX_RATIO * packed):
        raise FileError(name, f"it expands past the limit of {MAX_RATIO} times its size; {fix}")


def unpack(archive: Path, kind: Kind, name: str, folder: Path) -> Unpacked:
    """Write the members, and those of archives within, to numbered files in `folder`."""
    unpacker = _Unpacker(name, folder, archive.stat().st_size)
    try:
        unpacker.take_all(archive, kind, "")
    except FileError:
        raise
    except _DAMAGE as error:
        reason = f"the archive is truncated or damaged ({_brief(error)}); copy it again"
        raise FileError(name, reason) from None
    return unpacker.result


@dataclass
class _Unpacker:
    name: str
    folder: Path
    packed: int
    size: int = 0
    count: int = 0
    written: int = 0
    result: Unpacked = field(default_factory=Unpacked)

    def take_all(self, archive: Path, kind: Kind, prefix: str, depth: int = 1) -> None:
        for member, opener in (self._zipped if kind == "zip" else self._tarred)(archive):
            if not _is_litter(member):
                try:
                    self._take(prefix + member, opener, depth)
                except FileError:
                    raise
                except _DAMAGE as error:
                    reason = f"{prefix}{member}: it is damaged ({_brief(error)}); pack it again"
                    self.result.skips.append(Skip(self.name, reason))

    def _take(self, member: str, opener: Callable[[], IO[bytes] | None], depth: int) -> None:
        self.written += 1
        file = self.folder / str(self.written)
        with opener() or contextlib.nullcontext() as stream, file.open("w+b") as copy:
            while stream and (chunk := stream.read(2**22)):
                copy.write(chunk)
                still_working()
            copy.seek(0)
            kind = kind_of(copy, member)
        if kind in ("zip", "tar"):
            if depth == MAX_NESTING:
                raise FileError(self.name, f"it nests over {MAX_NESTING} archives deep; unpack it")
            self.take_all(file, kind, f"{member}/", depth + 1)
        elif kind:
            self.result.members[member] = file
            return
        elif is_manifest(member):
            self.result.manifests[member] = file.read_bytes()
        else:
            self.result.ignored += 1
        file.unlink()

    def _zipped(self, archive: Path) -> Iterator[_Entry]:
        with zipfile.ZipFile(archive) as opened:
            files = [info for info in opened.infolist() if not info.is_dir()]
            for info in files:
                self._admit(info.filename, info.file_size)
                if info.flag_bits & 1:
                    raise FileError(self.name, "the archive is encrypted; unpack it and add that")
            yield from ((_zip_name(info), partial(opened.open, info)) for info in files)

    def _tarred(self, archive: Path) -> Iterator[_Entry]:
        with tarfile.open(archive) as opened:
            for info in opened:
                still_working()
                self._admit(info.name, info.size)
                if info.issym() or info.islnk():
                    beside = posixpath.dirname(info.name) if info.issym() else ""
                    self._admit(posixpath.join(beside, info.linkname), 0)
                elif info.isfile():
                    yield posixpath.normpath(info.name), partial(opened.extractfile, info)

    def _admit(self, member: str, size: int) -> None:
        path = posixpath.normpath(member.replace("\\", "/"))
        if re.match(r"/|\.\.(/|$)|[A-Za-z]:/", path):
            reason = f"it would write outside itself, to {member[:200]!r}; pack it again"
            raise FileError(self.name, reason)
        self.size, self.count = self.size + size, self.count + 1
        check_expansion(self.name, self.size, self.count, self.packed)


def _zip_name(info: zipfile.ZipInfo) -> str:
    """macOS writes UTF-8 names without saying so."""
    name = info.filename
    if not info.flag_bits & 0x800:
        with contextlib.suppress(UnicodeError):
            name = name.encode("cp437").decode()
    return posixpath.normpath(name.replace("\\", "/"))


def _is_litter(member: str) -> bool:
    *folders, file = member.split("/")
    return file.startswith("._") or any(f == "__MACOSX" or f.startswith(".") for f in folders)


def _brief(error: Exception) -> str:
    return (str(error).splitlines() or [type(error).__name__])[0].rstrip(":")[:80]

"""Write a file so that a crash leaves the old one or the new one, never half of either."""

from __future__ import annotations

import contextlib
import os
import secrets
import time
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from chartlas.core.errors import FileError

PARTIAL = ".partial"

_ABANDONED_SECONDS = 600


@contextlib.contextmanager
def whole_file(path: Path) -> Iterator[IO[bytes]]:
    """A file that takes the place of `path` once the block has ended well. Raises OSError."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{secrets.token_hex(6)}{PARTIAL}")
    try:
        with partial.open("w+b") as file:
            yield file
        os.replace(partial, path)
    except BaseException:
        partial.unlink(missing_ok=True)
        raise


def forget_partials(folder: Path) -> None:
    """Delete what `whole_file` left in a folder when its process was killed."""
    for partial in folder.glob(f".*{PARTIAL}"):
        with contextlib.suppress(OSError):
            if time.time() - partial.stat().st_mtime > _ABANDONED_SECONDS:
                partial.unlink()


def write_whole(path: Path, data: bytes) -> None:
    """Write `data` to `path`, making its folder. Raises OSError."""
    with whole_file(path) as file:
        file.write(data)


def write_output(path: str | os.PathLike[str], data: bytes) -> Path:
    """Write a file that a user asked for, or raise a FileError that says why not."""
    try:
        write_whole(Path(path), data)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise FileError(
            os.fspath(path), f"cannot be written ({cause}); choose another path"
        ) from None
    return Path(path)

"""Which runs of `add` are under way on a library, in any process."""

from __future__ import annotations

import contextlib
import secrets
from collections.abc import Iterator
from pathlib import Path

from filelock import FileLock, Timeout

RUNS = "runs"


class Runs:
    """Each run holds a lock, which the system frees if it dies.

    Use it only while no write is under way, so that no run starts between a look and a sweep.
    """

    def __init__(self, folder: Path) -> None:
        self._folder = folder / RUNS

    @contextlib.contextmanager
    def one_more(self) -> Iterator[None]:
        file = self._folder / f"{secrets.token_hex(8)}.lock"
        try:
            with FileLock(file, thread_local=False):
                yield
        finally:
            _forget(file)

    def any(self) -> bool:
        for file in self._folder.glob("*.lock"):
            try:
                with FileLock(file, timeout=0):
                    pass
            except Timeout:
                return True
            _forget(file)
        return False


def _forget(file: Path) -> None:
    with contextlib.suppress(OSError):
        file.unlink()

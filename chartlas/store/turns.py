"""Take turns with other processes at a resource that only one may hold."""

from __future__ import annotations

from pathlib import Path

from filelock import FileLock, Timeout

from chartlas.core.errors import LibraryError

PATIENCE = 120.0
"""Seconds to wait for a turn."""
_POLL = 0.01


class Turn:
    """A lock with a queue in front, so that its holder can tell when another process waits.

    A process stands in the queue until it has the lock. One that has just let go must queue
    again, so it cannot starve the others. The system frees both locks when a process dies.
    """

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._lock = FileLock(folder / "catalog.lock", thread_local=False)
        self._queue = FileLock(folder / "queue.lock", thread_local=False)

    def take(self) -> None:
        try:
            with self._queue.acquire(timeout=PATIENCE, poll_interval=_POLL):
                self._lock.acquire(timeout=PATIENCE, poll_interval=_POLL)
        except Timeout:
            raise LibraryError(
                f"{self._folder}: another Chartlas process has held the library for "
                f"{PATIENCE:.0f} seconds; let it finish, or resume it if it is suspended"
            ) from None

    def is_wanted(self) -> bool:
        try:
            with self._queue.acquire(timeout=0):
                return False
        except OSError:  # Timeout is one; any other is also a reason to let go.
            return True

    def give_up(self) -> None:
        self._lock.release()

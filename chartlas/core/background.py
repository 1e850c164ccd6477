"""Long work beside a server, which can be told to stop."""

import contextlib
import threading
from collections.abc import Callable

from chartlas.core.progress import Progress


class StoppedError(Exception):
    """Raised in the work, at its first report of progress after `stop`."""


class Background:
    """Starts the work in a thread. Stop it before Python exits, which aborts if a daemon thread
    is in native code."""

    def __init__(self, work: Callable[[Progress], object]) -> None:
        self.stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, args=[work], daemon=True)
        self._thread.start()

    def stop(self) -> None:
        """End the work at its next step, and wait for that."""
        self.stopping.set()
        self._thread.join()

    def _run(self, work: Callable[[Progress], object]) -> None:
        with contextlib.suppress(StoppedError):
            work(self._report)

    def _report(self, stage: str, done: int, total: int | None) -> None:
        if self.stopping.is_set():
            raise StoppedError

"""Adding runs beside the pages, so that leaving or reloading one does not stop it."""

import logging
import threading
from collections.abc import Callable
from dataclasses import dataclass, field

from chartlas.core.errors import ChartlasError
from chartlas.core.progress import Progress
from chartlas.library.uploading import AddReport


class _StoppedError(Exception):
    pass


@dataclass
class Job:
    step: tuple[str, int, int | None] = ("Starting", 0, None)
    report: AddReport | None = None
    error: str = ""
    stopping: threading.Event = field(default_factory=threading.Event)

    @property
    def running(self) -> bool:
        return self.report is None and not self.error

    def run(self, work: Callable[[Progress], AddReport]) -> None:
        def progress(stage: str, done: int, total: int | None) -> None:
            if self.stopping.is_set():
                raise _StoppedError
            self.step = stage, done, total

        try:
            self.report = work(progress)
        except _StoppedError:
            self.error = "The server was stopped; add again to resume."
        except ChartlasError as error:
            self.error = str(error)
        except Exception:
            logging.getLogger(__name__).exception("adding failed")
            self.error = "Adding failed. The server's log has the cause; add again to resume."


_latest: Job | None = None
_thread: threading.Thread | None = None
_starting = threading.Lock()


def latest() -> Job | None:
    return _latest


def start(work: Callable[[Progress], AddReport]) -> None:
    """Begin to add, unless this server is adding already."""
    global _latest, _thread
    with _starting:
        if _latest is None or not _latest.running:
            _latest = Job()
            _thread = threading.Thread(target=_latest.run, args=[work], daemon=True)
            _thread.start()


def stop() -> None:
    """End the job at its next step. Python aborts if it exits while a thread is in native code."""
    with _starting:
        if _latest and _thread:
            _latest.stopping.set()
            _thread.join()

"""Read sources in one thread, extract in several, and hand the results to the one writer."""

from __future__ import annotations

import contextlib
import queue
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait

from chartlas.core.errors import FileError
from chartlas.core.items import Skip
from chartlas.core.progress import Progress
from chartlas.indexer import workers
from chartlas.indexer.cluster import Cluster
from chartlas.indexer.encoder import Encoder
from chartlas.ingest.extract import Extracted, extract, with_predictions
from chartlas.ingest.nodes import extract_on_node, packed
from chartlas.ingest.parts import Done, Event, Held, Part, Tally
from chartlas.ingest.report import AddReport
from chartlas.ingest.writer import BATCH, Writer
from chartlas.store.store import Store

Result = Extracted | Done | Tally | Skip
Events = Callable[[threading.Event], Iterator[Event]]
"""Makes the stream. It is read in a thread of its own, and should end once the event is set."""

_TICK = 0.25
_AHEAD_BYTES = 256 * 2**20


def ingest(
    store: Store,
    encoder: Encoder,
    events: Events,
    report: AddReport,
    progress: Progress,
    *,
    stage: str,
    total: int | None,
    cluster: Cluster | None = None,
) -> None:
    """Add what the stream holds. An interruption loses at most the current batch."""
    writer, done = Writer(store, encoder, report), 0
    progress(stage, done, total)

    def work(part: Part) -> Extracted:
        result = extract(part, writer.holds)
        # A GPU is better fed whole batches, by the writer.
        return result if encoder.on_gpu else with_predictions(result, encoder, writer.claim)

    feed = _Feed(events, work, writer.holds, cluster)
    with contextlib.closing(feed):
        for result in _results(feed):
            if result is not None:
                writer.take(result)
            writer.commit_if_due()
            if isinstance(result, Tally) and result.steps:
                done += result.steps
                progress(stage, done, total)
    writer.commit()
    if total is None:
        progress(stage, done, done)


def _results(feed: _Feed) -> Iterator[Result | None]:
    """Results in the stream's order, and None now and then while the next one takes its time."""
    while True:
        try:
            entry, size = feed.ahead.get(timeout=_TICK)
        except queue.Empty:
            yield None
            continue
        if entry is None:
            return
        if isinstance(entry, BaseException):
            raise entry
        while isinstance(entry, Future) and not wait([entry], _TICK).done:
            yield None
        feed.taken_bytes += size
        yield entry.result() if isinstance(entry, Future) else entry


class _Feed:
    """Keeps the workers supplied, but runs no more than about a batch ahead of the writer."""

    def __init__(
        self,
        events: Events,
        work: Callable[[Part], Extracted],
        is_known: Callable[[str], bool],
        cluster: Cluster | None,
    ) -> None:
        self._work, self._is_known, self._cluster = work, is_known, cluster
        self.ahead: queue.Queue[tuple[Future[Extracted] | Result | BaseException | None, int]]
        self.ahead = queue.Queue(3 * (2 * cluster.window if cluster else BATCH))  # 3 events a file
        self.taken_bytes = self._fed_bytes = 0
        self._stop = threading.Event()
        self._threads: set[int] = set()
        self._pool = ThreadPoolExecutor(workers.COUNT, initializer=self._enlist)
        self._reader = threading.Thread(target=self._read, args=[events], daemon=True)
        self._reader.start()

    def close(self) -> None:
        self._stop.set()
        self._pool.shutdown(wait=False, cancel_futures=True)
        with workers.abandoning(self._threads):
            self._pool.shutdown()
            self._reader.join(2.0)

    def _enlist(self) -> None:
        self._threads.add(threading.get_ident())

    def _read(self, events: Events) -> None:
        self._enlist()
        try:
            for event in events(self._stop):
                if isinstance(event, Part):
                    self._start(event)
                else:
                    self._put(event)
                if self._stop.is_set():
                    return
            self._put(None)
        except BaseException as error:
            self._put(error)

    def _start(self, part: Part) -> None:
        future = None
        if self._cluster:
            # The local path makes the skip for a file that cannot be read.
            with contextlib.suppress(FileError):
                part = packed(part, self._is_known)
                if not isinstance(part.content, Held):
                    future = self._cluster.submit(extract_on_node, part)
        size = len(part.content) if isinstance(part.content, bytes) else 0
        self._put(future or self._pool.submit(self._work, part), size)

    def _put(self, entry: Future[Extracted] | Result | BaseException | None, size: int = 0) -> None:
        while self._fed_bytes - self.taken_bytes > _AHEAD_BYTES and not self._stop.wait(0.05):
            pass
        self._fed_bytes += size
        while not self._stop.is_set():
            with contextlib.suppress(queue.Full):
                return self.ahead.put((entry, size), timeout=_TICK)

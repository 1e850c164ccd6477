"""Decode in parallel, embed in batches, and commit each batch as a whole."""

from __future__ import annotations

import os
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import TypeVar

from chartlas.core.errors import FileError
from chartlas.core.items import Skip
from chartlas.core.progress import Progress
from chartlas.indexer.encoder import Encoder
from chartlas.indexer.pictures import Analysis, analyse, embed
from chartlas.ingest.extract import figures_in
from chartlas.ingest.folders import File
from chartlas.ingest.report import AddReport
from chartlas.store import items, writing
from chartlas.store.identity import content_id
from chartlas.store.records import NewItem, Reading
from chartlas.store.store import Store

T = TypeVar("T")
R = TypeVar("R")

BATCH = 64
_BATCH_SECONDS = 3.0
_WORKERS = min(8, os.cpu_count() or 1)


@dataclass(frozen=True)
class Extracted:
    """One file's outcome: a reading, a skip, or neither when it is no concern of ours."""

    reading: Reading | None = None
    analyses: list[Analysis] = field(default_factory=list)
    skips: list[Skip] = field(default_factory=list)


def extract(file: File, collection: str, is_known: Callable[[str], bool]) -> Extracted:
    try:
        figures = figures_in(file)
        if figures is None:
            return Extracted()
        ids = [content_id(figure.data) for figure in figures]
        pairs = list(zip(ids, figures, strict=True))
        analyses = [analyse(figure, file.path) for each, figure in pairs if not is_known(each)]
    except FileError as error:
        return Extracted(skips=[Skip(file.path, error.reason)])
    places = {figure.origin.place: (each, figure.origin) for each, figure in pairs}
    return Extracted(Reading(file.path, collection, file.stamp, places), analyses)


def ingest(
    store: Store,
    encoder: Encoder,
    files: Sequence[tuple[File, str]],
    report: AddReport,
    progress: Progress,
) -> None:
    """Add each file to its collection. An interruption loses at most the current batch."""
    if not files:
        return
    with store.read() as db:
        known = items.KnownIds(db)
    readings: list[Reading] = []
    waiting: dict[str, Analysis] = {}
    started = time.monotonic()
    progress("Adding", 0, len(files))
    outcomes = in_parallel(lambda job: extract(*job, known.__contains__), files)
    for done, outcome in enumerate(outcomes, 1):
        report.skipped += outcome.skips
        report.ignored += outcome.reading is None and not outcome.skips
        readings += [outcome.reading] if outcome.reading else []
        waiting |= {each.id: each for each in outcome.analyses if each.id not in known}
        late = time.monotonic() - started > _BATCH_SECONDS
        if len(waiting) >= BATCH or late or done == len(files):
            commit(store, embed(encoder, list(waiting.values())), readings, report)
            known.update(waiting)
            readings, waiting, started = [], {}, time.monotonic()
        progress("Adding", done, len(files))


def commit(
    store: Store, new: Sequence[NewItem], readings: Sequence[Reading], report: AddReport
) -> None:
    if not readings:
        return
    with store.write() as db:
        writing.add_items(db, store.media, new)
        held = items.known(db, (each for r in readings for each, _ in r.figures.values()))
        whole = []
        for reading in readings:
            if all(each in held for each, _ in reading.figures.values()):
                whole.append(reading)
            else:
                reason = "its item was removed during this run; add it again"
                report.skipped.append(Skip(reading.source, reason))
        added = writing.record(db, whole)
    report.added += added
    report.unchanged += sum(len(reading.figures) for reading in whole) - added


def in_parallel(work: Callable[[T], R], jobs: Iterable[T]) -> Iterator[R]:
    """Results in order, with no more jobs under way than one batch needs."""
    pool = ThreadPoolExecutor(_WORKERS)
    window: deque[Future[R]] = deque()
    try:
        for job in jobs:
            window.append(pool.submit(work, job))
            if len(window) > BATCH:
                yield window.popleft().result()
        while window:
            yield window.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)

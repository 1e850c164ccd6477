"""Slow facts about items, found after they are searchable. Each pass resumes where it stopped.

A module in `indexer/passes/` defines `PASS`, an instance of a `Pass` subclass. It is imported on
every `add`, so it keeps heavy imports inside `run`.
"""

from __future__ import annotations

import importlib
import pkgutil
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from pathlib import Path
from typing import Any

from chartlas.core.errors import ChartlasError
from chartlas.core.items import Item, Original, Skip
from chartlas.core.progress import Progress
from chartlas.indexer import passes as pass_modules
from chartlas.indexer import workers
from chartlas.indexer.workers import WorkerError
from chartlas.store import items, passes
from chartlas.store.sql import Database
from chartlas.store.store import Store

_TRIED = "stopped once"
_STEPS = 3
"""A pass may take as long on an item as reading this many pictures may."""


@dataclass(frozen=True)
class Subject:
    """What a pass may look at. It can be pickled, so that a pass can run in another process."""

    item: Item
    preview: Path
    text: str | None
    original: Original | None


class Pass(ABC):
    name: str
    stage: str
    """What the progress bar says."""
    version: str = "1"
    """Change it to have every item go through the pass again."""
    order: int = 50
    """Lower runs first."""
    batch: int = 16
    """Items for each commit. A pass that wants few of them needs more to keep the workers busy."""
    needs_ocr: bool = False
    """Whether `--no-ocr` puts the pass off."""
    originals_only: bool = False
    """Whether only items with an editable original are looked at."""

    def wants(self, subject: Subject) -> bool:
        """A quick test that spares most items the cost of `run`."""
        return True

    @abstractmethod
    def run(self, subject: Subject) -> Any:
        """The slow work. It runs in another process, so its result must be picklable."""

    @abstractmethod
    def save(self, db: Database, item_id: str, result: Any) -> None:
        """Store a result in place of any earlier one."""


def all_passes() -> list[Pass]:
    found = [
        importlib.import_module(f"{pass_modules.__name__}.{module.name}").PASS
        for module in pkgutil.iter_modules(pass_modules.__path__)
    ]
    return sorted(found, key=lambda each: (each.order, each.name))


def run_passes(store: Store, progress: Progress, *, ocr: bool) -> list[Skip]:
    """Take every item through the passes that it is due, and return what failed."""
    failures: list[Skip] = []
    for each in all_passes():
        if each.needs_ocr and not ocr:
            continue
        with store.read() as db:
            due = passes.due(db, each.name, each.version, originals_only=each.originals_only)
        for start in range(0, len(due), each.batch):
            progress(each.stage, start, len(due))
            failures += _run_batch(store, each, due[start : start + each.batch])
        if due:
            progress(each.stage, len(due), len(due))
    return failures


def subjects(store: Store, ids: Sequence[str]) -> list[Subject]:
    decks = cache(lambda name: store.media.read_original(name, None))

    def original(name: str | None, slide: int | None) -> Original | None:
        return replace(whole, slide=slide) if (whole := decks(name)) else None

    with store.read() as db:
        return [
            Subject(
                item=item,
                preview=store.media.preview(item.id),
                text=items.text(db, item.id),
                original=original(*items.original(db, item.id)),
            )
            for item in items.read(db, ids)
        ]


def _run_batch(store: Store, work: Pass, ids: Sequence[str]) -> list[Skip]:
    results, failures, stopped = {}, [], set()
    wanted = [subject for subject in subjects(store, ids) if work.wants(subject)]
    for subject, outcome in zip(wanted, workers.each(partial(_run, work), wanted), strict=True):
        if isinstance(outcome, ChartlasError):
            cause = f"{work.name} {outcome}" if isinstance(outcome, WorkerError) else outcome
            stopped |= {subject.item.id} if isinstance(outcome, WorkerError) else set()
            place = f"{subject.item.place}: " if subject.item.place else ""
            failures.append(Skip(subject.item.source, f"{place}it was added, but {cause}"))
        else:
            results[subject.item.id] = outcome
    with store.write() as db:
        held = items.known(db, ids)
        for item_id in held & results.keys():
            work.save(db, item_id, results[item_id])
        # A busy machine may be to blame, so what was stopped gets one more try on the next run.
        again = (held & stopped) - passes.marked(db, work.name, _TRIED, list(stopped))
        passes.mark_done(db, work.name, _TRIED, list(again))
        passes.mark_done(db, work.name, work.version, list(held - again))
    return failures


def _run(work: Pass, subject: Subject) -> Any:
    workers.still_working(_STEPS)
    return work.run(subject)

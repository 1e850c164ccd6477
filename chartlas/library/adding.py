"""Bring charts into a library."""

from __future__ import annotations

import os
from collections.abc import Iterable

from chartlas.core.filters import clean_name
from chartlas.core.progress import Progress
from chartlas.indexer import clip
from chartlas.indexer.second_pass import run_passes
from chartlas.ingest import exports, pipeline, plan
from chartlas.ingest.report import AddReport
from chartlas.library.base import Base

Location = str | os.PathLike[str]


class Adding(Base):
    def add(
        self,
        sources: Location | Iterable[Location],
        collection: str | None = None,
        *,
        ocr: bool = True,
        prune: bool = False,
        progress: Progress | None = None,
    ) -> AddReport:
        """Add files and folders. What is there already is not read again.

        Without `collection`, a folder goes where it went before, or into a collection of its own
        name. `prune` drops the files that have gone from a folder that is still there.
        """
        progress = progress or self._progress
        several = [sources] if isinstance(sources, str | os.PathLike) else sources
        roots = [os.path.abspath(os.path.expanduser(source)) for source in several]
        collection = None if collection is None else clean_name("collection", collection)
        report = AddReport()
        files = plan.plan(self._store, roots, collection, report)
        self._update(progress)
        manifests = [job for job in files if exports.is_manifest(job[0].path)]
        files = [job for job in files if not exports.is_manifest(job[0].path)]
        pipeline.ingest(self._store, self._encoder, files, report, progress)
        for manifest, name in manifests:
            report.skipped += exports.restore(self._store, manifest.path, manifest.stamp, name)
        if prune:
            plan.prune(self._store, roots, collection)
        report.removed = len(self._store.sweep())
        report.skipped += run_passes(self._store, progress, ocr=ocr)
        if model := clip.chosen_model(self._store):
            clip.embed_missing(self._store, model, progress)
        return report

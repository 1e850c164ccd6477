"""Bring charts into a library."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from chartlas.core.errors import InputError
from chartlas.core.filters import clean_name
from chartlas.core.items import Skip
from chartlas.core.progress import Progress
from chartlas.core.remote import is_remote, remote_root
from chartlas.indexer import clip
from chartlas.indexer.cluster import Cluster, connected
from chartlas.indexer.second_pass import run_passes
from chartlas.ingest import exports, plan
from chartlas.ingest.folders import File
from chartlas.ingest.report import AddReport
from chartlas.ingest.web.urls import is_url
from chartlas.library.base import Base
from chartlas.search.words import catch_up

if TYPE_CHECKING:
    from chartlas.core.tables import Table, TableSource

Location = str | os.PathLike[str]


class Adding(Base):
    def add(
        self,
        sources: Location | Iterable[Location],
        collection: str | None = None,
        *,
        metadata: TableSource | None = None,
        ocr: bool = True,
        annotate: bool = True,
        prune: bool = False,
        keep_all: bool = False,
        depth: int | None = None,
        max_pages: int | None = None,
        render: bool = False,
        ray: str | None = None,
        progress: Progress | None = None,
    ) -> AddReport:
        """Add pictures, documents, archives, folders and sites. What is there is not read again.

        Without `collection`, a source goes where it went before, or into a collection named after
        its folder or site. `metadata` is a table with a column of file names. `prune` drops the
        files that have gone from a folder that is still there. `keep_all` keeps icons, logos and
        photos. A crawl follows links `depth` deep, to `max_pages` pages at most; with `render`
        it runs their scripts. With `annotate` false, the slow passes are left for `annotate()`.
        A source may be an fsspec URL. `ray` is the address of a cluster that is to do the work.
        """
        progress = progress or self._progress
        several = [sources] if isinstance(sources, str | os.PathLike) else sources
        roots = [_root(source) for source in several]
        collection = None if collection is None else clean_name("collection", collection)
        _check_at_least("depth", depth, 0)
        _check_at_least("max-pages", max_pages, 1)
        table = None if metadata is None else _read_table(metadata)
        report = AddReport()
        sites = [root for root in roots if plan.leads_to_web(root, self.path)]
        local = [root for root in roots if root not in set(sites)] if sites else roots
        with _cluster_at(ray) as cluster:
            with self._store.adding():
                files = plan.plan(self._store, local, collection, report, keep_all)
                self._update(progress)
                self._add_files(files, keep_all, report, progress, cluster)
                if sites:
                    from chartlas.ingest.sites import add_sites
                    from chartlas.ingest.web.crawl import Options

                    how = Options(
                        depth=depth, max_pages=max_pages, render=render, keep_all=keep_all
                    )
                    store, encoder = self._store, self._encoder
                    add_sites(store, encoder, sites, collection, how, report, progress, cluster)
            if prune:
                plan.prune(self._store, local, collection)
            report.removed = len(self._store.sweep())
            if table is not None:
                from chartlas.ingest.metadata import join_metadata

                join_metadata(self._store, table, roots, report)
            catch_up(self._store, progress)
            if annotate:
                report.skipped += self._annotate(ocr, progress, cluster)
        return report

    def annotate(
        self, *, ocr: bool = True, ray: str | None = None, progress: Progress | None = None
    ) -> list[Skip]:
        """Run the slow passes that items are due, such as OCR, and return what failed."""
        with _cluster_at(ray) as cluster:
            return self._annotate(ocr, progress or self._progress, cluster)

    def _annotate(self, ocr: bool, progress: Progress, cluster: Cluster | None) -> list[Skip]:
        failures = run_passes(self._store, progress, ocr=ocr, cluster=cluster)
        catch_up(self._store, progress)
        if model := clip.chosen_model(self._store):
            clip.embed_missing(self._store, model, progress)
        return failures

    def _add_files(
        self,
        files: Sequence[tuple[File, str]],
        keep_all: bool,
        report: AddReport,
        progress: Progress,
        cluster: Cluster | None,
    ) -> None:
        if others := [job for job in files if not exports.is_manifest(job[0].path)]:
            from chartlas.ingest.files import file_events
            from chartlas.ingest.pipeline import ingest

            ingest(
                self._store,
                self._encoder,
                lambda _: file_events(others, keep_all=keep_all),
                report,
                progress,
                stage="Adding",
                total=len(others),
                cluster=cluster,
            )
        for file, name in files:
            if exports.is_manifest(file.path):
                report.skipped += exports.restore(self._store, file.path, file.stamp, name)


def _cluster_at(address: str | None) -> contextlib.AbstractContextManager[Cluster | None]:
    return contextlib.nullcontext() if address is None else connected(address)


def _root(source: Location) -> str:
    if isinstance(source, str) and is_url(source):
        return source.strip()
    if isinstance(source, str) and source.lower().startswith("file://"):
        from urllib.request import url2pathname

        source = url2pathname(source[len("file://") :].removeprefix("localhost"))
    elif isinstance(source, str) and is_remote(source):
        return remote_root(source)
    return os.path.abspath(os.path.expanduser(source))


def _check_at_least(name: str, value: int | None, least: int) -> None:
    if value is not None and value < least:
        raise InputError(f"{name} is {value}; give {least} or more")


def _read_table(source: TableSource) -> Table:
    from chartlas.core.tables import read_table

    return read_table(source)

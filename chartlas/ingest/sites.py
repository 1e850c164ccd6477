"""Add what URLs lead to, and carry on where an interrupted crawl stopped."""

from __future__ import annotations

import time
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from urllib.parse import urlsplit

from chartlas.core.errors import FileError
from chartlas.core.filters import clean_name
from chartlas.core.images import read_file
from chartlas.core.progress import Progress
from chartlas.indexer.cluster import Cluster
from chartlas.indexer.encoder import Encoder
from chartlas.ingest.pipeline import ingest
from chartlas.ingest.report import AddReport
from chartlas.ingest.web.browser import require_browser
from chartlas.ingest.web.crawl import Job, Options, crawl
from chartlas.ingest.web.listings import MAX_LISTING_BYTES, Listing, read_listing
from chartlas.ingest.web.urls import is_url, normalise, origin_of
from chartlas.store import settings, writing
from chartlas.store.identity import content_id
from chartlas.store.store import Store

_RESUME_SECONDS = 24 * 3600


def add_sites(
    store: Store,
    encoder: Encoder,
    roots: Sequence[str],
    collection: str | None,
    options: Options,
    report: AddReport,
    progress: Progress,
    cluster: Cluster | None = None,
) -> None:
    """Each root is a URL, or the path of a sitemap or a list of URLs."""
    if options.render:
        require_browser()
    jobs = [_job(store, root, collection) for root in roots]
    report.collections += sorted({job.collection for job in jobs} - set(report.collections))
    _note_starts(store, jobs, finished=False)
    events = partial(crawl, jobs, options)
    ingest(store, encoder, events, report, progress, stage="Crawling", total=None, cluster=cluster)
    _note_starts(store, jobs, finished=True)


def _job(store: Store, root: str, collection: str | None) -> Job:
    if is_url(root):
        url = normalise(root)
        if url is None:
            raise FileError(root, "it is not a web address; write it as https://host/path")
        name, listing, default = url, Listing((root,)), urlsplit(url).hostname or ""
    else:
        name, default = root, Path(root).stem
        listing = read_listing(read_file(root, limit=MAX_LISTING_BYTES), root)
    with store.read() as db:
        usual = writing.usual_collection(db, origin_of(name), "/") if is_url(root) else None
        collection = collection or usual or clean_name("collection", default.removeprefix("www."))
        stamps = writing.stamps(db, collection, "http")
        started = float(settings.get(db, _setting(name, collection)) or 0)
    resume_from = started if time.time() - started < _RESUME_SECONDS else time.time()
    return Job(
        name=name,
        listing=listing,
        is_list=not is_url(root),
        collection=collection,
        stamps=stamps,
        resume_from=resume_from,
    )


def _note_starts(store: Store, jobs: Sequence[Job], *, finished: bool) -> None:
    with store.write() as db:
        for job in jobs:
            started = None if finished else repr(job.resume_from)
            settings.put(db, _setting(job.name, job.collection), started)


def _setting(name: str, collection: str) -> str:
    return "crawl " + content_id(ascii((name, collection)).encode())

"""How searching, serving and adding hold up as a library grows to a million items.

    python -m benchmarks.scale CORPUS FOLDER [--sizes 10000 100000 1000000]

A library of each size is grown in FOLDER from nine in ten of the corpus's charts, as
`made_library` describes, and kept for the next run. The others are the queries.
"""

import argparse
import concurrent.futures
import statistics
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, TypeVar

import faiss
import httpx
import numpy as np
import psutil

from benchmarks import atlas
from benchmarks.made_library import VOCABULARY, grown, made_id, seeds_and_unseen
from benchmarks.processes import chartlas, serving
from chartlas import Library
from chartlas.core.images import load_image
from chartlas.indexer.encoder import default_encoder, prepare
from chartlas.indexer.refresh import look_space
from chartlas.store import vectors
from chartlas.store.identity import key_of
from chartlas.store.store import Store

T = TypeVar("T")
Figures = Iterator[tuple[str, float]]

_QUERIES = 100
_FILTERS = {"": None, ", 50% filter": "half", ", 1% filter": "hundredth"}
_RANKS = (5, 30, 200, 1500, 12_000)
_WORDS = [
    *(VOCABULARY[rank] for rank in _RANKS),
    *(f"{VOCABULARY[rank]} {VOCABULARY[3 * rank]}" for rank in _RANKS),
    *(f"dark stacked bar {VOCABULARY[rank]}" for rank in _RANKS),
    *("streamgraph", "blue donut", "map", "line chart", "green scatter plot"),
]


def milliseconds(work: Callable[[T], object], arguments: Iterable[T]) -> list[float]:
    times = []
    for each in arguments:
        start = time.perf_counter()
        work(each)
        times.append(1000 * (time.perf_counter() - start))
    return times


class Flat:
    """Every vector of a library in a flat FAISS index: the baseline, and the truth."""

    def __init__(self, folder: Path) -> None:
        store, space = Store(folder), look_space(default_encoder())
        self.index = faiss.IndexFlatIP(default_encoder().dimensions)
        with store.read() as db:
            self.keys = vectors.keys(db, space)
            for start in range(0, len(self.keys), 100_000):
                self.index.add(vectors.read(db, space, self.keys[start : start + 100_000])[1])

    def vector(self, item_id: str) -> Any:
        return self.index.reconstruct(int(np.searchsorted(self.keys, key_of(item_id))))

    def nearest(self, queries: Any, k: int, among: list[str] | None) -> list[list[int]]:
        options: Any = faiss.SearchParameters()
        if among is not None:
            rows = np.searchsorted(self.keys, [key_of(each) for each in among])
            options.sel = selector = faiss.IDSelectorBatch(rows)  # noqa: F841 (it must stay alive)
        found: list[list[int]] = self.keys[
            self.index.search(queries, k, params=options)[1]
        ].tolist()
        return found


def queries(folder: Path, size: int, pictures: list[Path]) -> Figures:
    flat, images = Flat(folder), [load_image(each) for each in pictures[:_QUERIES]]
    ids = [made_id(size - 1 - 37 * n) for n in range(_QUERIES)]
    of_ids = np.array([flat.vector(each) for each in ids])
    of_images = default_encoder().encode([prepare(image) for image in images]).vectors
    scan = statistics.median(milliseconds(lambda one: flat.index.search(one[None], 10), of_ids))
    yield "flat FAISS scan, ms", scan
    with Library(folder) as library:
        yield (
            "first query, with any index build, s",
            (milliseconds(lambda each: library.search(like=each), ids[:1])[0] / 1000),
        )
        for name, collection in _FILTERS.items():
            hits: list[set[int]] = []

            def search(query: dict[str, Any], collection: str | None = collection) -> None:
                found = library.search(**query, collection=collection)
                hits.append({key_of(hit.id) for hit in found})  # noqa: B023

            by_item = milliseconds(search, ({"like": each} for each in ids))
            by_picture = milliseconds(search, ({"image": image} for image in images))
            among = collection and library.atlas_ids(collection=collection)
            truths = [
                [key for key in found if key != key_of(own)][:10]
                for own, found in zip(ids, flat.nearest(of_ids, 11, among or None), strict=True)
            ] + flat.nearest(of_images, 10, among or None)
            shares = [len(own & set(true)) / 10 for own, true in zip(hits, truths, strict=True)]
            yield f"query by item{name}, ms", statistics.median(by_item)
            yield "  as a share of the flat scan", statistics.median(by_item) / scan
            yield "  the first of them, ms", by_item[0]
            yield "  recall at 10", statistics.mean(shares[: len(ids)])
            yield "  by a new picture, with its encoding, ms", statistics.median(by_picture)
            yield "  recall at 10 for those", statistics.mean(shares[len(ids) :])
        first, *times = milliseconds(library.search, [_WORDS[0], *_WORDS])
        yield "words, median, s", statistics.median(times) / 1000
        yield "  slowest, s", max(times) / 1000
        yield "  the first, which reads all types, s", first / 1000
        typos = [f"{VOCABULARY[rank]}x" for rank in _RANKS]
        yield "  misspelt, s", statistics.median(milliseconds(library.search, typos)) / 1000


def server(folder: Path, size: int, pictures: list[Path]) -> Figures:
    """The atlas in Chromium, then 16 clients that use every index, then the memory it took."""
    with serving(folder) as (url, process), atlas.browser_page() as page:
        yield "atlas, first visit to a new server, s", atlas.opening(page, url)
        yield "atlas, page load, s", statistics.median(atlas.opening(page, url) for _ in range(3))

        def visit(number: int) -> None:
            like: dict[str, Any] = {"like": made_id(size - 1 - number), "collapse": True}
            with httpx.Client(base_url=f"{url}api", timeout=300, trust_env=False) as client:
                for answer in (
                    client.get("/search", params=like | {"collection": "half"}),
                    client.get("/search", params=like | {"intent": "colour"}),
                    client.get("/search", params={"words": _WORDS[number]}),
                    client.post("/search", files={"image": pictures[number].read_bytes()}),
                    client.post("/atlas", params={"colour": "blue"}),
                ):
                    answer.raise_for_status()

        def compare(_: int) -> None:
            halves = {"collection": ["half", "rest"]}
            answer = httpx.get(f"{url}api/compare", params=halves, timeout=900, trust_env=False)
            answer.raise_for_status()

        yield "server's peak memory with 16 clients, GB", peak_during(process.pid, visit, 16)
        started = time.perf_counter()
        yield "  while it compares two halves, GB", peak_during(process.pid, compare, 1)
        yield "that comparison, s", time.perf_counter() - started


def peak_during(pid: int, work: Callable[[int], None], clients: int) -> float:
    peak, watched = 0, psutil.Process(pid)
    with concurrent.futures.ThreadPoolExecutor(clients) as pool:
        visits = [pool.submit(work, number) for number in range(clients)]
        while concurrent.futures.wait(visits, 0.02).not_done:
            peak = max(peak, watched.memory_info().rss)
    for each in visits:
        each.result()
    return peak / 1e9


def adding(folder: Path, pictures: list[Path]) -> Figures:
    def add(library: Path | str) -> float:
        chartlas("add", pictures[-1], "-c", "new", "--no-ocr", "--library", library)
        cost = chartlas("add", *pictures[:100], "-c", "new", "--no-ocr", "--library", library)
        chartlas("remove", "--collection", "new", "--library", library)
        return cost.seconds

    with tempfile.TemporaryDirectory() as empty:
        baseline, seconds = add(empty), add(folder)
    yield "chartlas add of 100 pictures, s", seconds
    yield "  as a multiple of that in an empty library", seconds / baseline


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("folder", type=Path, help="where the libraries are kept (5 GB)")
    parser.add_argument("--sizes", type=int, nargs="+", default=[10_000, 100_000, 1_000_000])
    parser.add_argument("--only", choices=("queries", "server", "adding"))
    arguments = parser.parse_args()
    seeds, unseen = seeds_and_unseen(arguments.corpus)
    for size in arguments.sizes:
        folder = grown(arguments.folder, seeds, size)
        parts = {
            "queries": queries(folder, size, unseen),
            "server": server(folder, size, unseen),
            "adding": adding(folder, unseen),
        }
        print(f"\n{size:,} items")
        for part in [arguments.only] if arguments.only else parts:
            for name, figure in parts[part]:
                print(f"{name:46}{figure:9.3f}", flush=True)


if __name__ == "__main__":
    main()

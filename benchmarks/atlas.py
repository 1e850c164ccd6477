"""How quickly the atlas and the sketch pad answer in Chromium, and how much they are sent.

    python -m benchmarks.atlas FOLDER [--sizes 1000 10000 100000]

A library of each size is made in FOLDER, and kept for the next run. Its items are the starter
designs' real predictions with noise added, written straight to the store: decoding 100,000 files
would take hours and measure something else. The smallest size is the baseline for the others.
"""

import argparse
import contextlib
import json
import math
import os
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from random import Random
from typing import Any

import numpy as np
from playwright.sync_api import Page, sync_playwright

from chartlas import Library
from chartlas.core.atlas import Lasso
from chartlas.core.items import Figure, Origin
from chartlas.core.taxonomy import OTHER, TYPES
from chartlas.indexer.encoder import default_encoder
from chartlas.indexer.pictures import analyse, embed
from chartlas.starter import COLLECTIONS, sample_charts
from chartlas.store import writing
from chartlas.store.identity import content_id
from chartlas.store.media import Media
from chartlas.store.records import NewItem, Reading
from chartlas.store.store import Store

_BATCH = 5000
_REPEATS = 5
_QUIET = "--disable-gpu --disable-quic --no-first-run --disable-background-networking \
--disable-component-update --disable-sync"


class _LinkedMedia(Media):
    """Previews that repeat are hard links, so that a large library takes little disk."""

    def __init__(self, folder: Path) -> None:
        super().__init__(folder)
        self._first: dict[bytes, Path] = {}

    def keep_preview(self, item_id: str, data: bytes) -> None:
        path = self.preview(item_id)
        if self._first.setdefault(data, path) == path:
            super().keep_preview(item_id, data)
        else:
            path.parent.mkdir(exist_ok=True)
            path.unlink(missing_ok=True)
            os.link(self._first[data], path)


def _variant(item: NewItem, number: int, random: np.random.Generator) -> NewItem:
    prediction = item.prediction
    types = (prediction.types + 1e-3) * np.exp(random.normal(0, 1.5, len(prediction.types)))
    vector = prediction.vector + random.normal(0, 0.04, len(prediction.vector))
    kind = (*TYPES, OTHER)[int(types.argmax())]
    varied = replace(
        prediction,
        type=kind,
        subtype=prediction.subtype if kind == prediction.type else "",
        types=(types / types.sum()).astype(np.float32),
        vector=(vector / np.linalg.norm(vector)).astype(np.float32),
    )
    appearance = replace(item.appearance, miniature=random.bytes(len(item.appearance.miniature)))
    return replace(item, id=content_id(b"%d" % number), prediction=varied, appearance=appearance)


def build(folder: Path, size: int) -> None:
    """Make the library, or carry on where a run that was stopped left off."""
    with Library(folder) as library:
        made = library.count()
    if made < size:
        _fill(folder, made, size)
    with Library(folder) as library:
        library.search(like=content_id(b"0"))  # Writes the index, as the first search after adding.


def _fill(folder: Path, made: int, size: int) -> None:
    charts = [chart for kind in (*TYPES, "composite") for chart in sample_charts(kind, 6)]
    designs = embed(default_encoder(), [analyse(Figure(c.png()), c.name) for c in charts])
    store, media, random = Store(folder), _LinkedMedia(folder), np.random.default_rng(made)
    for start in range(made, size, _BATCH):
        numbers = range(start, min(size, start + _BATCH))
        items = [_variant(designs[n % len(designs)], n, random) for n in numbers]
        readings = [
            Reading(f"/made/{item.id}.png", COLLECTIONS[n % 3], "1", {"": (item.id, Origin())})
            for n, item in enumerate(items)
        ]
        with store.write() as db:
            writing.add_items(db, media, items)
            writing.record(db, readings)
    store.sweep()
    store.close()


def library_times(folder: Path) -> dict[str, float]:
    """Seconds of CPU in `Library.atlas`, which other work on the machine disturbs less."""

    def cpu(**options: Any) -> float:
        start = time.process_time()
        library.atlas(**options)
        return time.process_time() - start

    with Library(folder) as library:
        first = cpu()
        return {
            "CPU: first view, s": first,
            "CPU: lasso, s": statistics.median(
                cpu(lassos=[Lasso(tuple(_loop(turn)))]) for turn in range(_REPEATS)
            ),
            "CPU: brush, s": statistics.median(
                cpu(brushes={name: (0.3, 1)}) for name in TYPES[:_REPEATS]
            ),
        }


def _loop(turn: int) -> list[tuple[float, float]]:
    """A lasso of 40 corners around about a third of the plot."""
    x, y = 0.4 * math.cos(turn), 0.4 * math.sin(turn)
    return [(x + 0.55 * math.cos(i / 6.5), y + 0.55 * math.sin(i / 6.5)) for i in range(40)]


@contextlib.contextmanager
def _server(folder: Path) -> Iterator[str]:
    command = [sys.executable, "-m", "chartlas", "serve", "--port", "0", "--no-browser", "--json"]
    with subprocess.Popen([*command, "--library", folder], stdout=subprocess.PIPE) as server:
        try:
            answer = b""
            while server.stdout and not answer.rstrip().endswith(b"}") and server.poll() is None:
                answer += server.stdout.readline()
            yield json.loads(answer)["url"]
        finally:
            server.terminate()


def _settle(page: Page) -> None:
    page.wait_for_selector("[data-test-script-state=notRunning]")
    page.wait_for_timeout(1200)


def _until_redrawn(page: Page, selector: str, act: Callable[[], object]) -> float:
    """Seconds from the release of the pointer in `act` to the frame after the element changes."""
    element = page.locator(selector).first
    element.evaluate(
        """(element) => { window.answer = new Promise((resolve) => {
            let start;
            const now = () => performance.now() / 1000;
            addEventListener("pointerup", () => (start = now()), {capture: true, once: true});
            const drawn = () => requestAnimationFrame(() => resolve(now() - start));
            new MutationObserver(() => start && drawn()).observe(element, {childList: true});
            setTimeout(() => resolve(null), 15000);
        })}"""
    )
    act()
    seconds = page.evaluate("window.answer")
    if seconds is None:
        raise RuntimeError(f"{selector} did not change")
    _settle(page)
    return float(seconds)


def _drag(page: Page, selector: str, shares: list[tuple[float, float]]) -> None:
    box = page.locator(selector).bounding_box()
    assert box
    points = [(box["x"] + x * box["width"], box["y"] + y * box["height"]) for x, y in shares]
    page.mouse.move(*points[0])
    page.mouse.down()
    for point in points[1:]:
        page.mouse.move(*point)
    page.mouse.up()


def _filtering(page: Page, selector: str, shares: list[tuple[float, float]]) -> float:
    # The gallery is the last of the linked views to be drawn.
    seconds = _until_redrawn(page, ".gallery", lambda: _drag(page, selector, shares))
    page.locator(".chip").click()
    _settle(page)
    return seconds


def _opening(page: Page, url: str) -> float:
    start = time.perf_counter()
    page.goto(url)
    page.wait_for_selector("canvas[aria-label*=showing]")
    seconds = time.perf_counter() - start
    _settle(page)
    return seconds


def browser_times(page: Page, url: str) -> dict[str, float]:
    received: list[int] = []
    page.on("websocket", lambda ws: ws.on("framereceived", lambda data: received.append(len(data))))
    first = _opening(page, url)
    sent = sum(received) / 1000
    again = [_opening(page, url) for _ in range(3)]
    loops = [[(0.5 + x / 2, 0.5 - y / 2) for x, y in _loop(turn)] for turn in range(_REPEATS)]
    lassos = [_filtering(page, ".rim", loop) for loop in loops]
    brushes = [
        _filtering(page, f"[data-type={name}] .bins", [(0.3, 0.5), (0.95, 0.5)])
        for name in TYPES[:_REPEATS]
    ]
    return {
        "first visit to a new server, s": first,
        "atlas drawn on page load, s": statistics.median(again),
        "lasso, s": statistics.median(lassos),
        "brush, s": statistics.median(brushes),
        "hits after a stroke, s": statistics.median(_strokes(page, url)[1:]),
        "sent for the atlas, kB": sent,
    }


def _strokes(page: Page, url: str) -> list[float]:
    page.goto(f"{url}search?by=sketch")
    page.wait_for_selector(".card")
    _settle(page)
    random = Random(0)

    def scribble() -> None:
        _drag(page, ".sketch canvas", [(random.random(), random.random()) for _ in range(4)])

    scribble()
    _settle(page)
    return [_until_redrawn(page, ".gallery", scribble) for _ in range(_REPEATS + 1)]


def measure(folder: Path) -> dict[str, float]:
    with _server(folder) as url, sync_playwright() as playwright:
        executable = shutil.which(os.environ.get("CHARTLAS_CHROMIUM", "chromium"))
        browser = playwright.chromium.launch(executable_path=executable, args=_QUIET.split())
        page = browser.new_page(viewport={"width": 1280, "height": 800})
        page.set_default_timeout(120_000)
        times = browser_times(page, url)
    return times | library_times(folder)


def main() -> None:
    parser = argparse.ArgumentParser(description="Time the atlas and the sketch pad in Chromium.")
    parser.add_argument("folder", type=Path, help="where the made-up libraries are kept")
    parser.add_argument("--sizes", type=int, nargs="+", default=[1000, 10_000, 100_000])
    arguments = parser.parse_args()
    results = []
    for size in arguments.sizes:
        folder = arguments.folder / f"{size}-{default_encoder().fingerprint}"
        build(folder, size)
        results.append(measure(folder))
    print(f"{'items':32}", *(f"{size:9,}" for size in arguments.sizes), "last/first")
    for name, baseline in results[0].items():
        figures = (f"{result[name]:9.2f}" for result in results)
        print(f"{name:32}", *figures, f"{results[-1][name] / baseline:10.1f}")


if __name__ == "__main__":
    main()

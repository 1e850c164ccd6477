"""How quickly the atlas and the sketch pad answer in Chromium, and how much they are sent.

    python -m benchmarks.atlas CORPUS FOLDER [--sizes 10000 100000]

A library of each size is grown in FOLDER, as for `benchmarks.scale`. The smallest is the baseline.
"""

import argparse
import contextlib
import math
import statistics
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from random import Random
from typing import Any

from playwright.sync_api import Page, sync_playwright

from benchmarks.made_library import grown, seeds_and_unseen
from benchmarks.processes import serving
from chartlas import Library
from chartlas.core.atlas import Lasso
from chartlas.core.taxonomy import TYPES
from chartlas.ingest.web.browser import launch_options

_REPEATS = 5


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
def browser_page() -> Iterator[Page]:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(**launch_options())
        page = browser.new_page(viewport={"width": 1280, "height": 800})
        page.set_default_timeout(120_000)
        yield page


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


def opening(page: Page, url: str) -> float:
    start = time.perf_counter()
    page.goto(url)
    page.wait_for_selector("canvas[aria-label*=showing]")
    seconds = time.perf_counter() - start
    _settle(page)
    return seconds


def browser_times(page: Page, url: str) -> dict[str, float]:
    received: list[int] = []
    page.on("websocket", lambda ws: ws.on("framereceived", lambda data: received.append(len(data))))
    first = opening(page, url)
    sent = sum(received) / 1000
    again = [opening(page, url) for _ in range(3)]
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
    with serving(folder) as (url, _), browser_page() as page:
        times = browser_times(page, url)
    return times | library_times(folder)


def main() -> None:
    parser = argparse.ArgumentParser(description="Time the atlas and the sketch pad in Chromium.")
    parser.add_argument("corpus", type=Path)
    parser.add_argument("folder", type=Path, help="where the made-up libraries are kept")
    parser.add_argument("--sizes", type=int, nargs="+", default=[10_000, 100_000])
    arguments = parser.parse_args()
    seeds, _ = seeds_and_unseen(arguments.corpus)
    results = [measure(grown(arguments.folder, seeds, size)) for size in arguments.sizes]
    print(f"{'items':32}", *(f"{size:9,}" for size in arguments.sizes), "last/first")
    for name, baseline in results[0].items():
        figures = (f"{result[name]:9.2f}" for result in results)
        print(f"{name:32}", *figures, f"{results[-1][name] / baseline:10.1f}")


if __name__ == "__main__":
    main()

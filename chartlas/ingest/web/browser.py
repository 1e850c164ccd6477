"""Run a page's scripts in Chromium, for the charts that they draw.

The browser itself can resolve no name and so reach no server. Each request that it makes is
answered by the crawler's own fetcher, under the same rules as any other.
"""

from __future__ import annotations

import contextlib
import json
import os
import shutil
import time
from collections.abc import Iterator
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

from chartlas.core.errors import ChartlasError, MissingExtraError
from chartlas.ingest.web.client import FetchError, Response
from chartlas.ingest.web.fetcher import Fetcher, StoppedError
from chartlas.ingest.web.html import SHOT
from chartlas.ingest.web.urls import normalise

if TYPE_CHECKING:
    from playwright.sync_api import Browser, Page, Route

_QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
_CUT_OFF = [
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--force-webrtc-ip-handling-policy=disable_non_proxied_udp",
]
_NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
_MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"
_UNNEEDED = frozenset({"media", "websocket", "eventsource", "ping", "manifest"})
_NO_PEERS = "delete window.RTCPeerConnection; delete window.webkitRTCPeerConnection;"
_SCROLL = "() => { scrollBy(0, innerHeight); return String(scrollY); }"
_MAX_REQUESTS = 300
_MAX_SHOTS = 40
_MAX_SCREENS = 12
_SETTLE_MS = 1200
"""Chart libraries animate their marks in for about a second."""


@dataclass(frozen=True)
class Rendering:
    html: str
    shots: dict[str, bytes]


def require_browser() -> None:
    if find_spec("playwright") is None:
        raise MissingExtraError("--render", "render")


def launch_options() -> dict[str, Any]:
    """For Playwright: the Chromium that is installed, or else its own, with no calls home."""
    found = (shutil.which(name) for name in (*_NAMES, _MAC_CHROME))
    path = os.environ.get("CHARTLAS_CHROMIUM") or next(filter(None, found), None)
    return {"executable_path": path and (shutil.which(path) or path), "args": _QUIET}


@contextlib.contextmanager
def chromium() -> Iterator[Browser]:
    require_browser()
    from playwright.sync_api import Error, sync_playwright

    is_root = hasattr(os, "geteuid") and os.geteuid() == 0  # root cannot have the sandbox
    options = launch_options()
    options.update(args=_QUIET + _CUT_OFF, chromium_sandbox=not is_root)
    with sync_playwright() as playwright:
        try:
            browser = playwright.chromium.launch(**options)
        except Error as error:
            cause = error.message.splitlines()[0]
            fix = "install it, or set CHARTLAS_CHROMIUM to its path"
            raise ChartlasError(f"Chromium did not start ({cause}); {fix}") from None
        with contextlib.closing(browser):
            yield browser


def render(browser: Browser, fetcher: Fetcher, response: Response, seconds: float) -> Rendering:
    from playwright.sync_api import Error

    context = browser.new_context(
        viewport={"width": 1280, "height": 1000},
        device_scale_factor=1.5,
        service_workers="block",
        accept_downloads=False,
        reduced_motion="reduce",
    )
    try:
        context.set_default_timeout(1000 * seconds)
        context.add_init_script(_NO_PEERS)
        relay = _Relay(fetcher, response, time.monotonic() + 6 * seconds)
        context.route("**/*", lambda route: relay.answer(route))
        page = context.new_page()
        page.goto(response.url, wait_until="commit")
        _settle(page, relay)
        return _snapshot(page)
    except Error:
        reason = f"its scripts did not finish within {seconds:g} s; add it without --render"
        raise FetchError(response.url, reason) from None
    finally:
        with contextlib.suppress(Error):
            context.close()


class _Relay:
    def __init__(self, fetcher: Fetcher, page: Response, deadline: float) -> None:
        self._fetcher = fetcher
        self._page = page
        self.deadline = deadline
        self.requests = 0

    def answer(self, route: Route) -> None:
        from playwright.sync_api import Error

        response = self._fetch(route)
        with contextlib.suppress(Error):
            if response is None:
                return route.abort()
            kind = response.headers.get("content-type", "application/octet-stream")
            shared = response.headers.get("access-control-allow-origin", "null")
            headers = {"content-type": kind, "access-control-allow-origin": shared}
            route.fulfill(status=200, headers=headers, body=response.body)

    def _fetch(self, route: Route) -> Response | None:
        request, url = route.request, normalise(route.request.url)
        if url == self._page.url:
            return self._page
        spent = self.requests >= _MAX_REQUESTS or time.monotonic() > self.deadline
        if url is None or spent or request.method != "GET" or request.resource_type in _UNNEEDED:
            return None
        try:
            return self._fetcher.get(url)
        except (FetchError, StoppedError):
            return None
        finally:
            self.requests += 1


def _settle(page: Page, relay: _Relay) -> None:
    """Scroll, so that lazy charts are drawn, and wait until the page asks for no more."""
    _wait_for_quiet(page, relay, 300)
    position = None
    for _ in range(_MAX_SCREENS):
        last, position = position, _evaluate(page, _SCROLL)
        if position == last:
            break
        page.wait_for_timeout(120)
    _wait_for_quiet(page, relay, _SETTLE_MS)


def _wait_for_quiet(page: Page, relay: _Relay, milliseconds: int) -> None:
    for _ in range(8):
        asked = relay.requests
        page.wait_for_timeout(milliseconds)
        if asked == relay.requests:
            return


def _snapshot(page: Page) -> Rendering:
    from playwright.sync_api import Error

    script = Path(__file__).with_name("snapshot.js").read_text(encoding="utf-8")
    found = json.loads(_evaluate(page, script, SHOT))
    shots = {}
    for index, clip in enumerate(found["shots"][:_MAX_SHOTS]):
        try:
            shots[str(index)] = page.screenshot(clip=clip, full_page=True)
        except Error as error:
            if "Timeout" in error.message:
                raise
    return Rendering(found["html"], shots)


def _evaluate(page: Page, script: str, argument: str | None = None) -> str:
    """Unlike `evaluate`, this gives up on a page whose scripts never yield."""
    return str(page.wait_for_function(script, arg=argument, polling=50).json_value())

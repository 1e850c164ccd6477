"""`chartlas serve` and `demo`."""

import sys
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from chartlas.cli.options import Json, LibraryFolder, open_library
from chartlas.cli.output import print_json, say, warn
from chartlas.cli.registry import Commands
from chartlas.core.background import Background
from chartlas.core.errors import ChartlasError
from chartlas.core.progress import Progress

Host = Annotated[str, typer.Option(help="The address to listen on.")]
Port = Annotated[
    int | None,
    typer.Option(min=0, max=65535, help="The default is 8765, or the next one that is free."),
]
NoBrowser = Annotated[bool, typer.Option("--no-browser", help="Do not open a browser.")]
Token = Annotated[
    str | None,
    typer.Option(envvar="CHARTLAS_TOKEN", help="Required of clients. Made up beyond loopback."),
]

_WITH_INFOGRAPHICS = "newsroom"


def register(commands: Commands) -> None:
    for command in (demo, serve):
        commands.root.command(rich_help_panel="Explore")(command)


def demo(
    host: Host = "127.0.0.1",
    port: Port = None,
    no_browser: NoBrowser = False,
    token: Token = None,
    no_serve: Annotated[bool, typer.Option("--no-serve", help="Only add the charts.")] = False,
    library: LibraryFolder = None,
    json: Json = False,
) -> None:
    """Add the starter charts to the library, and open it in a browser."""
    with open_library(library) as opened:
        report = opened.add_starter(annotate=False)
        if no_serve:
            opened.add_starter_infographics(_WITH_INFOGRAPHICS)
    warn(f"The starter charts are in {', '.join(report.collections)}.")
    if not no_serve:
        # The charts can be searched already; finding which can be reused need not delay that.
        annotating = Background(partial(_annotate, library))
        try:
            _run(library, host, port, token, browser=not no_browser, json=json)
        finally:
            annotating.stop()
    elif json:
        print_json(report)


def serve(
    host: Host = "127.0.0.1",
    port: Port = None,
    no_browser: NoBrowser = False,
    token: Token = None,
    library: LibraryFolder = None,
    json: Json = False,
) -> None:
    """Serve the UI at / and the API at /api, on one port."""
    _run(library, host, port, token, browser=not no_browser, json=json)


def _annotate(folder: Path | None, progress: Progress) -> None:
    from chartlas.library import Library

    try:
        with Library(folder, progress=progress) as opened:
            opened.add_starter_infographics(_WITH_INFOGRAPHICS)
            opened.annotate()
    except ChartlasError as error:
        warn(f"warning: {error}")


def _run(
    folder: Path | None,
    host: str,
    port: int | None,
    token: str | None,
    *,
    browser: bool,
    json: bool,
) -> None:
    import webbrowser

    from chartlas.library import Library
    from chartlas.server import run

    def announce(url: str, docs: str) -> None:
        if json:
            print_json({"url": url, "api": docs})
        else:
            say(f"Chartlas is at {url} (API: {docs}). Press Ctrl-C to stop.")
        sys.stdout.flush()
        if browser:
            webbrowser.open(url)

    with open_library(folder) as opened:
        opened.count()  # Any update to a new model happens here, with its progress in view.
    with Library(folder) as opened:
        run(opened, host=host, port=port, token=token, ready=announce)

"""`chartlas add`."""

from typing import Annotated

import typer

from chartlas.cli.options import Json, LibraryFolder, open_library
from chartlas.cli.output import print_json, say, warn
from chartlas.cli.registry import Commands


def register(commands: Commands) -> None:
    commands.root.command(rich_help_panel="Collect")(add)


def add(
    sources: Annotated[list[str], typer.Argument(metavar="SOURCE...", help="Files and folders.")],
    collection: Annotated[
        str | None,
        typer.Option(
            "--collection", "-c", metavar="NAME", help="The default is the folder's name."
        ),
    ] = None,
    no_ocr: Annotated[bool, typer.Option("--no-ocr", help="Leave reading text for later.")] = False,
    prune: Annotated[bool, typer.Option("--prune", help="Drop files that have gone.")] = False,
    library: LibraryFolder = None,
    json: Json = False,
) -> None:
    """Add charts to the library. Run it again to pick up changes, or to resume."""
    with open_library(library) as opened:
        report = opened.add(sources, collection, ocr=not no_ocr, prune=prune)
    for skip in report.skipped:
        warn(f"skipped {skip.source}: {skip.reason}")
    if json:
        return print_json(report)
    counts = (
        f"{report.added:,} added, {report.unchanged:,} unchanged, {len(report.skipped):,} skipped"
    )
    counts += f", {report.removed:,} removed" if report.removed else ""
    counts += f", {report.ignored:,} other files ignored" if report.ignored else ""
    say(f"{', '.join(report.collections)}: {counts}" if report.collections else counts)

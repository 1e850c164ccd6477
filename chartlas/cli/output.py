"""Results on stdout; progress and warnings on stderr. Users' text is never read as markup."""

from __future__ import annotations

import dataclasses
import json
import logging
import os
import re
import sys
import time
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, Self

from chartlas.core.items import Item

if TYPE_CHECKING:
    from rich.progress import Progress, TaskID

_UNPRINTABLE = re.compile("[\0-\x1f\x7f-\x9f\ud800-\udfff]")
_SECONDS_BETWEEN_LINES = 10.0


def print_json(value: object) -> None:
    """Dataclasses become objects and paths become strings."""
    print(json.dumps(value, indent=2, default=_plain))


def say(text: object) -> None:
    print(printable(text))


def warn(text: object) -> None:
    print(printable(text), file=sys.stderr)


def printable(text: object) -> str:
    """Text with no control characters, which in a file name could drive the terminal."""
    shown = _UNPRINTABLE.sub(lambda found: f"\\x{ord(found[0]) & 0xFF:02x}", str(text))
    encoding = sys.stdout.encoding or "utf-8"
    return shown.encode(encoding, "backslashreplace").decode(encoding)


def print_table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Aligned columns. No cell is cut short, so that paths can be copied."""
    from rich.cells import cell_len

    lines = [[printable(cell) for cell in row] for row in (headers, *rows)]
    widths = [max(map(cell_len, column)) for column in zip(*lines, strict=True)]
    for n, line in enumerate(lines):
        cells = (
            cell + " " * (size - cell_len(cell)) for cell, size in zip(line, widths, strict=True)
        )
        text = "  ".join(cells).rstrip()
        print(f"\x1b[1m{text}\x1b[0m" if n == 0 and sys.stdout.isatty() else text)


def whereabouts(item: Item) -> str:
    """The item's source, relative to here when it is below here, and its place in it."""
    source = item.source.removeprefix(os.getcwd() + os.sep)
    return f"{source} ({item.place})" if item.place else source


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


class WarningHandler(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)

    def emit(self, record: logging.LogRecord) -> None:
        warn(f"warning: {record.getMessage()}")


class ProgressBar:
    """A progress callback: bars in a terminal, and an occasional line anywhere else."""

    def __init__(self) -> None:
        self._bars: Progress | None = None
        self._tasks: dict[str, TaskID] = {}
        self._last_line = time.monotonic()

    def __call__(self, stage: str, done: int, total: int | None) -> None:
        if sys.stderr.isatty():
            bars = self._bars = self._bars or _start_bars()
            if stage not in self._tasks:
                self._tasks[stage] = bars.add_task(printable(stage))
            bars.update(self._tasks[stage], completed=done, total=total, visible=done != total)
        elif time.monotonic() - self._last_line > _SECONDS_BETWEEN_LINES:
            self._last_line = time.monotonic()
            warn(f"{stage}: {done:,}" + (f" of {total:,}" if total else ""))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        if self._bars:
            self._bars.stop()


def _start_bars() -> Progress:
    from rich import progress
    from rich.console import Console

    bars = progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeRemainingColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    )
    bars.start()
    return bars


def _plain(value: Any) -> object:
    if dataclasses.is_dataclass(value):
        return {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    raise TypeError(f"{type(value).__name__} has no JSON form")

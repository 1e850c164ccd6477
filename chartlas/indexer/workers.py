"""Keep this machine's cores busy with isolated work."""

from __future__ import annotations

import os
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from chartlas.core.errors import ChartlasError
from chartlas.core.isolation import (
    MEMORY_BYTES,
    STEP_SECONDS,
    WorkerError,
    abandoning,
    isolated,
    serve,
    still_working,
)

__all__ = [
    "COUNT",
    "MEMORY_BYTES",
    "STEP_SECONDS",
    "WorkerError",
    "abandoning",
    "attempt",
    "each",
    "isolated",
    "serve",
    "still_working",
]

R = TypeVar("R")
T = TypeVar("T")

COUNT = min(6, os.cpu_count() or 1)
"""How many workers a run keeps busy."""


def attempt(function: Callable[[T], R], argument: T) -> R | ChartlasError:
    """`isolated`, with a failure in the place of the result."""
    try:
        return isolated(function, argument)
    except ChartlasError as error:
        return error


def each(function: Callable[[T], R], arguments: Sequence[T]) -> list[R | ChartlasError]:
    """`attempt` for several arguments at once."""
    threads: set[int] = set()

    def enlisted(argument: T) -> R | ChartlasError:
        threads.add(threading.get_ident())
        return attempt(function, argument)

    pool = ThreadPoolExecutor(COUNT)
    try:
        return list(pool.map(enlisted, arguments))
    finally:
        with abandoning(threads):
            pool.shutdown(cancel_futures=True)

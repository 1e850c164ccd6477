"""Run Chartlas as a user would, in processes of its own."""

import contextlib
import json
import subprocess
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import psutil


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_bytes: int
    """Of the process and its workers together, looked at five times a second."""


def watched(process: subprocess.Popen[bytes]) -> Cost:
    """Wait for a process that has just been started."""
    started, peak, own = time.perf_counter(), 0, psutil.Process(process.pid)
    while process.poll() is None:
        with contextlib.suppress(psutil.Error):
            family = [own, *own.children(recursive=True)]
            peak = max(peak, sum(each.memory_info().rss for each in family))
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(0.2)
    return Cost(time.perf_counter() - started, peak)


def python(*arguments: str | Path) -> Cost:
    process = subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL)
    cost = watched(process)
    if process.returncode:
        raise SystemExit(f"{arguments[:4]} failed")
    return cost


def chartlas(*arguments: str | Path) -> Cost:
    return python("-m", "chartlas", *arguments)


@contextlib.contextmanager
def serving(folder: Path) -> Iterator[tuple[str, subprocess.Popen[bytes]]]:
    """A server on loopback: its address and its process."""
    command = [sys.executable, "-m", "chartlas", "serve", "--port", "0", "--no-browser", "--json"]
    with subprocess.Popen([*command, "--library", folder], stdout=subprocess.PIPE) as server:
        try:
            answer = b""
            while server.stdout and not answer.rstrip().endswith(b"}") and server.poll() is None:
                answer += server.stdout.readline()
            yield json.loads(answer)["url"], server
        finally:
            server.terminate()

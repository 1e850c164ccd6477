"""Run calls on a Ray cluster, through Ray Data.

Calls are gathered into data sets of bounded size, so a run of any length streams through. Ray
repeats the calls of a worker or node that dies, which is safe because none touches a library.
"""

from __future__ import annotations

import contextlib
import logging
import math
import os
import pickle
import queue
import socket
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, InvalidStateError
from typing import Any, TypeVar
from urllib.parse import urlsplit

from chartlas.core.errors import ChartlasError, InputError, MissingExtraError
from chartlas.indexer.encoder import default_encoder

R = TypeVar("R")
T = TypeVar("T")

_CALLS_PER_CORE = 64
_CALLS_PER_TASK = 8
_GATHER_SECONDS = 0.3
_CONNECT_SECONDS = 5

_Call = tuple[Future[Any], bytes]


class ClusterError(ChartlasError):
    """A cluster that cannot be reached, or cannot do the work."""


class Cluster:
    """Use `connected`."""

    def __init__(self, cores: int) -> None:
        self.window = _CALLS_PER_CORE * max(1, cores)
        """How many calls should be under way to keep the cluster busy."""
        self._cores = max(1, cores)
        self._calls: queue.Queue[_Call] = queue.Queue()
        self._closed = threading.Event()
        self._dispatcher = threading.Thread(target=self._dispatch, daemon=True)
        self._dispatcher.start()

    def submit(self, function: Callable[[T], R], argument: T) -> Future[R]:
        future: Future[R] = Future()
        self._calls.put((future, pickle.dumps((function, argument))))
        return future

    def each(self, function: Callable[[T], R], arguments: Sequence[T]) -> list[R]:
        return [future.result() for future in [self.submit(function, one) for one in arguments]]

    def close(self) -> None:
        self._closed.set()
        self._dispatcher.join(10)

    def _dispatch(self) -> None:
        while not self._closed.is_set():
            calls: list[_Call] = []
            with contextlib.suppress(queue.Empty):
                while len(calls) < self.window:
                    calls.append(self._calls.get(timeout=_GATHER_SECONDS))
            try:
                self._run(calls)
            except Exception as error:  # Ray wraps whatever went wrong on a node.
                for future, _ in calls:
                    with contextlib.suppress(InvalidStateError):
                        future.set_exception(_failure(error))

    def _run(self, calls: list[_Call]) -> None:
        import ray.data

        if not calls:
            return
        rows = [{"number": number, "call": call} for number, (_, call) in enumerate(calls)]
        tasks = max(math.ceil(len(rows) / _CALLS_PER_TASK), min(len(rows), 2 * self._cores))
        data: Any = ray.data.from_items(rows, override_num_blocks=tasks)
        answers = data.map_batches(
            _answer, batch_size=None, batch_format="pyarrow", fn_args=[_release()], num_cpus=1
        )
        for block in answers.iter_batches(batch_size=None, batch_format="pyarrow"):
            if self._closed.is_set():
                return
            for row in block.to_pylist():
                calls[row["number"]][0].set_result(pickle.loads(row["answer"]))


@contextlib.contextmanager
def connected(address: str) -> Iterator[Cluster]:
    """The cluster at HOST:PORT or "auto". A program's own connection to Ray is used as it is."""
    os.environ.setdefault("RAY_USAGE_STATS_ENABLED", "0")
    try:
        import ray
        import ray.data
    except ImportError:
        raise MissingExtraError("--ray", "ray") from None
    with contextlib.ExitStack() as stack:
        if not ray.is_initialized():
            _connect(address.strip())
            stack.callback(ray.shutdown)
            _quieten()
        cluster = Cluster(int(ray.cluster_resources().get("CPU", 0)))
        stack.callback(cluster.close)
        yield cluster


def _connect(address: str) -> None:
    import ray

    fix = "give the HOST:PORT that `ray start --head` printed, or auto, on one of its nodes"
    try:
        if address != "auto":
            where = urlsplit(f"//{address}")
            if "://" in address or not where.port:
                raise InputError(f"{address!r} is not a Ray cluster's address; {fix}")
            # Ray itself would go on trying for minutes.
            socket.create_connection((where.hostname, where.port), _CONNECT_SECONDS).close()
        ray.init(address, log_to_driver=False, logging_level=logging.ERROR)
    except InputError:
        raise
    except (OSError, ValueError, RuntimeError) as error:
        raise ClusterError(f"cannot join Ray at {address} ({_last_line(error)}); {fix}") from None


def _quieten() -> None:
    """Chartlas shows its own progress, and stdout is for `--json`."""
    import ray.data

    context = ray.data.DataContext.get_current()
    context.enable_progress_bars = context.print_on_execution_start = False
    logging.getLogger("ray.data").setLevel(logging.CRITICAL)


def _release() -> str:
    from importlib.metadata import version

    return f"Chartlas {version('chartlas')} with the model {default_encoder().fingerprint}"


def _answer(block: Any, release: str) -> Any:
    """On a node: the answers to a block of calls."""
    import pyarrow

    if _release() != release:
        raise ClusterError(f"a node has {_release()}, and this machine {release}")
    calls = map(pickle.loads, block["call"].to_pylist())
    answers = [pickle.dumps(function(argument)) for function, argument in calls]
    return pyarrow.table(
        {"number": block["number"], "answer": pyarrow.array(answers, pyarrow.large_binary())}
    )


def _failure(error: Exception) -> ClusterError:
    return ClusterError(
        f"the Ray cluster failed ({_last_line(error)}); check that it is up and that every node "
        "has this Chartlas, then add again to resume"
    )


def _last_line(error: Exception) -> str:
    return (str(error).strip().splitlines() or [type(error).__name__])[-1][:300]

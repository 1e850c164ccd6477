"""Worker processes that each take a batch through the network.

Layers this small gain little from threads. The workers are forked, and share the weights, their
gradients and the memory of recent batches with the process that trains.
"""

import contextlib
import multiprocessing
import signal
from collections.abc import Iterator
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

import numpy as np
import torch
from torch import Tensor

from training.encoder import losses
from training.encoder.batches import Sampler
from training.encoder.labels import CLASSES, KINDS
from training.encoder.network import SUMMARY, Body
from training.encoder.trunk import QuantizedTrunk

WORKERS = 2
ROW = (SUMMARY, len(CLASSES), len(KINDS))
"""What is remembered of a picture: its summary, its class targets and its type targets."""
_REPLAYED = 15
_PAIR_WEIGHT = 0.3
_KIN_WEIGHT = 0.08


@dataclass(frozen=True)
class Job:
    trunk: Path
    body: Body
    sampler: Sampler
    memory: Tensor
    """The rows of recent batches. The heads learn from these too, at next to no cost."""
    seed: int


class Worker:
    def __init__(self, job: Job) -> None:
        self._job = job
        self._learned = [weights for weights in job.body.parameters() if weights.requires_grad]
        self.gradients = [torch.zeros_like(weights).share_memory_() for weights in self._learned]
        self.pipe, far_end = multiprocessing.Pipe()
        self.process = multiprocessing.get_context("fork").Process(
            target=self._serve, args=(far_end,), daemon=True
        )
        self.process.start()
        far_end.close()

    def _serve(self, pipe: Connection) -> None:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent.
        self.pipe.close()  # So that this process ends if the parent is killed.
        trunk = QuantizedTrunk(self._job.trunk)
        with contextlib.suppress(EOFError, ConnectionError):
            while True:
                pipe.send(self._learn(trunk, *pipe.recv()))

    def _learn(
        self, trunk: QuantizedTrunk, number: int, remembered: int
    ) -> tuple[Any, list[float]]:
        """Leave batch `number`'s gradients in place. Returns its rows and its losses."""
        job = self._job
        torch.manual_seed(job.seed + number)
        batch = job.sampler.batch(number)
        features = torch.from_numpy(np.stack([trunk.features(one) for one in batch.pixels]))
        summary = job.body.summarize(features.contiguous(memory_format=torch.channels_last))
        rows = torch.cat(
            [summary, torch.from_numpy(batch.classes), torch.from_numpy(batch.types)], 1
        )
        replayed = job.memory[torch.randperm(remembered)[:_REPLAYED]]
        summaries, classes, types = torch.cat([rows, replayed.flatten(0, 1)]).split(ROW, 1)
        logits, shapes = job.body.heads(summaries)
        fit = losses.cross_entropy(logits, classes.detach(), types.detach())
        pair, kin = losses.contrast(shapes, classes.detach(), 1 + len(replayed))
        total = (fit.mean() + _PAIR_WEIGHT * pair + _KIN_WEIGHT * kin) * (1 + len(replayed))
        for shared, own in zip(
            self.gradients, torch.autograd.grad(total, self._learned), strict=True
        ):
            shared.copy_(own)
        return rows.detach().numpy(), [fit[: len(rows)].mean().item(), pair.item(), kin.item()]


@contextlib.contextmanager
def started(job: Job) -> Iterator[list[Worker]]:
    workers = [Worker(job) for _ in range(WORKERS)]
    try:
        yield workers
    finally:
        for worker in workers:
            worker.process.terminate()
            worker.process.join()

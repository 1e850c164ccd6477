"""Shares each step's batch among processes, which on small networks scale better than threads.

The result depends on the task's number of processes, and not on the machine's cores.
"""

import multiprocessing
from multiprocessing.connection import Connection
from typing import Self

import numpy as np
import torch
from torch import nn

from training.glyph.tasks import Array, Task


class Crew:
    def __init__(self, task: Task, network: nn.Module, data: list[Array], seed: int) -> None:
        self._task, self._network, self._data, self._seed = task, network, data, seed
        self._weights = list(network.share_memory().parameters())
        self._gradients = [
            [torch.zeros_like(weight).share_memory_() for weight in self._weights]
            for _ in range(task.processes)
        ]
        self._pipes: list[Connection] = []
        self._helpers = []
        for part in range(1, task.processes):
            ours, theirs = multiprocessing.Pipe()
            fork = multiprocessing.get_context("fork")
            self._helpers.append(fork.Process(target=self._help, args=(part, theirs), daemon=True))
            self._helpers[-1].start()
            theirs.close()
            self._pipes.append(ours)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        for helper in self._helpers:
            helper.terminate()
            helper.join()

    def backward(self, step: int) -> float:
        """Set the network's gradients for this step's batch, and return its loss."""
        for pipe in self._pipes:
            pipe.send(step)
        losses = [self._part(step, 0), *(pipe.recv() for pipe in self._pipes)]
        for weight, first, *others in zip(self._weights, *self._gradients, strict=True):
            weight.grad = sum(others, first) / len(losses)
        return float(np.mean(losses))

    def _help(self, part: int, pipe: Connection) -> None:
        # Only the first process keeps the running statistics, so that none race for them.
        for buffer in self._network.buffers():
            buffer.data = buffer.data.clone()
        while True:
            pipe.send(self._part(pipe.recv(), part))

    def _part(self, step: int, part: int) -> float:
        task, (inputs, truths) = self._task, self._data
        rng = np.random.default_rng((self._seed, step, part))
        chosen = rng.integers(len(inputs), size=task.batch)
        pairs = [task.vary(rng, inputs[index], truths[index]) for index in chosen]
        views, wanted = (torch.from_numpy(np.stack(each)) for each in zip(*pairs, strict=True))
        loss = task.loss(self._network(views), wanted)
        found = torch.autograd.grad(loss, self._weights)
        for shared, gradient in zip(self._gradients[part], found, strict=True):
            shared.copy_(gradient)
        return float(loss.detach())

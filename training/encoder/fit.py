"""The training loop. It saves its whole state, so it can stop after any step and go on."""

import copy
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import torch
from torch import Tensor

from training.encoder import batches, gradients
from training.encoder.corpus.dice import Array
from training.encoder.network import SUMMARY, Body, pretrained

_HEAD_RATE = 6e-4
_BODY_RATE = 3e-3
"""Relative to the size of each filter's weights, which folding the batch norms left uneven."""
_WARM_UP = 50
_COOL_DOWN = 0.5
_AVERAGE_OVER = 300
_REMEMBERED = 210


class Training:
    """A run's state, kept in the file `checkpoint`."""

    def __init__(self, checkpoint: Path, seed: int) -> None:
        torch.set_num_threads(1)  # A thread pool would not survive the workers' fork.
        torch.manual_seed(seed)
        self._checkpoint, self._seed = checkpoint, seed
        _, self._body = pretrained()
        self._body.to(memory_format=torch.channels_last).share_memory()  # type: ignore[call-overload]
        self.averaged: Body = copy.deepcopy(self._body).eval()
        """A running mean of the weights, which is better than the latest ones."""
        named = self._body.named_parameters()
        self._scales = {
            weights: _step_size(name, weights) for name, weights in named if weights.requires_grad
        }
        self._moments = [
            (torch.zeros_like(weights), torch.zeros_like(weights)) for weights in self._scales
        ]
        self._memory = torch.zeros(_REMEMBERED, batches.SIZE, sum(gradients.ROW)).share_memory_()
        self.step = 0
        if checkpoint.exists():
            self._restore(torch.load(checkpoint, weights_only=True))

    def _restore(self, state: dict[str, Any]) -> None:
        self._body.load_state_dict(state["body"])
        self.averaged.load_state_dict(state["averaged"])
        self._memory.copy_(state["memory"])
        self.step, self._moments = state["step"], state["moments"]

    def save(self) -> None:
        weights = {"body": self._body.state_dict(), "averaged": self.averaged.state_dict()}
        progress = {"step": self.step, "moments": self._moments, "memory": self._memory}
        torch.save(weights | progress, self._checkpoint.with_suffix(".part"))
        self._checkpoint.with_suffix(".part").replace(self._checkpoint)

    def run(self, trunk: Path, sampler: batches.Sampler, steps: int) -> Iterator[Array]:
        """Train up to step `steps`, yielding each step's losses."""
        with gradients.started(
            gradients.Job(trunk, self._body, sampler, self._memory, self._seed)
        ) as workers:
            while self.step < steps:
                first = self.step * len(workers)
                for number, worker in enumerate(workers, first):
                    worker.pipe.send((number, min(first, _REMEMBERED)))
                rows, losses = zip(*(worker.pipe.recv() for worker in workers), strict=True)
                for number, own in enumerate(rows, first):
                    self._memory[number % _REMEMBERED] = torch.from_numpy(own)
                self.step += 1
                self._update(workers, min(1, (steps - self.step + 1) / (steps * _COOL_DOWN)))
                self._average(torch.from_numpy(np.concatenate(rows))[:, :SUMMARY])
                yield np.mean(losses, 0)

    @torch.no_grad()
    def _update(self, workers: list[gradients.Worker], cooling: float) -> None:
        """Adam, written out because each filter has its own step size."""
        unbias = (1 - 0.99**self.step) ** 0.5 / (1 - 0.9**self.step)
        for index, (weights, scale) in enumerate(self._scales.items()):
            gradient, (mean, square) = workers[0].gradients[index], self._moments[index]
            for worker in workers[1:]:
                gradient += worker.gradients[index]
            mean.lerp_(gradient, 0.1)
            square.lerp_(gradient.square_(), 0.01)
            warming = min(1, self.step / _WARM_UP) if scale.dim() else 1
            weights.addcdiv_(
                mean * scale, square.sqrt().add_(1e-8), value=-cooling * warming * unbias
            )

    @torch.no_grad()
    def _average(self, summaries: Tensor) -> None:
        norm = self._body.heads.norm.state_dict()
        norm["running_mean"].copy_(summaries.mean(0))
        norm["running_var"].copy_(summaries.var(0))
        latest, share = self._body.state_dict(), 1 / min(_AVERAGE_OVER, self.step / 6 + 5 / 6)
        for name, mean in self.averaged.state_dict().items():
            if mean.is_floating_point():
                mean.lerp_(latest[name], share)


def _step_size(name: str, weights: Tensor) -> Tensor:
    """One number for a new layer; for a pretrained one, a number for each filter."""
    if name.startswith(("heads.", "layout.")):
        return torch.tensor(_HEAD_RATE)
    if name.endswith("bias"):
        return torch.full_like(weights, _BODY_RATE)
    return weights.detach().square().mean((1, 2, 3), keepdim=True).sqrt() * _BODY_RATE

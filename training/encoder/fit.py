"""The training loop. It saves its whole state, so it can stop after any step and go on."""

import copy
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import onnxruntime
import torch
from torch import Tensor
from torch.utils.data import DataLoader, Dataset

from training.encoder import losses
from training.encoder.batches import Sampler
from training.encoder.export import to_onnx
from training.encoder.network import Body, Trunk, pretrained

_HEAD_RATE = 6e-4
_BODY_RATE = 2e-3
"""Relative to the size of each filter's weights, which folding the batch norms left uneven."""
_WARM_UP = 60
_COOL_DOWN = 0.4
_PAIR_WEIGHT = 0.3
_KIN_WEIGHT = 0.08
_AVERAGE_OVER = 150
_REMEMBERED, _REPLAYED = 120, 11


class _Features(Dataset[tuple[Tensor, ...]]):
    """Batches after the frozen trunk, which ONNX Runtime runs twice as fast as PyTorch."""

    def __init__(self, sampler: Sampler, trunk: Trunk) -> None:
        self._sampler = sampler
        self._trunk = to_onnx(trunk, ["features"])
        self._session: Any = None

    def __getitem__(self, step: int) -> tuple[Tensor, ...]:
        if self._session is None:
            options = onnxruntime.SessionOptions()
            options.intra_op_num_threads = 1
            self._session = onnxruntime.InferenceSession(self._trunk, options)
        batch = self._sampler.batch(step)
        maps = [self._session.run(None, {"pixels": one[None]})[0] for one in batch.pixels]
        features = torch.cat([torch.from_numpy(one) for one in maps])
        return features, torch.from_numpy(batch.classes), torch.from_numpy(batch.types)


class Training:
    """A run's state, kept in the file `checkpoint`."""

    def __init__(self, checkpoint: Path, seed: int) -> None:
        torch.manual_seed(seed)
        self._checkpoint, self._seed = checkpoint, seed
        self.trunk, self._body = pretrained()
        self._body.to(memory_format=torch.channels_last)  # type: ignore[call-overload]
        self.averaged: Body = copy.deepcopy(self._body).eval()
        """A running mean of the weights, which is better than the latest ones."""
        self._scales = {
            weights: _step_size(name, weights)
            for name, weights in self._body.named_parameters()
            if weights.requires_grad
        }
        self._optimizer = torch.optim.Adam(self._scales, lr=1, betas=(0.9, 0.99))
        self._recent: list[tuple[Tensor, ...]] = []
        self.step = 0
        if checkpoint.exists():
            state = torch.load(checkpoint, weights_only=True)
            self._body.load_state_dict(state["body"])
            self.averaged.load_state_dict(state["averaged"])
            self._optimizer.load_state_dict(state["optimizer"])
            self.step, self._recent = state["step"], state["recent"]

    def save(self) -> None:
        parts = {"body": self._body, "averaged": self.averaged, "optimizer": self._optimizer}
        state = {name: part.state_dict() for name, part in parts.items()}  # type: ignore[attr-defined]
        state |= {"step": self.step, "recent": self._recent}
        torch.save(state, self._checkpoint.with_suffix(".part"))
        self._checkpoint.with_suffix(".part").replace(self._checkpoint)

    def run(self, sampler: Sampler, steps: int, workers: int) -> Iterator[tuple[float, ...]]:
        """Train up to step `steps`, yielding each step's losses on its new pictures."""
        features, remaining = _Features(sampler, self.trunk), range(self.step, steps)
        for maps, *labels in DataLoader(features, None, sampler=remaining, num_workers=workers):
            torch.manual_seed(self._seed + self.step)
            summary = self._body.summarize(maps.contiguous(memory_format=torch.channels_last))
            report = self._backward(summary, *labels)
            self._recent = [*self._recent[-_REMEMBERED:], (summary.detach(), *labels)]
            self._update(min(1, (steps - self.step) / (steps * _COOL_DOWN)))
            self.step += 1
            yield report

    def _backward(self, *batch: Tensor) -> tuple[float, ...]:
        """The heads also see summaries from recent steps, which cost next to nothing."""
        replayed = [self._recent[index] for index in torch.randperm(len(self._recent))[:_REPLAYED]]
        summary, classes, types = map(torch.cat, zip(batch, *replayed, strict=True))
        logits, shapes = self._body.heads(summary)
        fit = losses.cross_entropy(logits, classes, types)
        pair, kin = losses.contrast(shapes, classes, 1 + len(replayed))
        total = fit.mean() + _PAIR_WEIGHT * pair + _KIN_WEIGHT * kin
        (total * (1 + len(replayed))).backward()
        return fit[: len(batch[0])].mean().item(), pair.item(), kin.item()

    @torch.no_grad()
    def _update(self, cooling: float) -> None:
        """Adam's step, resized for each filter."""
        before = [weights.clone() for weights in self._scales]
        self._optimizer.step()
        self._optimizer.zero_grad()
        warming = min(1, (self.step + 1) / _WARM_UP)
        for (weights, scale), old in zip(self._scales.items(), before, strict=True):
            rate = cooling * (warming if scale.dim() else 1)
            weights.sub_(old).mul_(scale * rate).add_(old)
        share = 1 / min(_AVERAGE_OVER, self.step / 6 + 1)
        latest = self._body.state_dict()
        for name, mean in self.averaged.state_dict().items():
            if mean.is_floating_point():
                mean.lerp_(latest[name], share)


def _step_size(name: str, weights: Tensor) -> Tensor:
    if name.startswith(("heads.", "layout.")):
        return torch.tensor(_HEAD_RATE)
    if name.endswith("bias"):
        return torch.full_like(weights, _BODY_RATE)
    return weights.detach().square().mean((1, 2, 3), keepdim=True).sqrt() * _BODY_RATE

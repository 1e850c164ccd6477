"""Trains the layout scorer, in about two minutes on one core.

python -m training.infographic.train [--seed 0] [--output chartlas/assets/infographic/scorer.npz]
"""

from __future__ import annotations

import argparse
import random
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch
from torch import Tensor, nn

from chartlas.generator.infographic.layout_tree import BOX_FEATURES, JOIN_FEATURES, LayoutTree
from chartlas.generator.infographic.scorer import JOIN_LAYERS, WEIGHTS
from training.infographic import pairs

_HIDDEN, _WIDTH = 24, 64
_TILES = 7
_BATCH, _EPOCHS = 256, 10
_BOX_PAIRS, _FLOW_PAIRS = 40_000, 20_000


class Trees(NamedTuple):
    """Trees padded to one size. A padding join has the relation -1."""

    boxes: Tensor
    links: Tensor
    features: Tensor
    roots: Tensor

    def take(self, rows: Tensor) -> Trees:
        return Trees(*(tensor[rows] for tensor in self))


def _padded(trees: Sequence[LayoutTree]) -> Trees:
    boxes = np.zeros((len(trees), _TILES, BOX_FEATURES), np.float32)
    features = np.zeros((len(trees), _TILES - 1, JOIN_FEATURES), np.float32)
    links, roots = np.zeros((len(trees), _TILES - 1, 3), np.int64), np.zeros(len(trees), np.int64)
    links[..., 0] = -1
    for row, tree in enumerate(trees):
        count = len(tree.boxes)
        boxes[row, :count] = tree.boxes
        for step, join in enumerate(tree.joins):
            sides = (n if n < count else n - count + _TILES for n in (join.first, join.second))
            links[row, step], features[row, step] = (join.relation, *sides), join.features
            roots[row] = _TILES + step
    return Trees(*map(torch.from_numpy, (boxes, links, features, roots)))


def _perceptron(inputs: int, outputs: int) -> nn.Sequential:
    return nn.Sequential(nn.Linear(inputs, _WIDTH), nn.ReLU(), nn.Linear(_WIDTH, outputs))


class Network(nn.Module):
    """The twin of `Scorer`, for batches."""

    def __init__(self) -> None:
        super().__init__()
        joins = {name: _perceptron(2 * _HIDDEN + JOIN_FEATURES, _HIDDEN) for name in JOIN_LAYERS}
        ends = {"box": _perceptron(BOX_FEATURES, _HIDDEN), "score": _perceptron(_HIDDEN, 1)}
        self.layers = nn.ModuleDict(joins | ends)

    def forward(self, trees: Trees) -> Tensor:
        hidden, every = self.layers["box"](trees.boxes), torch.arange(len(trees.roots))
        for step in range(int(trees.roots.max()) - _TILES + 1):
            relation, first, second = trees.links[:, step].T
            a, b = hidden[every, first], hidden[every, second]
            inputs, node = torch.cat((a, b, trees.features[:, step]), 1), a + b
            for index, name in enumerate(JOIN_LAYERS):
                rows = torch.nonzero(relation == index)[:, 0]
                node = node.index_add(0, rows, self.layers[name](inputs[rows]))
            hidden = torch.cat((hidden, node[:, None]), 1)
        scores: Tensor = self.layers["score"](hidden[every, trees.roots])[:, 0]
        return scores


def _train(better: Trees, worse: Trees) -> Network:
    network, batches = Network(), len(better.roots) // _BATCH
    optimizer = torch.optim.AdamW(network.parameters(), weight_decay=0.1)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimizer, 4e-3, total_steps=_EPOCHS * batches)
    for epoch in range(_EPOCHS):
        right = 0.0
        for rows in torch.randperm(batches * _BATCH).split(_BATCH):
            margin = network(better.take(rows)) - network(worse.take(rows))
            optimizer.zero_grad()
            # The cross-entropy of a softmax over the two scores.
            nn.functional.softplus(-margin).mean().backward()
            optimizer.step()
            schedule.step()
            right += float((margin > 0).float().mean()) / batches
        print(f"epoch {epoch + 1}: {right:.1%} of training pairs in order", flush=True)
    return network


def _save(network: Network, output: Path) -> None:
    parts = {"0.weight": "w1", "0.bias": "b1", "2.weight": "w2", "2.bias": "b2"}
    arrays = {
        f"{name}.{parts[part]}": np.ascontiguousarray(tensor.numpy().T)
        for name, layer in network.layers.items()
        for part, tensor in layer.state_dict().items()
    }
    np.savez(output, allow_pickle=False, **arrays)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--output", type=Path, default=WEIGHTS)
    arguments = parser.parse_args()
    rng = random.Random(arguments.seed)
    torch.manual_seed(arguments.seed)
    torch.set_num_threads(1)
    sources = pairs.originals(pairs.split()[0], rng, others=24)
    made = pairs.pairs(sources, pairs.box_change, _BOX_PAIRS, rng, mirror=0.3)
    made += pairs.pairs(sources, pairs.flow_change, _FLOW_PAIRS, rng, mirror=0.3)
    rng.shuffle(made)
    _save(_train(*(_padded(side) for side in zip(*made, strict=True))), arguments.output)


if __name__ == "__main__":
    main()

"""What each network is shown and how it is scored."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import cv2
import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor, nn
from torch.nn import functional

from chartlas.indexer.glyph.views import COLUMNS, MAP_COLUMNS, OVERVIEW, ROWS, STRIDE
from training.glyph.networks import Finder, Reader

Array = NDArray[Any]


@dataclass(frozen=True)
class Task:
    name: str
    network: Callable[[], nn.Module]
    arrays: tuple[str, str]
    """The inputs and the truths, by their names in a shard."""
    shape: tuple[int, int]
    vary: Callable[[np.random.Generator, Array, Array], tuple[Array, Array]]
    loss: Callable[[Tensor, Tensor], Tensor]
    processes: int = 1
    batch: int = 16
    """For each process."""


def _recolored(rng: np.random.Generator, contrast: Array) -> Array:
    """Other hues, less contrast, and now and then light on dark."""
    gain = rng.uniform(0.7, 1.1) * (-1 if rng.random() < 0.08 else 1)
    matrix = gain * np.eye(3)[rng.permutation(3)]
    return np.asarray(cv2.transform(np.ascontiguousarray(contrast), matrix))


def _vary_overview(rng: np.random.Generator, view: Array, places: Array) -> tuple[Array, Array]:
    places = places.copy()
    if rng.random() < 0.5:
        view, places[:, 0] = cv2.flip(view, 1), OVERVIEW - places[:, 0]
    if rng.random() < 0.3:
        view, places[:, 1] = cv2.flip(view, 0), OVERVIEW - places[:, 1]
    if rng.random() < 0.3:
        view, places = cv2.transpose(view), places[:, [1, 0, 2]]
    shift = rng.integers(-4, 5, 2)
    places[:, :2] += shift
    return _recolored(rng, np.roll(view, shift[::-1], (0, 1))), places


def _vary_polar(rng: np.random.Generator, view: Array, maps: Array) -> tuple[Array, Array]:
    if rng.random() < 0.5:
        view, maps = cv2.flip(view, 1), maps[..., ::-1]
    turn = int(rng.integers(MAP_COLUMNS))
    view = np.roll(view, turn * COLUMNS // MAP_COLUMNS, 1)
    return _recolored(rng, view), np.roll(maps, turn, 2)


def _finder_loss(answer: Tensor, places: Tensor) -> Tensor:
    """Focal loss for the centres; offsets and radii are learned in the cells around each."""
    cells = torch.arange(answer.shape[2]) + 0.5
    x, y, radius = (places[..., index, None, None] for index in range(3))
    dx, dy = x / STRIDE - cells, y / STRIDE - cells[:, None]
    distance, nearest = (dx**2 + dy**2 + 1e4 * (radius == 0)).min(1, keepdim=True)
    fields = torch.broadcast_tensors(dx, dy, radius.clamp(min=1).log())
    truth = torch.cat([field.gather(1, nearest) for field in fields], 1)
    heat, logits = torch.exp(-distance / 3).clamp(min=1e-6), answer[:, :1]
    peak = (truth[:, :2].abs().amax(1, keepdim=True) <= 0.75) & (distance < 2)
    chance = logits.sigmoid()
    hit = -functional.logsigmoid(logits) * (1 - chance)
    miss = -functional.logsigmoid(-logits) * chance * (1 - heat) ** 2
    focal = torch.where(peak, hit, miss).sum() / peak.sum().clamp(min=1)
    weights = heat * (distance < 6)
    errors = (answer[:, 1:] - truth).abs() * torch.tensor([1.0, 1.0, 3.0])[:, None, None]
    return focal + (errors * weights).sum() / weights.sum().clamp(min=1)


def _reader_loss(logits: Tensor, maps: Tensor) -> Tensor:
    """Cross-entropy, and Dice for each map so that a small layer counts as much as a large one.

    A patch in a map that should be empty costs about as much as a layer that is missed.
    """
    truth = maps.float() / 255
    entropy = functional.binary_cross_entropy_with_logits(logits, truth)
    chance, area = logits.sigmoid(), (truth * truth).sum((2, 3))
    claimed, present = (chance * chance).sum((2, 3)), area > 0.5
    slack = torch.where(present, 0.5, 25.0)
    dice = (2 * (chance * truth).sum((2, 3)) + slack) / (claimed + area + slack)
    costs = (1 - dice) * torch.where(present, 1.0, 0.5)
    return 14 * entropy + costs.sum() / present.sum().clamp(min=1)


FINDER = Task(
    "finder", Finder, ("overviews", "places"), (OVERVIEW, OVERVIEW), _vary_overview, _finder_loss
)
READER = Task(
    "reader", Reader, ("polars", "maps"), (ROWS, COLUMNS), _vary_polar, _reader_loss, 4, 8
)

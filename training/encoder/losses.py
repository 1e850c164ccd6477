"""Cross-entropy on subtypes and types, and two contrastive losses on the shape vector."""

import torch
from torch import Tensor

from training.encoder.batches import PAIRS
from training.encoder.labels import MEMBERSHIP

_SMOOTHING = 0.03
_TEMPERATURE = 0.1


def cross_entropy(logits: Tensor, classes: Tensor, types: Tensor) -> Tensor:
    """Real pictures have a type but no subtype, so only the second term holds for them."""
    log_classes = logits.log_softmax(1)
    log_types = (log_classes.exp() @ torch.from_numpy(MEMBERSHIP) + 1e-9).log()
    fitted = -(classes * log_classes).sum(1) - (types * log_types).sum(1) * (1.5 - classes.sum(1))
    return fitted - _SMOOTHING * log_classes.mean(1)


def contrast(shapes: Tensor, classes: Tensor, batches: int) -> tuple[Tensor, Tensor]:
    """How badly pairs find each other, and how badly pictures find their own subtype.

    Both are InfoNCE, which is a triplet loss with every other row as a negative.
    """
    itself = torch.eye(len(shapes), dtype=torch.bool)
    scores = (shapes @ shapes.T / _TEMPERATURE).masked_fill(itself, -1e4).log_softmax(1)
    paired = torch.arange(len(shapes)).view(batches, -1)[:, : 2 * PAIRS].flatten()
    kin = (classes @ classes.T).masked_fill(itself, 0)
    subtype = -(scores * kin).sum(1) / kin.sum(1).clamp(min=1)
    return -scores[paired, paired ^ 1].mean(), subtype.mean()

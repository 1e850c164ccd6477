"""The radial projection of VISAtlas (Ye et al., section 5.1), and the best order of its anchors."""

from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np
from numpy.typing import ArrayLike, NDArray

from chartlas.core.atlas import DEFAULT_ORDER, check_order
from chartlas.core.taxonomy import TYPES

Floats = NDArray[np.float64]

_ANGLES = 2 * np.pi * np.arange(len(TYPES)) / len(TYPES)
_SLOTS = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
_SCORED_ITEMS = 1500


def anchors(order: Sequence[str] = DEFAULT_ORDER) -> Floats:
    """Each type's point on the unit circle, in rows that follow `TYPES`.

    The first of `order` is at (1, 0), and the rest follow anticlockwise with y up.
    """
    check_order(tuple(order))
    return _SLOTS[[list(order).index(name) for name in TYPES]]


def _weights(types: ArrayLike) -> Floats:
    pulls = np.asarray(types, dtype=np.float64)[..., : len(TYPES)]
    weights: Floats = pulls / np.maximum(pulls.sum(axis=-1, keepdims=True), 1e-30)
    return weights


def project(types: ArrayLike, order: Sequence[str] = DEFAULT_ORDER) -> Floats:
    """Where springs as stiff as the type probabilities (n x 11) hold each item (n x 2)."""
    return _weights(types) @ anchors(order)


def davies_bouldin(points: Floats, labels: NDArray[np.intp]) -> float:
    """How much the labelled clusters overlap; lower is better, and one cluster scores 0."""
    _, members, sizes = np.unique(labels, return_inverse=True, return_counts=True)
    if len(sizes) < 2:
        return 0.0
    centers = np.column_stack([np.bincount(members, axis) / sizes for axis in points.T])
    spreads = np.bincount(members, np.hypot(*(points - centers[members]).T)) / sizes
    gaps = np.linalg.norm(centers[:, None] - centers, axis=2)
    np.fill_diagonal(gaps, np.inf)
    return float(((spreads[:, None] + spreads) / np.maximum(gaps, 1e-12)).max(axis=1).mean())


def _neighbours(order: tuple[str, ...]) -> Iterator[tuple[str, ...]]:
    """The orders that one swap, reversal or move makes."""
    for i, j in combinations(range(len(order)), 2):
        head, first, between, last, tail = (
            order[:i], order[i : i + 1], order[i + 1 : j], order[j : j + 1], order[j + 1 :]
        )  # fmt: skip
        yield head + last + between + first + tail
        yield head + last + between[::-1] + first + tail
        yield head + between + last + first + tail
        yield head + last + first + between + tail


def best_order(types: ArrayLike, *, restarts: int = 3) -> tuple[str, ...]:
    """An order with a low Davies-Bouldin index, for the clusters that each item's top type makes.

    There are 1.8 million distinct orders, so this descends from the default and seeded others.
    """
    weights = _weights(types)
    weights = weights[weights.any(axis=1)]
    random = np.random.default_rng(0)
    weights = weights[random.permutation(len(weights))[:_SCORED_ITEMS]]
    labels = weights.argmax(axis=1)
    scores: dict[tuple[str, ...], float] = {}

    def score(order: tuple[str, ...]) -> float:
        if order not in scores:
            # Rounding keeps a rotation of the same circle from passing as an improvement.
            scores[order] = round(davies_bouldin(weights @ anchors(order), labels), 9)
        return scores[order]

    def descend(order: tuple[str, ...]) -> tuple[str, ...]:
        while better := next((o for o in _neighbours(order) if score(o) < score(order)), None):
            order = better
        return order

    starts = [DEFAULT_ORDER, *(tuple(random.permutation(TYPES).tolist()) for _ in range(restarts))]
    best = min(map(descend, starts), key=score)
    first = best.index(DEFAULT_ORDER[0])
    return best[first:] + best[:first]

"""Charts that sit between two types, such as a table with a heat map."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from chartlas.core.taxonomy import TYPES

THRESHOLD = 0.2
"""A chart holds a type when that type has at least this share of its probability."""


def co_occurrence(types: NDArray[np.float32], threshold: float) -> dict[str, dict[str, int]]:
    """How many charts hold both types. The diagonal counts those that hold no other."""
    holds = (types[:, : len(TYPES)] >= threshold).astype(np.float64)
    counts = holds.T @ holds
    np.fill_diagonal(counts, holds[holds.sum(axis=1) == 1].sum(axis=0))
    return {
        first: {second: int(counts[i, j]) for j, second in enumerate(TYPES)}
        for i, first in enumerate(TYPES)
    }


def ranked(
    types: NDArray[np.float32], first: str, second: str, threshold: float
) -> tuple[NDArray[np.intp], NDArray[np.float32]]:
    """The rows that a cell counts, and their scores: an even mix of two types scores 1."""
    weaker = types[:, [TYPES.index(first), TYPES.index(second)]].min(axis=1)
    counted = weaker >= threshold
    if first == second:
        counted &= (types[:, : len(TYPES)] >= threshold).sum(axis=1) == 1
    rows = np.flatnonzero(counted)
    rows = rows[np.argsort(-weaker[rows], kind="stable")]
    return rows, weaker[rows] * np.float32(1 if first == second else 2)

"""Tell copies (resized, recompressed, slightly trimmed) from charts that only look alike.

The look-alike vector proposes pairs. It also joins charts made from one template, so a pair must
agree in its pixels too, at the size of a miniature.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator

import numpy as np

from chartlas.search.examples import unit
from chartlas.search.spaces import Spaces
from chartlas.store import items
from chartlas.store.identity import id_of
from chartlas.store.sql import Database
from chartlas.store.vectors import Keys, Vectors

LOOK_ALIKE = 0.85
SAME_PIXELS = 0.95
SAME_COLOURS = 0.8
_SAME_SHAPE = math.log(1.12)
_NEIGHBOURS = 10
_EXACT_UP_TO = 20_000
_CHUNK = 20_000

Pair = tuple[int, int]


def collapse(db: Database, spaces: Spaces, ranked: Keys) -> dict[str, list[str]]:
    """The best ranked of each set of copies, in order, with the ids of the others."""
    leader = _leaders(len(ranked), copy_pairs(db, spaces, ranked))
    kept: dict[str, list[str]] = {}
    for n, first in enumerate(leader):
        others = kept.setdefault(id_of(ranked[first]), [])
        others += [id_of(ranked[n])] if first != n else []
    return kept


def groups(db: Database, spaces: Spaces, keys: Keys) -> list[list[str]]:
    """The sets of two or more copies among these items, largest first."""
    found = [[first, *others] for first, others in collapse(db, spaces, keys).items() if others]
    return sorted(found, key=len, reverse=True)


def copy_pairs(db: Database, spaces: Spaces, keys: Keys) -> Iterator[Pair]:
    """Positions in `keys` of items that are copies of each other."""
    pairs = _alike(spaces.vectors("look", keys))
    for start in range(0, len(pairs), _CHUNK):
        chunk = pairs[start : start + _CHUNK]
        used, places = np.unique(chunk, return_inverse=True)
        first, second = places.reshape(-1, 2).T
        ids = [id_of(key) for key in keys[used].tolist()]
        found = items.miniatures(db, ids)
        grey = np.stack([np.frombuffer(found[each][0], np.uint8) for each in ids]).astype("f4")
        pixels = unit(grey - grey.mean(axis=1, keepdims=True))
        colours = spaces.vectors("colour", keys[used])
        shape = np.log([found[each][1] for each in ids])
        same = (
            (np.einsum("ij,ij->i", pixels[first], pixels[second]) >= SAME_PIXELS)
            & (np.einsum("ij,ij->i", colours[first], colours[second]) >= SAME_COLOURS)
            & (np.abs(shape[first] - shape[second]) <= _SAME_SHAPE)
        )
        yield from ((a, b) for a, b in chunk[same].tolist())


def _alike(vectors: Vectors) -> Keys:
    import faiss

    count, width = vectors.shape
    if count < 2 or not width:
        return np.empty((0, 2), np.int64)
    index: faiss.Index = faiss.IndexFlatIP(width)
    if count > _EXACT_UP_TO:
        # Copies nearly always fall in the same cell, or the one beside it.
        cells = faiss.IndexIVFFlat(index, width, math.isqrt(count), faiss.METRIC_INNER_PRODUCT)
        cells.cp.niter, cells.cp.max_points_per_centroid, cells.nprobe = 5, 40, 2
        cells.train(vectors)
        index = cells
    index.add(vectors)
    scores, neighbours = index.search(vectors, min(_NEIGHBOURS, count))
    own = np.arange(count)[:, None].repeat(scores.shape[1], axis=1)
    close = (scores >= LOOK_ALIKE) & (neighbours != own)
    return np.unique(np.sort(np.column_stack([own[close], neighbours[close]]), axis=1), axis=0)


def _leaders(count: int, pairs: Iterable[Pair]) -> list[int]:
    """For each position, the lowest one that a chain of pairs joins it to."""
    parent = list(range(count))

    def root(n: int) -> int:
        while parent[n] != n:
            parent[n] = parent[parent[n]]
            n = parent[n]
        return n

    for pair in pairs:
        low, high = sorted(map(root, pair))
        parent[high] = low
    return [root(n) for n in range(count)]

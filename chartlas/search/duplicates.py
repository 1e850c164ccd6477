"""Tell copies (resized, recompressed, slightly trimmed) from charts that only look alike.

The look-alike vector proposes pairs. It also joins charts made from one template, so a pair must
agree in its pixels too, at the size of a miniature.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator

import numpy as np

from chartlas.search.candidates import candidates
from chartlas.search.examples import unit
from chartlas.search.spaces import Spaces
from chartlas.store import items
from chartlas.store.identity import id_of
from chartlas.store.sql import Database
from chartlas.store.vectors import Keys

SAME_PIXELS = 0.95
SAME_COLOURS = 0.8
_SAME_SHAPE = math.log(1.12)
_CHUNK = 20_000

Pair = tuple[int, int]


def collapse(db: Database, spaces: Spaces, ranked: Keys) -> dict[str, list[str]]:
    """The best ranked of each set of copies, in order, with the ids of the others."""
    return _led(ranked, copy_pairs(db, spaces, ranked))


def groups(db: Database, spaces: Spaces, keys: Keys) -> list[list[str]]:
    """The sets of two or more copies among these items, largest first."""
    pairs = np.array(list(copy_pairs(db, spaces, keys)), np.int64)
    used, places = np.unique(pairs, return_inverse=True)
    led = _led(keys[used], [(a, b) for a, b in places.reshape(-1, 2).tolist()])
    return sorted(([first, *others] for first, others in led.items()), key=len, reverse=True)


def copy_pairs(db: Database, spaces: Spaces, keys: Keys) -> Iterator[Pair]:
    """Positions in `keys` of items that are copies of each other."""
    pairs = candidates(db, spaces, keys)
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


def _led(keys: Keys, pairs: Iterable[Pair]) -> dict[str, list[str]]:
    led: dict[str, list[str]] = {}
    for n, first in enumerate(_leaders(len(keys), pairs)):
        others = led.setdefault(id_of(keys[first]), [])
        others += [id_of(keys[n])] if first != n else []
    return led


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

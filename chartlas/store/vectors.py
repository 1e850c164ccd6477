"""Vectors as the catalog keeps them. Each carries the model that made it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from chartlas.store import settings
from chartlas.store.identity import key_of
from chartlas.store.sql import IN_IDS, Database, arrays, column, insert, rows

Keys = NDArray[np.int64]
Vectors = NDArray[np.float32]


@dataclass(frozen=True)
class Space:
    """Vectors that can be compared: one kind, from one model."""

    name: str
    model: str


LOOK = "look"
CLIP = "clip"
COLOUR = Space("colour", "1")

_STORED = np.dtype("<f2")
_IN_SPACE = "space = $name AND model = $model"


def put(db: Database, space: Space, vectors: Mapping[str, Vectors]) -> None:
    """Store vectors in place of those that the items had from any model."""
    if not vectors:
        return
    query = f"DELETE FROM vectors WHERE space = $name AND {IN_IDS}"
    rows(db, query, name=space.name, ids=list(vectors))
    settings.renew(db, settings.CONTENTS)
    insert(
        db,
        "vectors",
        [
            {
                "item_id": item_id,
                "key": key_of(item_id),
                "space": space.name,
                "model": space.model,
                "vector": vector.astype(_STORED).tobytes(),
            }
            for item_id, vector in vectors.items()
        ],
    )


def drop(db: Database, name: str) -> None:
    rows(db, "DELETE FROM vectors WHERE space = $name", name=name)
    settings.renew(db, settings.CONTENTS)


def missing(db: Database, space: Space) -> list[str]:
    """The items without a vector from this model."""
    query = f"SELECT item_id FROM items ANTI JOIN (FROM vectors WHERE {_IN_SPACE}) USING (key)"
    return column(db, query, **vars(space))


def keys(db: Database, space: Space) -> Keys:
    """The keys of the visible items that have a vector, in ascending order."""
    query = f"""SELECT DISTINCT key FROM vectors
        WHERE {_IN_SPACE} AND item_id IN (SELECT item_id FROM sources) ORDER BY key"""
    return np.asarray(arrays(db, query, **vars(space))["key"], dtype=np.int64)


def read(db: Database, space: Space, wanted: Keys) -> tuple[Keys, Vectors]:
    """Those of the keys that have a vector, and their vectors."""
    query = f"""SELECT key, vector FROM vectors
        WHERE {_IN_SPACE} AND key IN (SELECT unnest($keys::BIGINT[]))"""
    found = dict(sorted(rows(db, query, keys=wanted.tolist(), **vars(space))))
    flat = np.frombuffer(b"".join(found.values()), _STORED).astype(np.float32)
    return np.array(list(found), np.int64), flat.reshape(len(found), -1 if found else 0)

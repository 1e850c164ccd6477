"""Every item's types as arrays, for work over the whole library."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from chartlas.core.taxonomy import OTHER, SUBTYPES, TYPES
from chartlas.store import settings
from chartlas.store.identity import id_of
from chartlas.store.sql import Database, arrays
from chartlas.store.vectors import Keys

ALL_TYPES = (*TYPES, OTHER)


@dataclass(frozen=True, eq=False)
class Snapshot:
    """One row for each item, in ascending order of key, with corrections applied."""

    revision: str
    keys: Keys
    types: NDArray[np.float32]
    """Probabilities, a column for each of `ALL_TYPES`."""
    type: NDArray[np.int8]
    """Positions in `ALL_TYPES`."""
    subtype: NDArray[np.int16]
    """Positions in `SUBTYPES`, or -1."""
    aspect: NDArray[np.float32]

    def __len__(self) -> int:
        return len(self.keys)

    def rows(self, keys: Keys) -> NDArray[np.intp]:
        """The rows of those keys that are here, in the order given."""
        if not len(self):
            return np.empty(0, np.intp)
        places = np.searchsorted(self.keys, keys).clip(max=len(self) - 1)
        return np.asarray(places[self.keys[places] == keys], dtype=np.intp)

    def ids(self, rows: NDArray[np.intp]) -> list[str]:
        return [id_of(key) for key in self.keys[rows].tolist()]


def take(db: Database) -> Snapshot:
    shares = ", ".join(f"coalesce(types[{n + 1}], 0) AS p{n}" for n in range(len(ALL_TYPES)))
    found = arrays(
        db,
        f"""SELECT key, corrected OR types IS NULL AS fixed, width / height AS aspect, {shares},
            list_position($types, type) - 1 AS type,
            coalesce(list_position($subtypes, subtype), 0) - 1 AS subtype
        FROM charts ORDER BY key""",
        types=ALL_TYPES,
        subtypes=list(SUBTYPES),
    )
    kind = np.asarray(found["type"], dtype=np.int8)
    types = np.column_stack([found[f"p{n}"] for n in range(len(ALL_TYPES))]).astype(np.float32)
    fixed = np.asarray(found["fixed"], dtype=bool)
    types[fixed] = np.eye(len(ALL_TYPES), dtype=np.float32)[kind[fixed]]
    return Snapshot(
        revision=settings.revision(db),
        keys=np.asarray(found["key"], dtype=np.int64),
        types=types,
        type=kind,
        subtype=np.asarray(found["subtype"], dtype=np.int16),
        aspect=np.asarray(found["aspect"], dtype=np.float32),
    )


def subtype_shares(db: Database, keys: Keys) -> NDArray[np.float32]:
    """Subtype probabilities for each key, with corrections applied."""
    found = arrays(
        db,
        """SELECT key, corrected, type, subtype, subtypes FROM charts
        WHERE key IN (SELECT unnest($keys::BIGINT[])) AND len(subtypes) = $size""",
        keys=keys.tolist(),
        size=len(SUBTYPES),
    )
    shares = np.zeros((len(keys), len(SUBTYPES)), np.float32)
    place = {key: n for n, key in enumerate(keys.tolist())}
    for key, corrected, kind, subtype, row in zip(*found.values(), strict=True):
        if corrected:
            row = np.array([n == subtype if subtype else t == kind for n, t in SUBTYPES.items()])
            row = row / max(1, row.sum())
        shares[place[int(key)]] = row
    return shares

"""The two LightGBM models, which `training/bars` makes."""

from __future__ import annotations

from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from chartlas.indexer.bars.elements import Floats

FOLDER = Path(__file__).parents[2] / "assets" / "bars"
SIMILARITY = "similarity.txt"
UPDATE_TYPE = "update_type.txt"


@cache
def _booster(name: str) -> Any:
    import lightgbm

    # Python opens the file, because LightGBM cannot on a path that is not ASCII.
    return lightgbm.Booster(model_str=(FOLDER / name).read_text(encoding="ascii"))


def predict(name: str, features: Floats) -> Floats:
    return np.asarray(_booster(name).predict(features, num_threads=1), dtype=float)

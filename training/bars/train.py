"""Trains both models on generated charts: `python -m training.bars.train [--seed N]`."""

from __future__ import annotations

import argparse
import re
from pathlib import Path

import lightgbm
import numpy as np

from chartlas.indexer.bars import models
from chartlas.indexer.bars.elements import Floats, page_of
from chartlas.indexer.bars.update_types import UPDATE_TYPES
from training.bars.examples import pair_examples, type_examples
from training.bars.families import TRAINED, samples

_SETTINGS = {
    "learning_rate": 0.15,
    "feature_fraction": 0.6,
    "min_data_in_leaf": 60,
    "lambda_l2": 10.0,
    "num_threads": 1,
    "deterministic": True,
    "force_row_wise": True,
    "verbosity": -1,
}


def train(folder: Path, *, seed: int, charts: int) -> None:
    chance = np.random.default_rng(seed)
    pairs, types = [], []
    for sample in samples(TRAINED, charts, seed):
        page = page_of(sample.scene)
        pairs.append(pair_examples(sample, page, chance))
        types.append(type_examples(sample, page))
    folder.mkdir(parents=True, exist_ok=True)
    _fit(folder / models.SIMILARITY, pairs, 90, objective="binary", num_leaves=31, seed=seed)
    kinds = len(UPDATE_TYPES)
    _fit(
        folder / models.UPDATE_TYPE,
        types,
        45,
        objective="multiclass",
        num_class=kinds,
        num_leaves=15,
        seed=seed,
    )


def _fit(
    file: Path, examples: list[tuple[Floats, Floats]], rounds: int, **settings: object
) -> None:
    features, labels = (np.concatenate(part) for part in zip(*examples, strict=True))
    booster = lightgbm.train(_SETTINGS | settings, lightgbm.Dataset(features, labels), rounds)
    # Byte counts of the trees would go wrong if a checkout changed the line ends.
    text = re.sub(r"tree_sizes=.*\n", "", booster.model_to_string())
    file.write_text(text, encoding="ascii", newline="\n")
    print(f"{file.name}: {len(labels):,} examples, {file.stat().st_size / 1e6:.2f} MB")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--charts", type=int, default=25, help="charts for each family")
    parser.add_argument("--output", type=Path, default=models.FOLDER)
    options = parser.parse_args()
    train(options.output, seed=options.seed, charts=options.charts)

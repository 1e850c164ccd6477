"""Unit IoU and update-type AUC on generated chart families that the models never saw.

Run as `python -m benchmarks.bar_structure`.
"""

from __future__ import annotations

import argparse
from collections import defaultdict
from statistics import mean

import numpy as np
from scipy.stats import rankdata

from chartlas.indexer.bars import models
from chartlas.indexer.bars.blueprint import Blueprint
from chartlas.indexer.bars.deconstruct import deconstruct
from chartlas.indexer.bars.elements import Element, Floats, Page, page_of
from chartlas.indexer.bars.update_types import UPDATE_TYPES
from training.bars.examples import pair_examples, truth_of, type_examples
from training.bars.families import HELD_OUT, Sample, samples


def unit_iou(sample: Sample, page: Page, charts: list[Blueprint]) -> float:
    """The mean over true units of the best IoU with a found unit; 0 if no chart is found."""
    true: dict[int, set[Element]] = defaultdict(set)
    for element in page.elements:
        if (row := truth_of(sample, element).row) is not None:
            true[row].add(element)
    found = [{part.element for part in row.parts} for chart in charts for row in chart.rows]
    return mean(max((len(u & f) / len(u | f) for f in found), default=0.0) for u in true.values())


def auc(scores: Floats, positive: Floats) -> float:
    count = positive.sum()
    above = rankdata(scores)[positive > 0].sum() - count * (count + 1) / 2
    return float(above / count / (len(scores) - count))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--charts", type=int, default=30, help="charts for each family")
    parser.add_argument("--seed", type=int, default=2000)
    options = parser.parse_args()
    chance, ious, pairs, types = np.random.default_rng(options.seed), defaultdict(list), [], []
    for sample in samples(HELD_OUT, options.charts, options.seed):
        page = page_of(sample.scene)
        ious[sample.design.mark, sample.design.layout].append(
            unit_iou(sample, page, deconstruct(page))
        )
        pairs.append(pair_examples(sample, page, chance))
        types.append(type_examples(sample, page))
    for (mark, layout), values in ious.items():
        print(f"unit IoU  {mark} {layout}: {mean(values):.3f}")
    print(f"unit IoU: {mean(v for values in ious.values() for v in values):.3f}")
    features, same = map(np.concatenate, zip(*pairs, strict=True))
    print(f"pair similarity AUC: {auc(models.predict(models.SIMILARITY, features), same):.3f}")
    features, kinds = map(np.concatenate, zip(*types, strict=True))
    predicted = models.predict(models.UPDATE_TYPE, features)
    aucs = [auc(predicted[:, i], (kinds == i).astype(float)) for i in range(len(UPDATE_TYPES))]
    print(
        "update-type AUC  "
        + ", ".join(f"{n} {a:.3f}" for n, a in zip(UPDATE_TYPES, aucs, strict=True))
    )
    accuracy = np.mean(predicted.argmax(axis=1) == kinds)
    print(f"update-type AUC (macro): {mean(aucs):.3f}, accuracy {accuracy:.3f}")


if __name__ == "__main__":
    main()

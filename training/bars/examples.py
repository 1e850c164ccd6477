"""Turns a generated chart into labelled examples for the two models."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from chartlas.indexer.bars import update_types
from chartlas.indexer.bars.elements import Element, Floats, Page, hull
from chartlas.indexer.bars.marks import Cell, Mark, Skeleton, bar, middle, span_of
from chartlas.indexer.bars.sequences import RowSequence, mark_sequences
from chartlas.indexer.bars.similarity import Similarity
from training.bars.canvas import Truth
from training.bars.families import Sample

_PAIRS_PER_CHART = 260


def truth_of(sample: Sample, element: Element) -> Truth:
    return sample.truths[element.placed.node.name]


def pair_examples(sample: Sample, page: Page, chance: np.random.Generator) -> tuple[Floats, Floats]:
    """Pairs drawn so that a role with many elements does not drown the others."""
    similarity = Similarity(page)
    truths = [truth_of(sample, element) for element in page.elements]
    roles = np.unique([truth.role for truth in truths], return_inverse=True)[1]
    i, j = np.triu_indices(len(roles), 1)
    worth = similarity.comparable(i, j)
    i, j, sizes = i[worth], j[worth], np.bincount(roles)[roles]
    weights = 1 / np.sqrt(sizes[i] * sizes[j])
    kept = chance.choice(
        len(i), min(len(i), _PAIRS_PER_CHART), replace=False, p=weights / weights.sum()
    )
    i, j = i[kept], j[kept]
    return similarity.features(i, j), (roles[i] == roles[j]).astype(float)


def type_examples(sample: Sample, page: Page) -> tuple[Floats, Floats]:
    """Every element of the true units. Some also stand alone, as extras do on real slides."""
    skeleton = true_skeleton(sample, page)
    members: dict[tuple[str, int], dict[int, Element]] = {}
    for element in page.elements:
        truth = truth_of(sample, element)
        legend = sample.design.name == "legend" and truth.role in ("name", "swatch")
        if truth.row is not None and element not in skeleton.elements and not legend:
            members.setdefault((truth.role, truth.series), {})[truth.row] = element
    sequences = [*mark_sequences(skeleton)]
    for number, ((_, series), found) in enumerate(members.items()):
        alone = (number + len(page.elements)) % 12 == 0
        groups = [{row: element} for row, element in found.items()] if alone else [found]
        sequences.extend(RowSequence(series, group) for group in groups)
    types = [truth_of(sample, e).update for s in sequences for e in s.members.values()]
    features = np.vstack(update_types.features(skeleton, sequences, page.pixel))
    return features, np.array(
        [update_types.UPDATE_TYPES.index(name) for name in types], dtype=float
    )


def true_skeleton(sample: Sample, page: Page) -> Skeleton:
    design, size = sample.design, len(sample.data.values[0])
    signs = (-1, 1) if design.layout == "tornado" else (design.sign,) * size
    own: dict[tuple[int | None, int, str], list[Element]] = {}
    for element in page.elements:
        truth = truth_of(sample, element)
        own.setdefault((truth.row, truth.series, truth.role), []).append(element)

    def mark(row: int, series: int) -> Mark:
        sign, way = signs[series], design.horizontal
        if cells := own.get((row, series, "cell")):
            box = hull(cells)
            base, end = span_of(box, way)[::sign]
            share = sample.data.values[row][series] / sample.data.full
            tip = base + (end - base) * (share if design.mark.startswith("filled") else 1)
            return Mark(
                base,
                tip,
                *span_of(box, not way),
                None,
                tuple(Cell(i, (e,)) for i, e in enumerate(cells)),
            )
        found = bar(own[row, series, "bar"][0], way, sign)
        if design.mark != "knob":
            return found
        base = bar(own[row, series, "track"][0], way, sign).base
        return replace(found, base=base, tip=middle((found.base, found.tip)))

    rows = tuple(tuple(mark(r, s) for s in range(size)) for r in range(len(sample.data.labels)))
    stacked = design.layout in ("stacked", "partition")
    return Skeleton(
        design.horizontal,
        rows,
        signs,
        "stacked" if stacked else "basic",
        partition=design.layout == "partition",
    )

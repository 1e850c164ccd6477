"""Works out the blueprint of one skeleton."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import mean, median

from chartlas.core.scene.geometry import Box
from chartlas.indexer.bars import update_types
from chartlas.indexer.bars.axis import Axis, find_axis
from chartlas.indexer.bars.blueprint import Blueprint, Part, Row
from chartlas.indexer.bars.elements import Element, Page
from chartlas.indexer.bars.labels import (
    ValueLabels,
    counts_up,
    find_names,
    find_totals,
    find_values,
    name_in,
)
from chartlas.indexer.bars.legend import Legend, find_legends, in_lanes
from chartlas.indexer.bars.marks import Skeleton, extent, gap, span_of
from chartlas.indexer.bars.recover import from_totals, icon_key, recover
from chartlas.indexer.bars.sequences import RowSequence
from chartlas.indexer.bars.similarity import Similarity
from chartlas.indexer.bars.units import Neighbours, gather, panel_of
from chartlas.indexer.bars.update_types import UpdateType, anchor_of, measures


def analyse(skeleton: Skeleton, similarity: Similarity, others: Neighbours) -> Blueprint:
    page, count = similarity.page, len(skeleton.signs)
    panel = panel_of(page, skeleton)
    taken = {*others.elements, *skeleton.elements}
    axes = _axes(page, skeleton, taken)
    taken.update(element for axis in axes if axis for element in axis.elements)
    around, legends = _surroundings(skeleton, similarity, taken, others, panel)
    taken.update(element for sequence in around for element in sequence.members.values())
    apart = [list(_legend_sequences(legend)) for legend in legends] if count == 1 else []
    labelled = [*around, *(sequence for found in apart for sequence in found)]
    totals = find_totals(skeleton, labelled)
    sums = {element for element, _ in totals.printed.values()} if totals else set()
    labelled = [sequence for sequence in labelled if sums.isdisjoint(sequence.members.values())]
    labels = [
        _credible(skeleton, find_values(skeleton, labelled, i), axes, i) for i in range(count)
    ]
    names = find_names(skeleton, labelled, labels)
    sequences = [*mark_sequences(skeleton), *around]
    types = update_types.predict(skeleton, sequences, page.pixel)
    track, key = _track(page, skeleton, sequences, types), icon_key(page, skeleton, taken)
    data = [
        recover(skeleton, i, labels, axes[min(i, len(axes) - 1)], track, key and key[1])
        for i in range(count)
    ]
    if totals and not any(labels):
        labels_or_totals, data = [totals], [from_totals(skeleton, i, totals) for i in range(count)]
    else:
        labels_or_totals = [found for found in labels if found]
    parts = _parts(skeleton, sequences, types, apart, labels)
    rows = tuple(
        Row(
            names[row][1] if row in names else "",
            tuple(found.values[row] for found in data),
            tuple(parts[row]),
            names[row][0] if row in names else None,
            tuple(found.printed.get(row) if found else None for found in labels),
        )
        for row in range(len(skeleton.rows))
    )
    return Blueprint(
        page,
        skeleton,
        rows,
        tuple(_series_name(legends, i) if count > 1 else "" for i in range(count)),
        tuple(found.format for found in data),
        data[0].source,
        track or skeleton.reach,
        track is not None,
        panel,
        axes,
        tuple(legends),
        key,
        agreement=mean([found.agreement for found in labels_or_totals] or [0.0]),
    )


def _surroundings(
    skeleton: Skeleton, similarity: Similarity, taken: set[Element], others: Neighbours, panel: Box
) -> tuple[list[RowSequence], list[Legend]]:
    """Position ties labels to bars, unless colour contradicts it or finds what it does not."""
    page = similarity.page
    around = gather(skeleton, similarity, taken, others.boxes)
    placed = {e for s in around if len(s.members) > 1 for e in s.members.values()}
    if len(skeleton.signs) > 1:
        legends = find_legends(page, skeleton, taken | placed, panel)
    else:
        values = find_values(skeleton, around, 0)
        names = {name for _, name in find_names(skeleton, around, [values]).values()}
        lacking = len(names) < len(skeleton.rows) / 2 or values is None
        legends = [
            legend
            for legend in find_legends(page, skeleton, taken, panel)
            if _is_wanted(skeleton, legend, placed, names, lacking, page.pixel)
        ]
    keyed = {e for legend in legends for entry in legend.values() for e in entry.elements}
    if any(keyed.intersection(sequence.members.values()) for sequence in around):
        around = gather(skeleton, similarity, taken | keyed, others.boxes)
    return around, legends


def _is_wanted(
    skeleton: Skeleton,
    legend: Legend,
    placed: set[Element],
    names: set[str],
    lacking: bool,
    pixel: float,
) -> bool:
    if any(entry.key in placed for entry in legend.values()):
        return not in_lanes(skeleton, legend, pixel)
    return lacking or {name_in(entry.texts[0]) for entry in legend.values()} <= names


def _axes(page: Page, skeleton: Skeleton, taken: set[Element]) -> tuple[Axis | None, ...]:
    """A tornado has an axis for each side."""
    if skeleton.partition or skeleton.layout == "grid":
        return (None,)
    sides = range(len(skeleton.signs) if skeleton.layout == "tornado" else 1)
    return tuple(find_axis(page, skeleton, side, taken) for side in sides)


def mark_sequences(skeleton: Skeleton) -> Iterator[RowSequence]:
    """The marks themselves. Icons make a sequence for each place in the run."""
    for series in range(len(skeleton.signs)):
        marks = skeleton.series(series)
        for place in range(max(len(mark.elements) for mark in marks)):
            members = {r: m.elements[place] for r, m in enumerate(marks) if place < len(m.elements)}
            yield RowSequence(series, members)


def _legend_sequences(legend: Legend) -> Iterator[RowSequence]:
    texts = {row: entry.texts for row, entry in legend.items()}
    shapes = {row: [e for e in entry.elements if e.kind != "text"] for row, entry in legend.items()}
    for lists in (texts, shapes):
        for place in range(max(map(len, lists.values()))):
            yield RowSequence(
                0, {row: own[place] for row, own in lists.items() if place < len(own)}
            )


def _credible(
    skeleton: Skeleton, labels: ValueLabels | None, axes: Sequence[Axis | None], series: int
) -> ValueLabels | None:
    """Numbers that disagree with the lengths are values only if they look and stand like values."""
    if labels is None or labels.agreement > 0.9:
        return labels
    members = RowSequence(series, {row: found[0] for row, found in labels.printed.items()})
    behind = median(measures(skeleton, members)[:, 1]) <= 0
    purity = mean((t.end - t.start) / len(e.text) for e, t in labels.printed.values())
    values = list(labels.values.values())
    percent = all("%" in token.suffix for _, token in labels.printed.values())
    if (counts_up(values) and not labels.has_unit) or (any(axes) and (behind or purity < 0.5)):
        return None
    if labels.agreement < 0.7 and not percent and (purity < 0.25 or (behind and purity < 0.9)):
        return None
    return labels


def _track(
    page: Page, skeleton: Skeleton, sequences: Sequence[RowSequence], types: Sequence[UpdateType]
) -> float | None:
    """The length of the fixed shapes that the bars fill, or of their remainders' far ends."""
    if skeleton.encoding != "length" or skeleton.partition:
        return None
    found = []
    for sequence, update in zip(sequences, types, strict=True):
        if sequence.kind == "text" or len(sequence.members) < max(2, 0.6 * len(skeleton.rows)):
            continue
        near, far, length = measures(skeleton, sequence).T
        row, first = next(iter(sequence.members.items()))
        mark, across = skeleton.rows[row][sequence.series], first.across(skeleton.horizontal)
        snug = extent(across) <= 2.6 * mark.thickness + 4 * page.pixel
        level = (
            float(far.max() - far.min()) < 3 * page.pixel and far.min() >= length.max() - page.pixel
        )
        starts = abs(near.min()) <= extent(across) * 1.5 + 3 * page.pixel
        remainder = update == "morph" and float(abs(near - length).max()) < 6 * page.pixel
        if (
            snug
            and level
            and (starts or remainder)
            and gap(across, (mark.low, mark.high)) < 5 * page.pixel
        ):
            inset = min(max(0.0, -float(near.min())), max(0.0, extent(across) - mark.thickness) / 2)
            found.append(max(float(far.min()) - inset, float(length.max())))
    cut = [
        m.element.outline.bounds()
        for m in skeleton.marks
        if m.element and tip_is_clipped(m.element, m.tip, skeleton.horizontal)
    ]
    if len(cut) > len(skeleton.marks) / 2:
        found.append(extent(span_of(cut[0], skeleton.horizontal)))
    return min(found, default=None)


def tip_is_clipped(element: Element, tip: float, horizontal: bool) -> bool:
    """Whether a clip, rather than the outline, says where the bar ends."""
    if not element.placed.clips:
        return False
    low, high = span_of(element.outline.bounds(), horizontal)
    return low + 0.5 < tip < high - 0.5


def _parts(
    skeleton: Skeleton,
    sequences: Sequence[RowSequence],
    types: Sequence[UpdateType],
    apart: Sequence[Sequence[RowSequence]],
    labels: Sequence[ValueLabels | None],
) -> list[list[Part]]:
    rows: list[list[Part]] = [[] for _ in skeleton.rows]
    values = {element for found in labels if found for element, _ in found.printed.values()}
    for number, (sequence, update) in enumerate(zip(sequences, types, strict=True)):
        shared = update == "fix" and values.isdisjoint(sequence.members.values())
        series = None if shared and _is_shared(skeleton, sequence) else sequence.series
        anchor, alone = anchor_of(skeleton, sequence, update), len(sequence.members) == 1
        for row, element in sequence.members.items():
            rows[row].append(Part(element, number, series, update, anchor, alone))
    listed = ((index, sequence) for index, found in enumerate(apart) for sequence in found)
    for number, (index, sequence) in enumerate(listed, len(sequences)):
        for row, element in sequence.members.items():
            rows[row].append(Part(element, number, None, "fix", legend=index))
    return rows


def _is_shared(skeleton: Skeleton, sequence: RowSequence) -> bool:
    if len(skeleton.signs) == 1:
        return False
    first = next(iter(sequence.members.values()))
    wide = extent(first.across(skeleton.horizontal)) > 1.6 * skeleton.thickness
    behind = median(measures(skeleton, sequence)[:, 1]) <= 1
    return wide or behind or skeleton.layout == "stacked"


def _series_name(legends: Sequence[Legend], series: int) -> str:
    return next((name_in(found[series].texts[0]) for found in legends if series in found), "")


def with_title(blueprint: Blueprint, taken: frozenset[Element]) -> Blueprint:
    """Adds the heading that stands right above the chart."""
    box = blueprint.box
    above = [
        (box.y - text.box.bottom, text)
        for text in blueprint.page.texts
        if text not in taken
        and -text.font_size / 2 < box.y - text.box.bottom < 4.5 * text.font_size
        and gap(text.along(True), span_of(box, True)) < 2 * text.font_size
        and len(text.text) < 90
        and any(letter.isalpha() for letter in text.text)
    ]
    if not above:
        return blueprint
    return replace(blueprint, title=name_in(max(above, key=lambda a: a[1].font_size - a[0] / 6)[1]))

"""Gives each part of a blueprint its update type and its anchor."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from statistics import median

from chartlas.core.errors import InputError
from chartlas.indexer.bars.blueprint import Blueprint, Part
from chartlas.indexer.bars.marks import extent
from chartlas.indexer.bars.sequences import RowSequence, measures
from chartlas.indexer.bars.update_types import UpdateType, allowed_types, anchor_of, predict


def bound(blueprint: Blueprint) -> Blueprint:
    """With the types that the model predicts."""
    numbers = [n for n, parts in blueprint.sequences.items() if _first(parts).legend is None]
    sequences = [_sequence(blueprint, number) for number in numbers]
    types = predict(blueprint.skeleton, sequences, blueprint.page.pixel)
    return _with_types(blueprint, dict(zip(numbers, types, strict=True)))


def overridden(blueprint: Blueprint, types: Mapping[int, str]) -> Blueprint:
    """With the user's types for some sequences."""
    chosen: dict[int, UpdateType] = {}
    for number, wanted in types.items():
        if number not in blueprint.sequences:
            raise InputError(
                f"the chart has no sequence {number}; `chartlas parse bars` lists them"
            )
        allowed = choices(blueprint, number)
        if wanted not in allowed:
            raise InputError(f"sequence {number} cannot be {wanted!r}; use {' or '.join(allowed)}")
        chosen[number] = next(name for name in allowed if name == wanted)
    return _with_types(
        blueprint, {n: t for n, t in chosen.items() if len(choices(blueprint, n)) > 1}
    )


def choices(blueprint: Blueprint, number: int) -> tuple[UpdateType, ...]:
    if _first(blueprint.sequences[number]).legend is not None:
        return ("fix",)
    return allowed_types(blueprint.skeleton, _sequence(blueprint, number))


def _first(parts: Mapping[int, Part]) -> Part:
    return next(iter(parts.values()))


def _sequence(blueprint: Blueprint, number: int) -> RowSequence:
    parts = blueprint.sequences[number]
    return RowSequence(_first(parts).series or 0, {row: p.element for row, p in parts.items()})


def _with_types(blueprint: Blueprint, types: Mapping[int, UpdateType]) -> Blueprint:
    typed: dict[int, Part] = {}
    for number, update in types.items():
        sequence = _sequence(blueprint, number)
        series = None if update == "fix" and _is_shared(blueprint, sequence) else sequence.series
        anchor = anchor_of(blueprint.skeleton, sequence, update)
        typed[number] = replace(
            _first(blueprint.sequences[number]), update=update, anchor=anchor, series=series
        )

    def changed(part: Part) -> Part:
        return (
            replace(typed[part.sequence], element=part.element) if part.sequence in typed else part
        )

    rows = (replace(row, parts=tuple(map(changed, row.parts))) for row in blueprint.rows)
    return replace(blueprint, rows=tuple(rows))


def _is_shared(blueprint: Blueprint, sequence: RowSequence) -> bool:
    """Whether a fixed part belongs to its row as a whole, not to one of several series."""
    skeleton, first = blueprint.skeleton, next(iter(sequence.members.values()))
    if len(skeleton.signs) == 1 or not blueprint.value_labels.isdisjoint(sequence.members.values()):
        return False
    wide = extent(first.across(skeleton.horizontal)) > 1.6 * skeleton.thickness
    behind = median(measures(skeleton, sequence)[:, 1]) <= 1
    named = any(row.name is first for row in blueprint.rows)
    return wide or behind or named or skeleton.layout == "stacked"

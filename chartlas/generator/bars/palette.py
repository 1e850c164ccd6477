"""Which old row each new one is copied from, and the colour that it gets."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import mean

from chartlas.core.colors import difference, from_lab, from_lch, to_lab, to_lch
from chartlas.core.palettes import extended, on_ramp
from chartlas.core.scene.model import Paint, Solid
from chartlas.generator.bars.data import Record
from chartlas.indexer.bars.blueprint import Blueprint
from chartlas.indexer.bars.rows import same_color

_GREY = 10.0


def choose_models(blueprint: Blueprint, records: Sequence[Record]) -> list[int]:
    """A name that the example has keeps its row. The others take the free rows in order."""
    count = len(blueprint.rows)
    labels = [row.label.casefold() for row in blueprint.rows]
    known = [
        labels.index(name) if name and labels.count(name) == 1 else None
        for name in (record.label.casefold() for record in records)
    ]
    colors = [row[0].color for row in blueprint.skeleton.rows]
    period = _period(colors)
    # Colours that go by rank stay in their places.
    if sum(found is not None for found in known) < len(records) / 2 or _is_ramp(colors):
        known = [found if found == index else None for index, found in enumerate(known)]
    free = iter([index for index in range(count) if index not in known])
    return [
        next(free, index % period if period else count - 1) if found is None else found
        for index, found in enumerate(known)
    ]


def _period(colors: Sequence[str]) -> int:
    """The length of the cycle that the colours go through, or 0."""
    for size in range(2, len(colors)):
        repeats = all(same_color(a, b) for a, b in zip(colors, colors[size:], strict=False))
        if repeats and _are_distinct(colors[:size]):
            return size
    return len(colors) if _are_distinct(colors) else 0


def _are_distinct(colors: Sequence[str]) -> bool:
    return all(colors) and all(
        difference(a, b) > 2 for i, a in enumerate(colors) for b in colors[:i]
    )


def _is_ramp(colors: Sequence[str]) -> bool:
    if len(colors) < 3 or not _are_distinct(colors):
        return False
    levels = [to_lab(color)[0] for color in colors]
    straight = sum(difference(a, b) for a, b in pairwise(colors)) < 1.35 * difference(
        colors[0], colors[-1]
    )
    return straight and levels in (sorted(levels), sorted(levels, reverse=True))


def continued(colors: Sequence[str], models: Sequence[int]) -> list[str]:
    """A ramp is resampled, distinct colours gain new ones, and anything else repeats."""
    if len(models) <= len(colors) or not _are_distinct(colors):
        return [colors[model] for model in models]
    if _is_ramp(colors):
        return [on_ramp(colors, index / (len(models) - 1), _in_lab) for index in range(len(models))]
    found: list[str] = []
    for index, model in enumerate(models):
        found.append(_another([*colors, *found]) if model in models[:index] else colors[model])
    return found


def _in_lab(first: str, second: str, share: float) -> str:
    ends = zip(to_lab(first), to_lab(second), strict=True)
    lightness, a, b = (x + (y - x) * share for x, y in ends)
    return from_lab((lightness, a, b))


def _another(colors: Sequence[str]) -> str:
    """As light and as strong as the palette, and as unlike each of its colours as that allows."""
    lightness, chroma = (mean(to_lch(color)[axis] for color in colors) for axis in (0, 1))
    options = [
        from_lch(lightness + step, max(0.85 * chroma, _GREY), hue)
        for step in (0, -5, 8)
        for hue in range(0, 360, 12)
        if not 55 < hue < 125 or lightness + step > 74  # brown and olive when darker
    ]
    return extended(colors, len(colors) + 1, options)[-1]


def shifted(color: str, old: str, new: str) -> str:
    """What a tint or shade of `old` becomes when `old` becomes `new`."""
    if same_color(color, old):
        return new
    (lightness, chroma, hue), was, now = to_lch(color), to_lch(old), to_lch(new)
    if was[1] < _GREY:
        chroma, hue, was = was[1], was[2], (was[0], was[1] or 1.0, was[2])
    # Tints keep their share of the way to white, and shades theirs of the way to black.
    if lightness > was[0]:
        lightness = now[0] + (100 - now[0]) * (lightness - was[0]) / (100 - was[0] or 1.0)
    else:
        lightness *= now[0] / (was[0] or 1.0)
    return from_lch(lightness, chroma * now[1] / was[1], hue + now[2] - was[2])


def is_related(color: str, main: str) -> bool:
    """Whether a colour is the row's own, or a tint or shade of it."""
    (_, chroma, hue), (_, strength, own) = to_lch(color), to_lch(main)
    near = abs((hue - own + 180) % 360 - 180) < 35
    return same_color(color, main) or (near and chroma > 3 and strength > _GREY)


def repainted(paint: Paint, old: str, new: str) -> Paint:
    if isinstance(paint, Solid):
        return replace(paint, color=shifted(paint.color, old, new))
    return replace(
        paint, stops=tuple(replace(s, color=shifted(s.color, old, new)) for s in paint.stops)
    )

"""Weighs whether a blueprint is a bar chart at all, and how well it explains its elements."""

from __future__ import annotations

from statistics import mean, median

from chartlas.core.colors import difference, to_lch
from chartlas.indexer.bars.blueprint import Blueprint
from chartlas.indexer.bars.labels import agreement
from chartlas.indexer.bars.marks import extent, spread
from chartlas.indexer.bars.numbers import tokens

_WORTH = {"labels": 1.0, "axis": 1.6, "icons": 1.2, "track": 0.8, "length": 0.3}


def score(blueprint: Blueprint) -> float:
    """0 for what is no chart; else larger the more marks it has and the surer their values are."""
    skeleton = blueprint.skeleton
    if not _is_chart(blueprint) or not _series_are_real(blueprint):
        return 0.0
    quality = _WORTH[blueprint.source] + 1.5 * blueprint.agreement + 0.5 * _named(blueprint)
    if blueprint.source == "labels" and skeleton.layout != "stacked":
        quality *= 0.5 + 0.5 * mean(any(row.printed) for row in blueprint.rows)
    quality += (
        0.3 * blueprint.tracked + 0.4 * (skeleton.encoding != "length") - 0.2 * skeleton.slider
    )
    # Of a bar's faces and highlights, the broadest is the bar; and most grow right or up.
    quality += 0.03 * min(1.0, skeleton.thickness / skeleton.pitch)
    quality += 0.04 * (skeleton.signs[-1] == (1 if skeleton.horizontal else -1))
    quality += 0.05 * _is_vivid(blueprint) - 0.02 * skeleton.masked
    quality += 0.1 * (len(skeleton.signs) > 1)
    # A block of icons has as many of them whichever way it is read.
    return quality * sum(mark.slots / 2 or bool(mark.elements) or 0.5 for mark in skeleton.marks)


def _named(blueprint: Blueprint) -> float:
    return mean(bool(row.label) for row in blueprint.rows)


def _is_vivid(blueprint: Blueprint) -> bool:
    """Whether the value is the coloured part of each bar, not the grey rest."""
    colors = [mark.color for mark in blueprint.skeleton.marks if mark.color] or ["#808080"]
    return median(to_lch(color)[1] for color in colors) > 12


def _is_chart(blueprint: Blueprint) -> bool:
    skeleton, pixel, rows = blueprint.skeleton, blueprint.page.pixel, len(blueprint.rows)
    fit, named = blueprint.agreement, _named(blueprint) > 0.6
    hairline = skeleton.thickness < 3.5 * pixel
    if skeleton.partition:
        total = sum(row.values[0] for row in blueprint.rows)
        whole = rows > 2 and blueprint.formats[0].kind == "percent" and abs(total - 100) < 2
        return blueprint.source == "labels" and (fit > 0.85 or whole)
    if rows == 2 and skeleton.pitch > 6 * skeleton.thickness + 200 * pixel:
        return False
    if _are_rings(blueprint) and (fit < 0.97 or rows < 3):
        return False
    if blueprint.source == "labels":
        if skeleton.layout == "stacked" and fit < 0.6:
            return False
        if fit > 0.9 and (rows > 2 or named or blueprint.tracked):
            return True
        if _fits_its_text(blueprint) or (len(skeleton.marks) == 2 and fit < 0.4):
            return False
        if spread(mark.length for mark in skeleton.marks) < 2 * pixel:
            return blueprint.tracked and blueprint.formats[0].kind == "percent"
        solid = blueprint.tracked or skeleton.encoding != "length"
        unit = blueprint.formats[0].kind != "number"
        return solid or (
            len(skeleton.marks) > 2 and (fit > 0.65 or (not hairline and (unit or fit > 0.3)))
        )
    if blueprint.source == "axis":
        distinct = len({round(length / pixel) for length in skeleton.lengths(0)}) > rows / 2
        return not hairline or (distinct and (rows > 3 or named))
    if blueprint.source == "icons":
        worded = named or blueprint.icon_key is not None
        drawn = median(len(element.form) or 99 for element in skeleton.elements) > 10
        return worded or (
            len(skeleton.marks) > 2 and (drawn or skeleton.encoding == "filled_pictograph")
        )
    varied = spread(skeleton.lengths(0)) > 0.1 * skeleton.reach and not _fits_its_text(blueprint)
    if blueprint.source == "track":
        return varied and (named or rows > 2)
    long = skeleton.reach > max(3 * skeleton.thickness, 100 * pixel)
    even = spread(b - a for a, b in zip(skeleton.centers, skeleton.centers[1:], strict=False))
    solid = all(element.filled for element in skeleton.elements) and not hairline
    return varied and named and rows > 2 and long and solid and even < 0.15 * skeleton.pitch


def _are_rings(blueprint: Blueprint) -> bool:
    """The arcs of donut charts line up and lie on their tracks, but are no longer than wide."""
    bars = [mark.element for mark in blueprint.skeleton.marks if mark.element]
    curved = bars and all("C" in bar.form or not bar.filled for bar in bars)
    squat = (
        blueprint.skeleton.reach < 1.3 * blueprint.skeleton.thickness
        and not blueprint.skeleton.slider
    )
    return (
        bool(curved)
        and squat
        and blueprint.room < 2.5 * blueprint.skeleton.thickness
        and not bars[0].placed.clips
    )


def _fits_its_text(blueprint: Blueprint) -> bool:
    """Tags, buttons and underlines are as long as their words."""
    skeleton = blueprint.skeleton
    spans: dict[int, list[tuple[float, float]]] = {}
    for row, marks in zip(blueprint.rows, skeleton.rows, strict=True):
        for part in row.parts:
            bar = marks[0].element
            if (
                part.element.kind == "text"
                and bar
                and part.element.box.overlap(bar.box.padded(part.element.font_size))
            ):
                size = extent(part.element.along(skeleton.horizontal))
                spans.setdefault(part.sequence, []).append((size, marks[0].length))
    return any(
        len(pairs) == len(blueprint.rows)
        and mean(size / (length or 1) for size, length in pairs) > 0.5
        and min(size / (length or 1) for size, length in pairs) > 0.35
        and agreement(*zip(*pairs, strict=True)) > 0.4
        for pairs in spans.values()
    )


def _series_are_real(blueprint: Blueprint) -> bool:
    """Several series share their rows' names. A grey remainder is no series."""
    skeleton, count = blueprint.skeleton, len(blueprint.series)
    if count == 1:
        return True
    worded: dict[int, list[str]] = {}
    for row in blueprint.rows:
        for part in row.parts:
            text = part.element.text
            if sum(map(str.isalpha, text)) > 1 and part.element not in blueprint.value_labels:
                worded.setdefault(part.sequence, []).append(text)
    names = [texts for texts in worded.values() if len(set(texts)) == len(blueprint.rows)]
    if skeleton.layout == "grouped" and len(names) >= count and not all(blueprint.series):
        return len(names) == count == 2 and any(tokens(texts[0]) for texts in names)
    if skeleton.layout != "stacked" or all(blueprint.series):
        return True
    last = next(mark.color for mark in skeleton.series(count - 1) if mark.elements) or "#808080"
    faint = to_lch(last)[1] < 12 or difference(last, blueprint.page.background) < 25
    level = spread(row[-1].tip for row in skeleton.rows) < 3 * blueprint.page.pixel
    unlabelled = not any(row.printed[-1] for row in blueprint.rows)
    return not (unlabelled and count == 2 and level and (faint or blueprint.source == "labels"))

"""How a located layer looks: its number of marks, their colours, gaps, outlines and style."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise

import numpy as np

from chartlas.core.colors import to_hex
from chartlas.core.glyph.kinds import KINDS, MAX_SERIES
from chartlas.core.glyph.layer import Layer
from chartlas.indexer.glyph.detections import Mask, components
from chartlas.indexer.glyph.disc import (
    COLUMNS,
    PER_DEGREE,
    ROWS,
    Disc,
    Extent,
    corners_of,
    grown,
    reaches,
)
from chartlas.indexer.glyph.extents import Located
from chartlas.indexer.glyph.runs import Run, apart, changes, color_runs, joined, period_count
from chartlas.indexer.glyph.silhouettes import nearest_icon
from chartlas.indexer.glyph.views import Color

_MOST_COLORS = 16
_VISIBLE = 24


def describe(disc: Disc, found: Located, others: Mask, reach: int) -> Layer:
    """The layer, in a glyph whose rim is at row `reach`. `others` is what other layers cover."""
    band, free = found.extent, found.mask & disc.ink & ~others
    own = free if free.any() else found.mask
    layer = Layer(
        found.detection.kind,
        round(band.low / reach, 3),
        round(band.high / reach, 3),
        start=_degrees(band.first),
        sweep=round(band.width / PER_DEGREE, 1),
        colors=(to_hex(disc.color(own)),),
    )
    layer = _LOOKS[layer.kind](disc, layer, band, own)
    return replace(
        layer,
        outer=max(layer.outer, 0.01),
        sweep=max(layer.sweep, 1.0),
        count=min(layer.count, MAX_SERIES),
        style=layer.style or KINDS[layer.kind].styles[0],
    )


def _degrees(column: float) -> float:
    """The angle of a column. Designers like to begin at a quarter turn, so a near miss is one."""
    angle = float(column) / PER_DEGREE % 360
    quarter = 90 * round(angle / 90)
    return float(quarter % 360) if abs(angle - quarter) < 2.5 else round(angle, 1)


def _runs(disc: Disc, band: Extent, rows: slice) -> list[Run]:
    # Near the centre a pixel spans many columns, and its blur is no mark.
    pixel = COLUMNS / (2 * math.pi * max(1.0, rows.start * disc.radius / ROWS))
    return color_runs(disc.profile(rows, band.columns), max(4, round(pixel)), whole=band.whole)


def _inked(disc: Disc, runs: list[Run]) -> list[Run]:
    return [run for run in runs if apart(run.color, disc.ground) > _VISIBLE]


def _with_runs(layer: Layer, band: Extent, runs: list[Run]) -> Layer:
    """One mark for each run. A whole ring starts at the boundary nearest to twelve o'clock."""
    if band.whole and len(runs) > 1:
        ends = [run.first + run.width for run in (runs[-1], *runs[:-1])]
        cuts = [end + (run.first - end) % COLUMNS / 2 for run, end in zip(runs, ends, strict=True)]
        top = int(np.argmin([min(cut % COLUMNS, -cut % COLUMNS) for cut in cuts]))
        layer, runs = replace(layer, start=_degrees(cuts[top])), runs[top:] + runs[:top]
    colors = tuple(to_hex(run.color) for run in runs[:_MOST_COLORS])
    return replace(layer, count=len(runs), colors=colors) if runs else layer


def _separator(disc: Disc, band: Extent, rows: slice, runs: list[Run]) -> str | None:
    """The colour of the lines between marks, if most boundaries have one."""
    profile, found = disc.profile(rows, np.arange(COLUMNS)), []
    for before, after in pairwise(runs):
        columns = np.arange(before.first + before.width - 1, after.first + 1) + band.first
        between = profile[columns % COLUMNS]
        low, high = np.minimum(before.color, after.color), np.maximum(before.color, after.color)
        beyond = np.maximum(low - between, between - high).max(1, initial=0)
        if len(beyond) and beyond.max() > _VISIBLE:
            found.append(between[beyond.argmax()].mean() > (low + high).mean() / 2)
    if 2 * len(found) < max(1, len(runs) - 1):
        return None
    lighter = 2 * sum(found) >= len(found)
    like_the_page = lighter == (sum(disc.ground) > 384)
    return to_hex(disc.ground) if like_the_page else "#ffffff" if lighter else "#333333"


def _slices(disc: Disc, layer: Layer, band: Extent, own: Mask) -> Layer:
    rows = band.rows(0.55, 0.9)
    runs = _inked(disc, _runs(disc, band, rows))
    layer = replace(layer, outline=_separator(disc, band, rows, runs))
    return _with_runs(layer, band, joined(runs, whole=band.whole))


def _sunburst(disc: Disc, layer: Layer, band: Extent, own: Mask) -> Layer:
    """The inner ring gives the start and the first colours, and the outer one the count."""
    rows = band.rows(0.78, 0.92)
    parts = _inked(disc, _runs(disc, band, rows))
    groups = joined(_inked(disc, _runs(disc, band, band.rows(0.18, 0.3))), whole=band.whole)
    inner = _with_runs(layer, band, groups)
    colors = dict.fromkeys((*inner.colors, *(to_hex(run.color) for run in parts)))
    outline = _separator(disc, band, rows, parts)
    return replace(
        inner, count=max(1, len(parts)), colors=(*colors,)[:_MOST_COLORS], outline=outline
    )


def _rose(disc: Disc, layer: Layer, band: Extent, own: Mask) -> Layer:
    whole = replace(band, first=0, width=COLUMNS) if band.width > 0.8 * COLUMNS else band
    reach = reaches(own)[whole.columns]
    rows = np.maximum(band.low + 0.75 * (reach - band.low), 0).astype(int)
    profile = disc.pixels[rows, whole.columns].astype(np.float32)
    runs = joined(_inked(disc, color_runs(profile, 12, whole=whole.whole)), whole=whole.whole)
    layer = replace(layer, start=_degrees(whole.first), sweep=round(whole.width / PER_DEGREE, 1))
    if len(runs) >= 3:
        return _with_runs(layer, whole, runs)
    return replace(layer, count=period_count(changes(reach[:, None], 2).clip(max=8), 3, 24))


def _corners(disc: Disc, layer: Layer, band: Extent, own: Mask) -> Layer:
    corners = corners_of(own, 0.035 * band.high)
    turns = np.degrees(np.arctan2(corners[:, 0], -corners[:, 1]))
    start = _degrees(float(turns[abs(turns).argmin()]) * PER_DEGREE)
    rim = own & ~np.roll(own, -2, 0)
    fill, edge = disc.color(own & ~grown(rim, 3, 1)), disc.color(rim)
    outlined = apart(edge, fill) > 60 and apart(edge, disc.ground) > apart(fill, disc.ground) - 20
    count = min(12, max(3, len(corners)))
    layer = replace(layer, start=start, sweep=360.0, count=count)
    return replace(layer, outline=to_hex(edge) if outlined else None)


def _radar(disc: Disc, layer: Layer, band: Extent, own: Mask) -> Layer:
    """The spokes give the count, and the most vivid ink the colour."""
    lines = disc.ink[band.rows(0.6, 1.0)].mean(0).astype(np.float32)
    spokes = (lines - (np.roll(lines, 9) + np.roll(lines, -9)) / 2).clip(min=0)
    count = period_count(spokes, 3, 16)
    phase = np.angle(np.fft.rfft(spokes)[count]) / (-2 * math.pi * count) * COLUMNS
    ink = disc.pixels[own][::7].astype(int)
    vivid = np.ptp(ink, axis=1) + abs(ink - np.array(disc.ground)).max(1) / 2
    color = to_hex(np.median(ink[vivid >= np.percentile(vivid, 94)], axis=0).tolist())
    rim = disc.ink[max(0, band.high - 5) : band.high + 3].any(0).mean()
    style = "round" if rim > 0.8 and count < 10 else "web"
    return replace(
        layer, start=_degrees(phase), sweep=360.0, count=count, colors=(color,), style=style
    )


def _gauge(disc: Disc, layer: Layer, band: Extent, own: Mask) -> Layer:
    runs = joined(_runs(disc, band, band.rows(0.15, 0.4)), whole=False)
    zones = [run for run in runs if run.width > 0.06 * band.width]
    return _with_runs(layer, band, _inked(disc, joined(zones, whole=False)))


def _bars(disc: Disc, layer: Layer, band: Extent, own: Mask) -> Layer:
    ink = own[band.rows()][:, band.columns]
    third = max(1, len(ink) // 3)
    inward = ink[-third:].mean() > 1.5 * ink[:third].mean()
    lengths = ink.sum(0).astype(np.float32)
    most = max(4, min(band.width // 3, round(band.width / COLUMNS * disc.radius * 2.5)))
    empty = float((lengths < 0.08 * len(ink)).mean())
    signal = (lengths > 0.08 * len(ink)) if empty > 0.08 else changes(lengths[:, None]) > 1
    count = period_count(signal.astype(np.float32), 4, most)
    layer = replace(
        layer, count=count, gap=round(min(0.6, empty), 2), style="inward" * bool(inward)
    )
    rows = band.rows(0.8, 0.92) if inward else band.rows(0.08, 0.2)
    runs = joined(_inked(disc, _runs(disc, band, rows)), whole=band.whole)
    if len(runs) >= 3 and count <= 40:
        layer = replace(layer, colors=tuple(to_hex(run.color) for run in runs[:_MOST_COLORS]))
    return layer


def _heatmap(disc: Disc, layer: Layer, band: Extent, own: Mask) -> Layer:
    rows = band.rows(0.3, 0.7)
    profile, runs = disc.profile(rows, band.columns), _runs(disc, band, rows)
    count = period_count(np.sqrt(changes(profile, 2)), 3, max(3, min(120, band.width // 9)))
    cells = [run for run in runs if run.width > 0.3 * band.width / count] or runs
    parted = _separator(disc, band, rows, _inked(disc, cells)) is not None
    layer = replace(layer, count=count, gap=0.08 if parted else 0.0)
    return replace(layer, colors=_ramp(disc, [run.color for run in cells])) if cells else layer


def _ramp(disc: Disc, colors: list[Color]) -> tuple[str, ...]:
    """The stops of a colour scale, from the one nearest to the page's colour to the furthest."""
    points = np.array(colors)
    order = np.argsort(np.linalg.norm(points - disc.ground, axis=1))
    first, last = points[order[0]], points[order[-1]]
    axis = (last - first) / (np.linalg.norm(last - first) + 1e-9)
    aside = np.linalg.norm(np.cross(points - first, axis), axis=1)
    stops = (first, points[aside.argmax()], last) if aside.max() > 45 else (first, last)
    return tuple(to_hex(stop.tolist()) for stop in stops)


def _boxplot(disc: Disc, layer: Layer, band: Extent, own: Mask) -> Layer:
    """Whiskers run along the middle of the band, and the rail under pins along its inside."""
    inked = disc.ink[band.rows()][:, band.columns].mean(1)
    rail = np.flatnonzero(inked > 0.85 * inked.max())
    if len(rail) and rail.mean() < 0.33 * len(inked):
        return replace(layer, style="pins")
    thick = band.columns[disc.ink[band.rows(0.15, 0.3), band.columns].mean(0) == 1]
    box = np.zeros_like(own)
    box[band.rows(0.15, 0.35), thick] = True
    whisker = replace(band, width=max(1, band.width // 8)).mask() & own
    fill = to_hex(disc.color(box)) if len(thick) > 0.1 * band.width else to_hex(disc.ground)
    ink = to_hex(disc.color(whisker)) if whisker.any() else None
    return replace(layer, style="box", colors=(fill,), outline=ink)


def _arc(disc: Disc, layer: Layer, band: Extent, own: Mask) -> Layer:
    runs = joined(_runs(disc, band, band.rows(0.35, 0.65)), whole=band.whole)
    runs = sorted(
        (run for run in runs if run.width > 0.08 * band.width),
        key=lambda run: -apart(run.color, disc.ground),
    )
    if (
        len(runs) == 2
        and 6 < apart(runs[1].color, disc.ground) < apart(runs[0].color, disc.ground) / 2
    ):
        start = _degrees(runs[0].first - 2) if band.whole else layer.start
        return replace(layer, style="track", start=start, colors=(to_hex(runs[0].color),))
    cap = (band.high - band.low) / (band.high + band.low) * COLUMNS / (2 * math.pi)
    tip = replace(band, width=max(1, round(cap / 2))).mask()
    rounded = not band.whole and cap > 6 and disc.ink[tip].mean() < 0.72
    return replace(layer, style="round" if rounded else "")


def _discs(disc: Disc, layer: Layer, band: Extent, own: Mask) -> Layer:
    parts = components(grown(own, 2, 3)) if band.low else [own]
    largest = max(int(part.sum()) for part in parts)
    parts = [part & own for part in parts if part.sum() > 0.06 * largest]
    if layer.kind == "icon":
        layer = replace(layer, icon=nearest_icon(disc, max(parts, key=lambda part: part.sum())))
    if not band.low:
        return replace(layer, start=0.0, sweep=360.0)
    turns = np.exp(2j * math.pi * (np.arange(COLUMNS) + 0.5) / COLUMNS)
    middles = [np.angle(part.sum(0) @ turns) / (2 * math.pi) * COLUMNS for part in parts]
    offsets, order = zip(
        *sorted(((m - band.first) % COLUMNS, i) for i, m in enumerate(middles)), strict=True
    )
    count, colors = len(parts), [disc.color(parts[index]) for index in order[:_MOST_COLORS]]
    sweep = (offsets[-1] - offsets[0]) / PER_DEGREE * count / (count - 1) if count > 1 else 360.0
    first = band.first + offsets[0]
    if sweep > 345:
        first = min((middle + 3 * PER_DEGREE) % COLUMNS for middle in middles) - 3 * PER_DEGREE
    if all(apart(color, colors[0]) < _VISIBLE for color in colors):
        colors = colors[:1]
    return replace(
        layer,
        start=_degrees(first),
        sweep=360.0 if sweep > 345 else round(float(sweep), 1),
        count=count,
        colors=tuple(map(to_hex, colors)),
    )


_LOOKS: dict[str, Callable[[Disc, Layer, Extent, Mask], Layer]] = {
    "pie": _slices,
    "donut": _slices,
    "rose": _rose,
    "sunburst": _sunburst,
    "radar": _radar,
    "gauge": _gauge,
    "bars": _bars,
    "heatmap": _heatmap,
    "boxplot": _boxplot,
    "arc": _arc,
    "circle": _discs,
    "polygon": _corners,
    "icon": _discs,
}

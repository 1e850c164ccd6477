"""Gives every layer a band of its own, so that no data can make two layers collide."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from chartlas.core.glyph.design import GlyphDesign
from chartlas.core.glyph.kinds import KINDS
from chartlas.core.glyph.layer import Layer
from chartlas.generator.glyph.layers.gauge import POINTER_ROOM

GAP = 0.03
"""Between rings. It is wider than any outline."""

_CORE = 0.26
"""The least radius of a central layer, and of the hole that a ring stands around."""
_THINNEST = {"arc": 0.05, "heatmap": 0.08, "donut": 0.1, "boxplot": 0.1, "gauge": 0.16}
_USUAL_THINNEST = 0.16
_CLEARANCE = 6.0
"""Degrees between layers that share a ring."""
_SHARING = ("donut", "bars", "heatmap", "arc")
"""Kinds that never draw outside their sweep."""
_LEAST_SWEEP = {"arc": 180.0, "boxplot": 150.0, "bars": 120.0, "heatmap": 120.0, "gauge": 120.0}
_HAIR = 2e-4


def with_room(seen: GlyphDesign) -> GlyphDesign:
    """A design that looks like the layers seen in a picture, but has room for any data."""
    layers = [_with_pointer_room(layer, index) for index, layer in enumerate(seen.layers)]
    # An example's arc is as long as its own value; other values need a scale that can be read.
    layers = [
        _widened(layer) if len(ring) == 1 else layer for ring in _rings(layers) for layer in ring
    ]
    return replace(seen, layers=arranged(layers))


def _with_pointer_room(layer: Layer, index: int) -> Layer:
    if layer.kind != "gauge" or layer.style != "needle" or index == 0:
        return layer
    inner = layer.outer - (layer.outer - layer.inner) / (1 - POINTER_ROOM)
    return replace(layer, inner=max(inner, layer.outer / 2))


def _widened(layer: Layer) -> Layer:
    return replace(layer, sweep=max(layer.sweep, _LEAST_SWEEP.get(layer.kind, 0.0)))


def arranged(layers: Sequence[Layer]) -> tuple[Layer, ...]:
    """The layers in their order, moved and thickened as little as need be to keep them apart."""
    order = sorted(layers, key=lambda layer: KINDS[layer.kind].ring)
    rings = _rings([_in_place(layer, index) for index, layer in enumerate(order)])
    least, spare, reached = [], [], 0.0
    for index, ring in enumerate(rings):
        inner, outer = _edges(ring)
        room, thickness = _least_room(ring, index)
        least += [room, thickness]
        spare += [max(0.0, inner - reached - room), max(0.0, outer - inner - thickness)]
        reached = max(reached, outer)
    squeeze = min(1.0, max(0.0, 1 - sum(least)) / (sum(spare) or 1))
    steps = [(a + squeeze * b) / max(1.0, sum(least)) for a, b in zip(least, spare, strict=True)]
    placed, reached = [], 0.0
    for ring, room, thickness in zip(rings, steps[::2], steps[1::2], strict=True):
        placed += _moved(ring, reached + room, reached + room + thickness)
        reached += room + thickness
    return tuple(placed)


def _in_place(layer: Layer, index: int) -> Layer:
    if index and layer.style == "needle":
        return replace(layer, style="pointer")
    return layer if KINDS[layer.kind].ring else replace(layer, inner=0.0)


def _edges(ring: Sequence[Layer]) -> tuple[float, float]:
    return min(layer.inner for layer in ring), max(layer.outer for layer in ring)


def _least_room(ring: Sequence[Layer], index: int) -> tuple[float, float]:
    """The least gap inside a ring, and its least thickness."""
    thickness = max(_THINNEST.get(layer.kind, _USUAL_THINNEST) for layer in ring)
    if index:
        return GAP, thickness
    if ring[0].inner == 0 and KINDS[ring[0].kind].central:
        return 0.0, _CORE
    if ring[0].kind in ("donut", "sunburst", "rose"):
        return 0.04, max(thickness, _CORE - max(ring[0].inner, 0.04))
    return _CORE, thickness


def _rings(layers: Sequence[Layer]) -> list[list[Layer]]:
    """Neighbours at one radius share a ring if they keep to different angles."""
    rings: list[list[Layer]] = []
    for layer in layers:
        if rings and all(_side_by_side(layer, other) for other in rings[-1]):
            rings[-1].append(layer)
        else:
            rings.append([layer])
    return rings


def _side_by_side(first: Layer, second: Layer) -> bool:
    shared = min(first.outer, second.outer) - max(first.inner, second.inner)
    level = shared > 0.6 * max(first.outer - first.inner, second.outer - second.inner)
    ahead = (second.start - first.start) % 360
    clear = first.sweep + _CLEARANCE <= ahead <= 360 - second.sweep - _CLEARANCE
    return level and clear and first.kind in _SHARING and second.kind in _SHARING


def _moved(ring: Sequence[Layer], inner: float, outer: float) -> list[Layer]:
    old = _edges(ring)
    if abs(old[0] - inner) < _HAIR and abs(old[1] - outer) < _HAIR:
        return list(ring)
    return [
        replace(layer, inner=round(inner, 4), outer=min(1.0, round(outer, 4))) for layer in ring
    ]

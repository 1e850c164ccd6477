"""From the polar network's maps to layers, as in section 3.3.2 of GlyphCreator.

Patches of one kind whose radii differ by under 5% of the glyph's radius are one layer.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import cv2
import numpy as np
from numpy.typing import NDArray

from chartlas.core.glyph.kinds import KINDS
from chartlas.indexer.glyph.views import MAP_COLUMNS, MAP_ROWS, WARP, Floats

Mask = NDArray[np.bool_]

SAME_LAYER = 0.05
_FAINT = 0.3
_LIKELY = 0.5
SURE = 0.8
_RADII = (np.arange(MAP_ROWS + 1) / MAP_ROWS) ** WARP
_MIDDLES = (_RADII[1:] + _RADII[:-1]) / 2
_SLICED = {"pie", "donut", "sunburst", "rose"}
_SMALL_MARKS = ("circle", "icon")


@dataclass(frozen=True)
class Detection:
    """One layer. Radii are fractions of the polar view's."""

    kind: str
    cover: Floats
    """The share of each cell of the map that the layer covers."""
    score: float
    parts: int = 1

    @cached_property
    def cells(self) -> Mask:
        return self.cover > _FAINT

    @cached_property
    def middle(self) -> float:
        return float(np.average(_MIDDLES, weights=self.cover.sum(1)))

    @cached_property
    def central(self) -> bool:
        """Whether it covers the centre."""
        return KINDS[self.kind].central and bool(self.cells[:5].any(0).mean() > 0.6)


def detect(maps: Floats) -> list[Detection]:
    """The layers in the maps of all kinds, from the centre outwards."""
    patches = [
        p for kind, chances in zip(KINDS, maps, strict=False) for p in _patches(kind, chances)
    ]
    reach = max((_RADII[1:][p.cells.any(1)].max() for p in patches), default=1.0)
    layers = _without_rivals(_merged(patches, SAME_LAYER * reach))
    kept = [layer for layer in layers if layer.score >= _LIKELY and _large_enough(layer)]
    return sorted(kept, key=lambda layer: (not layer.central, layer.middle))


def components(mask: Mask) -> list[Mask]:
    """The connected parts of a polar mask, whose left and right edges meet."""
    _, labels = cv2.connectedComponents(mask.view(np.uint8), connectivity=4)
    for row in np.flatnonzero(mask[:, 0] & mask[:, -1]):
        labels[labels == labels[row, -1]] = labels[row, 0]
    return [labels == label for label in np.unique(labels[mask])]


def _patches(kind: str, chances: Floats) -> list[Detection]:
    found = []
    for cells in components(chances > _FAINT):
        near = cv2.dilate(cells.view(np.uint8), np.ones((3, 3), np.uint8)).view(np.bool_)
        # A layer's edge cells are only partly covered, so the score comes from its ridge.
        ridge = (chances * cells).max(0)[cells.any(0)]
        score = float(np.mean(np.sort(ridge)[len(ridge) // 4 :]))
        found.append(Detection(kind, chances * (cells | near & (chances <= _FAINT)), score))
    return found


def _merged(patches: list[Detection], tolerance: float) -> list[Detection]:
    layers: list[Detection] = []
    for patch in sorted(patches, key=lambda patch: -patch.cover.sum() * patch.score):
        for index, layer in enumerate(layers):
            if layer.kind == patch.kind and _same_ring(layer, patch, tolerance):
                if patch.score > 0.75 * layer.score:
                    cover = np.maximum(layer.cover, patch.cover)
                    layers[index] = replace(layer, cover=cover, parts=layer.parts + 1)
                break
        else:
            layers.append(patch)
    return layers


def _same_ring(layer: Detection, patch: Detection, tolerance: float) -> bool:
    beside = (layer.cells.any(0) & patch.cells.any(0)).sum() <= 1
    return bool(beside) and abs(layer.middle - patch.middle) < tolerance


def _without_rivals(layers: list[Detection]) -> list[Detection]:
    """Where the network wavers between two kinds for the same marks, the stronger takes both."""
    kept: list[Detection] = []
    for layer in sorted(layers, key=lambda layer: -layer.cover.sum() * layer.score**3):
        for index, stronger in enumerate(kept):
            if _rivals(stronger, layer):
                kept[index] = _absorbing(stronger, layer)
                break
        else:
            kept.append(layer)
    return kept


def _rivals(stronger: Detection, weaker: Detection) -> bool:
    shared = stronger.cells & weaker.cells
    if stronger.central and weaker.central:
        return True
    if {stronger.kind, weaker.kind} <= _SLICED and shared.sum() > 0.5 * weaker.cells.sum():
        return True
    if not shared.any():
        return False
    if shared.sum() > 0.55 * (stronger.cells | weaker.cells).sum():
        return True
    if weaker.score >= SURE:
        return False
    # Layers that truly overlap are both certain there; rivals split one chance between them.
    together = float((stronger.cover + weaker.cover)[shared].mean())
    rows = stronger.cells.any(1)
    within = weaker.cells[rows].sum() / weaker.cells.sum()
    inside = shared.sum() / weaker.cells.sum()
    return bool(together < 1.3 and (inside > 0.5 or (within > 0.85 and inside > 0.1)))


def _absorbing(stronger: Detection, weaker: Detection) -> Detection:
    rows = np.convolve(stronger.cells.sum(1), np.ones(3), "same") > 0
    cover = np.minimum(stronger.cover + weaker.cover * rows[:, None], 1.0)
    score = stronger.score + 0.5 * weaker.score * (1 - stronger.score)
    return replace(stronger, cover=cover, score=score)


def _large_enough(layer: Detection) -> bool:
    """A few cells can be a dot or an icon if the network is fairly sure, but no chart."""
    columns = layer.cells.any(0).sum() / MAP_COLUMNS
    if layer.kind in _SMALL_MARKS:
        return bool(layer.cover.sum() >= 1.5 and (layer.central or layer.score >= 0.7))
    if not KINDS[layer.kind].ring or layer.kind in ("donut", "sunburst"):
        return bool(columns > 0.4)
    return bool(columns >= (0.045 if layer.kind == "arc" else 0.1))

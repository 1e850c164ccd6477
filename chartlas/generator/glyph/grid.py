"""Glyphs in rows and columns, each above its label."""

from __future__ import annotations

import math
from dataclasses import dataclass

from chartlas.core.glyph.layer import Layer
from chartlas.core.scene.model import Font, Group, Node, label
from chartlas.core.typeset import shorten, wrap
from chartlas.generator.glyph.pen import Band
from chartlas.generator.glyph.plan import Plan

_WITHIN_THEIR_SWEEP = ("gauge", "bars", "heatmap", "arc", "boxplot", "donut")


@dataclass(frozen=True)
class Panel:
    """The glyphs of a sheet, from the origin down and to the right."""

    nodes: tuple[Node, ...]
    width: float
    height: float
    radius: float


def grid(plan: Plan, columns: int | None) -> Panel:
    count = len(plan.records)
    radius = 120.0 if count <= 2 else 88.0 if count <= 12 else 70.0 if count <= 30 else 48.0
    columns = min(count, columns or _columns(count))
    font = Font(size=13 if radius > 50 else 11)
    step = 2 * radius + 30
    names = [_lines(text, font, step - 10) for text in plan.data.labels]
    below = radius * max(0.3, *(_depth(bound.layer) for bound in plan.layers)) + 4
    drop = radius + below + 0.45 * radius + 1.25 * font.size * max(map(len, names))
    nodes = []
    for index, (record, lines) in enumerate(zip(plan.records, names, strict=True)):
        x, y = (index % columns + 0.5) * step, index // columns * drop + radius
        texts = (
            label(
                line,
                x,
                y + below + 1.25 * font.size * n,
                font,
                plan.inks.text,
                anchor="middle",
            )
            for n, line in enumerate(lines, 1)
        )
        glyph = plan.glyph(record, (x, y), radius, "glyph")
        nodes.append(Group((glyph, *texts), name=plan.data.labels[index]))
    return Panel(
        tuple(nodes), columns * step, math.ceil(count / columns) * drop - 0.35 * radius, radius
    )


def _depth(layer: Layer) -> float:
    """How far below the centre a layer can reach. A label hangs from the deepest."""
    band = Band.of(layer, 1.0)
    return band.sector().bounds().bottom if layer.kind in _WITHIN_THEIR_SWEEP else layer.outer


def _columns(count: int) -> int:
    """A little wider than tall, with as full a last row as can be."""
    ideal = math.sqrt(1.45 * count)
    options = range(max(1, round(ideal) - 1), round(ideal) + 2)
    return count if count <= 3 else min(options, key=lambda c: -count % c / c + abs(c - ideal) / 2)


def _lines(text: str, font: Font, width: float) -> list[str]:
    first, *rest = wrap(text[:200], font, width, balance=True) or [""]
    return [shorten(line, font, width) for line in (first, " ".join(rest)) if line]

"""How well the glyph parser recovers radii, spans, mark counts and colours.

The corpus has boxes only, so this draws glyphs with known values, from seeds that training
never uses: python -m benchmarks.glyph_looks [--glyphs N]
"""

import argparse
from collections import defaultdict
from collections.abc import Iterator
from random import Random

import numpy as np
from PIL import Image

from chartlas.core.colors import difference
from chartlas.core.glyph.layer import Layer
from chartlas.core.glyph.parsed import NoGlyphError, ParsedGlyph
from chartlas.core.scene.geometry import Transform
from chartlas.core.scene.model import Group, Scene, Solid
from chartlas.core.scene.write_png import scene_image
from chartlas.generator.glyph.layers import draw_layer
from chartlas.generator.glyph.pen import Marks
from chartlas.indexer.glyph.parser import parse_picture
from training.glyph.designs import Filled, random_glyph
from training.glyph.palettes import page_color

RADIUS, SIDE = 200, 460

_MEASURES = ("found", "radii", "span", "count", "colour")
_SPANNING = ("gauge", "bars", "heatmap", "boxplot", "arc", "donut")


def draw(filled: list[Filled], page: str) -> Image.Image:
    shapes = [
        shape
        for layer, marks in filled
        for shape in draw_layer(layer, marks, RADIUS)
        if shape.name != "guide" or layer.kind == "radar" or layer.style == "track"
    ]
    glyph = Group(tuple(shapes), transform=Transform.translate(SIDE / 2, SIDE / 2))
    return scene_image(Scene(SIDE, SIDE, (glyph,), Solid(page))).convert("RGB")


def true_count(layer: Layer, marks: Marks) -> int:
    if layer.kind in ("gauge", "icon"):
        return layer.count
    return max(map(len, (*marks.values.values(), marks.colors)))


def checks(layer: Layer, marks: Marks, parsed: ParsedGlyph | None) -> Iterator[tuple[str, bool]]:
    """Radii within 3% of the glyph's, span within 6 degrees, count within 10%, colour within 10."""
    scale = parsed.radius / RADIUS if parsed else 1.0
    same = [one for one in (parsed.layers if parsed else ()) if one.kind == layer.kind]
    found = min(same, key=lambda one: abs(one.outer * scale - layer.outer), default=None)
    yield "found", found is not None
    if found is None:
        return
    errors = (found.inner * scale - layer.inner, found.outer * scale - layer.outer)
    yield "radii", max(map(abs, errors)) <= 0.03
    if layer.kind in _SPANNING:
        turned = abs((found.start - layer.start + 180) % 360 - 180) * (layer.sweep < 360)
        yield "span", max(turned, abs(found.sweep - layer.sweep)) <= 6
    if layer.kind not in ("arc", "boxplot"):
        yield "count", abs(found.count / true_count(layer, marks) - 1) <= 0.1
    drawn = marks.colors if layer.kind == "heatmap" else layer.colors
    nearest = [min(difference(c, true or c) for true in drawn) for c in found.colors]
    yield "colour", bool(np.median(nearest) <= 10)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--glyphs", type=int, default=300)
    passed = defaultdict(list)
    for index in range(parser.parse_args().glyphs):
        rng = Random(f"benchmark/{index}")
        page = page_color(rng)
        filled = random_glyph(rng, page)
        try:
            parsed = parse_picture(draw(filled, page), str(index))
        except NoGlyphError:
            parsed = None
        for layer, marks in filled:
            for measure, right in checks(layer, marks, parsed):
                passed[layer.kind, measure].append(right)
                passed["all", measure].append(right)
    print(f"{'':10}{'layers':>8}" + "".join(f"{measure:>8}" for measure in _MEASURES))
    for kind in sorted({kind for kind, _ in passed}):
        shares = (f"{np.mean(got):.0%}" if (got := passed[kind, m]) else "" for m in _MEASURES)
        print(f"{kind:10}{len(passed[kind, 'found']):8}" + "".join(f"{s:>8}" for s in shares))


if __name__ == "__main__":
    main()

"""Which items of a library are circular glyphs. Ordinary charts must cost next to nothing."""

from __future__ import annotations

from pathlib import Path

from chartlas.core.glyph.design import GlyphDesign
from chartlas.core.glyph.parsed import NoGlyphError
from chartlas.core.items import Item

_ROUND = ("circle", "other")
_NO_LAYERS = ("chord", "circle packing")
_LEAST_SHARE = 0.1
_LEAST_CHANCE = 0.35
_GLANCE = 300


def may_be_round(item: Item) -> bool:
    """Most items are settled by their type."""
    if item.subtype in _NO_LAYERS:
        return False
    return sum(item.types.get(name, 0.0) for name in _ROUND) >= _LEAST_SHARE


def may_be_a_glyph(preview: Path) -> bool:
    """Most round ones are settled by a glance at a small copy."""
    import numpy as np
    from PIL import Image

    from chartlas.indexer.glyph.centre import glance
    from chartlas.indexer.glyph.reach import first_look, stands_alone

    try:
        with Image.open(preview) as image:
            image.draft("RGB", (_GLANCE, _GLANCE))
            pixels = np.asarray(image.convert("RGB"))
    except OSError:
        return True  # The pass itself reports a damaged preview.
    sighting = glance(pixels)
    if sighting.chance < _LEAST_CHANCE:
        return False
    alone = stands_alone(pixels, sighting.center, 1.3 * sighting.radius)
    return alone or len(first_look(pixels, sighting)) > 1


def design_in(preview: Path) -> GlyphDesign | None:
    """As in GlyphCreator, a glyph has two layers or more; one will do if it stands alone.

    So a pie chart with its title and legend is no glyph.
    """
    import numpy as np

    from chartlas.core.images import load_image
    from chartlas.indexer.glyph.parser import parse_picture
    from chartlas.indexer.glyph.reach import stands_alone

    image = load_image(preview, trim=False)
    try:
        parsed = parse_picture(image, preview.name)
    except NoGlyphError:
        return None
    alone = stands_alone(np.asarray(image), parsed.center, 1.1 * parsed.radius)
    if len(parsed.layers) < 2 and not alone:
        return None
    return GlyphDesign(parsed.layers, background=parsed.background)

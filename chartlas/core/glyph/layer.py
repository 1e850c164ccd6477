"""One layer of a glyph, as it looks before any data is bound to it."""

from __future__ import annotations

from dataclasses import KW_ONLY, dataclass


@dataclass(frozen=True, slots=True)
class Layer:
    """A kind of mark and the band of the glyph that it may fill.

    Radii and `outline_width` are fractions of the glyph's radius. Angles are degrees, clockwise
    from twelve o'clock. `count` is how many marks the example has, and `gap` the share of each
    mark's slot that stays empty. An empty `style` is the kind's usual one.
    """

    kind: str
    inner: float = 0.0
    outer: float = 1.0
    _: KW_ONLY
    start: float = 0.0
    sweep: float = 360.0
    count: int = 1
    colors: tuple[str, ...] = ("#4c78a8",)
    style: str = ""
    gap: float = 0.0
    outline: str | None = None
    outline_width: float = 0.012
    icon: str = "star"

"""One function for each subtype, which fills a `Plot` with the marks of a random such chart."""

from collections.abc import Callable

from chartlas.core.taxonomy import SUBTYPES

from training.encoder.corpus.families import (
    areas,
    bars,
    circles,
    diagrams,
    intervals,
    lines,
    maps,
    matrices,
    networks,
    points,
    texts,
)
from training.encoder.corpus.plot import Plot

Family = Callable[[Plot], None]

_MODULES = (
    areas,
    bars,
    circles,
    diagrams,
    intervals,
    lines,
    maps,
    matrices,
    networks,
    points,
    texts,
)


def _family(subtype: str) -> Family:
    name = subtype.replace(" ", "_").replace("-", "_")
    found: list[Family] = [getattr(module, name) for module in _MODULES if hasattr(module, name)]
    return found[0]


FAMILIES: dict[str, Family] = {subtype: _family(subtype) for subtype in SUBTYPES}

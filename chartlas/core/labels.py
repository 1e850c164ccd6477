"""A user's correction of a chart's type."""

from __future__ import annotations

from chartlas.core.errors import InputError
from chartlas.core.filters import choice
from chartlas.core.taxonomy import OTHER, SUBTYPES, TYPES


def parse_label(kind: str | None, subtype: str | None) -> tuple[str | None, str]:
    """A type and subtype that agree. A subtype alone gives its type."""
    kind = choice("type", kind, (*TYPES, OTHER)) if kind else None
    if not subtype:
        return kind, ""
    subtype = choice("subtype", subtype, SUBTYPES)
    if kind not in (None, SUBTYPES[subtype]):
        raise InputError(
            f"{subtype!r} is a kind of {SUBTYPES[subtype]}, not {kind}; give one alone"
        )
    return SUBTYPES[subtype], subtype

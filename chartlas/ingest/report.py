"""What a run of `add` did."""

from __future__ import annotations

from dataclasses import dataclass, field

from chartlas.core.items import Skip


@dataclass
class AddReport:
    added: int = 0
    """Items that are new to the collection."""
    unchanged: int = 0
    """Figures that the collection already held, under this name or another."""
    skipped: list[Skip] = field(default_factory=list)
    ignored: int = 0
    """Files in folders that are of no kind that Chartlas reads."""
    removed: int = 0
    """Items that were replaced by a changed file, or pruned."""
    collections: list[str] = field(default_factory=list)
    left_out: int = 0
    """Icons, logos and photos on pages, and icons in documents; `keep_all` adds them."""
    described: int = 0
    """Items that a row of the metadata table matched."""
    unmatched: list[Skip] = field(default_factory=list)
    """Rows of the metadata table that matched no file, or several."""

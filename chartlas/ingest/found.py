"""What an extractor yields."""

from __future__ import annotations

from dataclasses import dataclass

from chartlas.core.items import Figure, Skip


@dataclass(frozen=True)
class Incidental:
    """A picture that its document shows as an icon or a logo. Only `--keep-all` adds it."""

    figure: Figure


Found = Figure | Incidental | Skip

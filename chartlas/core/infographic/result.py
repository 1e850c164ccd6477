"""A finished infographic, and the files that it can be saved as."""

from __future__ import annotations

import os
from dataclasses import dataclass, field
from pathlib import Path

from chartlas.core.files import write_output
from chartlas.core.filters import choice
from chartlas.core.infographic.statement import Statement
from chartlas.core.scene.model import Scene

MEDIA_TYPES = {
    "svg": "image/svg+xml",
    "png": "image/png",
    "pptx": "application/vnd.openxmlformats-officedocument.presentationml.presentation",
}


@dataclass(frozen=True, kw_only=True)
class Infographic:
    """One design. `example` is the id to ask for it again by, and `example_name` is for people."""

    example: str
    example_name: str
    statements: tuple[Statement, ...]
    icons: tuple[str | None, ...]
    """The icon shown for each statement, if there is one."""
    palette: str | None
    """The palette that it was given, to ask for it again by; None for the example's colours."""
    notes: tuple[str, ...]
    scene: Scene = field(repr=False)
    draft: Scene = field(repr=False)
    """The content fitted into the example, before the search refined it."""

    def render(self, format: str = "svg", *, outlines: bool = False) -> bytes:
        """The file's bytes. `outlines` draws an SVG's text as shapes, for any program to show."""
        format = choice("format", format, MEDIA_TYPES)
        if format == "png":
            from chartlas.core.scene.write_png import write_png

            return write_png(self.scene)
        if format == "pptx":
            from chartlas.core.scene.write_pptx import write_pptx

            return write_pptx(self.scene)
        from chartlas.core.scene.write_svg import write_svg

        svg = write_svg(self.scene, text="outlines" if outlines else "embedded", pin_widths=True)
        return svg.encode()

    def save(self, path: str | os.PathLike[str], *, outlines: bool = False) -> Path:
        """Writes the file in the format that its name ends in."""
        return write_output(path, self.render(Path(path).suffix[1:], outlines=outlines))

    def _repr_svg_(self) -> str:
        return self.render().decode()

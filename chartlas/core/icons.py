"""Font Awesome's solid icons, as outlines. `chartlas.core.icon_choice` picks one by meaning."""

from __future__ import annotations

import difflib
import re
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from pathlib import Path as FilePath

from chartlas.core.errors import InputError
from chartlas.core.scene.geometry import Box, Transform
from chartlas.core.scene.path import Path

CREDIT = "Icons: Font Awesome Free by Fonticons, Inc. (https://fontawesome.com), CC BY 4.0"


@dataclass(frozen=True, slots=True)
class Icon:
    """`box` is the tight box around `path`."""

    name: str
    path: Path
    box: Box

    @property
    def aspect(self) -> float:
        """Width over height."""
        return self.box.width / self.box.height

    def fitted(self, box: Box) -> Path:
        """The outline, centred in `box` and as large as fits without stretching."""
        return self.path.transformed(Transform.fit(self.box, box))


@cache
def _files() -> dict[str, FilePath]:
    spec = find_spec("fontawesomefree")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("fontawesomefree")
    folder = FilePath(spec.origin).parent / "static" / "fontawesomefree" / "svgs" / "solid"
    return {path.stem: path for path in sorted(folder.glob("*.svg"))}


def icon_names() -> list[str]:
    """Every name that `icon` takes, in alphabetical order."""
    return list(_files())


@cache
def icon(name: str) -> Icon:
    """The icon with a Font Awesome name such as `graduation-cap`."""
    name = name.strip().lower().removeprefix("fa-").replace(" ", "-")
    if name not in _files():
        near = difflib.get_close_matches(name, _files(), 3, 0.5) or ["user", "graduation-cap"]
        raise InputError(f"there is no icon named {name!r}; try {', '.join(near)}")
    markup = _files()[name].read_text(encoding="utf-8")
    path = Path.parse(" ".join(re.findall(r' d="([^"]+)"', markup)))
    return Icon(name, path, path.bounds())

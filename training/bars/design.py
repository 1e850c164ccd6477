"""The choices that make up an infographic bar chart."""

from __future__ import annotations

from dataclasses import dataclass

from chartlas.core.number_format import NumberFormat
from chartlas.core.scene.geometry import Box

ICON_MARKS = ("icons", "blocks", "filled_icons", "filled_dots", "filled_blocks")


@dataclass(frozen=True)
class Theme:
    palette: tuple[str, ...]
    background: str = "#ffffff"
    ink: str = "#1f2933"
    font: str = "Inter"
    heading: str = "Inter"


@dataclass(frozen=True)
class Data:
    """`values` is by row and then by series. `full` is the value of a whole track or axis."""

    labels: tuple[str, ...]
    values: tuple[tuple[float, ...], ...]
    full: float = 100.0
    format: NumberFormat = NumberFormat(suffix="%")  # noqa: RUF009
    series: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    icons: tuple[str, ...] = ()


@dataclass(frozen=True)
class Design:
    """`mark` names a function in `marks.py`; `value` and `name` are places in `labels.py`."""

    mark: str = "plain"
    layout: str = "basic"
    direction: str = "right"
    value: str = "tip"
    name: str = "before"
    extras: frozenset[str] = frozenset()
    frame: Box = Box(60, 130, 840, 350)  # noqa: RUF009
    thickness: float = 0.55
    font_size: float = 17.0
    value_size: float = 18.0
    colors: str = "each"
    icon: str = "person"
    slots: int = 10
    ticks: int = 0
    sloppiness: float = 0.0
    lie: float = 0.0

    @property
    def horizontal(self) -> bool:
        return self.direction in ("right", "left")

    @property
    def sign(self) -> int:
        return 1 if self.direction in ("right", "down") else -1

    @property
    def encoding(self) -> str:
        if self.mark not in ICON_MARKS:
            return "length"
        return "filled_pictograph" if self.mark.startswith("filled") else "pictograph"

"""A native chart as typed values."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from chartlas.core.errors import InputError
from chartlas.core.scene.model import Font, Paint, Stroke
from chartlas.core.scene.pptx_reader import Theme
from chartlas.core.scene.pptx_reader.markup import (
    find,
    first,
    is_on,
    setting,
    to_number,
)
from chartlas.core.scene.pptx_reader.theme import fill_in

Values = tuple[float | None, ...]


class UndrawableChartError(InputError):
    """Its message names the chart for a list of what was left out."""


@dataclass(frozen=True)
class Lettering:
    font: Font
    fill: Paint

    def refined(self, holder: Any, theme: Theme) -> Lettering:
        """With what the `txPr` or rich text in `holder` changes."""
        paths = ("tx/rich/p/r/rPr", "tx/rich/p/pPr/defRPr", "txPr/p/pPr/defRPr")
        runs = [find(holder, path) for path in paths]
        face, bold = setting([first(runs, "latin")], "typeface"), setting(runs, "b")
        font = replace(
            self.font,
            family=theme.font(face) if face else self.font.family,
            size=min(to_number(setting(runs, "sz")) / 75, 96) or self.font.size,
            weight=(700 if is_on(bold) else 400) if bold else self.font.weight,
        )
        return Lettering(font, theme.paint(fill_in(runs)) or self.fill)


@dataclass(frozen=True)
class Series:
    name: str
    values: Values
    xs: Values
    sizes: Values
    fills: tuple[Paint | None, ...]
    """One for each point."""
    fill: Paint | None
    outline: Stroke | None
    line: Stroke | None
    marker: float
    """The marker's diameter; 0 for none."""
    smooth: bool
    labels: tuple[str, ...]
    lettering: Lettering
    label_position: str


@dataclass(frozen=True)
class Axis:
    shown: bool
    reversed: bool
    low: float | None
    high: float | None
    step: float | None
    logarithmic: bool
    format: str
    grid: Stroke | None
    line: Stroke | None
    title: str
    lettering: Lettering


@dataclass(frozen=True)
class Plot:
    """Series of one kind. A combination chart has several plots."""

    kind: str
    series: tuple[Series, ...]
    categories: tuple[str, ...]
    across: Axis
    up: Axis
    value_axis_id: str
    horizontal: bool
    stacked: bool
    percent: bool
    filled: bool
    by_point: bool
    gap: float
    overlap: float
    hole: float
    first_angle: float


@dataclass(frozen=True)
class Chart:
    plots: tuple[Plot, ...]
    title: str
    title_lettering: Lettering
    legend: str
    """`l`, `r`, `t` or `b`; empty for none."""
    legend_lettering: Lettering
    background: Paint | None
    plot_background: Paint | None

"""A chart part's XML as typed values."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from chartlas.core.colors import mix
from chartlas.core.errors import InputError
from chartlas.core.scene.model import Font, Paint, Solid, Stroke
from chartlas.core.scene.pptx_reader import Theme
from chartlas.core.scene.pptx_reader.markup import (
    amount,
    find,
    find_all,
    first,
    is_on,
    setting,
    tag_of,
    to_number,
)
from chartlas.core.scene.pptx_reader.theme import fill_in
from chartlas.ingest.office.charts.formats import format_value

MAX_POINTS = 5000

_KINDS = {"doughnut": "pie", "ofPie": "pie"} | {
    kind: kind for kind in ("bar", "line", "area", "pie", "scatter", "bubble", "radar", "stock")
}
_SHADES = (("#000000", 0.0), ("#000000", 0.4), ("#ffffff", 0.3), ("#000000", 0.2), ("#ffffff", 0.5))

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


def read_chart(root: Any, theme: Theme, size: float) -> Chart:
    """`size` is the font size that the host program gives a chart that states none."""
    if (roles := find(root, "clrMapOvr")) is not None:
        theme = replace(theme, roles=dict(roles.attrib))
    plain = Lettering(Font(theme.font(""), size), Solid(theme.scheme_color("tx1")))
    reader = _Reader(theme, plain.refined(root, theme), find(root, "chart/plotArea"))
    elements = [each for each in find_all(reader.area, "*") if tag_of(each).endswith("Chart")]
    plots = [plot for plot in map(reader.plot, elements) if plot.series]
    if not any(value is not None for p in plots for s in p.series for value in s.values):
        raise UndrawableChartError("chart without saved data")
    title, legend = find(root, "chart/title"), find(root, "chart/legend")
    lone = plots[0].series[0].name if len(plots) == len(plots[0].series) == 1 else ""
    automatic = title is not None or not _flag(find(root, "chart"), "autoTitleDeleted", True)
    base = reader.lettering
    heading = replace(base, font=replace(base.font, size=1.2 * base.font.size, weight=700))
    return Chart(
        plots=tuple(plots),
        title=_text(title) or (lone if automatic else ""),
        title_lettering=heading.refined(title, theme),
        legend="" if legend is None else _value(legend, "legendPos", "r")[-1:],
        legend_lettering=base.refined(legend, theme),
        background=reader.paint(root),
        plot_background=reader.paint(reader.area),
    )


@dataclass(frozen=True)
class _Reader:
    theme: Theme
    lettering: Lettering
    area: Any

    def paint(self, holder: Any, default: Paint | None = None) -> Paint | None:
        fill = fill_in([find(holder, "spPr")])
        return default if fill is None or tag_of(fill) == "blipFill" else self.theme.paint(fill)

    def stroke(self, holder: Any, default: Stroke | None = None) -> Stroke | None:
        line = find(holder, "spPr/ln")
        if fill_in([line]) is not None:
            return self.theme.stroke([line])
        return default and replace(default, width=amount(line, "w") / 9525 or default.width)

    def accent(self, index: int) -> Solid:
        shade, share = _SHADES[index // 6 % len(_SHADES)]
        return Solid(mix(self.theme.scheme_color(f"accent{index % 6 + 1}"), shade, share))

    def plot(self, element: Any) -> Plot:
        name = tag_of(element).removesuffix("Chart").removesuffix("3D")
        if name not in _KINDS:
            raise UndrawableChartError(f"{name} chart")
        kind, members = _KINDS[name], find_all(element, "ser")[:255]
        grouping = _value(element, "grouping")
        varies = _flag(element, "varyColors", kind == "pie")
        by_point = varies and (kind == "pie" or (kind in ("bar", "bubble") and len(members) == 1))
        count = max((len(_points(s, "val", "yVal")) for s in members), default=0)
        named = _names(first(members, "cat"))
        categories = (*named, *(str(index + 1) for index in range(len(named), count)))
        ids = [axis.get("val", "") for axis in find_all(element, "axId")] + ["", ""]
        stacked = grouping in ("stacked", "percentStacked")
        source_format = _child_text(first(members, "val/*/numCache"), "formatCode")
        return Plot(
            kind=kind,
            series=tuple(self.series(s, element, kind, by_point, categories) for s in members),
            categories=categories,
            across=self.axis(ids[0], ""),
            up=self.axis(ids[1], "0%" if grouping == "percentStacked" else source_format),
            value_axis_id=ids[1],
            horizontal=_value(element, "barDir") == "bar",
            stacked=stacked,
            percent=grouping == "percentStacked",
            filled=_value(element, "radarStyle") == "filled",
            by_point=by_point,
            gap=max(0.0, _share(element, "gapWidth", 150)),
            overlap=1.0 if stacked else min(1.0, _share(element, "overlap", 0)),
            hole=min(0.9, _share(element, "holeSize", 50)) if name == "doughnut" else 0.0,
            first_angle=to_number(_value(element, "firstSliceAng")),
        )

    def series(
        self, element: Any, plot: Any, kind: str, by_point: bool, categories: tuple[str, ...]
    ) -> Series:
        values = _numbers(element, len(categories), "val", "yVal")
        accent = self.accent(int(to_number(_value(element, "idx"))))
        line = self.stroke(element, Stroke(accent, 3.0, "round", "round"))
        is_line = kind in ("line", "scatter", "stock") or (
            kind == "radar" and _value(plot, "radarStyle") != "filled"
        )
        marker = find(element, "marker")
        fill = self.paint(
            marker if is_line else element, (is_line and line and line.paint) or accent
        )
        own = {_value(point, "idx"): point for point in find_all(element, "dPt")}
        varies = by_point and fill_in([find(element, "spPr")]) is None
        fills = (
            self.paint(own.get(str(i)), self.accent(i) if varies else fill)
            for i in range(len(values))
        )
        has_marker = is_line and _value(marker, "symbol") != "none" and _flag(plot, "marker", True)
        labels, name = first([element, plot], "dLbls"), " ".join(_names(find(element, "tx")))
        xs = _numbers(element, len(values), "xVal")
        return Series(
            name=name or f"Series {int(to_number(_value(element, 'idx'))) + 1}",
            values=values,
            xs=xs if any(x is not None for x in xs) else tuple(range(1, len(values) + 1)),
            sizes=_numbers(element, len(values), "bubbleSize"),
            fills=tuple(fills),
            fill=fill,
            outline=self.stroke(element) or self.stroke(next(iter(own.values()), None)),
            line=line,
            marker=to_number(_value(marker, "size"), 7) * 4 / 3 if has_marker else 0.0,
            smooth=_flag(element, "smooth", False),
            labels=_labels(labels, element, name, categories, values, kind),
            lettering=self.lettering.refined(labels, self.theme),
            label_position=_value(labels, "dLblPos"),
        )

    def axis(self, identifier: str, source_format: str) -> Axis:
        axes = (each for each in find_all(self.area, "*") if tag_of(each).endswith("Ax"))
        axis = next((each for each in axes if _value(each, "axId") == identifier), None)
        stated, grid = find(axis, "numFmt"), find(axis, "majorGridlines")
        linked = stated is None or is_on(stated.get("sourceLinked"))
        hidden = axis is None or _flag(axis, "delete", False)
        grey = Stroke(Solid("#898989"))
        return Axis(
            shown=not hidden and _value(axis, "tickLblPos") != "none",
            reversed=_value(axis, "scaling/orientation") == "maxMin",
            low=_number(_value(axis, "scaling/min")),
            high=_number(_value(axis, "scaling/max")),
            step=_number(_value(axis, "majorUnit")),
            logarithmic=find(axis, "scaling/logBase") is not None,
            format=(source_format if linked else "") or setting([stated], "formatCode"),
            grid=None if grid is None else self.stroke(grid, grey),
            line=None if hidden else self.stroke(axis, grey),
            title=_text(find(axis, "title")),
            lettering=self.lettering.refined(axis, self.theme),
        )


def _labels(
    options: Any, series: Any, name: str, categories: tuple[str, ...], values: Values, kind: str
) -> tuple[str, ...]:
    stated = find(options, "numFmt")
    own = "" if is_on(setting([stated], "sourceLinked", "1")) else setting([stated], "formatCode")
    code = own or _child_text(find(series, "val/*/numCache"), "formatCode")
    total = sum(abs(value or 0) for value in values) or 1.0

    def label(category: str, value: float) -> str:
        parts = {
            "showSerName": name,
            "showCatName": category,
            "showVal": format_value(value, code),
            "showPercent": format_value(abs(value) / total, own if "%" in own else "0%"),
        }
        flags = [flag for flag in parts if kind == "pie" or flag != "showPercent"]
        return ", ".join(parts[flag] for flag in flags if _flag(options, flag, False))

    pairs = zip(categories, values, strict=True)
    return tuple("" if value is None or options is None else label(c, value) for c, value in pairs)


def _points(series: Any, *names: str) -> list[str]:
    holder = next((found for name in names if (found := find(series, name)) is not None), None)
    return _cached(holder)


def _cached(holder: Any) -> list[str]:
    """The points of a reference or a literal, by index; of several levels, the innermost."""
    if holder is None:
        return []
    level = find(holder, "*/*/lvl")
    points = (holder if level is None else level).iter("{*}pt")
    texts = {int(amount(point, "idx")): _child_text(point, "v") for point in points}
    stated = next((amount(count, "val") for count in holder.iter("{*}ptCount")), 0)
    count = min(max(int(stated), max(texts, default=-1) + 1), MAX_POINTS)
    return [texts.get(index, "") for index in range(count)]


def _names(holder: Any) -> tuple[str, ...]:
    code = _child_text(first([holder], "numRef/numCache"), "formatCode")
    texts = _cached(holder) or [text for text in [_child_text(holder, "v")] if text]
    numbers = [_number(text) if code else None for text in texts]
    return tuple(
        t if n is None else format_value(n, code) for t, n in zip(texts, numbers, strict=True)
    )


def _numbers(series: Any, count: int, *names: str) -> Values:
    texts = _points(series, *names)
    return tuple(_number(texts[index]) if index < len(texts) else None for index in range(count))


def _number(text: str) -> float | None:
    try:
        value = float(text)
    except ValueError:
        return None
    return value if abs(value) < 1e100 else None


def _value(element: Any, path: str, default: str = "") -> str:
    return setting([find(element, path)], "val", default)


def _share(element: Any, name: str, default: float) -> float:
    return to_number(_value(element, name).removesuffix("%"), default) / 100


def _flag(element: Any, name: str, default: bool) -> bool:
    found = find(element, name)
    return default if found is None else is_on(found.get("val", "1"))


def _child_text(element: Any, name: str) -> str:
    found = find(element, name)
    return "" if found is None else (found.text or "").strip()


def _text(title: Any) -> str:
    paragraphs = find_all(title, "tx/rich/p")
    lines = ("".join(piece.text or "" for piece in p.iter("{*}t")) for p in paragraphs)
    return " ".join(lines).strip() or " ".join(_names(find(title, "tx")))

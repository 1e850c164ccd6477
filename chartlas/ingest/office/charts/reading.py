"""Read a chart part's XML, filling in what Office assumes where it is silent."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from chartlas.core.colors import mix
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
from chartlas.ingest.office.charts.cache import (
    as_number,
    child_text,
    flag_of,
    names_of,
    numbers_of,
    points_of,
    share_of,
    title_text,
    value_of,
)
from chartlas.ingest.office.charts.formats import format_value
from chartlas.ingest.office.charts.model import (
    Axis,
    Chart,
    Lettering,
    Plot,
    Series,
    UndrawableChartError,
    Values,
)

_KINDS = {"doughnut": "pie", "ofPie": "pie"} | {
    kind: kind for kind in ("bar", "line", "area", "pie", "scatter", "bubble", "radar", "stock")
}
_SHADES = (("#000000", 0.0), ("#000000", 0.4), ("#ffffff", 0.3), ("#000000", 0.2), ("#ffffff", 0.5))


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
    automatic = title is not None or not flag_of(find(root, "chart"), "autoTitleDeleted", True)
    base = reader.lettering
    heading = replace(base, font=replace(base.font, size=1.2 * base.font.size, weight=700))
    return Chart(
        plots=tuple(plots),
        title=title_text(title) or (lone if automatic else ""),
        title_lettering=heading.refined(title, theme),
        legend="" if legend is None else value_of(legend, "legendPos", "r")[-1:],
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
        grouping = value_of(element, "grouping")
        varies = flag_of(element, "varyColors", kind == "pie")
        by_point = varies and (kind == "pie" or (kind in ("bar", "bubble") and len(members) == 1))
        count = max((len(points_of(s, "val", "yVal")) for s in members), default=0)
        named = names_of(first(members, "cat"))
        categories = (*named, *(str(index + 1) for index in range(len(named), count)))
        ids = [axis.get("val", "") for axis in find_all(element, "axId")] + ["", ""]
        stacked = grouping in ("stacked", "percentStacked")
        source_format = child_text(first(members, "val/*/numCache"), "formatCode")
        return Plot(
            kind=kind,
            series=tuple(self.series(s, element, kind, by_point, categories) for s in members),
            categories=categories,
            across=self.axis(ids[0], ""),
            up=self.axis(ids[1], "0%" if grouping == "percentStacked" else source_format),
            value_axis_id=ids[1],
            horizontal=value_of(element, "barDir") == "bar",
            stacked=stacked,
            percent=grouping == "percentStacked",
            filled=value_of(element, "radarStyle") == "filled",
            by_point=by_point,
            gap=max(0.0, share_of(element, "gapWidth", 150)),
            overlap=1.0 if stacked else min(1.0, share_of(element, "overlap", 0)),
            hole=min(0.9, share_of(element, "holeSize", 50)) if name == "doughnut" else 0.0,
            first_angle=to_number(value_of(element, "firstSliceAng")),
        )

    def series(
        self, element: Any, plot: Any, kind: str, by_point: bool, categories: tuple[str, ...]
    ) -> Series:
        values = numbers_of(element, len(categories), "val", "yVal")
        accent = self.accent(int(to_number(value_of(element, "idx"))))
        line = self.stroke(element, Stroke(accent, 3.0, "round", "round"))
        is_line = kind in ("line", "scatter", "stock") or (
            kind == "radar" and value_of(plot, "radarStyle") != "filled"
        )
        marker = find(element, "marker")
        fill = self.paint(
            marker if is_line else element, (is_line and line and line.paint) or accent
        )
        own = {value_of(point, "idx"): point for point in find_all(element, "dPt")}
        varies = by_point and fill_in([find(element, "spPr")]) is None
        fills = (
            self.paint(own.get(str(i)), self.accent(i) if varies else fill)
            for i in range(len(values))
        )
        has_marker = (
            is_line and value_of(marker, "symbol") != "none" and flag_of(plot, "marker", True)
        )
        labels, name = first([element, plot], "dLbls"), " ".join(names_of(find(element, "tx")))
        xs = numbers_of(element, len(values), "xVal")
        return Series(
            name=name or f"Series {int(to_number(value_of(element, 'idx'))) + 1}",
            values=values,
            xs=xs if any(x is not None for x in xs) else tuple(range(1, len(values) + 1)),
            sizes=numbers_of(element, len(values), "bubbleSize"),
            fills=tuple(fills),
            fill=fill,
            outline=self.stroke(element) or self.stroke(next(iter(own.values()), None)),
            line=line,
            marker=to_number(value_of(marker, "size"), 7) * 4 / 3 if has_marker else 0.0,
            smooth=flag_of(element, "smooth", False),
            labels=_labels(labels, element, name, categories, values, kind),
            lettering=self.lettering.refined(labels, self.theme),
            label_position=value_of(labels, "dLblPos"),
        )

    def axis(self, identifier: str, source_format: str) -> Axis:
        axes = (each for each in find_all(self.area, "*") if tag_of(each).endswith("Ax"))
        axis = next((each for each in axes if value_of(each, "axId") == identifier), None)
        stated, grid = find(axis, "numFmt"), find(axis, "majorGridlines")
        linked = stated is None or is_on(stated.get("sourceLinked"))
        hidden = axis is None or flag_of(axis, "delete", False)
        grey = Stroke(Solid("#898989"))
        return Axis(
            shown=not hidden and value_of(axis, "tickLblPos") != "none",
            reversed=value_of(axis, "scaling/orientation") == "maxMin",
            low=as_number(value_of(axis, "scaling/min")),
            high=as_number(value_of(axis, "scaling/max")),
            step=as_number(value_of(axis, "majorUnit")),
            logarithmic=find(axis, "scaling/logBase") is not None,
            format=(source_format if linked else "") or setting([stated], "formatCode"),
            grid=None if grid is None else self.stroke(grid, grey),
            line=None if hidden else self.stroke(axis, grey),
            title=title_text(find(axis, "title")),
            lettering=self.lettering.refined(axis, self.theme),
        )


def _labels(
    options: Any, series: Any, name: str, categories: tuple[str, ...], values: Values, kind: str
) -> tuple[str, ...]:
    stated = find(options, "numFmt")
    own = "" if is_on(setting([stated], "sourceLinked", "1")) else setting([stated], "formatCode")
    code = own or child_text(find(series, "val/*/numCache"), "formatCode")
    total = sum(abs(value or 0) for value in values) or 1.0

    def label(category: str, value: float) -> str:
        parts = {
            "showSerName": name,
            "showCatName": category,
            "showVal": format_value(value, code),
            "showPercent": format_value(abs(value) / total, own if "%" in own else "0%"),
        }
        flags = [flag for flag in parts if kind == "pie" or flag != "showPercent"]
        return ", ".join(parts[flag] for flag in flags if flag_of(options, flag, False))

    pairs = zip(categories, values, strict=True)
    return tuple("" if value is None or options is None else label(c, value) for c, value in pairs)

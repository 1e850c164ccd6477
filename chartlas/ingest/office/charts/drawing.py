"""A whole chart: its title and legend, with the plot in the room that they leave."""

from __future__ import annotations

from collections.abc import Iterator

from chartlas.core.scene.geometry import Box
from chartlas.core.scene.model import Group, Node, Paint, Shape
from chartlas.core.scene.path import Path
from chartlas.core.typeset import shorten, text_width, wrap
from chartlas.ingest.office.charts.axes import draw_with_axes
from chartlas.ingest.office.charts.circles import draw_pie, draw_radar
from chartlas.ingest.office.charts.model import Chart
from chartlas.ingest.office.charts.pen import write

Entry = tuple[str, Paint | None]

_MAX_ENTRIES = 30


def draw_chart(chart: Chart, box: Box) -> Group:
    nodes: list[Node] = [Shape(Path.rect(box), chart.background)]
    room = box.padded(-min(12.0, 0.04 * box.height))
    title, room = _title(chart, room)
    legend, room = _legend(chart, room)
    main = chart.plots[0]
    circular = {"pie": draw_pie, "radar": draw_radar}.get(main.kind)
    nodes += circular(main, room) if circular else draw_with_axes(chart, room)
    return Group((*nodes, *title, *legend))


def _title(chart: Chart, box: Box) -> tuple[list[Node], Box]:
    if not chart.title:
        return [], box
    style, x = chart.title_lettering, box.center[0]
    lines, step = wrap(chart.title, style.font, 0.9 * box.width)[:3], 1.2 * style.font.size
    nodes: list[Node] = [
        write(t, (x, box.y + (i + 0.5) * step), style) for i, t in enumerate(lines)
    ]
    taken = min((len(lines) + 0.4) * step, box.height / 2)
    return nodes, Box(box.x, box.y + taken, box.width, box.height - taken)


def _entries(chart: Chart) -> list[Entry]:
    main = chart.plots[0]
    if main.by_point and len(chart.plots) == 1:
        return list(zip(main.categories, main.series[0].fills, strict=True))[:_MAX_ENTRIES]
    return [(s.name, s.fill) for plot in chart.plots for s in plot.series][:_MAX_ENTRIES]


def _legend(chart: Chart, box: Box) -> tuple[list[Node], Box]:
    if not chart.legend:
        return [], box
    font = chart.legend_lettering.font
    step, beside = 1.45 * font.size, chart.legend in "lr"
    limit = box.width * (0.3 if beside else 0.8)
    entries = [(shorten(name, font, limit), paint) for name, paint in _entries(chart)]
    widths = {name: text_width(name, font) + 2 * font.size for name, _ in entries}
    rows: list[list[Entry]] = []
    for entry in entries:
        if beside or not rows or sum(widths[n] for n, _ in (*rows[-1], entry)) > box.width:
            rows.append([])
        rows[-1].append(entry)
    rows = rows[: max(1, int(box.height * (1 if beside else 0.35) / step))]
    height, width = step * len(rows), min(max(widths.values()), box.width / 2)
    top = {"t": box.y, "b": box.bottom - height}.get(chart.legend, box.center[1] - height / 2)
    nodes: list[Node] = []
    for index, row in enumerate(rows):
        centred = box.center[0] - sum(widths[name] for name, _ in row) / 2
        x = {"l": box.x, "r": box.right - width + 0.8 * font.size}.get(chart.legend, centred)
        for entry in row:
            nodes += _key(chart, entry, x, top + (index + 0.5) * step)
            x += widths[entry[0]]
    if beside:
        return nodes, Box(
            box.x + width * (chart.legend == "l"), box.y, box.width - width, box.height
        )
    height = min(height + 0.3 * font.size, box.height / 2)
    return nodes, Box(box.x, box.y + height * (chart.legend == "t"), box.width, box.height - height)


def _key(chart: Chart, entry: Entry, x: float, y: float) -> Iterator[Node]:
    side = 0.6 * chart.legend_lettering.font.size
    yield Shape(Path.rect(Box(x, y - side / 2, side, side)), entry[1])
    yield write(entry[0], (x + 1.6 * side, y), chart.legend_lettering, "start")

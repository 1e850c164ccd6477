"""Heat maps and other grids."""

import math

from chartlas.starter.canvas import Box
from chartlas.starter.figure import MONTHS, Figure, spans
from chartlas.starter.styles import legible_on


def heatmap(figure: Figure, box: Box) -> None:
    rows = figure.labelled_rows(box.inset(top=20, bottom=42), figure.members(7))
    for month, cell in zip(MONTHS, rows[0].columns(12), strict=True):
        figure.note((cell.center[0], cell.y - 12), month)
    for row in rows:
        values = figure.walk(12, figure.random.uniform(0, 0.3), figure.random.uniform(0.55, 1))
        for cell, value in zip(row.columns(12), values, strict=True):
            figure.rect(cell.inset(1, 1, 1, 1), figure.style.ramp(value), rx=figure.style.corner)
    figure.ramp_key(Box(box.right - 180, box.bottom - 26, 180, 9))


def correlation(figure: Figure, box: Box) -> None:
    names = figure.members(6, 7)
    rows = figure.labelled_rows(box.inset(bottom=22), names)
    angles = figure.levels(len(names), 0, 3.2)
    for i, row in enumerate(rows):
        for j, cell in enumerate(row.columns(len(names))):
            value = 1 if i == j else 0.85 * math.cos(angles[i] - angles[j])
            color = figure.style.diverging(value)
            figure.rect(cell.inset(1, 1, 1, 1), color, rx=figure.style.corner)
            figure.text(cell.center, f"{value:.2f}", anchor="middle", fill=legible_on(color))
    for name, cell in zip(names, rows[-1].columns(len(names)), strict=True):
        figure.note((cell.center[0], cell.bottom + 14), name)


def calendar(figure: Figure, box: Box) -> None:
    for half, panel in enumerate(box.rows(2, 14)):
        side = min(panel.width / 26, (panel.height - 22) / 7)
        grid = Box(panel.center[0] - side * 13, panel.y + 22, side * 26, side * 7)
        for month, cell in zip(MONTHS[half * 6 :], grid.columns(6), strict=False):
            figure.note((cell.x + 2, cell.y - 11), month, "start")
        for week, mean in zip(grid.columns(26), figure.walk(26, 0.25, 0.8), strict=True):
            for day, cell in enumerate(week.rows(7)):
                value = (mean + figure.random.uniform(-0.25, 0.2)) * (0.4 if day > 4 else 1)
                figure.rect(cell.inset(1.2, 1.2, 1.2, 1.2), figure.style.ramp(value), rx=2)


def waffle(figure: Figure, box: Box) -> None:
    names = figure.series()
    box = figure.legend(box, names)
    side = box.height / 10
    count = int(box.width / side)
    grid = Box(box.x, box.y, side * count, box.height)
    cells = [cell for column in grid.columns(count, 4) for cell in column.rows(10, 4)]
    for index, (low, high) in enumerate(spans(sorted(figure.shares(len(names)), reverse=True))):
        for cell in cells[round(low * len(cells)) : round(high * len(cells))]:
            figure.rect(cell, figure.color(index), rx=figure.style.corner)


def adjacency(figure: Figure, box: Box) -> None:
    names = figure.series(4)
    box = figure.legend(box, names)
    groups = [index for index in range(len(names)) for _ in range(figure.random.randint(4, 7))]
    square = Box(box.center[0] - box.radius, box.y, box.radius * 2, box.radius * 2)
    cells = [row.columns(len(groups), 1) for row in square.rows(len(groups), 1)]
    for i, group in enumerate(groups):
        for j in range(i + 1):
            within = group == groups[j]
            color = figure.color(group) if within else figure.style.muted
            linked = figure.random.random() < (0.8 if within else 0.09)
            for cell in dict.fromkeys((cells[i][j], cells[j][i])):
                figure.rect(cell, color if linked else figure.style.wash)

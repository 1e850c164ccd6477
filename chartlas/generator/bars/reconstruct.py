"""From a blueprint and new data to the edited document (section 5)."""

from __future__ import annotations

from dataclasses import dataclass, replace

from chartlas.core.errors import FileError
from chartlas.core.number_format import NumberFormat
from chartlas.generator.bars import guides
from chartlas.generator.bars.data import ChartData, adapted_format
from chartlas.generator.bars.edits import Edit
from chartlas.generator.bars.job import Job, own_color
from chartlas.generator.bars.margins import choose_margins
from chartlas.generator.bars.palette import choose_models, continued
from chartlas.generator.bars.pptx_editor import PptxEditor
from chartlas.generator.bars.rows import RowBuilder
from chartlas.generator.bars.scale import choose_scale
from chartlas.generator.bars.spacing import Spacing, choose_spacing
from chartlas.generator.bars.svg_editor import SvgEditor
from chartlas.indexer.bars.blueprint import Blueprint
from chartlas.indexer.bars.document import Sheet

_LEAST_SHRINK = 0.2
_LEAST_FONT = 4.5


@dataclass(frozen=True)
class Rebuilt:
    data: bytes
    warnings: tuple[str, ...]


def reconstruct(
    sheet: Sheet,
    blueprint: Blueprint,
    data: ChartData,
    *,
    style: NumberFormat | None = None,
    swap_icons: bool = True,
) -> Rebuilt:
    job = _job(blueprint, data, style, swap_icons)
    builder = RowBuilder(job)
    edit = Edit(copies=[builder.row(index) for index in range(len(job.data.records))])
    edit.removals.extend(p.element for row in blueprint.rows for p in row.parts if p.legend is None)
    for side, axis in enumerate(blueprint.axes):
        if axis:
            guides.update_axis(job, axis, side, edit)
    for number, legend in enumerate(blueprint.legends):
        if len(blueprint.series) > 1:
            guides.update_series_legend(job, legend, edit)
        else:
            guides.update_row_legend(builder, number, edit)
    guides.move_zero_line(job, edit)
    guides.update_icon_key(job, edit)
    editor = SvgEditor(sheet) if sheet.format == "svg" else PptxEditor(sheet)
    return Rebuilt(editor.apply(edit), tuple(job.warnings))


def _job(
    blueprint: Blueprint, data: ChartData, style: NumberFormat | None, swap_icons: bool
) -> Job:
    data, warnings = _matched(blueprint, data)
    last = len(blueprint.series) - 1
    values = [value for series in range(len(data.series)) for value in data.column(series)]
    old = [value for row in blueprint.rows for value in row.values]
    formats = tuple(
        style
        or adapted_format(blueprint.formats[min(series, last)], old, values, data.units[series])
        for series in range(len(data.series))
    )
    if blueprint.skeleton.partition and sum(values) > 101 and not (style or any(data.units[0])):
        formats = (replace(formats[0], suffix=""),) if formats[0].kind == "percent" else formats
    spacing = choose_spacing(blueprint, len(data.records), _dropped_notes(blueprint, data))
    _check_room(blueprint, data, spacing)
    scale = choose_scale(
        blueprint, data, formats[0], choose_margins(blueprint, data, formats, spacing)
    )
    if blueprint.lends_axis and scale.ticks is not None:
        warnings.append("the axis changed, and another chart that is read against it did not")
    models = choose_models(blueprint, data.records)
    colors = _colors(blueprint, data, models)
    complete = [_nearest_complete(blueprint, model) for model in models]
    return Job(
        blueprint,
        data,
        formats,
        scale,
        spacing,
        complete,
        colors,
        swap_icons,
        dict.fromkeys(warnings),
    )


def _matched(blueprint: Blueprint, data: ChartData) -> tuple[ChartData, list[str]]:
    """The data with as many series as the design can take."""
    layout, given = blueprint.skeleton.layout, len(data.series)
    if layout == "tornado" and given < 2:
        raise FileError(
            data.source, "a tornado chart needs two columns of numbers, one for each side; add one"
        )
    most = 1 if len(blueprint.series) == 1 else 2 if layout == "tornado" else given
    warnings = []
    if given > most:
        left = ", ".join(f'"{name}"' for name in data.series[most:])
        warnings.append(
            f"this design shows {most} series, so {left} was left out; "
            "name the columns to use with --value"
        )
    if any(value is None for record in data.records for value in record.values[:most]):
        warnings.append("missing values are drawn as empty bars")
    if any(record.label for record in data.records) and not any(row.name for row in blueprint.rows):
        warnings.append("this design has no names for its bars, so the labels are not shown")
    return data.only(range(min(most, given))), warnings


def _check_room(blueprint: Blueprint, data: ChartData, spacing: Spacing) -> None:
    def legible(found: Spacing) -> bool:
        sizes = [row.name.font_size for row in blueprint.rows if row.name]
        size = min(sizes, default=99.0) * found.text_shrink
        return found.shrink >= _LEAST_SHRINK and (
            found.text_shrink == 1 or size >= _LEAST_FONT * blueprint.page.pixel
        )

    if not legible(spacing):
        counts = range(len(data.records), len(blueprint.rows) - 1, -1)
        most = next(
            count for count in counts if legible(choose_spacing(blueprint, count, spacing.dropped))
        )
        raise FileError(
            data.source,
            f"{len(data.records)} rows would be too small to read in this design, "
            f"which takes up to {most}; keep fewer or choose another example",
        )


def _dropped_notes(blueprint: Blueprint, data: ChartData) -> frozenset[int]:
    """The notes that no new row will have, whose room the rest can use."""
    labels = {row.label.casefold() for row in blueprint.rows}
    if any(record.label.casefold() in labels for record in data.records):
        return frozenset()
    unfilled = blueprint.note_sequences[len(data.records[0].notes) :]
    texts = {n: {part.element.text for part in blueprint.sequences[n].values()} for n in unfilled}
    return frozenset(number for number in unfilled if len(texts[number]) > 1)


def _colors(blueprint: Blueprint, data: ChartData, models: list[int]) -> list[list[str]]:
    skeleton = blueprint.skeleton
    if len(blueprint.series) == 1:
        old = [own_color(row[0]) for row in skeleton.rows]
        found = _by_sign(blueprint, data, old) or continued(old, models)
        return [[record.color or color] for record, color in zip(data.records, found, strict=True)]
    sources = [min(series, len(blueprint.series) - 1) for series in range(len(data.series))]
    usual = [
        next(filter(None, map(own_color, skeleton.series(s))), "")
        for s in range(len(blueprint.series))
    ]
    rows = (
        [own_color(m) or color for m, color in zip(skeleton.rows[model], usual, strict=True)]
        for model in models
    )
    return [continued(row, sources) for row in rows]


def _by_sign(blueprint: Blueprint, data: ChartData, colors: list[str]) -> list[str]:
    """One colour for gains and another for losses, if that is what the example has."""
    pairs = {
        (length < 0, color)
        for length, color in zip(blueprint.skeleton.lengths(0), colors, strict=True)
    }
    by_sign = dict(pairs)
    return (
        [by_sign[value < 0] for value in data.column(0)] if len(pairs) == len(by_sign) == 2 else []
    )


def _nearest_complete(blueprint: Blueprint, model: int) -> int:
    """A row that lacks a bar, a name or a value lends only its colour."""

    def completeness(index: int) -> tuple[int, int]:
        row, marks = blueprint.rows[index], blueprint.skeleton.rows[index]
        drawn = sum(bool(m.element or any(cell.portion == 1 for cell in m.cells)) for m in marks)
        return drawn, (row.name is not None) + sum(found is not None for found in row.printed)

    return max(
        range(len(blueprint.rows)), key=lambda index: (completeness(index), -abs(index - model))
    )

"""Updates what stands around the rows: axes, legends and the key of a pictograph."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import median

from chartlas.core.number_format import NumberFormat, decimals_needed
from chartlas.core.scene.geometry import Box, Point, Transform
from chartlas.core.scene.measure import text_box
from chartlas.core.scene.model import Shape, main_color, stroke_paint
from chartlas.generator.bars.edits import Change, Copy, Edit, Rewrite
from chartlas.generator.bars.fitting import rewritten, size_of
from chartlas.generator.bars.job import Job, paint_color
from chartlas.generator.bars.morph import caps, stretched
from chartlas.generator.bars.palette import is_related, repainted
from chartlas.generator.bars.rows import RowBuilder
from chartlas.generator.bars.shapes import recolored
from chartlas.generator.bars.tasks import source_series
from chartlas.indexer.bars.axis import Axis
from chartlas.indexer.bars.elements import Element, hull
from chartlas.indexer.bars.legend import Legend
from chartlas.indexer.bars.marks import bunches, extent, gap, span_of

_SHORT_FORMS = ((1e12, "T"), (1e9, "B"), (1e6, "M"), (1e3, "k"))


def _reworded(element: Element, text: str, start: int = 0, end: int | None = None) -> Change:
    rewrite = Rewrite(start, len(element.text) if end is None else end, text)
    return Change(
        element, rewrites=(rewrite,), size=size_of(element, rewritten(element, [rewrite]))
    )


def update_axis(job: Job, axis: Axis, side: int, edit: Edit) -> None:
    values = job.scale.ticks
    if values is None:
        return
    skeleton = job.blueprint.skeleton
    base, sign = median(mark.base for mark in skeleton.series(side)), skeleton.signs[side]
    at_base = min(axis.ticks, key=lambda tick: abs(tick.position - base))
    has_root = abs(at_base.position - base) < 4 * job.pixel
    usual = max(axis.ticks[1:], key=lambda tick: len(tick.rules))
    shared_zero = (
        side and (other := job.blueprint.axes[0]) and at_base.label is other.ticks[0].label
    )
    for value, text in zip(values, _tick_labels(job, axis, values), strict=True):
        offset = job.scale.zero + value * job.scale.length
        rooted = abs(offset - job.scale.indent) < job.pixel
        if rooted and (shared_zero or not has_root):
            continue
        model = at_base if rooted else usual
        origin = base if rooted else model.position
        shift = job.point(base + sign * offset - origin, 0.0)
        edit.copies.append(
            Copy((model.label, *model.rules), Edit(changes=[_reworded(model.label, text)]), shift)
        )
    edit.removals.extend(element for element in axis.elements if element not in edit.removals)


def _tick_labels(job: Job, axis: Axis, values: Sequence[float]) -> list[str]:
    """Long numbers are shortened to thousands or millions where the example's were shorter."""
    style, old = job.formats[0], job.blueprint.formats[0]
    own = axis.format
    changed = (style.prefix, style.suffix) != (old.prefix, old.suffix)
    if (own.prefix or own.suffix) and (changed or own.magnitude != style.magnitude):
        own = replace(own, prefix=style.prefix, suffix=style.suffix)
    own = replace(own, decimals=decimals_needed(values), group=own.group or style.group, trim=True)
    plain = [own.write(value) for value in values]
    longest = max(len(tick.label.text) for tick in axis.ticks)
    step = values[1] - values[0]
    if max(map(len, plain)) <= longest + 1 or own.magnitude > 1 or step < 500:
        return plain
    size, letter = next((f for f in _SHORT_FORMS if max(map(abs, values)) >= f[0]), (1.0, ""))
    scaled = [value / size for value in values]
    short = replace(own, suffix=letter + own.suffix, decimals=decimals_needed(scaled))
    return [short.write(value) if value else own.write(0) for value in scaled]


def move_zero_line(job: Job, edit: Edit) -> None:
    """The line that the bars stand on goes with their zero, and what starts there starts later."""
    blueprint, horizontal, skeleton = job.blueprint, job.horizontal, job.blueprint.skeleton
    if abs(job.scale.zero) < job.pixel:
        return
    base, sign = skeleton.marks[0].base, skeleton.signs[0]
    lanes = span_of(skeleton.box, not horizontal)
    for shape in (shape for shape in blueprint.page.figures if shape not in blueprint.elements):
        along, across = shape.along(horizontal), shape.across(horizontal)
        start, end = along[::sign]
        if abs(start - base) > 7 * job.pixel or gap(across, lanes) > skeleton.pitch:
            continue
        if extent(along) < 8 * job.pixel and extent(across) > 0.8 * extent(lanes):
            edit.changes.append(
                Change(shape, Transform.translate(*job.point(sign * job.scale.zero, 0.0)))
            )
        elif job.scale.indent and extent(along) > 0.8 * blueprint.room and shape.kind == "shape":
            low, high = sorted((start + sign * job.scale.indent, end))
            outline = stretched(
                shape.outline, horizontal, (low, high), caps(shape.outline, horizontal)
            )
            edit.changes.append(Change(shape, outline=outline))


def update_icon_key(job: Job, edit: Edit) -> None:
    blueprint, unit = job.blueprint, job.scale.icon
    if not unit:
        return
    style: NumberFormat = replace(job.formats[0], decimals=decimals_needed([unit]), trim=True)
    if blueprint.icon_key:
        element, token = blueprint.icon_key
        if token.value() != unit:
            shown = style if token.prefix or token.suffix else replace(style, prefix="", suffix="")
            edit.changes.append(_reworded(element, shown.write(unit), token.start, token.end))
    elif (
        not blueprint.value_labels
        and not any(blueprint.axes)
        and unit != 1
        and style.kind != "percent"
    ):
        job.warn(f"each icon now stands for {style.write(unit)}, which this design does not print")


def update_row_legend(builder: RowBuilder, number: int, edit: Edit) -> None:
    job = builder.job
    legend, entries = job.blueprint.legends[number], []
    for index, tasks in enumerate(builder.tasks):
        task, own = tasks[-1], Edit()
        parts = [part for part in task.parts if part.legend == number]
        for part in parts:
            if part.element.kind != "text":
                own.changes.append(recolored(job, part, Change(part.element), task.bar))
            elif text := builder.draft(task, part):
                own.changes.append(recolored(job, part, text.change(0.0, 0.0), task.bar))
            else:
                own.removals.append(part.element)
        if parts:
            entries.append((job.models[index], Copy(tuple(part.element for part in parts), own)))
    _lay_out(job, legend, entries, edit)


def update_series_legend(job: Job, legend: Legend, edit: Edit) -> None:
    entries = []
    for series, name in enumerate(job.data.series):
        source = source_series(job, series)
        source = source if source in legend else next(iter(legend))
        entry, old, new = legend[source], paint_color(legend[source].key), job.colors[0][series]
        changes = {e: _tinted(e, old, new) for e in entry.elements}
        changes[entry.texts[0]] = replace(
            _reworded(entry.texts[0], name), fill=changes[entry.texts[0]].fill
        )
        entries.append((source, Copy(entry.elements, Edit(changes=list(changes.values())))))
    _lay_out(job, legend, entries, edit)


def _tinted(element: Element, old: str, new: str) -> Change:
    node = element.placed.node
    paints = (node.fill, stroke_paint(node)) if isinstance(node, Shape) else (element.paint, None)
    fill, stroke = (
        repainted(p, old, new)
        if p and new and old != new and is_related(main_color(p), old)
        else None
        for p in paints
    )
    return Change(element, fill=fill, stroke=stroke)


def _lay_out(job: Job, legend: Legend, entries: list[tuple[int, Copy]], edit: Edit) -> None:
    edit.removals.extend(element for entry in legend.values() for element in entry.elements)
    keys = {
        target: (entry.key.origin if entry.key.lines else entry.key.box.center)
        for target, entry in legend.items()
    }
    places = _places(job, legend, keys, [(keys[model], _new_box(copy)) for model, copy in entries])
    for (model, copy), (x, y) in zip(entries, places, strict=True):
        edit.copies.append(replace(copy, shift=(x - keys[model][0], y - keys[model][1])))


def _new_box(copy: Copy) -> Box:
    return Box.union(
        text_box(rewritten(c.element, c.rewrites)).transformed(
            c.transform @ c.element.placed.transform
        )
        if c.rewrites
        else c.element.box
        for c in copy.edit.changes
    )


def _places(
    job: Job, legend: Legend, keys: dict[int, Point], entries: list[tuple[Point, Box]]
) -> list[Point]:
    """Where each key goes: down the same column or grid, or along the same line."""
    count, slack = len(entries), 5 * job.pixel
    xs, ys = (
        [median(found) for found in bunches((p[axis] for p in keys.values()), float, slack)]
        for axis in (0, 1)
    )
    boxes = [hull(entry.elements) for entry in legend.values()]
    if len(ys) == 1:
        fixed = [keys[target] for target in sorted(keys)][:count]
        placed = sorted(
            (box.moved(x - key[0], 0) for (key, box), (x, _) in zip(entries, fixed, strict=False)),
            key=lambda b: b.x,
        )
        apart = all(b.x - a.right > slack for a, b in pairwise(placed))
        return fixed if len(fixed) == count and apart else _flowed(job, boxes, entries, ys[0])
    if count == len(keys):
        return [keys[target] for target in sorted(keys)]
    lines = -(-count // len(xs))
    step = (ys[-1] - ys[0]) / (len(ys) - 1)
    if lines > len(ys):
        step = max(
            (ys[-1] - ys[0]) / (lines - 1), min(step, 1.25 * max(box.height for box in boxes))
        )
    top = ys[0] - max(0.0, (lines - 1) * step - (ys[-1] - ys[0])) / 2
    top = max(top, min(ys[0], job.blueprint.page.box.y + step))
    return [(xs[index % len(xs)], top + index // len(xs) * step) for index in range(count)]


def _flowed(job: Job, old: list[Box], entries: list[tuple[Point, Box]], y: float) -> list[Point]:
    ordered, whole, page = (
        sorted(old, key=lambda box: box.x),
        Box.union(old),
        job.blueprint.page.box,
    )
    space = min(max(6 * job.pixel, ordered[1].x - ordered[0].right), 2 * whole.height)
    width = sum(box.width for _, box in entries) + space * (len(entries) - 1)
    centred = abs(whole.center[0] - job.blueprint.box.center[0]) < 0.1 * job.blueprint.box.width
    start = whole.center[0] - width / 2 if centred else whole.x
    limit = max(whole.right, min(page.right - space, job.blueprint.box.right))
    x = start = max(min(start, limit - width), min(whole.x, job.blueprint.box.x))
    places = []
    for key, box in entries:
        if x > start and x + box.width > page.right:
            x, y = start, y + 1.3 * whole.height
        places.append((x + key[0] - box.x, y))
        x += box.width + space
    return places

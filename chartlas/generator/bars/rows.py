"""Builds each new row as an edited copy of its model."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from chartlas.core.scene.geometry import Box
from chartlas.generator.bars import texts
from chartlas.generator.bars.cells import update_cells
from chartlas.generator.bars.edits import Copy, Edit
from chartlas.generator.bars.fitting import Room
from chartlas.generator.bars.icons import redraw, row_icon, rows_have_own_icons
from chartlas.generator.bars.job import Bar, Job
from chartlas.generator.bars.morph import SLIVER
from chartlas.generator.bars.shapes import update_shape
from chartlas.generator.bars.wording import Wording, word
from chartlas.indexer.bars.blueprint import Part, Row
from chartlas.indexer.bars.elements import hull
from chartlas.indexer.bars.marks import Mark
from chartlas.indexer.bars.update_types import Anchor

# One long name makes all the names this much smaller at most; beyond that it shrinks alone.
_COMMON_SHRINK = 0.78


@dataclass(frozen=True)
class Task:
    """The parts of a model row that go with one new bar. A `copied` series is one it lacks."""

    index: int
    series: int
    bar: Bar
    parts: tuple[Part, ...]
    copied: bool = False


class RowBuilder:
    def __init__(self, job: Job) -> None:
        self.job = job
        self.tasks = [list(self._tasks(index)) for index in range(len(job.data.records))]
        self._texts: dict[tuple[int, int, int], tuple[Wording, Room]] = {}
        self._common: dict[int, float] = {}
        for task in (task for tasks in self.tasks for task in tasks):
            for part in (part for part in task.parts if part.element.kind == "text"):
                self._measure(task, part)

    def model(self, index: int) -> Row:
        return self.job.blueprint.rows[self.job.models[index]]

    def row(self, index: int) -> Copy:
        job, row = self.job, self.model(index)
        edit = Edit()
        for task in self.tasks[index]:
            own = Edit() if task.copied else edit
            self._update(task, own)
            if task.copied:
                edit.copies.append(
                    Copy(tuple(p.element for p in task.parts if p.legend is None), own)
                )
        used = {
            part.element for task in self.tasks[index] if not task.copied for part in task.parts
        }
        elements = tuple(part.element for part in row.parts if part.legend is None)
        edit.removals.extend(element for element in elements if element not in used)
        skeleton, model = job.blueprint.skeleton, job.models[index]
        base = job.spacing.bases[index]
        along = 0.0 if base is None else base - skeleton.rows[model][0].base
        return Copy(
            elements, edit, job.point(along, job.spacing.centers[index] - skeleton.centers[model])
        )

    def draft(self, task: Task, part: Part) -> texts.Draft | None:
        """None for a text that goes."""
        wording, room = self._texts[task.index, task.series, part.element.index]
        if wording.removed:
            return None
        found = texts.fitted(
            self.job,
            part,
            wording,
            room,
            min(self._largest(task, part), self._common[part.sequence]),
        )
        return texts.draft(self.job, part, wording, found)

    def _largest(self, task: Task, part: Part) -> float:
        job, bar = self.job, task.bar
        if part.legend is not None:
            return 1.0
        if texts.holder_of(job, self.model(task.index), part.element):
            return bar.shrink
        if not job.horizontal:
            return 1.0
        lane = bar.mark.thickness * bar.shrink * 1.25 / part.element.font_size
        narrow = bar.shrink < 1 and (
            job.blueprint.skeleton.layout == "grouped"
            or (bar.mark.element and bar.mark.element.box.contains(part.element.box))
        )
        return min(
            job.spacing.text_shrink,
            max(bar.shrink, 0.75 * lane) if narrow and part.series is not None else 1.0,
        )

    def _measure(self, task: Task, part: Part) -> None:
        job = self.job
        wording = word(job, task.index, part, task.series)
        room = texts.room_for(job, self.model(task.index), part, task.bar)
        self._texts[task.index, task.series, part.element.index] = (wording, room)
        largest = self._largest(task, part)
        needed = (
            largest if wording.removed else texts.fitted(job, part, wording, room, largest).scale
        )
        self._common[part.sequence] = min(
            self._common.get(part.sequence, 1.0), max(needed, _COMMON_SHRINK * largest)
        )

    def _tasks(self, index: int) -> Iterator[Task]:
        job, row = self.job, self.model(index)
        bars, count = list(self._bars(index)), len(job.blueprint.series)
        skeleton = job.blueprint.skeleton
        last = skeleton.rows[job.models[index]][-1]
        # What stands past a stack, such as its total, follows the stack as a whole.
        past = [
            p
            for p in row.parts
            if count > 1 and skeleton.layout == "stacked" and _is_past(job, p, last)
        ]
        for series, bar in enumerate(bars):
            parts = (
                p for p in row.parts if p.series == source_series(job, series) and p not in past
            )
            yield Task(index, series, bar, tuple(parts), copied=series >= count)
        if past:
            end = replace(bars[-1], mark=last, color="")
            yield Task(
                index,
                0,
                end,
                tuple(replace(p, anchor=Anchor(1, 1, 0), update="move") for p in past),
            )
        center = job.blueprint.skeleton.centers[job.models[index]]
        half = bars[0].mark.thickness / 2
        mark = replace(bars[0].mark, low=center - half, high=center + half)
        whole = replace(bars[0], mark=mark, center=center, shrink=job.spacing.shrink)
        yield Task(index, 0, whole, tuple(part for part in row.parts if part.series is None))

    def _bars(self, index: int) -> Iterator[Bar]:
        job, skeleton = self.job, self.job.blueprint.skeleton
        marks, center = skeleton.rows[job.models[index]], skeleton.centers[job.models[index]]
        values, shrink = job.data.records[index].values, job.spacing.shrink
        grouped = skeleton.layout == "grouped"
        squeeze = len(marks) / len(values) if grouped else 1.0
        step = (marks[-1].center - marks[0].center) / max(1, len(marks) - 1) * min(1.0, squeeze)
        end = self._start(index, marks)
        for series, value in enumerate(values):
            source = source_series(job, series)
            mark, sign = marks[source], skeleton.signs[source]
            length = max(abs(value or 0.0) * job.scale.length * self._share(), SLIVER)
            base = end if skeleton.layout == "stacked" else mark.base + sign * job.scale.zero
            offset = (
                mark.center - center if squeeze == 1 else (series - (len(values) - 1) / 2) * step
            )
            heading = -sign if (value or 0.0) < 0 else sign
            thinner = shrink * min(1.0, squeeze)
            yield Bar(
                mark,
                skeleton.heading(mark, source),
                base,
                heading,
                length,
                center + shrink * offset,
                thinner,
                job.colors[index][series],
                value,
            )
            end = base + sign * length

    def _seam(self) -> float:
        skeleton = self.job.blueprint.skeleton
        first, second = skeleton.marks[:2]
        return (
            max(0.0, (second.base - first.tip) * skeleton.signs[0]) if skeleton.partition else 0.0
        )

    def _share(self) -> float:
        """More segments have more seams, which come out of the same length."""
        skeleton = self.job.blueprint.skeleton
        return max(
            0.5,
            1 - self._seam() * (len(self.job.data.records) - len(skeleton.rows)) / skeleton.reach,
        )

    def _start(self, index: int, marks: tuple[Mark, ...]) -> float:
        job, skeleton = self.job, self.job.blueprint.skeleton
        if not skeleton.partition:
            return marks[0].base
        before = sum(job.data.column(0)[:index]) * job.scale.length * self._share()
        return skeleton.marks[0].base + before + index * self._seam()

    def _update(self, task: Task, edit: Edit) -> None:
        job, row, bar = self.job, self.model(task.index), task.bar
        cells = {element for cell in bar.mark.cells for element in cell.elements}
        parts = [part for part in task.parts if part.legend is None]
        if any(part.element in cells for part in parts):
            update_cells(
                job,
                bar,
                self._icon(task.index, fallback=False) if self._repeats_own(task) else "",
                edit,
            )
        parts = [part for part in parts if part.element not in cells]
        placer = texts.Placer(job, row, bar)
        values = job.blueprint.value_labels
        words = sorted(
            (p for p in parts if p.element.kind == "text"),
            key=lambda p: (
                p.element not in values,
                bar.old_offsets(p.element.along(job.horizontal)),
            ),
        )
        for part in words:
            text = self.draft(task, part)
            if change := text and placer.place(text, value=part.element in values):
                edit.changes.append(change)
            else:
                edit.removals.append(part.element)
        emptied = {
            texts.holder_of(job, row, p.element) for p in words if p.element in edit.removals
        }
        emptied -= {
            texts.holder_of(job, row, p.element) for p in words if p.element not in edit.removals
        }
        edit.removals.extend(
            part.element for part in emptied if part and part.element is not bar.mark.element
        )
        shapes = [p for p in parts if p.element.kind != "text" and p.element not in edit.removals]
        changes = [
            update_shape(job, row, part, bar, placer.push_for(part.element)) for part in shapes
        ]
        drawing = (
            row_icon(job.blueprint, row)
            if job.swap_icons or job.data.records[task.index].icon
            else []
        )
        old = [change for change in changes if change.element in drawing]
        if old and (name := self._icon(task.index, fallback=True)):
            if all(change.element.kind == "picture" for change in old):
                job.warn("the example's pictures were kept; replace them to suit the new rows")
            box = hull([change.element for change in old]).transformed(old[0].transform)
            swapped = redraw(
                old, name, Box(*box.center, 0, 0).padded(max(box.width, box.height) / 2)
            )
            changes = [change for change in changes if change not in old] + swapped.changes
            edit.removals.extend(swapped.removals)
        edit.changes.extend(changes)

    def _repeats_own(self, task: Task) -> bool:
        named = bool(self.job.data.records[task.index].icon)
        return named or (self.job.swap_icons and rows_have_own_icons(self.job.blueprint))

    def _icon(self, index: int, *, fallback: bool) -> str:
        """The icon that the table names, or one for a name that the model row did not have."""
        record = self.job.data.records[index]
        if record.icon or record.label.casefold() in ("", self.model(index).label.casefold()):
            return record.icon
        from chartlas.core.icon_choice import choose_icon

        return choose_icon(record.label) if fallback else choose_icon(record.label, fallback="")


def source_series(job: Job, series: int) -> int:
    """Further series are copies of the example's last."""
    return min(series, len(job.blueprint.series) - 1)


def _is_past(job: Job, part: Part, last: Mark) -> bool:
    beyond = min(
        (end - last.tip) * job.blueprint.skeleton.signs[0]
        for end in part.element.along(job.horizontal)
    )
    return part.update == "move" and beyond >= 0 and part.element is not last.element

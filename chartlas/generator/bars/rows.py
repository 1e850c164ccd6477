"""Builds each new row as an edited copy of its model."""

from __future__ import annotations

from dataclasses import replace

from chartlas.core.scene.geometry import Box
from chartlas.generator.bars import drafts
from chartlas.generator.bars.cells import shown_length, update_cells
from chartlas.generator.bars.edits import Change, Copy, Edit
from chartlas.generator.bars.fitting import Room
from chartlas.generator.bars.icons import icon_for, redraw, row_icons, rows_have_own_icons
from chartlas.generator.bars.job import Job
from chartlas.generator.bars.placing import Placer
from chartlas.generator.bars.shapes import update_shape
from chartlas.generator.bars.tasks import Task, tasks_of
from chartlas.generator.bars.wording import Wording, word
from chartlas.indexer.bars.blueprint import Part, Row
from chartlas.indexer.bars.elements import Element, hull

# One long name makes all the names this much smaller at most; beyond that it shrinks alone.
_COMMON_SHRINK = 0.78


class RowBuilder:
    """Measures the texts of all rows first, so that those of one sequence get one size."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self.tasks = [list(tasks_of(job, index)) for index in range(len(job.data.records))]
        self._icons = row_icons(job.blueprint)
        self._taken: list[Box] = []
        self._texts: dict[tuple[int, int, int], tuple[Wording, Room, float]] = {}
        self._common: dict[int, float] = {}
        for task in (task for tasks in self.tasks for task in tasks):
            for part in task.parts:
                if part.element.kind == "text" and part.element not in task.bar.mark.elements:
                    self._measure(task, part)

    def row(self, index: int) -> Copy:
        job, edit = self.job, Edit()
        for task in self.tasks[index]:
            own = Edit() if task.copied else edit
            self._update(task, own)
            if task.copied:
                edit.copies.append(Copy(tuple(part.element for part in task.parts), own))
        used = {p.element for task in self.tasks[index] if not task.copied for p in task.parts}
        elements = tuple(p.element for p in self._model(index).parts if p.legend is None)
        edit.removals.extend(element for element in elements if element not in used)
        skeleton, model, base = job.blueprint.skeleton, job.models[index], job.spacing.bases[index]
        along = 0.0 if base is None else base - skeleton.rows[model][0].base
        across = job.spacing.centers[index] - skeleton.centers[model]
        # A clip that ended the old run of icons would end the new one too.
        unclipped = skeleton.encoding != "length" and any(map(_is_cut_off, skeleton.elements))
        return Copy(elements, edit, job.point(along, across), unclipped)

    def draft(self, task: Task, part: Part) -> drafts.Draft | None:
        """None for a text that goes."""
        wording, room, largest = self._texts[task.index, task.series, part.element.index]
        if wording.removed:
            return None
        largest = min(largest, self._common[part.sequence])
        found = drafts.fitted(self.job, part, wording, room, largest)
        return drafts.draft(self.job, part, wording, found)

    def _model(self, index: int) -> Row:
        return self.job.blueprint.rows[self.job.models[index]]

    def _measure(self, task: Task, part: Part) -> None:
        job, row = self.job, self._model(task.index)
        wording = word(job, task.index, part, task.series)
        room = drafts.room_for(job, row, part, task.bar)
        largest = drafts.largest_scale(job, row, part, task.bar)
        self._texts[task.index, task.series, part.element.index] = (wording, room, largest)
        if not wording.removed:
            needed = drafts.fitted(job, part, wording, room, largest).scale
            shared = max(needed, _COMMON_SHRINK * largest)
            self._common[part.sequence] = min(self._common.get(part.sequence, 1.0), shared)

    def _update(self, task: Task, edit: Edit) -> None:
        job, row, bar = self.job, self._model(task.index), task.bar
        cells = {element for cell in bar.mark.cells for element in cell.elements}
        if any(part.element in cells for part in task.parts):
            pictured = job.data.records[task.index].icon or rows_have_own_icons(job.blueprint)
            update_cells(job, bar, icon_for(job, task.index, "") if pictured else "", edit)
            bar = replace(bar, length=shown_length(job, bar))
        parts = [part for part in task.parts if part.legend is None and part.element not in cells]
        placer = Placer(job, row, bar, self._taken)
        self._update_texts(task, [part for part in parts if part.element.lines], placer, edit)
        shapes = [p for p in parts if not p.element.lines and p.element not in edit.removals]
        changes = [update_shape(job, row, p, bar, placer.push_for(p.element)) for p in shapes]
        self._with_new_icon(task.index, changes, edit)

    def _update_texts(self, task: Task, parts: list[Part], placer: Placer, edit: Edit) -> None:
        job, values = self.job, self.job.blueprint.value_labels
        holders: dict[Part, bool] = {}
        for part in sorted(
            parts,
            key=lambda p: (
                p.element not in values,
                task.bar.old_offsets(p.element.along(job.horizontal)),
            ),
        ):
            text = self.draft(task, part)
            change = text and placer.place(text, value=part.element in values)
            edit.changes.extend([change] if change else [])
            edit.removals.extend([] if change else [part.element])
            if holder := drafts.holder_of(job, placer.row, part.element):
                holders[holder] = holders.get(holder, False) or change is not None
        # A tag goes with its words.
        emptied = (holder.element for holder, written in holders.items() if not written)
        edit.removals.extend(shape for shape in emptied if shape is not task.bar.mark.element)

    def _with_new_icon(self, index: int, changes: list[Change], edit: Edit) -> None:
        drawing = self._icons[self.job.models[index]]
        old = [change for change in changes if change.element in drawing]
        name = icon_for(self.job, index) if old else ""
        edit.changes.extend(change for change in changes if not name or change not in old)
        if not name:
            return
        if all(change.element.kind == "picture" for change in old):
            self.job.warn("the example's pictures were kept; replace them to suit the new rows")
        box = hull(drawing).transformed(old[0].transform)
        swapped = redraw(old, name, Box(*box.center, 0, 0).padded(max(box.width, box.height) / 2))
        edit.changes.extend(swapped.changes)
        edit.removals.extend(swapped.removals)


def _is_cut_off(element: Element) -> bool:
    return element.kind == "shape" and not element.box.contains(
        element.outline.bounds(), tolerance=0.5
    )

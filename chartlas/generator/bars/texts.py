"""Puts a row's new texts where its old ones were, relative to the new bar."""

from __future__ import annotations

from dataclasses import dataclass, replace

from chartlas.core.colors import BLACK, WHITE, contrast, legible
from chartlas.core.scene.geometry import Box, Transform
from chartlas.core.scene.measure import text_box
from chartlas.core.scene.model import Solid
from chartlas.core.typeset import text_width
from chartlas.generator.bars.edits import Change, Rewrite
from chartlas.generator.bars.fitting import Fit, Room, fit, font_at, free_box, rewritten, size_of
from chartlas.generator.bars.job import Bar, Job, paint_color
from chartlas.generator.bars.shapes import follows_base, is_long, pivot_of, recolored
from chartlas.generator.bars.wording import Wording
from chartlas.indexer.bars.blueprint import Part, Row
from chartlas.indexer.bars.elements import Element, Span
from chartlas.indexer.bars.marks import extent, gap, middle, span_of

_LEAST_CONTRAST = 2.5


@dataclass(frozen=True)
class Draft:
    """A text with its new words and size. `box` is where it would stand if it were not moved."""

    part: Part
    rewrites: tuple[Rewrite, ...]
    scale: float
    box: Box
    size: tuple[float, float]

    def change(self, dx: float, dy: float) -> Change:
        element = self.part.element
        transform = Transform.translate(dx, dy) @ Transform.scale(self.scale, about=element.origin)
        return Change(
            element, transform, rewrites=self.rewrites, size=self.size if self.rewrites else None
        )


def holder_of(job: Job, row: Row, element: Element) -> Part | None:
    """The bubble, badge or tag that a text is written on."""
    holders = [
        part
        for part in row.parts
        if part.element.kind != "text"
        and part.update in ("fix", "move")
        and part.element.box.padded(0.2 * element.font_size).contains(element.box)
        and extent(part.element.along(job.horizontal))
        < max(0.45 * job.blueprint.room, 1.5 * extent(element.along(job.horizontal)))
    ]
    return min(holders, key=lambda part: part.element.box.area, default=None)


def room_for(job: Job, row: Row, part: Part, bar: Bar) -> Room:
    element, skeleton = part.element, job.blueprint.skeleton
    widest = max(
        size_of(m.element, rewritten(m.element, ()))[0]
        for m in job.sequences[part.sequence].values()
    )
    if holder := holder_of(job, row, element):
        box = holder.element.box
        return Room(
            max(0.9 * box.width, min(widest, box.width)) * bar.shrink, 0.9 * box.height * bar.shrink
        )
    moving = {
        p.element
        for r in job.blueprint.rows
        for p in r.parts
        if p.update != "fix" and p.legend is None
    }
    rules = {e for axis in job.blueprint.axes if axis for e in axis.elements if e.kind != "text"}
    behind = bar.old_offsets(element.along(job.horizontal))[1] <= 0
    frame = (
        job.blueprint.panel if job.blueprint.panel.contains(element.box) else job.blueprint.page.box
    )
    free = free_box(job.blueprint.page, element, frame, rules | (set() if behind else moving))
    turned = abs(element.placed.transform.angle) > 10
    if turned and part.legend is None:
        return Room(
            max(1.1 * widest, free.height - element.font_size / 2)
            if not job.horizontal
            else job.spacing.pitch,
            0.0,
        )
    if part.legend is None and (skeleton.partition and job.horizontal):
        return Room(
            max(bar.length - 4 * job.pixel, 3.5 * element.font_size), free.bottom - element.box.y
        )
    if part.legend is None and not job.horizontal and not skeleton.partition:
        lane = (
            job.spacing.pitch
            if part.series is None or skeleton.layout != "grouped"
            else 1.25 * bar.mark.thickness * bar.shrink
        )
        crowded = widest > skeleton.pitch and job.spacing.pitch >= skeleton.pitch
        return Room(
            widest if crowded else 0.94 * lane,
            free.bottom - element.box.y if behind else element.box.height,
        )
    share = _edge_share(job, part, bar)
    x = element.box.x + share * element.box.width
    if part.update == "move" and part.legend is None:
        x += (
            bar.at(part.anchor.near * bar.length)
            - bar.mark.base
            - bar.old_heading * part.anchor.near * bar.mark.length
        )
        widest = 0.0
    sides = [
        (x - free.x) / share if share else 1e9,
        (free.right - x) / (1 - share) if share < 1 else 1e9,
    ]
    level = (
        abs(element.box.center[1] - bar.mark.center) < 0.3 * element.font_size
        and part.legend is None
    )
    height = (
        min(0.92 * job.spacing.pitch, max(free.height, job.spacing.pitch * behind))
        if level
        else element.box.height
    )
    return Room(max(widest, min(sides), 2 * element.font_size), height)


def _edge_share(job: Job, part: Part, bar: Bar) -> float:
    """The point of a line of text, from its left, that stays put when it gets longer."""
    if job.horizontal and part.legend is None:
        return part.anchor.edge if bar.old_heading > 0 else 1 - part.anchor.edge
    element = part.element
    centred = (
        part.legend is None
        and abs(element.box.center[0] - bar.mark.center) < 0.5 * element.font_size
    )
    return 0.5 if centred else {"start": 0.0, "middle": 0.5, "end": 1.0}[element.lines[0].anchor]


def fitted(job: Job, part: Part, wording: Wording, room: Room, largest: float) -> Fit:
    """How the words of a text, or else its numbers, fit the room."""
    element = part.element
    if wording.words is None:
        width = size_of(element, rewritten(element, wording.numbers))[0]
        return Fit("", max(0.45 * largest, min(largest, room.width / (width or 1.0))))
    font = font_at(element, wording.words.start)
    beside = (
        element.text[: wording.words.start].rpartition("\n")[2]
        + element.text[wording.words.end :].partition("\n")[0]
    )
    partial = (wording.words.start, wording.words.end) != (0, len(element.text))
    room = Room(
        max(room.width - text_width(beside, font), 2 * font.size), 0.0 if partial else room.height
    )
    return fit(wording.words.text, font, room, largest, job.pixel)


def draft(job: Job, part: Part, wording: Wording, found: Fit) -> Draft:
    element, rewrites = part.element, wording.numbers
    if found.cut and wording.words:
        job.warn(f'"{wording.words.text[:40]}" was too long for this design and is cut short')
    if wording.words:
        rewrites += (replace(wording.words, text=found.text),)
    rewrites = tuple(r for r in rewrites if r.text != element.text[r.start : r.end])
    text = rewritten(element, rewrites)
    to_page = Transform.scale(found.scale, about=element.origin) @ element.placed.transform
    box = text_box(text).transformed(to_page) if text.lines else Box(*element.origin, 0, 0)
    return Draft(part, rewrites, found.scale, box, size_of(element, text))


def place_in_legend(job: Job, text: Draft, bar: Bar) -> Change:
    return recolored(job, text.part, text.change(0.0, 0.0), bar)


@dataclass
class Placer:
    """Places the texts of one bar. It remembers how far past the tip they reach."""

    job: Job
    row: Row
    bar: Bar
    reach: float = 0.0
    push: float = 0.0
    pushed_from: float = float("inf")

    def place(self, text: Draft, *, value: bool) -> Change | None:
        job, part, bar = self.job, text.part, self.bar
        element = part.element
        holder = holder_of(job, self.row, element)
        if holder is None and (inner := self._inner_model(part)):
            return self._on_bar(text, inner, value)
        if holder:
            change = self._at(text, self._on_holder(element, holder), 0.5, absolute=True)
        elif element.oblique or (part.update == "fix" and not follows_base(job, part, bar)):
            change = self._stay(text)
        else:
            change = self._follow(text, value)
        return recolored(job, part, change, bar)

    def push_for(self, element: Element) -> float:
        near = self.bar.old_offsets(element.along(self.job.horizontal))[0] - self.bar.mark.length
        return self.push if near >= self.pushed_from - 1 else 0.0

    def _span(self, text: Draft) -> float:
        return extent(span_of(text.box, self.job.horizontal))

    def _at(self, text: Draft, along: float, edge: float, *, absolute: bool = False) -> Change:
        """Puts the point `edge` of the text, counted the way the bar grows, at `along`."""
        horizontal, element, bar = self.job.horizontal, text.part.element, self.bar
        low, high = span_of(text.box, horizontal)
        share = edge if absolute or bar.heading > 0 else 1 - edge
        old, new = element.across(horizontal), span_of(text.box, not horizontal)
        side = 0.5 if horizontal else _edge_share(self.job, text.part, bar)
        if horizontal and gap(old, (bar.mark.center,) * 2) > 0.3 * element.font_size:
            side = 1.0 if old[1] < bar.mark.center else 0.0
        if abs(element.placed.transform.angle) > 10:
            side = 0.5
        shift = bar.across(_within(old, side)) - _within(new, side)
        return text.change(*self.job.point(along - _within((low, high), share), shift))

    def _stay(self, text: Draft) -> Change:
        job, element, bar = self.job, text.part.element, self.bar
        if element.oblique:
            across = element.origin[job.horizontal]
            return text.change(*job.point(0.0, bar.across(across) - across))
        near, far = bar.old_offsets(element.along(job.horizontal))
        edge = text.part.anchor.edge if job.horizontal else 1.0 if far <= 0 else 0.0
        share = edge if bar.old_heading > 0 else 1 - edge
        return self._at(text, _within(element.along(job.horizontal), share), share, absolute=True)

    def _on_holder(self, element: Element, holder: Part) -> float:
        job, bar = self.job, self.bar
        center = middle(element.along(job.horizontal))
        if holder.update == "move":
            old = holder.anchor.near * bar.mark.length
            offset = ((center - bar.mark.base) * bar.old_heading - old) * bar.shrink
            return bar.at(holder.anchor.near * bar.length + offset + self.push_for(holder.element))
        if follows_base(job, holder, bar):
            return bar.at((center - bar.mark.base) * bar.old_heading * bar.shrink)
        pivot = (
            center if is_long(job, holder.element) else pivot_of(job, self.row, holder.element, bar)
        )
        return pivot + (center - pivot) * bar.shrink

    def _follow(self, text: Draft, value: bool) -> Change:
        job, part, bar = self.job, text.part, self.bar
        span = bar.old_offsets(part.element.along(job.horizontal))
        share = part.anchor.near
        past = share == 1 and span[0] >= bar.mark.length - job.pixel
        edge = 0.0 if past and (part.alone or not job.horizontal) else part.anchor.edge
        offset = (_within(span, edge) - share * bar.mark.length) * max(
            bar.shrink, text.scale * past
        )
        offset += self.push_for(part.element)
        if past:
            start = offset - edge * self._span(text)
            offset += max(0.0, min(span[0] - bar.mark.length, 3 * job.pixel) - start)
            self.reach = max(self.reach, offset + (1 - edge) * self._span(text))
            if value:
                self.pushed_from = span[1] - bar.mark.length
                self.push = self.reach - self.pushed_from * bar.shrink
        along = share * bar.length + offset
        if not past and job.blueprint.skeleton.layout != "stacked":
            along = max(along, min(span[0], 0.0) + edge * self._span(text))
        return self._at(text, bar.at(along), edge)

    def _inner_model(self, part: Part) -> tuple[Part, Span, float] | None:
        """The member of the sequence, this one first, that is written on its bar."""
        job, skeleton = self.job, self.job.blueprint.skeleton
        members = sorted(job.sequences[part.sequence].items(), key=lambda m: m[1] is not part)
        for row, member in members if part.legend is None and not skeleton.slider else ():
            series = member.series or 0
            mark, element = skeleton.rows[row][series], member.element
            heading = skeleton.heading(mark, series)
            near, far = sorted((end - mark.base) * heading for end in element.along(job.horizontal))
            in_lane = mark.low <= middle(element.across(job.horizontal)) <= mark.high
            if (
                in_lane
                and mark.element
                and 0 <= (near + far) / 2 <= mark.length
                and near > -job.pixel
            ):
                return member, (near, far), mark.length
        return None

    def _on_bar(self, text: Draft, inner: tuple[Part, Span, float], value: bool) -> Change | None:
        """Inside the bar while it fits there, and else just past its tip."""
        job, bar, element = self.job, self.bar, text.part.element
        model, (near, far), length = inner
        size, pad = self._span(text), 0.4 * element.font_size * text.scale
        shares = {0.0: near, 0.5: abs(near + far - length), 1.0: length - far}
        share = min(shares, key=lambda key: shares[key])
        share = (
            model.anchor.near
            if model.update == "move" and not model.alone and model.anchor.near == 0.5
            else share
        )
        share = (
            0.0
            if model.update == "fix"
            and not model.alone
            and job.blueprint.skeleton.layout != "stacked"
            else share
        )
        inset = 0.0 if share == 0.5 else max(pad, shares[share] * bar.shrink)
        stacked = job.blueprint.skeleton.layout == "stacked"
        if size + inset + pad / 2 <= bar.length:
            change = self._at(text, bar.at(share * bar.length + inset * (1 - 2 * share)), share)
            ink = paint_color(model.element)
            if (
                bar.color
                and (model is not text.part or bar.color != bar.old_color)
                and contrast(ink, bar.color) < _LEAST_CONTRAST
            ):
                ink = max(
                    WHITE, legible(ink, bar.color), BLACK, key=lambda c: contrast(c, bar.color) > 3
                )
            return replace(
                change,
                fill=None if ink == paint_color(element) else Solid(ink),
                detached=model is not text.part,
            )
        if stacked:
            job.warn("labels that do not fit their segments were left out")
            return None
        start = max(self.reach, self._ornaments()) + 1.2 * pad
        self.reach = start + size
        if value:
            own = bar.old_offsets(element.along(job.horizontal))[1] - bar.mark.length
            self.pushed_from = max(0.0, own)
            self.push = self.reach - self.pushed_from
        ink = self._outer_ink(text.part)
        change = self._at(text, bar.at(bar.length + start), 0.0)
        return replace(
            change, fill=None if ink == paint_color(element) else Solid(ink), detached=True
        )

    def _ornaments(self) -> float:
        """How far the shapes at the tip stick out."""
        bar, job = self.bar, self.job
        spans = [
            bar.old_offsets(p.element.along(job.horizontal))
            for p in self.row.parts
            if p.update == "move" and p.element.kind != "text" and not p.alone
        ]
        return (
            max(
                [
                    0.0,
                    *(far - bar.mark.length for near, far in spans if near <= bar.mark.length + 1),
                ]
            )
            * bar.shrink
        )

    def _outer_ink(self, part: Part) -> str:
        page, element = self.job.blueprint.page, part.element
        marks = set(self.job.blueprint.skeleton.elements)
        behind = [
            s.color for s in page.around(element.box) if s not in marks and s.filled and s.color
        ]
        ground = behind[0] if behind else page.background
        own = paint_color(element)
        if contrast(own, ground) >= _LEAST_CONTRAST:
            return own
        return legible(
            paint_color(self.row.name) if self.row.name else self.bar.color or BLACK, ground
        )


def _within(span: Span, share: float) -> float:
    return span[0] + share * (span[1] - span[0])

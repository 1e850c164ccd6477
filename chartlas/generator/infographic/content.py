"""Deals a statement out to a blueprint's slots, so that it still reads as one sentence."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from chartlas.core import fonts, typeset
from chartlas.core.infographic.example import READING_ORDER, Element, Kind
from chartlas.core.infographic.statement import Statement
from chartlas.core.scene.model import Anchor, Font
from chartlas.generator.infographic.blueprint import (
    Blueprint,
    Ornament,
    Part,
    Pointer,
    Slot,
    Stack,
    children,
    kinds,
    walk,
)
from chartlas.generator.infographic.marks import Marks, marks_for
from chartlas.generator.infographic.textblock import Copy

_LONGEST_LABEL = 22
_LONGEST_IN_CAPITALS = 80


@dataclass(frozen=True)
class Fact:
    """A statement and its icon; `icon` is None when no icon fits its meaning."""

    statement: Statement
    icon: str | None = None
    icon_is_chosen: bool = False


@dataclass(frozen=True)
class Content:
    """A blueprint with just the slots that a fact needs, and the words for each."""

    blueprint: Blueprint
    fact: Fact
    copy: dict[Kind, Copy]
    literal_count: bool = True

    @cached_property
    def marks(self) -> Marks:
        """What its pictograph is made of."""
        element = self.blueprint.elements["pictograph"]
        fact = self.fact
        return marks_for(
            element,
            fact.statement,
            fact.icon,
            chosen=fact.icon_is_chosen,
            literal=self.literal_count,
        )


def bind(blueprint: Blueprint, facts: Sequence[Fact]) -> list[Content]:
    """The content for each fact. Facts that share a sheet are dealt alike, so they line up."""
    dealt = [_deal(blueprint, fact.statement, alone=len(facts) == 1) for fact in facts]
    if any("statement" in copy for copy in dealt):
        dealt = [_whole(blueprint, fact.statement) for fact in facts]
    literal = len({fact.statement.whole for fact in facts}) == 1
    # Where cells hang from their tops, a slot that any of them uses keeps its place in all.
    hanging = blueprint.zones[0].down == "start" and not _is_enclosed(blueprint)
    contents = []
    for fact, copy in zip(facts, dealt, strict=True):
        needed = {kind for each in (dealt if hanging else [copy]) for kind in each}
        shaped = _restyled(_with_slots(blueprint, needed), dealt)
        cased = {kind: _cased(copy.get(kind, Copy("")), shaped.elements[kind]) for kind in needed}
        contents.append(Content(shaped, fact, cased, literal))
    return contents


def _holders(blueprint: Blueprint, kind: Kind) -> list[Part]:
    """The parts around an element, outermost first."""
    return [
        part
        for zone in blueprint.zones
        for part in walk(zone.root)
        if any(kind in kinds(child) for child in children(part))
    ]


def _is_enclosed(blueprint: Blueprint) -> bool:
    """Whether the number has little room: in a donut or badge, or over a bar's end."""
    return any(isinstance(p, Slot | Ornament | Pointer) for p in _holders(blueprint, "number"))


def _column(blueprint: Blueprint) -> Stack | None:
    """The column in which the number comes above the words after it."""
    shared = [part for part in _holders(blueprint, "number") if "after" in kinds(part)]
    inner = shared[-1] if shared and not _is_enclosed(blueprint) else None
    return inner if isinstance(inner, Stack) and inner.axis == "y" else None


def _deal(blueprint: Blueprint, statement: Statement, *, alone: bool) -> dict[Kind, Copy]:
    order = [kind for kind in blueprint.elements if kind in READING_ORDER]
    in_order = order == [kind for kind in READING_ORDER if kind in order]
    after = _after(statement.after)
    lead = _lead(blueprint, statement, alone)
    if lead is None or not in_order or "number" not in order or (after and "after" not in order):
        return _whole(blueprint, statement)
    leaves_a_hole = not after and any(kinds(zone.root) == ["after"] for zone in blueprint.zones)
    if leaves_a_hole or (not alone and ("before" in lead or not after)):
        return _whole(blueprint, statement)
    spelt = alone and _has_room(blueprint, statement.number)
    parts: dict[Kind, str] = {**lead, "number": _headline(statement, spelt=spelt), "after": after}
    return {kind: Copy(text) for kind, text in parts.items() if text}


def _lead(blueprint: Blueprint, statement: Statement, alone: bool) -> dict[Kind, str] | None:
    """The words before the number, by slot; None if the design has nowhere to put them."""
    has, both = blueprint.elements, f"{statement.before} {statement.modifier}".strip()
    if "before" in has and "modifier" not in has:
        return {"before": both} if both else {}
    if "modifier" not in has and _column(blueprint) and alone:
        return {"before": both} if both else {}
    if not statement.before or (len(both) <= _LONGEST_LABEL and not _is_enclosed(blueprint)):
        return {"modifier": both} if both else {}
    if "before" in has and len(statement.before) > _LONGEST_LABEL:
        return {"before": statement.before, "modifier": statement.modifier}
    return {"before": both} if "before" in has or _column(blueprint) else None


def _whole(blueprint: Blueprint, statement: Statement) -> dict[Kind, Copy]:
    """The sentence in one piece. A number beside it repeats it, with any word that bounds it."""
    start = statement.text.rindex(statement.number, 0, len(statement.text) - len(statement.after))
    copy: dict[Kind, Copy] = {
        "statement": Copy(statement.text, (start, start + len(statement.number)))
    }
    if "number" in blueprint.elements:
        copy["number"] = Copy(_headline(statement, spelt=False))
        if statement.is_approximate:
            copy["modifier"] = Copy(statement.modifier[0].upper() + statement.modifier[1:])
    return copy


def _has_room(blueprint: Blueprint, words: str) -> bool:
    """Whether the number can be spelt out and still be the headline."""
    zone = next(zone for zone in blueprint.zones if "number" in kinds(zone.root))
    shared = any(isinstance(p, Stack) and p.axis == "x" for p in _holders(blueprint, "number"))
    width = typeset.text_width(words, blueprint.elements["number"].font or Font())
    return _column(blueprint) is not None and width / 2 < zone.frame.width * (0.5 if shared else 1)


def _headline(statement: Statement, *, spelt: bool) -> str:
    """Figures read faster, but a fraction keeps its words where there is room for them."""
    if "/" in statement.digits and statement.number[0].isalpha():
        return statement.number if spelt or len(statement.number) <= 4 else statement.digits
    return statement.digits


def _after(text: str) -> str:
    """The words after the number, with an aside that would open them moved to their end."""
    if aside := re.fullmatch(r"(\([^()]{1,12}\)),? (.+?)([.!?]?)", text):
        text = f"{aside[2]} {aside[1]}{aside[3]}"
    text = text.lstrip(",;:–— ")
    return text if re.search(r"\w", text) else ""


def _cased(copy: Copy, element: Element) -> Copy:
    if not element.capitals:
        return copy
    start, end = (len(copy.text[:edge].upper()) for edge in copy.stress)
    return Copy(copy.text.upper(), (start, end))


def _body(blueprint: Blueprint) -> Element:
    has = blueprint.elements
    return has.get("statement") or has.get("after") or has["before"]


def _with_slots(blueprint: Blueprint, needed: set[Kind]) -> Blueprint:
    body = _body(blueprint)
    if "statement" in needed and body.kind != "statement":
        whole = replace(body, kind="statement", second=None)
        blueprint = blueprint.rebuilt(
            lambda p: replace(p, element=whole) if isinstance(p, Slot) and p.element == body else p
        )
    if "before" in needed and "before" not in blueprint.elements:
        blueprint = _with_before(blueprint, replace(body, kind="before"))
    if "modifier" in needed and "modifier" not in blueprint.elements:
        blueprint = _with_modifier(blueprint, body)

    def wanted(part: Part) -> Part | None:
        idle = isinstance(part, Slot) and part.element.is_text and part.element.kind not in needed
        return None if idle else part

    return blueprint.rebuilt(wanted)


def _with_before(blueprint: Blueprint, element: Element) -> Blueprint:
    column, gap = _column(blueprint), 0.8 * (element.font or Font()).size

    def insert(part: Part) -> Part:
        if not (column and isinstance(part, Stack) and part.parts == column.parts):
            return part
        at = next(i for i, p in enumerate(part.parts) if {"modifier", "number"} & set(kinds(p)))
        return replace(
            part,
            parts=(*part.parts[:at], Slot(element), *part.parts[at:]),
            gaps=(*part.gaps[: at + 1], gap, *part.gaps[at + 1 :]),
            spread=part.spread and part.spread + (part.spread > at),
        )

    return blueprint.rebuilt(insert)


def _with_modifier(blueprint: Blueprint, body: Element) -> Blueprint:
    number, font = blueprint.elements["number"], body.font or Font()
    enclosed = _is_enclosed(blueprint)
    align: Anchor = "middle" if enclosed else number.align
    size = min(font.size, (number.font or font).size * 0.32) if enclosed else font.size
    label = replace(
        body,
        kind="modifier",
        font=replace(font, size=size, letter_spacing=font.letter_spacing * size / font.size),
        align=align,
        color=number.color if enclosed else body.color,
        leading=1.15,
    )

    def insert(part: Part) -> Part:
        if isinstance(part, Slot) and part.element.kind == "number":
            return Stack("y", (Slot(label), part), (0.0, 0.7 * size), align)
        return part

    return blueprint.rebuilt(insert)


def _restyled(blueprint: Blueprint, dealt: list[dict[Kind, Copy]]) -> Blueprint:
    """Gives up capitals that would tire the reader, and fonts that lack some of the letters."""

    def restyle(part: Part) -> Part:
        if not isinstance(part, Slot) or part.element.font is None:
            return part
        element, font = part.element, part.element.font
        texts = [copy[element.kind].text for copy in dealt if element.kind in copy]
        if element.capitals and max(map(len, texts)) > _LONGEST_IN_CAPITALS:
            element, font = replace(element, capitals=False), replace(font, letter_spacing=0.0)
        if not typeset.covers(font, "".join(texts)):
            serif = fonts.FAMILIES[fonts.match_family(font.family)].generic == "serif"
            font = replace(font, family="Roboto Slab" if serif else "Inter")
        return replace(part, element=replace(element, font=font))

    return blueprint.rebuilt(restyle)

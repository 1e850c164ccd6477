"""Adapts one example to new facts: fit, refine, draw, and check against the hard rules."""

from __future__ import annotations

import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from chartlas.core.scene.model import Scene, Solid
from chartlas.generator.infographic import rules
from chartlas.generator.infographic.blueprint import Blueprint, taller
from chartlas.generator.infographic.content import Content, Fact, bind
from chartlas.generator.infographic.draw import Ground, draw
from chartlas.generator.infographic.fit import fit, limits
from chartlas.generator.infographic.layout import Adjustments, Flow, Layout
from chartlas.generator.infographic.palettes import map_colors
from chartlas.generator.infographic.refine import refine
from chartlas.generator.infographic.sheet import Sheet, compose

# Each attempt is a factor on the canvas's height, and whether elements may shrink far.
_AS_DESIGNED = ((1.0, False),)
_CELLS_GROW = tuple((0.76 * 1.05**step, False) for step in range(20))
_AT_ANY_COST = ((1.0, True), (1.25, True), (1.6, True), (2.2, True))


@dataclass(frozen=True)
class Brief:
    """What to show. `true_colors` lets an icon take the colour that its thing has in life."""

    facts: tuple[Fact, ...]
    title: str = ""
    true_colors: bool = True


@dataclass(frozen=True)
class Adaptation:
    """The finished scene, the draft that the search began with, and the layout of each fact."""

    scene: Scene
    draft: Scene
    layouts: tuple[Layout, ...]


def adapt(
    blueprint: Blueprint,
    brief: Brief,
    *,
    sheet: Sheet | None = None,
    rng: random.Random | None = None,
    insist: bool = False,
    accept: Callable[[float, float], bool] = lambda width, height: True,
) -> Adaptation | None:
    """None if the facts do not fit within the rules. Without `rng`, the draft is the result.

    `insist` lets the result stray from the example, with smaller elements or a taller canvas.
    `accept` is asked about the width and height that the result would have.
    """
    attempts = (_CELLS_GROW if blueprint.is_cell else _AS_DESIGNED) + (
        _AT_ANY_COST if insist else ()
    )
    for factor, squeeze in attempts:
        contents = bind(blueprint if factor == 1 else taller(blueprint, factor), brief.facts)
        if not insist and not all(map(_suits, contents)):
            return None
        flows = [Flow(_accented(content, sheet, index)) for index, content in enumerate(contents)]
        allowed = {
            knob: span
            for each in contents
            for knob, span in limits(each.blueprint, squeeze=squeeze).items()
        }
        start = fit(flows, allowed, squeeze=squeeze)
        if start is None:
            continue
        draft, draft_holds = _finish(flows, start, brief, sheet)
        if not accept(draft.scene.width, draft.scene.height):
            return None
        if rng is not None:
            best, holds = _finish(flows, refine(flows, start, allowed, rng), brief, sheet)
            if holds:
                return replace(best, draft=draft.scene)
        if draft_holds:
            return draft
    return None


def _suits(content: Content) -> bool:
    """A design that is built around one large icon has no place for a crowd of small ones."""
    pictograph = content.blueprint.elements.get("pictograph")
    return pictograph is None or pictograph.count > 1 or content.marks.count <= 4


def _accented(content: Content, sheet: Sheet | None, index: int) -> Content:
    if sheet is None or not sheet.accents:
        return content
    swap = {sheet.accents[0]: sheet.accents[index % len(sheet.accents)]}
    return replace(content, blueprint=map_colors(content.blueprint, lambda c: swap.get(c, c)))


def _finish(
    flows: Sequence[Flow], adjustments: Adjustments, brief: Brief, sheet: Sheet | None
) -> tuple[Adaptation, bool]:
    """The drawn design, and whether it keeps every rule."""
    layouts, scenes, holds = [flow.layout(adjustments) for flow in flows], [], True
    for layout in layouts:
        rules.snap(layout)
        ground = Ground(layout, Solid(sheet.background) if sheet else None)
        # On a sheet, colour tells the facts apart.
        scenes.append(draw(layout, ground, true_colors=brief.true_colors and sheet is None))
        holds = holds and not rules.violations(layout, scenes[-1], ground)
    scene = scenes[0] if sheet is None else compose(sheet, scenes, brief.title)
    return Adaptation(scene, scene, tuple(layouts)), holds

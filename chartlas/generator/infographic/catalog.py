"""The starter examples as the element index and the gallery see them."""

from __future__ import annotations

from dataclasses import replace
from functools import cache

from chartlas.core import colors
from chartlas.core.infographic.example import STARTER_MARK, Element, Example
from chartlas.core.scene.model import Scene, Solid
from chartlas.generator.infographic.adapt import Brief, adapt
from chartlas.generator.infographic.content import bind
from chartlas.generator.infographic.fit import fit, limits
from chartlas.generator.infographic.layout import Flow, Layout
from chartlas.generator.infographic.starter import STARTERS


def laid_out(layout: Layout) -> tuple[Element, ...]:
    """The elements of a layout, each with the box and font size that it came to have."""
    return tuple(
        replace(
            element,
            box=at.box,
            font=element.font and replace(element.font, size=round(at.scale, 2)),
        )
        for element, at in layout.elements
    )


@cache
def starter_examples() -> dict[str, Example]:
    """Each starter example's elements. Its embellishments stay with its design."""
    found = {}
    for name, design in STARTERS.items():
        plan, flow = design.blueprint, Flow(bind(design.blueprint, design.facts[:1])[0])
        layout = flow.layout(fit([flow], limits(plan), squeeze=True) or {})
        paper = plan.background or Solid(design.sheet.background if design.sheet else colors.WHITE)
        found[name] = Example(
            plan.width, plan.height, paper, laid_out(layout), facts=len(design.facts)
        )
    return found


@cache
def starter_scene(name: str) -> Scene:
    """The picture of a starter example."""
    design = STARTERS[name]
    adapted = adapt(design.blueprint, Brief(design.facts, design.title), sheet=design.sheet)
    assert adapted is not None, f"{name} does not hold its own statement"
    return replace(adapted.scene, description=STARTER_MARK + name)

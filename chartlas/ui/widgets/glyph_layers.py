"""The layers of the glyph being made: see them, correct them, and change their looks."""

from dataclasses import asdict, dataclass, field, replace
from typing import Any

import streamlit as st

from chartlas.core.errors import ChartlasError
from chartlas.core.glyph.design import MAX_LAYERS, GlyphDesign
from chartlas.core.glyph.kinds import KINDS, regions
from chartlas.core.glyph.layer import Layer
from chartlas.library.glyphs import glyph_layer_like
from chartlas.ui.session import current_library
from chartlas.ui.widgets.component import mount
from chartlas.ui.widgets.text import message, section

_EDITABLE = ("inner", "outer", "start", "sweep", "count", "colors", "style", "icon")
_NEW_COLORS = ("#2f6f8f", "#e39b3b", "#5fa88a", "#c8553d", "#7d6aa8")


@dataclass
class Draft:
    """What the user has made of an example so far."""

    example: GlyphDesign
    item_id: str
    design: GlyphDesign
    pins: dict[str, str] = field(default_factory=dict)
    candidate: int = 0
    problem: str = ""
    edits: int = 0


def draft_of(example: GlyphDesign | None, item_id: str) -> Draft | None:
    """The session's draft, begun again when the example changes."""
    if example is None:
        return None
    draft: Draft | None = st.session_state.get("glyph-draft")
    if draft is None or (draft.example, draft.item_id) != (example, item_id):
        draft = st.session_state["glyph-draft"] = Draft(example, item_id, example)
    return draft


def layer_editor(draft: Draft) -> None:
    section("Layers", "From the centre outwards. They make room for each other.")
    design = draft.design
    layers = [
        asdict(layer) | {"region": region, "styles": KINDS[layer.kind].styles}
        for layer, region in zip(design.layers, regions(len(design.layers)), strict=True)
    ]
    # `edits` makes the controls spring back after a change that was refused.
    props = {"layers": layers, "kinds": list(KINDS), "most": MAX_LAYERS, "edits": draft.edits}
    mount("glyph_layers", props, key="glyph-layers", on={"edit": lambda edit: _apply(draft, edit)})
    if draft.problem:
        message(draft.problem, "error")
    if design != draft.example:
        with st.container(horizontal=True):
            st.button("Back to the example", on_click=_reset, args=(draft,))
            if draft.item_id:
                st.button("Keep these layers for the item", on_click=_keep, args=(draft,))


def _reset(draft: Draft) -> None:
    draft.design, draft.problem = draft.example, ""


def _keep(draft: Draft) -> None:
    try:
        current_library().correct_glyph(draft.item_id, draft.design)
        st.session_state["glyph-crops"] = {}
    except ChartlasError as error:
        draft.problem = str(error)


def _apply(draft: Draft, edit: dict[str, Any]) -> None:
    draft.edits, draft.problem = draft.edits + 1, ""
    try:
        layers = _edited(list(draft.design.layers), edit)
        kept = [one.kind for one in layers] == [one.kind for one in draft.design.layers]
        bindings = draft.design.bindings if kept else ()
        changed = replace(draft.design, layers=tuple(layers), bindings=bindings)
        draft.design = current_library().glyph_design(changed)
        draft.candidate *= kept
    except ChartlasError as error:
        draft.problem = str(error)


def _edited(layers: list[Layer], edit: dict[str, Any]) -> list[Layer]:
    index, what, value = min(edit["index"], len(layers) - 1), edit["what"], edit.get("value")
    layer = layers[index]
    if what == "add":
        turn = len(layers) % len(_NEW_COLORS)
        like = Layer("arc", 0.85, 1.0, colors=_NEW_COLORS[turn:] + _NEW_COLORS[:turn])
        layers.append(glyph_layer_like(str(value), like))
    elif what == "remove":
        del layers[index]
    elif what == "inwards" and index:
        other = layers[index - 1]
        middle = other.inner + layer.outer - layer.inner
        layers[index - 1] = replace(layer, inner=other.inner, outer=middle)
        layers[index] = replace(
            other, inner=layer.outer - other.outer + other.inner, outer=layer.outer
        )
    elif what == "kind":
        layers[index] = glyph_layer_like(str(value), layer)
    elif what in _EDITABLE:
        layers[index] = replace(layer, **{what: value})  # type: ignore[arg-type]
    return layers

"""Where a glyph's example comes from: a sampled design, the library, or an upload to crop."""

from dataclasses import asdict
from functools import lru_cache
from typing import Any

import streamlit as st

from chartlas.core.errors import ChartlasError
from chartlas.core.glyph.design import GlyphDesign
from chartlas.core.glyph.kinds import KINDS
from chartlas.core.glyph.layer import Layer
from chartlas.core.glyph.parsed import NoGlyphError, ParsedGlyph
from chartlas.core.images import load_image, thumbnail
from chartlas.library.glyphs import Crop, parse_glyph
from chartlas.ui import url
from chartlas.ui.session import current_library
from chartlas.ui.widgets.component import mount
from chartlas.ui.widgets.gallery import data_url, gallery
from chartlas.ui.widgets.text import message, note

_SOURCES = {"sample": "Suit my data", "library": "From the library", "upload": "Upload"}
_HITS = 60

Chosen = tuple[GlyphDesign | None, str]
"""The example's design, and the id of the item that it is from, if any."""


def choose_example(table: dict[str, Any]) -> Chosen:
    source = (
        url.choice("from", _SOURCES) if url.get("from") or not url.get("example") else "library"
    )
    st.segmented_control(
        "Example from",
        list(_SOURCES),
        format_func=_SOURCES.__getitem__,
        required=True,
        label_visibility="collapsed",
        width="stretch",
        **url.bound("from", source),
    )
    if source == "sample":
        return _sampled(table), ""
    return _from_library() if source == "library" else (_uploaded(), "")


def _sampled(table: dict[str, Any]) -> GlyphDesign:
    seed = url.number("seed", 0)
    st.button("Sample another", on_click=url.update, kwargs={"seed": seed + 1}, width="stretch")
    return _sample(table["data"], table["data_name"], seed)


@lru_cache(maxsize=4)
def _sample(data: bytes, name: str, seed: int) -> GlyphDesign:
    return current_library().sample_glyph(data, data_name=name, seed=seed)


def _from_library() -> Chosen:
    library, chosen = current_library(), url.get("example")
    held = library.features()
    kinds = st.multiselect(
        "Layers",
        [kind for kind in KINDS if kind in held],
        placeholder="With these layers",
        label_visibility="collapsed",
    )
    hits = library.items(has=["glyph", *kinds], limit=_HITS) if "glyph" in held else []
    gallery(
        hits,
        key="glyph-hits",
        on_click=lambda item_id: url.update(example=item_id),
        selected=chosen,
        width=105,
        height="236px" if len(hits) > 6 else "",
        empty="The library has no such circular glyph.",
    )
    if not chosen:
        return None, ""
    item = library.item(chosen)
    crop, parsed = _stage(library.preview(item).read_bytes(), "the item")
    if crop or "glyph" not in item.features:
        return _design(parsed), item.id
    return library.glyph_design(item), item.id


def _uploaded() -> GlyphDesign | None:
    upload = st.file_uploader("Example", key="glyph-example", label_visibility="collapsed")
    if upload is None:
        note("A picture with a circular glyph in it, or a design that you saved.")
        return None
    if upload.name.lower().endswith(".json"):
        return current_library().glyph_design(upload.getvalue(), name=upload.name)
    return _design(_stage(upload.getvalue(), upload.name)[1])


def _design(parsed: ParsedGlyph | ChartlasError) -> GlyphDesign | None:
    if isinstance(parsed, ParsedGlyph):
        return current_library().glyph_design(parsed)
    message(str(parsed), "error")
    if st.session_state.get("glyph-by-hand") or st.button("Set the layers myself"):
        st.session_state["glyph-by-hand"] = True
        return GlyphDesign((Layer("circle", 0, 0.5),))
    return None


def _stage(picture: bytes, name: str) -> tuple[Crop | None, ParsedGlyph | ChartlasError]:
    """Shows the picture with the layers found in it, and lets the user crop it."""
    shown, (width, height) = _shown(picture, name)
    crops: dict[int, Crop | None] = st.session_state.setdefault("glyph-crops", {})
    key = hash(picture)

    def set_crop(edges: list[float] | None) -> None:
        crops[key] = (edges[0], edges[1], edges[2], edges[3]) if edges else None
        st.session_state["glyph-by-hand"] = False

    parsed = _parsed(picture, name, crops.get(key))
    found = asdict(parsed) if isinstance(parsed, ParsedGlyph) else None
    props = {"image": shown, "size": [width, height], "crop": crops.get(key), "found": found}
    mount("glyph_stage", props, key="glyph-stage", on={"crop": set_crop})
    return crops.get(key), parsed


@lru_cache(maxsize=4)
def _shown(picture: bytes, name: str) -> tuple[str, tuple[int, int]]:
    image = load_image(picture, name=name, trim=False)
    return data_url(thumbnail(image, 1000), "image/jpeg"), image.size


@lru_cache(maxsize=4)
def _parsed(picture: bytes, name: str, crop: Crop | None) -> ParsedGlyph | ChartlasError:
    try:
        return parse_glyph(picture, name=name, crop=crop)
    except NoGlyphError as error:
        return error

"""Put a chart into a photograph: mark an object or place the chart, and watch the distortion."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import streamlit as st

from chartlas.core.infomage import FORMATS
from chartlas.core.items import Item
from chartlas.core.taxonomy import OTHER
from chartlas.ui.session import current_library
from chartlas.ui.widgets import infomage_form as form
from chartlas.ui.widgets.component import mount
from chartlas.ui.widgets.gallery import data_url
from chartlas.ui.widgets.infomage_photo import Chosen, load_photo, pick_photo
from chartlas.ui.widgets.text import heading, note, plain_errors, section

if TYPE_CHECKING:
    from chartlas.library.infomages import Infomage

_PREVIEW_SIDE = 1400
_HINTS = {
    "object": "Drag a box around the object. Scribble to keep or drop parts, and drag labels.",
    "objects": "Drag a box around each object, in the order of the rows. Scribble to mend them.",
    "chart": "Drag the chart to move it, and its corners to scale it.",
}


def reuses(item: Item) -> bool:
    return item.type == OTHER


def show() -> None:
    heading("Chart in a photo", "Put your data into a picture, and see what that does to it")
    left, right = st.columns([1, 2.3], gap="large")
    chosen = None
    chart_tab, photo_tab, finish_tab = left.tabs(["Chart", "Photo", "Finish"])
    with chart_tab:
        table, columns = form.table()
        chart, options = form.chart()
        options |= columns
    with finish_tab:
        options |= form.finish(options["technique"])
    with photo_tab:
        picked = pick_photo(table, chart, options)
    with right, plain_errors():
        chosen = load_photo(picked)
    if chosen:
        with right:
            _studio(chosen, {"data": table, "chart": chart, "mask": chosen.mask, **options})


def _studio(chosen: Chosen, arguments: dict[str, Any]) -> None:
    library, photo = current_library(), chosen.photo
    several = (arguments["chart"], arguments["technique"]) == ("bar", "fill")
    placed = arguments["technique"] in ("overlay", "cutout")
    mode = "chart" if placed else "objects" if several else "object"
    # What was drawn for an object means nothing for a line's frame, so each keeps its own.
    key = f"{chosen.key} {mode} {arguments['chart'] == 'pie' and placed}"
    blank = {
        "boxes": [] if mode != "object" else chosen.boxes,
        "keep": [],
        "drop": [],
        "label_at": {},
    }
    marks = st.session_state.setdefault("infomage-marks", {}).setdefault(key, blank)
    arguments |= marks | {"label_at": {int(row): at for row, at in marks["label_at"].items()}}
    canvas, made = st.container(), None
    with plain_errors():
        if arguments["data"] is not None:
            made = library.make_infomage(photo, **arguments, max_side=_PREVIEW_SIDE)
    props = {
        "key": key,
        "mode": mode,
        "square": placed and arguments["chart"] == "pie",
        "hint": _HINTS[mode],
        "size": [photo.width, photo.height],
        "photo": chosen.shown,
        "result": made and data_url(made.encode("svg"), FORMATS["svg"]),
        "found": made.boxes if made else [],
        "labels": made.labels if made else {},
        "marks": marks,
    }
    with canvas:
        mount("infomage_canvas", props, key="infomage-canvas", on={"change": marks.update})
    if made:
        _downloads(chosen, arguments)
        _distortion(made)


def _downloads(chosen: Chosen, arguments: dict[str, Any]) -> None:
    library, photo = current_library(), chosen.photo
    with st.container(horizontal=True, vertical_alignment="center"):
        for format, media_type in FORMATS.items():

            def encoded(format: str = format) -> bytes:
                return library.make_infomage(photo, **arguments).encode(format)

            name = f"infomage.{format.replace('jpeg', 'jpg')}"
            st.download_button(
                format.upper(),
                encoded,
                name,
                media_type,
                on_click="ignore",
                icon=":material/download:",
            )
        note(f"{photo.width:,} × {photo.height:,} pixels. Text stays editable in SVG.")


def _distortion(made: "Infomage") -> None:
    section("Distortion", "Measured on the pixels, against the plain chart.")
    props = asdict(made.distortion) | {"plain": data_url(made.plain_chart(), FORMATS["svg"])}
    mount("infomage_gauges", props, key="infomage-gauges")

"""The controls of an infomage: its table, its chart and its finish."""

from typing import Any

import streamlit as st

from chartlas.core.fonts import FAMILIES
from chartlas.core.infomage import DIRECTIONS, FILTERS, MEASURES
from chartlas.core.tables import Table, read_table
from chartlas.library.infomages import SAMPLES
from chartlas.ui import url
from chartlas.ui.session import current_library
from chartlas.ui.widgets.text import plain_errors, section

_MEASURE_NAMES = {"arc": "Arc length", "hull": "Area on the convex hull"}
_OWN = "My own colours"


def table() -> tuple[Table | None, dict[str, Any]]:
    """The table, or None if it cannot be read, and the columns that were chosen."""
    section("Data", "One or two columns. Until you give a table, invented sales are shown.")
    upload = st.file_uploader("Table", key="infomage-table", label_visibility="collapsed")
    with plain_errors():
        source = upload.getvalue() if upload else SAMPLES / "sales.csv"
        read = read_table(source, name=upload.name if upload else "sales.csv")
        return read, _columns(read) if len(read.columns) > 2 else {}
    return None, {}


def _columns(read: Table) -> dict[str, Any]:
    numeric = [column.name for column in read.columns if column.is_numeric]
    with st.container(horizontal=True):
        label = st.selectbox("Names", read.names)
        value = st.selectbox("Values", [name for name in numeric if name != label])
    return {"label": label, "value": value}


def chart() -> tuple[str, dict[str, Any]]:
    section("Chart")
    kind = _choice("Chart", "chart", list(MEASURES))
    technique = _choice("Technique", "technique", list(MEASURES[kind]))
    options: dict[str, Any] = {"technique": technique}
    is_plot = kind in ("bar", "line") and technique in ("overlay", "cutout")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if not is_plot:
            options["by"] = st.selectbox(
                "Show values by",
                MEASURES[kind][technique],
                format_func=lambda name: _MEASURE_NAMES.get(name, name.capitalize()),
                disabled=st.session_state.get("infomage-optimize", False),
            )
        if technique == "fill" and kind != "pie":
            ways = [None, *DIRECTIONS]
            options["direction"] = st.selectbox(
                "Fill towards", ways, format_func=lambda way: (way or "best").capitalize()
            )
        if kind == "pie":
            options["start_angle"] = st.number_input(
                "Start angle", -360, 360, None, 15, placeholder="0°"
            )
    if kind in ("bar", "line") and technique != "replicate":
        with st.container(horizontal=True):
            options["axis_min"] = st.number_input("Axis from", value=None, format="%g")
            options["axis_max"] = st.number_input("Axis to", value=None, format="%g")
    return kind, options | {"optimize": st.toggle("Least distortion", key="infomage-optimize")}


def _choice(label: str, parameter: str, names: list[str]) -> str:
    chosen = url.choice(parameter, names)
    st.segmented_control(
        label,
        names,
        format_func=str.capitalize,
        required=True,
        label_visibility="collapsed",
        width="stretch",
        **url.bound(parameter, chosen),
    )
    return chosen


def finish(technique: str) -> dict[str, Any]:
    title = st.text_input("Title", placeholder="From the table; a space for none")
    options: dict[str, Any] = {"title": title or None}
    options["filters"] = st.pills(
        "Background", FILTERS, selection_mode="multi", format_func=str.capitalize
    )
    with st.container(horizontal=True):
        palettes = [None, _OWN, *current_library().palettes()]
        palette = st.selectbox("Palette", palettes, format_func=lambda name: name or "Default")
        fonts = list(FAMILIES)
        options["font"] = st.selectbox("Font", fonts, fonts.index("Inter"))
    if palette == _OWN:
        palette = st.text_input("Colours", placeholder="teal, #f59e0b, tomato")
    options["text_scale"] = st.slider("Text size", 0.5, 2.0, 1.0, 0.05)
    with st.container(horizontal=True, vertical_alignment="center"):
        options["glow"] = st.toggle("Glow")
        options["show_labels"] = st.toggle("Labels", True)
        if st.toggle("Own text colour"):
            options["text_color"] = st.color_picker("Text colour", "#ffffff")
        if technique == "cutout":
            options["ground"] = st.color_picker("Ground", "#faf8f4")
    return options | {"palette": palette, "credit": st.text_input("Photo credit")}

"""Save a selection to a board, or export it."""

import tempfile
from collections.abc import Callable
from pathlib import Path

import streamlit as st

from chartlas.core.filters import FilterOptions
from chartlas.ui.session import current_library
from chartlas.ui.widgets.filters import chosen_filters
from chartlas.ui.widgets.text import counted, message, note, plain_errors

_FORMATS = {"csv": "CSV", "parquet": "Parquet", "jsonl": "JSON Lines"}
_MOST_IN_DOWNLOAD = 5000
"""A download is held in memory, which the command's export is not."""


def keep_menu(count: int, ids: Callable[[], list[str]]) -> None:
    """`ids` lists the `count` items of the selection, and is called only when they are needed."""
    menu = st.popover(
        "Save", icon=":material/bookmark_add:", key="keep", on_change="rerun", disabled=not count
    )
    if menu.open and count:
        with menu.container(width=320), plain_errors():
            _save_to_board(count, ids)
            # Of an item's several sources, the filters pick the one that is exported.
            filters = chosen_filters()
            export_button(count, lambda: filters | {"ids": ids()}, key="selection")


def _save_to_board(count: int, ids: Callable[[], list[str]]) -> None:
    library = current_library()
    board = st.selectbox(
        "Board", library.boards(), None, placeholder="Choose or name one", accept_new_options=True
    )
    if st.button(f"Save {counted(count)}", disabled=not board, width="stretch") and board:
        library.save_to_board(ids(), board)
        message(f"Saved to {board}.", "success")


def export_button(count: int, filters: Callable[[], FilterOptions], *, key: str) -> None:
    if count > _MOST_IN_DOWNLOAD:
        note(f"A download holds up to {counted(_MOST_IN_DOWNLOAD)}. For more, run chartlas export.")
        return
    format = st.segmented_control(
        "Export the pictures with a table in",
        _FORMATS,
        default="csv",
        required=True,
        format_func=_FORMATS.__getitem__,
        key=f"format-{key}",
        width="stretch",
    )

    def archive() -> bytes:
        with tempfile.TemporaryDirectory() as folder:
            target = Path(folder) / "charts.zip"
            current_library().export(target, format=format or "csv", **filters())
            return target.read_bytes()

    st.download_button(
        f"Export {counted(count)}",
        archive,
        "chartlas-export.zip",
        "application/zip",
        key=f"export-{key}",
        icon=":material/download:",
        on_click="ignore",
        width="stretch",
    )

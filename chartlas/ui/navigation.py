"""The pages of the app, and the ways from one to another."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType
from typing import Any, NoReturn

import streamlit as st

from chartlas.core.items import Item
from chartlas.ui.session import current_library
from chartlas.ui.widgets.add_form import welcome


@dataclass(frozen=True)
class _Entry:
    title: str
    icon: str
    reuse: str = ""
    """The button that takes an item to this page, if its module's `reuses(item)` is true."""


_ENTRIES = {
    "atlas": _Entry("Atlas", "explore"),
    "search": _Entry("Search", "search"),
    "compare": _Entry("Compare", "compare"),
    "composites": _Entry("Composites", "join"),
    "library": _Entry("Library", "folder_open"),
    "infographic": _Entry("Infographic", "auto_awesome", "Reuse with my statement"),
    "bars": _Entry("Bar chart", "bar_chart", "Reuse with my data"),
    "glyph": _Entry("Circular glyphs", "donut_small", "Reuse as a glyph"),
    "infomage": _Entry("Infomage", "add_photo_alternate", "Put a chart in this photo"),
}


def _names() -> list[str]:
    return [name for name in _ENTRIES if find_spec(f"chartlas.ui.pages.{name}")]


def _module(name: str) -> ModuleType:
    return import_module(f"chartlas.ui.pages.{name}")


@st.cache_data(max_entries=1, show_spinner=False)
def _has_charts(revision: str) -> bool:
    return current_library().count() > 0


def _show(name: str) -> None:
    # The pages that make charts come with examples of their own.
    if _ENTRIES[name].reuse or _has_charts(current_library().revision()):
        _module(name).show()
    else:
        welcome()


def page(name: str) -> Any:
    entry = _ENTRIES[name]
    return st.Page(
        partial(_show, name),
        title=entry.title,
        icon=f":material/{entry.icon}:",
        url_path=name,
        default=name == "atlas",
    )


def pages() -> dict[str, list[Any]]:
    """The top bar: the pages that find designs, then a menu of those that make them."""
    sections: dict[str, list[Any]] = {}
    for name in _names():
        sections.setdefault("Make" if _ENTRIES[name].reuse else "", []).append(page(name))
    return sections


def go_to(name: str, **parameters: str | list[str]) -> NoReturn:
    """Leave for another page. Call it from a page's own code, not from a callback."""
    st.switch_page(page(name), query_params=parameters)


def reuses(item: Item) -> Iterator[tuple[str, str]]:
    """The name and the button text of each page that can reuse this item's design."""
    for name in _names():
        if _ENTRIES[name].reuse:
            accepts: Callable[[Item], bool] | None = getattr(_module(name), "reuses", None)
            if accepts and accepts(item):
                yield name, _ENTRIES[name].reuse

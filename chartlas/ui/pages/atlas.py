"""The atlas: histograms, radial overview and gallery, all linked."""

import math
from collections.abc import Sequence
from typing import Any

import streamlit as st

from chartlas.core.atlas import AtlasView
from chartlas.core.errors import ChartlasError
from chartlas.core.items import Item
from chartlas.core.taxonomy import OTHER
from chartlas.core.type_colors import TYPE_COLORS
from chartlas.ui import atlas_state as state
from chartlas.ui import url
from chartlas.ui.session import current_library
from chartlas.ui.widgets.chips import Chip, chips
from chartlas.ui.widgets.component import mount
from chartlas.ui.widgets.filters import chosen_filters, filter_chips, filter_menu
from chartlas.ui.widgets.gallery import gallery, open_details
from chartlas.ui.widgets.keeping import keep_menu
from chartlas.ui.widgets.plot import plot
from chartlas.ui.widgets.shares import type_bars
from chartlas.ui.widgets.text import counted, note, section

_PAGE = 24
_HEIGHT = "max(480px, 100vh - 146px)"
_SAMPLINGS = {"poisson": "Poisson disk", "grid": "Grid", "random": "Random"}
_SORTS = {"mixed": "Shuffled", "look": "By look", "doubt": "Least certain"}
_HINT = "Lasso the plot, brush a histogram, or scroll to zoom in on the pictures."


def show() -> None:
    bar, menus = st.columns([2.1, 1], vertical_alignment="center")
    try:
        narrowing = _narrowing()
        selected = current_library().item(url.get("selected")) if url.get("selected") else None
        items = _look_alikes(selected, narrowing) if selected else _page_of(narrowing)
        view = _view(narrowing, [selected, *items] if selected else items)
    except ChartlasError:
        # The chips are the way out of a filter that no longer fits the library.
        with bar:
            chips(_chips(), key="chips")
        raise
    with bar:
        of_all = f"{view.matching:,} of " if view.matching < view.total else ""
        chips(_chips(), key="chips", lead=of_all + counted(view.total), hint=_HINT)
    with menus.container(horizontal=True, horizontal_alignment="right"):
        filter_menu()
        _layout_menu()
        keep_menu(view.matching, lambda: current_library().atlas_ids(**narrowing))
    rail, middle, side = st.columns([1, 2.55, 1.85], gap="medium")
    with rail:
        _histograms(view)
    with middle:
        _overview(view, selected, items)
    with side:
        if selected:
            _selection(selected, items)
        else:
            _gallery(items, view.matching)


def _narrowing() -> dict[str, Any]:
    return {"lassos": state.lassos(), "brushes": state.brushes(), **chosen_filters()}


def _chips() -> list[Chip]:
    chosen = url.get("selected")
    selection = [Chip("selected", chosen, "Look-alikes")] if chosen else []
    return [*filter_chips(), *state.visual_chips(), *selection]


def _view(narrowing: dict[str, Any], marked: Sequence[Item]) -> AtlasView:
    return current_library().atlas(
        order=state.order(),
        spread=state.spread(),
        sampling=url.choice("sampling", _SAMPLINGS),
        window=state.read_window(url.get("window")),
        mark=marked,
        **narrowing,
    )


def _page_of(narrowing: dict[str, Any]) -> Sequence[Item]:
    offset = (max(1, url.number("page", 1)) - 1) * _PAGE
    sort = url.choice("sort", _SORTS)
    items = current_library().atlas_items(sort=sort, limit=_PAGE, offset=offset, **narrowing)
    if offset and not items:
        url.update(page=None)
        return _page_of(narrowing)
    return items


def _look_alikes(item: Item, narrowing: dict[str, Any]) -> Sequence[Item]:
    library, filters = current_library(), chosen_filters()
    if narrowing["lassos"] or narrowing["brushes"]:
        filters["ids"] = library.atlas_ids(**narrowing)
    return library.search(like=item, k=_PAGE, collapse=True, **filters)


def _toggle_type(name: str) -> None:
    url.update(type=url.toggled("type", name), page=None, selected=None)


def _histograms(view: AtlasView) -> None:
    brushes, chosen = state.brushes(), url.get_all("type")
    bins = {
        name: (round(low * 10) - 1, round(high * 10) - 2) for name, (low, high) in brushes.items()
    }
    rows = [
        {
            "name": name,
            "color": TYPE_COLORS[name],
            "total": view.type_counts[name],
            "chosen": name in chosen,
            "bins": view.histograms.get(name),
            "brush": bins.get(name),
        }
        for name in (*view.order, OTHER)
    ]
    on = {"type": _toggle_type, "brush": lambda brush: state.set_brush(*brush)}
    mount("types", {"rows": rows, "height": _HEIGHT}, key="types", on=on)


def _overview(view: AtlasView, selected: Item | None, items: Sequence[Item]) -> None:
    plot(
        view,
        key="plot",
        height=_HEIGHT,
        window=url.get("window") if state.read_window(url.get("window")) else "",
        lassos=state.lassos(),
        selected=selected.id if selected else "",
        hits=[item.id for item in items] if selected else [],
        on={
            "lasso": state.add_lasso,
            "select": lambda item_id: url.update(selected=item_id),
            "order": lambda order: url.update(order=state.write_order(order)),
            "window": lambda window: url.update(window=window),
            "type": _toggle_type,
        },
    )


def _layout_menu() -> None:
    menu = st.popover("Layout", icon=":material/tune:", key="layout", on_change="rerun")
    if not menu.open:
        return
    with menu.container(width=340):
        st.toggle("Spread confident charts", **url.bound("spread", state.spread(), default=True))
        note(
            "Each type gets a disc with look-alikes side by side. Off, springs alone place charts."
        )
        st.segmented_control(
            "Sampling of crowded areas",
            _SAMPLINGS,
            required=True,
            format_func=_SAMPLINGS.__getitem__,
            width="stretch",
            **url.bound("sampling", url.choice("sampling", _SAMPLINGS), default="poisson"),
        )
        with st.container(horizontal=True):
            if st.button("Best order", icon=":material/auto_fix_high:"):
                best = current_library().atlas_order(**chosen_filters())
                url.update(order=state.write_order(best))
                st.rerun()
            st.button("Usual order", on_click=url.update, kwargs={"order": None})
        note(
            "The best order sets the types furthest apart (Davies-Bouldin index). Or drag the arcs."
        )


def _gallery(items: Sequence[Item], matching: int) -> None:
    empty = "No chart passes every filter. Remove a chip above to widen the view."
    gallery(items, key="gallery", width=150, height=f"calc({_HEIGHT} - 53px)", empty=empty)
    pages = max(1, math.ceil(matching / _PAGE))
    page = min(max(1, url.number("page", 1)), pages)
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.selectbox(
            "Order of the gallery",
            _SORTS,
            format_func=_SORTS.__getitem__,
            label_visibility="collapsed",
            filter_mode=None,
            width=140,
            **url.bound("sort", url.choice("sort", _SORTS), default="mixed", page=None),
        )
        st.space("stretch")
        st.pagination(pages, max_visible_pages=4, **url.bound("page", page, default=1))


def _selection(item: Item, hits: Sequence[Item]) -> None:
    picture, about = st.columns(2)
    with picture:
        gallery([item], key="selected", width=400, selected=item.id)
    with about:
        type_bars(item.types, key="selected-types", most=3)
        st.button("Details", icon=":material/open_in_full:", on_click=open_details, args=[item.id])
    section("Look-alikes")
    height = f"calc({_HEIGHT} - 11.5vw - 88px)"
    gallery(hits, key="alike", width=150, height=height, empty="No other chart passes the filters.")

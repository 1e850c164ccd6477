"""Choosing the example for a bar chart: one of ours, one of the library's, or an upload."""

from dataclasses import dataclass
from hashlib import sha256
from typing import TYPE_CHECKING

import streamlit as st

from chartlas.core.bars import BarExample
from chartlas.ui import url
from chartlas.ui.session import current_library
from chartlas.ui.widgets.gallery import Card, gallery, thumbnail_url

if TYPE_CHECKING:
    from chartlas.core.tables import Table

_USUAL = "icon-ribbons"
_MOST_CARDS = 60


@dataclass(frozen=True)
class Chosen:
    """`key` changes whenever the example does."""

    example: BarExample | bytes
    name: str
    key: str


def upload_key() -> str:
    return f"bars-upload-{st.session_state.get('bars-uploads', 0)}"


def chosen_example() -> Chosen:
    upload = st.session_state.get(upload_key())
    if upload is not None:
        data = upload.getvalue()
        return Chosen(data, upload.name, sha256(data).hexdigest()[:16])
    example = current_library().bar_example(url.get("example", _USUAL))
    return Chosen(example, example.id, example.id)


def example_gallery(table: "Table | None") -> None:
    """With a table, the examples that suit it come first."""
    examples = {example.id: example for example in reversed(current_library().bar_examples(table))}
    cards = [_card(example) for example in reversed(examples.values())][:_MOST_CARDS]
    selected = "" if st.session_state.get(upload_key()) else url.get("example", _USUAL)
    gallery(
        cards,
        key="bars-examples",
        on_click=_choose,
        selected=selected,
        width=200,
        empty="No example can show this table.",
    )


def _card(example: BarExample) -> Card:
    kind = f"{example.layout} · {example.encoding.replace('_', ' ')}"
    own = f"/api/bars/examples/{example.id}/preview"
    return Card(
        id=example.id,
        image=own if example.starter else thumbnail_url(example.id),
        title=example.title or "From your library",
        note=", ".join(example.why) or kind,
        hint="\n".join((kind, *example.why)),
    )


def _choose(example: str) -> None:
    # An uploader can only be emptied by giving it another key.
    st.session_state["bars-uploads"] = st.session_state.get("bars-uploads", 0) + 1
    url.update(example=example)

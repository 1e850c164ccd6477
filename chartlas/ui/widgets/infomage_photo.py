"""Where an infomage's photo comes from: an upload, a suggestion, or the sample."""

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import streamlit as st

from chartlas.core.images import thumbnail
from chartlas.core.infomage import OPENVERSE_NOTICE, PhotoSuggestion
from chartlas.core.tables import Table
from chartlas.library.infomages import SAMPLES
from chartlas.ui import url
from chartlas.ui.session import current_library
from chartlas.ui.widgets.gallery import Card, data_url, gallery
from chartlas.ui.widgets.text import message, note, plain_errors, section

if TYPE_CHECKING:
    from chartlas.library.infomages import Photo

_SAMPLE_BOX = [66, 6, 492, 398]
_SHOWN_SIDE = 1400


@dataclass(frozen=True)
class Chosen:
    key: str
    photo: "Photo"
    shown: str
    """A URL of the photo at the canvas's size."""
    boxes: list[list[int]] = field(default_factory=list)
    mask: bytes | None = None


@dataclass(frozen=True)
class Picked:
    """Streamlit's uploads, where there are any."""

    photo: Any
    mask: Any


def pick_photo(table: Table | None, chart: str, options: dict[str, Any]) -> Picked:
    section("Your own", "Until you choose one, a photo by Rachel Michetti (CC0) is shown.")
    # A new upload and a click on a suggestion each replace the other.
    upload = st.file_uploader(
        "Photo",
        key="infomage-photo",
        label_visibility="collapsed",
        on_change=lambda: url.update(example=None),
    )
    mask = None
    if options["technique"] in ("fill", "replicate"):
        with st.expander("Use a mask of my own"):
            mask = st.file_uploader("White on black, or transparent", key="infomage-mask")
    section("Or find one", "Those whose shapes suit the chart come first.")
    with plain_errors():
        _suggestions(table, chart, options)
    return Picked(upload, mask)


def load_photo(picked: Picked) -> Chosen:
    example = url.get("example")
    suggested = st.session_state.get("infomage-suggested", ())
    # A link alone must not make this machine go online.
    if example.startswith("openverse:") and example not in suggested:
        message("That photo is on Openverse. Find it again to fetch it.")
        example = ""
    key = example or (picked.photo.file_id if picked.photo else "sample")
    chosen: Chosen | None = st.session_state.get("infomage-chosen")
    if chosen is None or chosen.key != key:
        photo = _load(example, picked.photo)
        shown = data_url(thumbnail(photo.image(), _SHOWN_SIDE), "image/jpeg")
        chosen = Chosen(key, photo, shown, [_SAMPLE_BOX] if key == "sample" else [])
        st.session_state["infomage-chosen"] = chosen
    return replace(chosen, mask=picked.mask.getvalue() if picked.mask else None)


def _load(example: str, upload: Any) -> "Photo":
    library = current_library()
    if example:
        return library.photo(example if example.startswith("openverse:") else library.item(example))
    if upload:
        return library.photo(upload.getvalue(), name=upload.name)
    return library.photo((SAMPLES / "cup.jpg").read_bytes(), name="cup.jpg")


def _suggestions(table: Table | None, chart: str, options: dict[str, Any]) -> None:
    words = st.text_input("Topic", placeholder="From the table's title and headers")
    online = st.checkbox("Also ask Openverse, online")
    if st.button("Suggest photos", disabled=table is None, width="stretch") and table is not None:
        asked = {name: options.get(name) for name in ("technique", "label", "value")}
        new = current_library().suggest_photos(
            table, chart=chart, words=words, openverse=online, k=12, **asked
        )
        st.session_state["infomage-found"] = new
        st.session_state.setdefault("infomage-suggested", set()).update(each.photo for each in new)
    found: list[PhotoSuggestion] | None = st.session_state.get("infomage-found")
    if found is not None:
        gallery(
            [_card(each) for each in found],
            key="infomage-suggestions",
            on_click=lambda photo: url.update(example=photo),
            selected=url.get("example"),
            width=120,
            height="60vh" if found else "",
            empty="No photos were found. Add some to the library, or ask Openverse.",
        )
    if online:
        note(OPENVERSE_NOTICE)


def _card(suggestion: PhotoSuggestion) -> Card:
    title = suggestion.title.encode("utf-8", "replace").decode()
    return Card(
        id=suggestion.photo,
        image=data_url(suggestion.thumbnail, "image/jpeg"),
        title=title,
        note=suggestion.why,
        badge="Openverse" if suggestion.origin == "openverse" else "",
        hint="\n".join((suggestion.credit or title, suggestion.why)),
    )

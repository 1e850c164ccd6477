"""One infographic beside its example and draft, with its icon, colours and downloads."""

from functools import lru_cache, partial

import streamlit as st

from chartlas.core.icons import icon
from chartlas.core.infographic.result import MEDIA_TYPES
from chartlas.core.scene.write_svg import write_svg
from chartlas.library.infographics import Infographic
from chartlas.ui import url
from chartlas.ui.session import current_library
from chartlas.ui.widgets.component import mount
from chartlas.ui.widgets.gallery import data_url
from chartlas.ui.widgets.infographic_examples import picture_url
from chartlas.ui.widgets.text import note

_ICONS_OFFERED = 12


def proof(offered: Infographic, *, seed: int, title: str) -> None:
    texts = tuple(statement.text for statement in offered.statements)
    icons = (*url.get("icon").split(","), *[""] * len(texts))[: len(texts)]
    design = offered
    if any(icons) or url.get("colors"):
        palette, state = url.get("colors") or offered.palette, current_library().revision()
        design = _remade(texts, seed, offered.example, icons, palette, title, state)
    pictures = {
        "result": data_url(design.render(), MEDIA_TYPES["svg"]),
        "draft": data_url(write_svg(design.draft).encode(), MEDIA_TYPES["svg"]),
        "example": picture_url(design.example),
    }
    mount("proof", pictures | {"name": design.example_name, "alt": " ".join(texts)}, key="proof")
    with st.container(horizontal=True):
        for format, media_type in MEDIA_TYPES.items():
            data, name = partial(design.render, format), f"infographic.{format}"
            st.download_button(
                f"Download {format.upper()}",
                data,
                name,
                media_type,
                on_click="ignore",
                width="stretch",
            )
    _colors()
    _icons(design, icons)


@lru_cache(maxsize=32)
def _remade(
    texts: tuple[str, ...],
    seed: int,
    example: str,
    icons: tuple[str, ...],
    palette: str | None,
    title: str,
    _state: str,
) -> Infographic:
    return current_library().make_infographics(
        texts, seed=seed, example=example, icon=icons, palette=palette, title=title
    )[0]


def _colors() -> None:
    palettes = current_library().infographic_palettes()
    options = [{"value": "", "label": "As designed"}] + [
        {"value": name, "label": name.capitalize(), "color": colors[0]}
        for name, colors in palettes.items()
    ]
    props = {"label": "Colours", "options": options, "chosen": url.get("colors"), "custom": True}
    mount("swatches", props, key="colors", on={"choose": lambda value: url.update(colors=value)})


def _icons(design: Infographic, chosen: tuple[str, ...]) -> None:
    if not any(design.icons):
        note("This design has no icon.")
        return
    fact = min(url.number("fact", 0), len(chosen) - 1)
    place = st.container()
    with st.container(horizontal=True):
        if len(chosen) > 1:
            st.selectbox(
                "Statement whose icon to change",
                range(len(chosen)),
                format_func=lambda index: design.statements[index].text,
                label_visibility="collapsed",
                **url.bound("fact", fact),
            )
        words = st.text_input(
            "Find an icon",
            placeholder="Find another icon, such as bicycle",
            label_visibility="collapsed",
        )
    names = current_library().find_icons(words or design.statements[fact].text, k=_ICONS_OFFERED)
    options = [_icon_option(name) for name in names]

    def choose(name: str) -> None:
        url.update(icon=",".join((*chosen[:fact], name, *chosen[fact + 1 :])))

    with place:
        props = {"label": "Icon", "options": options, "chosen": design.icons[fact]}
        mount("swatches", props, key="icons", on={"choose": choose})


def _icon_option(name: str) -> dict[str, str]:
    found = icon(name)
    view = f"{found.box.x} {found.box.y} {found.box.width} {found.box.height}"
    return {"value": name, "label": name, "path": found.path.to_svg(0), "view": view}

"""Rewrite what browsers draw and resvg does not: CSS variables, HTML labels, missing fonts."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import TYPE_CHECKING

from lxml import etree

from chartlas.core import fonts

if TYPE_CHECKING:
    from lxml.etree import _Element as Element

_DEFINITION = re.compile(r"(?<![\w-])(--[\w-]+)\s*:\s*([^;{}]{1,200})")
_VARIABLE = re.compile(r"var\(\s*(--[\w-]+)\s*(?:,((?:[^()]|\([^()]{0,80}\)){0,200}))?\)")
_FAMILY = re.compile(r"font-family\s*:\s*([^;{}]+)")
_LENGTH = re.compile(r"\s*(-?\d+(?:\.\d+)?)(?:px)?\s*")
_COLOUR = re.compile(r"(?<![\w-])color\s*:\s*([^;]+)")
_SIZE = re.compile(r"font-size\s*:\s*([\d.]+px)")


def flatten_browser_features(root: Element) -> None:
    """Change the tree in place so that resvg draws about what a browser would."""
    _resolve_variables(root)
    for label in list(root.iter("{*}foreignObject")):
        _replace_html_label(label)
    _substitute_fonts(root)


def _rewrite_css(root: Element, marker: str, rewrite: Callable[[str], str]) -> None:
    for element in root.iter(etree.Element):
        for key, value in element.items():
            if marker in value and not key.endswith("href"):
                element.set(key, rewrite(value))
    for sheet in root.iter("{*}style"):
        sheet.text = rewrite(sheet.text or "")


def _resolve_variables(root: Element) -> None:
    css = [sheet.text or "" for sheet in root.iter("{*}style")] + [root.get("style", "")]
    # The first definition wins: later ones are mostly a dark theme's.
    defined = dict(reversed(_DEFINITION.findall(";".join(css))))

    def value(variable: re.Match[str]) -> str:
        return str(defined.get(variable[1]) or variable[2] or "currentColor").strip()

    _rewrite_css(root, "var(", lambda text: _VARIABLE.sub(value, _VARIABLE.sub(value, text)))


def _substitute_fonts(root: Element) -> None:
    def ours(families: str) -> str:
        return f"'{fonts.match_family(families)}'"

    for element in root.iter(etree.Element):
        if families := element.get("font-family"):
            element.set("font-family", ours(families))
    _rewrite_css(
        root,
        "font-family",
        lambda css: _FAMILY.sub(lambda found: f"font-family:{ours(found[1])}", css),
    )


def _replace_html_label(label: Element) -> None:
    parent = label.getparent()
    words = " ".join(" ".join(str(piece) for piece in label.itertext()).split())
    # A switch holds its own fallback.
    if parent is None or not words or etree.QName(parent).localname == "switch":
        return
    x, y, width, height = (_pixels(label.get(key, "")) for key in ("x", "y", "width", "height"))
    css = ";".join(element.get("style", "") for element in label.iter(etree.Element))
    text = etree.Element(label.tag.replace("foreignObject", "text"))
    text.text = words
    text.set("x", str(x + width / 2))
    text.set("y", str(y + height / 2))
    text.set("transform", label.get("transform", ""))
    colours, sizes = ["#333", *_COLOUR.findall(css)], ["14px", *_SIZE.findall(css)]
    text.set(
        "style",
        f"fill:{colours[-1]};stroke:none;font-size:{sizes[-1]};"
        "text-anchor:middle;dominant-baseline:central",
    )
    parent.replace(label, text)


def _pixels(length: str) -> float:
    found = _LENGTH.fullmatch(length)
    return float(found[1]) if found else 0.0

"""The fonts that come with Chartlas, and which of them stands in for any other.

Output never depends on a machine's own fonts. `chartlas.core.typeset` measures text in these.
"""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

SANS = "Arimo"
SERIF = "Tinos"
MONO = "Cousine"

_FOLDER = Path(__file__).parent.parent / "assets" / "fonts"


@dataclass(frozen=True, slots=True)
class Family:
    """`office` is the nearest font that PowerPoint has everywhere."""

    name: str
    generic: str
    office: str


FAMILIES = {
    family.name: family
    for family in (
        Family("Arimo", "sans-serif", "Arial"),
        Family("Tinos", "serif", "Times New Roman"),
        Family("Cousine", "monospace", "Courier New"),
        Family("Carrel", "sans-serif", "Calibri"),
        Family("Gelasio", "serif", "Georgia"),
        Family("Inter", "sans-serif", "Arial"),
        Family("Poppins", "sans-serif", "Arial"),
        Family("Nunito", "sans-serif", "Calibri"),
        Family("Space Grotesk", "sans-serif", "Arial"),
        Family("Oswald", "sans-serif", "Calibri"),
        Family("Anton", "sans-serif", "Arial"),
        Family("Fraunces", "serif", "Georgia"),
        Family("Roboto Slab", "serif", "Georgia"),
        Family("Caveat", "cursive", "Calibri"),
    )
}

# The first match wins, so words for a style come before the names of makers and families.
_LOOK_ALIKES = (
    ("Cousine", r"\bmono|courier|consol|menlo|monaco|\bcode\b|typewriter"),
    ("Anton", r"impact|haettenschweiler|bebas|league gothic"),
    ("Oswald", r"condensed|narrow|\bcond\b|fjalla|agency"),
    ("Roboto Slab", r"slab|rockwell|arvo|bitter|clarendon"),
    ("Caveat", r"cursive|script|\bhand|marker|pacifico|amatic|segoe print"),
    ("Nunito", r"rounded|comic|quicksand|varela|fredoka|comfortaa|nunito"),
    ("Carrel", r"calibri|carlito|candara|corbel|source sans|gill sans|myriad|pt sans|tw cen"),
    ("Poppins", r"montserrat|futura|century gothic|gotham|avenir|raleway|spartan|poppins"),
    ("Inter", r"verdana|dejavu sans|vera sans|open sans|noto sans|lucida|\binter\b"),
    ("Arimo", r"sans|arial|helvetica|segoe|roboto|tahoma|trebuchet|aptos|lato|system|gothic"),
    ("Fraunces", r"playfair|didot|bodoni|abril|cooper|dm serif"),
    ("Gelasio", r"georgia|merriweather|lora|cambria|palatino|bookman|antiqua|dejavu serif"),
    ("Tinos", r"serif|times|garamond|baskerville|minion|caslon|roman|\bcmr|computer modern|stix"),
)


@cache
def _files() -> dict[str, Path]:
    return {path.stem: path for path in sorted(_FOLDER.glob("*.ttf"))}


def font_files() -> list[Path]:
    """Every font file that comes with Chartlas."""
    return list(_files().values())


def family_names(requested: str) -> list[str]:
    """The names in a CSS `font-family` list, without their quotes."""
    names = (name.strip().strip("'\"").strip() for name in requested.split(","))
    return [name for name in names if name]


@lru_cache(maxsize=1024)
def match_family(requested: str) -> str:
    """Our family that looks most like a font name, or like the first known one of a CSS list.

    Arial, Helvetica, Times, Courier, Calibri and Georgia get fonts with the same widths.
    """
    ours = {name.casefold(): name for name in FAMILIES}
    for name in family_names(requested.casefold()):
        if name in ours:
            return ours[name]
        for family, pattern in _LOOK_ALIKES:
            if re.search(pattern, name):
                return family
    return SANS


@lru_cache(maxsize=1024)
def font_file(family: str, *, weight: int = 400, italic: bool = False) -> Path:
    """The file that draws a family, or its look-alike, in the nearest style that we have."""
    stem = match_family(family).replace(" ", "")
    upright = ["Bold", "Regular"] if weight > 500 else ["Regular", "Bold"]
    slanted = ["BoldItalic", "Italic"] if weight > 500 else ["Italic"]
    names = (f"{stem}-{style}" for style in (slanted if italic else []) + upright)
    return next(_files()[name] for name in names if name in _files())

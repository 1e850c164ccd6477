"""Recognise a Creative Commons or public domain statement in a document or a link."""

from __future__ import annotations

import re

_LINK = re.compile(
    r"creativecommons\.org/(?:licenses/(?P<terms>by(?:-(?:nc|nd|sa))*)|publicdomain/(?P<free>\w+))"
    r"(?:/(?P<version>\d\.\d))?",
    re.IGNORECASE,
)
_SHORT = re.compile(r"\bCC[ -](?P<terms>BY(?:[ -](?:NC|ND|SA)\b)*)(?:[ -](?P<version>\d\.\d))?")
_LONG = re.compile(
    r"Creative\s+Commons\s+Attribution"
    r"(?P<terms>(?:[\s,\u2013-]*(?:Non[\s-]*Commercial|No[\s-]*Deriv\w*|Share[\s-]*Alike))*)"
    r"(?:\s+(?:Licen[cs]e\s+)?(?P<version>\d\.\d))?",
    re.IGNORECASE,
)
_TERMS = {"commercial": "NC", "deriv": "ND", "alike": "SA"}


def find_licence(text: str) -> str:
    """The licence that a text states, such as `CC BY-SA 4.0`, or an empty string."""
    if match := _LINK.search(text):
        if match["free"]:
            return "CC0" if match["free"].lower() == "zero" else "Public domain"
        return _named(match["terms"], match["version"])
    if match := _SHORT.search(text):
        return _named(match["terms"].replace(" ", "-"), match["version"])
    if match := _LONG.search(text):
        terms = [short for word, short in _TERMS.items() if word in match["terms"].lower()]
        return _named("-".join(["BY", *terms]), match["version"])
    return "CC0" if re.search(r"\bCC0\b", text) else ""


def _named(terms: str, version: str | None) -> str:
    return f"CC {terms.upper()} {version or ''}".strip()

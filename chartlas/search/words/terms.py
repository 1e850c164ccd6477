"""Text as index terms: folded, singular, and in pairs of characters where words have no spaces."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from itertools import pairwise

_UNSPACED = (
    "\u0e01-\u0e4e\u0e81-\u0ecd\u3005\u3041-\u3096\u30a1-\u30fa\u30fc\u3400-\u9fff\uac00-\ud7a3"
    "\U00020000-\U0003134f"
)
# Indic vowel signs are marks, which `\w` leaves out.
_WORD = re.compile(rf"[{_UNSPACED}]+|(?:(?![{_UNSPACED}])[^\W_]|[\u0900-\u0963\u0966-\u0dff])+")
_IS_UNSPACED = re.compile(f"[{_UNSPACED}]")
_ACCENTS = re.compile("[\u0300-\u036f\u0591-\u05c7\u064b-\u0652\xad\u200b-\u200d]|['’]s\\b|['’]")
_LETTERS = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"}
)
_JOINTS = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Za-z]{2})(?=\d)|(?<=\d)(?=[A-Za-z]{2})")
_HASH = re.compile(r"(?<![^\W_])(?=[a-f]*\d)(?=\d*[a-f])[\da-f]{8,}(?![^\W_])")
_LONGEST = 40


def words_of(text: str) -> list[str]:
    """Each word folded and singular. A run of unspaced script is one word."""
    return [_singular(word) for word in _WORD.findall(_folded(text)) if _fits(word)]


def index_terms(text: str) -> Iterator[str]:
    """`GDPGrowth2020` and the like are found by their parts, too."""
    joined = (word for word in re.findall(r"[^\W_]+", _HASH.sub("", text)) if _JOINTS.search(word))
    for word in words_of(text) + words_of(_JOINTS.sub(" ", " ".join(joined))):
        if _IS_UNSPACED.match(word):
            yield from word
            yield from map("".join, pairwise(word))
        else:
            yield word


def query_terms(word: str) -> list[str]:
    if len(word) > 1 and _IS_UNSPACED.match(word):
        return ["".join(pair) for pair in pairwise(word)]
    return [word]


def _fits(word: str) -> bool:
    return len(word) <= _LONGEST or _IS_UNSPACED.match(word) is not None


def _folded(text: str) -> str:
    bare = _ACCENTS.sub("", unicodedata.normalize("NFKD", text).casefold())
    ungrouped = re.sub(r"(?<=\d),(?=\d{3}\b)", "", bare)
    return unicodedata.normalize("NFC", ungrouped).translate(_LETTERS)


def _singular(word: str) -> str:
    """English plurals only; a rule that both the index and the query follow does no harm."""
    if len(word) < 4 or not word.endswith("s") or word.endswith(("ss", "us", "is")):
        return word
    if word.endswith("ies") and len(word) > 4:
        return word[:-3] + "y"
    return word[:-2] if word.endswith(("xes", "sses", "ches", "shes")) else word[:-1]

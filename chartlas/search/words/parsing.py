"""Split a query into the kinds and colours that it names, and its other words."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from chartlas.search.words.terms import query_terms, words_of
from chartlas.search.words.vocabulary import GENERIC, Colour, Kind, meaning_of

MAX_WORDS = 32

_LONGEST_NAME = 5
_FILLERS = GENERIC | set(
    words_of("a an and about as at by for from in is of on or per showing the to vs with")
)


@dataclass(frozen=True)
class Phrase:
    """One thing that a query asks for. A kind or a colour may also be met as written text."""

    text: str
    terms: tuple[str, ...]
    meaning: Kind | Colour | None = None


def parse_query(query: str) -> list[Phrase]:
    """What stands in double quotes is only looked for as text."""
    phrases: list[Phrase] = []
    for index, piece in enumerate(re.split(r'["“”„]', query)):
        spelled = {words[0]: raw for raw in piece.split() if len(words := words_of(raw)) == 1}
        words = words_of(piece)[:MAX_WORDS]
        found = [_plain(word) for word in words] if index % 2 else _phrases(words)
        phrases += [replace(p, text=spelled.get(p.text, p.text).strip(".,;:?!")) for p in found]
    telling = [p for p in phrases if p.meaning or p.terms[0] not in _FILLERS]
    return list(dict.fromkeys(telling or phrases))[:MAX_WORDS]


def _phrases(words: list[str]) -> list[Phrase]:
    phrases, start = [], 0
    while start < len(words):
        ends = range(min(start + _LONGEST_NAME, len(words)), start, -1)
        end = next((end for end in ends if meaning_of(words[start:end])), start + 1)
        name = words[start:end]
        telling = [word for word in name if word not in _FILLERS] or name
        terms = tuple(term for word in telling for term in query_terms(word))
        phrases.append(Phrase(" ".join(name), terms[:MAX_WORDS], meaning_of(name)))
        start = end
    return phrases


def _plain(word: str) -> Phrase:
    return Phrase(word, tuple(query_terms(word))[:MAX_WORDS])

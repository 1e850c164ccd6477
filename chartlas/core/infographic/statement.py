"""Splits a statement of a proportion into before, modifier, number and after."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass

from chartlas.core.errors import InputError
from chartlas.core.infographic.proportions import Proportion, find_proportions

MAX_STATEMENT_LENGTH = 1000

_EXAMPLE = '"More than 74% of users are female" or "1 in 5 students cycle"'
_STRESS = "only|just|some|fully|a mere|a full|a whopping|a staggering|exactly|precisely"
_BOUNDS = (
    "(?:(?:slightly|a little|a bit|well|far|much|somewhat|no|not) )?"
    "(?:(?:more|less|fewer|greater|higher|lower) than|over|under|above|below)"
    "|about|around|roughly|approximately|approx\\.|nearly|almost|barely|hardly|close to|up to"
    "|upwards? of|at least|at most|as (?:many|much|few|little|high|low) as|an estimated"
    "|not quite|not even|just shy of|circa"
)
_MODIFIER = re.compile(rf"(?:\b(?:{_STRESS}|{_BOUNDS}) )*(?:[~≈<>≤≥] ?)?$", re.I)
_QUALIFIES = re.compile(rf"\b(?:{_BOUNDS})(?!\w)|[~≈<>≤≥]", re.I)
_COMPARED = re.compile(
    r"\b(?:from|compared (?:with|to)|versus|vs\.?|unlike|(?:the )?(?:top|bottom|richest|poorest)"
    r"|(?:rose|fell|grew|dropped|increased?|decreased?|declined?|up|down|cut|rise) by) $",
    re.I,
)
_CHANGE = re.compile(
    r" (?:increase|decrease|rise|drop|growth|discount|off|more|less|higher|lower|raise|cut)\b", re.I
)


@dataclass(frozen=True, slots=True)
class Statement:
    """A sentence cut around its main proportion, whose `value` is from 0 to 1.

    `digits` is the number in figures, and `whole` is 5 for "1 in 5" and None for a percentage.
    `others` are the sentence's other proportions, and `note` says when there was a choice.
    """

    text: str
    before: str
    modifier: str
    number: str
    after: str
    value: float
    digits: str
    whole: int | None = None
    others: tuple[str, ...] = ()
    note: str = ""

    @property
    def is_approximate(self) -> bool:
        """Whether the number would mislead without its modifier, as after "fewer than"."""
        return _QUALIFIES.search(self.modifier) is not None


def parse_statement(text: str) -> Statement:
    """Reads a sentence such as "More than 74% of users are female."."""
    if len(text) > MAX_STATEMENT_LENGTH:
        raise InputError(
            f"the statement is over {MAX_STATEMENT_LENGTH} characters; give one sentence"
        )
    text = _tidy(text)
    found = find_proportions(text)
    if not found:
        raise InputError(f"no proportion in {_quoted(text)}; write one like {_EXAMPLE}")
    main = min(found, key=lambda proportion: _rank(text, proportion))
    number = text[main.start : main.end]
    if not 0 <= main.value <= 1:
        side = "over 100%" if main.value > 1 else "below zero"
        raise InputError(
            f"{number} is {side}, so it is no share of a whole; write one like {_EXAMPLE}"
        )
    cut = _modifier_start(text, main)
    others = tuple(text[other.start : other.end] for other in found if other is not main)
    counted = main.form in ("ratio", "fraction") and main.whole == int(main.whole)
    return Statement(
        text=text,
        before=text[:cut].strip(),
        modifier=text[cut : main.start].strip(),
        number=number,
        after=text[main.end :].strip(),
        value=main.value,
        digits=main.digits,
        whole=int(main.whole) if counted else None,
        others=others,
        note=_note(main, number, others),
    )


def is_modifier(text: str) -> bool:
    """Whether the text is nothing but words such as "just over"."""
    return _MODIFIER.fullmatch(text.strip() + " ") is not None


def _tidy(text: str) -> str:
    """One line, without the invisible characters that pasting brings."""
    kept = (c for c in text if c.isspace() or unicodedata.category(c) not in ("Cc", "Cf", "Cs"))
    return unicodedata.normalize("NFC", " ".join("".join(kept).split()))


def _quoted(text: str) -> str:
    return f'"{text}"' if len(text) <= 60 else f'"{text[:57]}..."'


def _modifier_start(text: str, proportion: Proportion) -> int:
    match = _MODIFIER.search(text[: proportion.start])
    return match.start() if match else proportion.start


def _rank(text: str, proportion: Proportion) -> tuple[bool, bool, bool, int]:
    """The main proportion is the first that is a share, and neither a comparison nor an aside."""
    lead = text[: _modifier_start(text, proportion)]
    compared = bool(_COMPARED.search(lead) or _CHANGE.match(text, proportion.end))
    aside = lead.count("(") > lead.count(")")
    return (not 0 <= proportion.value <= 1, compared, aside, proportion.start)


def _note(main: Proportion, number: str, others: tuple[str, ...]) -> str:
    if others:
        return f"Of several proportions, {number} is used, not {' or '.join(others)}."
    if main.form == "range":
        return f"{number} is a range; charts show its middle, {main.part:g}%."
    return ""

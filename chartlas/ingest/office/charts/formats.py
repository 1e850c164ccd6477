"""The common kinds of Excel number format, for tick and data labels."""

from __future__ import annotations

import datetime as dt
import re

_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].')
_DIGITS = re.compile(r"[#0?][#0?,]*(?:\.([#0?]+))?(,*)")
_DATE_PART = re.compile(r"y+|m+|d+")
_EPOCH = dt.date(1899, 12, 30)


def format_value(value: float, code: str) -> str:
    sections = code.split(";")
    has_negative = value < 0 and len(sections) > 1
    section = sections[has_negative]
    # Literal text is blanked, so that its letters and digits are not taken for codes.
    bare = _LITERAL.sub(lambda literal: " " * len(literal[0]), section)
    if _DATE_PART.search(bare.lower()) and 0 < value < 2_900_000:
        return _date(_EPOCH + dt.timedelta(int(value)), _plain(section).lower())
    digits = _DIGITS.search(bare)
    if digits is None or "E+" in bare:
        return f"{round(value, 10) + 0:.10g}"
    thousands = len(digits[0]) - len(digits[0].rstrip(","))
    scaled = abs(value) * (100 if "%" in bare else 1) / 1000**thousands
    grouping = "," if "," in digits[0].rstrip(",") else ""
    number = f"{scaled:{grouping}.{len(digits[1] or '')}f}"
    sign = "-" if value < 0 and not has_negative else ""
    return sign + _plain(section[: digits.start()]) + number + _plain(section[digits.end() :])


def _plain(text: str) -> str:
    return _LITERAL.sub(lambda literal: literal[1] or literal[2] or literal[3] or "", text)


def _date(day: dt.date, code: str) -> str:
    def part(found: re.Match[str]) -> str:
        length = min(len(found[0]), 4)
        if found[0][0] == "y":
            return str(day.year)[-2 if length < 3 else 0 :]
        number, names = (day.month, "bB") if found[0][0] == "m" else (day.day, "aA")
        return f"{number:0{length}}" if length < 3 else day.strftime("%" + names[length - 3])

    return _DATE_PART.sub(part, code)

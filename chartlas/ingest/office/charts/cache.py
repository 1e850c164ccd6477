"""Settings and cached data in a chart part."""

from __future__ import annotations

from typing import Any

from chartlas.core.scene.pptx_reader.markup import (
    amount,
    find,
    find_all,
    first,
    is_on,
    setting,
    to_number,
)
from chartlas.ingest.office.charts.formats import format_value
from chartlas.ingest.office.charts.model import Values

MAX_POINTS = 5000


def points_of(series: Any, *names: str) -> list[str]:
    holder = next((found for name in names if (found := find(series, name)) is not None), None)
    return _cached(holder)


def _cached(holder: Any) -> list[str]:
    """The points of a reference or a literal, by index; of several levels, the innermost."""
    if holder is None:
        return []
    level = find(holder, "*/*/lvl")
    points = (holder if level is None else level).iter("{*}pt")
    texts = {int(amount(point, "idx")): child_text(point, "v") for point in points}
    stated = next((amount(count, "val") for count in holder.iter("{*}ptCount")), 0)
    count = min(max(int(stated), max(texts, default=-1) + 1), MAX_POINTS)
    return [texts.get(index, "") for index in range(count)]


def names_of(holder: Any) -> tuple[str, ...]:
    code = child_text(first([holder], "numRef/numCache"), "formatCode")
    texts = _cached(holder) or [text for text in [child_text(holder, "v")] if text]
    numbers = [as_number(text) if code else None for text in texts]
    return tuple(
        t if n is None else format_value(n, code) for t, n in zip(texts, numbers, strict=True)
    )


def numbers_of(series: Any, count: int, *names: str) -> Values:
    texts = points_of(series, *names)
    return tuple(as_number(texts[index]) if index < len(texts) else None for index in range(count))


def as_number(text: str) -> float | None:
    try:
        value = float(text)
    except ValueError:
        return None
    return value if abs(value) < 1e100 else None


def value_of(element: Any, path: str, default: str = "") -> str:
    return setting([find(element, path)], "val", default)


def share_of(element: Any, name: str, default: float) -> float:
    return to_number(value_of(element, name).removesuffix("%"), default) / 100


def flag_of(element: Any, name: str, default: bool) -> bool:
    found = find(element, name)
    return default if found is None else is_on(found.get("val", "1"))


def child_text(element: Any, name: str) -> str:
    found = find(element, name)
    return "" if found is None else (found.text or "").strip()


def title_text(title: Any) -> str:
    paragraphs = find_all(title, "tx/rich/p")
    lines = ("".join(piece.text or "" for piece in p.iter("{*}t")) for p in paragraphs)
    return " ".join(lines).strip() or " ".join(names_of(find(title, "tx")))

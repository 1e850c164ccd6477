"""Reuse a bar chart with new data."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, ParamSpec, TypeVar

from chartlas.core.bars import BarChart, BarExample, BarResult
from chartlas.core.errors import FileError, InputError, NotFoundError
from chartlas.core.files import write_output
from chartlas.core.images import read_file
from chartlas.core.isolation import contained
from chartlas.core.items import Item
from chartlas.generator.bars.starters import starter_data, starters
from chartlas.library.browsing import Browsing
from chartlas.store import bars

if TYPE_CHECKING:
    from chartlas.core.tables import TableSource

Example = str | os.PathLike[str] | bytes | Item | BarExample
"""An SVG or deck as a path or bytes, an item or its id, or a starter example or its name."""

P = ParamSpec("P")
R = TypeVar("R")

_MAX_FILE_BYTES = 2**30


@dataclass(frozen=True)
class _Document:
    data: bytes
    name: str
    slide: int | None = None
    path: Path | None = None
    is_upload: bool = False

    def run(self, work: Callable[P, R], /, *args: P.args, **kwargs: P.kwargs) -> R:
        """What comes as bytes may be anyone's, and must not be able to take a server down."""
        return (
            contained(self.name, work, *args, **kwargs) if self.is_upload else work(*args, **kwargs)
        )


class Bars(Browsing):
    def parse_bars(
        self,
        example: Example,
        *,
        slide: int | None = None,
        chart: int | None = None,
        box: Sequence[float] | None = None,
        name: str | None = None,
    ) -> list[BarChart]:
        """The bar charts made of shapes in an example, or a `FileError` if it has none.

        Without `slide`, a whole deck is read. `box` is x1, y1, x2, y2 in pixels, 96 to an inch.
        `name` is what messages call an example that is given as bytes.
        """
        from chartlas.generator.bars import requests

        document = self._bars_document(example, slide, name)
        choice = requests.Choice(document.data, document.name, document.slide, chart, box)
        return document.run(requests.parse, choice)

    def make_bars(
        self,
        example: Example,
        data: TableSource,
        *,
        output: str | os.PathLike[str] | None = None,
        format: str | None = None,
        slide: int | None = None,
        chart: int | None = None,
        box: Sequence[float] | None = None,
        label: str | None = None,
        values: Sequence[str] = (),
        number_format: str | None = None,
        keep_icons: bool = False,
        update_types: Mapping[int, str] | None = None,
        name: str | None = None,
    ) -> BarResult:
        """The example's document with one chart changed to show `data`.

        `label` and `values` name columns. `number_format` is a number written as wanted, such as
        "$1,234.5". `update_types` maps sequence numbers to types. `format` is svg, pptx or png,
        and by default that of `output` or else the example's. The example is never overwritten.
        """
        from chartlas.core.tables import read_table
        from chartlas.generator.bars import requests
        from chartlas.generator.bars.data import chart_data, parse_format

        document = self._bars_document(example, slide, name)
        wanted = _output_format(output, format, [document.path, getattr(data, "source", data)])
        rows = chart_data(
            read_table(data), label=label, values=[values] if isinstance(values, str) else values
        )
        style = parse_format(number_format) if number_format else None
        if chart is None and box is None and isinstance(example, BarExample):
            chart = example.chart
        made = document.run(
            requests.make,
            requests.Choice(document.data, document.name, document.slide, chart, box),
            rows,
            format=wanted,
            style=style,
            keep_icons=keep_icons,
            update_types=dict(update_types or {}),
        )
        return made if output is None else replace(made, file=str(write_output(output, made.data)))

    def bar_examples(
        self,
        data: TableSource | None = None,
        *,
        k: int | None = None,
        label: str | None = None,
        values: Sequence[str] = (),
    ) -> list[BarExample]:
        """The starter examples and the library's own; given a table, those that suit it best."""
        if k is not None and k < 1:
            raise InputError("k must be 1 or more")
        with self._store.read() as db:
            examples = [*starters().values(), *bars.examples(db)]
        if data is None:
            return examples[:k]
        from chartlas.core.tables import read_table
        from chartlas.generator.bars.data import chart_data
        from chartlas.generator.bars.recommend import recommend

        return recommend(examples, chart_data(read_table(data), label=label, values=values))[:k]

    def bar_example(self, id: str | Item) -> BarExample:
        """A starter example, or an item's first chart. It never takes `id` for a path."""
        if isinstance(id, str) and id in starters():
            return starters()[id]
        with self._store.read() as db:
            found = bars.examples(db, item_id := self._ids(db, id)[0])
        if not found:
            raise NotFoundError(
                f"item {item_id} holds no bar chart made of shapes; "
                "`chartlas search --reusable` finds those that do"
            )
        return found[0]

    def preview_bars(
        self, example: Example | BarResult, *, slide: int | None = None, side: int = 1280
    ) -> bytes:
        """A PNG of an example's or a result's page, with no side longer than `side`."""
        from chartlas.generator.bars.reuse import converted

        if not 16 <= side <= 4096:
            raise InputError("a preview's side must be from 16 to 4096 pixels")
        if isinstance(example, BarResult):
            if example.format == "png":
                return example.data
            document = _Document(example.data, example.example, example.slide, is_upload=True)
        else:
            document = self._bars_document(example, slide, None)
        own = "pptx" if document.data.startswith(b"PK") else "svg"
        return document.run(converted, document.data, own, document.slide, "png", width=side)

    def _bars_document(self, example: Example, slide: int | None, name: str | None) -> _Document:
        if isinstance(example, bytes):
            return _Document(example, name or "the example", slide, is_upload=True)
        key = example.id if isinstance(example, Item | BarExample) else os.fspath(example)
        if key in starters() and not isinstance(example, os.PathLike):
            return _Document(starter_data(key), key, slide)
        looks_like_id = key.isalnum() and not os.path.lexists(key)
        if isinstance(example, os.PathLike) or (isinstance(example, str) and not looks_like_id):
            if "-" in key and not Path(key).suffix and not os.path.lexists(key):
                raise NotFoundError(
                    f"{key!r} is no file and no starter example; `chartlas bar-examples` lists them"
                )
            return _Document(read_file(key, limit=_MAX_FILE_BYTES), key, slide, Path(key))
        original = self.original(key)
        if original is None:
            raise FileError(
                self.item(key).source,
                "is a picture, with no shapes to edit; reuse needs an SVG or a slide, such as a "
                f"hit of: chartlas search --like {key} --has reusable-bars",
            )
        return _Document(original.data, key, original.slide if slide is None else slide)


def _output_format(
    output: str | os.PathLike[str] | None, format: str | None, inputs: Sequence[object]
) -> str | None:
    from chartlas.generator.bars.reuse import FORMATS

    if format is not None and format not in FORMATS:
        raise InputError(f"{format!r} is not a format; use svg, pptx or png")
    if output is None:
        return format
    for given in inputs:
        if isinstance(given, str | os.PathLike) and _is_same_file(given, output):
            raise FileError(
                os.fspath(output), "is the input, which is never overwritten; choose another name"
            )
    suffix = Path(output).suffix.lower().removeprefix(".")
    suffix = "pptx" if suffix in ("potx", "ppsx", "pptm") else suffix
    if format is None and suffix not in FORMATS:
        raise FileError(os.fspath(output), "the name must end in .svg, .pptx or .png")
    return format or suffix


def _is_same_file(first: str | os.PathLike[str], second: str | os.PathLike[str]) -> bool:
    try:
        return os.path.samefile(first, second)
    except (OSError, ValueError):
        return False

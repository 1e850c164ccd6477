"""Whole requests on a document's bytes. All that goes in and out can be sent to a worker."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from chartlas.core.bars import BarChart, BarResult
from chartlas.core.number_format import NumberFormat
from chartlas.generator.bars import reuse
from chartlas.generator.bars.data import ChartData
from chartlas.generator.bars.reconstruct import reconstruct
from chartlas.indexer.bars.binding import overridden
from chartlas.indexer.bars.summary import summarise


@dataclass(frozen=True)
class Choice:
    """A document, and which of its charts is meant."""

    data: bytes
    name: str
    slide: int | None
    chart: int | None
    box: Sequence[float] | None

    def found(self) -> list[reuse.Found]:
        return reuse.find_charts(self.data, self.name, self.slide, self.box)


def parse(choice: Choice) -> list[BarChart]:
    found = choice.found()
    if choice.chart is not None:
        found = [reuse.pick(found, choice.chart, choice.name)[0]]
    return [summarise(each.blueprint, each.number, each.sheet.slide) for each in found]


def make(
    choice: Choice,
    rows: ChartData,
    *,
    format: str | None,
    style: NumberFormat | None,
    keep_icons: bool,
    update_types: Mapping[int, str],
) -> BarResult:
    found, notices = reuse.pick(choice.found(), choice.chart, choice.name)
    sheet, blueprint = found.sheet, overridden(found.blueprint, update_types)
    rebuilt = reconstruct(sheet, blueprint, rows, style=style, swap_icons=not keep_icons)
    return BarResult(
        data=reuse.converted(rebuilt.data, sheet.format, sheet.slide, format or sheet.format),
        format=format or sheet.format,
        example=choice.name,
        slide=sheet.slide,
        chart=found.number,
        warnings=(*notices, *rebuilt.warnings),
        file=None,
    )

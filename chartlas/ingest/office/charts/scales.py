"""A value axis: its range and ticks, chosen as Office chooses them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from chartlas.core.round_numbers import round_step
from chartlas.ingest.office.charts.formats import format_value
from chartlas.ingest.office.charts.model import Axis


@dataclass(frozen=True)
class Scale:
    low: float
    high: float
    ticks: tuple[float, ...]
    axis: Axis

    def share(self, value: float) -> float:
        """Where a value lies along the axis, from 0 to 1."""
        value = min(max(value, self.low), self.high)
        if self.axis.logarithmic and self.low > 0:
            share = math.log(value / self.low) / math.log(self.high / self.low)
        else:
            share = (value - self.low) / (self.high - self.low)
        return 1 - share if self.axis.reversed else share

    def labelled(self) -> list[tuple[float, str]]:
        return [(self.share(tick), format_value(tick, self.axis.format)) for tick in self.ticks]


def scale_for(values: Sequence[float], axis: Axis, *, room: float = 0.05, most: int = 9) -> Scale:
    """`room` is kept free beyond the data, as a share of its range."""
    least, greatest = min(values, default=0.0), max(values, default=1.0)
    if axis.logarithmic and greatest > 0:
        return _logarithmic([value for value in values if value > 0] or [1.0], axis)
    margin = room * ((greatest - least) or abs(greatest) or 1.0)
    # The axis starts at zero unless the values keep within a sixth of each other.
    low = 0.0 if 0 <= least <= greatest * 5 / 6 or 0 < least == greatest else least - margin
    high = 0.0 if greatest <= 0 and greatest >= least * 5 / 6 and least else greatest + margin
    low, high = low if axis.low is None else axis.low, high if axis.high is None else axis.high
    if high - low <= 1e-9 * abs(high) + 1e-200:
        high = low + (abs(low) or 1.0)
    step = (
        axis.step
        if axis.step and 0 < (high - low) / axis.step < 60
        else round_step((high - low) / most)
    )
    if axis.low is None:
        low = math.floor(low / step + 1e-9) * step
    if axis.high is None:
        high = low + math.ceil((high - low) / step - 1e-9) * step
    ticks = (low + index * step for index in range(int((high - low) / step + 1e-6) + 1))
    return Scale(low, high, tuple(ticks), axis)


def _logarithmic(values: Sequence[float], axis: Axis) -> Scale:
    least = axis.low if axis.low and axis.low > 0 else min(values)
    first = math.floor(math.log10(max(least, 1e-100)))
    last = max(math.ceil(math.log10(max(max(values), axis.high or 0))), first + 1)
    ticks = tuple(10.0**power for power in range(first, last + 1))
    return Scale(ticks[0], ticks[-1], ticks, axis)

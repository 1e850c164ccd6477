"""Round numbers, for the ends and ticks of scales."""

from __future__ import annotations

import math
from collections.abc import Iterator


def nice_numbers(start: float, *, steps: tuple[float, ...] = (1, 2, 2.5, 5)) -> Iterator[float]:
    """Round numbers from `start` upwards."""
    exponent = math.floor(math.log10(start))
    while True:
        numbers = (float(f"{step}e{exponent}") for step in steps)
        yield from (number for number in numbers if number >= start * (1 - 1e-9))
        exponent += 1


def round_step(least: float) -> float:
    """The smallest 1, 2 or 5 times a power of ten that is `least` or more."""
    return next(nice_numbers(least, steps=(1, 2, 5)))

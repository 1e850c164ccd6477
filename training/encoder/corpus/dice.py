"""The one source of chance in the corpus, so that a seed fixes every picture."""

import math
import random
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
T = TypeVar("T")


class Dice(random.Random):
    """Single draws as in `random`; arrays through `many`."""

    def __init__(self, seed: str) -> None:
        super().__init__(seed)
        self.many = np.random.default_rng(self.getrandbits(64))

    def chance(self, probability: float) -> bool:
        return self.random() < probability

    def pick(self, *options: T) -> T:
        return self.choice(options)

    def weighted(self, weights: dict[T, float]) -> T:
        return self.choices(list(weights), list(weights.values()))[0]

    def span(self, low: float, high: float) -> float:
        """A log-uniform draw: each doubling is as likely as the next."""
        return math.exp(self.uniform(math.log(low), math.log(high)))

    def count(self, low: int, high: int) -> int:
        """A log-uniform whole number, both ends included."""
        return min(high, int(self.span(low, high + 1)))

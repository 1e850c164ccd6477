"""What training sees. A batch's number and the seed fix its pictures."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from PIL import Image

from training.encoder import views
from training.encoder.corpus.build import Picture
from training.encoder.corpus.dice import Array, Dice
from training.encoder.labels import targets

SKETCH_PAIRS = 2
COPY_PAIRS = 1
PAIRS = SKETCH_PAIRS + COPY_PAIRS
_REAL_SINGLES = 1
_SYNTHETIC_SINGLES = 9
SIZE = 2 * PAIRS + _REAL_SINGLES + _SYNTHETIC_SINGLES
# Shares of the synthetic singles. Slow renderers have few pictures, which are shown more often.
_SOURCE_WEIGHTS = {
    "charts": 70,
    "composites": 7,
    "matplotlib": 6.5,
    "vega": 3,
    "echarts": 5,
    "graphviz": 3.5,
    "html": 2,
    "wordcloud": 1.2,
    "artwork": 4.5,
    "photos": 3,
    "prose": 1,
}


@dataclass(frozen=True)
class Batch:
    """Rows 2i and 2i + 1 are a pair for i below `PAIRS`; the sketch pairs come first."""

    pixels: Array
    classes: Array
    types: Array


class Sampler:
    def __init__(self, synthetic: list[Picture], real: list[Picture], seed: int) -> None:
        self._seed, self._real = seed, real
        self._by_source: dict[str, list[Picture]] = defaultdict(list)
        for picture in synthetic:
            self._by_source[picture.source].append(picture)
        self._sketched: dict[str, list[Picture]] = defaultdict(list)
        for picture in self._by_source["sketches"]:
            self._sketched[next(iter(picture.shares))].append(picture)
        self._weights = {name: w for name, w in _SOURCE_WEIGHTS.items() if name in self._by_source}
        sizes = Counter((picture.source, *picture.shares) for picture in real)
        # A source of a hundred near twins counts for less than a hundred different pictures.
        self._real_weights = [sizes[picture.source, *picture.shares] ** -0.4 for picture in real]

    def batch(self, number: int) -> Batch:
        dice = Dice(f"{self._seed} batch {number}")
        rows = [*self._sketch_pairs(dice), *self._copy_pairs(dice), *self._singles(dice)]
        classes, types = zip(*(targets(picture.shares) for picture, _ in rows), strict=True)
        pixels = np.stack([views.prepared(image) for _, image in rows])
        return Batch(pixels, np.stack(classes), np.stack(types))

    def _sketch_pairs(self, dice: Dice) -> Iterator[tuple[Picture, Image.Image]]:
        """Two of a subtype at a time, so that only the data's shape tells the pairs apart."""
        for _ in range(SKETCH_PAIRS // 2):
            first = dice.choice(self._by_source["sketches"])
            for picture in first, dice.choice(self._sketched[next(iter(first.shares))]):
                assert picture.sketch
                yield picture, views.redrawn(dice, views.opened(picture.sketch))
                yield picture, views.worn(dice, views.restyled(dice, views.opened(picture.path)))

    def _copy_pairs(self, dice: Dice) -> Iterator[tuple[Picture, Image.Image]]:
        for _ in range(COPY_PAIRS):
            picture, image = (
                self._real_view(dice) if dice.chance(0.45) else self._synthetic_view(dice)
            )
            yield picture, views.degraded(dice, image)
            yield picture, image

    def _singles(self, dice: Dice) -> Iterator[tuple[Picture, Image.Image]]:
        for view in [self._real_view] * _REAL_SINGLES + [self._synthetic_view] * _SYNTHETIC_SINGLES:
            picture, image = view(dice)
            yield picture, views.worn(dice, image)

    def _synthetic_view(self, dice: Dice) -> tuple[Picture, Image.Image]:
        picture = dice.choice(self._by_source[dice.weighted(self._weights)])
        image, printed = views.opened(picture.path), list(picture.shares) == ["table"]
        return picture, views.restyled(dice, image, printed=printed)

    def _real_view(self, dice: Dice) -> tuple[Picture, Image.Image]:
        picture = dice.choices(self._real, self._real_weights)[0]
        image = views.opened(picture.path)
        if "flow chart" in picture.shares and dice.chance(0.4):
            image = views.inked(dice, image)
        return picture, views.restyled(dice, image, real=True)

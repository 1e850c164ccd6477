"""Numbers to plot, scaled to 0..1: random shapes, and columns of real data sets."""

import csv
import functools

import numpy as np

from training.encoder.corpus import supplies
from training.encoder.corpus.dice import Array, Dice

_SERIES_FILES = """
    co2-concentration.csv global-temp.csv iowa-electricity.csv seattle-weather.csv sp500.csv
    stocks.csv us-employment.csv disasters.csv driving.json wheat.json population.json
    unemployment-across-industries.json
""".split()
_CLOUD_FILES = """
    cars.json penguins.json movies.json gapminder-health-income.csv seattle-weather.csv
    flights-2k.json gapminder.json
""".split()


def unit(values: Array) -> Array:
    """Each column stretched to 0..1."""
    return np.asarray((values - values.min(0)) / (np.ptp(values, axis=0) + 1e-9))


def blur(values: Array, width: float) -> Array:
    reach = int(3 * width) + 1
    kernel = np.exp(-0.5 * (np.arange(-reach, reach + 1) / max(width, 1e-3)) ** 2)
    return np.convolve(np.pad(values, reach, "edge"), kernel / kernel.sum(), "valid")


def series(dice: Dice, count: int) -> Array:
    """A quantity over time."""
    if supplies.has_npm() and dice.chance(0.2):
        column = dice.choice(_table(dice.choice(_SERIES_FILES)).T)
        length = min(len(column), count * dice.count(1, 8))
        start = dice.randint(0, len(column) - length)
        return unit(
            np.interp(np.linspace(start, start + length, count), range(len(column)), column)
        )
    x = np.linspace(0, 1, count)
    shapes = (
        lambda: dice.many.normal(size=count).cumsum(),
        lambda: dice.many.normal(size=count).cumsum(),
        lambda: dice.many.random(count),
        lambda: x ** dice.span(0.3, 4),
        lambda: -(x ** dice.span(0.3, 3)),
        lambda: np.exp(-x * dice.span(2, 15)) * dice.pick(1, -1),
        lambda: np.sin(x * dice.span(3, 30) + dice.uniform(0, 6)) + x * dice.uniform(-3, 3),
        lambda: np.tanh((x - dice.uniform(0.2, 0.8)) * dice.span(3, 15)) * dice.pick(1, 1, -1),
        lambda: bumps(dice, count) * dice.pick(1, 1, 1, -1),
        lambda: np.sin(x * dice.uniform(4, 7) - dice.uniform(0.8, 1.8)),
    )
    noise = dice.pick(0, 0.02, 0.05, 0.1) * dice.many.normal(size=count)
    return unit(unit(dice.choice(shapes)()) + noise)


def bumps(dice: Dice, count: int, most: int = 3) -> Array:
    """A smooth density with a few modes and a peak of 1."""
    x = np.linspace(0, 1, count)
    total = np.full(count, 1e-9)
    for _ in range(dice.count(1, most)):
        offset = (x - dice.uniform(0.12, 0.85)) / dice.span(0.04, 0.2)
        skewed = np.where(offset > 0, offset / dice.span(0.7, 2.2), offset)
        total += dice.uniform(0.3, 1) * np.exp(-0.5 * skewed**2)
    return np.asarray(total / total.max())


def amounts(dice: Dice, count: int) -> Array:
    """Positive values of categories, the largest being 1."""
    kind = dice.weighted({"flat": 0.45, "skewed": 0.3, "series": 0.25})
    if kind == "series" and count > 2:
        values = series(dice, count) + dice.span(0.08, 1)
    elif kind == "skewed":
        values = dice.many.lognormal(0, dice.uniform(0.4, 1.1), count)
    else:
        values = dice.many.uniform(dice.uniform(0.08, 0.6), 1, count)
    if dice.chance(0.3):
        values = np.sort(values)[:: dice.pick(1, -1, -1)]
    return np.asarray(values / values.max())


def shares(dice: Dice, count: int) -> Array:
    """The count + 1 cuts that divide 0..1 into parts."""
    parts = amounts(dice, count)
    return np.concatenate([[0], parts.cumsum() / parts.sum()])


def layers(dice: Dice, count: int, length: int) -> Array:
    """Positive series, one a row, that share a trend as real ones do."""
    trend = series(dice, length) + dice.span(0.03, 2)
    floor = dice.span(0.05, 2)
    rows = [(series(dice, length) + floor) * size for size in amounts(dice, count)]
    stacked = np.array(rows) * (trend if dice.chance(0.6) else 1)
    return np.asarray(stacked / stacked.max())


def cloud(dice: Dice, count: int) -> tuple[Array, Array]:
    """Points, and the cluster of each."""
    clusters = dice.pick(1, 1, 1, 2, 3, 3, 4, 7)
    groups = dice.many.integers(clusters, size=count)
    if supplies.has_npm() and dice.chance(0.2):
        table = _table(dice.choice(_CLOUD_FILES))
        rows = dice.many.integers(len(table), size=count)
        return unit(table[rows][:, dice.sample(range(table.shape[1]), 2)]), groups
    kind = dice.weighted({"trend": 0.45, "clusters": 0.25, "even": 0.2, "skewed": 0.1})
    points = dice.many.random((count, 2))
    if kind == "trend":
        x = points[:, 0] if dice.chance(0.6) else unit(dice.many.normal(size=count))
        y = x ** dice.pick(1, 1, 1, 0.2, 0.4, 2.5) * dice.pick(1, 1, -1)
        y = y + dice.many.normal(size=count) * dice.span(0.015, 0.3) + groups * dice.pick(0, 0, 0.3)
        points = np.c_[x, y]
    elif kind == "clusters":
        spread = dice.many.normal(size=(count, 2)) @ dice.many.normal(size=(2, 2))
        points = dice.many.random((clusters, 2))[groups] + spread * dice.span(0.03, 0.12)
    elif kind == "skewed":
        points = points ** dice.uniform(2, 4)
    return unit(points), groups


def field(dice: Dice, rows: int, columns: int) -> Array:
    """A smooth surface."""
    y, x = np.mgrid[0 : 1 : rows * 1j, 0 : 1 : columns * 1j]  # type: ignore[misc]
    total = np.zeros((rows, columns))
    for _ in range(dice.randint(2, 9)):
        distance = (x - dice.random()) ** 2 + (y - dice.random()) ** 2 * dice.span(0.4, 2.5)
        total += dice.uniform(-0.6, 1) * np.exp(-distance / dice.span(0.01, 0.15))
    return unit(total.ravel()).reshape(rows, columns)


def grid(dice: Dice, rows: int, columns: int) -> Array:
    """The cells of a heat map."""
    noise = dice.many.random((rows, columns))
    kind = dice.pick("noise", "smooth", "smooth", "product", "blocks", "sparse")
    if kind == "smooth":
        noise = field(dice, rows, columns) + noise * dice.span(0.02, 0.5)
    elif kind == "product":
        noise = np.outer(amounts(dice, rows), series(dice, columns) + 0.2) + noise * 0.15
    elif kind == "blocks":
        across, down = (np.sort(dice.many.integers(3, size=size)) for size in (columns, rows))
        noise = dice.many.random((3, 3))[down][:, across] + noise * 0.5
    elif kind == "sparse":
        noise = noise**4
    return unit(noise.ravel()).reshape(rows, columns)


@functools.cache
def _table(name: str) -> Array:
    """The numeric columns of a Vega data set, in rows that have them all."""
    relative = f"vega-datasets/data/{name}"
    if name.endswith(".json"):
        records = supplies.npm_json(relative)
    else:
        records = list(csv.DictReader(supplies.npm_path(relative).read_text("utf-8").splitlines()))
    cells = np.array([[_number(record.get(key)) for key in records[0]] for record in records])
    cells = cells[:, np.isnan(cells).mean(0) < 0.2]
    return np.asarray(cells[~np.isnan(cells).any(1)])


def _number(cell: str | float | None) -> float:
    try:
        return float("nan" if cell is None else cell)
    except ValueError:
        return float("nan")

"""Figures as scientists make them, with matplotlib and its style sheets."""

import io
import logging
import warnings
from collections.abc import Callable
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.figure import Figure
from PIL import Image

from training.encoder.corpus import data, supplies, words
from training.encoder.corpus.dice import Dice
from training.encoder.corpus.sample import Sample

_STYLES = (
    *["default"] * 5,
    *["classic"] * 3,
    *("grayscale", "grayscale", "ggplot", "bmh", "fivethirtyeight", "dark_background"),
    *("seaborn-v0_8", "seaborn-v0_8-whitegrid", "Solarize_Light2", "tableau-colorblind10"),
)
_MAPS = ("viridis", "jet", "gray", "coolwarm", "Blues", "hot", "RdYlGn", "magma", "YlGnBu")
_HATCHES = ("//", "\\\\", "xx", "..", "--", "")


def _lines(dice: Dice, axes: Any) -> None:
    length = dice.count(5, 300)
    x, shared = np.linspace(1, dice.pick(10, 100, 1000), length), data.series(dice, length)
    marked, kinship = length < 30 and dice.chance(0.75), dice.pick(0, 0.8, 1)
    for name in words.names(dice, dice.count(1, 7)):
        y = (shared * kinship + data.series(dice, length) * (1 - kinship)) * dice.uniform(
            0.4, 1
        ) + 0.05
        style = {
            "marker": dice.choice("os^vx+*dD") if marked else "",
            "ls": dice.pick("-", "-", "-", "--", ":", "-."),
        }
        if length < 14 and dice.chance(0.15):
            axes.errorbar(x, y, y * 0.08, capsize=3, label=name, **style)
        else:
            axes.plot(x, y, label=name, fillstyle=dice.pick("full", "none"), **style)
    axes.set(xscale=dice.pick(*["linear"] * 7, "log"), yscale=dice.pick(*["linear"] * 7, "log"))


def _scatter(dice: Dice, axes: Any) -> None:
    points, groups = data.cloud(dice, dice.count(12, 2500))
    size, marker = dice.span(3, 40), dice.pick(*"ooo.+xs", "")
    for group in np.unique(groups):
        axes.scatter(
            *points[groups == group].T,
            size,
            marker=marker or "os^vx+*"[group],
            label=words.word(dice) if groups.any() else None,
        )
    if dice.chance(0.35):
        axes.plot(
            [0, 1],
            np.polyval(np.polyfit(points[:, 0], points[:, 1], 1), np.arange(2)),
            dice.pick("k-", "r-", "k--"),
            lw=1,
        )


def _bubbles(dice: Dice, axes: Any) -> None:
    points, groups = data.cloud(dice, dice.count(10, 150))
    sizes = dice.many.lognormal(4.5, 1.2, len(points)).clip(5, 2500)
    axes.scatter(
        *points.T,
        sizes,
        groups + points[:, 0],
        cmap=dice.choice(_MAPS),
        alpha=dice.uniform(0.4, 0.9),
    )


def _bars(dice: Dice, axes: Any, layers: int = 1, stacked: bool = False) -> None:
    count, lying, hatched = (
        dice.count(3, 14 if layers > 1 else 25),
        dice.chance(0.22),
        dice.chance(0.3),
    )
    values, x = data.layers(dice, layers, count) + 0.05, np.arange(count)
    width, errors = (
        dice.uniform(0.4, 0.9) / (1 if stacked else layers),
        dice.chance(0.25) and not stacked,
    )
    for index, row in enumerate(values):
        style = (
            {"hatch": _HATCHES[index], "edgecolor": "k", "color": dice.pick("w", "0.7", None)}
            if hatched
            else {}
        )
        error = {"xerr" if lying else "yerr": row * 0.1, "capsize": 2} if errors else {}
        at, base = (x, values[:index].sum(0)) if stacked else (x + index * width, 0)
        name = words.word(dice) if layers > 1 else None
        (axes.barh if lying else axes.bar)(at, row, width, base, label=name, **style, **error)
    (axes.set_yticks if lying else axes.set_xticks)(
        x, words.names(dice, count), rotation=0 if lying else dice.pick(0, 45, 90)
    )


def _histogram(dice: Dice, axes: Any) -> None:
    for _ in range(layers := dice.pick(1, 1, 1, 2, 3)):
        draws = dice.many.gamma(dice.span(1, 30), size=dice.count(100, 3000))
        axes.hist(
            draws,
            dice.count(8, 60),
            alpha=1 if layers == 1 else 0.6,
            edgecolor=dice.pick(None, "k", "w"),
        )


def _area(dice: Dice, axes: Any) -> None:
    length = dice.count(5, 200)
    for _ in range(layers := dice.pick(1, 1, 2, 3)):
        axes.fill_between(
            range(length), data.series(dice, length) + 0.2, alpha=dice.uniform(0.3, 1 / layers**0.5)
        )


def _stack(dice: Dice, axes: Any, baseline: str = "zero") -> None:
    layers = data.layers(
        dice, dice.count(3, 10), length := dice.count(6 if baseline == "zero" else 20, 100)
    )
    if baseline != "zero":
        layers = np.array([data.bumps(dice, length, 6) for _ in layers])
    axes.stackplot(range(length), layers, baseline=baseline, labels=words.names(dice, len(layers)))


def _distributions(dice: Dice) -> list[Any]:
    return [
        dice.many.gamma(dice.span(2, 12), size=80) + dice.uniform(0, 4)
        for _ in range(dice.count(2, 10))
    ]


def _boxes(dice: Dice, axes: Any) -> None:
    lying = dice.pick("vertical", "vertical", "horizontal")
    axes.boxplot(
        _distributions(dice),
        notch=dice.chance(0.2),
        patch_artist=dice.chance(0.5),
        orientation=lying,
    )


def _pie(dice: Dice, axes: Any, width: float = 1) -> None:
    values = data.amounts(dice, dice.count(3, 10))
    axes.pie(
        values,
        labels=words.names(dice, len(values)),
        autopct=dice.pick(None, "%1.1f%%"),
        explode=dice.many.random(len(values)) ** 4 * dice.pick(0, 0.2),
        shadow=dice.chance(0.3),
        wedgeprops={"width": width},
    )


def _image(dice: Dice, axes: Any, square: bool = False) -> None:
    rows = dice.count(4, 25 if square else 90)
    values = data.grid(dice, rows, rows if square else dice.count(4, 90))
    values = np.maximum((values + values.T) / 2.5, np.eye(rows)) if square else values
    shown = axes.imshow(
        values, dice.choice(_MAPS), aspect=None if square else "auto", interpolation="nearest"
    )
    axes.grid(False)
    if dice.chance(0.7):
        axes.figure.colorbar(shown, ax=axes)


def _contour(dice: Dice, axes: Any) -> None:
    surface, colors = data.field(dice, 40, 40), dice.choice(_MAPS)
    if dice.chance(0.5):
        axes.contourf(surface, 10, cmap=colors)
    lines = axes.contour(surface, dice.count(6, 20), cmap=colors, linewidths=1)
    if dice.chance(0.3):
        axes.clabel(lines, fontsize=7)


def _solid_bars(dice: Dice, axes: Any) -> None:
    count = dice.count(3, 8)
    for row in range(dice.count(2, 4)):
        axes.bar3d(range(count), row, 0, 0.5, 0.5, data.amounts(dice, count))


def _solid_scatter(dice: Dice, axes: Any) -> None:
    points, groups = data.cloud(dice, dice.count(40, 600))
    axes.scatter(
        *points.T, dice.many.random(len(points)), c=groups, cmap="tab10", s=dice.span(5, 30)
    )


def _rose(dice: Dice, axes: Any) -> None:
    count = dice.count(6, 18)
    colors = matplotlib.colormaps[dice.choice(_MAPS)](dice.many.random(count))
    axes.bar(
        np.arange(count) * 2 * np.pi / count, data.amounts(dice, count), 5.8 / count, color=colors
    )


def _radar(dice: Dice, axes: Any) -> None:
    count = dice.count(5, 10)
    angles = np.arange(count + 1) * 2 * np.pi / count
    for _ in range(dice.count(1, 4)):
        values = np.resize(dice.many.uniform(0.3, 1, count), count + 1)
        axes.plot(angles, values)
        axes.fill(angles, values, alpha=0.25)
    axes.set_xticks(angles[:-1], words.names(dice, count))


# Subtype, projection, how to draw it, and how often.
_KINDS: tuple[tuple[str, str | None, Callable[[Dice, Any], object], float], ...] = (
    ("line graph", None, _lines, 9),
    ("scatter plot", None, _scatter, 6),
    ("scatter plot", "3d", _solid_scatter, 0.4),
    ("bubble chart", None, _bubbles, 1),
    ("simple bar", None, _bars, 2),
    ("grouped bar", None, lambda dice, axes: _bars(dice, axes, dice.randint(2, 5)), 2.5),
    ("grouped bar", "3d", _solid_bars, 0.4),
    ("stacked bar", None, lambda dice, axes: _bars(dice, axes, dice.randint(2, 5), True), 1.2),
    ("histogram", None, _histogram, 1.3),
    ("simple area", None, _area, 1),
    ("stacked area", None, _stack, 1),
    ("streamgraph", None, lambda dice, axes: _stack(dice, axes, dice.pick("sym", "wiggle")), 0.6),
    ("box plot", None, _boxes, 1),
    ("violin plot", None, lambda dice, axes: axes.violinplot(_distributions(dice)), 0.6),
    ("pie", None, _pie, 1),
    ("donut", None, lambda dice, axes: _pie(dice, axes, dice.uniform(0.25, 0.55)), 0.4),
    ("heat map", None, _image, 1.3),
    ("matrix diagram", None, lambda dice, axes: _image(dice, axes, True), 0.5),
    ("contour", None, _contour, 0.8),
    ("polar area", "polar", _rose, 0.5),
    ("radar", "polar", _radar, 0.5),
)


def chart(dice: Dice) -> Sample:
    subtype, projection, draw, _ = dice.choices(_KINDS, [kind[-1] for kind in _KINDS])[0]
    logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)
    settings = {"font.family": supplies.font_family(dice), "font.size": dice.span(7, 14)}
    rows, columns = dice.pick((1, 2), (2, 1), (2, 2)) if dice.chance(0.12) else (1, 1)
    with matplotlib.style.context([dice.choice(_STYLES), settings]), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # About legends with nothing to show and missing glyphs.
        figure = Figure((dice.uniform(5, 8), dice.uniform(3.5, 5.5)), dpi=64)
        figure.subplots_adjust(0.14, 0.16, 0.95, 0.9, 0.3, 0.35)
        for axes in figure.subplots(
            rows, columns, squeeze=False, subplot_kw={"projection": projection}
        ).flat:
            draw(dice, axes)
            _annotate(dice, axes, subtype in ("pie", "donut") or projection == "polar")
        file = io.BytesIO()
        figure.savefig(file, format="tiff", dpi=64)
    return Sample(Image.open(file).convert("RGB"), {subtype: 1})


def _annotate(dice: Dice, axes: Any, round_chart: bool) -> None:
    if dice.chance(0.4):
        axes.set_title(words.phrase(dice, 1, 5))
    if round_chart:
        return
    if dice.chance(0.7):
        axes.set(xlabel=words.phrase(dice, 1, 3), ylabel=words.phrase(dice, 1, 3))
    if dice.chance(0.25):
        axes.grid(True, ls=dice.pick(":", "--", "-"))
    if axes.get_legend_handles_labels()[0] and dice.chance(0.75):
        axes.legend(loc=dice.randint(1, 4), frameon=dice.chance(0.7))

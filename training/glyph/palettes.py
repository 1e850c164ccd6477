"""Random colours of the sorts that glyphs come in."""

import colorsys
from random import Random

from chartlas.core.colors import mix, to_hex

_RAMPS = (
    ("#440154", "#31688e", "#35b779", "#fde725"),
    ("#0d0887", "#9c179e", "#ed7953", "#f0f921"),
    ("#2166ac", "#f7f7f7", "#b2182b"),
    ("#1a9850", "#ffffbf", "#d73027"),
    ("#ffffcc", "#fd8d3c", "#800026"),
    ("#ffffd9", "#41b6c4", "#081d58"),
)


def _hsv(hue: float, saturation: float, value: float) -> str:
    return to_hex([255 * part for part in colorsys.hsv_to_rgb(hue % 1, saturation, value)])


def any_color(rng: Random) -> str:
    if rng.random() < 0.1:
        return _hsv(rng.random(), rng.uniform(0, 0.12), rng.uniform(0.1, 0.85))
    return to_hex([rng.uniform(0, 255) for _ in range(3)])


def categories(rng: Random, count: int) -> tuple[str, ...]:
    """Vivid, muted, pastel, neighbouring or one-hue colours."""
    mood, hue = rng.random(), rng.random()
    if mood < 0.25:
        return tuple(any_color(rng) for _ in range(count))
    if mood < 0.33:
        base = any_color(rng)
        return tuple(mix(base, "#ffffff", 0.8 * index / count) for index in range(count))
    step = rng.uniform(0.04, 0.14) if mood < 0.6 else 0.382
    saturation, value = rng.uniform(0.25, 0.8), rng.uniform(0.6, 0.88)
    return tuple(
        _hsv(
            hue + index * step,
            saturation + rng.uniform(-0.12, 0.2),
            value + rng.uniform(-0.2, 0.12),
        )
        for index in range(count)
    )


def ramp_colors(rng: Random, count: int, ground: str) -> tuple[str, ...]:
    """The colours of `count` values on one continuous scale."""
    stops: tuple[str, ...] = rng.choice(_RAMPS)
    if rng.random() < 0.75:
        full = _hsv(rng.random(), rng.uniform(0.5, 1), rng.uniform(0.4, 0.95))
        stops = (mix(ground, full, rng.choice((0, 0, 0.1, 0.2))), full)
    places = [rng.random() * (len(stops) - 1) for _ in range(count)]
    return tuple(mix(stops[int(place)], stops[int(place) + 1], place % 1) for place in places)


def page_color(rng: Random) -> str:
    mood = rng.random()
    if mood < 0.62:
        return "#ffffff"
    if mood < 0.8:
        return _hsv(rng.random(), rng.uniform(0, 0.15), rng.uniform(0.85, 1))
    return _hsv(rng.random(), rng.uniform(0, 0.6), rng.uniform(0, 0.3))

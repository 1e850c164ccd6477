"""A chart's styling, drawn at random from the looks that charts have in the wild."""

import colorsys
from dataclasses import dataclass

import matplotlib
import numpy as np

from training.encoder.corpus import supplies, words
from training.encoder.corpus.dice import Dice

Color = tuple[int, int, int]
WHITE: Color = (255, 255, 255)
BLACK: Color = (0, 0, 0)

_SCHEMES = """
    tab10 tab10 tab20 tab20c Set1 Set2 Set3 Paired Dark2 Pastel1 Accent
""".split()
_RAMPS = """
    viridis plasma inferno magma cividis Blues Blues Greens Reds Oranges Purples Greys YlOrRd YlGnBu
    YlGn OrRd BuPu GnBu RdBu RdYlGn RdYlBu Spectral coolwarm bwr PiYG BrBG jet turbo hot
""".split()
_HOUSE_COLORS = (  # The defaults of spreadsheets and charting libraries.
    "4472c4 ed7d31 a5a5a5 ffc000 5b9bd5 70ad47",
    "4f81bd c0504d 9bbb59 8064a2 4bacc6 f79646",
    "9999ff 993366 ffffcc ccffff 660066 ff8080",
    "3366cc dc3912 ff9900 109618 990099 0099c6",
    "7cb5ec 434348 90ed7d f7a35c 8085e9 f15c80",
    "636efa ef553b 00cc96 ab63fa ffa15a 19d3f3",
    "4e79a7 f28e2b e15759 76b7b2 59a14f edc948",
    "f8766d 00ba38 619cff c77cff b79f00 00bfc4",
    "0000ff ff0000 008000 000000 ff00ff 00bfbf",
    "67b7dc 6794dc 6771dc 8067dc a367dc dc67ce",
)


@dataclass(frozen=True)
class Look:
    """Lengths are in pixels of a page about 400 wide."""

    paper: Color
    panel: Color
    ink: Color
    rule: Color
    palette: tuple[Color, ...]
    scale: tuple[Color, ...]
    font: str
    script: str
    text: float
    line: float
    edge: Color | None
    finish: str
    """How fills are painted: flat, hatched, gradient, shadow or solid (extruded)."""

    def color(self, index: int) -> Color:
        return self.palette[int(index) % len(self.palette)]

    def ramp(self, value: float) -> Color:
        return self.scale[int(min(max(value, 0), 1) * (len(self.scale) - 1))]

    def faint(self, strength: float) -> Color:
        return mix(self.panel, self.ink, strength)


def mix(first: Color, second: Color, share: float) -> Color:
    red, green, blue = (round(a + (b - a) * share) for a, b in zip(first, second, strict=True))
    return red, green, blue


def css(color: Color) -> str:
    return "#{:02x}{:02x}{:02x}".format(*color)


def hsv(hue: float, saturation: float, value: float) -> Color:
    red, green, blue = colorsys.hsv_to_rgb(hue % 1, saturation, value)
    return round(red * 255), round(green * 255), round(blue * 255)


def random_look(dice: Dice, *, grey: float = 0.1) -> Look:
    theme = dice.weighted({"white": 0.72 - grey, "grey": grey, "tint": 0.16, "dark": 0.12})
    paper, panel, ink = _ground(dice, theme)
    script = dice.weighted(words.SCRIPTS)
    finishes = {"flat": 0.84, "gradient": 0.07, "shadow": 0.03, "solid": 0.05, "hatched": 0.01}
    return Look(
        paper=paper,
        panel=panel,
        ink=ink,
        rule=WHITE if panel != paper and theme != "dark" else mix(panel, ink, dice.span(0.07, 0.4)),
        palette=_greys(dice) if theme == "grey" else _palette(dice, panel),
        scale=_scale(dice, "Greys" if theme == "grey" else dice.choice(_RAMPS)),
        font={"latin": supplies.font_family(dice), "han": supplies.CJK}.get(script, "DejaVu Sans"),
        script=script,
        text=dice.span(4.5, 14),
        line=dice.span(0.6, 2.8),
        edge=ink if theme == "grey" else dice.pick(None, None, None, None, panel, panel, ink),
        finish=dice.pick("hatched", "flat") if theme == "grey" else dice.weighted(finishes),
    )


def _ground(dice: Dice, theme: str) -> tuple[Color, Color, Color]:
    if theme == "dark":
        paper = hsv(dice.random(), dice.pick(0, 0.3, 0.7), dice.uniform(0, 0.33))
        return paper, paper, mix(paper, WHITE, dice.uniform(0.6, 1))
    ink = mix(BLACK, WHITE, dice.pick(0, 0, 0.15, 0.3, 0.42))
    if theme == "tint":
        paper = hsv(dice.random(), dice.span(0.02, 0.25), dice.uniform(0.88, 1))
        return paper, dice.pick(paper, paper, WHITE), ink
    return WHITE, dice.pick(*[WHITE] * 14, (235, 235, 235), (229, 236, 246), (205, 205, 205)), ink


def _greys(dice: Dice) -> tuple[Color, ...]:
    return tuple(mix(BLACK, WHITE, level) for level in dice.sample([0, 0.2, 0.4, 0.55, 0.75], 5))


def _palette(dice: Dice, panel: Color) -> tuple[Color, ...]:
    kind = dice.weighted({"house": 0.35, "scheme": 0.25, "ramp": 0.15, "hues": 0.25})
    if kind == "house":
        codes = map(bytes.fromhex, dice.choice(_HOUSE_COLORS).split())
        colors = [(red, green, blue) for red, green, blue in codes]
    elif kind == "scheme":
        scheme = matplotlib.colormaps[dice.choice(_SCHEMES)]
        colors = [tuple(row[:3]) for row in scheme(range(scheme.N), bytes=True).tolist()]
    elif kind == "ramp":
        colors = list(_scale(dice, dice.choice(_RAMPS))[4 :: dice.randint(3, 8)])
    else:
        hue, step = dice.random(), dice.pick(0.06, 0.12, 0.38, 0.45)
        saturation, value = dice.uniform(0.3, 0.95), dice.uniform(0.55, 0.95)
        colors = [hsv(hue + step * i, saturation, value * dice.uniform(0.7, 1)) for i in range(9)]
    if kind != "ramp" and dice.chance(0.4):
        dice.shuffle(colors)
    visible = [color for color in colors if np.abs(np.subtract(color, panel)).sum() > 90]
    return tuple(visible or [(70, 130, 180)])


def _scale(dice: Dice, name: str) -> tuple[Color, ...]:
    rows = matplotlib.colormaps[name](np.linspace(0.04, 1, 32), bytes=True).tolist()
    return tuple((red, green, blue) for red, green, blue, _ in rows[:: dice.pick(1, 1, 1, -1)])

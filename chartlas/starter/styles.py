"""The looks of the three starter collections."""

from dataclasses import dataclass

from chartlas.core import colors


@dataclass(frozen=True)
class Style:
    """Colours and type of one house style. `house` picks how the title is set."""

    house: str
    paper: str
    ink: str
    colors: tuple[str, ...]
    title_font: str
    font: str
    corner: float = 0

    @property
    def muted(self) -> str:
        return mix(self.paper, self.ink, 0.62)

    @property
    def rule(self) -> str:
        return mix(self.paper, self.ink, 0.13)

    @property
    def wash(self) -> str:
        return mix(self.paper, self.ink, 0.055)

    def ramp(self, share: float) -> str:
        """A sequential scale from near the paper, through the lead colour, towards the ink."""
        if share < 0.7:
            return mix(self.paper, self.colors[0], 0.1 + 0.9 * share / 0.7)
        return mix(self.colors[0], self.ink, (share - 0.7) * 1.5)

    def diverging(self, value: float) -> str:
        """A scale for -1..1 between the two lead colours."""
        return mix(self.wash, self.colors[0 if value > 0 else 1], abs(value))


def mix(start: str, end: str, share: float) -> str:
    return colors.mix(start, end, min(1.0, max(0.0, share)))


def legible_on(color: str) -> str:
    red, green, blue = colors.to_rgb(color)
    return "#15171c" if 0.299 * red + 0.587 * green + 0.114 * blue > 145 else "#ffffff"


def _colors(text: str) -> tuple[str, ...]:
    return tuple(f"#{color}" for color in text.split())


NEWSROOM = tuple(
    Style("newsroom", paper, ink, _colors(colors), title_font, "Arimo")
    for paper, ink, colors, title_font in (
        ("#fdf3e7", "#2b2622", "1f5c8b c8434f 4aa3a2 e8a33d 7b5c8f 9aa66b", "Fraunces"),
        ("#ffffff", "#1c1c1c", "d1392e 27647b f0b03f 7fb2c4 6b7f5c a58d7f", "Gelasio"),
        ("#f2f1ec", "#23282b", "1d7a6e e2793a 35506e d9b84a a8465c 8fb3a9", "Oswald"),
        ("#e9f0f4", "#14242e", "0f6a99 dd5a4b 3fb3c6 e6b23c 4d7c62 946b8e", "Roboto Slab"),
        ("#fffdf8", "#292233", "6a3d8f e58b39 d9587a 3f8f9f c2b04b 6f7fae", "Fraunces"),
    )
)

PAPERS = tuple(
    Style("papers", "#ffffff", "#1a1a1a", _colors(colors), "Tinos", font)
    for colors, font in (
        ("2b6ca3 e1812c 3a923a c03d3e 8a6bb1 84584e", "Arimo"),
        ("0072b2 d55e00 009e73 e69f00 cc79a7 56b4e9", "Tinos"),
        ("4a4a4a 9a9a9a 2f5f8f c4c4c4 727272 8fb0cf", "Tinos"),
        ("3b528b 21918c 5ec962 d8c21e 440154 8f9fc9", "Arimo"),
    )
)

DASHBOARDS = tuple(
    Style("dashboards", paper, ink, _colors(colors), font, font, corner=4)
    for paper, ink, colors, font in (
        ("#141a2a", "#eef2fb", "4c9aff ff6b9a 36d6b0 ffc857 a78bfa 7dd3fc", "Inter"),
        ("#1b1d21", "#f1f1ee", "5fd38d f5a742 58b4f0 ee6a6a c792ea e6dc6e", "Space Grotesk"),
        ("#1f1638", "#f5efff", "b07cff 38d9e6 ff7eb6 ffd166 6f8dff 8be28b", "Nunito"),
        ("#0d2a30", "#e9f7f6", "2fd0c0 ff9466 f4d35e 6cb2ff e47fc4 a6dd7a", "Inter"),
        ("#f6f8fc", "#1d2640", "4263eb f76783 20bfa0 fab036 845ef7 3bb8e0", "Poppins"),
    )
)

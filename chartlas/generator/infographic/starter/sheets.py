"""Starter examples for several facts: the design of a cell, and how cells are arranged."""

from dataclasses import replace

from chartlas.core.infographic.example import Element
from chartlas.core.scene.model import Anchor
from chartlas.generator.infographic.sheet import Sheet
from chartlas.generator.infographic.starter import trim
from chartlas.generator.infographic.starter.kit import (
    WHITE,
    Style,
    blueprint,
    centered,
    column,
    example,
    row,
    zone,
)
from chartlas.generator.infographic.starter.styles import (
    AMBER,
    AZURE,
    BERRY,
    CLAY,
    FERN,
    GRAPE,
    LEDGER,
    LIME,
    PRESS,
    TEAL,
)


def _heading(style: Style, size: float, align: Anchor = "start", color: str = "") -> Element:
    manner = "head bold capitals" if style.head == "Oswald" else "head bold"
    return replace(style.text("statement", size, color, manner).element, align=align)


# With no colour of its own, a chart's track is a tint of each cell's accent.
AZURE, BERRY, CLAY, FERN = (replace(s, track=None) for s in (AZURE, BERRY, CLAY, FERN))

EXAMPLES = (
    example(
        "ring-trio",
        {
            "72% of staff work from home on Fridays.": "house-laptop",
            "48% cycle or walk to the office.": "bicycle",
            "31% would like a four-day week.": "calendar-days",
        },
        blueprint(
            (300, 400),
            None,
            zone(
                (8, 4, 292, 396),
                centered(AZURE.donut(236, AZURE.number(58), "round", 0.2), 36, AZURE.after(24)),
                "top",
            ),
        ),
        Sheet(
            4,
            WHITE,
            _heading(AZURE, 42, "middle"),
            36,
            accents=(AZURE.accent, "#0b7a6b", "#c2185b", "#b85c00"),
        ),
        "How we work now",
    ),
    example(
        "night-rings",
        {
            "64% of homes have a smart speaker.": "house",
            "52% stream music every day.": "music",
            "27% still own a radio.": "radio",
            "15% buy records.": "compact-disc",
        },
        blueprint(
            (270, 410),
            None,
            zone(
                (10, 4, 260, 406),
                centered(
                    AMBER.donut(190, AMBER.icon(68, AMBER.ink), "thin", 0.16),
                    34,
                    AMBER.number(64),
                    22,
                    AMBER.after(22),
                ),
                "top",
            ),
        ),
        Sheet(
            4,
            "#16213e",
            _heading(AMBER, 42, "middle"),
            40,
            accents=(AMBER.accent, "#6fd0ff", "#ff9e9e", "#8ee6a8"),
            divider="#2c3a5e",
        ),
        "The sound of home",
    ),
    example(
        "ledger-bars",
        {
            "81% of readers trust their local paper.": "newspaper",
            "56% read the news on a phone.": "mobile-screen",
            "34% pay for a subscription.": "credit-card",
            "12% have written to an editor.": "pen",
        },
        blueprint(
            (860, 112),
            None,
            zone(
                (0, 2, 860, 110),
                row(
                    column(LEDGER.number(68), width=180),
                    20,
                    column(LEDGER.after(25), 20, LEDGER.bar(600, 40, "scale")),
                ),
            ),
        ),
        Sheet(1, "#faf8f2", _heading(LEDGER, 44), 28, 64),
        "Readers and their news",
    ),
    example(
        "color-cards",
        {
            "86% of parcels arrive the next day.": "box",
            "59% travel in an electric van.": "truck",
            "23% are collected from a shop.": "store",
        },
        blueprint(
            (320, 420),
            GRAPE.accent,
            trim.disc(320, 0, 96, WHITE, 0.1),
            zone(
                (32, 36, 292, 390),
                column(
                    GRAPE.icon(68, WHITE), 52, GRAPE.number(80, WHITE), 26, GRAPE.after(23, WHITE)
                ),
                "left top",
            ),
        ),
        Sheet(
            4,
            "#f7f5ff",
            _heading(GRAPE, 44),
            24,
            accents=(GRAPE.accent, "#c2185b", "#08787f", "#b3470f"),
            corner=26,
        ),
        "The last mile",
    ),
    example(
        "tally-rows",
        {
            "8 in 10 children have a library card.": "book-open",
            "5 in 10 play an instrument.": "music",
            "3 in 10 walk to school.": "person-walking",
        },
        blueprint(
            (960, 150),
            None,
            zone((0, 4, 400, 146), column(FERN.number(58), 18, FERN.after(24)), "left"),
            zone((430, 10, 960, 140), FERN.pictograph(530, 76), "right"),
        ),
        Sheet(
            1, "#f5f5ea", _heading(FERN, 46), 32, 60, (FERN.accent, "#b4492a", "#1f3a68"), "#d9dcc6"
        ),
        "Growing up here",
    ),
    example(
        "waffle-wall",
        {
            "67% of our power comes from wind.": "wind",
            "21% comes from the sun.": "sun",
            "12% comes from rivers.": "water",
        },
        blueprint(
            (280, 470),
            None,
            zone(
                (0, 2, 280, 468),
                column(
                    LIME.pictograph(270, 270, 100, "squares"),
                    34,
                    LIME.number(70),
                    22,
                    LIME.after(23),
                ),
                "left top",
            ),
        ),
        Sheet(
            4, "#18191b", _heading(LIME, 46), 52, 64, (LIME.accent, "#ffb057", "#6fd0ff", "#ff9ecb")
        ),
        "Where the power comes from",
    ),
    example(
        "pie-quartet",
        {
            "45% of guests come for the coffee.": "mug-hot",
            "30% stay to work on a laptop.": "laptop",
            "18% bring a dog.": "dog",
            "7% order cake first.": "cookie-bite",
        },
        blueprint(
            (500, 230),
            "#fffaf2",
            zone(
                (30, 26, 474, 204),
                row(CLAY.pie(150, "ringed"), 30, column(CLAY.number(62), 20, CLAY.after(22))),
                "left",
            ),
        ),
        Sheet(
            2,
            "#f1e2cf",
            _heading(CLAY, 46, "middle"),
            20,
            48,
            (CLAY.accent, "#2a7249", "#1f3a68", "#8a5a00"),
            corner=16,
        ),
        "A day at the café",
    ),
    example(
        "press-list",
        {
            "74% of voters want safer streets.": "road",
            "58% want more frequent buses.": "bus",
            "39% want new parks.": "tree",
        },
        blueprint(
            (760, 150),
            None,
            zone(
                (0, 6, 760, 144),
                row(
                    trim.badge(124, PRESS.accent, PRESS.icon(60, WHITE)),
                    34,
                    column(PRESS.number(80), width=190),
                    16,
                    PRESS.after(27),
                ),
                "left",
            ),
        ),
        Sheet(
            1,
            "#f8f6f3",
            _heading(PRESS, 50, color=WHITE),
            32,
            56,
            divider="#dedbd6",
            band="#1a1a1a",
        ),
        "What the city wants",
    ),
    example(
        "gauge-panel",
        {
            "92% of orders ship on time.": "truck",
            "77% of calls are solved at once.": "headset",
            "61% of buyers come back.": "cart-shopping",
        },
        blueprint(
            (350, 340),
            WHITE,
            zone(
                (28, 40, 322, 314),
                centered(TEAL.donut(280, TEAL.number(60), "gauge", 0.24), 36, TEAL.after(23)),
                "top",
            ),
        ),
        Sheet(3, "#e7f2ef", _heading(TEAL, 42, color=WHITE), 24, 48, band="#0f4f47", corner=18),
        "This quarter's service",
    ),
    example(
        "berry-progress",
        {
            "90% of members log a workout each week.": "dumbbell",
            "65% track how they sleep.": "bed",
            "40% have joined a running club.": "person-running",
        },
        blueprint(
            (820, 150),
            WHITE,
            zone(
                (30, 22, 786, 128),
                row(
                    trim.badge(104, "#f6f1f4", BERRY.icon(54), corner=24),
                    28,
                    column(
                        row(BERRY.number(46), 20, BERRY.after(23)), 20, BERRY.bar(600, 22, "round")
                    ),
                ),
            ),
        ),
        Sheet(
            1,
            "#f4ecf1",
            _heading(BERRY, 42),
            18,
            52,
            (BERRY.accent, "#6236d9", "#08787f", "#b85c00"),
            corner=24,
        ),
        "Healthy habits",
    ),
)

"""Starter examples built around a pictograph."""

from chartlas.generator.infographic.starter import trim
from chartlas.generator.infographic.starter.kit import (
    BANNER,
    SLIDE,
    SQUARE,
    TALL,
    WIDE,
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
    BLUSH,
    CLAY,
    COBALT,
    FERN,
    GRAPE,
    ICE,
    LIME,
    PRESS,
    TEAL,
    TOMATO,
)

EXAMPLES = (
    example(
        "azure-crowd",
        {"7 in 10 adults check their phone within minutes of waking.": "user"},
        blueprint(
            WIDE,
            "#f6f9ff",
            zone(
                (72, 64, 888, 476),
                centered(AZURE.pictograph(800, 150), 52, AZURE.number(116), 30, AZURE.after(32)),
            ),
        ),
    ),
    example(
        "amber-row",
        {"1 in 5 students works a night shift to pay for college.": "graduation-cap"},
        blueprint(
            WIDE,
            "#fff9ec",
            trim.panel((0, 0, 960, 270), "#16213e"),
            zone((72, 52, 888, 218), AMBER.pictograph(800, 130, 5)),
            zone(
                (72, 310, 888, 500),
                row(
                    AMBER.number(112, "#16213e"),
                    40,
                    trim.rule(4, 90, AMBER.accent, stretch=True),
                    40,
                    AMBER.after(30, "#16213e"),
                ),
            ),
        ),
    ),
    example(
        "teal-waffle",
        {"63% of the city's buses will be electric by the end of the decade.": "bus"},
        blueprint(
            WIDE,
            "#fbfdfc",
            zone(
                (70, 64, 890, 476),
                row(
                    TEAL.pictograph(390, 390, 100, "squares"),
                    64,
                    column(TEAL.number(140), 32, TEAL.after(30)),
                ),
            ),
        ),
    ),
    example(
        "blush-dots",
        {"Just 23% of leading film roles went to women over forty.": "film"},
        blueprint(
            (600, 960),
            "#35152f",
            zone(
                (72, 72, 528, 888),
                column(
                    BLUSH.text("modifier", 32, "", "head italic"),
                    20,
                    BLUSH.number(144),
                    30,
                    BLUSH.after(29),
                    48,
                    BLUSH.pictograph(456, 456, 100, "dots"),
                    spread=3,
                ),
            ),
        ),
    ),
    example(
        "berry-badges",
        {"3 out of 4 dog owners take their pet on holiday.": "paw"},
        blueprint(
            SQUARE,
            "#fff5f8",
            trim.wave(SQUARE, 676, 20, "#f9dfe9"),
            zone(
                (70, 70, 650, 620),
                centered(
                    BERRY.number(150),
                    36,
                    BERRY.after(33),
                    52,
                    BERRY.pictograph(580, 136, 4, "badges"),
                ),
            ),
        ),
    ),
    example(
        "fern-grove",
        {"Nearly 6 in 10 street trees were planted by residents.": "tree"},
        blueprint(
            SLIDE,
            "#f4f5ea",
            trim.panel((0, 590, 840, 630), "#2a7249"),
            zone(
                (72, 60, 768, 536),
                column(
                    row(
                        column(FERN.label(20), 18, FERN.number(108)),
                        44,
                        FERN.after(30),
                        align="end",
                    ),
                    52,
                    FERN.pictograph(696, 260),
                ),
            ),
        ),
    ),
    example(
        "tomato-tally",
        {"2 in 3 office workers drink coffee before their first meeting.": "mug-hot"},
        blueprint(
            SQUARE,
            "#c53822",
            trim.border((28, 28, 692, 692), "#ffe9b8", 3),
            zone(
                (84, 84, 636, 636),
                centered(
                    TOMATO.pictograph(520, 150, 3), 56, TOMATO.number(160), 38, TOMATO.after(31)
                ),
            ),
        ),
    ),
    example(
        "ice-level",
        {"60% of the human body is water.": "person"},
        blueprint(
            WIDE,
            trim.fade("#0b2437", "#12405c", (0, 1)),
            trim.rings(250, 270, range(214, 300, 40), "#1b4560"),
            zone(
                (100, 110, 400, 430),
                Style(ICE.head, ICE.body, ICE.ink, ICE.accent, "#35617e").pictograph(290, 310, 1),
            ),
            zone((580, 64, 908, 476), column(ICE.number(150), 32, ICE.after(32)), "left"),
        ),
    ),
    example(
        "press-count",
        {"Last winter, 9 in 10 households kept the heating lower to save money.": "house"},
        blueprint(
            TALL,
            "#f8f6f3",
            trim.panel((0, 0, 600, 18), PRESS.ink),
            zone(
                (60, 76, 540, 780),
                column(
                    PRESS.text("before", 30),
                    26,
                    PRESS.number(150),
                    32,
                    PRESS.after(30),
                    40,
                    trim.rule(480, 2, PRESS.ink, stretch=True),
                    40,
                    PRESS.pictograph(480, 220),
                ),
            ),
        ),
    ),
    example(
        "cobalt-banner",
        {"4 in 5 travellers would choose the train if it cost the same.": "train"},
        blueprint(
            BANNER,
            "#f4f7ff",
            trim.polygon("#2149c9", (0, 0), (450, 0), (390, 440), (0, 440)),
            zone((48, 60, 372, 380), centered(COBALT.label(22), 22, COBALT.number(128))),
            zone(
                (500, 52, 1060, 388),
                column(COBALT.after(32, "#14213d"), 40, AZURE.pictograph(560, 110, 5)),
                "left",
            ),
        ),
    ),
    example(
        "clay-statement",
        {"About a third of gardeners grow some of their own vegetables.": "carrot"},
        blueprint(
            SLIDE,
            "#fcf5ea",
            trim.disc(0, 0, 96, "#f0dcc5"),
            trim.disc(840, 630, 96, "#f0dcc5"),
            zone(
                (96, 84, 744, 546),
                centered(CLAY.text("statement", 46, "", "head"), 56, CLAY.pictograph(620, 150, 5)),
            ),
        ),
    ),
    example(
        "lime-matrix",
        {"35% of start-ups are still trading after ten years.": "rocket"},
        blueprint(
            SLIDE,
            "#161719",
            zone(
                (72, 64, 768, 566),
                column(
                    LIME.pictograph(696, 346, 50, "squares"),
                    52,
                    row(LIME.number(112), 40, LIME.after(27)),
                    spread=1,
                ),
            ),
        ),
    ),
    example(
        "grape-side",
        {"40% of teenagers play video games with friends every day.": "gamepad"},
        blueprint(
            WIDE,
            "#faf9ff",
            trim.panel((520, 40, 920, 500), "#efeafd", 32),
            zone((68, 60, 480, 480), column(GRAPE.number(140), 32, GRAPE.after(30)), "left"),
            zone(
                (560, 84, 880, 456),
                Style(GRAPE.head, GRAPE.body, GRAPE.ink, GRAPE.accent, "#cfc5f0").pictograph(
                    320, 330, 20
                ),
            ),
        ),
    ),
)

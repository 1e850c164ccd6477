"""Starter examples built around a pie."""

from chartlas.generator.infographic.starter import trim
from chartlas.generator.infographic.starter.kit import (
    BANNER,
    SLIDE,
    SQUARE,
    TALL,
    WHITE,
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
    BLUSH,
    BRICK,
    LEDGER,
    NOTEBOOK,
    SWISS,
    TEAL,
    TOMATO,
)

EXAMPLES = (
    example(
        "brick-slice",
        {"35% of the food that families buy is never eaten.": "utensils"},
        blueprint(
            WIDE,
            "#fbf4e9",
            trim.panel((0, 0, 960, 14), BRICK.accent),
            zone(
                (76, 72, 884, 480),
                row(
                    BRICK.pie(340, "exploded"),
                    64,
                    column(BRICK.number(132), 28, trim.rule(72, 5, BRICK.ink), 28, BRICK.after(31)),
                ),
            ),
        ),
    ),
    example(
        "ledger-pie",
        {"In the last budget, nearly 28% of spending went to schools and libraries.": "school"},
        blueprint(
            WIDE,
            "#f8f6ef",
            trim.panel((64, 48, 896, 52), LEDGER.ink),
            trim.panel((64, 490, 896, 491.5), LEDGER.ink),
            zone(
                (64, 84, 540, 460),
                column(
                    LEDGER.text("before", 27, "", "italic"),
                    26,
                    LEDGER.number(128),
                    28,
                    LEDGER.after(29),
                ),
                "left",
            ),
            zone((580, 84, 896, 460), LEDGER.pie(310, "ringed"), "right"),
        ),
    ),
    example(
        "tomato-pie",
        {"62% of lunch orders are placed before eleven.": "pizza-slice"},
        blueprint(
            TALL,
            "#c93a24",
            trim.panel((0, 440, 600, 840), "#2a1714"),
            zone((60, 60, 540, 384), TOMATO.pie(316, "exploded")),
            zone((56, 488, 544, 790), centered(TOMATO.number(136), 32, TOMATO.after(29))),
        ),
    ),
    example(
        "blush-moon",
        {"Almost 40% of adults sleep less than seven hours a night.": "bed"},
        blueprint(
            SQUARE,
            "#3a1836",
            trim.dots(60, 60, 3, 5, "#7a4a70"),
            zone((330, 56, 664, 380), BLUSH.pie(320), "right top"),
            zone(
                (60, 384, 660, 664),
                column(
                    BLUSH.text("modifier", 30, "", "head italic"),
                    18,
                    BLUSH.number(124),
                    28,
                    BLUSH.after(28),
                ),
                "left bottom",
            ),
        ),
    ),
    example(
        "swiss-pie",
        {"A quarter of all trips in the city centre are made by tram.": "train"},
        blueprint(
            BANNER,
            WHITE,
            trim.panel((0, 0, 420, 440), "#f1f1f1"),
            trim.panel((420, 0, 428, 440), "#e4312b"),
            zone(
                (60, 60, 360, 380),
                Style(SWISS.head, SWISS.body, SWISS.ink, "#e4312b", "#d4d4d4").pie(290),
            ),
            zone(
                (496, 56, 1056, 384),
                Style(SWISS.head, SWISS.body, SWISS.ink, "#d9251f").text(
                    "statement", 44, "", "bold"
                ),
                "left",
            ),
        ),
    ),
    example(
        "teal-pair",
        {"54% of patients now book their appointments online.": "stethoscope"},
        blueprint(
            SQUARE,
            "#f3faf8",
            trim.panel((0, 0, 720, 350), "#0b7a6b"),
            zone(
                (70, 56, 650, 296),
                row(
                    TEAL.icon(170, WHITE),
                    72,
                    Style(TEAL.head, TEAL.body, TEAL.ink, "#ffd166", "#3a998c").pie(224),
                ),
            ),
            zone((70, 396, 650, 672), centered(TEAL.number(124), 30, TEAL.after(30))),
        ),
    ),
    example(
        "notebook-pie",
        {"Roughly 70% of pupils do their homework at the kitchen table.": "pen"},
        blueprint(
            SLIDE,
            "#f1e7d0",
            trim.panel((50, 56, 790, 580), "#fffdf6", 6, lifted=True),
            trim.polygon("#f2c14e", (346, 38), (494, 32), (496, 74), (348, 80)),
            zone(
                (96, 112, 744, 536),
                row(
                    NOTEBOOK.pie(264, "ringed"),
                    50,
                    column(
                        NOTEBOOK.text("modifier", 46, "", "head bold"),
                        18,
                        NOTEBOOK.number(150),
                        28,
                        NOTEBOOK.after(28),
                    ),
                ),
            ),
        ),
    ),
    example(
        "amber-wedge",
        {"18% of the country's electricity now comes from the sun.": "solar-panel"},
        blueprint(
            SLIDE,
            "#1b2748",
            trim.disc(150, 315, 330, "#222f55"),
            zone((64, 90, 400, 540), AMBER.pie(330), "left"),
            zone(
                (516, 70, 796, 560),
                column(AMBER.icon(64, AMBER.ink), 34, AMBER.number(104), 28, AMBER.after(27)),
                "left",
            ),
        ),
    ),
)

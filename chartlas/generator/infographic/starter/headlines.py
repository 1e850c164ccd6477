"""Starter examples that rest on type and an icon, with no chart."""

from chartlas.generator.infographic.starter import trim
from chartlas.generator.infographic.starter.kit import (
    BANNER,
    SLIDE,
    SQUARE,
    TALL,
    WHITE,
    WIDE,
    blueprint,
    centered,
    column,
    example,
    row,
    zone,
)
from chartlas.generator.infographic.starter.styles import (
    BERRY,
    BLUSH,
    BRICK,
    GILT,
    GRAPE,
    ICE,
    LAGOON,
    LEDGER,
    POSTER,
    SWISS,
    TANGERINE,
    TEAL,
)

EXAMPLES = (
    example(
        "poster-shout",
        {"Nearly 90% of shoppers read reviews before they buy.": "cart-shopping"},
        blueprint(
            TALL,
            "#ffd230",
            trim.panel((0, 560, 600, 840), POSTER.ink),
            zone(
                (52, 60, 548, 510),
                column(
                    POSTER.icon(104),
                    40,
                    trim.plate(POSTER.label(26, "#ffd230"), POSTER.ink, 18, 14),
                    26,
                    POSTER.number(240),
                    spread=1,
                ),
                "left",
            ),
            zone((52, 600, 548, 800), POSTER.after(36, WHITE, "bold"), "left"),
        ),
    ),
    example(
        "lagoon-badge",
        {"88% of swimmers say that the sea is cleaner than it used to be.": "person-swimming"},
        blueprint(
            WIDE,
            "#f1faf9",
            trim.wave(WIDE, 496, 20, "#cbe7e5"),
            trim.wave(WIDE, 520, -14, "#7cc4c2"),
            zone(
                (80, 56, 880, 446),
                row(
                    trim.badge(300, LAGOON.accent, LAGOON.icon(140, WHITE), halo="#cbe7e5"),
                    60,
                    column(LAGOON.number(140), 30, LAGOON.after(32)),
                ),
            ),
        ),
    ),
    example(
        "gilt-seal",
        {"Over 95% of our guests would stay with us again.": "hotel"},
        blueprint(
            SQUARE,
            "#12352b",
            trim.border((30, 30, 690, 690), GILT.accent, 1.5),
            trim.border((40, 40, 680, 680), "#4d6a4c", 1),
            zone(
                (96, 90, 624, 630),
                centered(
                    GILT.icon(104),
                    44,
                    trim.ribbon(GILT.label(20, "#12352b"), GILT.accent),
                    32,
                    GILT.number(160, GILT.ink),
                    38,
                    GILT.after(33, "", "italic"),
                ),
            ),
        ),
    ),
    example(
        "berry-bubble",
        {"73% of customers would rather send a message than make a call.": "comments"},
        blueprint(
            SQUARE,
            "#ffe9f0",
            trim.dots(560, 596, 6, 4, "#eaa9c3"),
            zone(
                (64, 60, 656, 520),
                trim.bubble(
                    column(BERRY.number(128, WHITE), 30, BERRY.after(30, WHITE)), BERRY.accent, 52
                ),
                "left bottom",
            ),
            zone((116, 548, 300, 668), BERRY.icon(112, BERRY.ink), "left"),
        ),
    ),
    example(
        "ledger-quote",
        {"Two-thirds of historians learn more from letters than records.": "envelope"},
        blueprint(
            SLIDE,
            "#f7f3e8",
            trim.panel((0, 0, 22, 630), LEDGER.accent),
            zone(
                (96, 70, 760, 560),
                column(
                    trim.quote_mark(200, "#c29a3d"),
                    40,
                    LEDGER.text("statement", 48, "", "head"),
                    44,
                    trim.rule(88, 4, "#c29a3d"),
                ),
                "left",
            ),
        ),
    ),
    example(
        "tangerine-slash",
        {"56% of fans follow the match on a second screen.": "futbol"},
        blueprint(
            WIDE,
            "#1d1b20",
            trim.polygon(TANGERINE.accent, (650, 0), (960, 0), (960, 540), (550, 540)),
            trim.polygon("#7a3f27", (620, 0), (632, 0), (532, 540), (520, 540)),
            zone(
                (68, 60, 490, 480), column(TANGERINE.number(190), 36, TANGERINE.after(30)), "left"
            ),
            zone((670, 150, 900, 390), TANGERINE.icon(200, "#1d1b20")),
        ),
    ),
    example(
        "swiss-grid",
        {"Since the redesign, 41% of visitors find what they need at once.": "magnifying-glass"},
        blueprint(
            SQUARE,
            "#f4f3ef",
            trim.panel((60, 60, 660, 68), SWISS.ink),
            zone((556, 96, 660, 200), SWISS.icon(88, "#e4312b"), "right top"),
            zone(
                (60, 216, 660, 660),
                column(SWISS.text("before", 32), 30, SWISS.number(210), 36, SWISS.after(32)),
                "left bottom",
            ),
        ),
    ),
    example(
        "blush-sticker",
        {"79% of listeners discover new music through their friends.": "music"},
        blueprint(
            WIDE,
            "#fdeee9",
            trim.dots(836, 48, 5, 3, "#eab9b0"),
            zone(
                (72, 70, 888, 480),
                row(
                    trim.seal(360, "#3a1836", centered(BLUSH.label(19), 18, BLUSH.number(112))),
                    60,
                    column(BLUSH.icon(72, "#c2415c"), 32, BLUSH.after(33, "#3a1836", "head")),
                ),
            ),
        ),
    ),
    example(
        "grape-pop",
        {"Almost 50% of ideas for new features come from our users.": "lightbulb"},
        blueprint(
            TALL,
            trim.fade("#4a25b8", "#8a2bb8", (0.4, 1)),
            trim.disc(600, 840, 120, WHITE, 0.08),
            trim.disc(0, 0, 150, WHITE, 0.08),
            zone(
                (64, 90, 536, 730),
                centered(
                    GRAPE.icon(190, "#ffd166", "shadow", "#2c1478"),
                    60,
                    trim.plate(GRAPE.label(20, "#3a1a96"), WHITE, 24, 14, 21),
                    30,
                    GRAPE.number(150, WHITE),
                    36,
                    GRAPE.after(30, WHITE),
                ),
            ),
        ),
    ),
    example(
        "teal-note",
        {"At our clinics, 9 out of 10 results arrive on the same day.": "flask"},
        blueprint(
            BANNER,
            "#e7f4f1",
            trim.panel((40, 40, 1080, 400), WHITE, 24, lifted=True),
            zone(
                (96, 80, 1024, 360),
                row(
                    trim.badge(200, TEAL.accent, TEAL.icon(104, WHITE), corner=44),
                    56,
                    TEAL.text("statement", 42, "", "head"),
                ),
            ),
        ),
    ),
    example(
        "brick-stamp",
        {"More than half of the valley's farms are still run by families.": "tractor"},
        blueprint(
            SQUARE,
            "#f8efe0",
            trim.panel((0, 0, 720, 20), BRICK.accent),
            trim.panel((0, 700, 720, 720), BRICK.accent),
            zone(
                (80, 76, 640, 644),
                centered(
                    BRICK.icon(190, "#d9692f", "split", BRICK.accent),
                    52,
                    trim.rule(80, 4, BRICK.ink),
                    48,
                    BRICK.text("statement", 40),
                ),
            ),
        ),
    ),
    example(
        "ice-figure",
        {"Up to 30% of the heat in a home escapes through its windows.": "house"},
        blueprint(
            BANNER,
            "#0e2a3d",
            trim.panel((0, 428, 1120, 440), ICE.accent),
            zone(
                (80, 56, 1040, 372),
                row(
                    column(ICE.label(24), 22, ICE.number(200, small_sign=True)),
                    52,
                    trim.rule(3, 200, "#3c6985", stretch=True),
                    52,
                    ICE.after(38),
                ),
            ),
        ),
    ),
)

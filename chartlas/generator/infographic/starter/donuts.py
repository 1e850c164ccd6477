"""Starter examples built around a donut."""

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
    AMBER,
    AURORA,
    AZURE,
    BERRY,
    CLAY,
    COBALT,
    FERN,
    GILT,
    GRAPE,
    ICE,
    LAGOON,
    LIME,
    PRESS,
)

EXAMPLES = (
    example(
        "amber-ring",
        {"68% of commuters would cycle to work if the route felt safer.": "bicycle"},
        blueprint(
            WIDE,
            "#16213e",
            trim.rings(960, 0, range(60, 150, 28), "#2c3a5e"),
            trim.panel((0, 528, 960, 540), AMBER.accent),
            zone(
                (72, 70, 888, 464),
                row(AMBER.donut(350, AMBER.number(88), "round", 0.2), 60, AMBER.after(36)),
            ),
        ),
    ),
    example(
        "azure-card",
        {"Nearly 82% of customers open the app at least once a week.": "mobile-screen"},
        blueprint(
            WIDE,
            "#e9eef8",
            trim.panel((44, 44, 916, 496), WHITE, 28, lifted=True),
            zone(
                (96, 84, 864, 456),
                row(
                    AZURE.donut(290, AZURE.icon(104), "round", 0.22),
                    60,
                    column(AZURE.label(20), 20, AZURE.number(124), 30, AZURE.after(29)),
                ),
            ),
        ),
    ),
    example(
        "berry-split",
        {"Over 57% of couples first met through a friend.": "heart"},
        blueprint(
            WIDE,
            "#fff8fa",
            trim.panel((0, 0, 410, 540), "#fbe4ed"),
            zone((50, 60, 360, 480), BERRY.donut(300, BERRY.icon(110), "", 0.26)),
            zone(
                (470, 60, 904, 480),
                column(BERRY.label(21), 20, BERRY.number(136), 32, BERRY.after(29)),
                "left",
            ),
        ),
    ),
    example(
        "gilt-frame",
        {"43% of readers still finish at least one novel every month.": "book-open"},
        blueprint(
            TALL,
            "#143b30",
            trim.border((26, 26, 574, 814), "#6f7f55", 1.5),
            zone(
                (70, 80, 530, 764),
                centered(
                    GILT.donut(360, GILT.number(104), "thin", 0.11),
                    52,
                    trim.rule(56, 2, GILT.accent),
                    40,
                    GILT.after(35),
                ),
            ),
        ),
    ),
    example(
        "aurora-dial",
        {"91% of support tickets are answered within the first hour.": "headset"},
        blueprint(
            SQUARE,
            trim.fade("#0c1226", "#171f3d", (0, 1)),
            trim.dots(44, 44, 4, 4, "#35416b"),
            trim.dots(616, 44, 4, 4, "#35416b"),
            zone(
                (80, 70, 640, 660),
                centered(
                    AURORA.donut(390, AURORA.number(110, WHITE), "ticks", 0.2), 52, AURORA.after(32)
                ),
            ),
        ),
    ),
    example(
        "lagoon-gauge",
        {"About 64% of households now collect rainwater for the garden.": "droplet"},
        blueprint(
            SLIDE,
            "#f2faf9",
            trim.wave(SLIDE, 580, 22, "#cbe7e5"),
            trim.wave(SLIDE, 606, -16, "#08787f"),
            zone(
                (90, 60, 750, 526),
                centered(
                    LAGOON.donut(
                        540,
                        centered(LAGOON.text("modifier", 26, "", "bold"), 16, LAGOON.number(116)),
                        "gauge",
                        0.25,
                    ),
                    48,
                    LAGOON.after(33),
                ),
            ),
        ),
    ),
    example(
        "clay-arch",
        {"72% of bakers say that sourdough is now their best seller.": "bread-slice"},
        blueprint(
            TALL,
            "#fbf3e8",
            trim.arch((110, 60, 490, 470), "#f3e2ce"),
            trim.panel((70, 468, 530, 472), CLAY.accent),
            zone((160, 110, 440, 430), CLAY.donut(270, CLAY.icon(100), "", 0.2)),
            zone((60, 510, 540, 790), centered(CLAY.number(112), 28, CLAY.after(27))),
        ),
    ),
    example(
        "lime-terminal",
        {"38% of developers now review code with the help of a bot.": "code"},
        blueprint(
            WIDE,
            "#18191b",
            trim.panel((64, 56, 112, 62), LIME.accent),
            zone((64, 100, 520, 476), column(LIME.number(150), 34, LIME.after(31)), "left bottom"),
            zone(
                (570, 64, 896, 476), LIME.donut(326, LIME.icon(104, LIME.ink), "", 0.16), "bottom"
            ),
        ),
    ),
    example(
        "grape-glow",
        {"By next spring, 76% of our classrooms will have a fast connection.": "wifi"},
        blueprint(
            SQUARE,
            "#f7f5ff",
            trim.disc(0, 720, 110, "#e2dcf7"),
            trim.disc(720, 0, 84, "#ffd9c7"),
            zone(
                (100, 70, 620, 640),
                centered(
                    GRAPE.text("before", 30),
                    38,
                    GRAPE.donut(330, GRAPE.number(86), "round", 0.22),
                    42,
                    GRAPE.after(30),
                ),
            ),
        ),
    ),
    example(
        "press-ring",
        {"Only 29% of local papers still print an edition every day.": "newspaper"},
        blueprint(
            BANNER,
            "#f7f5f2",
            trim.panel((0, 0, 16, 440), PRESS.accent),
            zone(
                (80, 52, 1056, 388),
                row(
                    PRESS.donut(316, centered(PRESS.label(19), 14, PRESS.number(96)), "", 0.22),
                    52,
                    trim.rule(2, 200, "#cfcbc5", stretch=True),
                    52,
                    PRESS.after(38),
                ),
            ),
        ),
    ),
    example(
        "cobalt-halo",
        {"85% of new hires say that they felt welcome in their first week.": "handshake"},
        blueprint(
            SQUARE,
            trim.fade("#2450d8", "#1a3aa8"),
            trim.disc(720, 0, 190, WHITE, 0.07),
            trim.disc(720, 0, 110, WHITE, 0.07),
            zone(
                (72, 72, 648, 648),
                column(
                    COBALT.donut(230, COBALT.icon(84), "round", 0.2),
                    44,
                    COBALT.number(140),
                    32,
                    COBALT.after(31),
                    spread=1,
                ),
                "left",
            ),
        ),
    ),
    example(
        "fern-statement",
        {"Across the region, 61% of woodland is now protected from logging.": "tree"},
        blueprint(
            WIDE,
            "#f5f4e9",
            trim.wave(WIDE, 506, 18, "#d3e2cf"),
            zone(
                (76, 56, 884, 460),
                row(
                    FERN.text("statement", 40, "", "head"),
                    56,
                    FERN.donut(310, FERN.icon(120), "thin", 0.17),
                ),
            ),
        ),
    ),
    example(
        "ice-gauge",
        {"47% of the glacier has melted since measurements began.": "snowflake"},
        blueprint(
            WIDE,
            "#0e2a3d",
            trim.polygon("#13354c", (0, 0), (520, 0), (460, 540), (0, 540)),
            zone((56, 80, 436, 440), ICE.donut(372, ICE.icon(88, ICE.ink), "gauge", 0.3)),
            zone((564, 64, 908, 476), column(ICE.number(140), 32, ICE.after(27)), "left"),
        ),
    ),
)

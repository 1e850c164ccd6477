"""Starter examples built around a bar."""

from chartlas.generator.infographic.blueprint import Pointer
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
    AURORA,
    AZURE,
    BERRY,
    BRICK,
    FERN,
    GRAPE,
    LAGOON,
    LEDGER,
    LIME,
    POSTER,
    PRESS,
    TANGERINE,
)

EXAMPLES = (
    example(
        "azure-progress",
        {"78% of the migration to the new platform is complete.": "server"},
        blueprint(
            WIDE,
            WHITE,
            trim.panel((0, 0, 960, 12), AZURE.accent),
            zone(
                (80, 72, 880, 476),
                column(AZURE.number(148), 32, AZURE.after(34), 48, AZURE.bar(800, 44, "round")),
            ),
        ),
    ),
    example(
        "lime-segments",
        {"More than 60% of the fleet now runs on batteries.": "charging-station"},
        blueprint(
            WIDE,
            "#1b1d1f",
            zone(
                (72, 64, 888, 476),
                column(
                    row(
                        LIME.icon(120, LIME.ink),
                        40,
                        column(LIME.label(20), 18, LIME.number(124)),
                        align="end",
                    ),
                    44,
                    LIME.bar(816, 64, "segments"),
                    44,
                    LIME.after(33),
                ),
            ),
        ),
    ),
    example(
        "berry-marker",
        {"66% of the fundraising goal was reached in the first week.": "hand-holding-heart"},
        blueprint(
            WIDE,
            "#fff6f9",
            trim.disc(0, 540, 70, "#f3d6e2"),
            trim.disc(960, 540, 70, "#f3d6e2"),
            zone(
                (90, 60, 870, 470),
                centered(
                    Pointer(trim.plate(BERRY.number(84, WHITE), BERRY.accent, 34, 28, 20)),
                    -1,
                    Pointer(trim.caret(BERRY.accent)),
                    14,
                    BERRY.bar(780, 38, "round"),
                    52,
                    BERRY.after(35),
                ),
            ),
        ),
    ),
    example(
        "ledger-scale",
        {"58% of small firms expect to hire before the end of the year.": "briefcase"},
        blueprint(
            SLIDE,
            "#faf8f2",
            trim.border((24, 24, 816, 606), "#cfc9b8", 1.5),
            zone(
                (84, 76, 756, 554),
                column(
                    Pointer(LEDGER.number(120)),
                    20,
                    Pointer(trim.leader(44, LEDGER.accent)),
                    0,
                    LEDGER.bar(672, 76, "scale"),
                    48,
                    LEDGER.after(35),
                ),
            ),
        ),
    ),
    example(
        "poster-bar",
        {"Only 12% of plastic packaging is ever recycled.": "recycle"},
        blueprint(
            SQUARE,
            "#ffd230",
            trim.stripes((0, 688, 720, 720), POSTER.ink),
            zone(
                (64, 64, 656, 632),
                column(
                    POSTER.label(28),
                    24,
                    POSTER.number(230),
                    40,
                    POSTER.bar(592, 52),
                    40,
                    POSTER.after(36, "", "bold"),
                ),
            ),
        ),
    ),
    example(
        "lagoon-column",
        {"71% of the reservoir is full after the spring rains.": "droplet"},
        blueprint(
            TALL,
            "#eef8f7",
            trim.dots(476, 60, 4, 3, "#a8d4d1"),
            zone((64, 64, 180, 776), LAGOON.bar(104, 712, "segments"), "left"),
            zone(
                (216, 150, 552, 776),
                column(LAGOON.icon(92), 40, LAGOON.number(128), 32, LAGOON.after(32)),
                "left bottom",
            ),
        ),
    ),
    example(
        "tangerine-strip",
        {"83% of runners who start the marathon reach the finish line.": "person-running"},
        blueprint(
            BANNER,
            "#1f1d22",
            trim.polygon("#2b282f", (1010, 0), (1120, 0), (1120, 440), (1080, 440)),
            zone(
                (72, 56, 980, 384),
                column(
                    row(TANGERINE.number(170), 48, TANGERINE.after(35)), 48, TANGERINE.bar(900, 34)
                ),
            ),
        ),
    ),
    example(
        "grape-card",
        {"So far this year, 45% of members have finished an online course.": "graduation-cap"},
        blueprint(
            SQUARE,
            trim.fade("#6236d9", "#b83ac4"),
            trim.panel((56, 56, 664, 664), WHITE, 36),
            zone(
                (112, 108, 608, 612),
                column(
                    trim.badge(104, "#efeafd", GRAPE.icon(52), corner=26),
                    40,
                    GRAPE.text("before", 26),
                    22,
                    GRAPE.number(116),
                    26,
                    GRAPE.after(26),
                    36,
                    GRAPE.bar(496, 24, "round"),
                ),
            ),
        ),
    ),
    example(
        "press-statement",
        {"Fewer than 4 in 10 young people voted in the last local election.": "check-to-slot"},
        blueprint(
            WIDE,
            "#faf9f7",
            trim.panel((72, 0, 168, 28), PRESS.accent),
            zone(
                (72, 80, 888, 480),
                column(PRESS.text("statement", 54, "", "head"), 56, PRESS.bar(816, 84, "scale")),
            ),
        ),
    ),
    example(
        "fern-sidebar",
        {"52% of the seedlings planted last autumn survived their first winter.": "seedling"},
        blueprint(
            WIDE,
            "#f7f8f0",
            trim.panel((0, 0, 300, 540), "#1f5c3b"),
            zone((50, 60, 250, 480), FERN.icon(164, "#e8f3d6", "split", "#b9d9a0")),
            zone(
                (364, 60, 896, 480),
                column(FERN.number(132), 34, FERN.bar(532, 22, "round"), 38, FERN.after(31)),
            ),
        ),
    ),
    example(
        "aurora-meter",
        {"97% of attacks were stopped before they reached an inbox.": "shield-halved"},
        blueprint(
            TALL,
            "#0d1328",
            trim.rings(300, 206, range(128, 200, 34), "#1c2545"),
            zone((200, 116, 400, 296), AURORA.icon(150)),
            zone(
                (64, 440, 536, 780),
                centered(
                    AURORA.number(124, WHITE),
                    36,
                    AURORA.bar(472, 20, "round"),
                    38,
                    AURORA.after(28),
                ),
            ),
        ),
    ),
    example(
        "brick-tower",
        {"Around 44% of homes in the old town were built before 1900.": "house"},
        blueprint(
            SLIDE,
            "#f9f1e4",
            trim.panel((0, 566, 840, 630), "#33261f"),
            zone(
                (76, 60, 560, 516),
                column(BRICK.label(22), 22, BRICK.number(150), 34, BRICK.after(33)),
                "left",
            ),
            zone((620, 76, 764, 566), BRICK.bar(132, 490), "bottom"),
        ),
    ),
)

"""Draws the starter examples and the sample deck: `python -m training.bars.starters`.

The designs are model-made and their data is invented.
"""

from __future__ import annotations

import json
import random
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from chartlas.core.icons import CREDIT
from chartlas.core.number_format import NumberFormat
from chartlas.core.scene.geometry import Box
from chartlas.core.scene.model import Font, Scene, Solid
from chartlas.core.scene.write_pptx import write_pptx
from chartlas.core.scene.write_svg import write_svg
from chartlas.generator.bars.starters import FOLDER, INDEX
from chartlas.indexer.bars.document import open_sheets
from chartlas.indexer.bars.summary import example_of
from training.bars.canvas import Canvas
from training.bars.chart import draw_chart
from training.bars.design import Data, Design, Theme


def _theme(palette: str, background: str, ink: str, font: str) -> Theme:
    return Theme(tuple("#" + color for color in palette.split()), background, ink, font)


HARBOUR = _theme("1d5c8f 1f9e9a f0a532 e4604e 7a5ea8 5a9b57", "#ffffff", "#1d2b36", "Inter")
PAPER = _theme("b5412f 2f5d62 d39b2a 5b4b7a 6f8b4e 9c6b4f", "#faf5ea", "#2d2620", "Roboto Slab")
NIGHT = _theme("4cc9f0 f7749f ffc857 7ae0a0 b39bff ff9a62", "#121a2b", "#f0f4fa", "Poppins")
MEADOW = _theme("2e7d5b e08a2e 3d84b8 c4506a 8a9a2b 7b62a3", "#f4f9f1", "#1e3328", "Nunito")
CANDY = _theme("ef476f f78c3b 10b394 1b8fc2 8a5fd3 d9a400", "#fffaf5", "#33283a", "Poppins")
SLATE = _theme("3558d6 f2994a 27a58b d9536f 8660c9 607286", "#f5f7fb", "#1c2433", "Arimo")
PLUM = _theme("ffb454 ff7d6b e57bd1 8fa6ff 63d6c4 c5e36b", "#2a1636", "#fbf3ff", "Space Grotesk")
PRESS = _theme("d0312d 20639b e9a23b 3b8c6e 6d597a 8d99ae", "#ffffff", "#181818", "Arimo")

PERCENT, COUNT, DOLLARS = (
    NumberFormat(suffix="%"),
    NumberFormat(group=","),
    NumberFormat(prefix="$", group=","),
)
SAMPLE_DECK = Path(__file__).parents[2] / "data" / "bars" / "deck.pptx"
_SAMPLE_SLIDES = ("glass-cylinders", "ten-people", "pencils")
_FRAME = Box(64, 56, 832, 428)


@dataclass(frozen=True)
class Starter:
    title: str
    theme: Theme
    design: Design
    data: Data
    key: str = ""


def _design(mark: str, extras: str = "", **choices: Any) -> Design:
    sizes: dict[str, Any] = {"frame": _FRAME, "font_size": 19.0, "value_size": 20.0}
    return Design(mark, extras=frozenset(extras.split()), **sizes | choices)


def _data(
    rows: str,
    full: float = 100,
    style: NumberFormat = PERCENT,
    *,
    series: str = "",
    icons: str = "",
    notes: str = "",
) -> Data:
    """Rows are written `name: 1 2; name: 3 4`."""
    pairs = [row.split(": ") for row in rows.split("; ")]
    values = tuple(tuple(map(float, numbers.split())) for _, numbers in pairs)
    names, remarks = (tuple(filter(None, text.split("; "))) for text in (series, notes))
    return Data(
        tuple(name for name, _ in pairs), values, full, style, names, remarks, tuple(icons.split())
    )


STARTERS = {
    "progress-pills": Starter(
        "Progress pills",
        SLATE,
        _design("pill", "track gradient", value="over_end", name="over", thickness=0.24),
        _data(
            "Research and interviews: 92; Prototype: 78; Usability testing: 61; "
            "Documentation: 40; Launch plan: 24"
        ),
    ),
    "ranked-bars": Starter(
        "Ranked bars",
        PRESS,
        _design(
            "plain",
            "baseline highlight",
            colors="first",
            thickness=0.68,
            font_size=17,
            value_size=17,
        ),
        _data(
            "Central station: 8420; Airport: 7150; University: 6300; Old town: 5480; "
            "Harbour front: 4710; Stadium: 3900; Hospital: 3050; Science park: 2240; "
            "Botanic garden: 1380; Zoo: 860",
            8420,
            COUNT,
        ),
    ),
    "axis-columns": Starter(
        "Columns on an axis",
        HARBOUR,
        _design(
            "rounded",
            "gradient",
            direction="up",
            colors="one",
            ticks=4,
            thickness=0.58,
            value_size=17,
        ),
        _data(
            "2019: 9200; 2020: 7400; 2021: 11800; 2022: 13500; 2023: 15900; 2024: 18100",
            20000,
            DOLLARS,
        ),
    ),
    "monthly-columns": Starter(
        "A year of columns",
        MEADOW,
        _design(
            "plain",
            "baseline",
            direction="up",
            colors="one",
            thickness=0.72,
            font_size=16,
            value_size=16,
        ),
        _data(
            "Jan: 78; Feb: 61; Mar: 55; Apr: 42; May: 47; Jun: 33; Jul: 21; Aug: 28; Sep: "
            "52; Oct: 84; Nov: 96; Dec: 88",
            96,
            COUNT,
        ),
    ),
    "gains-and-losses": Starter(
        "Gains and losses",
        _theme("238a6b d1495b", "#ffffff", "#1d2b36", "Inter"),
        _design("plain", "baseline tinted", colors="one", thickness=0.6),
        _data(
            "Cycling: 18; Walking: 11; Rail: 6; Bus: -4; Taxi: -7; Private car: -12",
            18,
            NumberFormat(suffix="%", plus=True, minus="−"),
        ),
    ),
    "icon-ribbons": Starter(
        "Ribbons with icons",
        CANDY,
        _design("ribbon", "disc", name="inside", thickness=0.6, value_size=24),
        _data(
            "Housing: 1240; Groceries: 860; Transport: 640; Holidays: 480; Books: 330",
            1240,
            DOLLARS,
            icons="house basket-shopping bus plane book",
        ),
    ),
    "rising-arrows": Starter(
        "Rising arrows",
        NIGHT,
        _design("arrow", "gradient baseline tinted", direction="up", thickness=0.66, value_size=26),
        _data("Spring: 34; Summer: 52; Autumn: 67; Winter: 89", 89),
    ),
    "lollipops": Starter(
        "Lollipops",
        PAPER,
        _design("lollipop", "", colors="one", ticks=5, thickness=0.4, value_size=18),
        _data(
            "Historical fiction: 46; Crime: 41; Biography: 33; Popular science: 27; Travel "
            "writing: 19; Poetry: 12; Drama: 7",
            50,
            COUNT,
        ),
    ),
    "skill-sliders": Starter(
        "Sliders",
        PLUM,
        _design("slider", "tinted", value="end", name="flush", thickness=0.34, value_size=22),
        _data(
            "Illustration: 88; Typography: 74; Motion design: 59; Photography: 45; Copywriting: 31"
        ),
    ),
    "thermometers": Starter(
        "Thermometers",
        HARBOUR,
        _design(
            "thermometer", "tinted", direction="up", value="end", thickness=0.34, value_size=26
        ),
        _data("Library: 82; Garden: 64; Playground: 47; Roof: 29"),
    ),
    "glass-cylinders": Starter(
        "Cylinders",
        SLATE,
        _design(
            "cylinder", "track tinted", direction="up", value="end", thickness=0.5, value_size=26
        ),
        _data("North lake: 86; High dam: 58; East pool: 71; Mill pond: 35; Quarry: 49"),
    ),
    "solid-towers": Starter(
        "Solid towers",
        NIGHT,
        _design("cuboid", "gradient", direction="up", thickness=0.46, value_size=22),
        _data(
            "Studio: 2.4; Mobile: 5.1; Console: 7.8; Desktop: 6.3; Cloud: 3.9",
            7.8,
            NumberFormat("$", "M", 1),
        ),
    ),
    "pencils": Starter(
        "Pencils",
        CANDY,
        _design("pencil", "", thickness=0.5, value_size=22),
        _data("Mathematics: 240; Languages: 205; Science: 170; History: 120; Art: 85", 240, COUNT),
    ),
    "mountain-peaks": Starter(
        "Peaks",
        MEADOW,
        _design("peak", "baseline", direction="up", thickness=0.96, colors="ramp"),
        _data(
            "Raven: 3150; Lantern: 2480; Saddle: 2020; Old Man: 1540; Thimble: 980",
            3150,
            NumberFormat(suffix=" m", group=","),
        ),
    ),
    "hill-bubbles": Starter(
        "Hills with bubbles",
        PLUM,
        _design("hill", "baseline", direction="up", value="bubble", thickness=0.98, value_size=18),
        _data("Dawn: 22; Morning: 58; Noon: 81; Evening: 66; Night: 37", 81),
    ),
    "batteries": Starter(
        "Batteries",
        MEADOW,
        _design("outlined", "icon", value="end", thickness=0.42, value_size=24),
        _data(
            "Phone: 84; Laptop: 62; Camera: 45; Headphones: 18",
            icons="mobile-screen laptop camera headphones",
        ),
    ),
    "ranked-cards": Starter(
        "Ranked cards",
        HARBOUR,
        _design(
            "pill", "card rank notes track", value="end", name="flush", thickness=0.2, font_size=18
        ),
        _data(
            "Friendly staff: 91; Fair prices: 77; Short waits: 63; Easy returns: 52; Wide "
            "choice: 38",
            notes="Named in most reviews; Compared with nearby shops; At the till and online; "
            "Within thirty days; Across all departments",
        ),
    ),
    "colour-key": Starter(
        "Columns with a key",
        PAPER,
        _design(
            "rounded",
            "baseline tinted",
            direction="up",
            name="legend",
            thickness=0.7,
            value_size=22,
        ),
        _data(
            "Wheat and barley: 420; Root vegetables: 310; Orchard fruit: 265; Beans and "
            "peas: 180; Herbs and flowers: 95",
            420,
            COUNT,
        ),
    ),
    "tree-pictograph": Starter(
        "Pictograph of trees",
        MEADOW,
        _design(
            "icons",
            "tinted",
            icon="tree",
            slots=12,
            colors="one",
            thickness=0.7,
            frame=Box(64, 44, 832, 410),
        ),
        _data(
            "Riverside: 600; Hill park: 450; School road: 350; Market: 200; Docks: 100", 600, COUNT
        ),
        "Each tree = 50",
    ),
    "block-stacks": Starter(
        "Stacks of blocks",
        NIGHT,
        _design("blocks", "tinted", direction="up", slots=12, thickness=0.6, value_size=24),
        _data("Jazz: 70; Rock: 120; Folk: 50; Soul: 90; Opera: 30; Pop: 100", 120, COUNT),
    ),
    "ten-people": Starter(
        "Ten people",
        PRESS,
        _design("filled_icons", "tinted", value="end", thickness=0.66, value_size=30),
        _data("Cook at home: 80; Walk to work: 50; Read daily: 40; Volunteer: 20"),
    ),
    "dot-meters": Starter(
        "Dot meters",
        CANDY,
        _design("filled_dots", "rule", value="end", name="flush", thickness=0.42),
        _data("Sweetness: 70; Acidity: 40; Body: 90; Bitterness: 30; Aroma: 80; Aftertaste: 60"),
    ),
    "two-column-grid": Starter(
        "Two columns of bars",
        SLATE,
        _design(
            "pill",
            "track",
            layout="grid",
            value="over_end",
            name="over",
            thickness=0.16,
            colors="one",
        ),
        _data(
            "Onboarding: 94; Search: 86; Checkout: 79; Notifications: 68; Profile settings:"
            " 57; Help centre: 49; Sharing: 36; Offline mode: 22"
        ),
    ),
    "tornado": Starter(
        "Tornado",
        HARBOUR,
        _design(
            "rounded", "tinted", layout="tornado", name="center", thickness=0.64, value_size=18
        ),
        _data(
            "Under 18: 14 22; 18 to 29: 38 46; 30 to 44: 52 41; 45 to 59: 43 30; 60 to 74: "
            "27 18; Over 74: 12 7",
            52,
            series="In the shop; Online",
        ),
    ),
    "grouped-columns": Starter(
        "Grouped columns",
        SLATE,
        _design(
            "rounded", "", layout="grouped", direction="up", ticks=4, thickness=0.7, value_size=15
        ),
        _data(
            "North: 52 61 74; South: 38 45 43; East: 64 58 69; West: 27 36 51",
            80,
            COUNT,
            series="2022; 2023; 2024",
        ),
    ),
    "paired-bars": Starter(
        "Paired bars",
        PLUM,
        _design("pill", "tinted", layout="grouped", thickness=0.56, value_size=16),
        _data(
            "Confident swimmers: 41 76; Regular cyclists: 33 58; Team players: 52 67; Early"
            " risers: 24 39",
            76,
            series="Before; After",
        ),
    ),
    "stacked-bars": Starter(
        "Stacked bars",
        PAPER,
        _design("plain", "", layout="stacked", value="middle", thickness=0.66, value_size=17),
        _data(
            "Bakery: 46 28 18; Dairy: 35 31 14; Produce: 29 22 21; Butcher: 24 16 12; "
            "Flowers: 13 11 9",
            92,
            COUNT,
            series="Morning; Afternoon; Evening",
        ),
    ),
    "parts-of-a-whole": Starter(
        "Parts of a whole",
        HARBOUR,
        _design(
            "plain",
            "",
            layout="partition",
            value="middle",
            name="under",
            thickness=0.9,
            value_size=28,
            frame=Box(64, 40, 832, 428),
        ),
        _data("Wind: 36; Solar: 27; Hydro: 21; Other: 16"),
    ),
}


def draw(starter: Starter) -> Scene:
    """There is no title in the picture, since it would be untrue of a user's data."""
    canvas = Canvas(starter.theme, random.Random(0))
    draw_chart(canvas, starter.design, starter.data)
    if starter.key:
        canvas.write(
            "key", starter.key, 896, 496, Font(starter.theme.font, 16), canvas.muted, "end"
        )
    uses_icons = starter.data.icons or "icons" in starter.design.mark
    return Scene(
        960,
        540,
        tuple(canvas.nodes),
        Solid(starter.theme.background),
        credits=(CREDIT,) if uses_icons else (),
    )


def write_starters(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    index = []
    for name, starter in STARTERS.items():
        data = write_svg(draw(starter), text="named").encode()
        (folder / f"{name}.svg").write_bytes(data)
        [chart] = next(open_sheets(data, name)).charts
        entry = asdict(example_of(chart, name, 1, title=starter.title, starter=True))
        index.append(json.dumps({key: entry[key] for key in entry if key not in ("score", "why")}))
    (folder / INDEX).write_text("[\n" + ",\n".join(index) + "\n]\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    write_starters(FOLDER)
    SAMPLE_DECK.write_bytes(write_pptx([draw(STARTERS[name]) for name in _SAMPLE_SLIDES]))

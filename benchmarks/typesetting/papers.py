"""What a random paper holds, whichever program sets it."""

from dataclasses import dataclass
from pathlib import Path
from random import Random

from chartlas.core.images import load_image
from chartlas.core.taxonomy import TYPES
from chartlas.starter import sample_charts

WIDTH = 470.0
GUTTER = 16.0
"""Of the text, in points."""
_VOCABULARY = """the of and a in to is that for with as we our this results model data rate value
share growth between across regions households method measured observed effect sample larger
smaller than over time each year survey analysis distribution estimate compared baseline
significant difference population performance average increase respectively however"""
_WORDS = _VOCABULARY.split()


@dataclass(frozen=True)
class Panel:
    file: Path
    width: float
    height: float


@dataclass(frozen=True)
class Float:
    """A figure of one or more panels, or a table."""

    number: int
    """Tells the floats of a paper apart; it is the green of the float's colour in the key."""
    caption: str
    above: bool
    wide: bool
    panels: tuple[Panel, ...] = ()
    cells: tuple[tuple[str, ...], ...] = ()
    rules: str = "booktabs"

    @property
    def colour(self) -> tuple[int, int, int]:
        return 255, self.number, 254


@dataclass(frozen=True)
class Paper:
    columns: int
    size: int
    serif: bool
    blocks: tuple[str | Float, ...]
    """Paragraphs, headings (which start with a digit) and floats."""

    @property
    def floats(self) -> list[Float]:
        return [block for block in self.blocks if isinstance(block, Float)]


def random_paper(seed: int, bitmaps: list[Path], folder: Path, floats: int = 10) -> Paper:
    random = Random(seed)
    columns = 1 + seed % 2
    figures_above, tables_above = random.random() < 0.3, random.random() < 0.75
    label, mark = random.choice(["Figure", "Fig.", "Figure"]), random.choice([":", "."])
    blocks: list[str | Float] = []
    for number in range(1, floats + 1):
        if random.random() < 0.4:
            blocks.append(f"{number} {_sentence(random, 2, 4)[:-1]}")
        blocks += [_paragraph(random) for _ in range(random.choice([0, 1, 2, 2, 3]))]
        wide = columns == 1 or random.random() < 0.25
        words = f" {number}{mark} {_sentence(random, 3, random.choice([8, 45]))}"
        if random.random() < 0.25:
            rules = random.choice(["booktabs", "booktabs", "grid"])
            cells = _cells(random, wide)
            blocks.append(Float(number, "Table" + words, tables_above, wide, (), cells, rules))
            continue
        width = WIDTH if wide else (WIDTH - GUTTER) / 2
        count = random.choice([1, 1, 2, 3] if wide else [1, 1, 1, 2])
        files = [_picture(random, bitmaps, folder) for _ in range(count)]
        room = (width * random.uniform(0.75, 0.97) - 12 * (count - 1)) / count
        caption = label + words if random.random() < 0.9 else ""
        blocks.append(Float(number, caption, figures_above, wide, _panels(files, room)))
        if not caption:
            blocks.append(_paragraph(random))
    blocks += [_paragraph(random), _paragraph(random)]
    return Paper(columns, random.choice([10, 10, 11]), random.random() < 0.7, tuple(blocks))


def _sentence(random: Random, least: int, most: int) -> str:
    return " ".join(random.choices(_WORDS, k=random.randint(least, most))).capitalize() + "."


def _paragraph(random: Random) -> str:
    sentences = [_sentence(random, 8, 22) for _ in range(random.randint(2, 7))]
    if random.random() < 0.4:
        mention = f"Figure {random.randint(1, 9)} shows {_sentence(random, 6, 14).lower()}"
        sentences.insert(random.choice([0, 1]), mention)
    return " ".join(sentences)


def _cells(random: Random, wide: bool) -> tuple[tuple[str, ...], ...]:
    width = random.randint(3, 6 if wide else 3)
    head = tuple(word.capitalize() for word in random.sample(_WORDS[14:], width))
    rows = (
        (random.choice(_WORDS[14:]), *(f"{random.uniform(0, 99):.1f}" for _ in head[1:]))
        for _ in range(random.randint(3, 9))
    )
    return head, *rows


def _picture(random: Random, bitmaps: list[Path], folder: Path) -> Path:
    name = folder / f"picture{random.getrandbits(40)}"
    if bitmaps and random.random() < 0.45:
        load_image(random.choice(bitmaps), trim=False).save(name.with_suffix(".png"))
        return name.with_suffix(".png")
    chart = random.choice(sample_charts(random.choice(TYPES), 3, seed=random.randrange(1000)))
    name.with_suffix(".svg").write_text(chart.svg, encoding="utf-8")
    return name.with_suffix(".svg")


def _panels(files: list[Path], room: float) -> tuple[Panel, ...]:
    panels = []
    for file in files:
        width, height = load_image(file, trim=False).size
        scale = min(room / width, 230 / height)
        panels.append(Panel(file, width * scale, height * scale))
    return tuple(panels)

"""How well Chartlas knows real charts: `python -m benchmarks.quality CORPUS`.

Everything goes through `Library`, with its defaults. docs/model.md explains the measures.
"""

import argparse
import csv
import io
import json
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from importlib import resources
from pathlib import Path
from statistics import mean
from typing import Any

import resvg_py
from PIL import Image

from benchmarks.mouse_sketches import sketches
from chartlas import Library
from chartlas.core.images import load_image
from chartlas.core.taxonomy import OTHER, TYPES

SKETCHES_PER_TYPE = 20
LOGOS = 100
CALIBRATION_BINS = 10


@dataclass(frozen=True)
class Row:
    path: Path
    type: str
    subtype: str
    drawn: bool


def read_rows(corpus: Path) -> list[Row]:
    folder = corpus.resolve() / "charts"
    with (folder / "eval.tsv").open(encoding="utf-8", newline="") as table:
        return [
            Row(folder / row["file"], row["type"], row["subtype"], row["kind"] == "sketch")
            for row in csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE)
        ]


def f1_by_type(answers: Counter[tuple[str, str]]) -> dict[str, float]:
    """F1 from counts of (truth, answer). An answer of `other` is simply wrong."""
    return {
        name: 2
        * answers[name, name]
        / max(1, sum(pair.count(name) * count for pair, count in answers.items()))
        for name in TYPES
    }


def calibration_error(answers: list[tuple[float, bool]]) -> float:
    """The mean gap between confidence and accuracy, over bins of confidence."""
    gaps: dict[int, float] = defaultdict(float)
    for confidence, right in answers:
        gaps[min(int(confidence * CALIBRATION_BINS), CALIBRATION_BINS - 1)] += confidence - right
    return sum(map(abs, gaps.values())) / len(answers)


def poor_copy(path: Path) -> bytes:
    """The picture halved in size, with 5% cut from each of its four edges, as a JPEG."""
    image = load_image(path, trim=False)
    half = image.resize((max(1, image.width // 2), max(1, image.height // 2)))
    x, y = round(half.width * 0.05), round(half.height * 0.05)
    file = io.BytesIO()
    half.crop((x, y, half.width - x, half.height - y)).save(file, "JPEG", quality=75)
    return file.getvalue()


def logos() -> Iterator[bytes]:
    """Brand marks from Font Awesome, evenly spread over the alphabet. Training uses none."""
    brands = resources.files("fontawesomefree") / "static" / "fontawesomefree" / "svgs" / "brands"
    files = sorted(brands.iterdir(), key=lambda file: file.name)
    for file in files[:: len(files) // LOGOS][:LOGOS]:
        yield bytes(resvg_py.svg_to_bytes(svg_string=file.read_text("utf-8"), width=400))


def photos(corpus: Path, more: list[Path]) -> list[Path]:
    return sorted((corpus / "photos").glob("*.jpg")) + more


class Benchmark:
    """The eval charts in one library, with a collection for each measure."""

    def __init__(self, library: Library, rows: list[Row]) -> None:
        self.library, self.rows = library, {str(row.path): row for row in rows}
        self.charts = [row for row in rows if not row.drawn]
        self.typed = [row for row in self.charts if row.type]
        self.subtyped = [row for row in self.charts if row.subtype]
        groups = {"charts": self.charts, "typed": self.typed, "subtyped": self.subtyped}
        for name, members in groups.items():
            paths = [row.path for row in members]
            report = library.add(paths, collection=name, ocr=False, annotate=False)
            assert not report.skipped, report.skipped
        self.items = {item.source: item for item in library.items(limit=len(rows))}

    def types(self) -> dict[str, Any]:
        found = [(row.type, self.items[str(row.path)]) for row in self.typed]
        answers = Counter((truth, item.type) for truth, item in found)
        by_type = f1_by_type(answers)
        confidences = [(item.types[item.type], item.type == truth) for truth, item in found]
        return {
            "type F1": mean(by_type.values()),
            "lowest type F1": min(by_type.values()),
            "calibration error": calibration_error(confidences),
            "F1 by type": by_type,
            "confusion": {
                truth: [answers[truth, said] for said in (*TYPES, OTHER)] for truth in TYPES
            },
        }

    def look_alikes(self) -> dict[str, Any]:
        shares = defaultdict(list)
        for row in self.subtyped:
            hits = self.library.search(
                like=self.items[str(row.path)].id, k=5, collection="subtyped"
            )
            shares[row.subtype].append(
                mean(self.rows[hit.source].subtype == row.subtype for hit in hits)
            )
        return {
            "look-alike precision at 5": mean(share for own in shares.values() for share in own),
            "look-alike precision by subtype": {
                name: mean(own) for name, own in sorted(shares.items())
            },
        }

    def sketches(self, seed: int) -> dict[str, Any]:
        drawings = self._sketch_precision(
            (row.type, row.path) for row in self.rows.values() if row.drawn
        )
        mouse = self._sketch_precision(sketches(seed, SKETCHES_PER_TYPE))
        return {
            "sketch precision at 10, drawings": mean(drawings.values()),
            "sketch precision at 10, mouse": mean(mouse.values()),
            "mouse sketch precision by type": mouse,
        }

    def _sketch_precision(
        self, queries: Iterable[tuple[str, Path | Image.Image]]
    ) -> dict[str, float]:
        right: dict[str, list[bool]] = defaultdict(list)
        for truth, image in queries:
            hits = self.library.search(image=image, k=10, collection="typed")
            right[truth] += [self.rows[hit.source].type == truth for hit in hits]
        return {name: mean(own) for name, own in right.items()}

    def copies(self) -> dict[str, Any]:
        first = [
            self.library.search(image=poor_copy(row.path), k=1, collection="charts")[0].source
            == str(row.path)
            for row in self.charts
        ]
        return {"poor copy finds its original": mean(first)}

    def others(self, pictures: list[Path]) -> dict[str, Any]:
        called = {
            "photos": [self.library.classify(path).type == OTHER for path in pictures],
            "logos": [self.library.classify(logo).type == OTHER for logo in logos()],
            "charts": [item.type == OTHER for item in self.items.values()],
        }
        return {f"{name} called other (of {len(own)})": mean(own) for name, own in called.items()}


def measure(corpus: Path, more_photos: list[Path], seed: int) -> dict[str, Any]:
    with tempfile.TemporaryDirectory() as folder, Library(folder) as library:
        benchmark = Benchmark(library, read_rows(corpus))
        return {
            **benchmark.types(),
            **benchmark.look_alikes(),
            **benchmark.sketches(seed),
            **benchmark.copies(),
            **benchmark.others(photos(corpus, more_photos)),
        }


def show(results: dict[str, Any]) -> None:
    for name, value in sorted(results.items(), key=lambda result: isinstance(result[1], dict)):
        if not isinstance(value, dict):
            print(f"{name:<36}{value:.3f}")
            continue
        print(f"\n{name}")
        if name == "confusion":
            print(" " * 28 + "".join(f"{said:>8}" for said in (*TYPES, OTHER)))
        for key, cells in value.items():
            text = (
                "".join(f"{cell:>8}" for cell in cells)
                if isinstance(cells, list)
                else f"{cells:>8.2f}"
            )
            print(f"  {key:<26}{text}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "corpus", type=Path, help="the folder that holds charts/eval.tsv and photos/"
    )
    parser.add_argument("--photos", type=Path, nargs="+", default=[], help="more photographs")
    parser.add_argument("--seed", type=int, default=0, help="of the mouse-style sketches")
    parser.add_argument("--json", action="store_true")
    arguments = parser.parse_args()
    results = measure(arguments.corpus, arguments.photos, arguments.seed)
    if arguments.json:
        print(json.dumps(results, indent=2))
    else:
        show(results)


if __name__ == "__main__":
    main()

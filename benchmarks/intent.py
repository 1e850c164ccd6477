"""What the intents favour, and how well near-duplicates are told from look-alikes.

python -m benchmarks.intent CORPUS
"""

from __future__ import annotations

import argparse
import csv
import io
import statistics
import tempfile
from collections.abc import Callable
from pathlib import Path

from PIL import Image

from chartlas import Item, Library
from chartlas.core.colors import difference
from chartlas.core.images import load_image

_COPIES: dict[str, Callable[[Image.Image], Image.Image]] = {
    "recompressed": lambda image: image,
    "halved": lambda image: image.reduce(2),
    "halved, trimmed 2% a side": lambda image: image.crop(
        (image.width * 0.02, image.height * 0.02, image.width * 0.98, image.height * 0.98)
    ).reduce(2),
}


def same_colours(first: Item, second: Item) -> bool:
    """Whether the backgrounds and the most prominent colours are within 25 in CIELAB."""
    pairs = zip(
        (first.background, *first.palette[:1]), (second.background, *second.palette), strict=False
    )
    return all(difference(a, b) < 25 for a, b in pairs)


def measure_intents(library: Library, subtypes: dict[str, str]) -> None:
    for intent in ("structure", "balanced", "colour"):
        pairs = [
            (item, hit)
            for item in library.items()
            for hit in library.search(like=item, k=5, intent=intent)
        ]
        subtype = statistics.mean(subtypes[a.source] == subtypes[b.source] for a, b in pairs)
        colours = statistics.mean(same_colours(a, b) for a, b in pairs)
        print(f"{intent:10} same subtype {subtype:.2f}, same colours {colours:.2f}")


def measure_duplicates(library: Library) -> None:
    originals = library.items()
    grouped = sum(len(group) for group in library.duplicates())
    print(f"{grouped} of {len(originals)} different charts are grouped as copies")
    for name, degrade in _COPIES.items():
        copies = {
            f"{item.id}.jpg": _jpeg(degrade(load_image(item.source, trim=False)))
            for item in originals[::3]
        }
        library.add_uploads(copies.items(), "copies", ocr=False)
        found = sum(
            Path(item.source).stem in {other.id for other in group}
            for group in library.duplicates()
            for item in group
        )
        print(f"{name}: {found / len(copies):.2f} of {len(copies)} copies found")
        library.remove(collection="copies")


def _jpeg(image: Image.Image) -> bytes:
    file = io.BytesIO()
    image.save(file, "JPEG", quality=70)
    return file.getvalue()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    charts = parser.parse_args().corpus.absolute() / "charts"
    with (charts / "eval.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    subtypes = {str((charts / r["file"]).resolve()): r["subtype"] for r in rows if r["subtype"]}
    with tempfile.TemporaryDirectory() as folder, Library(folder) as library:
        library.add(subtypes, "eval", ocr=False)
        measure_intents(library, subtypes)
        measure_duplicates(library)


if __name__ == "__main__":
    main()

"""Precision at 5 of the 40 subtype names as plain words, on the eval folder.

    python -m benchmarks.words ../shared/corpus [--ocr] [--library DIR]

A query is the corpus's label with spaces put in: `StackedBarChart` is "stacked bar chart". A hit
is right if it has that label. Nearly half of the folder has no subtype label, so a true stacked
bar chart among those counts as wrong; the second figure searches the labelled charts alone.
"""

import argparse
import csv
import re
import tempfile
from pathlib import Path
from statistics import mean

from chartlas import Library

K = 5


def plain_words(label: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", label).lower()


def measure(library: Library, labels: dict[str, str]) -> dict[str, tuple[float, float]]:
    """For each label, the precision in the whole folder and among its labelled charts."""
    label_of = {item.id: labels[Path(item.source).name] for item in library.items()}
    labelled = [item_id for item_id, label in label_of.items() if label]

    def precision(label: str, ids: list[str] | None) -> float:
        hits = library.search(plain_words(label), k=K, ids=ids)
        return sum(label_of[hit.id] == label for hit in hits) / K

    names = sorted(set(labels.values()) - {""})
    return {label: (precision(label, None), precision(label, labelled)) for label in names}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--ocr", action="store_true", help="read the charts' text first")
    parser.add_argument("--library", type=Path, help="keep the library here for the next run")
    arguments = parser.parse_args()
    with (arguments.corpus / "charts" / "eval.tsv").open(encoding="utf-8", newline="") as file:
        rows = csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
        labels = {Path(row["file"]).name: row["subtype"] for row in rows}
    with tempfile.TemporaryDirectory() as folder, Library(arguments.library or folder) as library:
        library.add(arguments.corpus / "charts" / "eval", ocr=arguments.ocr)
        results = measure(library, labels)
    print(f"{'':30} whole folder  labelled only")
    means = [mean(column) for column in zip(*results.values(), strict=True)]
    for label, (whole, labelled) in (*results.items(), (f"mean of {len(results)}", means)):
        print(f"{plain_words(label):30} {whole:12.3f} {labelled:14.3f}")


if __name__ == "__main__":
    main()

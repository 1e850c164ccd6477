"""The real training pictures, shrunk once and split by source."""

import csv
from pathlib import Path

from chartlas.core.images import fit_within, load_image

from training.encoder.corpus.build import Picture

# Pictures of one source look alike, so whole sources are held out. These span all 11 types.
_HELD_OUT = {
    "AlexandraKapp/30daymapchallenge",
    "VisActor/VChart",
    "amueller/word_cloud",
    "bokeh/bokeh",
    "d3/d3.github.com",
    "ftomassetti/SketchModel",
    "holtzy/data_to_viz",
    "holtzy/react-graph-gallery",
    "plouc/nivo",
    "schochastics/graphlayouts",
    "znstrider/plottable",
}
_SIDE = 560


def real_pictures(corpus: Path, cache: Path) -> tuple[list[Picture], list[Picture]]:
    """The rows of CORPUS/charts/train.tsv to learn from, and those to validate on."""
    cache.mkdir(parents=True, exist_ok=True)
    learn: list[Picture] = []
    validate: list[Picture] = []
    with (corpus / "charts" / "train.tsv").open(encoding="utf-8", newline="") as table:
        for row in csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE):
            small = cache / f"{Path(row['file']).stem}.jpg"
            if not small.exists():
                image = fit_within(load_image(corpus / "charts" / row["file"]), _SIDE)
                image.save(small.with_suffix(".part"), "JPEG", quality=95, subsampling=0)
                small.with_suffix(".part").replace(small)
            source = row["source"].partition(":")[0]
            label = "flow chart" if row["kind"] == "sketch" else row["type"]
            (validate if source in _HELD_OUT else learn).append(
                Picture(small, source, {label: 1}, None)
            )
    return learn, validate

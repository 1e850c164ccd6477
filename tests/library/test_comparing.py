import io
import math
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image, ImageOps

from chartlas.core.errors import InputError
from chartlas.core.taxonomy import TYPES
from chartlas.indexer.encoder import prepare
from chartlas.indexer.miniature import miniature
from chartlas.indexer.pictures import Picture
from chartlas.search import candidates, composites
from chartlas.search.compare import divergence


def worse_copy(file):
    picture, copy = Image.open(file).convert("RGB"), io.BytesIO()
    picture.resize((picture.width * 2 // 3, picture.height * 2 // 3)).save(copy, "JPEG", quality=70)
    return copy.getvalue()


@pytest.fixture
def split(library, chart_folder):
    """Training and test sets that leak one file and one worse copy."""
    sets = {
        "train": ["bar-0", "bar-1", "map-0", "map-1"],
        "<b>test": ["bar-0", "table-0", "table-1"],
    }
    for name, stems in sets.items():
        library.add([chart_folder / f"{stem}.png" for stem in stems], name, ocr=False)
    library.add_uploads(
        [("map-0.jpg", worse_copy(chart_folder / "map-0.png"))], "<b>test", ocr=False
    )
    subtypes = {"bar": "simple bar", "map": "choropleth", "table": "table"}
    for item in library.items():
        library.label(item, subtype=subtypes[Path(item.source).stem[:-2]])
    return library


def test_compare(split):
    comparison = split.compare(["train", "<b>test"], examples=2)
    train, test = comparison.collections
    assert (train.size, train.types["bar"], test.subtypes["table"]) == (4, 0.5, 0.5)
    assert (train.richness, test.richness) == (2, 3)
    assert train.evenness == pytest.approx(1 / math.log2(11), abs=1e-4)
    assert (train.lacks, train.lacks_types, test.lacks) == (["table"], ["table"], [])
    assert [item.type for item in test.particular] == ["table", "table"]
    assert comparison.divergences[0].types == pytest.approx(0.3113, abs=1e-4)
    leaks = [(Path(s.first.source).name, Path(s.second.source).name) for s in comparison.shared]
    assert leaks == [("bar-0.png", "bar-0.png"), ("map-0.png", "map-0.jpg")]
    assert [leak.identical for leak in comparison.shared] == [True, False]


def test_the_report_is_self_contained_and_keeps_names_as_text(split):
    page = split.comparison_report(split.compare(["train", "<b>test"]))
    assert "&lt;b&gt;test" in page
    assert "<b>test" not in page
    assert page.count("<img") == page.count('src="data:image/jpeg') > 4
    assert "http:" not in page and "https:" not in page


def test_compare_needs_two(filled):
    with pytest.raises(InputError, match="two or more"):
        filled.compare(["charts", "charts"])


def test_copies_are_grouped_and_collapse_into_one_hit(filled, chart_folder):
    assert filled.duplicates() == []
    filled.add_uploads([("copy.jpg", worse_copy(chart_folder / "line-0.png"))], ocr=False)
    ((large, small),) = filled.duplicates()
    assert [Path(item.source).name for item in (large, small)] == ["line-0.png", "copy.jpg"]
    hits = filled.search(image=large.source, k=5, collapse=True)
    assert (hits[0].id, hits[0].duplicates, len(hits)) == (large.id, (small.id,), 5)
    assert small.id not in [hit.id for hit in hits]


def test_a_large_library_finds_the_same_copies(filled, chart_folder, monkeypatch):
    files = sorted(chart_folder.glob("*.png"))
    filled.add_uploads([(f"{file.stem}.jpg", worse_copy(file)) for file in files], ocr=False)
    names = list(filled.collections())
    exact = filled.duplicates(), filled.duplicates(type="line"), filled.compare(names).shared
    assert len(exact[0]) > len(files) / 2
    monkeypatch.setattr(candidates, "_EXACT_UP_TO", 1)
    monkeypatch.setattr(candidates, "_BATCH", 7)
    assert filled.duplicates() == exact[0]
    assert filled.duplicates(type="line") == exact[1]
    assert filled.compare(names).shared == exact[2]


@pytest.mark.parametrize("margin", [2, 5, 9])
def test_a_miniature_does_not_depend_on_how_much_was_trimmed(chart_folder, margin):
    picture = Picture.load(chart_folder / "network-0.png")
    tight = picture.content
    loose = ImageOps.expand(tight, (3 * margin, 0, 0, margin), picture.margin)
    first, second = (np.frombuffer(miniature(prepare(each)), np.uint8) for each in (tight, loose))
    assert np.corrcoef(first, second)[0, 1] > 0.97


def test_composites_count_and_rank_the_same_rows():
    mixes = [{"table": 0.7, "matrix": 0.3}, {"table": 0.95}, {"table": 0.5, "matrix": 0.45}]
    types = np.array([[mix.get(name, 0) for name in TYPES] for mix in mixes], np.float32)
    matrix = composites.co_occurrence(types, 0.2)
    assert (matrix["table"]["matrix"], matrix["matrix"]["table"]) == (2, 2)
    assert (matrix["table"]["table"], matrix["matrix"]["matrix"]) == (1, 0)
    assert composites.ranked(types, "matrix", "table", 0.2)[0].tolist() == [2, 0]
    assert composites.ranked(types, "table", "table", 0.2)[0].tolist() == [1]


@given(*[st.fixed_dictionaries({name: st.integers(0, 50) for name in "abcd"})] * 2)
def test_divergence_is_a_symmetric_share(first, second):
    assert divergence(first, second) == divergence(second, first)
    assert 0 <= divergence(first, second) <= 1
    assert divergence(first, first) == 0

import dataclasses
import shutil

import numpy as np
import pytest

from chartlas import Library
from chartlas.core.errors import InputError, NotFoundError
from chartlas.indexer.encoder import Encoder, default_encoder


def test_remove_by_id_source_and_collection(filled, chart_folder):
    filled.add(sorted(chart_folder.glob("map-*")), "maps", ocr=False)
    first = filled.items()[0]
    assert filled.remove(first.id).removed == 1
    assert filled.remove(source=chart_folder / "bar-0.png").removed == 1
    assert dataclasses.astuple(filled.remove(collection="charts")) == (28, 3)
    assert filled.collections() == {"maps": 3}
    assert len(list(filled.path.glob("previews/*/*"))) == 3
    assert len(filled.search(image=first.source, k=9)) == 3
    assert len(list(chart_folder.iterdir())) == 33


def test_a_removed_item_comes_back_with_add(filled, chart_folder):
    filled.remove(filled.items()[0])
    assert filled.add(chart_folder, ocr=False).added == 1


def test_remove_takes_nothing_unless_all_is_clear(filled, chart_folder):
    with pytest.raises(InputError):
        filled.remove()
    with pytest.raises(NotFoundError):
        filled.remove([filled.items()[0].id, "ffffffff"])
    with pytest.raises(NotFoundError):
        filled.remove(source=str(chart_folder)[:-1])
    assert filled.remove([]).removed == filled.remove(source=[]).removed == 0
    assert filled.count() == 33


@pytest.mark.parametrize("fault", ["missing", "cut", "flipped", "stale"])
def test_the_index_is_rebuilt_when_it_cannot_be_trusted(filled, chart_folder, fault):
    def search():
        filled.close()
        return filled.search(image=chart_folder / "bar-0.png", k=99)

    search()
    file = filled.path / "index" / "look.faiss"
    old = file.read_bytes()
    filled.remove(source=sorted(chart_folder.glob("bar-*")))
    before = search()
    file.unlink()
    if fault != "missing":
        faults = {"cut": old[:500], "flipped": old[:900] + b"\x7f" * 99 + old[999:], "stale": old}
        file.write_bytes(faults[fault])
    assert search() == before
    assert len(before) == 30


def test_check_restores_previews_and_says_what_it_cannot(library, chart_folder, tmp_path):
    files = [shutil.copy(chart_folder / f"bar-{n}.png", tmp_path) for n in range(2)]
    library.add(files, ocr=False)
    kept, lost = library.items()
    whole = library.preview(kept).read_bytes()
    library.preview(kept).write_bytes(whole[:300])
    library.preview(lost).unlink()
    (tmp_path / "bar-1.png").unlink()
    stray = library.preview(kept).with_name("0123456789abcdef.jpg")
    users_own = library.preview(kept).with_name("holiday.jpg")
    for file in (stray, users_own):
        file.touch()
    report = library.check()
    assert library.preview(kept).read_bytes() == whole
    assert (stray.exists(), users_own.exists(), report.ok) == (False, True, False)
    assert [lost.source in problem for problem in report.problems] == [True]


class NextEncoder(Encoder):
    """Its vectors are as good as the shipped model's, and mean nothing beside them."""

    fingerprint = "next"

    def encode(self, prepared):
        found = default_encoder().encode(prepared)
        return dataclasses.replace(found, vectors=np.roll(found.vectors, 7, axis=1))


def test_a_new_model_embeds_again_from_previews(library, chart_folder, tmp_path, monkeypatch):
    library.add(shutil.copytree(chart_folder, tmp_path / "drive"), ocr=False)
    shutil.rmtree(tmp_path / "drive")
    item = library.search(image=chart_folder / "map-1.png")[0]
    library.label(item, "table")
    library.tag(item, "kept")
    library.save_to_board(item, "talk")
    monkeypatch.setattr("chartlas.library.base.default_encoder", NextEncoder)
    steps = []

    def stop_midway(stage, done, total):
        if done:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt), Library(library.path, progress=stop_midway) as later:
        later.count()
    with Library(library.path, progress=lambda *step: steps.append(step[1:])) as later:
        hits = later.search(image=chart_folder / "map-1.png", k=99)
        assert (hits[0].id, hits[0].type, hits[0].tags) == (item.id, "table", ("kept",))
        assert hits[0].score > 0.95
        assert (len(hits), later.boards()) == (33, {"talk": 1})
    assert steps == [(0, 1), (1, 1)]

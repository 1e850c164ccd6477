import csv
import zipfile

import pytest

from chartlas import Library
from chartlas.core.errors import FileError, InputError, NotFoundError


def test_a_correction_wins_everywhere_until_it_is_undone(filled):
    item = filled.items(type="bar")[0]
    filled.label(item, subtype="Sankey")
    now = filled.item(item.id)
    assert (now.type, now.subtype, now.corrected, now.types["diagram"]) == (
        "diagram",
        "sankey",
        1,
        1,
    )
    assert now in filled.items(type="diagram", subtype="sankey")
    assert now not in filled.items(type="bar")
    assert filled.search(image=item.source, type="diagram")[0].id == item.id
    assert filled.composites(ids=[item.id])["diagram"]["diagram"] == 1
    filled.label(item)
    assert filled.item(item.id) == item


def test_a_subtype_must_suit_its_type(filled):
    with pytest.raises(InputError, match="is a kind of circle"):
        filled.label(filled.items()[0], "bar", subtype="donut")


def test_tags_and_boards(filled):
    first, second, third = filled.items(limit=3)
    filled.tag([first, second], ["q3", " to  do "])
    filled.tag(first, "q3")
    filled.untag(second, "to do")
    assert filled.tags() == {"q3": 2, "to do": 1}
    assert filled.count(tag=["q3", "to do"]) == 1
    filled.save_to_board([second, third, third], "Talk")
    filled.remove_from_board(second, "Talk")
    assert [item.id for item in filled.items(board="Talk")] == [third.id]
    filled.remove(third)
    assert filled.boards() == {"Talk": 0}
    filled.delete_board("Talk")
    with pytest.raises(NotFoundError):
        filled.items(board="Talk")


@pytest.mark.parametrize("format", ["csv", "parquet", "jsonl"])
def test_an_export_comes_back_with_its_labels(filled, tmp_path, format):
    first, second = filled.items(limit=2)
    filled.label(first, subtype="donut")
    filled.tag(first, ["=1+1", 'ü, "and" more'])
    filled.save_to_board([first, second], "-talk")
    assert filled.export(tmp_path / "out", format=format, board="-talk").items == 2
    with Library(tmp_path / "other") as other:
        report = other.add(tmp_path / "out", ocr=False)
        assert (report.added, report.skipped) == (2, [])
        for item in (first, second):
            was, now = filled.item(item.id), other.item(item.id)
            assert (now.subtype, now.corrected, now.tags) == (was.subtype, was.corrected, was.tags)
        assert other.boards() == {"-talk": 2}
        other.label(first.id, "map")
        other.add(tmp_path / "out", ocr=False)
        assert other.item(first.id).type == "map"


def test_csv_holds_no_formula(library, chart_folder, tmp_path):
    library.add(chart_folder / "bar-0.png", "=SUM(A1)", ocr=False)
    library.export(tmp_path / "out")
    with open(tmp_path / "out/chartlas-export.csv", encoding="utf-8-sig") as file:
        assert next(csv.DictReader(file))["collection"] == "'=SUM(A1)"


def test_an_offline_item_is_exported_from_its_preview(library, chart_folder, tmp_path):
    (tmp_path / "gone.png").write_bytes((chart_folder / "bar-0.png").read_bytes())
    library.add(tmp_path / "gone.png", ocr=False)
    (tmp_path / "gone.png").unlink()
    assert library.export(tmp_path / "out.zip").previews == 1
    with zipfile.ZipFile(tmp_path / "out.zip") as archive:
        assert archive.namelist() == [f"gone-{library.items()[0].id}.jpg", "chartlas-export.csv"]


def test_export_overwrites_nothing(filled, chart_folder):
    with pytest.raises(FileError, match="new or empty folder"):
        filled.export(chart_folder)

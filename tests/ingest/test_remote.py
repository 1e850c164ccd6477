import io
import sys
import zipfile

import fsspec
import pytest

from chartlas.core.errors import FileError
from chartlas.core.remote import read_source


@pytest.fixture
def bucket(chart_folder):
    system, packed = fsspec.filesystem("memory"), io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.write(chart_folder / "map-0.png", "map.png")
    system.pipe(
        {
            "/charts/bar.png": (chart_folder / "bar-0.png").read_bytes(),
            "/charts/2024/größe [1]*": (chart_folder / "line-0.png").read_bytes(),
            "/charts/packed.zip": packed.getvalue(),
            "/charts/notes.txt": b"no chart",
            "/charts/empty.png": b"",
            "/charts/.cache/pie.png": (chart_folder / "circle-0.png").read_bytes(),
        }
    )
    yield system
    system.store.clear()
    del system.pseudo_dirs[1:]


def test_a_url_is_added_like_a_folder(bucket, library, chart_folder):
    report = library.add("memory://charts/", ocr=False)
    assert (report.added, report.ignored, report.collections) == (3, 1, ["charts"])
    assert [skip.source for skip in report.skipped] == ["memory://charts/empty.png"]
    assert library.search(image=chart_folder / "bar-0.png")[0].source == "memory://charts/bar.png"
    again = library.add("memory://charts", ocr=False)
    assert (again.added, again.unchanged) == (0, 3)


def test_changes_in_a_store_are_followed(bucket, library, chart_folder):
    library.add("memory://charts", ocr=False)
    bucket.pipe("/charts/bar.png", (chart_folder / "area-0.png").read_bytes())
    bucket.rm("/charts/packed.zip")
    report = library.add("memory://charts", ocr=False, prune=True)
    assert (report.added, report.removed, library.count()) == (1, 2, 2)
    assert library.remove(source="memory://charts/2024").removed == 1


def test_a_store_that_is_away_keeps_its_items(bucket, library):
    library.add("memory://charts", ocr=False)
    bucket.rm("/charts", recursive=True)
    (skip,) = library.add("memory://charts", ocr=False, prune=True).skipped
    assert "its items are kept" in skip.reason
    assert library.count() == 3


def test_text_and_lost_previews_come_from_the_store(bucket, library):
    library.add("memory://charts/bar.png", metadata=b"file,year\nbar.png,2024\n")
    (item,) = library.items(metadata={"year": "2024"})
    assert library.text(item)
    library.preview(item).unlink()
    assert library.check().repaired == [f"restored the preview of item {item.id}"]


def test_a_file_url_is_its_path(library, chart_folder):
    library.add((chart_folder / "bar-0.png").as_uri(), ocr=False)
    assert library.items()[0].source == str(chart_folder / "bar-0.png")


@pytest.mark.parametrize(
    ("url", "fix"),
    [
        ("s3://bucket/charts", "pip install s3fs"),
        ("nosuch://charts", "no file system is known"),
        ("memory://nothing", "no such file"),
        ("sftp://me:secret@127.0.0.1/charts", "holds a password"),
    ],
)
def test_a_url_that_cannot_be_read_gets_its_fix(cli, monkeypatch, url, fix):
    monkeypatch.setitem(sys.modules, "s3fs", None)
    run = cli("add", url)
    assert run.status == 1
    assert fix in run.err and "secret" not in run.err


def test_a_file_past_the_limit_is_refused(bucket):
    with pytest.raises(FileError, match="over the limit"):
        read_source("memory://charts/bar.png", limit=100)

import pytest

from chartlas.core.errors import FileError

TABLE = "Credits\n\nAuthor;File;License\nMüller;BAR.png;CC0\nRoy;line;\nNobody;gone.png;\n"


@pytest.fixture
def two(png):
    return {"bar.png": png("bar"), "line.png": png("line")}


def test_columns_become_filters_and_words(library, add, two):
    report = add(two, metadata=TABLE.encode("utf-16"))
    (bar,) = library.items(metadata={"author": "müller"})
    assert (bar.source.endswith("bar.png"), bar.licence) == (True, "CC0")
    assert library.search("roy")[0].why == ('"roy" in metadata',)
    assert report.described == 2
    assert [row.reason for row in report.unmatched] == ['line 6: "gone.png" matches no added file']


def test_it_joins_to_unchanged_files_and_survives_their_change(library, add, two, png):
    add(two)
    add({}, metadata=[{"file": "bar.png", "year": 2020}])
    add({}, metadata=[{"file": "bar.png", "author": "Ng"}])
    add({"bar.png": png("map")})
    assert library.items()[0].metadata == {"year": "2020", "author": "Ng"}


def test_a_name_in_two_folders_needs_its_folder(library, add, png, zipped):
    files = {"a/x.png": png("bar"), "b/x.png": png("line"), "c.zip": zipped({"y.png": png("map")})}
    rows = [["file", "n"], ["x.png", "one"], ["b\\x.png", "two"], ["y.png", "three"]]
    (row,) = add(files, metadata=rows).unmatched
    assert "matches 2 files" in row.reason
    assert [item.metadata.get("n") for item in library.items()] == [None, "two", "three"]


def test_rows_that_disagree_are_reported(add, two):
    (row,) = add(two, metadata=b"file,by\nbar.png,A\nbar.png,B\n").unmatched
    assert row.reason == 'line 3: "bar.png" differs from line 2, which was used'


def test_a_bad_table_stops_the_run_before_it_starts(library, add, two):
    with pytest.raises(FileError, match="never closes"):
        add(two, metadata=b'file,by\n"bar.png,A\n')
    assert library.count() == 0


def test_the_command_reports_unmatched_rows(cli, add, two, tmp_path):
    add(two)
    (tmp_path / "m.csv").write_text(TABLE, encoding="utf-8")
    run = cli("add", tmp_path / "in", "--metadata", tmp_path / "m.csv", "--no-ocr")
    assert (run.status, "gone.png" in run.err) == (0, True)
    assert "2 with metadata" in run.out

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from PIL import Image, ImageOps

from chartlas import Library
from chartlas.core.errors import FileError
from chartlas.indexer.encoder import Encoder


@pytest.fixture
def folder(tmp_path, chart_folder):
    (tmp_path / "figures").mkdir()
    for kind in ("bar", "line", "circle"):
        shutil.copy(chart_folder / f"{kind}-0.png", tmp_path / "figures" / f"{kind}.png")
    return tmp_path / "figures"


@pytest.fixture
def embedded(monkeypatch):
    """Grows by one for each picture that the encoder sees."""
    seen, encode = [], Encoder.encode
    monkeypatch.setattr(Encoder, "encode", lambda self, all: seen.extend(all) or encode(self, all))
    return seen


def counts(report):
    return report.added, report.unchanged, len(report.skipped)


def names(library, **filters):
    return sorted(Path(item.source).name for item in library.items(**filters))


def add(library, *sources, **options):
    return library.add(sources, ocr=False, **options)


def test_a_folder_becomes_a_collection_of_its_name(library, folder, monkeypatch):
    monkeypatch.chdir(folder.parent)
    assert counts(add(library, "figures")) == (3, 0, 0)
    assert library.collections() == {"figures": 3}
    assert library.items()[0].source == str(folder / "bar.png")


def test_a_folder_goes_where_it_went_before(library, folder):
    add(library, folder, collection="papers")
    assert counts(add(library, folder)) == (0, 3, 0)
    assert library.collections() == {"papers": 3}


def test_unchanged_files_are_not_read_again(library, folder):
    add(library, folder)
    status = (folder / "bar.png").stat()
    (folder / "bar.png").write_bytes(bytes(status.st_size))
    os.utime(folder / "bar.png", ns=(status.st_atime_ns, status.st_mtime_ns))
    assert counts(add(library, folder)) == (0, 3, 0)


def test_copies_and_moves_are_not_embedded_again(library, folder, embedded):
    shutil.copy(folder / "bar.png", folder / "bar copy.png")
    assert counts(add(library, folder)) == (3, 1, 0)
    (folder / "line.png").rename(folder / "moved.png")
    assert counts(add(library, folder)) == (0, 4, 0)
    assert "moved.png" in names(library)
    assert counts(add(library, folder, collection="second")) == (3, 1, 0)
    assert (len(embedded), library.count()) == (3, 3)


def test_a_changed_file_replaces_its_item_in_every_collection(library, folder, chart_folder):
    add(library, folder, collection="a")
    add(library, folder, collection="b")
    old = library.items()[0]
    preview = library.preview(old)
    library.tag(old, "draft")
    library.save_to_board(old, "talk")
    shutil.copy(chart_folder / "map-0.png", folder / "bar.png")
    report = add(library, folder, collection="a")
    assert (*counts(report), report.removed) == (1, 2, 0, 1)
    (new,) = library.items(collection="b", tag="draft", board="talk")
    assert (new.source, library.count()) == (old.source, 3)
    assert new.id != old.id
    assert not preview.exists()


def test_files_that_swap_names_keep_their_own_labels(library, folder):
    add(library, folder)
    library.label(library.items()[0], "table")
    for old, new in (("bar", "held"), ("line", "bar"), ("held", "line")):
        (folder / f"{old}.png").rename(folder / f"{new}.png")
    assert counts(add(library, folder)) == (0, 3, 0)
    assert names(library, type="table") == ["line.png"]


def test_a_file_that_breaks_keeps_its_item(library, folder):
    add(library, folder)
    (folder / "bar.png").write_bytes(b"")
    assert counts(add(library, folder, prune=True)) == (0, 2, 1)
    assert library.count() == 3


def test_an_absent_folder_is_offline(library, folder, tmp_path):
    add(library, folder)
    folder.rename(tmp_path / "unplugged")
    (skip,) = add(library, folder, prune=True).skipped
    assert "items are kept" in skip.reason
    assert library.search(image=tmp_path / "unplugged/bar.png")[0].source == str(folder / "bar.png")
    assert library.check().ok


def test_only_prune_drops_what_has_gone(library, folder):
    add(library, folder)
    (folder / "bar.png").unlink()
    add(library, folder)
    assert library.count() == 3
    assert add(library, folder, prune=True).removed == 1
    assert names(library) == ["circle.png", "line.png"]


def test_prune_keeps_what_lies_behind_a_dead_link(library, folder, tmp_path):
    (tmp_path / "all").mkdir()
    (tmp_path / "all" / "drive").symlink_to(folder)
    add(library, tmp_path / "all")
    folder.rename(tmp_path / "unplugged")
    add(library, tmp_path / "all", prune=True)
    assert library.count() == 3


def test_a_mistyped_path_is_an_error(library, tmp_path):
    with pytest.raises(FileError, match="figrues: no such file"):
        add(library, tmp_path / "figrues")


def test_each_bad_file_is_one_skip(library, folder):
    (folder / "cut.png").write_bytes((folder / "bar.png").read_bytes()[:900])
    (folder / "empty.JPG").touch()
    (folder / "page.png").write_text("<html></html>")
    (folder / "dead.png").symlink_to(folder / "nowhere")
    (folder / "notes.md").write_text("Not a chart, and does not claim to be.")
    report = add(library, folder)
    reasons = {Path(skip.source).name: skip.reason for skip in report.skipped}
    assert (*counts(report), report.ignored) == (3, 0, 4, 1)
    assert "truncated" in reasons["cut.png"]
    assert "empty" in reasons["empty.JPG"]
    assert "not a picture" in reasons["page.png"]
    assert "leads nowhere" in reasons["dead.png"]


def test_loops_litter_and_the_library_itself_do_no_harm(folder, chart_folder):
    shutil.copy(chart_folder / "map-0.png", folder.parent / "neighbour.png")
    (folder / "loop").symlink_to(folder)
    (folder / "up").symlink_to(folder.parent)
    (folder / "._bar.png").write_bytes(b"\0\5\26\7")
    for home in (folder / "library", folder):
        with Library(home) as library:
            assert counts(add(library, folder)) == (3, 0, 0)
            assert counts(add(library, folder)) == (0, 3, 0)


@pytest.mark.parametrize(
    "name", ["a 'b' \"c\" [1] *.PNG", "図表 №1.jpg", "no suffix", "caf\udce9.png"]
)
def test_any_name_is_kept_as_it_is(library, folder, name):
    try:
        file = (folder / "bar.png").rename(folder / name)
    except OSError:
        pytest.skip("this file system does not allow the name")
    assert counts(add(library, folder)) == (3, 0, 0)
    assert counts(add(library, folder)) == (0, 3, 0)
    assert library.search(image=file)[0].source == str(file)
    assert library.remove(source=file).removed == 1


def test_an_untidy_copy_is_seen_as_the_clean_picture(filled, chart_folder):
    clean = Image.open(chart_folder / "line-1.png").convert("RGB")
    wide = ImageOps.expand(clean, (700, 40, 90, 500), clean.getpixel((0, 0)))
    best = filled.search(image=wide)[0]
    assert best.source == str(chart_folder / "line-1.png")
    assert best.score > 0.999


KILLED = """
import os, signal, sys
from chartlas import Library

signal.signal(signal.SIGINT, signal.default_int_handler)  # A background job ignores it.

def progress(stage, done, total):
    if library.count() and done > 66:
        os.kill(os.getpid(), int(sys.argv[3]))

library = Library(sys.argv[1])
library.add(sys.argv[2], ocr=False, progress=progress)
"""


@pytest.mark.parametrize("stop", [signal.SIGINT, getattr(signal, "SIGKILL", signal.SIGTERM)])
def test_an_interrupted_add_resumes(library, tmp_path, embedded, stop):
    (tmp_path / "many").mkdir()
    for n in range(80):
        Image.new("RGB", (20 + n, 20), "teal").save(tmp_path / "many" / f"{n:02}.png")
    command = [sys.executable, "-c", KILLED, library.path, tmp_path / "many", str(int(stop))]
    assert subprocess.run(command, capture_output=True, timeout=200).returncode != 0
    kept = library.count()
    assert 0 < kept < 80
    assert counts(add(library, tmp_path / "many")) == (80 - kept, kept, 0)
    assert len(embedded) == 80 - kept
    assert library.check().repaired == []


def test_uploads_are_kept_inside_the_library(library, chart_folder):
    data = (chart_folder / "bar-0.png").read_bytes()
    report = library.add_uploads([("../../up.png", data), ("bad.png", b"junk")], ocr=False)
    assert counts(report) == (1, 0, 1)
    (copy,) = library.path.glob("uploads/*/*")
    assert (copy.name, library.items()[0].source) == ("up.png", str(copy))
    library.remove(collection="uploads")
    assert not copy.exists()

import io
import tarfile
import zipfile

import pytest


def tarred(members, mode="w:gz"):
    file = io.BytesIO()
    with tarfile.open(fileobj=file, mode=mode) as archive:
        for name, data in members.items():
            info = tarfile.TarInfo(name)
            if isinstance(data, str):
                info.type, info.linkname = tarfile.SYMTYPE, data
            else:
                info.size = len(data)
            archive.addfile(info, None if isinstance(data, str) else io.BytesIO(data))
    return file.getvalue()


def places(library):
    return sorted(item.place for item in library.items())


@pytest.mark.parametrize("mode", ["w", "w:gz", "w:bz2", "w:xz"])
def test_archives_within_archives(library, add, png, zipped, mode):
    inner = zipped({"図/line.png": png("line"), "__MACOSX/._line.png": b"junk", "a.txt": b"note"})
    report = add({"all.dat": tarred({"./bar.png": png("bar"), "more.zip": inner}, mode)})
    assert (report.added, report.ignored, report.skipped) == (2, 1, [])
    assert places(library) == ["bar.png", "more.zip/図/line.png"]
    assert add({}).unchanged == 2


def test_a_bad_member_is_named_and_the_rest_is_added(add, png, zipped):
    report = add({"a.zip": zipped({"cut.png": png("map")[:500], "bar.png": png("bar")})})
    assert report.added == 1
    assert [skip.reason[:33] for skip in report.skipped] == ["cut.png: the picture is truncated"]


def test_a_changed_archive_replaces_its_items(library, add, png, zipped):
    add({"a.zip": zipped({"bar.png": png("bar"), "line.png": png("line")})})
    assert add({"a.zip": zipped({"bar.png": png("bar")})}).removed == 1
    assert places(library) == ["bar.png"]


@pytest.mark.parametrize("name", ["../out.png", "/out.png", "a/../../out.png", "..\\out.png"])
def test_a_path_that_leads_out_is_one_skip(add, png, zipped, name):
    members = {"bar.png": png("bar"), name: png("line")}
    report = add({"a.zip": zipped(members), "b.tar": tarred(members)})
    assert report.added == 0
    assert ["outside itself" in skip.reason for skip in report.skipped] == [True, True]


def test_a_link_that_leads_out_is_one_skip(add):
    (skip,) = add({"a.tar": tarred({"link.png": "../../secret.png"})}).skipped
    assert "outside itself" in skip.reason


def test_bombs_are_refused(add, png, zipped):
    deep = png("bar")
    for level in range(5):
        deep = zipped({f"{level}": deep})
    report = add({"deep.zip": deep, "wide.zip": zipped({"a.png": bytes(101 * 2**20)})})
    assert [skip.reason.split(";")[0] for skip in report.skipped] == [
        "it nests over 3 archives deep",
        "it expands past the limit of 200 times its size",
    ]


def test_locked_and_cut_archives_are_one_skip_each(add, png, zipped):
    whole = zipped({"a.png": png("bar"), "b.png": png("line")})
    locked = bytearray(whole)
    locked[whole.index(b"PK\x01\x02") + 8] |= 1
    cut_tar = tarred({"a.png": png("bar"), "b.png": png("line")})[:-3000]
    report = add({"a.zip": bytes(locked), "b.zip": whole[:4000], "c.tgz": cut_tar})
    reasons = [skip.reason for skip in report.skipped]
    assert (report.added, len(reasons)) == (0, 3)
    assert "encrypted" in reasons[0]
    assert all("damaged" in reason for reason in reasons[1:])


def test_other_formats_that_are_zip_files_are_ignored(add, png, zipped):
    report = add({"a.odt": zipped({"mimetype": b"x", "Thumbnails/t.png": png("bar")})})
    assert (report.added, report.ignored) == (0, 1)


def test_a_zipped_export_brings_its_labels(library, add, png, tmp_path):
    add({"bar.png": png("bar")})
    library.tag(library.items()[0], "keep")
    library.export(tmp_path / "out.zip")
    library.remove(collection="in")
    assert zipfile.is_zipfile(tmp_path / "out.zip")
    assert library.add(tmp_path / "out.zip", ocr=False).skipped == []
    assert library.items()[0].tags == ("keep",)

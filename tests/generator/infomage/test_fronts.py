import base64
import io
import json

import numpy as np
import pytest
from PIL import Image

from tests.infomage_scenes import SHARES, blob, box_of, encoded, iou, scene

TABLE = b"drink,cups\nEspresso,42\nLatte,27\nMocha,15\nTea,10\nCocoa,6\n"
PHOTO = encoded(scene(blob()), "JPEG", quality=95)
BOX = ",".join(map(str, box_of(blob())))
FILES = {"photo": ("cup.jpg", PHOTO), "data": ("sales.csv", TABLE)}


@pytest.fixture
def run(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "cup.jpg").write_bytes(PHOTO)
    (tmp_path / "sales.csv").write_bytes(TABLE)
    return lambda *more: cli("make", "infomage", "cup.jpg", "--data", "sales.csv", *more)


def test_the_command_writes_the_picture_and_its_mask(run):
    options = ["--chart", "pie", "--box", BOX, "--by", "area", "--save-mask", "mask.png"]
    answer = run(*options, "--plain", "plain.svg", "-o", "out/a.png", "--json").json
    with Image.open(answer["file"]) as picture, Image.open("mask.png") as mask:
        assert picture.size == mask.size == (360, 270)
        assert mask.mode == "L"
        rows = np.asarray(mask)
    assert iou(rows > 0, blob()) > 0.97
    assert np.bincount(rows.ravel())[1:] / (rows > 0).sum() == pytest.approx(SHARES, abs=0.002)
    assert list(answer["distortion"]["errors"]) == ["angle", "area", "arc"]
    assert answer["distortion"]["values"][0]["shown"]["area"] == pytest.approx(0.42, abs=0.002)
    with open("plain.svg", encoding="utf-8") as plain:
        assert "Espresso" in plain.read()


def test_the_command_shows_gauges_and_detail(run):
    shown = run(
        "--chart", "stack", "--filter", "grey,blur", "--label-at", "1,40,200", "-o", "a.svg"
    )
    assert shown.status == 0
    assert "limit 10%" in shown.out
    assert "by length" in shown.out
    assert "warning: no box was given" in shown.err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--box", "1,2,3", "-o", "a.png"], "write X1,Y1,X2,Y2"),
        (
            ["--box", "500,500,900,900", "-o", "a.png"],
            "cup.jpg: the box 500,500,900,900 lies outside",
        ),
        (["--label-at", "nan,1,1", "-o", "a.png"], "write ROW,X,Y"),
        (["-o", "a.gif"], "end it in .png, .jpg or .svg"),
        (["-o", "cup.jpg"], "already uses that file"),
        (["-o", "a.png", "--save-mask", "a.png"], "already uses that file"),
        (["-o", "a.png", "--chart", "radar"], "use one of: pie, stack, bar, line"),
    ],
)
def test_a_mistake_is_one_line_and_writes_nothing(run, tmp_path, options, message):
    failed = run(*options)
    assert failed.status == 1
    assert message in failed.err
    assert failed.err.count("\n") == 1
    assert not list(tmp_path.glob("a.*"))
    assert (tmp_path / "cup.jpg").read_bytes() == PHOTO


def test_the_route_gives_the_picture_the_mask_and_the_distortion(api):
    options = json.dumps({"boxes": [box_of(blob())], "label_at": {"1": [300, 40]}, "glow": True})
    answer = api.post("/make/infomage", files=FILES, data={"options": options}).json()
    picture, mask = (
        Image.open(io.BytesIO(base64.b64decode(answer[key]))) for key in ("data", "mask")
    )
    assert picture.size == (360, 270)
    assert iou(np.asarray(mask) > 0, blob()) > 0.97
    assert answer["distortion"]["errors"]["angle"] < 0.01
    alone = api.post(
        "/make/infomage", files=FILES, data={"chart": "line", "format": "svg", "download": True}
    )
    assert alone.headers["content-type"] == "image/svg+xml"
    assert "attachment" in alone.headers["content-disposition"]


@pytest.mark.parametrize("options", ["{", '{"boxes": 3}', '{"mask": "cup.jpg"}', '{"max_side": 1}'])
def test_the_route_explains_bad_options(api, options):
    assert api.post("/make/infomage", files=FILES, data={"options": options}).status_code == 400


def test_the_route_reads_no_path_on_the_server(api, tmp_path):
    (tmp_path / "cup.jpg").write_bytes(PHOTO)
    files, form = {"data": FILES["data"]}, {"example": str(tmp_path / "cup.jpg")}
    assert api.post("/make/infomage", files=files, data=form).status_code == 404

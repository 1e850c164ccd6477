import socket
import time

import pytest

from chartlas import ChartlasError
from chartlas.ingest.web import openverse as client
from tests.infomage_scenes import SALES, block, disc, grid, openverse_stand_in, scene

TABLE = b"Coffee sales by region, 2024\n\nRegion,Cups (thousands)\nNorth,20\nSouth,35\nEast,50\n"
ROW = [block(40, 60, 90, 220), block(150, 60, 200, 220), block(270, 60, 320, 220)]
PHOTOS = {
    "ground": scene(),
    "round": scene(disc()),
    "three": scene(*ROW),
    "slope": scene(grid()[1] > 190 - 0.36 * grid()[0]),
}


@pytest.fixture
def openverse(monkeypatch):
    monkeypatch.setattr(client, "_services", {})
    monkeypatch.setattr(client, "_SECONDS_BETWEEN_CALLS", 0.2)
    with openverse_stand_in() as service:
        monkeypatch.setenv("CHARTLAS_OPENVERSE_URL", service.url)
        yield service


def add_photos(library, folder, photos):
    for name, image in photos.items():
        image.save(folder / f"{name}.jpg")
    library.add([folder / f"{name}.jpg" for name in photos], "photos", ocr=False)
    library.label(library.items(), type="other")


def searches(service):
    return [query for path, query in service.requests if path == "/v1/images/"]


@pytest.mark.parametrize(("chart", "best"), [("pie", "round"), ("bar", "three"), ("line", "slope")])
def test_photos_are_ranked_by_how_their_shapes_suit_the_chart(library, openverse, chart, best):
    for name, image in PHOTOS.items():
        openverse.add(f"{name} coffee cups", image)
    found = library.suggest_photos(TABLE, chart=chart, openverse=True)
    assert found[0].title == f"{best} coffee cups"
    assert searches(openverse) == [
        {"q": "coffee cups", "license_type": "modification", "page_size": "20"}
    ]


def test_the_librarys_photos_on_the_topic_come_first_and_nothing_goes_online(
    library, openverse, tmp_path
):
    add_photos(library, tmp_path, {"ball": PHOTOS["round"], "coffee-beans": PHOTOS["three"]})
    found = library.suggest_photos(TABLE)
    assert [each.title for each in found] == ["coffee-beans.jpg", "ball.jpg"]
    assert "not on the topic" in found[1].why
    assert not openverse.requests


def test_an_item_is_used_at_its_files_size_or_else_as_its_preview(library, tmp_path, caplog):
    add_photos(library, tmp_path, {"ball": PHOTOS["round"].resize((2400, 1800))})
    (item,) = library.items()
    assert library.photo(item.id[:8]).width == 2400
    (tmp_path / "ball.jpg").unlink()
    assert library.make_infomage(item, SALES).image().width < 2400
    assert "preview is used" in caplog.text


def test_the_credit_is_carried_into_the_result(library, openverse, caplog):
    made = library.make_infomage(openverse.add("A <cup>", PHOTOS["round"], "by-nc-sa"), SALES)
    assert made.credit == (
        "“A <cup>” by studio_42 (https://photos.example/0), CC BY-NC-SA 4.0 "
        "(https://creativecommons.org/licenses/by-nc-sa/4.0/). Modified."
    )
    assert b"studio_42" in made.encode("png")
    assert "may not be used commercially and must be shared under the same licence" in caplog.text


def test_licences_that_forbid_changes_are_refused_whatever_the_server_sends(library, openverse):
    openverse.filters_licences = False
    forbidden = openverse.add("coffee cups", PHOTOS["round"], "by-nd")
    assert library.suggest_photos(TABLE, openverse=True) == []
    with pytest.raises(ChartlasError, match="does not allow changes"):
        library.photo(forbidden)


def test_a_search_that_finds_nothing_is_widened_after_a_pause_and_then_remembered(
    library, openverse
):
    openverse.add("coffee", PHOTOS["round"])
    start = time.monotonic()
    assert len(library.suggest_photos(TABLE, openverse=True)) == 1
    assert time.monotonic() - start >= 0.2
    asked = len(openverse.requests)
    library.suggest_photos(TABLE, chart="line", openverse=True)
    assert [query["q"] for query in searches(openverse)] == ["coffee cups", "coffee | cups"]
    assert len(openverse.requests) == asked


def test_a_short_throttle_is_waited_out_and_a_long_one_is_reported(library, openverse):
    openverse.add("coffee cups", PHOTOS["round"])
    openverse.retry_after = [1]
    start = time.monotonic()
    assert library.suggest_photos(TABLE, openverse=True)
    assert time.monotonic() - start >= 1
    openverse.retry_after = [3600]
    for _ in range(2):
        with pytest.raises(ChartlasError, match="try again in 60 minutes"):
            library.suggest_photos(TABLE, words="tea", openverse=True)
    assert len(searches(openverse)) == 3


def test_odd_records_are_passed_over(library, openverse, caplog):
    openverse.add("coffee cups", PHOTOS["round"], creator=None, license_url=None)
    openverse.add("coffee cups", PHOTOS["round"], url="file:///photo.jpg")
    openverse.add("coffee cups", PHOTOS["round"], thumbnail=f"{openverse.url}/gone")
    (found,) = library.suggest_photos(TABLE, openverse=True)
    assert found.credit == "“coffee cups” (https://photos.example/0), CC BY 4.0. Modified."
    assert "1 of Openverse's photos" in caplog.text


def test_a_login_page_in_place_of_an_answer_is_explained(library, openverse):
    openverse.files["/v1/images/"] = b"<html>Sign in</html>"
    with pytest.raises(ChartlasError, match="does not answer as Openverse does"):
        library.suggest_photos(TABLE, openverse=True)


def test_being_offline_is_said_plainly(cli, tmp_path, monkeypatch):
    (tmp_path / "t.csv").write_bytes(TABLE)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        monkeypatch.setenv("CHARTLAS_OPENVERSE_URL", f"http://127.0.0.1:{closed.getsockname()[1]}")
        run = cli("photos", "--data", tmp_path / "t.csv", "--openverse")
    assert run.status == 1
    assert "you seem to be offline" in run.err


def test_the_command_and_the_route_list_photos_that_can_then_be_used(cli, api, openverse, tmp_path):
    photo = openverse.add("coffee cups", PHOTOS["round"])
    (tmp_path / "t.csv").write_bytes(TABLE)
    run = cli("photos", "--data", tmp_path / "t.csv", "--openverse", "--json")
    assert [each["photo"] for each in run.json] == [photo]
    assert "not endorsed" in run.err
    files = {"data": ("t.csv", TABLE)}
    (listed,) = api.post("/infomages/photos", files=files, data={"openverse": True}).json()
    made = api.post("/make/infomage", files=files, data={"example": listed["photo"]}).json()
    assert made["credit"] == listed["credit"]

import io
from pathlib import Path

import pytest
from PIL import Image, ImageDraw

from chartlas import classify
from chartlas.core.errors import InputError, NotFoundError
from chartlas.core.taxonomy import TYPES


def named(library, name):
    return next(item for item in library.items() if Path(item.source).stem == name)


def test_a_picture_finds_itself_first_however_it_is_given(filled, chart_folder):
    file = chart_folder / "circle-1.png"
    with Image.open(file) as opened:
        results = [filled.search(image=each, k=5) for each in (file, str(file), opened)]
    hits = filled.search(image=file.read_bytes(), k=5)
    assert results == [hits] * 3
    assert (hits[0].source, hits[0].collection, hits[0].type) == (str(file), "charts", "circle")
    assert [hit.score for hit in hits] == sorted((hit.score for hit in hits), reverse=True)


def test_most_charts_get_their_type(filled):
    right = [item for item in filled.items() if Path(item.source).name.startswith(item.type)]
    assert len(right) >= 28


def test_classify_agrees_with_the_library(filled, chart_folder):
    found, item = classify(chart_folder / "bar-0.png"), named(filled, "bar-0")
    assert (found.source, found.type, found.subtype) == (item.source, item.type, item.subtype)
    assert list(found.types) == [*TYPES, "other"]
    assert sum(found.types.values()) == pytest.approx(1, abs=1e-3)
    assert found.types == pytest.approx(item.types, abs=1e-4)


def test_several_pictures_find_each(filled, chart_folder):
    files = [chart_folder / "map-0.png", chart_folder / "table-0.png"]
    assert {hit.source for hit in filled.search(image=files, k=6)} >= set(map(str, files))


def test_search_by_id_leaves_the_item_out(filled, chart_folder):
    by_picture = filled.search(image=chart_folder / "bar-0.png", k=4)
    by_id = filled.search(like=by_picture[0].id[:8], k=3)
    assert [hit.id for hit in by_id] == [hit.id for hit in by_picture[1:]]


@pytest.mark.parametrize("distance", ["look", "type", "radial"])
def test_filters_still_give_k_hits(filled, chart_folder, distance):
    filled.add(sorted(chart_folder.glob("map-*")), "maps", ocr=False)
    filled.label(filled.items(type="other"), "text")
    filled.label(filled.items(limit=4), "other")
    query = {"image": chart_folder / "text-0.png", "distance": distance}
    assert [hit.collection for hit in filled.search(**query, collection="maps", k=3)] == [
        "maps"
    ] * 3
    assert [hit.type for hit in filled.search(**query, type="Other", k=9)] == ["other"] * 4
    assert filled.search(**query, type="other", collection="maps") == []


@pytest.mark.parametrize("distance", ["type", "radial"])
def test_the_papers_distances_follow_types_and_corrections(filled, distance):
    bar, table = named(filled, "bar-0"), named(filled, "table-0")
    filled.label([bar, table], "map")
    hits = filled.search(like=bar, distance=distance, k=32)
    assert next(hit.score for hit in hits if hit.id == table.id) == pytest.approx(1)
    assert hits[0].type == "map"
    assert hits[-1].score < 0.3


def test_less_like_pushes_a_kind_down(filled):
    liked = [named(filled, "bar-0"), named(filled, "circle-0")]
    rival = named(filled, "circle-1")

    def rank(**more):
        return [hit.id for hit in filled.search(like=liked, k=33, **more)].index(rival.id)

    assert rank(unlike=named(filled, "circle-2")) > rank()


def drawing(kind, colours):
    image = Image.new("RGB", (400, 300), "white")
    draw = ImageDraw.Draw(image)
    for n, colour in enumerate(colours * 2):
        if kind == "pie":
            draw.pieslice(
                (70, 20, 330, 280), *[(0, 70), (70, 190), (190, 240), (240, 360)][n], colour
            )
        else:
            draw.rectangle((50 + 80 * n, (160, 40, 110, 200)[n], 110 + 80 * n, 270), colour)
    file = io.BytesIO()
    image.save(file, "PNG")
    return file.getvalue()


def test_intent_chooses_between_structure_and_colour(library):
    warm, cool = ["#d9480f", "#fab005"], ["#1864ab", "#0ca678"]
    files = {"warm pie.png": drawing("pie", warm), "cool bars.png": drawing("bars", cool)}
    library.add_uploads(files.items(), ocr=False)
    for intent, name in (("structure", "cool bars.png"), ("colour", "warm pie.png")):
        assert (
            Path(library.search(image=drawing("bars", warm), intent=intent)[0].source).name == name
        )


def test_filters_on_colour_and_shape(filled):
    everything = filled.items()
    for filters, passes in (
        ({"aspect": "landscape"}, lambda item: item.aspect >= 1.15),
        ({"aspect": (0.5, 1.3)}, lambda item: 0.5 <= item.aspect <= 1.3),
        ({"colour": "dark"}, lambda item: item.background < "#60"),
    ):
        assert filled.items(**filters) == [item for item in everything if passes(item)] != []


def test_filters_alone_list_what_passes(filled):
    assert [hit.id for hit in filled.search(type="map", k=2)] == [
        item.id for item in filled.items(type="map", limit=2)
    ]


def test_an_empty_library_has_no_hits(library, chart_folder):
    for options in ({}, {"distance": "radial"}, {"intent": "colour", "collapse": True}):
        assert library.search(image=chart_folder / "bar-0.png", **options) == []


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({}, InputError, "nothing to search for"),
        ({"k": 0}, InputError, "1 hit or more"),
        ({"type": "pie"}, InputError, "use one of: area, bar"),
        ({"subtype": "stacked bars"}, InputError, "use one of: stacked bar"),
        ({"collection": "chrts"}, NotFoundError, "use one of: charts"),
        ({"like": "0000000000000000"}, NotFoundError, "no item has the id"),
        ({"distance": "clip"}, InputError, "chartlas clip"),
        ({"typ": "bar"}, TypeError, "typ"),
    ],
)
def test_a_bad_query_says_how_to_mend_it(filled, options, error, message):
    with pytest.raises(error, match=message):
        filled.search(**options)

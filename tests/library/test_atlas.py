import json
from dataclasses import asdict

import numpy as np
import pytest

from chartlas.core.atlas import DEFAULT_ORDER, MAX_DOTS, SAMPLINGS, Lasso
from chartlas.core.errors import InputError
from chartlas.core.taxonomy import TYPES
from chartlas.search.atlas import WHOLE, Layout
from chartlas.search.radial import anchors, project
from chartlas.store.snapshot import Snapshot

RIGHT_HALF = ((0, -2), (2, -2), (2, 2), (0, 2))


def test_an_empty_library_has_an_empty_atlas(library):
    view = library.atlas(lassos=[Lasso(RIGHT_HALF)], brushes={"bar": (0.1, 1)})
    assert (view.total, view.dots, view.contours) == (0, (), ())
    assert library.atlas_items(sort="look") == []


def test_without_spreading_positions_are_the_papers(filled):
    items = filled.items()
    places = {dot.id: (dot.x, dot.y) for dot in filled.atlas(spread=False, mark=items).marked}
    wanted = project([[item.types[name] for name in TYPES] for item in items])
    assert np.allclose([places[item.id] for item in items], wanted, atol=1e-3)


def test_filters_stack_and_the_density_stays(filled):
    whole = filled.atlas(mark=filled.items())
    right = {dot.id for dot in whole.marked if dot.x > 0}
    pointy = {item.id for item in filled.items() if item.types["point"] >= 0.1}
    narrowed = {"lassos": [Lasso(RIGHT_HALF)], "brushes": {"point": (0.1, 1)}}
    view = filled.atlas(**narrowed)
    assert {dot.id for dot in view.dots} == set(filled.atlas_ids(**narrowed)) == right & pointy
    assert 0 < view.matching == len(right & pointy) < len(right) < view.total
    assert view.contours == whole.contours


def test_a_lasso_keeps_its_catch_when_the_arcs_move(filled):
    lassos = [Lasso(RIGHT_HALF)]
    before = filled.atlas(lassos=lassos)
    after = filled.atlas(lassos=lassos, order=DEFAULT_ORDER[5:] + DEFAULT_ORDER[:5])
    assert [dot.id for dot in after.dots] == [dot.id for dot in before.dots]
    assert min(dot.x for dot in after.dots) < -0.5


def test_a_view_ignores_its_own_filter_so_that_it_can_be_widened(filled):
    whole = filled.atlas()
    assert filled.atlas(type="bar").type_counts == whole.type_counts
    brushed = filled.atlas(brushes={"bar": (0.9, 1)})
    assert brushed.histograms["bar"] == whole.histograms["bar"]
    assert sum(brushed.histograms["map"]) == 0 < sum(whole.histograms["map"])


def test_a_correction_moves_an_item_to_its_new_anchor(filled):
    item = filled.atlas_items(type="bar")[0]
    filled.label(item, "map")
    (dot,) = filled.atlas(mark=item, spread=False).marked
    assert dot.type == "map"
    assert (dot.x, dot.y) == pytest.approx(anchors()[TYPES.index("map")], abs=1e-4)
    assert item.id in filled.atlas_ids(brushes={"map": (0.9, 1)})


def test_pages_cover_the_selection_once_in_each_order(filled):
    for sort in ("mixed", "look", "doubt"):
        paged = [i for n in (0, 20) for i in filled.atlas_items(sort=sort, limit=20, offset=n)]
        assert sorted(item.id for item in paged) == sorted(item.id for item in filled.items())
    certainty = [max(item.types.values()) for item in paged]
    assert certainty == sorted(certainty)


@pytest.mark.parametrize(
    "options",
    [
        {"order": ["bar"]},
        {"sampling": "every"},
        {"brushes": {"pie": (0.1, 1)}},
        {"brushes": {"bar": (0.8, 0.2)}},
        {"window": (1, 1, 0, 0)},
        {"window": (0, 0, float("nan"), 1)},
    ],
)
def test_bad_options_are_plain_errors(library, options):
    with pytest.raises(InputError):
        library.atlas(**options)


@pytest.fixture(scope="module")
def large():
    random, size = np.random.default_rng(0), 40_000
    types = random.dirichlet([0.03] * 12, size).astype(np.float32)
    nothing = np.zeros(size)
    snapshot = Snapshot("1", np.arange(size), types, types.argmax(axis=1), nothing, nothing)
    return Layout(snapshot, lambda keys: random.normal(size=(len(keys), 8)).astype(np.float32))


def look(layout, window=WHOLE, method="poisson", lassos=()):
    everything, none = layout.among(None), np.empty(0, int)
    options = {"order": DEFAULT_ORDER, "spread": True, "context": everything, "marked": none}
    selection = layout.select(everything, (), lassos, {})
    return layout.view(selection, method=method, window=window, **options)


@pytest.mark.parametrize("method", SAMPLINGS)
def test_a_large_library_sends_a_sample_and_filters_all(large, method):
    view = look(large, method=method, lassos=[Lasso(RIGHT_HALF)])
    assert view.matching == (large.positions(DEFAULT_ORDER, True)[:, 0] > 0).sum() > 15_000
    assert 500 < len(view.dots) <= MAX_DOTS
    assert len(json.dumps(asdict(view))) < 300_000


def test_zooming_in_reaches_any_item(large):
    for row, (x, y) in enumerate(large.positions(DEFAULT_ORDER, True)[:25]):
        view = look(large, (x - 0.005, y - 0.005, x + 0.005, y + 0.005))
        assert len(view.dots) == view.in_window
        assert f"{row:016x}" in [dot.id for dot in view.dots]


def test_the_api_gives_what_the_library_does(filled, api):
    body = {"lassos": [{"points": RIGHT_HALF}], "brushes": {"line": [0.1, 1]}}
    wanted = filled.atlas_ids(lassos=[Lasso(RIGHT_HALF)], brushes={"line": (0.1, 1)})
    assert wanted and api.post("/atlas/ids", json=body).json() == wanted
    assert [item["id"] for item in api.post("/atlas/items", json=body).json()] == wanted
    assert [dot["id"] for dot in api.post("/atlas", json=body).json()["dots"]] == wanted
    assert api.post("/atlas?type=bar").json()["matching"] == filled.count(type="bar")
    assert tuple(api.get("/atlas/order").json()) == filled.atlas_order()
    refusal = api.post("/atlas", json={"lassos": [{"points": [[0, 0]]}]})
    assert (refusal.status_code, "3 to 500" in refusal.text) == (400, True)

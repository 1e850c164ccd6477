import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.spatial import Delaunay, KDTree

from chartlas.core.atlas import DEFAULT_ORDER, Lasso
from chartlas.core.errors import InputError
from chartlas.core.taxonomy import TYPES
from chartlas.search import brushing, density, radial, sampling, spreading

quick = settings(derandomize=True, max_examples=25, deadline=None)
seeds = st.integers(0, 10_000)


def cloud(seed, count=2000):
    return np.random.default_rng(seed).normal(0, 0.3, (count, 2))


@quick
@given(seeds, st.sampled_from([1, -1]), st.integers(1, 2))
def test_a_lasso_catches_what_is_inside_whichever_way_and_however_often_it_winds(seed, way, laps):
    angles = np.sort(np.random.default_rng(seed).uniform(0, 2 * np.pi, 9))
    outline, points = np.column_stack([np.cos(angles), np.sin(angles)]) * 0.5, cloud(seed)
    caught = brushing.in_outline(points, outline[::way].tolist() * laps)
    assert (caught == (Delaunay(outline).find_simplex(points) >= 0)).all()


def test_a_lasso_leaves_out_its_hollow():
    horseshoe = [(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)]
    points = np.array([[0.5, 2], [1.5, 2], [2.5, 2], [1.5, 0.5]])
    assert brushing.in_outline(points, horseshoe).tolist() == [True, False, True, True]


@pytest.mark.parametrize(
    "points", [[(0, 0), (1, 1)], [(0, 0), (1, 1), (np.nan, 0)], [(0, 0)] * 501]
)
def test_an_impossible_lasso_is_refused(points):
    with pytest.raises(InputError, match="3 to 500 points"):
        Lasso(points)


def test_brushing_a_bin_selects_just_what_it_counts():
    shares = np.linspace(0, 1, 101).astype(np.float32)
    counts = brushing.histogram(shares)
    assert counts == (10,) * 8 + (11,)
    for tenth, count in enumerate(counts, 1):
        assert brushing.in_range(shares, tenth / 10, (tenth + 1) / 10).sum() == count


@quick
@given(seeds, st.floats(0.02, 0.3))
def test_poisson_samples_keep_apart_and_leave_no_gap(seed, radius):
    points = cloud(seed)
    kept = KDTree(points[sampling.by_poisson_disk(points, radius)])
    assert not kept.query_pairs(radius * 0.999)
    assert kept.query(points)[0].max() < 2 * radius


@quick
@given(seeds)
def test_grid_samples_keep_two_of_each_cell(seed):
    points = cloud(seed)
    cells, counts = np.unique(points // 0.125, axis=0, return_counts=True)
    kept = np.unique(
        points[sampling.by_grid(points, 0.125, 2)] // 0.125, axis=0, return_counts=True
    )
    assert (kept[0] == cells).all() and (kept[1] == counts.clip(max=2)).all()


def test_contours_nest_around_their_own_type_and_a_denser_type_has_more():
    points = np.vstack([cloud(0, 900) / 6 + (0.5, 0.2), cloud(1, 100) / 6 - (0.5, 0.2)])
    found = density.contours(points, np.repeat([0, 1], [900, 100]))
    dense, sparse = ([c for c in found if c.type == name] for name in TYPES[:2])
    assert len(dense) == 5 > len(sparse) > 0
    held = [brushing.in_outline(points, contour.rings[-1]) for contour in dense]
    assert held[0][:900].mean() > 0.98 and not held[0][900:].any()
    assert [mask.sum() for mask in held] == sorted((mask.sum() for mask in held), reverse=True)


def spread_out(types, looks):
    types = np.asarray(types, np.float32)
    layout = spreading.spread(types, lambda rows: looks[rows].astype(np.float32))
    return layout.positions(types, DEFAULT_ORDER)


@pytest.mark.parametrize("count", [1, 2, 7, 50, 3000])
def test_a_pile_of_identical_items_is_spread_so_that_each_has_room_by_its_anchor(count):
    points = spread_out(np.eye(12)[[1] * count], np.ones((count, 8)))
    assert not KDTree(points).query_pairs(0.4 * 0.36 / np.sqrt(max(count, 30)))
    assert np.hypot(*points.T).max() < 1
    assert (KDTree(radial.anchors()).query(points)[1] == 1).all()


def test_look_alikes_are_neighbours_in_a_pile():
    random = np.random.default_rng(0)
    family = random.integers(12, size=1200)
    looks = random.normal(size=(12, 64))[family] + random.normal(0, 0.5, (1200, 64))
    points = spread_out(np.eye(12)[[4] * 1200], looks)
    neighbours = KDTree(points).query(points, 5)[1][:, 1:]
    assert (family[neighbours] == family[:, None]).mean() > 0.75  # Chance is 1 in 12.


def test_an_unsure_item_keeps_its_direction_inside_the_piles():
    types = np.zeros((1, 12))
    types[0, [1, 4]] = 0.5
    point, spring = spread_out(types, np.ones((1, 8)))[0], radial.project(types)[0]
    assert point == pytest.approx(spring * 0.62, abs=0.013)

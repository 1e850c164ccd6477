import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chartlas.core.atlas import DEFAULT_ORDER
from chartlas.core.errors import InputError
from chartlas.core.taxonomy import TYPES
from chartlas.search.radial import best_order, davies_bouldin, project

shares = st.lists(st.floats(0.001, 1), min_size=11, max_size=11)


@settings(derandomize=True, max_examples=50, deadline=None)
@given(shares, st.permutations(TYPES))
def test_the_springs_balance_where_an_item_is_placed(pulls, order):
    x, y = project([pulls], order)[0]
    angles = [math.tau * order.index(name) / 11 for name in TYPES]
    force = sum(
        k * (np.array([math.cos(a), math.sin(a)]) - (x, y))
        for k, a in zip(pulls, angles, strict=True)
    )
    assert force == pytest.approx([0, 0], abs=1e-9)


def test_an_item_of_no_type_rests_in_the_middle():
    assert project([[0] * 11 + [1]]).tolist() == [[0, 0]]


def test_an_order_must_name_each_type_once():
    with pytest.raises(InputError, match="each type once"):
        project(np.eye(11), ["bar"] * 11)


def test_davies_bouldin_is_spread_over_separation():
    points = np.array([[0, 1], [0, -1], [10, 2], [10, -2]], float)
    assert davies_bouldin(points, np.array([3, 3, 7, 7])) == pytest.approx((1 + 2) / 10)
    assert davies_bouldin(points, np.zeros(4, int)) == 0


def test_the_best_order_separates_the_types_better_than_chance_or_the_default():
    random = np.random.default_rng(1)
    labels, partner = random.integers(11, size=400), random.permutation(11)
    types = np.eye(11)[labels] + np.eye(11)[partner[labels]] * random.random((400, 1)) * 0.9

    def score(order):
        return davies_bouldin(project(types, order), labels)

    best = score(best_order(types))
    assert best < 0.7 * score(DEFAULT_ORDER)
    assert best <= min(score(random.permutation(TYPES).tolist()) for _ in range(300))


@pytest.mark.parametrize("types", [np.zeros((0, 11)), np.eye(11)])
def test_the_default_order_stays_when_none_is_better(types):
    assert best_order(types) == DEFAULT_ORDER

from hypothesis import given
from hypothesis import strategies as st

from chartlas.core.atlas import Lasso
from chartlas.core.taxonomy import TYPES
from chartlas.ui import atlas_state as state

coordinates = st.integers(-200_000, 200_000).map(lambda n: n / 100_000)
outlines = st.lists(st.tuples(coordinates, coordinates), min_size=3, max_size=40)
pieces = st.sampled_from(["bar", "spread", "nan", "inf", "1", "-1", "10", "0.5", "²", "", "x"])


@given(outlines, st.permutations(TYPES), st.booleans())
def test_a_lasso_survives_the_address(points, order, spread):
    lasso = Lasso(points, order, spread)
    assert state.read_lasso(state.write_lasso(lasso)) == lasso


@given(st.lists(pieces, max_size=9).map("_".join) | st.text())
def test_a_mangled_address_gives_nothing_or_something_sound(text):
    assert sorted(state.read_order(text)) == sorted(TYPES)
    assert (lasso := state.read_lasso(text)) is None or len(lasso.points) >= 3
    assert (brush := state.read_brush(text)) is None or 1 <= brush[1] < brush[2] <= 10
    assert (window := state.read_window(text)) is None or window[0] < window[2]

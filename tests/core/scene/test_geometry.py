import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chartlas.core.scene.geometry import Box, Transform
from chartlas.core.scene.path import Path

QUICK = settings(max_examples=60, derandomize=True, deadline=None, database=None)
places, sizes = st.floats(-500, 500), st.floats(1, 300)


def edges(box):
    return pytest.approx((box.x, box.y, box.right, box.bottom), abs=0.1)


@QUICK
@given(places, places, st.floats(-360, 360), st.floats(0.1, 9), places)
def test_a_transform_is_undone_by_its_inverse(x, y, angle, k, shift):
    transform = Transform.translate(shift, 3) @ Transform.rotate(angle) @ Transform.scale(k, -2)
    assert transform.inverse().apply(transform.apply((x, y))) == pytest.approx((x, y), abs=1e-6)


@QUICK
@given(places, places, sizes, sizes, sizes)
def test_shapes_fill_their_boxes_and_survive_being_written(x, y, width, height, radius):
    for path in (
        Path.rect(Box(x, y, width, height), radius),
        Path.ellipse(Box(x, y, width, height)),
    ):
        assert (x, y, x + width, y + height) == edges(Path.parse(path.to_svg()).bounds())


@QUICK
@given(st.text("MmLlHhVvCcSsQqTtAaZz0123456789.,-e ", max_size=60))
def test_any_path_data_gives_a_path_that_starts_with_a_move(data):
    path = Path.parse("M1 1" + data)
    assert all(segment.op == "M" for segment in path.segments[:1])
    assert path.bounds().width >= 0


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ("M10 10h20v5H10z", (10, 10, 30, 15)),
        ("m0 0 10 10-20 5", (-10, 0, 10, 15)),
        ("M0 0a10 10 0 0120 0", (0, -10, 20, 0)),
        ("M0 0A1 1 0 0 0 20 0", (0, 0, 20, 10)),
        ("M0 0Q10 20 20 0T40 0", (0, -10, 40, 10)),
        ("M0 0L5 5L9 oops L90 90", (0, 0, 5, 5)),
    ],
)
def test_path_data(data, expected):
    assert expected == edges(Path.parse(data).bounds())

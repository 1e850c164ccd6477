import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chartlas.core import colors
from chartlas.core.errors import InputError

any_color = st.tuples(*[st.integers(0, 255)] * 3).map(colors.to_hex)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Teal", ("#008080", 1)),
        ("#F008", ("#ff0000", 0x88 / 255)),
        ("rgb(100% 0% 0% / 50%)", ("#ff0000", 0.5)),
        ("hsla(120deg, 100%, 25%, .2)", ("#008000", 0.2)),
        ("rgb(1, 2)", None),
        ("url(#a)", None),
    ],
)
def test_css_colors(text, expected):
    assert colors.read_css_color(text) == expected


def test_typed_colors():
    assert colors.parse_color(" 0F766E") == "#0f766e"
    with pytest.raises(InputError, match="like teal"):
        colors.parse_color("bleu")


def test_known_values():
    assert colors.contrast("#767676", "#ffffff") == pytest.approx(4.54, abs=0.01)
    assert colors.to_lab("#ff0000") == pytest.approx((53.24, 80.09, 67.20), abs=0.1)


@settings(derandomize=True, max_examples=80, deadline=None)
@given(any_color, any_color)
def test_lab_round_trips_and_any_color_can_be_made_legible(color, behind):
    assert colors.difference(colors.from_lab(colors.to_lab(color)), color) < 0.6
    assert colors.contrast(colors.legible(color, behind), behind) >= 4.5

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chartlas.core import fonts, typeset
from chartlas.core.scene.model import Font, Scene, label
from chartlas.core.scene.write_png import scene_image


@pytest.mark.parametrize(
    ("requested", "family"),
    [
        ("'Helvetica Neue', serif", "Arimo"),
        ("Unknown, Georgia, serif", "Gelasio"),
        ("Calibri Light", "Carrel"),
        ("DejaVu Sans Mono", "Cousine"),
        ("Arial Narrow", "Oswald"),
        ("sans-serif", "Arimo"),
        ("serif", "Tinos"),
        ("roboto slab", "Roboto Slab"),
        ("", "Arimo"),
    ],
)
def test_any_family_gets_one_of_ours(requested, family):
    assert fonts.match_family(requested) == family


@pytest.mark.parametrize("family", fonts.FAMILIES)
def test_measured_ink_is_where_the_renderer_puts_it(family):
    font, words = Font(family, 40, 700), "AVA Ty, office 74%"
    alpha = np.asarray(scene_image(Scene(520, 90, (label(words, 10, 60, font),))))[..., 3]
    rows, columns = np.nonzero(alpha > 40)
    box = typeset.ink_box(words, font).moved(10, 60)
    drawn = (columns.min(), rows.min(), columns.max() + 1, rows.max() + 1)
    assert drawn == pytest.approx((box.x, box.y, box.right, box.bottom), abs=1.5)


def test_characters_that_we_lack_are_named_and_given_room():
    assert typeset.missing_characters("é 中文 中") == "中文"
    assert typeset.text_width("中文", Font(size=10)) == 20


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.text("ab W-/中 ", max_size=60), st.floats(20, 300), st.booleans())
def test_wrapping_keeps_every_letter_and_the_width(text, width, balance):
    lines = typeset.wrap(text, Font(), width, balance=balance)
    assert "".join(lines).replace(" ", "") == text.replace(" ", "")
    assert len(lines) == len(typeset.wrap(text, Font(), width))
    for line in lines:
        assert typeset.text_width(line, Font()) <= width + 2 or len(typeset.words(line)) == 1


def test_shorten_fits_and_marks_the_cut():
    short = typeset.shorten("A label that is far too long", Font(), 90)
    assert short.endswith("…") and 70 < typeset.text_width(short, Font()) <= 90

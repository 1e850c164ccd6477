import pytest

from benchmarks.glyphs import Case, measures
from chartlas.core.glyph.parsed import ParsedGlyph, ParsedLayer
from chartlas.core.scene.geometry import Box


def case(center, *layers):
    found = tuple(ParsedLayer(kind, region="interior", box=box, score=s) for kind, box, s in layers)
    parsed = ParsedGlyph(source="", center=center, radius=1, background="", layers=found)
    return Case(100, (50, 50), [("pie", Box(0, 0, 10, 10))], parsed if layers else None, 0, 0)


def test_the_measures_on_a_case_small_enough_to_count():
    got = measures(
        [
            case((51, 50), ("pie", (0, 0, 10, 10), 0.9), ("pie", (0, 0, 10, 10), 0.8)),
            case((53, 50), ("pie", (0, 0, 10, 6), 0.7), ("arc", (0, 0, 1, 1), 0.7)),
            case((0, 0)),
        ]
    )
    # Hit, duplicate, hit: precision is 1 up to a recall of 1/3, then 2/3 up to 2/3.
    assert got["AP50"] == pytest.approx((34 + 33 * 2 / 3) / 101)
    assert got["AP75"] == pytest.approx(34 / 101)
    assert got["exact set of kinds"] == got["centre within 2%"] == pytest.approx(1 / 3)

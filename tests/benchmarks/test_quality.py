import io
from collections import Counter

import pytest
from PIL import Image

from benchmarks.quality import calibration_error, f1_by_type, poor_copy


def test_f1_counts_misses_false_alarms_and_other_as_wrong():
    answers = Counter({("bar", "bar"): 6, ("bar", "other"): 2, ("line", "bar"): 1})
    scores = f1_by_type(answers + Counter({("line", "line"): 3}))
    assert scores["bar"] == pytest.approx(12 / 15)
    assert scores["line"] == pytest.approx(6 / 7)
    assert scores["map"] == 0


def test_calibration_error_is_the_gap_between_confidence_and_accuracy():
    honest = [(0.75, True)] * 3 + [(0.75, False)]
    assert calibration_error(honest) == pytest.approx(0)
    assert calibration_error([*honest, *[(1.0, True), (1.0, False)] * 2]) == pytest.approx(0.25)


def test_a_poor_copy_is_a_halved_and_trimmed_jpeg(tmp_path):
    Image.new("RGB", (800, 400), "white").save(tmp_path / "chart.png")
    copy = Image.open(io.BytesIO(poor_copy(tmp_path / "chart.png")))
    assert (copy.format, copy.size) == ("JPEG", (360, 180))

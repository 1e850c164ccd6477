import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree
from pptx.chart.data import BubbleChartData, CategoryChartData, XyChartData
from pptx.enum.chart import XL_CHART_TYPE as Kind

from chartlas.core.scene.geometry import Box
from chartlas.core.scene.measure import bounds
from chartlas.core.scene.model import Shape, Solid, Text, leaves
from chartlas.core.scene.pptx_reader import Theme
from chartlas.ingest.office.charts.drawing import draw_chart
from chartlas.ingest.office.charts.formats import format_value
from chartlas.ingest.office.charts.model import UndrawableChartError
from chartlas.ingest.office.charts.reading import read_chart

BOX = Box(0, 0, 600, 400)
FIRST, SECOND = Solid("#4472c4"), Solid("#ed7d31")
KINDS = [
    *(Kind.COLUMN_CLUSTERED, Kind.BAR_STACKED_100, Kind.LINE_MARKERS, Kind.AREA_STACKED),
    *(Kind.PIE, Kind.DOUGHNUT, Kind.RADAR_FILLED, Kind.XY_SCATTER_SMOOTH, Kind.BUBBLE),
]


def markup(kind, *series):
    if kind in (Kind.XY_SCATTER_SMOOTH, Kind.BUBBLE):
        data = BubbleChartData() if kind == Kind.BUBBLE else XyChartData()
        for values in series:
            points = data.add_series("S")
            for x, y in enumerate(values):
                points.add_data_point(*(x, y, 1 + x)[: 3 if kind == Kind.BUBBLE else 2])
    else:
        data = CategoryChartData()
        data.categories = [f"Item {index}" for index in range(len(series[0]))]
        for values in series:
            data.add_series("S", values)
    return data.xml_bytes(kind)


def drawn(xml):
    return list(leaves([draw_chart(read_chart(etree.fromstring(xml), Theme(), 13), BOX)]))


def marks(placed, fill):
    boxes = [bounds(p) for p in placed if isinstance(p.node, Shape) and p.node.fill == fill]
    return [box for box in boxes if box.area > 100]


def test_bars_are_as_long_as_their_values_and_hang_from_zero():
    up, down = marks(drawn(markup(Kind.COLUMN_CLUSTERED, [30, None, -10], [1, 2, 3])), FIRST)
    assert up.height / down.height == pytest.approx(3)
    assert up.bottom == pytest.approx(down.y)


def test_percent_stacks_fill_the_axis():
    placed = drawn(markup(Kind.BAR_STACKED_100, [1, 30], [3, 10]))
    first, second = marks(placed, FIRST), marks(placed, SECOND)
    assert first[1].width / first[0].width == pytest.approx(3)
    assert (second[0].x, second[0].right) == pytest.approx((first[0].right, second[1].right))


def test_a_pie_starts_at_twelve_and_goes_clockwise():
    placed = drawn(markup(Kind.PIE, [1, 3]))
    (quarter,), (rest,) = marks(placed, FIRST), marks(placed, SECOND)
    assert (quarter.x, quarter.bottom) == pytest.approx(rest.center)


def test_ticks_take_the_format_of_the_data():
    xml = markup(Kind.LINE, [0.1, 0.35]).replace(b">General<", b">0%<")
    assert {"0%", "40%"} <= {p.node.text for p in drawn(xml) if isinstance(p.node, Text)}


def test_kinds_that_are_not_drawn_are_named():
    with pytest.raises(UndrawableChartError, match="surface chart"):
        drawn(markup(Kind.LINE, [1, 2]).replace(b"lineChart", b"surface3DChart"))
    with pytest.raises(UndrawableChartError, match="without saved data"):
        drawn(markup(Kind.LINE, [None, None]))


@given(st.sampled_from(KINDS), st.lists(st.floats(-1e9, 1e9), min_size=1, max_size=7))
def test_any_data_is_drawn_near_its_frame(kind, values):
    for placed in drawn(markup(kind, values, values[::-1])):
        box = bounds(placed)
        assert math.isfinite(box.area)
        assert not box.area or BOX.padded(45).contains(box)


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (0.30000000000000004, "General", "0.3"),
        (0.256, "0.0%", "25.6%"),
        (-1234.5, '"$"#,##0.00;\\("$"#,##0.00\\)', "($1,234.50)"),
        (2_500_000, '0.0,,"M"', "2.5M"),
        (12, "#,##0\\ [$€-407]", "12 €"),
        (45000, "yyyy\\-mm\\-dd", "2023-03-15"),
    ],
)
def test_number_formats(value, code, text):
    assert format_value(value, code) == text

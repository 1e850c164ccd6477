import io

import pptx
import pytest
from pptx.chart.data import CategoryChartData
from pptx.enum.shapes import MSO_SHAPE

from chartlas.core.errors import FileError
from chartlas.core.scene.measure import bounds
from chartlas.core.scene.model import LinearGradient, Solid, Text
from chartlas.core.scene.pptx_reader import read_slide
from chartlas.core.scene.pptx_reader.presets import preset_path
from chartlas.core.scene.svg_reader import read_svg
from tests.bar_decks import PX, Slide, rescale


def boxes(scene):
    found = (bounds(placed) for placed in scene.leaves())
    return [tuple(round(v, 1) for v in (b.x, b.y, b.width, b.height)) for b in found]


def svg(body, size='width="200" height="100"'):
    return read_svg(f"<svg {size}>{body}</svg>")


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ('<g transform="matrix(2 0 0 1 5 5)"><rect width="10" height="50%"/></g>', (5, 5, 20, 50)),
        ('<defs><rect id="a" width="4" height="4"/></defs><use href="#a" x="7"/>', (7, 0, 4, 4)),
        (
            '<symbol id="s" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1"/></symbol>'
            '<use xlink:href="#s" y="3" width="20" height="20"/>',
            (0, 3, 20, 20),
        ),
        ('<svg x="10" width="30" height="9"><rect width="99" height="99"/></svg>', (10, 0, 30, 9)),
        (
            '<clipPath id="c"><rect width="5" height="6"/></clipPath>'
            '<rect width="50" height="60" clip-path="url(#c)"/>',
            (0, 0, 5, 6),
        ),
        (
            '<mask id="m" maskContentUnits="objectBoundingBox"><rect width=".5" height="1" '
            'fill="white"/></mask><rect width="50" height="60" mask="url(#m)"/>',
            (0, 0, 25, 60),
        ),
        ('<rect style="transform:translate(3px,4px)" width="1in" height="9"/>', (3, 4, 96, 9)),
    ],
)
def test_svg_geometry(body, expected):
    assert boxes(svg(body)) == [expected]


def test_svg_cascade_and_gradients():
    scene = svg(
        "<style>:root{--a:teal} g .bar{fill:var(--a)} #gone{display:none}</style>"
        '<linearGradient id="g" x2="0" y2="1"><stop stop-color="red"/><stop offset="1"/>'
        '</linearGradient><g><rect class="bar" fill="red" width="1" height="1"/>'
        '<rect id="gone" width="1" height="1"/><rect fill="url(#g)" width="1" height="1"/></g>'
    )
    first, second = (placed.node for placed in scene.leaves())
    assert first.fill == Solid("#008080")
    assert isinstance(second.fill, LinearGradient) and second.fill.end == (0, 1)
    assert second.source.address == (2, 2)


def test_svg_text_and_html():
    scene = svg(
        '<text x="5" y="20" style="font:bold 10px Arial">One <tspan fill="red">two</tspan>'
        '<tspan x="5" dy="1.5em">three</tspan></text><foreignObject width="100" height="20">'
        '<p xmlns="http://www.w3.org/1999/xhtml" style="text-align:right">Four</p></foreignObject>'
    )
    text, label = (placed.node for placed in scene.leaves())
    assert [(line.text, line.y) for line in text.lines] == [("One two", 20), ("three", 35)]
    assert text.lines[0].runs[0].font.weight == 700
    assert (label.text, label.lines[0].x, label.lines[0].anchor) == ("Four", 100, "end")


def test_an_svg_with_no_size_takes_that_of_its_content():
    scene = svg('<rect x="10" width="300" height="40"/><image href="a.png"/>', size="")
    assert (scene.width, scene.height, scene.omitted) == (310, 40, ("linked picture",))


def test_a_use_of_itself_ends_and_endless_nesting_is_refused():
    assert boxes(svg('<g id="a"><rect width="2" height="2"/><use href="#a"/></g>')) == [
        (0, 0, 2, 2)
    ]
    with pytest.raises(FileError, match="nested"):
        svg("<g>" * 150 + "</g>" * 150)


def test_slide_groups_flips_and_turns():
    s = Slide("")
    group = s.shapes.add_group_shape()
    s.shape(MSO_SHAPE.RECTANGLE, 100, 100, 300, 200, 5, into=group)
    s.shape(MSO_SHAPE.RIGHT_ARROW, 110, 180, 80, 20, "112233", into=group, turn=90)
    rescale(group, 0.25, flip=True)
    scene = read_slide(s.slide)
    assert boxes(scene) == [(100, 100, 300, 200), (340, 150, 20, 80)]
    assert [placed.node.fill.color for placed in scene.leaves()] == ["#4f81bd", "#112233"]


def test_slide_placeholders_background_and_what_is_not_drawn():
    deck = pptx.Presentation()
    slide = deck.slides.add_slide(deck.slide_layouts[5])
    slide.shapes.title.text = "Results"
    slide.background.fill.solid()
    slide.background.fill.fore_color.theme_color = 13
    slide.background.fill.fore_color.brightness = 0.5
    data = CategoryChartData()
    data.categories = ["a"]
    data.add_series("s", [1])
    slide.shapes.add_chart(57, 0, 0, 99 * PX, 99 * PX, data)
    deck.save(file := io.BytesIO())
    scene = read_slide(pptx.Presentation(file).slides[0])
    [title] = [placed for placed in scene.leaves() if isinstance(placed.node, Text)]
    assert bounds(title).center[0] == pytest.approx(480)
    assert title.node.lines[0].runs[0].font.size == pytest.approx(44 * 4 / 3)
    assert (scene.title, scene.background, scene.omitted) == (
        "Results",
        Solid("#808080"),
        ("native chart",),
    )


@pytest.mark.parametrize(
    "name", ["roundRect", "upArrow", "chevron", "can", "cube", "star5", "donut"]
)
def test_presets_fill_their_frames(name):
    box = preset_path(name, 120, 50, {}).bounds()
    assert (box.x, box.y, box.width, box.height) == pytest.approx((0, 0, 120, 50), abs=0.01)

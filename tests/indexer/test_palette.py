import pytest
from PIL import Image, ImageDraw

from chartlas.core.colors import difference
from chartlas.indexer.palette import hue_name, measure_colours
from chartlas.indexer.pictures import Picture


def colours(ground, *fills):
    image = Image.new("RGB", (400, 300), ground)
    for n, fill in enumerate(fills):
        ImageDraw.Draw(image).rectangle((40 + 90 * n, 40 + 60 * n, 110 + 90 * n, 260), fill=fill)
    picture = Picture.load(image)
    return measure_colours(picture.content, picture.margin)


def test_the_palette_is_the_marks_colours_by_prominence():
    found = colours("#10141c", "#e8590c", "#1c7ed6", "#37b24d")
    assert found.background == "#10141c"
    assert found.palette == ("#e8590c", "#1c7ed6", "#37b24d")
    assert found.names == ("orange", "blue", "green", "dark")


def test_a_chart_without_hue_is_grey():
    assert colours("white", "#222", "#999").names == ("grey", "light")


def test_signatures_follow_colour():
    blue, nearly, red = (colours("white", fill, fill) for fill in ("#1c7ed6", "#2478cc", "#d6281c"))
    assert difference(blue.palette[0], nearly.palette[0]) > 2
    assert blue.signature @ nearly.signature > 0.95
    assert blue.signature @ red.signature < 0.4


@pytest.mark.parametrize(
    ("colour", "name"),
    {
        "#d62728": "red",
        "#ff7f0e": "orange",
        "#f2d024": "yellow",
        "#2ca02c": "green",
        "#17becf": "teal",
        "#1f77b4": "blue",
        "#9467bd": "purple",
        "#e377c2": "pink",
        "#8c564b": "brown",
        "#7f7f7f": None,
    }.items(),
)
def test_everyday_names(colour, name):
    assert hue_name(colour) == name

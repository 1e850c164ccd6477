import base64
import io
from urllib.parse import quote

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from chartlas.core.scene.write_png import scene_image

OWN = """<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 800 400" font-family="Arial">
<rect width="800" height="400" fill="#20304a"/>
<text x="80" y="160" font-size="110" font-weight="bold" fill="#ffd43b">60%</text>
<text x="80" y="220" font-size="30" fill="#fff">of our tickets are sold online</text>
<rect x="80" y="270" width="640" height="40" fill="#4a5d80"/>
<rect x="80" y="270" width="384" height="40" fill="#ffd43b"/></svg>"""


def wait_for_result(page, words):
    """Wait until the large picture's SVG holds the words."""
    image = page.locator(".proof .result img")
    for _ in range(300):
        source = image.get_attribute("src") or ","
        if words in base64.b64decode(source.partition(",")[2]).decode():
            return
        page.wait_for_timeout(150)
    pytest.fail(f"the design never showed {words!r}")


def test_from_a_sentence_to_a_download(page, site):
    page.goto(site.url + "infographic")
    expect(page.locator(".gallery .card")).to_have_count(6)
    page.get_by_label("Statement", exact=True).fill("Most of us like <b>tea</b>")
    page.get_by_role("button", name="Design it").click()
    expect(page.get_by_role("alert")).to_contain_text('no proportion in "Most of us like <b>tea')

    page.goto(site.url + "infographic?example=azure-card&text=" + quote("1 in 5 of us own a dog"))
    wait_for_result(page, 'data-name="dog"')
    expect(page.locator(".proof figcaption")).to_have_text(["Example: azure-card", "First draft"])
    page.get_by_label("Find an icon").fill("cat")
    page.keyboard.press("Enter")
    page.get_by_role("button", name="cat", exact=True).click()
    wait_for_result(page, 'data-name="cat"')
    page.get_by_role("button", name="Forest", exact=True).click()
    wait_for_result(page, "#26734d")

    with page.expect_download() as download:
        page.get_by_role("button", name="Download SVG").click()
    wishes = {"example": "azure-card", "icon": "cat", "palette": "forest"}
    same = site.library.make_infographics("1 in 5 of us own a dog", **wishes)[0]
    assert download.value.path().read_bytes() == same.render()


def test_correcting_the_boxes_of_an_own_example(page, site, tmp_path):
    (tmp_path / "tickets.svg").write_text(OWN)
    site.library.add(tmp_path / "tickets.svg", "own infographics", ocr=False)
    (item,) = site.library.items(collection="own infographics")
    page.goto(site.url + f"infographic?examples=own&edit={item.id}")
    expect(page.locator(".box")).to_have_count(3)
    page.get_by_role("button", name="Remove bar").click()
    page.get_by_role("button", name="pictograph", exact=True).click()
    picture = page.get_by_alt_text("The example", exact=True)
    expect(picture).to_have_js_property("naturalWidth", 1280)
    picture.scroll_into_view_if_needed()
    stage = picture.bounding_box()
    page.mouse.move(stage["x"] + 0.1 * stage["width"], stage["y"] + 0.65 * stage["height"])
    page.mouse.down()
    page.mouse.move(stage["x"] + 0.9 * stage["width"], stage["y"] + 0.85 * stage["height"], steps=3)
    page.mouse.up()
    page.get_by_role("button", name="Save boxes").click()
    wait_for_result(page, 'data-name="pictograph"')
    boxes = site.library.infographic_boxes(item)
    assert boxes.keys() == {"number", "after", "pictograph"}
    assert boxes["pictograph"] == pytest.approx((0.1, 0.65, 0.8, 0.2), abs=0.01)
    site.library.remove(collection="own infographics")


def test_an_svg_brings_its_fonts_to_a_browser(page, library):
    design = library.make_infographics("About 70% of us say so", example="notebook-pie")[0]
    source = "data:image/svg+xml;base64," + base64.b64encode(design.render()).decode()
    page.set_content(f'<body style="margin:0"><img src="{source}">')
    shot = Image.open(io.BytesIO(page.locator("img").screenshot())).convert("RGB")
    ours = scene_image(design.scene).convert("RGB")
    assert (np.abs(np.asarray(shot, int) - np.asarray(ours, int)).max(axis=2) > 128).mean() < 0.001

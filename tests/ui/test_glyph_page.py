import base64
import io
import json
import re

from PIL import Image
from playwright.sync_api import expect

from chartlas.starter import sample_charts

ROSE_ARC, DONUT_BARS = sample_charts("glyph", 2, collection="papers")
NASTY = "**b** <img src=x onerror=alert(1)>"


def sheet(page):
    source = page.get_by_alt_text("The glyphs and their legend").get_attribute("src")
    return base64.b64decode(source.partition(",")[2]).decode()


def changing(page, act):
    picture = page.get_by_alt_text("The glyphs and their legend")
    before = picture.get_attribute("src")
    act()
    expect(picture).not_to_have_attribute("src", before)


def upload(page, label, name, data):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
    page.locator(f".st-key-glyph-{label} input[type=file]").set_input_files(file)


def download(page, name):
    with page.expect_download() as waiting:
        page.get_by_role("button", name=re.compile(f"{name}$")).click()
    return waiting.value.path().read_bytes()


def side_by_side():
    pictures = [
        Image.open(io.BytesIO(chart.png())).resize((480, 465)) for chart in (ROSE_ARC, DONUT_BARS)
    ]
    both, file = Image.new("RGB", (960, 465), "white"), io.BytesIO()
    for index, picture in enumerate(pictures):
        both.paste(picture, (480 * index, 0))
    both.save(file, "PNG")
    return file.getvalue()


def crop_to_the_left_half(page):
    stage = page.get_by_role("img", name="The example, with its layers marked")
    stage.scroll_into_view_if_needed()
    box = stage.locator("image").bounding_box()
    page.mouse.move(box["x"] + 2, box["y"] + 2)
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] - 2, steps=3)
    page.mouse.up()
    expect(page.get_by_role("button", name="Show the whole picture")).to_be_visible()


def test_upload_crop_correct_bind_edit_and_export(page, site):
    page.goto(site.url + "glyph?from=upload")
    upload(page, "example", "paper.png", side_by_side())
    crop_to_the_left_half(page)
    expect(page.get_by_label("Kind of layer 1")).to_have_value("rose")
    expect(page.get_by_label("Kind of layer 2")).to_have_value("arc")
    expect(page.get_by_label("Candidate 1").get_by_role("img")).to_have_count(3)
    changing(page, page.get_by_label("Candidate 2").click)

    table = f"name,{NASTY},cost,q1,q2,q3\nA,1,5,2,3,4\nB,2,,4,3,1\n".encode()
    changing(page, lambda: upload(page, "table", "mine.csv", table))
    changing(page, lambda: page.get_by_label("Kind of layer 1").select_option("pie"))
    changing(page, lambda: page.get_by_label(f"Channel of {NASTY}").select_option("arc.color"))
    changing(page, lambda: page.get_by_label("Start of layer 2").fill("90"))
    changing(page, lambda: page.get_by_label("Outer of layer 1").fill("0.5"))
    page.get_by_label("Colour 1 of layer 1").fill("#aa0077")
    # Leaving the field before also draws a sheet, so the first change may not be this one.
    shown = page.get_by_alt_text("The glyphs and their legend").element_handle()
    page.wait_for_function("(img) => atob(img.src.split(',')[1]).includes('#aa0077')", arg=shown)

    design = json.loads(download(page, "Design"))
    assert [layer["kind"] for layer in design["layers"]] == ["pie", "arc"]
    assert (design["layers"][0]["outer"], design["layers"][1]["start"]) == (0.5, 90)
    assert {"field": NASTY, "layer": "arc", "channel": "color"} in design["bindings"]
    assert download(page, "SVG").decode() == sheet(page)
    assert b"export function drawGlyph" in download(page, "JavaScript")

    page.get_by_label("Add a layer").select_option("radar")
    expect(page.get_by_role("alert")).to_contain_text("each need the centre")


def test_sample_a_design_then_pick_a_hit_and_keep_its_correction(page, site, tmp_path):
    (tmp_path / "glyph.svg").write_text(DONUT_BARS.svg, encoding="utf-8")
    site.library.add(tmp_path / "glyph.svg", "glyphs", ocr=False)
    (item,) = site.library.items(collection="glyphs")
    page.goto(site.url + "glyph")
    assert "Northmoor" in sheet(page)
    changing(page, page.get_by_role("button", name="Sample another").click)

    page.get_by_text("From the library").click()
    page.locator(f"[data-id='{item.id}'] button").click()
    expect(page.get_by_label("Kind of layer 3")).to_have_value("bars")
    page.get_by_label("Kind of layer 3").select_option("heatmap")
    keep = page.get_by_role("button", name="Keep these layers for the item")
    keep.click()
    expect(keep).to_be_hidden()
    assert [hit.id for hit in site.library.items(has=["heatmap", "glyph"])] == [item.id]
    site.library.remove(item.id)


def test_a_picture_without_a_glyph_gets_a_message(page, site):
    page.goto(site.url + "glyph?from=upload")
    upload(page, "example", "bars.png", sample_charts("bar")[0].png())
    expect(page.get_by_role("alert")).to_contain_text("bars.png: no circular glyph was found")
    expect(page.get_by_alt_text("The glyphs and their legend")).to_have_count(0)
    page.get_by_role("button", name="Set the layers myself").click()
    expect(page.get_by_label("Kind of layer 1")).to_have_value("circle")

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.infomage_scenes import block, disc, encoded, openverse_stand_in, scene


def drag(page, *points):
    """Drag through points that are given in the photo's pixels."""
    canvas = page.get_by_role("group", name="Photo canvas")
    canvas.scroll_into_view_if_needed()
    area = canvas.bounding_box()
    scale = area["width"] / float(canvas.get_attribute("viewBox").split()[2])
    first, *rest = [(area["x"] + x * scale, area["y"] + y * scale) for x, y in points]
    page.mouse.move(*first)
    page.mouse.down()
    for point in rest:
        page.mouse.move(*point, steps=3)
    page.mouse.up()
    settle(page)


def settle(page):
    expect(page.locator(".stage")).to_have_attribute("aria-busy", "false")


def corners(locator):
    x, y, width, height = (
        float(locator.get_attribute(name)) for name in ("x", "y", "width", "height")
    )
    return x, y, x + width, y + height


def download(page, name):
    with page.expect_download() as waiting:
        page.get_by_role("button", name=name, exact=True).click()
    return waiting.value.path()


def test_a_box_and_a_scribble_choose_what_is_filled(page, site):
    body, lid, other = block(150, 110, 290, 230), block(150, 50, 290, 110), disc((60, 180), 40)
    photo = scene(body, other, (lid, (60, 60, 200)))
    page.goto(site.url + "infomage")
    expect(page.get_by_role("meter", name="Arc length")).to_be_visible()
    page.get_by_role("tab", name="Photo").click()
    file = {"name": "jar.png", "mimeType": "image/png", "buffer": encoded(photo)}
    page.locator(".st-key-infomage-photo input[type=file]").set_input_files(file)
    expect(page.get_by_text("no box was given")).to_be_visible()
    drag(page, (138, 38), (302, 242))
    expect(page.get_by_text("no box was given")).to_have_count(0)
    page.get_by_role("button", name="Drop", exact=True).click()
    drag(page, (170, 80), (270, 80))
    with Image.open(download(page, "PNG")) as result:
        changed = np.abs(np.asarray(result).astype(int) - photo).max(axis=2) > 20
    assert changed[body].mean() > 0.9
    assert changed[other].mean() < 0.1
    assert changed[lid].mean() < 0.5

    page.get_by_role("button", name="Box", exact=True).click()
    label = page.locator('.label[data-row="1"]')
    left, top, right, bottom = corners(label)
    drag(page, ((left + right) / 2, (top + bottom) / 2), (60, 100))
    assert np.reshape(corners(label), (2, 2)).mean(axis=0) == pytest.approx((60, 100), abs=3)
    page.get_by_role("button", name="Undo").click()
    settle(page)
    assert corners(label) == (left, top, right, bottom)


def test_a_line_is_dragged_scaled_and_optimised(page, site):
    page.goto(site.url + "infomage?chart=line")
    banking, frame = page.get_by_role("meter", name="Banking to 45°"), page.locator(".box .edge")
    expect(banking).to_be_visible()
    drag(page, (5, 395), (200, 300))
    assert corners(frame) == pytest.approx((5, 300, 200, 395), abs=2)
    drag(page, (100, 350), (160, 150))
    left, top, right, bottom = corners(frame)
    drag(page, (right, bottom), (left + 300, top + 50))
    assert corners(frame) == pytest.approx((left, top, left + 300, top + 50), abs=2)
    expect(page.get_by_text("Over the 20% at which readers notice.")).to_be_visible()
    drag(page, (left + 100, top + 25), (left + 120, top + 85))
    assert corners(frame)[:2] == pytest.approx((left + 20, top + 60), abs=2)
    page.keyboard.press("ArrowLeft")
    settle(page)
    assert corners(frame)[0] == pytest.approx(left + 14, abs=2)
    page.get_by_text("Least distortion").click()
    expect(page.get_by_text("Within the 20%")).to_be_visible()
    expect(page.get_by_role("img", name="The plain chart")).to_be_visible()


def test_a_photo_from_openverse_is_fetched_only_when_asked_for(page, serve, tmp_path, monkeypatch):
    with openverse_stand_in() as openverse:
        monkeypatch.setenv("CHARTLAS_OPENVERSE_URL", openverse.url)
        photo = openverse.add("drink cups <img src=x onerror=alert(1)>", scene(disc()))
        page.goto(f"{serve(tmp_path / 'library').url}infomage?example={photo}")
        expect(page.get_by_text("That photo is on Openverse")).to_be_visible()
        assert not openverse.requests
        page.get_by_role("tab", name="Photo").click()
        page.get_by_text("Also ask Openverse").click()
        expect(page.get_by_text("not endorsed")).to_be_visible()
        page.get_by_role("button", name="Suggest photos").click()
        page.get_by_text("<img src=x").click()
        expect(page.get_by_text("360 × 270 pixels")).to_be_visible()
        assert "studio_42" in download(page, "SVG").read_text(encoding="utf-8")

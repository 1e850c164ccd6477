from pathlib import Path

from playwright.sync_api import expect

from tests import bar_decks


def result(page):
    return page.get_by_role("img", name="The result")


def download(page, label):
    with page.expect_download() as started:
        page.get_by_role("button", name=label).click()
    return Path(started.value.path()).read_bytes()


def upload(page, menu, name, data):
    expect(result(page)).to_be_visible()
    page.get_by_role("button", name=menu).click()
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
    with page.expect_response(lambda response: "upload_file" in response.url):
        page.get_by_test_id("stPopoverBody").locator("input[type=file]").set_input_files(file)
    expect(page.get_by_test_id("stPopoverBody")).to_contain_text(name)
    page.keyboard.press("Escape")


def changes_result(page, action):
    before = result(page).get_attribute("src")
    action()
    expect(result(page)).not_to_have_attribute("src", before)
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")


def test_edit_the_table_override_a_type_and_download(page, site):
    page.goto(site.url + "bars?example=pencils")
    expect(page.locator(".unit")).to_have_count(5)

    def edit_first_value():
        grid = page.get_by_test_id("stDataFrame")
        grid.scroll_into_view_if_needed()
        grid.dblclick(position={"x": grid.bounding_box()["width"] - 60, "y": 52})
        page.locator(".gdg-input").fill("99")
        page.keyboard.press("Enter")

    def fix_the_values():
        page.get_by_role("combobox", name="Element").click()
        page.get_by_role("option", name="value", exact=True).click()
        expect(page.get_by_role("combobox", name="Element")).to_have_value("value")
        expect(page.get_by_test_id("stApp")).to_have_attribute(
            "data-test-script-state", "notRunning"
        )
        page.get_by_role("combobox", name="Update type").click()
        page.get_by_role("option", name="fix").click()

    changes_result(page, edit_first_value)
    [chart] = site.library.parse_bars(download(page, "Download SVG"))
    assert [row.value for row in chart.rows] == [99, 205, 170, 120, 85]
    changes_result(page, fix_the_values)
    expect(page.locator(".element.chosen")).to_have_count(5)


def test_own_deck_and_table(page, site):
    page.goto(site.url + "bars")
    changes_result(
        page, lambda: upload(page, "Your SVG or deck", "deck.pptx", bar_decks.sliders()[0])
    )
    expect(page.locator(".unit")).to_have_count(4)
    table = b"Skill;Level\n<b>Maps</b>;12,5%\n**Type**;80%\nColour;45%\n"
    changes_result(page, lambda: upload(page, "Your table", "skills.csv", table))
    expect(page.get_by_text("Those that suit your table come first")).to_be_visible()
    [chart] = site.library.parse_bars(download(page, "Download PPTX"))
    assert [(row.label, row.value) for row in chart.rows] == [
        ("<b>Maps</b>", 12.5),
        ("**Type**", 80),
        ("Colour", 45),
    ]


def test_a_file_without_a_chart_says_so_and_an_example_can_be_chosen(page, site):
    page.goto(site.url + "bars")
    upload(page, "Your SVG or deck", "empty.pptx", bar_decks.Slide().save())
    expect(page.get_by_role("alert")).to_contain_text("empty.pptx: no bar chart")
    page.get_by_text("Thermometers").click()
    expect(page.locator(".unit")).to_have_count(4)
    assert "example=thermometers" in page.url

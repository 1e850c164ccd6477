import io

import pypdfium2 as pdfium
import pytest
from PIL import Image

from chartlas.core.scene.geometry import Box
from chartlas.ingest.pdf.captions import caption_kind
from chartlas.ingest.pdf.figures import pdf_figures
from chartlas.ingest.pdf.pages import read_page
from chartlas.ingest.pdf.regions import find_regions

IN_PAPER = {
    "Figure 1: Jobs by year, in the larger regions of the country.": Box(60, 190, 200, 120),
    "Figure 2: Pay by year.": Box(320, 190, 200, 120),
    "Table 1. Regions.": Box(60, 490, 200, 76),
}


def regions(data, **options):
    with pdfium.PdfDocument(data) as document:
        page = read_page(document[0])
        return find_regions(page.sheet, **options) if page else []


def assert_found(found, expected, overlap=0.9):
    assert [region.caption for region in found] == list(expected)
    assert min(region.box.iou(expected[region.caption]) for region in found) > overlap


@pytest.mark.parametrize("rotate", [0, 90, 180, 270])
def test_two_columns_at_any_rotation(paper, rotate):
    assert_found(regions(paper.pdf(rotate)), IN_PAPER)


@pytest.mark.parametrize("turn", [1.2, 90, 181])
def test_a_scan_is_set_straight_and_its_captions_are_read(paper, turn):
    with pdfium.PdfDocument(paper.pdf()) as document:
        picture = document[0].render(200 / 72).to_pil().convert("L")
    picture = picture.rotate(turn, Image.Resampling.BILINEAR, turn == 90, fillcolor=255)
    scan = io.BytesIO()
    picture.save(scan, "PDF", resolution=200)
    found = regions(scan.getvalue())
    assert [region.caption[:8] for region in found] == [caption[:8] for caption in IN_PAPER]
    assert min(r.box.iou(box) for r, box in zip(found, IN_PAPER.values(), strict=True)) > 0.85


def test_panels_far_apart_are_one_figure(sheet):
    sheet.prose(50, 80, 5, letters=105)
    for x, y in ((60, 160), (330, 160), (60, 310), (330, 310)):
        sheet.bars(x, y)
    sheet.text(200, 455, "Fig. 3. Four panels.")
    sheet.prose(50, 490, 5, letters=105)
    assert_found(regions(sheet.pdf()), {"Fig. 3. Four panels.": Box(60, 160, 470, 270)})


def test_captions_above_stacked_figures_go_to_the_one_below(sheet):
    sheet.prose(50, 80, 5, letters=105)
    expected = {f"Chart {n}: Above.": Box(50, 20 + 160 * n, 200, 120) for n in (1, 2, 3)}
    for caption, box in expected.items():
        sheet.text(50, box.y - 12, caption)
        sheet.bars(box.x, box.y)
    assert_found(regions(sheet.pdf()), expected)


def test_a_figure_needs_no_caption(sheet):
    sheet.prose(50, 80, 9, letters=105)
    sheet.bars(150, 220)
    sheet.prose(50, 380, 9, letters=105)
    assert_found(regions(sheet.pdf()), {"": Box(150, 220, 200, 120)})


def test_rules_tinted_text_and_logos_are_no_figures(sheet):
    sheet.fill(50, 50, 495, 1)
    sheet.fill(500, 20, 24, 24)
    sheet.prose(50, 80, 9, letters=105)
    sheet.fill(50, 200, 495, 100, "0.9 0.9 0.8")
    sheet.prose(60, 220, 6, letters=100)
    sheet.fill(50, 790, 495, 1)
    assert regions(sheet.pdf()) == []


def test_a_saved_plot_is_one_figure_with_its_title(sheet):
    sheet.text(60, 60, "A title far above", 14)
    sheet.bars(60, 200, 480, 500)
    (region,) = regions(sheet.pdf(), alone=True)
    assert region.box.iou(Box(60, 50, 480, 650)) > 0.95


def test_a_sideways_page_gives_upright_pictures(paper):
    upright, sideways = (next(pdf_figures(paper.pdf(turn), "a.pdf")) for turn in (0, 90))
    assert Image.open(io.BytesIO(upright.data)).size == Image.open(io.BytesIO(sideways.data)).size


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("Figure 2.1: Results", "figure"),
        ("FIG. 3 | Results", "figure"),
        ("TABLE IV", "table"),
        ("Abbildung 3 Umsatz", "figure"),
        ("図3 売上", "figure"),
        ("Figure 2 shows the results", None),
        ("Table of contents", None),
        ("graph G {", None),
        ("Figure 1: Results . . . . . . . 12", None),
    ],
)
def test_what_starts_a_caption(text, kind):
    assert caption_kind(text) == kind


def test_items_keep_where_they_came_from(library, add, paper):
    assert add({"report.bin": paper.pdf()}).added == 3
    hit = library.search("unemployment")[0]
    assert hit.source.endswith("report.bin")
    assert (hit.page, hit.place) == (1, "page 1, figure 1")
    assert (hit.title, hit.licence) == ("Regional report", "CC BY-NC 4.0")
    assert hit.caption.startswith("Figure 1: Jobs")
    assert add({"copy.pdf": paper.pdf()}).added == 0


def test_a_locked_or_broken_pdf_is_one_skip(add, paper):
    lock = f"/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<{'1' * 64}>/U<{'2' * 64}>>>/ID[<00><00>]"
    report = add({"a.pdf": paper.pdf(trailer=lock), "b.pdf": paper.pdf()[:200], "c.pdf": b""})
    assert [skip.reason.split(";")[0] for skip in report.skipped] == [
        "the PDF is encrypted",
        "the PDF is truncated or damaged",
        "the file is empty",
    ]

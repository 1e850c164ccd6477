"""How quickly input past a limit is refused, and how cost grows below the limits.

    python -m benchmarks.limits

A refusal is timed as the whole command, with its workers. Growth is CPU time at ten times a usual
size over that at the usual size, so 10 is linear.
"""

import io
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable
from pathlib import Path

from PIL import Image

from benchmarks.processes import watched
from chartlas.core.images import load_image
from chartlas.core.scene.svg_reader import read_svg
from chartlas.core.svg import render_svg
from chartlas.core.tables import read_table
from chartlas.core.tables.sheets import sheet_grid
from chartlas.ingest.archives import unpack
from chartlas.ingest.office.decks import deck_figures

_ODS = "urn:oasis:names:tc:opendocument:xmlns"


def svg(body: str) -> bytes:
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 999 999">{body}</svg>'.encode()


def dots(count: int) -> bytes:
    dot = '<g class="p"><circle cx="{}" cy="{}" r="3"/></g>'
    style = "<style>.p circle{fill:teal}</style>"
    return svg(style + "".join(dot.format(n % 997, n % 991) for n in range(count // 2)))


def slow_svg() -> bytes:
    noise = '<filter id="f"><feTurbulence baseFrequency=".1" numOctaves="20"/></filter>'
    return svg(noise + '<rect width="999" height="999" filter="url(#f)"/>' * 5000)


def _doubling_svg() -> bytes:
    uses = (f'<g id="g{n + 1}"><use href="#g{n}"/><use href="#g{n}"/></g>' for n in range(40))
    return svg('<rect id="g0" width="9" height="9"/>' + "".join(uses))


def zipped(members: dict[str, bytes]) -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return file.getvalue()


def png(side: int, mode: str = "RGB") -> bytes:
    file = io.BytesIO()
    Image.linear_gradient("L").convert(mode).resize((side, side)).save(
        file, "PNG", compress_level=1
    )
    return file.getvalue()


def csv(rows: int) -> bytes:
    return ("name,a,b\n" + "".join(f"row {n},{n}.5,{n % 90}%\n" for n in range(rows))).encode()


def workbook(rows: list[int], columns: tuple[int, ...] = (0, 1, 2)) -> bytes:
    import xlsxwriter

    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet = book.add_worksheet()
        for row in rows:
            for column in columns:
                sheet.write(row, column, row + 0.5 if row else f"column {column}")
    return file.getvalue()


def repeating_ods(rows: int = 999_999, columns: int = 16_000) -> bytes:
    cell = f'<table:table-cell table:number-columns-repeated="{columns}" office:value-type="float" '
    row = f'<table:table-row table:number-rows-repeated="{rows}">{cell}office:value="1"/>'
    content = (
        f'<office:document-content xmlns:office="{_ODS}:office:1.0" xmlns:table="{_ODS}:table:1.0">'
        f'<office:body><office:spreadsheet><table:table table:name="a">{row}</table:table-row>'
        "</table:table></office:spreadsheet></office:body></office:document-content>"
    )
    kind = b"application/vnd.oasis.opendocument.spreadsheet"
    return zipped(
        {"mimetype": kind, "META-INF/manifest.xml": b"<a/>", "content.xml": content.encode()}
    )


def _deck(slides: int) -> bytes:
    import pptx
    from pptx.util import Emu

    deck, file = pptx.Presentation(), io.BytesIO()
    for _ in range(slides):
        shapes = deck.slides.add_slide(deck.slide_layouts[5]).shapes
        for n in range(8):
            shapes.add_shape(1, *map(Emu, (n * 900_000, 2_000_000, 700_000, 300_000 * (n + 1))))
    deck.save(file)
    return file.getvalue()


def _unpack(data: bytes) -> None:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "a.zip").write_bytes(data)
        unpack(Path(folder, "a.zip"), "zip", "a.zip", Path(folder))


_ADD, _TABLE, _BARS = ["add", "--no-ocr"], ["bar-examples", "--data"], ["parse", "bars"]
REFUSED: dict[str, tuple[list[str], Callable[[], bytes]]] = {
    "a picture of 144 megapixels": (_ADD, lambda: png(12_000, "1")),
    "an SVG of 600,000 elements": (_ADD, lambda: dots(600_000)),
    "an SVG nested 5,000 deep": (_ADD, lambda: svg("<g>" * 5000 + "</g>" * 5000)),
    "an SVG that doubles itself 40 times": (_ADD, _doubling_svg),
    "the same, as a bar chart": (_BARS, _doubling_svg),
    "an SVG of 5,000 noise filters": (_ADD, slow_svg),
    "a ZIP that expands 1,000 times": (_ADD, lambda: zipped({"a.png": bytes(300 * 2**20)})),
    "a ZIP of 110,000 files": (_ADD, lambda: zipped({f"{n}.png": b"" for n in range(110_000)})),
    "a CSV of 3 million cells": (_TABLE, lambda: csv(10**6)),
    "JSON nested 100,000 deep": (_TABLE, lambda: b"[" * 10**5 + b"]" * 10**5),
    "a sparse workbook": (_TABLE, lambda: workbook([0, 10**6], (0, 16_000))),
    "a repeating ODS sheet": (_TABLE, repeating_ods),
}
GROWING: dict[str, tuple[Callable[[int], bytes], int, Callable[[bytes], object]]] = {
    "pixels of a PNG": (lambda area: png(round(area**0.5)), 2_000_000, load_image),
    "elements of an SVG, drawn": (dots, 5000, lambda data: render_svg(data, width=1280)),
    "elements of an SVG, as a scene": (dots, 5000, read_svg),
    "slides": (_deck, 10, lambda data: list(deck_figures(data, "a.pptx"))),
    "files of a ZIP": (lambda n: zipped(dict.fromkeys(map(str, range(n)), png(64))), 500, _unpack),
    "rows of a CSV": (csv, 10_000, lambda data: read_table(data).columns[1].numbers()),
    "rows of a workbook": (
        lambda n: workbook([*range(n)]),
        3000,
        lambda d: sheet_grid(d, "a", None),
    ),
}


def refusal(command: list[str], data: bytes) -> str:
    with tempfile.TemporaryDirectory() as folder, Path(folder, "log").open("w+") as log:
        Path(folder, "input").write_bytes(data)
        words = [sys.executable, "-m", "chartlas", *command, "input", "--library", "library"]
        cost = watched(subprocess.Popen(words, cwd=folder, stdout=subprocess.DEVNULL, stderr=log))
        log.seek(0)
        cause = log.read().rpartition("input: ")[2].strip()[:70] or "NOT REFUSED"
    return f"{cost.seconds:5.1f} s {cost.peak_bytes / 1e9:5.2f} GB  {cause}"


def cpu(work: Callable[[bytes], object], data: bytes) -> float:
    started = time.process_time()
    work(data)
    return time.process_time() - started


def main() -> None:
    for name, (command, make) in REFUSED.items():
        print(f"{name:38}{refusal(command, make())}", flush=True)
    for name, (sized, usual, work) in GROWING.items():
        small, large = sized(usual), sized(10 * usual)
        first, second = min(cpu(work, small) for _ in range(3)), cpu(work, large)
        print(f"{usual:9,} {name:32}{first:6.2f} s, and ten times as many {second / first:5.1f} x")


if __name__ == "__main__":
    main()

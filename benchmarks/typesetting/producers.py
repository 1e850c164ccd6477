"""Set a paper twice: as it is, and as a key in which each float is a patch of its colour."""

import base64
import subprocess
from collections.abc import Callable
from pathlib import Path

from PIL import Image

from benchmarks.typesetting.papers import GUTTER, WIDTH, Float, Panel, Paper
from chartlas.ingest.web.browser import chromium

Producer = Callable[[Paper, bool, Path], bytes]
"""Takes the paper, whether to make the key, and a folder to work in."""


def _patch(block: Float, folder: Path) -> Path:
    file = folder / f"patch{block.number}.png"
    Image.new("RGB", (8, 8), block.colour).save(file)
    return file


def _hex(block: Float, key: bool) -> str:
    return "#{:02x}{:02x}{:02x}".format(*block.colour) if key else "transparent"


def _print(html: str, file: Path) -> bytes:
    file.with_suffix(".html").write_text(html, encoding="utf-8")
    with chromium() as browser:
        page = browser.new_page()
        page.goto(file.with_suffix(".html").as_uri())
        return page.pdf(prefer_css_page_size=True, print_background=True)


def by_chromium(paper: Paper, key: bool, folder: Path) -> bytes:
    def block_html(block: str | Float) -> str:
        if isinstance(block, str):
            return f"<h3>{block}</h3>" if block[0].isdigit() else f"<p>{block}</p>"
        body = "".join(
            f'<img src="{(_patch(block, folder) if key else panel.file).name}" '
            f'style="width:{panel.width}pt;height:{panel.height}pt">'
            for panel in block.panels
        )
        if block.cells:
            rows = "".join("<tr><td>" + "<td>".join(row) for row in block.cells)
            body = (
                f'<table class={block.rules} style="background:{_hex(block, key)}">{rows}</table>'
            )
        parts = [f"<div>{body}</div>", f"<figcaption>{block.caption}</figcaption>"]
        span = "column-span:all" if block.wide else ""
        return f'<figure style="{span}">{"".join(parts[:: -1 if block.above else 1])}</figure>'

    style = f"""
        @page {{size: A4; margin: 70pt 62pt; @bottom-center {{content: counter(page)}}
                @top-left {{content: "Journal of Examples, volume 12"; font-size: 8pt}}}}
        body {{margin: 0; columns: {paper.columns}; column-gap: {GUTTER}pt;
               font: {paper.size}pt/1.3 {"serif" if paper.serif else "sans-serif"}}}
        p {{margin: 0 0 6pt; text-align: {"justify" if paper.serif else "left"}}}
        figure {{margin: 12pt 0; break-inside: avoid}} figcaption {{margin: 6pt 0; font-size: 90%}}
        div {{display: flex; gap: 12pt; justify-content: center; align-items: end}}
        table {{border-collapse: collapse; border-block: 1pt solid}} td {{padding: 1pt 8pt}}
        tr:first-child {{border-bottom: .5pt solid}} .grid td {{border: .5pt solid}}"""
    html = f"<!doctype html><style>{style}</style>" + "".join(map(block_html, paper.blocks))
    return _print(html, folder / "paper")


def _for_tex(panel: Panel) -> Path:
    if panel.file.suffix != ".svg":
        return panel.file
    file = panel.file.with_suffix(".pdf")
    if not file.exists():
        size = f"{panel.width}pt {panel.height}pt"
        style = f"@page {{size: {size}; margin: 0}} img {{position: fixed; inset: 0; width: 100%}}"
        file.write_bytes(_print(f'<style>{style}</style><img src="{panel.file.name}">', file))
    return file


def by_pdftex(paper: Paper, key: bool, folder: Path) -> bytes:
    def block_tex(block: str | Float) -> str:
        if isinstance(block, str):
            return rf"\subsection*{{{block}}}" if block[0].isdigit() else block
        body = r"\hspace{12pt}".join(
            rf"\includegraphics[width={panel.width:.1f}bp,height={panel.height:.1f}bp]"
            f"{{{(_patch(block, folder) if key else _for_tex(panel)).name}}}"
            for panel in block.panels
        )
        if block.cells:
            bar, rule = ("|", r"\hline ") if block.rules == "grid" else ("", "")
            head, *rows = (" & ".join(row) + r"\\" for row in block.cells)
            colour = ",".join(map(str, block.colour if key else (255, 255, 255)))
            body = (
                rf"\colorbox[RGB]{{{colour}}}{{\begin{{tabular}}"
                rf"{{{bar}{('l' + bar) * len(block.cells[0])}}}\hline {head}\hline "
                rf"{rule.join(rows)}\hline\end{{tabular}}}}"
            )
        parts = [rf"\centerline{{{body}}}", rf"{{\small\noindent {block.caption}\par}}"]
        inner = r"\par\vspace{7pt}".join(parts[:: -1 if block.above else 1])
        if not block.caption:
            return rf"\par\medskip\noindent{parts[0]}\medskip" if paper.columns == 1 else ""
        name = "figure*" if block.wide and paper.columns == 2 else "figure"
        return rf"\begin{{{name}}}[tbp]{inner}\end{{{name}}}"

    options = f"a4paper,{paper.size}pt" + (",twocolumn" if paper.columns == 2 else "")
    source = [
        rf"\documentclass[{options}]{{article}}\usepackage{{graphicx,color}}\fboxsep=0pt\sloppy",
        rf"\textwidth={WIDTH}bp\columnsep={GUTTER}bp\oddsidemargin=-9bp\pagestyle{{headings}}",
        r"\begin{document}\markright{Journal of Examples}" + ("" if paper.serif else r"\sffamily"),
        *map(block_tex, paper.blocks),
        r"\end{document}",
    ]
    (folder / "paper.tex").write_text("\n\n".join(source))
    _run(["pdflatex", "-interaction=batchmode", "paper.tex"], folder)
    return (folder / "paper.pdf").read_bytes()


def by_libreoffice(paper: Paper, key: bool, folder: Path) -> bytes:
    def paragraph(style: str, text: str) -> str:
        return f'<text:p text:style-name="{style}">{text}</text:p>'

    def block_xml(block: str | Float) -> str:
        if isinstance(block, str):
            return paragraph("heading" if block[0].isdigit() else "body", block)
        shrink = 0.48 if block.wide and paper.columns == 2 else 1
        frames = (
            f'<draw:frame text:anchor-type="as-char" svg:width="{panel.width * shrink}pt" '
            f'svg:height="{panel.height * shrink}pt"><draw:image><office:binary-data>'
            + base64.b64encode((_patch(block, folder) if key else panel.file).read_bytes()).decode()
            + "</office:binary-data></draw:image></draw:frame>"
            for panel in block.panels
        )
        body = paragraph("figure" if block.above else "kept", '<text:s text:c="3"/>'.join(frames))
        if block.cells:
            cell = f'<table:table-cell table:style-name="c{block.number}">{{}}</table:table-cell>'
            rows = (
                "".join(cell.format(paragraph("cell", text)) for text in row[:3])
                for row in block.cells
            )
            body = (
                '<table:table table:style-name="t">'
                '<table:table-column table:number-columns-repeated="3"/>'
                + "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
                + "</table:table>"
            )
        caption = paragraph("above" if block.above else "below", block.caption)
        return caption + body if block.above else body + caption

    font = f'fo:font-family="Liberation {"Serif" if paper.serif else "Sans"}"'
    keep = 'fo:keep-with-next="always"'
    formats = {
        "body": ('fo:margin-bottom="7pt" fo:line-height="115%"', ""),
        "heading": (f'fo:margin-top="12pt" fo:margin-bottom="4pt" {keep}', 'fo:font-weight="bold"'),
        "figure": ('fo:text-align="center" fo:margin-bottom="10pt"', ""),
        "kept": (f'fo:text-align="center" fo:margin-top="6pt" {keep}', ""),
        "above": (f'fo:margin-top="10pt" fo:margin-bottom="5pt" {keep}', 'fo:font-style="italic"'),
        "below": ('fo:margin-top="5pt" fo:margin-bottom="12pt"', 'fo:font-style="italic"'),
        "cell": (keep, ""),
    }
    styles = [
        f'<style:style style:name="{name}" style:family="paragraph"><style:paragraph-properties '
        f'{layout}/><style:text-properties {font} fo:font-size="{paper.size}pt" {text}/>'
        "</style:style>"
        for name, (layout, text) in formats.items()
    ]
    for block in paper.floats:
        sides = ["border"] if block.rules == "grid" else ["border-top", "border-bottom"]
        borders = " ".join(f'fo:{side}="0.5pt solid #000000"' for side in sides)
        styles.append(
            f'<style:style style:name="c{block.number}" style:family="table-cell">'
            f'<style:table-cell-properties fo:padding="2pt" {borders} '
            f'fo:background-color="{_hex(block, key)}"/></style:style>'
        )
    oasis = "urn:oasis:names:tc:opendocument:xmlns"
    spaces = {name: name for name in ("office", "style", "text", "table")}
    spaces |= {"draw": "drawing", "fo": "xsl-fo-compatible", "svg": "svg-compatible"}
    declared = " ".join(f'xmlns:{short}="{oasis}:{name}:1.0"' for short, name in spaces.items())
    (folder / "paper.fodt").write_text(
        f"""<?xml version="1.0" encoding="UTF-8"?><office:document {declared} office:version="1.2"
        office:mimetype="application/vnd.oasis.opendocument.text"><office:automatic-styles>
        {"".join(styles)}<style:style style:name="t" style:family="table"><style:table-properties
        table:align="margins" fo:margin-bottom="10pt" style:may-break-between-rows="false"
        table:border-model="collapsing"/></style:style>
        <style:page-layout style:name="p"><style:page-layout-properties fo:page-width="595pt"
        fo:page-height="842pt" fo:margin="62pt"><style:columns fo:column-count="{paper.columns}"
        fo:column-gap="{GUTTER}pt"/></style:page-layout-properties></style:page-layout>
        </office:automatic-styles><office:master-styles><style:master-page style:name="Standard"
        style:page-layout-name="p"/></office:master-styles><office:body><office:text>
        {"".join(map(block_xml, paper.blocks))}</office:text></office:body></office:document>"""
    )
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    lossless = '{"UseLosslessCompression":{"type":"boolean","value":"true"}}'
    target = f"pdf:writer_pdf_Export:{lossless}"
    _run(["soffice", profile, "--headless", "--convert-to", target, "paper.fodt"], folder)
    return (folder / "paper.pdf").read_bytes()


def _run(command: list[str], folder: Path) -> None:
    subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=300)


PRODUCERS: dict[str, tuple[str, Producer]] = {
    "Chromium": ("chromium", by_chromium),
    "pdfTeX": ("pdflatex", by_pdftex),
    "LibreOffice": ("soffice", by_libreoffice),
}
"""By name: the program that must be on the path, and the function."""

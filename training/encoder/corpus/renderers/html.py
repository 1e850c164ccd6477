"""Web tables and spreadsheets, laid out by Chromium."""

import functools
from typing import Any

from training.encoder.corpus import words
from training.encoder.corpus.dice import Dice
from training.encoder.corpus.look import Look, css, mix, random_look
from training.encoder.corpus.renderers import browser
from training.encoder.corpus.sample import Sample


def page(dice: Dice) -> Sample:
    look = random_look(dice, grey=0.3)
    heat = dice.chance(0.08)
    tab, session = _tab()
    script = "html => { document.body.innerHTML = html; return t.getBoundingClientRect().toJSON() }"
    size = tab.evaluate(script, f"<style>{_style(dice, look)}</style>{_table(dice, look, heat)}")
    width, height = min(size["right"] + 8, 1000), min(size["bottom"] + 8, 800)
    clip = {"x": 0, "y": 0, "width": width, "height": height, "scale": 1}
    shot = session.send("Page.captureScreenshot", {"format": "jpeg", "quality": 92, "clip": clip})
    return Sample(
        browser.decoded(shot["data"]), {"table": 0.6, "heat map": 0.4} if heat else {"table": 1}
    )


def _style(dice: Dice, look: Look) -> str:
    rule = f"{dice.pick(1, 1, 1, 2)}px solid {css(look.faint(dice.pick(0.15, 0.4, 1, 1)))}"
    accent, tint = css(look.color(0)), css(mix(look.color(0), look.paper, 0.85))
    rules = dice.pick(
        f"td, th {{ border: {rule} }}",
        f"td, th {{ border: {rule} }}",
        f"td, th {{ border-bottom: {rule} }}",
        f"table {{ border-block: 2px solid }} th {{ border-bottom: {rule} }}",
        f"table, th {{ border: {rule} }} td {{ border-left: {rule} }}",
        f"tr:nth-child(odd) {{ background: {tint} }}",
    )
    header = dice.pick("", "", f"background: {accent}; color: white", f"background: {tint}")
    return f"""
        body {{ background: {css(look.paper)}; color: {css(look.ink)} }}
        table {{ border-collapse: collapse; font: {dice.randint(11, 17)}px "{look.font}" }}
        td, th {{ padding: {dice.randint(1, 8)}px {dice.randint(4, 24)}px }}
        td {{ text-align: {dice.pick("left", "center", "right")} }}
        td:first-child {{ text-align: left }} th {{ {header} }} {rules}"""


def _table(dice: Dice, look: Look, heat: bool) -> str:
    rows, columns = dice.count(3, 24), dice.count(2, 10)
    cells = [_column(dice, look, rows, first=not column) for column in range(columns)]
    head = [f"<th>{words.phrase(dice, 1, 2, look.script)}" for _ in range(columns)]
    lines = [f"<caption>{words.phrase(dice, 4, 14, look.script)}</caption>"] * dice.chance(0.3)
    if dice.chance(0.15):  # A spreadsheet's own headings.
        head = [f"<th>{letter}" for letter in " ABCDEFGHIJ"[:columns]]
        cells[0] = [str(row + 1) for row in range(rows)]
    elif columns > 3 and dice.chance(0.35):
        left, right = words.names(dice, 2, look.script)
        lines.append(f"<tr><th><th colspan=2>{left}<th colspan={columns - 3}>{right}")
    lines.append("<tr>" + "".join(head))
    for row in zip(*cells, strict=True):
        if dice.chance(0.04):
            lines.append(
                f"<tr><th colspan={columns} align=left>{words.phrase(dice, 1, 4, look.script)}"
            )
        fills = [
            css(look.ramp(dice.random())) if heat and index else "" for index in range(columns)
        ]
        lines.append(
            "<tr>"
            + "".join(f'<td bgcolor="{fill}">{text}' for fill, text in zip(fills, row, strict=True))
        )
    return f"<table id=t>{''.join(lines)}</table>"


def _column(dice: Dice, look: Look, rows: int, first: bool) -> list[str]:
    kind = (
        "names"
        if first
        else dice.weighted({"numbers": 6, "names": 1, "sentences": 0.7, "marks": 0.7, "empty": 0.6})
    )
    if kind == "numbers":
        return words.numbers(dice, rows)
    if kind in ("marks", "empty"):
        return [dice.choice("✓✗–●" if kind == "marks" else "   1") for _ in range(rows)]
    return [words.phrase(dice, 1, 3 if kind == "names" else 12, look.script) for _ in range(rows)]


@functools.cache
def _tab() -> tuple[Any, Any]:
    """A page and its DevTools session, whose screenshots are quicker than Playwright's."""
    tab = browser.new_page()
    return tab, tab.context.new_cdp_session(tab)

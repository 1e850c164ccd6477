"""The examples that come with Chartlas, which `training/bars/starters.py` draws."""

from __future__ import annotations

import json
from functools import cache
from pathlib import Path

from chartlas.core.bars import BarExample

FOLDER = Path(__file__).parents[2] / "assets" / "bars" / "examples"
INDEX = "index.json"


@cache
def starters() -> dict[str, BarExample]:
    listed = json.loads((FOLDER / INDEX).read_text(encoding="utf-8"))
    return {entry["id"]: BarExample(**entry) for entry in listed}


def starter_data(name: str) -> bytes:
    return (FOLDER / f"{starters()[name].id}.svg").read_bytes()

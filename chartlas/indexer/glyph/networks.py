"""Runs the two networks that `training.glyph` makes."""

from __future__ import annotations

from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from chartlas.indexer.glyph.views import COLUMNS, MAP_COLUMNS, Floats
from chartlas.indexer.runtime import start_session

ASSETS = Path(__file__).parents[2] / "assets" / "glyph"


@cache
def _session(model: Path) -> Any:
    # The networks are so small that a second thread costs more than it saves.
    return start_session(model.read_bytes(), threads=1)


def _run(name: str, views: list[NDArray[np.int8]]) -> Floats:
    answer: Floats = _session(ASSETS / f"{name}.onnx").run(None, {"contrast": np.stack(views)})[0]
    return answer


def _chance(logits: Floats) -> Floats:
    return (0.5 + 0.5 * np.tanh(logits / 2)).astype(np.float32)


def centre_maps(view: NDArray[np.int8], *, thorough: bool) -> Floats:
    """For each cell of an overview: the chance of a centre, its x and y offset, and log radius."""
    signs = ((1, 1), (-1, 1), (1, -1), (-1, -1)) if thorough else ((1, 1),)
    answers = _run("finder", [view[::down, ::across] for across, down in signs])
    maps: Floats = np.mean(
        [
            answer[:, ::down, ::across] * np.array([1, across, down, 1], "f4")[:, None, None]
            for answer, (across, down) in zip(answers, signs, strict=True)
        ],
        axis=0,
    )
    maps[0] = _chance(maps[0])
    return maps


def layer_maps(view: NDArray[np.int8], *, turns: int) -> Floats:
    """For each kind, then for a needle, the chance that it covers each cell of a polar view.

    The network sees the circle cut open, so it looks at several cuts, half of them mirrored, and
    each counts least near its own cut.
    """
    cuts = [(turn * MAP_COLUMNS // turns, -1 if turn % 2 else 1) for turn in range(turns)]
    step = COLUMNS // MAP_COLUMNS
    answers = _run("reader", [np.roll(view, cut * step, 1)[:, ::way] for cut, way in cuts])
    trust = np.sin(np.pi * (np.arange(MAP_COLUMNS) + 0.5) / MAP_COLUMNS)
    total = sum(
        np.roll((_chance(answer) * trust)[..., ::way], -cut, 2)
        for answer, (cut, way) in zip(answers, cuts, strict=True)
    )
    return np.asarray(total / sum(np.roll(trust, -cut) for cut, _ in cuts), np.float32)

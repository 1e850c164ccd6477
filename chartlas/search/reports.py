"""Self-contained HTML pages: a contact sheet of hits, and a comparison of collections."""

from __future__ import annotations

import base64
import math
from collections.abc import Mapping, Sequence
from pathlib import Path, PurePath

import jinja2
import numpy as np
from numpy.typing import NDArray

from chartlas.core.errors import FileError
from chartlas.core.images import ImageInput, thumbnail
from chartlas.core.items import Item
from chartlas.core.taxonomy import SUBTYPES, TYPES
from chartlas.core.type_colors import TYPE_COLORS
from chartlas.search.compare import Comparison
from chartlas.search.radial import anchors, project
from chartlas.store.media import Media
from chartlas.store.snapshot import Snapshot

_SIDE = 440
_MOST_DOTS = 1500
_MOST_SHARED = 24


def contact_sheet(
    media: Media, title: str, items: Sequence[Item], queries: Sequence[ImageInput]
) -> str:
    pictures = [_data_url(query) for query in queries]
    return _render(media, "contact_sheet.html", title=title, items=items, queries=pictures)


def comparison_report(
    media: Media, comparison: Comparison, snapshot: Snapshot, rows: Mapping[str, NDArray[np.intp]]
) -> str:
    sides = comparison.collections
    return _render(
        media,
        "comparison.html",
        title=" · ".join(side.name for side in sides),
        comparison=comparison,
        sides=sides,
        arcs=_arcs(),
        dots={name: _dots(snapshot, members) for name, members in rows.items()},
        subtypes={n: kind for n, kind in SUBTYPES.items() if any(s.subtypes[n] for s in sides)},
        most_shared=_MOST_SHARED,
    )


def _render(media: Media, page: str, **values: object) -> str:
    pages = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent / "pages"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    pages.globals["colours"] = TYPE_COLORS
    pages.filters["picture"] = lambda item: _data_url(media.preview(item.id))
    pages.filters["file_name"] = lambda item: PurePath(item.source).name
    pages.filters["percent"] = lambda share: "<1%" if 0 < share < 0.005 else f"{share:.0%}"
    return pages.get_template(page).render(values).encode("utf-8", "replace").decode()


def _data_url(image: ImageInput) -> str:
    try:
        return "data:image/jpeg;base64," + base64.b64encode(thumbnail(image, _SIDE)).decode()
    except FileError:
        return "data:,"  # One lost preview need not cost the whole page.


def _arcs() -> list[dict[str, object]]:
    half = math.pi / len(TYPES) * 0.92
    arcs: list[dict[str, object]] = []
    for name, (x, y) in zip(TYPES, anchors().tolist(), strict=True):
        ends = [math.atan2(y, x) + turn for turn in (-half, half)]
        start, end = (f"{108 * math.cos(a):.1f} {-108 * math.sin(a):.1f}" for a in ends)
        path = f"M{start}A108 108 0 0 0 {end}"
        arcs.append({"type": name, "path": path, "x": round(134 * x), "y": round(-123 * y)})
    return arcs


def _dots(snapshot: Snapshot, rows: NDArray[np.intp]) -> list[tuple[float, float, str]]:
    # Rows are in the order of content hashes, so the first are a fair sample.
    rows = rows[snapshot.type[rows] < len(TYPES)][:_MOST_DOTS]
    # Confident items share a point; a little scatter shows how many they are.
    scatter = np.random.default_rng(0).normal(0, 3.5, (len(rows), 2)).clip(-8, 8)
    points = (project(snapshot.types[rows]) * (94, -94) + scatter).round(1).tolist()
    return [(x, y, TYPES[kind]) for (x, y), kind in zip(points, snapshot.type[rows], strict=True)]

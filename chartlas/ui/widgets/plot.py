"""The radial overview."""

from collections.abc import Sequence

from chartlas.core.atlas import AtlasView, Dot, Lasso
from chartlas.core.type_colors import TYPE_COLORS
from chartlas.ui.widgets.component import Handlers, mount


def _packed(dots: Sequence[Dot]) -> list[tuple[str, float, float, str]]:
    return [(dot.id, dot.x, dot.y, dot.type) for dot in dots]


def plot(
    view: AtlasView,
    *,
    key: str,
    on: Handlers,
    height: str = "",
    window: str = "",
    lassos: Sequence[Lasso] = (),
    selected: str = "",
    hits: Sequence[str] = (),
) -> None:
    """Without a `height` the plot is a still square, whose dots can be hovered and clicked."""
    drawn_here = [each for each in lassos if (each.order, each.spread) == (view.order, view.spread)]
    props = {
        "order": view.order,
        "colors": TYPE_COLORS,
        "dots": _packed(view.dots),
        "marked": _packed(view.marked),
        "inWindow": view.in_window,
        "contours": [(contour.type, contour.rings) for contour in view.contours],
        "lassos": [lasso.points for lasso in drawn_here],
        "selected": selected,
        "hits": list(hits),
        "window": window,
        "height": height,
        "still": not height,
    }
    mount("plot", props, key=key, on=on)

"""Changes to one PowerPoint shape: its frame, its geometry and its paint."""

from __future__ import annotations

from typing import Any

from chartlas.core.scene.geometry import IDENTITY, Box, Transform
from chartlas.core.scene.model import Paint, Picture, Solid, Stroke, Text
from chartlas.core.scene.path import Path
from chartlas.core.scene.pptx_reader.frames import Frame, child_space, frame_of, stated_box, stretch
from chartlas.core.scene.pptx_reader.freeform import segment_counts
from chartlas.core.scene.pptx_reader.markup import amount, find, find_all, is_on, tag_of
from chartlas.core.scene.pptx_reader.shapes import handles
from chartlas.core.scene.pptx_reader.theme import fill_in
from chartlas.core.scene.write_drawingml import add, add_fill, add_frame, emu, percent
from chartlas.indexer.bars.elements import Element

_COMMANDS = {"M": "a:moveTo", "L": "a:lnTo", "C": "a:cubicBezTo", "Z": "a:close"}
_BEFORE_FILL = ("xfrm", "prstGeom", "custGeom")
# The handles that PowerPoint measures against a shape's shorter side, with their defaults.
_SIZED_HANDLES = {
    **{name: {"adj": 16667} for name in ("roundRect", "round1Rect", "snip1Rect")},
    **{
        f"{kind}Rect": {"adj1": 16667, "adj2": 0}
        for kind in ("round2Same", "snip2Same", "round2Diag")
    },
    **{f"{way}Arrow": {"adj2": 50000} for way in ("right", "left", "up", "down", "notchedRight")},
    **{name: {"adj": 50000} for name in ("homePlate", "chevron")},
    **{name: {"adj": 25000} for name in ("can", "cube", "parallelogram")},
}


def xfrm_of(node: Any) -> Any:
    return next(
        (
            x
            for path in ("spPr/xfrm", "grpSpPr/xfrm", "xfrm")
            if (x := find(node, path)) is not None
        ),
        None,
    )


def _space(node: Any) -> Transform:
    space = IDENTITY
    for group in reversed(list(node.iterancestors("{*}grpSp"))):
        space = child_space(xfrm_of(group), space)
    return space


def frame(node: Any) -> Frame:
    return frame_of(xfrm_of(node), _space(node))


def pin_frame(node: Any, element: Element) -> None:
    """A placeholder takes its frame from the layout until it has one of its own."""
    if xfrm_of(node) is None and (properties := find(node, "spPr")) is not None:
        leaf = element.placed.node
        own = (
            leaf.frame
            if isinstance(leaf, Text)
            else leaf.box
            if isinstance(leaf, Picture)
            else None
        )
        box = own.transformed(element.placed.transform) if own else element.box
        properties.insert(0, add_frame(properties, box))


def _write_box(xfrm: Any, box: Box, offset: str = "off", extent: str = "ext") -> None:
    find(xfrm, offset).attrib.update({"x": str(emu(box.x)), "y": str(emu(box.y))})
    find(xfrm, extent).attrib.update({"cx": str(emu(box.width)), "cy": str(emu(box.height))})


def set_frame(node: Any, box: Box) -> None:
    """`box` is in the coordinates of the shape's present frame, so its turn and flips stay."""
    xfrm, space = xfrm_of(node), _space(node)
    x, y = space.inverse().apply(frame(node).transform.apply(box.center))
    kx, ky = stretch(xfrm, space)
    width, height = box.width / kx, box.height / ky
    _write_box(xfrm, Box(x - width / 2, y - height / 2, width, height))


def transform(node: Any, on_page: Transform) -> None:
    xfrm = xfrm_of(node)
    if on_page == IDENTITY or find(xfrm, "off") is None:
        return
    space, box = _space(node), stated_box(xfrm)
    local, k = space.inverse() @ on_page @ space, on_page.magnification
    x, y = local.apply(box.center)
    _write_box(
        xfrm, Box(x - k * box.width / 2, y - k * box.height / 2, k * box.width, k * box.height)
    )
    if on_page.determinant < 0:
        flip = "flipH" if local.a < 0 else "flipV"
        xfrm.set(flip, "0" if is_on(xfrm.get(flip)) else "1")
        xfrm.set("rot", str(round(-amount(xfrm, "rot")) % 21_600_000))


def set_outline(node: Any, before: Path, after: Path, *, redrawn: bool) -> None:
    """Both paths are on the page. A preset or a picture only gets another frame."""
    old = frame(node)
    to_local = old.transform.inverse()
    outline = after.transformed(to_local)
    box, custom = outline.bounds(), find(node, "spPr/custGeom")
    if tag_of(node) == "pic" or (custom is None and not redrawn):
        # An outline can stick out of its frame, as a callout's does.
        was = before.transformed(to_local).bounds() if tag_of(node) != "pic" else old.box
        box = Box.from_edges(
            box.x - was.x,
            box.y - was.y,
            box.right - was.right + old.width,
            box.bottom - was.bottom + old.height,
        )
        _keep_handles(find(node, "spPr/prstGeom"), old.box, box)
    else:
        _write_freeform(node, outline, None if redrawn else custom)
    set_frame(node, box)


def _keep_handles(geometry: Any, old: Box, new: Box) -> None:
    """Corners, heads and lids keep their size when the shorter side changes."""
    name = "" if geometry is None else geometry.get("prst", "")
    was, now = min(old.width, old.height), min(new.width, new.height)
    if name not in _SIZED_HANDLES or min(was, now) < 0.5 or abs(was - now) < 0.01:
        return
    sized = _SIZED_HANDLES[name]
    values = {"adj1": 50000.0} if "Arrow" in name else {}
    values |= sized | handles(geometry)
    geometry[:] = []
    listed = add(geometry, "a:avLst")
    for key, value in values.items():
        if key in sized:
            corner = "Rect" in name
            value = value if corner and value >= 49000 else value * was / now
            value = min(value, 50000) if corner else value
        add(listed, "a:gd", name=key, fmla=f"val {round(value)}")


def _write_freeform(node: Any, outline: Path, custom: Any) -> None:
    properties, box = find(node, "spPr"), outline.bounds()
    counts = [] if custom is None else segment_counts(custom)
    styles = [dict(path.attrib) for path in find_all(custom, "pathLst/path")] or [{}]
    if sum(counts) != len(outline.segments):
        counts = [len(outline.segments)]
    for old in [child for child in properties if tag_of(child).endswith("Geom")]:
        properties.remove(old)
    geometry = add(properties, "a:custGeom")
    properties.insert(1, geometry)
    for tag in ("a:avLst", "a:gdLst", "a:ahLst", "a:cxnLst"):
        add(geometry, tag)
    add(geometry, "a:rect", l=0, t=0, r="r", b="b")
    paths, done = add(geometry, "a:pathLst"), 0
    for count, style in zip(counts, styles, strict=False):
        path = add(
            paths, "a:path", **style | {"w": max(1, emu(box.width)), "h": max(1, emu(box.height))}
        )
        for op, points in outline.segments[done : done + count]:
            command = add(path, _COMMANDS[op])
            for x, y in points:
                add(command, "a:pt", x=emu(x - box.x), y=emu(y - box.y))
        done += count


def crop(node: Any, whole: Path, shown: Box) -> None:
    fill = next(node.iter("{*}blipFill"), None)
    if fill is None:
        return
    to_local = frame(node).transform.inverse()
    picture, box = whole.transformed(to_local).bounds(), shown.transformed(to_local)
    for old in find_all(fill, "srcRect"):
        fill.remove(old)
    sides = {
        "l": (box.x - picture.x) / picture.width,
        "t": (box.y - picture.y) / picture.height,
        "r": (picture.right - box.right) / picture.width,
        "b": (picture.bottom - box.bottom) / picture.height,
    }
    fill.insert(
        1, add(fill, "a:srcRect", **{side: percent(share) for side, share in sides.items()})
    )
    set_frame(node, box)


def refit_group(group: Any) -> None:
    """Draws the group's frame around its children again, moving none of them."""
    xfrm = xfrm_of(group)
    frames = [
        frame_of(found)
        for child in group
        if tag_of(child) != "grpSpPr" and (found := xfrm_of(child)) is not None
    ]
    if find(xfrm, "chExt") is None or not frames:
        return
    inner, space = Box.union(f.box.transformed(f.transform) for f in frames), child_space(xfrm)
    across, down = (abs(complex(*space.apply_vector(unit))) for unit in ((1, 0), (0, 1)))
    (x, y), width, height = space.apply(inner.center), inner.width * across, inner.height * down
    _write_box(xfrm, Box(x - width / 2, y - height / 2, width, height))
    _write_box(xfrm, inner, "chOff", "chExt")


def set_fill(holder: Any, paint: Paint | None, position: int) -> None:
    """A gradient keeps its direction, and only its colours change."""
    old = fill_in([holder])
    add_fill(holder, paint)
    new = holder[-1]
    if (
        old is not None
        and tag_of(old) == tag_of(new) == "gradFill"
        and paint
        and not isinstance(paint, Solid)
    ):
        stops = sorted(find_all(old, "gsLst/gs"), key=lambda stop: amount(stop, "pos"))
        if len(stops) == len(paint.stops):
            for stop, fresh in zip(stops, find_all(new, "gsLst/gs"), strict=True):
                stop[:] = list(fresh)
            holder.remove(new)
            return
    if old is not None:
        holder.remove(old)
    holder.insert(position, new)


def _line(properties: Any) -> Any:
    line = find(properties, "ln")
    if line is None:
        position = sum(tag_of(c) in _BEFORE_FILL or tag_of(c).endswith("Fill") for c in properties)
        properties.insert(position, line := add(properties, "a:ln"))
    return line


def repaint(
    node: Any, fill: Paint | None, stroke: Paint | None, *, strokeless: bool = False
) -> None:
    properties = find(node, "spPr")
    if fill is not None:
        set_fill(properties, fill, sum(tag_of(child) in _BEFORE_FILL for child in properties))
    if stroke is not None or strokeless:
        set_fill(_line(properties), stroke, 0)


def scale_stroke(node: Any, stroke: Stroke | None, k: float) -> None:
    if stroke and abs(k - 1) > 1e-6:
        _line(find(node, "spPr")).set("w", str(emu(stroke.width * k)))


def make_invisible(node: Any) -> None:
    """Leaves only the shape's text."""
    properties = find(node, "spPr")
    properties[:] = [xfrm_of(node)]
    add(add(properties, "a:prstGeom", prst="rect"), "a:avLst")
    add(properties, "a:noFill")
    add(add(properties, "a:ln"), "a:noFill")
    add(properties, "a:effectLst")

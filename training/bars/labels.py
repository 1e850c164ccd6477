"""The places for a row's value, name and ornaments."""

from __future__ import annotations

from chartlas.core.colors import contrast, legible, mix
from chartlas.core.icons import icon
from chartlas.core.scene.geometry import Box
from chartlas.core.scene.model import Font, Solid, Stroke
from chartlas.core.scene.path import Path
from chartlas.core.typeset import text_width
from training.bars.canvas import Lane
from training.bars.design import Data, Design, Theme
from training.bars.marks import overhang

VALUE_PLACES = (
    "tip",
    "inside",
    "root",
    "middle",
    "adaptive",
    "end",
    "bubble",
    "over",
    "over_end",
    "none",
)
NAME_PLACES = ("before", "flush", "over", "tip", "inside", "slanted", "legend", "none")
PAD = 12.0
BADGE = 19.0


def name_font(design: Design, theme: Theme) -> Font:
    return Font(theme.font, design.font_size, 700 if "notes" in design.extras else 400)


def value_font(design: Design, theme: Theme) -> Font:
    return Font(theme.font, design.value_size, 700)


def note_font(design: Design, theme: Theme) -> Font:
    return Font(theme.font, 0.76 * design.font_size)


def on(color: str) -> str:
    return "#ffffff" if contrast("#ffffff", color) >= 3 else "#1b1f24"


def name_room(design: Design, theme: Theme, data: Data) -> float:
    """What names take before the base."""
    if design.name not in ("before", "flush", "slanted"):
        return 0.0
    widths = [text_width(name, name_font(design, theme)) for name in data.labels]
    if "notes" in design.extras:
        widths += [text_width(note, note_font(design, theme)) for note in data.notes]
    if design.horizontal or design.name == "slanted":
        return max(widths) + PAD + 4
    return design.font_size * (2.2 if "notes" in design.extras else 1.0) + PAD


def badge_room(design: Design) -> float:
    return 2 * BADGE + PAD if design.extras & {"icon", "disc", "rank"} else 0.0


def draw_value(lane: Lane, text: str) -> None:
    design, theme = lane.design, lane.canvas.theme
    font, place = value_font(design, theme), design.value
    ink = legible(lane.color, theme.background, ratio=3) if "tinted" in design.extras else theme.ink
    past, over = (
        overhang(design.mark, lane.thickness)[1] + 9,
        -lane.thickness / 2 - 0.6 * font.size - 3,
    )
    if place == "adaptive":
        place = "inside" if lane.length > lane.extent(text, font) + 40 else "tip"
    if place == "bubble":
        _bubble(lane, text, font, past)
        return
    stacked = design.layout in ("stacked", "partition")
    places = {
        "tip": ("move", lane.length + past, 0.0, ink, 1),
        "inside": (
            "move",
            lane.length - 9 - lane.thickness / 4 * (design.mark != "plain"),
            0.0,
            on(lane.color),
            -1,
        ),
        "root": ("fix", 10.0, 0.0, on(lane.color), 1),
        "middle": ("move", lane.length / 2, 0.0, on(lane.color), 0),
        "end": ("fix", lane.room + past + 5, 0.0, ink, 1),
        "over": ("move", lane.length / (2 if stacked else 1), over, ink, 0),
        "over_end": ("fix", lane.room, over, ink, -1),
    }
    if place in places and (place != "middle" or lane.length > lane.extent(text, font) + 6):
        update, u, v, color, side = places[place]
        lane.text("value", update, text, u, v, font, color, side)


def _bubble(lane: Lane, text: str, font: Font, past: float) -> None:
    width, height = max(58.0, 3.3 * font.size), 1.7 * font.size
    along, across = (width, height) if lane.design.horizontal else (height, width)
    start = lane.length + past + 5
    lane.shape("bubble", "move", Path.rect(Box(start, -across / 2, along, across), 7), lane.color)
    lane.shape(
        "pointer",
        "move",
        Path.polygon([(start + 1, -7), (start - 6, 0), (start + 1, 7)]),
        lane.color,
    )
    lane.text("value", "move", text, start + along / 2, 0, font, on(lane.color))


def draw_name(lane: Lane, data: Data) -> None:
    design, canvas, text = lane.design, lane.canvas, data.labels[lane.row]
    font, noted = name_font(design, canvas.theme), "notes" in design.extras
    if "highlight" in design.extras and lane.row == 0:
        font = Font(font.family, font.size, 700)
    start = -overhang(design.mark, lane.thickness)[0] - (
        badge_room(design) if design.name != "flush" else 0
    )
    lift = -0.5 * font.size * (noted and design.horizontal)
    places = {
        "before": ("fix", start - PAD, lift, -1),
        "slanted": ("fix", start - PAD, 0.0, -1),
        "flush": ("fix", start - name_room(design, canvas.theme, data), lift, 1),
        "over": ("fix", 0.0, -lane.thickness / 2 - 0.6 * font.size - 4, 1),
        "tip": ("move", lane.length + overhang(design.mark, lane.thickness)[1] + PAD, 0.0, 1),
        "inside": ("fix", PAD, 0.0, 1),
        "under": ("move", lane.length / 2, lane.thickness / 2 + 1.3 * font.size, 0),
        "center": (
            "fix",
            -name_room(Design(font_size=design.font_size), canvas.theme, data) / 2 - 8,
            0.0,
            0,
        ),
    }
    if design.name not in places:
        return
    update, u, v, side = places[design.name]
    ink = on(lane.color) if design.name == "inside" else canvas.theme.ink
    lane.text("name", update, text, u, v, font, ink, side, -50.0 * (design.name == "slanted"))
    if noted and design.name in ("before", "flush"):
        u, v = (u, v + 1.15 * font.size) if design.horizontal else (u - 1.35 * font.size, v)
        lane.text(
            "note",
            "fix",
            data.notes[lane.row],
            u,
            v,
            note_font(design, canvas.theme),
            canvas.muted,
            side,
        )


def draw_badge(lane: Lane, data: Data) -> None:
    design, theme = lane.design, lane.canvas.theme
    u = -overhang(design.mark, lane.thickness)[0] - PAD - BADGE
    u -= name_room(design, theme, data) if design.name == "flush" else 0
    v = -0.5 * design.font_size * (design.name == "over")
    radius = min(BADGE, 0.42 * lane.pitch)
    disc = bool(design.extras & {"disc", "rank"})
    if disc:
        lane.shape("disc", "fix", Path.circle((u, v), radius), lane.color)
    if "rank" in design.extras:
        lane.text(
            "rank",
            "fix",
            f"{lane.row + 1:02}",
            u,
            v,
            Font(theme.font, 0.8 * radius, 700),
            on(lane.color),
        )
    elif design.extras & {"icon", "disc"}:
        box = Box(u, v, 0, 0).padded(radius * (0.55 if disc else 0.75))
        lane.upright(
            "icon",
            "fix",
            icon(data.icons[lane.row]).path,
            box,
            on(lane.color) if disc else lane.color,
        )


def draw_backdrop(lane: Lane, before: float, after: float) -> None:
    extras, half = lane.design.extras, 0.45 * lane.pitch
    shift = -0.5 * lane.design.font_size * (lane.design.name == "over")
    if "card" in extras:
        card = Box.from_edges(-before - 10, shift - half, lane.room + after + 10, shift + half)
        lane.shape("card", "fix", Path.rect(card, 10), lane.canvas.tint(0.045))
    if "rule" in extras:
        v = shift + lane.pitch / 2
        rule = Path.polyline([(-before, v), (lane.room + after, v)])
        lane.shape("rule", "fix", rule, None, Stroke(Solid(lane.canvas.tint(0.13))))


def draw_status(lane: Lane, after: float) -> None:
    font = Font(lane.canvas.theme.font, 11, 700)
    u = lane.room + after - 36
    lane.shape(
        "tag", "fix", Path.rect(Box(u - 36, -11, 72, 22), 11), mix(lane.color, "#ffffff", 0.8)
    )
    word = ("On track", "Behind", "Ahead")[round(lane.length) % 3]
    lane.text("status", "fix", word, u, 0, font, mix(lane.color, "#000000", 0.3))

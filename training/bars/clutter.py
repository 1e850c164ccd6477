"""What shares a slide with a chart and must not be taken for one."""

from __future__ import annotations

from collections.abc import Callable

from chartlas.core.scene.geometry import Box
from chartlas.core.scene.model import Font
from chartlas.core.scene.path import Path, on_ellipse
from chartlas.core.typeset import text_width
from training.bars.canvas import Canvas

WORDS = (
    *("Design", "Sales", "Marketing", "Support", "Research", "Travel", "Housing", "Energy"),
    *("Health", "Music", "Coffee", "Water", "North", "South", "Online", "Retail", "Mobile"),
    *("Desktop", "Students", "Parents", "Logistics", "Finance", "Cycling", "Rail"),
)


def phrase(canvas: Canvas, least: int, most: int) -> str:
    words = canvas.random.sample(WORDS, canvas.random.randint(least, most))
    return " ".join(words).capitalize()


def rings(canvas: Canvas, box: Box) -> None:
    count = canvas.random.randint(2, 4)
    radius = min(box.width / 2.6, box.height / count / 2.5)
    for index in range(count):
        x, y = box.center[0], box.y + (index + 0.5) * box.height / count
        share = canvas.random.randint(10, 95)
        color = canvas.theme.palette[index]
        canvas.fill("ring", Path.sector((x, y), 0.75 * radius, radius, -90, 360), canvas.tint(0.1))
        canvas.fill("arc", Path.sector((x, y), 0.75 * radius, radius, -90, 3.6 * share), color)
        canvas.write(
            "share", f"{share}%", x, y + 5, Font(canvas.theme.font, 15, 700), color, "middle"
        )


def calendar(canvas: Canvas, box: Box) -> None:
    step, first = box.width / 7, canvas.random.randint(0, 6)
    for day in range(30):
        week, weekday = divmod(day + first, 7)
        cell = Box(box.x + weekday * step, box.y + week * step, step - 3, step - 3)
        canvas.fill(
            "day",
            Path.rect(cell, 3),
            canvas.theme.palette[0] if day % 11 == 3 else canvas.tint(0.08),
        )
        canvas.write(
            "date",
            str(day + 1),
            cell.center[0],
            cell.center[1] + 4,
            Font(size=10),
            canvas.theme.ink,
            "middle",
        )


def regions(canvas: Canvas, box: Box) -> None:
    chance = canvas.random
    for _ in range(chance.randint(8, 25)):
        center = (
            chance.uniform(box.x + 25, box.right - 25),
            chance.uniform(box.y + 25, box.bottom - 25),
        )
        rim = (
            on_ellipse(center, chance.uniform(9, 26), chance.uniform(9, 26), a)
            for a in range(0, 360, 30)
        )
        canvas.fill("region", Path.polygon(rim), canvas.tint(chance.choice((0.15, 0.3))))


def cards(canvas: Canvas, box: Box) -> None:
    count = canvas.random.randint(2, 4)
    for index in range(count):
        card = Box(box.x, box.y + index * box.height / count, box.width, box.height / count - 12)
        canvas.fill("panel", Path.rect(card, 8), canvas.tint(0.06))
        figure = f"{canvas.random.randint(2, 900)}{canvas.random.choice(('%', 'K', ''))}"
        canvas.write(
            "figure",
            figure,
            card.x + 14,
            card.y + 32,
            Font(canvas.theme.font, 24, 700),
            canvas.theme.palette[0],
        )
        canvas.write(
            "caption", phrase(canvas, 1, 2), card.x + 14, card.y + 52, Font(size=12), canvas.muted
        )


def tags(canvas: Canvas, box: Box) -> None:
    font = Font(canvas.theme.font, 13)
    for index in range(canvas.random.randint(3, 6)):
        text, y = phrase(canvas, 1, 2), box.y + 36 * index
        canvas.fill(
            "chip", Path.rect(Box(box.x, y, text_width(text, font) + 24, 26), 13), canvas.tint(0.1)
        )
        canvas.write("chip text", text, box.x + 12, y + 18, font, canvas.theme.ink)


def bullets(canvas: Canvas, box: Box) -> None:
    step = canvas.random.uniform(24, 50)
    for index in range(canvas.random.randint(3, 6)):
        y = box.y + 10 + step * index
        canvas.fill("bullet", Path.circle((box.x + 4, y), 3), canvas.theme.palette[0])
        canvas.write(
            "point", phrase(canvas, 2, 3), box.x + 16, y + 4, Font(size=12), canvas.theme.ink
        )


CLUTTER: tuple[Callable[[Canvas, Box], None], ...] = (
    rings,
    calendar,
    regions,
    cards,
    tags,
    bullets,
)

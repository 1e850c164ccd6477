"""Outlines as arrays of points, in a unit square with y pointing up."""

import itertools

import numpy as np

from training.encoder.corpus.dice import Array, Dice

TURN = 2 * np.pi


def box(left: float, bottom: float, right: float, top: float) -> Array:
    return np.array([(left, bottom), (left, top), (right, top), (right, bottom)], float)


def rounded(left: float, bottom: float, right: float, top: float, rx: float, ry: float) -> Array:
    rx, ry = min(rx, (right - left) / 2), min(ry, (top - bottom) / 2)
    centers = box(left + rx, bottom + ry, right - rx, top - ry)
    corners = (polar(np.linspace(0.5, 0.75, 5) + index / 4, 1) * 2 - 1 for index in range(4))
    return np.concatenate(
        [c + corner * (rx, ry) for c, corner in zip(centers, corners, strict=True)]
    )


def polar(turns: Array | float, radius: Array | float) -> Array:
    """Points clockwise from twelve o'clock; radius 1 touches the square's sides."""
    angle = np.asarray(turns) * TURN
    return np.asarray(np.stack([np.sin(angle) * radius, np.cos(angle) * radius], -1) / 2 + 0.5)


def arc(start: float, end: float, radius: float) -> Array:
    return polar(np.linspace(start, end, int(abs(end - start) * 56) + 2), radius)


def sector(start: float, end: float, inner: float, outer: float) -> Array:
    inside = arc(end, start, inner) if inner else np.array([(0.5, 0.5)])
    return np.concatenate([arc(start, end, outer), inside])


def ellipse(x: float, y: float, rx: float, ry: float) -> Array:
    return np.asarray((polar(np.arange(36) / 36, 2) - 0.5) * (rx, ry) + (x, y))


def band(x: Array, low: Array | float, high: Array) -> Array:
    return np.concatenate([np.c_[x, high], np.c_[x, np.broadcast_to(low, x.shape)][::-1]])


def bezier(*controls: Array | tuple[float, float]) -> Array:
    t = np.linspace(0, 1, 16)[:, None]
    points = [np.asarray(control, float) for control in controls]
    while len(points) > 1:
        points = [a + (b - a) * t for a, b in itertools.pairwise(points)]
    return points[0]


def ease(x: Array, y: Array, steps: int = 8) -> tuple[Array, Array]:
    """A curve that is level at each point, as in bump charts and sankey links."""
    t = np.linspace(0, len(x) - 1, (len(x) - 1) * steps + 1)
    part = t % 1
    index = np.arange(len(x))
    return np.interp(t, index, x), np.interp(t - part + part**2 * (3 - 2 * part), index, y)


def smooth(points: Array, rounds: int = 2) -> Array:
    """Chaikin's corner cutting, with both ends kept."""
    for _ in range(rounds):
        cut = np.stack([points[:-1] * 3 + points[1:], points[:-1] + points[1:] * 3], 1) / 4
        points = np.concatenate([points[:1], cut.reshape(-1, 2), points[-1:]])
    return points


def stepped(x: Array, y: Array) -> tuple[Array, Array]:
    return np.repeat(x, 2)[1:], np.repeat(y, 2)[:-1]


def resample(points: Array, spacing: float) -> Array:
    along = np.concatenate([[0], np.hypot(*np.diff(points, axis=0).T).cumsum()])
    at = np.linspace(0, along[-1], int(along[-1] / spacing) + 2)
    return np.asarray(np.c_[np.interp(at, along, points[:, 0]), np.interp(at, along, points[:, 1])])


def blob(dice: Dice, x: float, y: float, radius: float, ragged: float = 1.0) -> Array:
    """A made-up coastline; a smaller `ragged` keeps more fine detail."""
    turns = np.arange(120) / 120
    orders = np.arange(2, dice.count(6, 30))[:, None]
    waves = np.sin(TURN * (orders * turns + dice.many.random(orders.shape))) / orders**ragged
    reach = np.exp((waves * dice.many.random(orders.shape)).sum(0) * dice.uniform(0.4, 0.9))
    stretch = (dice.uniform(0.7, 1.2), dice.uniform(0.7, 1.2))
    return np.asarray((polar(turns, 2 * radius * reach / reach.max()) - 0.5) * stretch + (x, y))


def slots(count: int, gap: float) -> list[tuple[float, float]]:
    """The start and end of each of `count` equal bands across 0..1."""
    return [((index + gap / 2) / count, (index + 1 - gap / 2) / count) for index in range(count)]


def pack(dice: Dice, radii: Array) -> tuple[Array, Array]:
    """Centres and radii of touching circles, fitted into the unit circle about the origin."""
    centers = np.zeros((1, 2))
    for index, radius in enumerate(radii[1:], 1):
        around = polar(dice.many.random((index, 14)), 2 * (radii[:index, None] + radius)) - 0.5
        spots = (centers[:, None] + around).reshape(-1, 2)
        spots = np.vstack([spots, (np.abs(centers).max() * 2 + 2 * radii.max(), 0)])
        gaps = np.linalg.norm(spots[:, None] - centers, axis=2) - radii[:index] - radius
        free = spots[gaps.min(1) > -1e-6]
        centers = np.vstack([centers, free[np.hypot(*free.T).argmin()]])
    centers -= ((centers - radii[:, None]).min(0) + (centers + radii[:, None]).max(0)) / 2
    reach = (np.hypot(*centers.T) + radii).max()
    return centers / reach, radii / reach

"""Signs that a pixel belongs to an object, given some pixels that are known to be background."""

from __future__ import annotations

import cv2
import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from chartlas.generator.infomage.raster import Mask, Numbers, Pixels, extent

_BACKGROUND_SAMPLES = 500
_NEIGHBOURS = 4


def opponent(rgb: Pixels, lightness: float = 1.0, chroma: float = 2.0) -> Pixels:
    """CIELAB in 8 bits with its axes weighted. Little weight on lightness hides shadows."""
    lab = cv2.cvtColor(rgb.astype(np.float32) / 255, cv2.COLOR_RGB2Lab)
    middle = np.array([50, lab[..., 1].mean(), lab[..., 2].mean()], np.float32)
    weighted = (lab - middle) * np.array([2.55 * lightness, chroma, chroma], np.float32)
    return np.asarray((weighted + 128).clip(0, 255), np.uint8)


def edge_strength(colors: Pixels) -> Pixels:
    smooth = cv2.GaussianBlur(colors.astype(np.float32), (0, 0), 0.7)
    squares = cv2.Sobel(smooth, -1, 1, 0) ** 2 + cv2.Sobel(smooth, -1, 0, 1) ** 2
    return np.asarray(np.sqrt(squares.sum(axis=2)))


def novelty(colors: Pixels, background: Mask) -> Pixels:
    """How far each pixel's colour is from those of the background."""
    known = colors[background].astype(np.float32)
    known = known[np.linspace(0, len(known) - 1, _BACKGROUND_SAMPLES).astype(int)]
    every = colors.reshape(-1, 3).astype(np.float32)
    distances, _ = cv2.batchDistance(every, known, cv2.CV_32F, normType=cv2.NORM_L2, K=_NEIGHBOURS)
    return cv2.GaussianBlur(distances[:, -1].reshape(background.shape), (0, 0), 1)


def enclosure(colors: Pixels, background: Mask) -> Pixels:
    """How much change of colour, beyond that of grain, lies between a pixel and the background."""
    values = colors.astype(np.float32)
    steps = np.concatenate(
        [np.linalg.norm(np.diff(values, axis=a), axis=2).ravel() for a in (0, 1)]
    )
    graph = _grid(np.maximum(steps - np.median(steps), 0) + 0.01, background.shape)
    far = dijkstra(graph, False, np.flatnonzero(background), min_only=True)
    return np.asarray(far.reshape(background.shape))


def centrality(inside: Mask) -> Pixels:
    """1 in the middle of the box, and 0 on the ellipse that touches its sides."""
    left, top, width, height = extent(inside)
    ys, xs = np.indices(inside.shape)
    return np.asarray(1 - np.hypot(2 * (xs - left) / width - 1, 2 * (ys - top) / height - 1))


def ranked(cue: Pixels, inside: Mask) -> Pixels:
    """The cue as a quantile among the pixels inside, so that cues can be added."""
    ranks = np.zeros(inside.shape, np.float32)
    ranks[inside] = cue[inside].argsort(kind="stable").argsort() / inside.sum()
    return ranks


def spine(rank: Pixels, inside: Mask, *, slack: float = 0.16) -> Mask:
    """The most object-like paths from the object's heart to near each side of its box.

    People draw a box close around an object, so the object must reach about that far.
    """
    cost = (1.02 - rank) ** 2 + 50 * ~inside
    steps = np.concatenate([(cost[1:] + cost[:-1]).ravel(), (cost[:, 1:] + cost[:, :-1]).ravel()])
    heart = cv2.GaussianBlur(rank, (0, 0), 3).argmax()
    far, previous = dijkstra(_grid(steps, inside.shape), False, heart, return_predecessors=True)
    left, top, width, height = extent(inside)
    box = np.arange(inside.size).reshape(inside.shape)[top : top + height, left : left + width]
    down, across = int(height * slack), int(width * slack)
    paths = np.zeros(inside.size, bool)
    for side in (box[down], box[-1 - down], box[:, across], box[:, -1 - across]):
        pixel = side[far[side].argmin()]
        while pixel >= 0:
            paths[pixel], pixel = True, previous[pixel]
    return paths.reshape(inside.shape) & inside


def strongest_loop(edges: Pixels, rank: Pixels, inside: Mask) -> Mask:
    """What the best closed, smooth line of edges around the box's middle encloses.

    It finds plates, balls and screens whose colours are much like the background's.
    """
    left, top, width, height = extent(inside)
    turns = np.linspace(0, 2 * np.pi, 96, endpoint=False)[:, None]
    to_side = 1 / (np.cos(turns) ** 4 + np.sin(turns) ** 4) ** 0.25
    reach = np.linspace(0.3, 1.15, 44) * to_side
    xs = (left + (width - 1) / 2 * (1 + reach * np.cos(turns))).astype(np.float32)
    ys = (top + (height - 1) / 2 * (1 + reach * np.sin(turns))).astype(np.float32)

    def along_rays(field: Pixels) -> Pixels:
        return cv2.remap(field.astype(np.float32), xs, ys, cv2.INTER_LINEAR)

    gain = along_rays(edges * inside) + 0.06 * np.cumsum(along_rays(rank) - 0.2, axis=1)
    chosen = np.arange(len(turns)), _best_round(gain)
    loop = np.zeros(inside.shape, np.uint8)
    cv2.fillPoly(loop, [np.stack([xs[chosen], ys[chosen]], 1).round().astype(np.int32)], (1,))
    return (loop > 0) & inside


def _best_round(gain: Pixels) -> Numbers:
    """The step on each ray with most gain and fewest jumps. The middle of three rounds closes."""
    rays, steps = gain.shape
    jump = 0.05 * np.abs(np.arange(steps)[:, None] - np.arange(steps)) ** 1.5
    total, came_from = np.zeros(steps), []
    for ray in range(3 * rays):
        options = total - jump
        came_from.append(options.argmax(axis=1))
        total = options.max(axis=1) + gain[ray % rays]
    path = [int(total.argmax())]
    for choices in came_from[:0:-1]:
        path.append(int(choices[path[-1]]))
    return np.array(path[::-1][rays : 2 * rays])


def _grid(steps: Numbers, shape: tuple[int, ...]) -> csr_matrix:
    """The graph of neighbouring pixels. `steps` has the costs of going down, then across."""
    index = np.arange(shape[0] * shape[1]).reshape(shape)
    starts = np.concatenate([index[:-1].ravel(), index[:, :-1].ravel()])
    ends = np.concatenate([index[1:].ravel(), index[:, 1:].ravel()])
    return csr_matrix((steps, (starts, ends)), shape=(index.size, index.size))

"""Small made-up photos whose objects are known, and a stand-in for Openverse on loopback."""

import contextlib
import io
import json
import threading
import uuid
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit

import cv2
import numpy as np
from PIL import Image

SIZE = (360, 270)
SALES = {"Espresso": 42, "Latte": 27, "Mocha": 15, "Tea": 10, "Cocoa": 6}
SHARES = np.array([0.42, 0.27, 0.15, 0.10, 0.06])


def grid(size=SIZE):
    ys, xs = np.indices(size[::-1])
    return xs + 0.5, ys + 0.5


def blob(seed=0, center=(180, 140), radius=85, size=SIZE):
    """An irregular shape with dents."""
    xs, ys = grid(size)
    turn, random = np.arctan2(ys - center[1], xs - center[0]), np.random.default_rng(seed)
    bumps = sum(0.11 * np.sin(n * turn + random.uniform(0, 6.3)) for n in (2, 3, 5))
    return np.hypot(xs - center[0], ys - center[1]) < radius * (1 + bumps)


def disc(center=(180, 135), radius=90, size=SIZE):
    xs, ys = grid(size)
    return np.hypot(xs - center[0], ys - center[1]) < radius


def block(left, top, right, bottom, size=SIZE):
    xs, ys = grid(size)
    return (xs > left) & (xs < right) & (ys > top) & (ys < bottom)


def scene(*shapes, ground=(70, 110, 80), color=(200, 150, 90), size=SIZE):
    """Textured shapes on a mottled ground. A shape may come with its own colour."""
    random = np.random.default_rng(1)
    rgb = np.full((*size[::-1], 3), ground, float)
    for shape in shapes:
        mask, own = shape if isinstance(shape, tuple) else (shape, color)
        rgb[mask] = own
    rgb += cv2.GaussianBlur(random.normal(0, 22, rgb.shape[:2]), (0, 0), 1.5)[..., None]
    return Image.fromarray((rgb + random.normal(0, 2, rgb.shape)).clip(0, 255).astype(np.uint8))


def encoded(image, format="PNG", **options):
    file = io.BytesIO()
    image.save(file, format, **options)
    return file.getvalue()


def box_of(mask, margin=12):
    ys, xs = np.nonzero(mask)
    left, top = max(0, xs.min() - margin), max(0, ys.min() - margin)
    return tuple(map(int, (left, top, xs.max() + margin, ys.max() + margin)))


def iou(first, second):
    return (first & second).sum() / (first | second).sum()


def rows_of(made):
    return np.asarray(made.mask())


@dataclass
class StandIn:
    """Keeps to Openverse's documented rules for anonymous clients."""

    url: str = ""
    works: list = field(default_factory=list)
    files: dict = field(default_factory=dict)
    requests: list = field(default_factory=list)
    retry_after: list = field(default_factory=list)
    """The next API calls get a 429 with these pauses."""
    filters_licences: bool = True

    def add(self, title, image, licence="by", **more):
        id = str(uuid.UUID(int=len(self.works) + 1))
        self.files[f"/photos/{id}.jpg"] = self.files[f"/v1/images/{id}/thumb/"] = encoded(
            image, "JPEG"
        )
        record = {
            "id": id,
            "title": title,
            "creator": "studio_42",
            "license": licence,
            "license_version": "4.0",
            "license_url": f"https://creativecommons.org/licenses/{licence}/4.0/",
            "foreign_landing_url": f"https://photos.example/{len(self.works)}",
            "url": f"{self.url}/photos/{id}.jpg",
            "thumbnail": f"{self.url}/v1/images/{id}/thumb/",
        }
        self.works.append(record | more)
        return f"openverse:{id}"

    def answer(self, path, query):
        if path in self.files:
            return 200, self.files[path], {"Content-Type": "image/jpeg"}
        if self.retry_after:
            pause = {"Retry-After": str(self.retry_after.pop(0))}
            return 429, {"detail": "Request was throttled."}, pause
        if path == "/v1/images/":
            return self._search(query)
        work = next((w for w in self.works if path == f"/v1/images/{w['id']}/"), None)
        return (200, work, {}) if work else (404, {"detail": "Not found."}, {})

    def _search(self, query):
        size = int(query.get("page_size", 20))
        if size > 20:
            return 401, {"detail": "page_size may not exceed 20 for anonymous requests"}, {}
        options = [each.split() for each in query["q"].split("|")]
        found = [
            w for w in self.works if any(set(o) <= set(w["title"].lower().split()) for o in options)
        ]
        if self.filters_licences and query.get("license_type") == "modification":
            found = [work for work in found if "nd" not in work["license"]]
        page = {"result_count": len(found), "page_count": 1, "page_size": size, "page": 1}
        return 200, page | {"results": found[:size]}, {}


@contextlib.contextmanager
def openverse_stand_in():
    service = StandIn()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            parts = urlsplit(self.path)
            query = {key: values[0] for key, values in parse_qs(parts.query).items()}
            service.requests.append((parts.path, query))
            status, body, headers = service.answer(parts.path, query)
            body = body if isinstance(body, bytes) else json.dumps(body).encode()
            self.send_response(status)
            for name, value in ({"Content-Type": "application/json"} | headers).items():
                self.send_header(name, value)
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *arguments):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        service.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield service
        finally:
            server.shutdown()

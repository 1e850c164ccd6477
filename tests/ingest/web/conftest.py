import hashlib
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

TYPES = {"png": "image/png", "pdf": "application/pdf", "css": "text/css", "xml": "text/xml"}


class Site:
    """A server on loopback. A route is a body, or a function that answers the handler itself."""

    def __init__(self, tls=None):
        self.routes, self.log, self.closing = {}, [], threading.Event()
        self.server = ThreadingHTTPServer(("127.0.0.1", 0), self._handler())
        self.port = self.server.server_address[1]
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.port}"
        if tls:
            self.server.socket = tls.wrap_socket(self.server.socket, server_side=True)
        threading.Thread(target=self.server.serve_forever, args=(0.02,), daemon=True).start()

    def asked(self, status=None):
        return [path for path, code, _ in self.log if status in (None, code)]

    def times(self, *paths):
        return [moment for path, _, moment in self.log if path in paths]

    def _handler(site):
        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                route = site.routes.get(self.path)
                try:
                    route(self) if callable(route) else self.serve(route)
                except OSError:
                    self.close_connection = True

            def serve(self, body):
                if body is None:
                    return self.reply(404)
                body = body.encode() if isinstance(body, str) else body
                tag = f'"{hashlib.sha256(body).hexdigest()}"'
                if self.headers["If-None-Match"] == tag:
                    return self.reply(304)
                kind = TYPES.get(self.path.rpartition(".")[2], "text/html")
                self.reply(200, {"ETag": tag, "Content-Type": kind}, body)

            def reply(self, status, headers=(), body=b""):
                site.log.append((self.path, status, time.monotonic()))
                self.send_response(status)
                for name, value in dict(headers).items():
                    self.send_header(name, value)
                self.end_headers()
                self.wfile.write(body)

            def log_message(self, *_):
                pass

        return Handler


@pytest.fixture
def sites(monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    started = []
    yield lambda tls=None: started.append(Site(tls)) or started[-1]
    for site in started:
        site.closing.set()
        site.server.shutdown()
        site.server.server_close()


@pytest.fixture
def site(sites):
    return sites()


@pytest.fixture
def walk():
    """The events of a crawl, without a library. Back-off is quick."""
    from chartlas.ingest.web.client import Limits
    from chartlas.ingest.web.crawl import Job, Options, crawl
    from chartlas.ingest.web.listings import Listing

    def run(*urls, limits=None, **options):
        jobs = [
            Job(name=url, listing=Listing((url,)), is_list=False, collection="web", stamps={},
                resume_from=time.time())
            for url in urls
        ]  # fmt: skip
        limits = Limits(**{"first_back_off": 0.02, **(limits or {})})
        return list(crawl(jobs, Options(limits=limits, **options), threading.Event()))

    return run

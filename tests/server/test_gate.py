from types import SimpleNamespace

import pytest
from starlette.applications import Starlette
from starlette.responses import PlainTextResponse
from starlette.routing import Route, WebSocketRoute
from starlette.testclient import TestClient
from starlette.websockets import WebSocketDisconnect

from chartlas.server import create_app
from chartlas.server.gate import Gate


async def greet(socket):
    await socket.accept()
    await socket.send_text("hello")
    await socket.close()


def client(token=None):
    """Calls the app in this process; no socket is opened."""
    routes = [Route("/", lambda _: PlainTextResponse("hello")), WebSocketRoute("/", greet)]
    return TestClient(Gate(Starlette(routes=routes), token), base_url="http://localhost:8765")


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({}, 200),
        ({"host": "127.0.0.1:8765"}, 200),
        ({"host": "[::1]:8765"}, 200),
        ({"origin": "http://localhost:8765"}, 200),
        ({"origin": "http://localhost:9000"}, 403),
        ({"origin": "null"}, 403),
        ({"host": "site.example", "origin": "http://site.example"}, 403),
        ({"host": "[oops"}, 400),
    ],
)
def test_other_sites_cannot_drive_a_local_server(headers, status):
    assert client().get("/", headers=headers).status_code == status


def test_a_token_is_needed_once_it_is_set():
    visitor = client("s3cret")
    assert visitor.get("/").status_code == visitor.get("/?token=wrong").status_code == 401
    assert visitor.get("/", headers={"authorization": "Bearer s3cret"}).text == "hello"
    assert str(visitor.get("/?token=s3cret&page=2").url) == "http://localhost:8765/?page=2"
    assert visitor.get("/").text == "hello"


def test_websockets_pass_the_same_gate():
    with client().websocket_connect("ws://localhost:8765/") as socket:
        assert socket.receive_text() == "hello"
    with pytest.raises(WebSocketDisconnect), client("s3cret").websocket_connect("ws://localhost/"):
        pass


def test_a_shared_server_offers_no_way_to_name_its_files(library, monkeypatch):
    from chartlas.ui import session
    from chartlas.ui.widgets import add_form

    monkeypatch.setattr(session, "_library", None)
    monkeypatch.setattr(session, "_is_shared", False)
    monkeypatch.setattr(add_form.st, "context", SimpleNamespace(ip_address="127.0.0.1"))
    for token, may_name_files in ((None, True), ("secret", False)):
        create_app(library, token=token)
        assert add_form._is_local() == may_name_files

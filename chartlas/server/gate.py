"""Who gets in: no other site's pages, and beyond loopback nobody without the token."""

from __future__ import annotations

import ipaddress
import secrets
from urllib.parse import quote, unquote, urlsplit

from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Receive, Scope, Send

_COOKIE = "chartlas_token"


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost" or host.endswith(".localhost")


class Gate:
    def __init__(self, app: ASGIApp, token: str | None) -> None:
        self._app = app
        self._token = token

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        answer = None if scope["type"] == "lifespan" else self._answer(HTTPConnection(scope))
        if answer is None:
            await self._app(scope, receive, send)
        elif scope["type"] == "websocket":
            await send({"type": "websocket.close", "code": 1008})
        else:
            await answer(scope, receive, send)

    def _answer(self, request: HTTPConnection) -> Response | None:
        """A response in place of the site's, or None to let the request through."""
        host, origin = request.headers.get("host", ""), request.headers.get("origin")
        try:
            name, caller = urlsplit(f"//{host}").hostname, origin and urlsplit(origin).netloc
        except ValueError:
            return PlainTextResponse("The Host or Origin header is malformed.", 400)
        if origin is not None and caller != host:
            return PlainTextResponse("Pages of other sites may not use this server.", 403)
        if not self._token:
            # A site can point its own name at 127.0.0.1, and would then pass as the same origin.
            if is_loopback(name or ""):
                return None
            return PlainTextResponse("Use localhost, or start the server with --token.", 403)
        bearer = request.headers.get("authorization", "").removeprefix("Bearer ")
        if self._matches(bearer) or self._matches(unquote(request.cookies.get(_COOKIE, ""))):
            return None
        if self._matches(request.query_params.get("token", "")):
            return self._remember(request)
        return PlainTextResponse(
            "This server needs its token: open the address that `chartlas serve` printed, "
            "or send `Authorization: Bearer TOKEN`.",
            401,
            headers={"WWW-Authenticate": "Bearer"},
        )

    def _matches(self, given: str) -> bool:
        return secrets.compare_digest(given.encode(), (self._token or "").encode())

    def _remember(self, request: HTTPConnection) -> Response:
        """Move the token from the address, where it would be copied and shared, to a cookie."""
        response = RedirectResponse(request.url.remove_query_params("token"))
        response.set_cookie(_COOKIE, quote(self._token or ""), httponly=True, samesite="lax")
        return response

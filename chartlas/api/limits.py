"""Refuse a request that is too large before it is read, and mark every answer as passive."""

from __future__ import annotations

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

MAX_UPLOADS_BYTES = 2**30
"""All the files of one request. They are kept on disk."""
MAX_BODY_BYTES = 32 * 2**20
"""Any other body, which is kept in memory. A million ids take 19 MB."""


class Limits:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        headers = Headers(scope=scope)
        has_files = headers.get("content-type", "").startswith("multipart/form-data")
        limit, received = MAX_UPLOADS_BYTES if has_files else MAX_BODY_BYTES, 0
        reason = f"the request is over the limit of {limit >> 20} MB; send less at a time"
        if (stated := headers.get("content-length", "")).isdecimal() and int(stated[:20]) > limit:
            return await JSONResponse({"detail": reason}, 413)(scope, receive, send)

        async def counted() -> Message:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received > limit:
                raise HTTPException(413, reason)
            return message

        async def passive(message: Message) -> None:
            if message["type"] == "http.response.start":
                answer = MutableHeaders(scope=message)
                answer["X-Content-Type-Options"] = "nosniff"
                if answer.get("content-type", "").startswith("image/svg"):
                    answer["Content-Security-Policy"] = "sandbox; default-src 'none'"
            await send(message)

        await self._app(scope, counted, passive)

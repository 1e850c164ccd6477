"""URLs in one spelling, and which of them belong to one site."""

from __future__ import annotations

import re
from urllib.parse import parse_qsl, urlencode, urljoin, urlsplit

_TRACKING = re.compile(r"utm_\w+|fbclid|gclid|mc_[ce]id")
_MAX_LENGTH = 2048


def is_url(text: object) -> bool:
    return isinstance(text, str) and re.match(r"\s*https?://", text, re.IGNORECASE) is not None


def normalise(link: str, base: str = "") -> str | None:
    """An absolute HTTP URL without fragment, password or tracking; None for any other link."""
    import httpx

    try:
        joined = urljoin(base, re.sub(r"[\t\r\n]", "", link.strip()))
        url = httpx.URL(joined).copy_with(fragment=None, userinfo=b"")
        if url.scheme not in ("http", "https") or not url.host or not 0 <= (url.port or 0) < 2**16:
            return None
        url = httpx.URL(str(url.copy_with(raw_path=url.raw_path)))
        pairs = parse_qsl(url.query.decode(), keep_blank_values=True)
        kept = [pair for pair in pairs if not _TRACKING.fullmatch(pair[0])]
        if len(kept) < len(pairs):
            url = url.copy_with(query=urlencode(kept).encode() or None)
    except (ValueError, httpx.InvalidURL):
        return None
    return str(url) if len(str(url)) <= _MAX_LENGTH else None


def origin_of(url: str) -> str:
    parts = urlsplit(url)
    return f"{parts.scheme}://{parts.netloc}"


def site_of(url: str) -> str:
    """The same for `http://example.org` and `https://www.example.org`."""
    return urlsplit(url).netloc.removeprefix("www.")


def suffix_of(url: str) -> str:
    match = re.search(r"\.\w{1,5}$", urlsplit(url).path)
    return match[0].lower() if match else ""

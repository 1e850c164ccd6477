"""Files that list URLs: sitemaps, and text with one address a line."""

from __future__ import annotations

import codecs
import re
import zlib
from dataclasses import dataclass

from chartlas.core.errors import FileError
from chartlas.ingest.web.urls import is_url

MAX_LISTING_BYTES = 50 * 2**20
"""The limit of the sitemap protocol."""
MAX_URLS = 50_000

_SITEMAP = re.compile(r"<(?:\w+:)?(?:urlset|sitemapindex)[\s>]")


@dataclass(frozen=True)
class Listing:
    pages: tuple[str, ...] = ()
    sitemaps: tuple[str, ...] = ()


def is_listing(head: bytes) -> bool:
    text = _text(_unpacked(head, 16384))
    first = next(iter(_entries(text)), "")
    return bool(_SITEMAP.search(text[:2000])) or (is_url(first) and not re.search(r"\s", first))


def read_listing(data: bytes, name: str) -> Listing:
    data = _unpacked(data, MAX_LISTING_BYTES + 1)
    if len(data) > MAX_LISTING_BYTES:
        raise FileError(name, f"the list is over {MAX_LISTING_BYTES >> 20} MB; split it")
    if not _SITEMAP.search(_text(data[:4000])):
        return Listing(tuple(_entries(_text(data))[:MAX_URLS]))
    from lxml import etree

    root = etree.fromstring(data.lstrip(), etree.XMLParser(resolve_entities=False, recover=True))
    if root is None:
        raise FileError(name, "the sitemap is damaged; name its pages instead")

    def locations(parent: str) -> tuple[str, ...]:
        found = root.iterfind(f"{{*}}{parent}/{{*}}loc")
        return tuple((location.text or "").strip() for location in found)[:MAX_URLS]

    return Listing(locations("url"), locations("sitemap"))


def _entries(text: str) -> list[str]:
    lines = (re.split(r"\s+#", line)[0].strip().strip('"') for line in text.splitlines())
    return [line for line in lines if line and not line.startswith("#")]


def _text(data: bytes) -> str:
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return data.decode("utf-16" if wide else "utf-8-sig", "replace")


def _unpacked(data: bytes, limit: int) -> bytes:
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        return zlib.decompressobj(31).decompress(data, limit)
    except zlib.error:
        return b""

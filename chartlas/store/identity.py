"""An item is known by its content."""

from __future__ import annotations

import hashlib
import re

_ID = re.compile(r"[0-9a-f]{16}")


def content_id(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]


def is_id(text: str) -> bool:
    return _ID.fullmatch(text) is not None


def key_of(item_id: str) -> int:
    """The id as the signed 64-bit number that FAISS wants."""
    return int.from_bytes(bytes.fromhex(item_id), signed=True)


def id_of(key: int) -> str:
    return int(key).to_bytes(8, signed=True).hex()

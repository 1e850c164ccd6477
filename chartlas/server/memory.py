"""Keep a long-running server's memory near to what it uses."""

from __future__ import annotations

import ctypes
import platform

_M_MMAP_THRESHOLD = -3
_M_ARENA_MAX = -8
_LARGE = 2 * 2**20


def share_one_heap() -> None:
    """glibc gives each thread a heap, and each keeps as much as its largest request once took.

    Large arrays stay off that heap, so that they go back to the system when they are freed.
    """
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)
        ctypes.CDLL(None).mallopt(_M_MMAP_THRESHOLD, _LARGE)

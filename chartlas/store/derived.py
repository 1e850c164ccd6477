"""Arrays that are slow to derive, kept in a file beside the indexes. Losing one costs only time."""

from __future__ import annotations

import contextlib
import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from chartlas.core.files import whole_file


class Derived:
    def __init__(self, folder: Path, name: str) -> None:
        """`name` must change with the arrays' meaning."""
        self._file = folder / "index" / f"{name}.npz"

    def load(self) -> dict[str, Any] | None:
        """None if the file is missing or fails its checksums."""
        try:
            with self._file.open("rb") as file, np.load(file) as saved:
                return dict(saved)
        except (OSError, EOFError, ValueError, NotImplementedError, zipfile.BadZipFile):
            return None

    def save(self, arrays: Mapping[str, Any]) -> None:
        with contextlib.suppress(OSError), whole_file(self._file) as file:
            np.savez(file, allow_pickle=False, **arrays)

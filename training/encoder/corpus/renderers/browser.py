"""One headless Chromium for the renderers that need a browser."""

import atexit
import base64
import functools
import io
import shutil
from typing import Any

from PIL import Image
from playwright.sync_api import sync_playwright


@functools.cache
def _browser() -> Any:
    playwright = sync_playwright().start()
    atexit.register(playwright.stop)
    return playwright.chromium.launch(
        executable_path=shutil.which("chromium"), args=["--disable-gpu"]
    )


def new_page() -> Any:
    return _browser().new_page(viewport={"width": 1000, "height": 800}, offline=True)


def decoded(data: str) -> Image.Image:
    """The picture in a data URL or in bare base 64."""
    return Image.open(io.BytesIO(base64.b64decode(data.rpartition(",")[2]))).convert("RGB")

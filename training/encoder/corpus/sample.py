"""A picture of the corpus with what the encoder should say about it."""

from dataclasses import dataclass

from PIL import Image


@dataclass(frozen=True)
class Sample:
    image: Image.Image
    shares: dict[str, float]
    """Subtypes, or "other", with shares that sum to 1. A composite has several."""
    sketch: Image.Image | None = None
    """A drawing of the same data."""

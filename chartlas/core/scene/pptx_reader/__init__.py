"""Reads slides, and the same DrawingML in other Office files, into the scene model."""

from chartlas.core.scene.pptx_reader.shapes import Drawing, GraphicHook, read_shapes
from chartlas.core.scene.pptx_reader.slide import read_slide, slide_theme
from chartlas.core.scene.pptx_reader.theme import Theme

__all__ = ["Drawing", "GraphicHook", "Theme", "read_shapes", "read_slide", "slide_theme"]

"""Reads SVG, as browsers draw it, into the scene model."""

from chartlas.core.scene.svg_reader.tree import read_svg, read_svg_tree

__all__ = ["read_svg", "read_svg_tree"]

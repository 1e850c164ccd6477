"""Read the layers of a circular glyph from a picture."""

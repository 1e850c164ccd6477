"""The design space of circular glyphs, after GlyphCreator (Ying et al., 2022)."""

"""Render glyphs and train the two networks that parse them: `python -m training.glyph`."""

"""Recognises a proportion infographic in a drawing, a slide or a bitmap, element by element."""

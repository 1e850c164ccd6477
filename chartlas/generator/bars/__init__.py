"""Draws a deconstructed bar chart again with new data, inside its own document."""

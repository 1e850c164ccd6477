"""Training of the layout scorer."""

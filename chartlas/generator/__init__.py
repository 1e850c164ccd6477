"""From a blueprint and data to a design."""

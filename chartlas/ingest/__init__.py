"""From sources to figures."""

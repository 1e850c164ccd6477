"""Queries over a library, and views of it as a whole."""

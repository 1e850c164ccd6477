"""Draw one circular glyph for each row of a table, in the layout of an example."""

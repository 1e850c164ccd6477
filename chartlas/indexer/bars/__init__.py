"""Deconstructs bar charts made of plain shapes, after Chartreuse (Cui et al., 2022)."""

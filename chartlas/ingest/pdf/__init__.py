"""Figures and tables in PDF files, found in the rendered page so that any drawing counts."""

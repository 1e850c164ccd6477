"""Builds the chart encoder: `python -m training.encoder --help`."""

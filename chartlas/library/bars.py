"""Reuse a bar chart with new data."""

from chartlas.library.browsing import Browsing


class Bars(Browsing):
    pass

"""Put a chart into a photograph."""

from chartlas.library.browsing import Browsing


class Infomages(Browsing):
    pass

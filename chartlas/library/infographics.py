"""Turn statements into infographics."""

from chartlas.library.browsing import Browsing


class Infographics(Browsing):
    pass

"""Draw data as circular glyphs, after an example picture."""

from chartlas.library.browsing import Browsing


class Glyphs(Browsing):
    pass

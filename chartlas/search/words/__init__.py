"""Search by words: kinds of chart, colours, and BM25 over what is written in and about them."""

from chartlas.search.words.indexing import catch_up
from chartlas.search.words.matching import match

__all__ = ["catch_up", "match"]

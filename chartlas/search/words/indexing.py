"""Keep the word index up to date with items' text, sources and tags."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from enum import IntFlag, auto
from urllib.parse import unquote
from weakref import WeakKeyDictionary

from chartlas.core.items import Source
from chartlas.core.progress import Progress
from chartlas.search.words.terms import index_terms
from chartlas.store import items, passes, words
from chartlas.store.store import Store

VERSION = "1"
"""Change it with the way that terms are made, and every library indexes its items again."""

_BATCH = 2000
_MAX_TEXT = 20_000
_MAX_SOURCES = 20

_indexed_at: WeakKeyDictionary[Store, str] = WeakKeyDictionary()


class Field(IntFlag):
    """Where a word stands. The bits are stored."""

    CAPTION = auto()
    TEXT = auto()
    TAGS = auto()
    FILE_NAME = auto()
    METADATA = auto()
    TITLE = auto()
    FOLDER = auto()


_WEIGHTS = {
    Field.CAPTION: 2.0,
    Field.TEXT: 1.0,
    Field.TAGS: 3.0,
    Field.FILE_NAME: 2.0,
    Field.METADATA: 1.5,
    Field.TITLE: 0.7,
    Field.FOLDER: 0.5,
}


def catch_up(store: Store, progress: Progress) -> None:
    """Index the items whose words have changed."""
    with store.read() as db:
        revision = store.revision()
        if _indexed_at.get(store) == revision:
            return
        due, lags = passes.due(db, passes.WORDS, VERSION), passes.lags(db, passes.WORDS, VERSION)
    for start in range(0, len(due), _BATCH):
        ids = due[start : start + _BATCH]
        with store.write() as db:
            texts, sources, tags = words.texts(db, ids), items.sources(db, ids), words.tags(db, ids)
            found = {
                each: _postings(text, sources.get(each, []), tags.get(each, []))
                for each, text in texts.items()
            }
            words.put(db, found)
            passes.mark_done(db, passes.WORDS, VERSION, list(found))
        if len(due) > _BATCH:
            progress("Indexing words", start + len(ids), len(due))
    if lags:
        with store.write() as db:
            passes.catch_up(db, passes.WORDS, VERSION, revision)
            words.sort_if_due(db)
    _indexed_at[store] = revision


def _postings(text: str, sources: Sequence[Source], tags: Sequence[str]) -> words.Postings:
    # A caption that two copies share counts once.
    said = {pair for source in sources[:_MAX_SOURCES] for pair in _said_by(source)}
    postings: dict[str, tuple[float, int]] = {}
    for field, written in [(Field.TEXT, text), (Field.TAGS, " ".join(tags)), *said]:
        for term, count in Counter(index_terms(written[:_MAX_TEXT])).items() if written else ():
            weight, fields = postings.get(term, (0.0, 0))
            postings[term] = weight + count * _WEIGHTS[field], fields | field.value
    return postings


def _said_by(source: Source) -> Iterator[tuple[Field, str]]:
    origin = source.origin
    yield Field.CAPTION, origin.caption
    yield Field.TITLE, origin.title
    for value in (origin.licence, *origin.metadata.values()):
        yield Field.METADATA, "" if value in (origin.caption, origin.title) else value
    # A place is a path where it is an archive's member or an image's URL.
    for path in (source.source, *re.findall(r"^.*\.\w+", origin.place)):
        *folders, name = re.split(r"[/\\]", unquote(path).partition("?")[0].rstrip("/"))
        yield Field.FILE_NAME, re.sub(r"\.\w{2,5}$", "", name)
        yield Field.FOLDER, "".join(folders[-1:])

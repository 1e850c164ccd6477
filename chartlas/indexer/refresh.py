"""Compute vectors again from previews, after the model has changed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor

from PIL import Image

from chartlas.core.errors import FileError
from chartlas.core.images import load_image
from chartlas.core.progress import Progress
from chartlas.indexer.encoder import Encoder, prepare
from chartlas.indexer.pictures import predict
from chartlas.store import items, vectors, writing
from chartlas.store.store import Store

_BATCH = 32


def look_space(encoder: Encoder) -> vectors.Space:
    return vectors.Space(vectors.LOOK, encoder.fingerprint)


def refresh(store: Store, encoder: Encoder, progress: Progress) -> int:
    """Embed the items whose vectors are another model's, and return how many there were.

    Each batch commits, so an interrupted run goes on where it stopped.
    """
    done = 0
    for batch in previews_without(store, look_space(encoder), progress, "Updating to a new model"):
        found = predict(encoder, [prepare(picture) for picture in batch.values()])
        predictions = dict(zip(batch, found, strict=True))
        with store.write() as db:
            writing.put_predictions(
                db, {each: predictions[each] for each in items.known(db, batch)}
            )
        done += len(batch)
    return done


def previews_without(
    store: Store, space: vectors.Space, progress: Progress, stage: str
) -> Iterator[dict[str, Image.Image]]:
    """Batches of the previews of the items that have no vector in a space."""
    with store.read() as db:
        ids = vectors.missing(db, space)
    for start in range(0, len(ids), _BATCH):
        progress(stage, start, len(ids))
        if batch := _previews(store, ids[start : start + _BATCH]):
            yield batch
    if ids:
        progress(stage, len(ids), len(ids))


def _previews(store: Store, ids: Sequence[str]) -> dict[str, Image.Image]:
    def load(item_id: str) -> Image.Image | None:
        try:
            return load_image(store.media.preview(item_id))
        except FileError:
            return None  # `check` reports it, and restores it from the source.

    with ThreadPoolExecutor() as pool:
        loaded = zip(ids, pool.map(load, ids), strict=True)
        return {item_id: picture for item_id, picture in loaded if picture is not None}

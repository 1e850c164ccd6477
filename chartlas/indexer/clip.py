"""A second vector from any open_clip model, for free text and for pictures that are no charts."""

from __future__ import annotations

import functools
import hashlib
import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image, ImageOps

from chartlas.core.errors import FileError, InputError, MissingExtraError
from chartlas.core.images import fit_within, unreadable
from chartlas.core.progress import Progress
from chartlas.indexer.refresh import previews_without
from chartlas.store import items, settings, vectors
from chartlas.store.store import Store
from chartlas.store.vectors import Space, Vectors


@dataclass(frozen=True)
class ClipModel:
    """Which model a library uses. The fingerprint covers a local checkpoint's content."""

    name: str
    """An open_clip architecture, "hf-hub:ORG/MODEL" or "local-dir:FOLDER"."""
    weights: str | None
    """A pretrained tag or the path of a checkpoint."""
    fingerprint: str

    @classmethod
    def named(cls, name: str, weights: str | None) -> ClipModel:
        files: list[Path] = []
        folder = Path(name.removeprefix("local-dir:"))
        if folder.is_dir():
            name = f"local-dir:{folder.resolve()}"
            files = sorted(file for file in folder.glob("open_clip_*") if file.is_file())
        if weights and Path(weights).is_file():
            weights = str(Path(weights).resolve())
            files.append(Path(weights))
        if not weights and ":" not in name:
            raise InputError(f"{name} needs weights; give a pretrained tag or a checkpoint file")
        parts = [_digest(file) for file in files] or [str(weights)]
        identity = json.dumps([name if not folder.is_dir() else "", *parts])
        return cls(name, weights, hashlib.sha256(identity.encode()).hexdigest()[:16])

    @property
    def space(self) -> Space:
        return Space(vectors.CLIP, self.fingerprint)

    def encode_pictures(self, pictures: Sequence[Image.Image]) -> Vectors:
        model, preprocess, _ = _load(self)
        import torch

        batch = torch.stack([preprocess(_square(picture)) for picture in pictures])
        with torch.inference_mode():
            return np.asarray(model.encode_image(batch, normalize=True).float(), dtype=np.float32)

    def encode_text(self, text: str) -> Vectors:
        model, _, tokenizer = _load(self)
        import torch

        with torch.inference_mode():
            found = model.encode_text(tokenizer([text]), normalize=True)
            return np.asarray(found[0].float(), dtype=np.float32)


def chosen_model(store: Store) -> ClipModel | None:
    with store.read() as db:
        stored = settings.get(db, settings.CLIP_MODEL)
    return ClipModel(**json.loads(stored)) if stored else None


def choose_model(store: Store, model: ClipModel | None) -> None:
    """Make `model` the library's, once it is known to load. None drops the second vectors."""
    if model:
        _load(model)
    with store.write() as db:
        settings.put(db, settings.CLIP_MODEL, json.dumps(asdict(model)) if model else None)
        if model is None:
            vectors.drop(db, vectors.CLIP)


def embed_missing(store: Store, model: ClipModel, progress: Progress) -> None:
    for batch in previews_without(store, model.space, progress, "Embedding with OpenCLIP"):
        found = dict(zip(batch, model.encode_pictures(list(batch.values())), strict=True))
        with store.write() as db:
            vectors.put(db, model.space, {each: found[each] for each in items.known(db, found)})


@functools.lru_cache(maxsize=1)
def _load(model: ClipModel) -> tuple[Any, Any, Any]:
    try:
        import open_clip
    except ImportError:
        raise MissingExtraError("OpenCLIP search", "clip") from None
    if ClipModel.named(model.name, model.weights) != model:
        raise InputError(
            f"the weights of {model.name} have changed or gone since they made this library's "
            "vectors; run `chartlas clip MODEL` again"
        )
    try:
        network, _, preprocess = open_clip.create_model_and_transforms(
            model.name, pretrained=model.weights, require_pretrained=True
        )
        return network.eval(), preprocess, open_clip.get_tokenizer(model.name)
    except Exception as error:  # open_clip, PyTorch and the hub each have their own kinds
        cause = (str(error).splitlines() or [type(error).__name__])[0][:200]
        raise InputError(
            f"open_clip cannot load {model.name} ({cause}); check the model's name and its weights"
        ) from None


def _square(picture: Image.Image) -> Image.Image:
    """CLIP's own preparation would crop to the centre, and a chart's edges matter."""
    small = fit_within(picture, 768)
    return ImageOps.pad(small, (max(small.size),) * 2, color="white")


def _digest(file: Path) -> str:
    try:
        with file.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError as error:
        raise FileError(file, unreadable(error)) from None

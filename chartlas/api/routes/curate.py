"""Corrections, tags, boards and exports."""

import tempfile
from pathlib import Path
from typing import Literal

from fastapi import APIRouter, Response
from fastapi.responses import FileResponse
from pydantic import BaseModel
from starlette.background import BackgroundTask

from chartlas.api.routes.items import Sized, sized
from chartlas.api.shared import Filters, TheLibrary

router = APIRouter(tags=["curate"])


class Correction(BaseModel):
    ids: list[str]
    type: str | None = None
    subtype: str | None = None


class Tagging(BaseModel):
    ids: list[str]
    add: list[str] = []
    remove: list[str] = []


class BoardChange(BaseModel):
    name: str
    add: list[str] = []
    remove: list[str] = []


class Selection(BaseModel):
    ids: list[str] | None = None
    format: Literal["csv", "parquet", "jsonl"] = "csv"


@router.post("/labels", status_code=204)
def label(library: TheLibrary, correction: Correction) -> None:
    """Correct items' type or subtype. With neither, go back to the model's answer."""
    library.label(correction.ids, correction.type, subtype=correction.subtype)


@router.get("/tags")
def list_tags(library: TheLibrary) -> list[Sized]:
    return sized(library.tags())


@router.post("/tags", status_code=204)
def change_tags(library: TheLibrary, tagging: Tagging) -> None:
    library.tag(tagging.ids, tagging.add)
    library.untag(tagging.ids, tagging.remove)


@router.get("/boards")
def list_boards(library: TheLibrary) -> list[Sized]:
    return sized(library.boards())


@router.post("/boards", status_code=204)
def change_board(library: TheLibrary, change: BoardChange) -> None:
    """Put items on a board, which is made if it is new, and take others off it."""
    library.save_to_board(change.add, change.name)
    if change.remove:
        library.remove_from_board(change.remove, change.name)


@router.delete("/boards", status_code=204)
def delete_board(library: TheLibrary, name: str) -> None:
    library.delete_board(name)


@router.post("/export", response_class=FileResponse)
def export(library: TheLibrary, filters: Filters, selection: Selection) -> Response:
    """A ZIP of the items that pass the filters, with their table."""
    filters["ids"] = selection.ids
    folder = tempfile.TemporaryDirectory()
    try:
        done = library.export(Path(folder.name, "export.zip"), format=selection.format, **filters)
    except BaseException:
        folder.cleanup()
        raise
    return FileResponse(
        done.path, filename="chartlas-export.zip", background=BackgroundTask(folder.cleanup)
    )

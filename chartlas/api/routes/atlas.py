"""The atlas. Lassos are too long for an address, so these routes take a JSON body."""

from typing import Annotated

from fastapi import APIRouter, Body, Query, Response
from pydantic import BaseModel, ConfigDict, Field

from chartlas.api.shared import AsciiJson, Filters, TheLibrary
from chartlas.core.atlas import DEFAULT_ORDER, AtlasView, Lasso, Point, Window
from chartlas.core.items import Item

router = APIRouter(tags=["atlas"])


class Outline(BaseModel):
    """A lasso, with the layout that it was drawn on."""

    points: list[Point]
    order: tuple[str, ...] = DEFAULT_ORDER
    spread: bool = True


class VisualFilters(BaseModel):
    model_config = ConfigDict(extra="forbid")

    lassos: list[Outline] = Field([], max_length=20)
    brushes: dict[str, tuple[float, float]] = Field(
        {}, description="For some types, the range of probability to keep"
    )

    def outlines(self) -> list[Lasso]:
        return [Lasso(tuple(each.points), each.order, each.spread) for each in self.lassos]


class ViewOptions(VisualFilters):
    order: tuple[str, ...] = DEFAULT_ORDER
    spread: bool = True
    sampling: str = Field("poisson", description="poisson, grid or random")
    window: Window | None = Field(None, description="Left, bottom, right and top")
    context: str | None = Field(None, description="The collection whose density is drawn")
    mark: list[str] = Field([], description="Ids of items whose positions are wanted")


Visual = Annotated[VisualFilters, Body(default_factory=VisualFilters)]
Sort = Annotated[str, Query(description="mixed, look or doubt")]


@router.post("/atlas", response_model=AtlasView)
def atlas(
    library: TheLibrary,
    filters: Filters,
    options: Annotated[ViewOptions, Body(default_factory=ViewOptions)],
) -> Response:
    """A sample of the items that pass every filter, with counts and histograms of them all."""
    rest = options.model_dump(exclude={"lassos"})
    return AsciiJson(library.atlas(lassos=options.outlines(), **rest, **filters))


@router.post("/atlas/items", response_model=list[Item])
def atlas_items(
    library: TheLibrary,
    filters: Filters,
    visual: Visual,
    sort: Sort = "mixed",
    limit: Annotated[int, Query(ge=0, le=1000)] = 24,
    offset: Annotated[int, Query(ge=0, le=10**9)] = 0,
) -> Response:
    """A page of the items that pass every filter."""
    lassos, brushes = visual.outlines(), visual.brushes
    return AsciiJson(
        library.atlas_items(
            lassos=lassos, brushes=brushes, sort=sort, limit=limit, offset=offset, **filters
        )
    )


@router.post("/atlas/ids")
def atlas_ids(
    library: TheLibrary, filters: Filters, visual: Visual, sort: Sort = "mixed"
) -> list[str]:
    """The ids of all items that pass every filter, to export or to save to a board."""
    return library.atlas_ids(lassos=visual.outlines(), brushes=visual.brushes, sort=sort, **filters)


@router.get("/atlas/order")
def atlas_order(library: TheLibrary, filters: Filters) -> list[str]:
    """An order of the types with a low Davies-Bouldin index."""
    return list(library.atlas_order(**filters))

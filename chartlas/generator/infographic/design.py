"""An example that retrieval can offer and adaptation can start from."""

from __future__ import annotations

from dataclasses import dataclass

from chartlas.generator.infographic.blueprint import Blueprint
from chartlas.generator.infographic.content import Fact
from chartlas.generator.infographic.sheet import Sheet


@dataclass(frozen=True, eq=False)
class Design:
    """`id` is a starter example's name or a library item's id.

    A starter example has the `facts` that it shows. One for several facts has a `sheet`, and its
    `blueprint` is that of a cell.
    """

    id: str
    name: str
    blueprint: Blueprint
    facts: tuple[Fact, ...] = ()
    sheet: Sheet | None = None
    title: str = ""

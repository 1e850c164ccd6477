"""The starter examples: original, model-made designs. Their figures are invented."""

from chartlas.generator.infographic.design import Design
from chartlas.generator.infographic.starter import (
    bars,
    donuts,
    headlines,
    pictographs,
    pies,
    sheets,
)

STARTERS: dict[str, Design] = {
    design.id: design
    for family in (donuts, pies, bars, pictographs, headlines, sheets)
    for design in family.EXAMPLES
}

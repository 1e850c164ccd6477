"""The starter examples: original, model-made designs. Their figures are invented."""

from chartlas.generator.infographic.starter import (
    bars,
    donuts,
    headlines,
    pictographs,
    pies,
    sheets,
)

STARTERS = {
    design.id: design
    for family in (donuts, pies, bars, pictographs, headlines, sheets)
    for design in family.EXAMPLES
}

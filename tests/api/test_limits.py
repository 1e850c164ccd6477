import json

import pytest

from benchmarks import limits as over
from chartlas.api import limits
from chartlas.core.glyph.design import GlyphDesign
from chartlas.core.glyph.layer import Layer
from chartlas.core.tables import read_table

JSON = {"content-type": "application/json"}
SLOW_SVG = over.slow_svg()


@pytest.mark.parametrize(
    ("path", "body", "status"),
    [
        ("/tags", {"ids": float("nan")}, 422),
        ("/infographics", {"statements": "1 in 5", "seed": "\ud800"}, 422),
        ("/atlas/ids", {"lassos": [{"points": [[0, 0], [1e308, 1e308], [-1e308, 1]]}]}, 400),
    ],
)
def test_values_that_json_cannot_repeat(api, path, body, status):
    answer = api.post(path, content=json.dumps(body), headers=JSON)
    assert answer.status_code == status
    assert json.loads(answer.content, parse_constant=pytest.fail)["detail"]


def test_a_design_may_name_any_example(api, filled):
    design = GlyphDesign((Layer(kind="pie"),)).to_dict() | {"example": "\ud800"}
    path = f"/items/{filled.items()[0].id}/glyph"
    assert api.put(path, content=json.dumps(design), headers=JSON).status_code == 204
    assert api.get(path).json()["layers"][0]["kind"] == "pie"


def test_an_encoding_that_is_no_name(api):
    answer = api.post("/bars/examples", data={"encoding": "\0"}, files={"data": b"a,b\nc,1"})
    assert "is not the name of an encoding" in answer.json()["detail"]


@pytest.mark.parametrize("states_its_length", [True, False])
def test_a_request_past_the_limit_is_refused(api, monkeypatch, states_its_length):
    monkeypatch.setattr(limits, "MAX_BODY_BYTES", 1000)
    body = json.dumps({"ids": ["0123456789abcdef"] * 100}).encode()
    answer = api.post("/tags", content=body if states_its_length else iter([body]), headers=JSON)
    assert answer.status_code == 413
    assert "over the limit" in answer.json()["detail"]


def test_an_svg_that_would_draw_for_hours_costs_the_server_only_its_time(api, monkeypatch):
    monkeypatch.setenv("CHARTLAS_STEP_SECONDS", "2")
    answer = api.post("/classify", files={"image": ("slow.svg", SLOW_SVG)})
    assert answer.status_code == 400
    assert answer.json()["detail"].startswith("slow.svg: reading it ")


def test_svg_is_never_active_content(api):
    table = {"data": b"name,value\n<script>,1\nb,2\nc,3"}
    answer = api.post("/make/bars", data={"example": "ranked-bars"}, files=table)
    assert answer.headers["content-type"].startswith("image/svg")
    assert answer.headers["content-security-policy"].startswith("sandbox")
    assert answer.headers["x-content-type-options"] == "nosniff"


@pytest.mark.parametrize("name", ["a sparse workbook", "a repeating ODS sheet"])
def test_a_spreadsheet_that_claims_a_billion_cells(api, name):
    answer = api.post("/bars/examples", files={"data": ("huge", over.REFUSED[name][1]())})
    assert answer.status_code == 400
    assert answer.json()["detail"].startswith("huge: ")


def test_the_same_sheet_with_few_cells_is_read():
    table = read_table(over.repeating_ods(4, 2), name="small.ods")
    assert len(table.columns) == 2

"""Requests made up from the API's own schema must never crash it.

`CHARTLAS_API_EXAMPLES=200 pytest tests/api/test_schemathesis.py` looks for longer.
"""

import os
import shutil
from pathlib import Path

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings, strategies
from schemathesis.checks import not_a_server_error

from chartlas import Library
from chartlas.api import create_api

DATA = Path(__file__).parents[2] / "data"
OPERATIONS = [
    (path, method)
    for path, methods in create_api(None).openapi()["paths"].items()
    for method in methods
]
FILES = {
    "data": DATA / "infomage" / "sales.csv",
    "image": DATA / "glyph.png",
    "photo": DATA / "infomage" / "cup.jpg",
    "file": DATA / "bars" / "deck.pptx",
}


@pytest.fixture(scope="module")
def served(_filled_folder, tmp_path_factory):
    with Library(shutil.copytree(_filled_folder, tmp_path_factory.mktemp("api") / "l")) as library:
        yield library, schemathesis.openapi.from_asgi("/openapi.json", create_api(library))


def with_real_parts(case, item):
    """Random ids and files stop at the first check, so half the requests get real ones."""
    if "id" in (case.path_parameters or {}) and case.method != "DELETE":
        case.path_parameters["id"] = item
    if isinstance(case.body, dict):
        real = {name: file.read_bytes() for name, file in FILES.items()}
        real |= {"ocr": False, "ids": [item], "statements": "1 in 5 of us walk.", "n": 1}
        is_glyph = "/glyphs" in case.path
        real |= (
            {"example": real["image"], "item": "", "data": (DATA / "regions.csv").read_bytes()}
            if is_glyph
            else {}
        )
        case.body |= {name: value for name, value in real.items() if name in case.body}
    return case


@pytest.mark.parametrize(("path", "method"), OPERATIONS)
def test_no_request_gets_a_server_error(served, path, method):
    library, schema = served
    operation, item = schema[path][method], library.items()[0].id
    cases = strategies.one_of(*map(operation.as_strategy, schemathesis.GenerationMode))

    @given(cases, strategies.booleans())
    @settings(
        max_examples=int(os.environ.get("CHARTLAS_API_EXAMPLES", 4)),
        suppress_health_check=list(HealthCheck),
        phases=[Phase.generate],
    )
    def send(case, is_real):
        response = (with_real_parts(case, item) if is_real else case).call()
        case.validate_response(response, checks=[not_a_server_error])

    send()

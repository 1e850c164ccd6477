"""Requests made up from the API's own schema must never crash it.

`CHARTLAS_API_EXAMPLES=200 pytest tests/api/test_schemathesis.py` looks for longer.
"""

import os
import shutil

import pytest
import schemathesis
from hypothesis import HealthCheck, settings
from schemathesis.checks import not_a_server_error

from chartlas import Library
from chartlas.api import create_api


@pytest.fixture(scope="module")
def served(_filled_folder, tmp_path_factory):
    with Library(shutil.copytree(_filled_folder, tmp_path_factory.mktemp("api") / "l")) as library:
        yield schemathesis.openapi.from_asgi("/openapi.json", create_api(library))


schema = schemathesis.pytest.from_fixture("served")


@schema.parametrize()
@settings(
    max_examples=int(os.environ.get("CHARTLAS_API_EXAMPLES", 3)),
    suppress_health_check=list(HealthCheck),
)
def test_no_request_gets_a_server_error(case):
    case.call_and_validate(checks=[not_a_server_error])

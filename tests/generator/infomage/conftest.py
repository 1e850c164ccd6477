import pytest

from chartlas import Library


@pytest.fixture(scope="session")
def make(tmp_path_factory):
    """`Library.make_infomage` of one empty library."""
    with Library(tmp_path_factory.mktemp("infomages")) as library:
        yield library.make_infomage

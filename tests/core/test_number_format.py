import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chartlas.core.number_format import (
    NumberFormat,
    format_of,
    possible_marks,
    read_values,
    tokens,
)


@pytest.mark.parametrize(
    ("texts", "values", "sample"),
    [
        (["700$", "450$"], [700, 450], "1234$"),
        (["17.4M", "5.9M"], [17.4, 5.9], "1234.0M"),
        (["0.29s", "> 60s"], [0.29, 60], "1234s"),
        (["1.234,5", "870,0"], [1234.5, 870], "1.234,0"),
        (["$486,270,000", "$3,020,000 (0.5%)"], [486270000, 3020000], "$1,234"),
        (["950K", "1.2M"], [950000, 1200000], "1234"),
        (["Q3 saw 12 % growth", "Q4 saw −3 % growth"], [12, -3], "1234 %"),
        (["1 200 €", "900 €"], [1200, 900], "1 234 €"),
    ],
)
def test_values_and_their_format(texts, values, sample):
    found = [tokens(text)[0] for text in texts]
    mark = possible_marks(found)[0]
    assert read_values(found, mark) == values
    assert format_of(found, mark).write(1234) == sample


@settings(max_examples=80, derandomize=True, deadline=None, database=None)
@given(
    st.integers(-(10**9), 10**9),
    st.sampled_from([("$", ""), ("", "%"), ("", "s"), ("", "")]),
    st.sampled_from([(",", "."), (".", ","), ("", "."), ("\u00a0", ",")]),
)
def test_what_is_written_is_read_back(cents, unit, marks):
    [token] = tokens(NumberFormat(*unit, 2, *marks).write(cents / 100))
    assert token.value(marks[1]) == cents / 100
    assert (token.prefix, token.suffix) == unit

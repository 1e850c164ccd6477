import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chartlas.core.tables import AmbiguousNumberError, parse_number


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("12", 12),
        ("1,234.5", 1234.5),
        ("1.234,5 €", 1234.5),
        ("1\u202f234,5", 1234.5),
        ("1'234.50", 1234.5),
        ("12,34,567", 1234567),
        ("1.234.567", 1234567),
        ("0,125", 0.125),
        ("\u22123,5", -3.5),
        ("($1,200.00)", -1200),
        ("-$5", -5),
        ("$-5", -5),
        ("5-", -5),
        ("45 %", 45),
        ("%45", 45),
        ("\uff11\uff12", 12),
        (".5", 0.5),
        ("1,5E+03", 1500),
        ("CHF 20", 20),
    ],
)
def test_reads(text, value):
    assert parse_number(text).value == value


@pytest.mark.parametrize(
    "text",
    ["", "abc", "1,2,3", "2024-01-02", "01.02.2024", "5-10", "10²", "½", "1st", "--5", "1e999"],
)
def test_is_no_number(text):
    assert parse_number(text) is None


def test_keeps_how_it_was_written():
    number = parse_number("$1.25M")
    assert (number.prefix, number.suffix, number.decimals, number.scale) == ("$", "M", 2, 1e6)


def test_one_mark_before_three_digits_needs_a_decision():
    with pytest.raises(AmbiguousNumberError, match=r"1234 or 1\.234"):
        parse_number("1,234")
    assert parse_number("1,234", decimal=".").value == 1234
    assert parse_number("1,234", decimal=",").value == 1.234


@settings(derandomize=True, max_examples=200)
@given(st.integers(-(10**12), 10**12), st.sampled_from([",.", ".,", " ,", "'."]), st.integers(0, 4))
def test_round_trip(whole, marks, decimals):
    value = whole / 10**decimals
    text = f"{value:,.{decimals}f}".translate(str.maketrans(",.", marks))
    assert parse_number(text, decimal=marks[1]).value == value


@settings(derandomize=True, max_examples=300)
@given(st.text("0123456789.,' -+()%$eEk\u0663", max_size=10))
def test_any_text_is_a_finite_number_or_none(text):
    number = parse_number(text, decimal=".")
    assert number is None or abs(number.value) < float("inf")

import csv
import io
import json

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from chartlas.core.errors import FileError
from chartlas.core.tables import read_table

CLEAN = "city,sales\nZürich,1200.5\nMálaga,34\nOslo,-5\n"
RECORDS = [
    {"city": "Zürich", "sales": 1200.5},
    {"city": "Málaga", "sales": 34},
    {"city": "Oslo", "sales": -5},
]
ROWS = [["city", "sales"], *(list(record.values()) for record in RECORDS)]


def workbook(fill):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as book:
        fill(book)
    return stream.getvalue()


def sheet_with_title(book):
    book.add_worksheet("Cover").write("A1", "Read me first")
    sheet = book.add_worksheet("Data")
    sheet.merge_range("B2:C2", "Sales by city")
    for index, row in enumerate(ROWS):
        sheet.write_row(3 + index, 1, row)


SAVED = {
    **{
        name: CLEAN.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "mac_roman", "cp850")
    },
    "carriage returns": CLEAN.replace("\n", "\r").encode(),
    "decomposed": CLEAN.replace("ü", "u\u0308").encode(),
    "semicolons": "City;SALES\r\nZürich;1.200,50 €\r\nMálaga;34 €\r\nOslo;-5 €\r\n".encode(),
    "accounting": 'city,sales\nZürich,"$1,200.50"\nMálaga,$34\nOslo,($5)\n'.encode(),
    "tabs": "city\tsales\nZürich\t1200,5\nMálaga\t34\nOslo\t\u22125".encode(),
    "declared": ("sep=;\n" + CLEAN.replace(",", ";")).encode(),
    "title": ("Sales by city\n\n" + CLEAN).encode(),
    "padded title": ("Sales by city,\n,\n" + CLEAN).encode(),
    "title with a comma": ("Sales, 2024\n" + CLEAN).encode(),
    "preamble": ("Unit:,EUR\nRegion:,all\n" + CLEAN).encode(),
    "empty rows and columns": CLEAN.replace("\n", ",,\n\n,,,\n").encode(),
    "footnote": (CLEAN + "\nSource: our shops\n").encode(),
    "total": (CLEAN + "Total,1229.5\n").encode(),
    "units": CLEAN.replace("sales\n", "sales\n,EUR\n").encode(),
    "repeated header": CLEAN.replace("Oslo", "city,sales\nOslo").encode(),
    "markdown": f"```\n{CLEAN}```".replace("sales\n", "sales\n---,--:\n")
    .replace(",", "|")
    .encode(),
    "json": json.dumps(RECORDS).encode("utf-16"),
    "json lines": "\n\n".join(map(json.dumps, RECORDS)).encode(),
    "json wrapper": json.dumps({"count": 3, "data": RECORDS}).encode(),
    "json rows": json.dumps(ROWS).encode(),
    "json columns": json.dumps({key: [r[key] for r in RECORDS] for key in RECORDS[0]}).encode(),
    "python records": RECORDS,
    "xlsx": workbook(sheet_with_title),
}


@pytest.mark.parametrize("how", SAVED)
def test_same_result_as_the_clean_file(how):
    table = read_table(SAVED[how])
    assert [name.lower() for name in table.names] == ["city", "sales"]
    assert table.column("CITY").texts == ("Zürich", "Málaga", "Oslo")
    assert table.column("sales").numbers() == (1200.5, 34, -5)


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", ("São Paulo", "Köln", "Besançon", "España")),
        ("cp1250", ("Łódź", "Gdańsk", "Poznań")),
        ("cp1250", ("Plzeň", "Děčín", "Třebíč")),
        ("cp1254", ("İzmir", "Muğla", "Eskişehir")),
        ("cp1251", ("Москва", "Казань", "Пермь")),
        ("cp1253", ("Αθήνα", "Πάτρα", "Λάρισα")),
        ("cp932", ("東京", "大阪", "さいたま")),
        ("gb18030", ("北京", "上海", "重庆")),
        ("gb18030", ("材料", "工具", "大米")),
        ("cp949", ("서울", "부산", "인천")),
    ],
)
def test_code_pages_are_recognised_and_named(encoding, names, caplog):
    text = "city,n\n" + "".join(f"{name},1\n" for name in names)
    assert read_table(text.encode(encoding)).columns[0].texts == names
    assert encoding in caplog.text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a;v\nx;1.200\ny;3.400\n", r'line 2, column "v": "1\.200" may mean 1200 or 1\.200'),
        ("a\tv\nx\t1,200\ny\t3,400\n", "may mean"),
        ("a,v\nx,about 12\ny,3\nz,4\n", 'line 2, column "v": "about 12" is not a number'),
        ("a,v\nx,#DIV/0!\ny,3\nz,4\n", "line 2.*not a number"),
        ("a,v\nx,12%\ny,0.3\n", "line 3.*one unit"),
        ("a,v\nx,$12\ny,€3\n", "one unit"),
        ("a,v\nx,1\ny,1,200\nz,3\n", "line 3 has 3 cells"),
        ("a,v\nx,1,5\ny,2,5\nz,3,5\n", "line 2 has 3 cells"),
        ('a,v\n"x,1\ny,2\n', "line 2 opens a quotation mark"),
        ("a,v\n", "no rows"),
        ("", "is empty"),
        ("a,b\nx,1\n", 'no column "v"; its columns are "a", "b"'),
        ('[{"v": 1},]', "line 1, column"),
        ('[{"v": 1, "v": 2}]', "twice"),
        ("[" * 100_000, "not a table"),
        ("PK\x03\x04broken", "not a readable spreadsheet"),
    ],
    ids=lambda value: value[:20],
)
def test_doubt_is_a_message(text, message):
    with pytest.raises(FileError, match=message):
        read_table(text.encode()).column("v").numbers()


def test_other_cells_or_the_caller_settle_the_decimal_mark():
    assert read_table(b"a;v;w\nx;1.200;0,5\n").column("v").numbers() == (1200,)
    assert read_table(b"a;v\nx;1.200\ny;2.5\n").column("v").numbers() == (1.2, 2.5)
    assert read_table(b"a;v\nx;1.200\n", decimal=",").column("v").numbers() == (1200,)
    assert read_table(b"a,v\nx,1.200\n").column("v").numbers() == (1.2,)


def test_a_file_without_header_keeps_its_first_row(caplog):
    table = read_table(b"Tea,3\nMilk,4\n")
    assert table.columns[0].texts == ("Tea", "Milk")
    assert "no header" in caplog.text


def test_a_title_above_a_single_column():
    assert read_table(b"What we drink\n\nDrink\nTea\nTea\n").column("drink").texts == ("Tea", "Tea")
    assert read_table(b"Drink\n\nTea\nMilk\n").column("drink").texts == ("Tea", "Milk")


def test_years_are_a_header():
    assert read_table(b"country,2019,2020\nPeru,3,4\n").names == ("country", "2019", "2020")


def test_one_column_of_decimal_commas():
    assert read_table(b"v\n1,5\n2,25\n").column("v").numbers() == (1.5, 2.25)


def test_missing_values_and_mixed_scales():
    table = read_table(b"code,v\nNA,n/a\nDE,1.2k\nFR,3M\nIT,\n")
    assert table.column("code").texts[0] == "NA"
    assert table.column("v").numbers() == (None, 1200, 3e6, None)


def test_spreadsheet_percentages_read_as_they_are_shown():
    def fill(book):
        sheet = book.add_worksheet()
        sheet.write_column("A1", ["label", "a", "b"])
        sheet.write("B1", "share")
        sheet.write_column("B2", [0.07, 0.455], book.add_format({"num_format": "0.0%"}))

    share = read_table(workbook(fill)).column("share")
    assert share.numbers() == (7, 45.5)
    assert share.style().suffix == "%"


def test_a_far_cell_is_refused_before_the_grid_is_made():
    def fill(book):
        sheet = book.add_worksheet()
        sheet.write("A1", "a")
        sheet.write("XFD1048576", "b")

    with pytest.raises(FileError, match="more than 2,000,000 cells"):
        read_table(workbook(fill))


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(FileError, match=r"gone\.csv: does not exist"):
        read_table(tmp_path / "gone.csv")


@settings(derandomize=True, max_examples=150)
@given(
    st.lists(
        st.tuples(st.from_regex(r'[xyzé][a-z ,;"|\n]{0,8}[q-z]', fullmatch=True), st.integers()),
        min_size=1,
        max_size=6,
    ),
    st.sampled_from(",;\t"),
)
def test_whatever_a_csv_writer_writes_is_read_back(rows, separator):
    rows = [(label, value % 10**9) for label, value in rows]
    stream = io.StringIO()
    csv.writer(stream, delimiter=separator).writerows([("label", "value"), *rows])
    table = read_table(stream.getvalue().encode())
    assert list(zip(table.columns[0].texts, table.columns[1].numbers(), strict=True)) == rows


@settings(derandomize=True, max_examples=300)
@given(st.binary(max_size=40) | st.text('a1,;"\n{}[]:# ', max_size=30).map(str.encode))
def test_any_bytes_give_a_table_or_a_message(data):
    try:
        table = read_table(data)
    except FileError as error:
        message = error.reason
    else:
        message = ""
        assert {len(column.texts) for column in table.columns} == {len(table)}
    assert "Traceback" not in message

"""Data sets as people save them."""

import csv
import datetime
import io

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.base.errors import GraderError
from grader.base.headers import by_headings
from grader.base.tables import read_table, stream_table, trimmed
from grader.course.keys.datasets import Sheet

NAN = np.nan


@pytest.fixture
def sheet(tmp_path):
    def sheet(text):
        (tmp_path / "set.csv").write_text(text, "utf-8")
        return Sheet(tmp_path / "set.csv")

    return sheet


@pytest.mark.parametrize(
    "text, numbers",
    [
        ('x,n\n"1,250,000",1\n"12,500.50",2\n950,3', [1250000, 12500.5, 950]),
        ("x;n\n1.250.000;1\n12.500,50;2\n950;3", [1250000, 12500.5, 950]),
        ("x;n\n1\u202f250,5;1\n\u22123;2", [1250.5, -3]),
        ("x;n\n1'250.5;1\n12,34,567;2", [1250.5, 1234567]),
        ('x,n\n"1,250",0.5\n7,2', [1250, 7]),
        ('x,n\n"1,250","0,5"\n7,2', [1.25, 7]),
        ('x,n\n"1,250",1\n"0,125",2', [1.25, 0.125]),
        ("x;n\n1.250;0,5\n7;2", [1250, 7]),
        ("x;n\n1,250;1\n7;2", [1.25, 7]),
        ("x,n\n1.250,1\n7,2", [1.25, 7]),
        ("x,n\nNA,?\n,2\n?,3\n1e3,4\n-,5\n", [NAN, NAN, NAN, 1000, NAN]),
    ],
)
def test_a_column_settles_its_numbers(sheet, text, numbers):
    np.testing.assert_array_equal(sheet(text).column("x"), numbers)


@pytest.mark.parametrize(
    "text, cause",
    [
        ('x,n\n7,1\n"1,250",2', 'line 3: x is "1,250", which may be 1250 or 1.250'),
        ("x;n\n1.5;1\n\n2,5;2", 'line 4: x is "2,5", but "1.5" has another'),
        ('x,n\n1,"a\nb"\nsoon,2', 'line 4: x is "soon", which is not a number'),
        ('x,n\n1,2\n3,"a\n4,b', "line 3: the quote"),
        ("x,n\n1,2\n3,4,5", "line 3 has 3 cells"),
    ],
)
def test_what_stays_in_doubt_is_named(sheet, text, cause):
    with pytest.raises(LookupError, match=cause):
        sheet(text).numbers("x")


@pytest.mark.parametrize(
    "text, header",
    [
        ("state,2018\nAlabama,R+27\nAlaska,R+15\n", ["state", "2018"]),
        ("job\tshare\nmaids, butlers, cooks\t1\npilots\t2\n", ["job", "share"]),
        ("Homes;;\nSource:;survey;\n\na;b;c\n1,5;2,5;x\n3,5;4,5;y\n5;6;z", ["a", "b", "c"]),
        (",a\nr1,x\nr2,y\n", ["a"]),
        ("a,b,c\n1,2\n3,4\n5,6,7", ["a", "b", "c"]),
        ("word\nyes\nno; never\nmaybe\n", ["word"]),
    ],
)
def test_the_header_is_the_first_row_that_spans_the_table(sheet, text, header):
    assert sheet(text).header == header


def test_a_frame_is_what_pandas_reads(sheet):
    text = 'n,mass,price,sex\n1,3.5,"1,250,000",f\n2,NA,950,NA\n3,,"2,000",\n'
    expected = pd.read_csv(io.StringIO(text), thousands=",")
    pd.testing.assert_frame_equal(sheet(text).frame(), expected)


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Collected in spring"])
    data = book.create_sheet("Data")
    for row in [["Homes"], [], ["id", "price", "sold"], [7, 1.25, datetime.date(2026, 4, 3)], [8]]:
        data.append(row)
    data["A4"].number_format = "000"
    book.save(tmp_path / "set.xlsx")
    read = Sheet(tmp_path / "set.xlsx")
    assert read.records()[0] == {"id": "007", "price": "1.25", "sold": "2026-04-03"}
    np.testing.assert_array_equal(read.numbers("price"), [1.25, NAN])

    book.copy_worksheet(data)
    book.save(tmp_path / "set.xlsx")
    with pytest.raises(LookupError, match='each of "Data" and "Data Copy"'):
        Sheet(tmp_path / "set.xlsx")
    data["B5"] = "=B4*2"
    book.save(tmp_path / "set.xlsx")
    with pytest.raises(LookupError, match="formula in B5 has no saved value"):
        Sheet(tmp_path / "set.xlsx")


def both_readings(path):
    def careful():
        return [
            (row.line, [row[0], row[1]]) for row in read_table(path, by_headings({"x", "y"})).rows
        ]

    def quick():
        _, rows = stream_table(path, str(path), by_headings({"x", "y"}), 1000)
        return [(line, list(map(trimmed, cells))) for line, cells in rows]

    for read in (careful, quick):
        try:
            yield read()
        except GraderError as error:
            yield str(error)


@settings(max_examples=300, derandomize=True, deadline=None)
@given(
    rows=st.lists(st.lists(st.text('a1 ,"\n', max_size=4), max_size=3), max_size=5),
    end=st.sampled_from(["\n", "\r\n"]),
    tail=st.sampled_from(["", '"a" ,b', 'a,"b', "x,y", "a,b\rc,d"]),
)
def test_the_quick_reader_agrees_with_the_careful_one(tmp_path_factory, rows, end, tail):
    text = io.StringIO()
    csv.writer(text, lineterminator=end).writerows([["x", "y"], *rows])
    path = tmp_path_factory.getbasetemp() / "table.csv"
    path.write_bytes((text.getvalue() + tail).encode())
    careful, quick = both_readings(path)
    assert quick == careful

"""Cells that are merged, or that say that they are empty."""

import io
import zipfile

import openpyxl
import pandas as pd
import pytest

from outerpaths import InputError
from support.formats_samples import read, workbook
from support.private import workbook as workbooks

LINE = "source,target,capacity\nx,y,4\ny,z,4\n"
MISSING = ["NA", "N/A", "n/a", "n.a.", "nan", "NaN", "null", "NULL", "None", "#N/A", "<NA>", "\\N"]
MISSING += ["-", "--", "–", "—", "?", "."]


def merged(rows, *areas):
    book = openpyxl.load_workbook(io.BytesIO(workbook(Sheet=rows)))
    for area in areas:
        book.active.merge_cells(area)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def edited(book, old, new):
    with (
        zipfile.ZipFile(io.BytesIO(book)) as given,
        zipfile.ZipFile(stream := io.BytesIO(), "w") as archive,
    ):
        for part in given.namelist():
            archive.writestr(part, given.read(part).replace(old, new))
    return stream.getvalue()


@pytest.mark.parametrize("word", MISSING)
@pytest.mark.parametrize("separator", [",", ";", "\t", " "])
@pytest.mark.parametrize("header", [True, False])
def test_a_missing_number_is_an_empty_cell(word, separator, header):
    def table(*rows):
        return "".join(separator.join(row) + "\n" for row in rows[not header :])

    edges = table(("from", "to", "capacity"), ("x", "y", word), ("y", "z", "5"), ("z", "w", "6"))
    titles = "from", "to", "weight", "demand"
    found = read(edges, table(titles, ("x", "z", word, "3"), ("w", "y", "2", word)))
    assert found.links == [("x", "y", 1), ("y", "z", 5), ("z", "w", 6)]
    assert found.requests == [("x", "z", 1, 3), ("w", "y", 2, 1)]
    assert 'no "capacity" on 1 of 3 edges' in found.notices


def test_missing_numbers_elsewhere():
    assert read(LINE, "from,to,traffic\nx,y,NA\ny,z,3\n").requests == [
        ("x", "y", 1, 1),
        ("y", "z", 1, 3),
    ]
    assert read(LINE, ",x,y,z\nx,NA,NA,3\ny,0,NA,nan\nz,0,0,NA\n").requests == [("x", "z", 1, 3)]
    assert not read(LINE, "from,to,km\n").requests
    assert read("from,to,capacity\nNA,EU,3\n").links == [("NA", "EU", 3)]
    assert len(read("from,to,capacity,km\nx,y,3,NA\ny,z,3,2\nTotal,,6,NA\n").links) == 2


def test_a_merged_cell_fills_its_rows_below_a_merged_title():
    rows = [["Plan"], [], ["from", "to", "capacity"], ["x", "y", 7], [None, "z"], ["y", "z"]]
    found = read(merged(rows, "A1:C2", "A4:A5", "C4:C6"))
    assert found.links == [("x", "y", 7), ("x", "z", 7), ("y", "z", 7)]
    assert "merged cell" in found.notices and "1 line above the table" in found.notices


def test_a_number_spreads_only_under_a_title():
    rows = [["from", "to", "weight", "count"], ["x", "y", 3], ["y", "z", 2, 4]]
    found = read(LINE, merged(rows, "C2:D2", "D3:F3"))
    assert found.requests == [("x", "y", 3, 3), ("y", "z", 2, 4)]


def test_an_index_as_pandas_merges_it():
    frame = pd.DataFrame({"source": list("xxy"), "target": list("yzz"), "count": [2, 3, 4]})
    frame.set_index(["source", "target"]).to_excel(stream := io.BytesIO())
    assert read(LINE, stream.getvalue()).requests == [
        ("x", "y", 1, 2),
        ("x", "z", 1, 3),
        ("y", "z", 1, 4),
    ]


@pytest.mark.parametrize(
    ("header", "own"),
    [
        (["source", "target", "capacity", "note"], "until May"),
        (["source", "target", "bandwidth", "year"], 2025),
        (["u", "v", "capacity", "cost"], 3),
        (["from", "to", "demand", "weight"], 2),
    ],
)
def test_a_record_over_two_rows_is_not_counted_twice(header, own):
    book = merged([header, ["x", "y", 4, own], [None, None, None, own]], "A2:A3", "B2:B3", "C2:C3")
    with pytest.raises(InputError, match=r"line 3: .*may repeat the one above or only continue it"):
        read(LINE, book) if "demand" in header else read(book)


def test_merged_ends_with_sizes_of_their_own_are_several_records():
    rows = [["source", "target", "count"], ["x", "y", 4], [None, None, 5]]
    assert read(LINE, merged(rows, "A2:A3", "B2:B3")).requests == [
        ("x", "y", 1, 4),
        ("x", "y", 1, 5),
    ]


def test_a_row_of_totals_takes_nothing_from_above():
    rows = [["from", "to", "capacity"], ["x", "y", 3], [None, "z", 4], [None, "Total", 7]]
    assert read(merged(rows, "A2:A4")).links == [("x", "y", 3), ("x", "z", 4)]


def test_merged_areas_keep_to_the_limits(monkeypatch):
    book = merged([["from", "to", "capacity"], ["x", "y", 7], ["y", "z"]], "C2:C3")
    huge = edited(book, b"C2:C3", b"C2:XFD1048576")
    assert read(huge).links == [("x", "y", 7), ("y", "z", 7)]
    monkeypatch.setattr(workbooks, "MAX_CELLS", 1000)
    with pytest.raises(InputError, match="past the limit of 1,000 cells"):
        read(huge)


def test_strict_open_xml_is_refused_by_name():
    usual = b"http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    strict = b"http://purl.oclc.org/ooxml/spreadsheetml/main"
    with pytest.raises(InputError, match=r"Strict Open XML.*save it as"):
        read(edited(workbook(Sheet=[["x", "y"]]), usual, strict))

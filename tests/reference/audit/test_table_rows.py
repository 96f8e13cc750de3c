"""What the rows of a table of claims say, and that each keeps its own verdict."""

import csv
import warnings
from pathlib import Path

import pandas as pd
import pytest

import outercheck
from outerpaths import audit
from support.audit_cases import network, ring
from support.audit_tables import verdicts, write_links
from support.private import Claim, audit_judge, dumps, instance_document


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_links()
    Path("right.txt").write_text("a b\n")
    Path("wrong.txt").write_text("a c\n")


def audited(*lines, **options):
    """Return the audit, and its notes as one text."""
    Path("table.csv").write_text("\n".join(lines), encoding="utf-8")
    with warnings.catch_warnings(record=True) as notes:
        warnings.simplefilter("always")
        found = audit("table.csv", jobs=1, **options)
    return found, "\n".join(str(note.message) for note in notes)


def test_a_missing_number_or_file_claims_nothing():
    words = "NA", "nan", "NaN", "#N/A", "null", "None", "<NA>", "n/a", "-", "—", "-----"
    rows = [f"{word},net3.json,{word},4,{word}" for word in words]
    found, notes = audited("value,instance,requests,optimum,answer", *rows)
    assert (verdicts(found), notes) == (["refuted"] * len(words), "")


def test_a_file_may_be_called_like_a_missing_number_or_a_total():
    for old, new in ("net3.json", "NA"), ("net4.json", "Mean"), ("wrong.txt", "none"):
        Path(old).rename(new)
    found, _ = audited("instance,optimum,answer", "NA,3,", "Mean,3,", "net5.json,,none", "nan,3,")
    assert verdicts(found) == ["accepted", "refuted", "wrong", "error"]


def test_totals_are_skipped_with_a_note():
    labels = "Total", "SUM:", "Avg.", "**Mean**", "Geomean", "Geo. mean", "Median", "Std.dev", "Max"
    labels += "Grand total", "Shifted geometric mean", "Average (12 instances)", "Totals"
    rows = [row for label in labels for row in (f"x,{label},9.5", f"{label},,9.5", f"{label},-,9")]
    found, notes = audited("method,instance,value", "mean,net3.json,3", *rows)
    assert verdicts(found) == ["accepted"]
    assert f"skipped {len(rows)} rows of totals or averages, the first on line 3" in notes


def test_a_missing_file_is_no_total():
    names = "total.json", "mean 2.json", "sum-3", "summit", "max flow", "geo", ""
    found, notes = audited("instance,value", *(f"{name},1" for name in names))
    assert (verdicts(found), notes) == (["error"] * len(names), "")


FRAME = pd.DataFrame(
    {"instance": ["net3.json", "net4.json"], "value": [3, None], "bound": [None, 3]}
)
INDEXED = {
    "write.csv": '"","instance","value","bound"\n"1","net3.json",3,NA\n"2","net4.json",NA,3',
    "write.csv2": '"";"instance";"value";"bound"\n"1";"net3.json";2,5;NA\n"2";"net4.json";NA;3',
    "write.table": '"instance" "value" "bound"\n"1" "net3.json" 3 NA\n"7" "net4.json" NA 3',
    "to_csv": FRAME.to_csv(),
    "tabs": FRAME.to_csv(sep="\t"),
    "no label": FRAME.to_csv(index_label=False),
    "to_string": FRAME.to_string(),
}


@pytest.mark.parametrize("kind", INDEXED)
def test_an_index_column_is_carried_along(kind):
    found, notes = audited(INDEXED[kind], output="out")
    assert (verdicts(found), notes) == (["accepted", "refuted"], "")
    assert list(pd.read_csv("out/verdicts.csv")["instance"]) == ["net3.json", "net4.json"]


def test_a_stray_separator_is_no_index():
    found, _ = audited("instance,value", "net3.json,2,5", "net4.json,3,5")
    assert all("3 cells under a header of 2" in row.reason for row in found.rows)


def test_a_column_of_files_that_is_not_read_gets_a_note():
    Path("orders").write_text("a b\n")
    header = "instance,demands,log,copy,size,version,value"
    found, notes = audited(header, "net3.json,orders,lost.txt,net3.json,12,v1.2b,3")
    assert verdicts(found) == ["accepted"]
    assert [note.split('"')[1] for note in notes.splitlines()] == ["demands", "log"]
    assert "requests_column=" in notes


BAD_ANSWERS = {
    "net3.json,wrong.txt,3,1": ("wrong", "refuted"),
    "net3.json,wrong.txt,4,": ("wrong", "refuted"),
    "net3.json,wrong.txt,3,3": ("wrong", "proved"),
    "net3.json,right.txt,2,": ("wrong", "proved"),
    "net3.json,wrong.txt,,": ("wrong", None),
    "net3.json,absent.txt,,1": ("error", "refuted"),
    "net3.json,net4.json,,1": ("error", "refuted"),
    "net3.json,absent.txt,,3": ("error", None),
    "net3.json,right.txt,3,3": ("accepted", "proved"),
}


def test_a_bad_answer_does_not_hide_its_numbers():
    found, _ = audited("instance,answer,value,bound", *BAD_ANSWERS, output="out")
    assert [(row.verdict, row.claim) for row in found.rows] == list(BAD_ANSWERS.values())
    false_claims = str(found).partition("are false:\n")[2].partition("\n\n")[0]
    with open("out/verdicts.csv", newline="") as file:
        written = list(csv.DictReader(file))
    for row, cells in zip(found.rows, written, strict=True):
        assert (f"- line {row.line} " in false_claims) == (row.claim == "refuted")
        if row.claim == "refuted":
            assert "is refuted" in cells["reason"] and cells["best"] == cells["at_most"] == "3"
            assert outercheck.check(Path(cells["certificate"]).read_text(), require="optimal")
    again, _ = audited("instance,answer,value,bound", *BAD_ANSWERS, output="out")
    assert (again.resumed, again.rows) == (6, found.rows)


def test_a_new_time_limit_reopens_the_numbers_of_a_wrong_row():
    crossing = network(ring(4), [(0, 2, 3), (1, 3, 2)])
    Path("crossing.json").write_text(dumps(instance_document(crossing)))
    Path("chord.txt").write_text("0 2\n")
    table = "instance,answer,bound", "crossing.json,chord.txt,3"
    runs = [audited(*table, output="out", time_limit=limit)[0] for limit in (0, 0, 9, 99)]
    assert [(run.resumed, run.rows[0].claim) for run in runs] == [
        (0, "undecided"),
        (1, "undecided"),
        (0, "proved"),
        (1, "proved"),
    ]


def test_a_walk_that_revisits_a_node_costs_no_other_row_its_verdict():
    Path("walk.txt").write_text("a b a b\n")
    rows = "net3.json,walk.txt,3", "net3.json,right.txt,3", "net3.json,,5"
    found, _ = audited("instance,answer,value", *rows, node_disjoint=True)
    assert verdicts(found)[1:] == ["accepted", "refuted"] and found.counts["error"] == 0


@pytest.mark.parametrize(
    "step", ["examined", "search", "decided", "certified", "confirm_conviction"]
)
def test_an_internal_error_stays_in_its_row(step, monkeypatch):
    def failing(*arguments, run=getattr(audit_judge, step)):  # noqa: B008
        if repr(Claim("value", 777, "777")) in repr(arguments):  # digits may be in an address
            raise AssertionError("a bug")
        return run(*arguments)

    monkeypatch.setattr(audit_judge, step, failing)
    rows = "net3.json,right.txt,3", "net3.json,,777", "net3.json,,4", "net3.json,wrong.txt,"
    found, _ = audited("instance,answer,value", *rows)
    assert verdicts(found) == ["accepted", "error", "refuted", "wrong"]
    assert "AssertionError: a bug" in found.rows[1].reason

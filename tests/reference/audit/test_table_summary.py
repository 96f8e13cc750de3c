"""An audit as a referee uses it: the summary, the names of columns, and the commands to recheck."""

import json
import shlex
from pathlib import Path
from random import Random

import pytest

from outercheck.__main__ import main as outercheck_main
from outerpaths import InputError, audit
from support.audit_tables import verdicts, write_links
from support.private import main

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_links()


def audited(*lines, **options):
    Path("table.csv").write_text("\n".join(lines), encoding="utf-8")
    return audit("table.csv", jobs=1, **options)


def entries(found):
    return [line for line in str(found).splitlines() if line.startswith("- ")]


@pytest.mark.parametrize(
    ("header", "rows", "labels"),
    [
        ("instance,value", ["net3.json,9"], ["net3.json"]),
        ("solver,instance,value,time", ["tabu,net3.json,9,0.5"], ["tabu, net3.json"]),
        (
            "solver,start,instance,value,time",
            ["tabu,warm,net3.json,9,1", "tabu,cold,net3.json,9,2"],
            ["tabu, warm, net3.json", "tabu, cold, net3.json"],
        ),
        (
            "instance,seed,time,value,remark",
            [f"net3.json,1,7,9,{'long ' * 9}", "net3.json,2,8,9,"],
            ["net3.json, seed 1", "net3.json, seed 2"],
        ),
    ],
)
def test_a_reader_can_tell_the_rows_apart(header, rows, labels):
    found = entries(audited(header, *rows))
    assert [line.partition("(")[2].partition("): ")[0] for line in found] == labels


def test_a_note_is_given_once_and_the_summary_points_to_it(capsys):
    Path("line.txt").write_text("a b\nb c\n")
    for name, pair in ("one", "a,b"), ("two", "a,c"):
        Path(f"{name}.csv").write_text(f"source,target\n{pair}\n")
    Path("table.csv").write_text("instance,requests,value\nline.txt,one.csv,2\nline.txt,two.csv,2")
    assert main(["audit", "table.csv", "--jobs", "1"]) == 1
    out, err = capsys.readouterr()
    assert (out + err).count("no capacities found") == 1 and "what was assumed" in out
    assert "(line.txt, one.csv)" in out and "(line.txt, two.csv)" in out


@pytest.mark.parametrize("number", ["2.66666667", "2.50", "2,5", "8/3", "25e-1"])
def test_the_false_claim_comes_first_and_as_it_was_written(number):
    [line] = entries(audited("instance;value;bound", f"net3.json;1;{number}"))
    assert line.startswith(f"- line 2 (net3.json): the claimed bound {number} is refuted")
    assert "the claimed value 1 is proved" in line


def test_a_row_with_faults_and_a_false_number_says_each_once():
    Path("wrong.txt").write_text("a c\n")
    faults, numbers = entries(audited("instance,answer,bound", "net3.json,wrong.txt,1"))
    assert "claimed bound" not in faults
    assert numbers.startswith("- line 2 (net3.json): the claimed bound 1 is refuted")


def test_a_row_that_claims_nothing():
    table = "instance,value", "net3.json,3", "net4.json,-"
    plain, marked = audited(*table), audited(*table, mark_unclaimed=True)
    assert (verdicts(plain), verdicts(marked)) == (["accepted"] * 2, ["accepted", "unclaimed"])
    assert "includes 1 row without any claim" in str(plain) and "unclaimed" not in plain.counts
    assert str(marked).startswith("table.csv has 2 rows on 2 instances: 1 accepted, 1 unclaimed.")
    for found in plain, marked:
        assert found and "claim nothing:\n- line 3 (net4.json): the optimum lies" in str(found)
    assert main(["audit", "table.csv", "--jobs", "1", "--mark-unclaimed"]) == 0


PUBLISHED = "Table 2: results", "Name,z,z*,Upper Bound,value", "net3.json,2,4,2.5,99"


@pytest.mark.parametrize(
    ("options", "verdict", "claim"),
    [
        ({"value_column": "z"}, "accepted", "value 2"),
        ({"value_column": "z*"}, "refuted", "value 4"),
        ({"value_column": "z", "bound_column": "upper_bound"}, "refuted", "bound 2.5"),
        ({"bound_column": "value"}, "accepted", "bound 99"),
        ({"value_column": "z", "optimum_column": "Z*"}, "refuted", "optimum 4"),
    ],
)
def test_options_name_the_columns(options, verdict, claim):
    found = audited(*PUBLISHED, instance_column="name", **options)
    assert verdicts(found) == [verdict]
    assert found.rows[0].reason.startswith(f"the claimed {claim} is")
    assert "--instance-column name" in str(found)


def test_options_name_the_columns_of_files():
    Path("asked.csv").write_text("source,target,weight\na,b,7\n")
    Path("log.txt").write_text("a b\n")
    rows = "net,load,log,value", "net3.json,asked.csv,log.txt,7", "net3.json,asked.csv,log.txt,3"
    named = {"instance_column": "net", "requests_column": "load", "answer_column": "log"}
    assert verdicts(audited(*rows, **named)) == ["accepted", "wrong"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({}, "instance_column=NAME"),
        ({"instance_column": "Name", "bound_column": "UB"}, 'no column "UB".*"Upper Bound"'),
        ({"instance_column": "file"}, 'a column "file"'),
    ],
)
def test_a_column_that_is_not_there_is_refused(options, cause):
    with pytest.raises(InputError, match=cause):
        audited(*PUBLISHED, **options)


def ring(random):
    edges = [
        {"source": a, "target": b, "capacity": random.randint(1, 2), "length": random.randint(1, 3)}
        for a, b in [(0, 1), (1, 2), (2, 3), (3, 0)]
    ]
    pairs = random.choice([[(0, 2), (1, 3)], [(0, 2), (1, 3), (0, 1)], [(0, 1)], [(0, 4)]])
    asked = [{"source": a, "target": b, "weight": random.randint(1, 2)} for a, b in pairs]
    return json.dumps({"nodes": [{"id": i} for i in range(5)], "edges": edges, "requests": asked})


PROBLEMS = [
    {},
    {"problem": "anf"},
    {"directed": True},
    {"node_disjoint": True},
    {"all_or_none": True},
    {"all_or_none": True, "problem": "anf"},
    {"minimize": "length"},
    {"minimize": "congestion", "problem": "anf"},
    {"minimize": "rounds", "unsplittable": True},
    {"time_limit": 0},
]


@pytest.mark.parametrize("options", PROBLEMS, ids=str)
def test_a_recheck_succeeds_only_as_the_audit_says(options, capsys):
    random, rows = Random(str(options)), []
    Path("empty.json").write_text('{"paths": []}')
    for at in range(5):
        Path(f"{at}.json").write_text(ring(random))
        rows += f"{at}.json,,,,", f"{at}.json,,,,empty.json"
        for _ in range(6):
            numbers = (random.choice(["", "", "1", "2", "2.5", "4", "7/3"]) for _ in range(3))
            rows.append(f"{at}.json,{','.join(numbers)},")
    found = audited("instance,value,bound,optimum,answer", *rows, output="out", **options)
    assert {"accepted", "refuted"} <= set(verdicts(found))
    opposite = {"--proves": "--refutes", "--refutes": "--proves"}
    for row in found.rows:
        program, *words = shlex.split(row.recheck)
        assert (program, outercheck_main(words)) == ("outercheck", 0), capsys.readouterr().out
        assert {*words} & {*opposite, "--require"}
        claims = list(filter(None, row.cells[1:4]))
        if claims:
            assert ("--refutes" in words) == (row.verdict == "refuted")
        if row.verdict == "accepted":
            assert words.count("--proves") >= len(claims)
        if flag := next((at for at, word in enumerate(words) if word in opposite), None):
            words[flag] = opposite[words[flag]]
            assert outercheck_main(words) == 1


def test_a_valid_certificate_that_decides_nothing_fails_the_recheck():
    [row] = audited("instance,bound", "net3.json,2", output="out").rows
    document = json.loads(Path(row.certificate).read_text())
    document["routing"] |= {"paths": [], "value": 0}
    Path(row.certificate).write_text(json.dumps(document))
    assert outercheck_main([row.certificate]) == 0
    assert outercheck_main(shlex.split(row.recheck)[1:]) == 1

"""`audit`: a table of instances and claims."""

import csv
import json
import os
import shlex
import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from fractions import Fraction
from pathlib import Path

import pytest

import outercheck
from outercheck.__main__ import main as outercheck_main
from outerpaths import InputError, audit
from support.audit_cases import network, ring
from support.formats_samples import workbook
from support.private import dumps, instance_document, main


def crossing(weight=3):
    """The optimum is the greater of `weight` and 2, and it takes a proof to show that."""
    return dumps(instance_document(network(ring(4), [(0, 2, weight), (1, 3, 2)])))


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for weight in 3, 4, 5:
        Path(f"net{weight}.json").write_text(crossing(weight))
    Path("right.txt").write_text("0 1 2\n")
    Path("wrong.txt").write_text("0 1 2\n1 2 3\n")


class Counting(ThreadPoolExecutor):
    """Records how many rows each job has."""

    def __init__(self):
        super().__init__(1)
        self.sizes = []

    def submit(self, function, job):
        self.sizes.append(len(job.questions))
        return super().submit(function, job)


def audited(text, **options):
    Path("table.csv").write_bytes(text if isinstance(text, bytes) else text.encode())
    with Counting() as executor:
        return audit("table.csv", executor=executor, **options), executor.sizes


def verdicts(found):
    return [row.verdict for row in found.rows]


def command(capsys, text, *words):
    Path("table.csv").write_text(text)
    code = main(["audit", "table.csv", "-o", "out", "--jobs", "1", "--json", *words])
    return code, json.loads(capsys.readouterr().out or "null")


ROWS = {
    "net3.json,3,,,": "accepted",
    "net3.json,4,,,": "refuted",
    "net3.json,,3,,": "accepted",
    "net3.json,,2.5,,": "refuted",
    "net3.json,1,7,3,": "accepted",
    "net3.json,,,2,": "refuted",
    "net3.json,-,N/A,n/a,": "accepted",
    "net3.json,3,,,right.txt": "accepted",
    "net3.json,3.0000001,,3,right.txt": "accepted",
    "net3.json,2,,,right.txt": "wrong",
    "net3.json,,,,wrong.txt": "wrong",
    "net4.json,3,3,,right.txt": "wrong",
    "net4.json,4,3,,right.txt": "refuted",
    "net3.json,many,,,": "error",
    "net3.json,1,,,,,stray": "error",
    "net3.json,,,,absent.txt": "error",
    "net3.json,,,,net4.json": "error",
    "absent.json,1,,,": "error",
    "right.txt/x,1,,,": "error",
    ",1,,,": "error",
}
TABLE = "\n".join(["instance,value,bound,optimum,answer", *ROWS, ""])


def test_each_row_gets_its_verdict_and_a_command_that_rechecks_it(capsys):
    code, report = command(capsys, TABLE)
    assert code == 1
    assert dict(zip(ROWS, (row["verdict"] for row in report["rows"]), strict=True)) == ROWS
    for row in report["rows"]:
        has_verdict = row["verdict"] not in ("wrong", "error")
        assert bool(row["certificate"]) == (has_verdict or row["claim"] is not None)
        if row["certificate"]:
            assert row["best"] <= int(row["instance"][3]) <= row["at_most"]
        if has_verdict:
            assert f"--instance {row['instance']}" in row["recheck"]
            assert outercheck_main(shlex.split(row["recheck"])[1:]) == 0
    assert outercheck.check(Path(report["rows"][1]["certificate"]).read_text(), require="optimal")
    assert main(shlex.split(report["rows"][10]["recheck"])[1:]) == 1
    summary = Path("out/summary.txt").read_text()
    assert "20 rows on 2 instances: 6 accepted, 3 wrong, 4 refuted, 7 errors" in summary
    assert "- line 3 (net3.json): the claimed value 4 is refuted" in summary
    assert report["rows"][1]["recheck"] in summary


@pytest.mark.parametrize(
    ("rows", "code"),
    [
        (["net3.json,9"], 0),
        (["net3.json,9", "net3.json,4"], 3),
        (["net3.json,4", "absent,4"], 2),
        (["net3.json,4", "absent,4", "net3.json,-1"], 1),
    ],
)
def test_the_exit_is_that_of_the_worst_row(capsys, rows, code):
    assert command(capsys, "\n".join(["instance,bound", *rows]), "--time-limit", "0")[0] == code


def test_an_instance_is_solved_once_under_whatever_name():
    Path("copy.json").write_text(crossing() + "\n")
    rows = [f"{name},{v}" for name in ("net3.json", "./copy.json", "net4.json") for v in range(50)]
    found, sizes = audited("\n".join(["instance,value", *rows]), output="out")
    assert (sizes, found.counts["accepted"]) == ([50, 50], 4 + 4 + 5)
    assert len(list(Path("out/certificates").iterdir())) == 2


SAVED = {
    "semicolons": "sep=;\r\nInstance;Bound\r\nnet3.json;2,5\r\n;\r\nnet3.json;3,5\r\n".encode(
        "cp1252"
    ),
    "UTF-16": "instance\tbound\nnet3.json\t2.5\nnet3.json\t7/2".encode("utf-16"),
    "a title": "Bound by instance\n\n#,instance,bound,2024\n#1,net3.json,2.5,\n#2, net3.json ,3.5,",
    "Markdown": "| instance | bound |\n|---|--:|\n| net3.json | 2.5 |\n| net3.json | 3.5 |\n",
    "blanks": "instance   bound\nnet3.json  2.5\ninstance   bound\n.\\net3.json  3.5\n",
    "a workbook": workbook(
        notes=[["read me"]], results=[["instance", "bound"], ["net3.json", 2.5], ["net3.json", 3.5]]
    ),
}


@pytest.mark.parametrize("kind", SAVED)
def test_tables_as_people_save_them(kind):
    assert verdicts(audited(SAVED[kind])[0]) == ["refuted", "accepted"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("file,value\nnet3.json,1", 'a column "instance"'),
        ("instance,objective\nnet3.json,1", 'one of "value"'),
        ("instance,value,Value\nnet3.json,1,2", 'two columns are called "value"'),
        ("instance,value\n", "no rows"),
        (workbook(a=[["instance", "value"]], b=[["instance", "bound"]]), "each hold a table"),
    ],
    ids=range(5),
)
def test_a_table_that_cannot_be_read_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        audited(text)


def test_what_is_left_out_gets_a_note():
    with pytest.warns(UserWarning) as notes:
        found, _ = audited("instance,value,upper bound\n# net3.json,9,9\nnet3.json,3,1")
    assert verdicts(found) == ["accepted"]
    assert ["upper bound" in str(notes[0].message), "1 comment" in str(notes[1].message)] == [1, 1]


def test_files_are_relative_to_the_table_and_take_the_options(capsys):
    Path("data").mkdir()
    Path("data/links.csv").write_text("from,to,lanes\na,b,2\n")
    Path("data/asked.csv").write_text("from,to,weight,count\na,b,0.5,9\nb,a,9,9\n")
    Path("data/table.csv").write_text("instance,requests,optimum\nlinks.csv,asked.csv,1\n")
    words = "audit data/table.csv --directed --capacity lanes --json"
    assert main(words.split()) == 0
    [row] = json.loads(capsys.readouterr().out)["rows"]
    assert row["recheck"].endswith("--directed") and "outerpaths-audit/instances" in row["recheck"]
    assert outercheck_main(shlex.split(row["recheck"])[1:]) == 0


def test_the_table_comes_back_with_its_text_as_text():
    Path("half.json").write_text(crossing(Fraction(7, 2)))
    Path("third.json").write_text(crossing(Fraction(7, 3)))
    text = 'method,instance,optimum,verdict\n=1+1,half.json,3.5,"so, ""so"""\n@x,third.json,7/3\n'
    audited(text, output="out")
    with open("out/verdicts.csv", newline="") as file:
        header, *rows = csv.reader(file)
    assert header[:7] == [*text.split()[0].split(","), "audit verdict", "best", "at_most"]
    assert rows[0][:7] == [" =1+1", "half.json", "3.5", 'so, "so"', "accepted", "3.5", "3.5"]
    assert rows[1][:7] == [" @x", "third.json", "7/3", "", "accepted", " 7/3", " 7/3"]


def test_the_table_is_never_overwritten():
    Path("verdicts.csv").write_text(TABLE)
    with pytest.raises(InputError, match="would overwrite"):
        audit("verdicts.csv", output=".")
    assert Path("verdicts.csv").read_text() == TABLE


THREE = "instance,optimum\nnet3.json,3\nnet4.json,3\nnet5.json,5\n"


def test_only_what_has_changed_is_done_again():
    def again(text=THREE, **options):
        found, sizes = audited(text, output="out", **options)
        return len(sizes), verdicts(found)

    first = ["accepted", "refuted", "accepted"]
    assert again(time_limit=0) == (3, ["undecided", "refuted", "undecided"])
    assert again(time_limit=0)[0] == 0
    assert again() == (2, first)
    assert again(time_limit=99) == (0, first)
    assert again(THREE + "net3.json,4\n") == (1, [*first, "refuted"])
    assert again(problem="anf") == (3, ["refuted"] * 3)
    Path("net5.json").write_text(crossing(6))
    assert again() == (1, ["accepted", "refuted", "refuted"])
    for certificate in Path("out/certificates").glob("net3*"):
        certificate.write_text("{}")
    assert again()[0] == 1
    for record in Path("out/progress").iterdir():
        record.write_text('{"a": ')
    assert again()[0] == 3


def test_a_changed_answer_is_judged_again():
    table = "instance,answer\nnet3.json,right.txt\n"
    assert audited(table, output="out")[0]
    Path("right.txt").write_text("0 2\n")
    assert verdicts(audited(table, output="out")[0]) == ["wrong"]


def test_a_dask_cluster_loses_a_worker_and_runs_an_audit_as_a_task():
    """The first task to start kills its own worker, which is certain to be in the middle of it."""
    from distributed import Client, LocalCluster
    from distributed.cfexecutor import ClientExecutor

    mark = str(Path("killed").absolute())

    def after_one_kill(function, job):
        with suppress(FileExistsError):
            os.mkdir(mark)
            os.kill(os.getpid(), signal.SIGKILL)
        return function(job)

    class Sabotaged(ClientExecutor):
        def submit(self, function, job):
            return super().submit(after_one_kill, function, job)

    Path("table.csv").write_text(THREE)
    on_loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **on_loopback) as cluster,
        Client(cluster) as client,
    ):
        with pytest.raises(InputError, match="get_executor"):
            audit("table.csv", executor=client)
        found = audit("table.csv", executor=Sabotaged(client), output="out")
        inside = client.submit(audit, Path("table.csv").absolute(), jobs=2).result()
    assert os.path.isdir(mark)
    assert verdicts(inside) == verdicts(found)
    assert verdicts(found) == ["accepted", "refuted", "accepted"]
    assert all(outercheck.check(Path(row.certificate).read_text()) for row in found.rows)

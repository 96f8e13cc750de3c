import json
from functools import cache
from pathlib import Path

import jsonschema
import pytest

import outercheck
from support.private import COMMANDS, main
from support.private import tasks_tree as tree_task

SCHEMAS = Path(__file__).parents[3] / "docs/schema"


def write(name, edges, requests=()):
    document = {
        "edges": [{"source": a, "target": b, "capacity": u} for a, b, u in edges],
        "requests": [
            {"source": a, "target": b, "weight": "7/2", "count": n} for a, b, n in requests
        ],
    }
    Path(name).write_text(json.dumps(document))


@cache
def validator(name):
    schema = json.loads((SCHEMAS / f"{name}.schema.json").read_text())
    jsonschema.Draft202012Validator.check_schema(schema)
    return jsonschema.Draft202012Validator(schema)


def conforms(name, schema):
    document = json.loads(Path(name).read_text())
    validator(schema).validate(document)
    return document


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    square = [("a", "b", 1), ("b", "c", 1), ("c", 4, 1), (4, "a", 1)]
    write("square.json", square, [("a", "c", 2)])
    write("full.json", square, [("a", "c", 3)])
    write("crossing.json", square, [("a", "c", 1), ("b", 4, 1)])
    write("k4.json", [*square, ("a", "c", 1), ("b", 4, 1)], [("a", "c", 2)])
    write("path.json", square[:3], [("a", "c", 10**30), ("b", 4, 5)])
    write("halves.json", [(a, b, "1/2") for a, b, _ in square])


@pytest.mark.parametrize(
    ("command", "code", "sections"),
    [
        ("solve square.json --method paper", 0, "order tree routing bound"),
        ("solve k4.json --method paper", 1, "obstruction"),
        ("solve crossing.json --problem anf", 0, "order routing bound"),
        ("solve k4.json", 0, "routing bound obstruction"),
        ("tree square.json", 0, "order tree"),
        ("tree square.json --method paper", 0, "order tree"),
        ("tree halves.json --method rational", 0, "order tree"),
        ("tree k4.json", 1, "obstruction"),
        ("route square.json", 0, "order routing"),
        ("route square.json --method paper", 0, "order routing"),
        ("route full.json", 1, "violated_cut"),
        ("route k4.json", 1, "obstruction"),
        ("partition path.json", 0, "partition"),
        ("congestion k4.json path.json", 0, "congestion"),
    ],
)
def test_each_answer_has_its_certificate(command, code, sections, capsys):
    words = command.split()
    assert main([*words, "-o", "out.json", "--json"]) == code
    assert json.loads(capsys.readouterr().out)["certificate"] == "out.json"
    assert set(conforms("out.json", "certificate")) == {"format", "instance", *sections.split()}
    verdict = outercheck.check(Path("out.json").read_text(), instance=Path(words[1]).read_text())
    assert verdict.accepted, verdict.reason


@pytest.mark.parametrize("name", ["-", "/dev/stdout"])
def test_a_certificate_on_standard_output_stands_alone(name, capsys):
    assert main(["tree", "square.json", "-o", name]) == 0
    printed = capsys.readouterr()
    assert outercheck.check(printed.out).accepted
    assert "integer subtree" in printed.err


def test_crossing_requests_point_to_solve(capsys):
    assert main(["route", "crossing.json", "-o", "out.json"]) == 1
    assert "use solve" in capsys.readouterr().out
    assert len(conforms("out.json", "certificate")["instance"]["edges"]) == 6


def test_the_paper_s_family_with_its_best_tree(capsys):
    assert main(["generate", "lower-bound", "3", "4", "-o", "g.json", "--tree", "t.json"]) == 0
    assert len(conforms("g.json", "instance")["nodes"]) == 24
    capsys.readouterr()
    assert main(["congestion", "g.json", "t.json", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["congestion"] == 8


@pytest.mark.parametrize(
    "command",
    [
        "tree missing.json",
        "tree halves.json --method paper",
        "solve halves.json",
        "partition square.json",
        "congestion square.json square.json",
        "generate ring 5 --tree t.json",
        "tree square.json -o missing/out.json",
    ],
)
def test_bad_input_is_one_line_and_exit_2(command, capsys):
    assert main(command.split()) == 2
    printed = capsys.readouterr()
    assert (printed.out, len(printed.err.splitlines())) == ("", 1)


@pytest.mark.parametrize("words", [["-o", "square.json"], ["-o", "./square.json"]])
def test_the_input_is_never_overwritten(words, capsys):
    before = Path("square.json").read_text()
    assert main(["tree", "square.json", *words]) == 2
    assert "would overwrite" in capsys.readouterr().err
    assert Path("square.json").read_text() == before


@pytest.mark.parametrize("broken", [lambda *_: {(0, 2): 1}, lambda *_: 1 / 0])
def test_our_own_fault_is_exit_4_and_writes_nothing(broken, monkeypatch, capsys):
    monkeypatch.setattr(tree_task, "integer_subtree", broken)
    assert main(["tree", "square.json", "--method", "paper", "-o", "out.json"]) == 4
    assert not capsys.readouterr().out
    assert not Path("out.json").exists()


def test_names_stay_text(capsys):
    write("names.json", [("\x1b[2J", "b\n\ud800", 1)], [("\x1b[2J", "b\n\ud800", 2)])
    assert main(["route", "names.json"]) == 1
    lines = capsys.readouterr().out.split("\n")
    assert len(lines) == 3 and all(line.isprintable() for line in lines)


@pytest.mark.parametrize("command", [[], *([name] for name in COMMANDS)], ids=str)
def test_help_has_an_example(command, capsys):
    with pytest.raises(SystemExit) as caught:
        main([*command, "--help"])
    assert caught.value.code == 0
    assert " ".join(["example:\n  outerpaths", *command]) in capsys.readouterr().out

"""Each option is declared once, and the commands and the functions keep to that declaration."""

import inspect
import os
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest

import outerpaths
from outerpaths import InputError
from support.private import (
    AuditOptions,
    CertifyOptions,
    DrawOptions,
    GenerateOptions,
    HuntOptions,
    ReadOptions,
    RouteOptions,
    SolveOptions,
    Spelling,
    TreeOptions,
    as_flags,
    main,
    tasks_solve_module,
    with_keywords,
)

LINE = nx.path_graph(3)
# A function's options, and those of them that only the command has.
FUNCTIONS = [
    (outerpaths.solve, [SolveOptions], []),
    (outerpaths.route, [RouteOptions], []),
    (outerpaths.tree, [TreeOptions], []),
    (outerpaths.generate, [GenerateOptions], []),
    (outerpaths.read, [ReadOptions], ["minimize"]),
    (outerpaths.certify, [CertifyOptions, Spelling], []),
    (outerpaths.audit, [AuditOptions, ReadOptions], ["fractional"]),
    (outerpaths.draw, [DrawOptions, ReadOptions], ["fractional"]),
    (outerpaths.fuzz, [HuntOptions], ["jobs", "input_format", "ok_exit"]),
]


@pytest.mark.parametrize(("function", "tables", "absent"), FUNCTIONS)
def test_a_signature_has_each_option_with_its_default(function, tables, absent):
    written = inspect.signature(function).parameters
    declared = {name: o.default for table in tables for name, o in table.declared()}
    assert [name for name in declared if name not in written] == absent
    assert [n for n in declared if n in written and written[n].default != declared[n]] == []


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: outerpaths.solve(LINE, [], time_limit=-1), "time_limit: the time limit must"),
        (lambda: outerpaths.solve(LINE, [], weight_per="path"), "weight_per must be one of"),
        (lambda: outerpaths.read("unread", unit=0), "unit must be above 0"),
        (lambda: outerpaths.read("unread", default_capacity="x"), "default_capacity: 'x' is not"),
        (lambda: outerpaths.audit("unread", jobs=0), "jobs must be a whole number of at least 1"),
        (lambda: outerpaths.certify(LINE, [], [], first_request=2), "first_request must be 0 or"),
        (lambda: outerpaths.certify(LINE, [], [], whole_counts=True), "needs unsplittable=True"),
        (lambda: outerpaths.certify(LINE, [], claim_value=1, claim_ratio=1), "use claim_bound="),
        (lambda: outerpaths.certify(LINE, [(0, 2)], "0 1\n1 2"), "with paths= and named groups"),
        (lambda: outerpaths.fuzz(print, task="tree", directed=True), "go with task='tree'"),
        (lambda: outerpaths.fuzz(print, min_nodes=9, max_nodes=8), "not be above max_nodes="),
    ],
)
def test_python_s_errors_name_keywords(call, message):
    with pytest.raises(InputError) as caught:
        call()
    assert message in str(caught.value)
    assert "--" not in str(caught.value)


@pytest.mark.parametrize(
    ("flags", "keywords"),
    [
        ("give --format csv or --format tsv", "give format='csv' or format='tsv'"),
        ("(--both-ways merge keeps one)", "(both_ways='merge' keeps one)"),
        ("give --count 'per day' or --weight km", "give count='per day' or weight='km'"),
        ("pick one with --graph N, from 1", "pick one with graph=N, from 1"),
        ("--claim-bound 2.5 would judge it", "claim_bound=2.5 would judge it"),
        ("give --literal to ignore them", "give literal=True to ignore them"),
        ("give --unit: 1 rounds them", "give unit=: 1 rounds them"),
        ("give --requests, or delete it", "give requests=, or delete it"),
    ],
)
def test_flags_become_keywords(flags, keywords):
    assert with_keywords(flags) == keywords


@pytest.mark.parametrize(
    "message", ['"a --unit 3" is no node', "data/--unit.csv: empty", "outercheck --instance f"]
)
def test_other_text_stays_as_it_is(message):
    assert with_keywords(message) == message


def test_printed_flags_give_the_same_options_again(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("net.json").write_text('{"edges": [[0, 1]], "requests": [[0, 1]]}')
    Path("log").write_text("-> 0 1")
    options = CertifyOptions(paths="-> (.*)", claim_value=Fraction(-1, 2), prove=True, time_limit=3)
    assert main(["certify", "net.json", "log", *as_flags(options.chosen())]) == 0
    assert "earn 1; the claimed value -1/2 is proved" in capsys.readouterr().out


@pytest.mark.parametrize(
    "words",
    [
        "solve net.json -o missing/plan.json",
        "solve net.json -o .",
        "solve net.json -o net.json/plan.json",
        "route net.json --prove -o missing/plan.json",
        "certify net.json --claim-value 1 -o missing/plan.json",
        "certify net.json net.json --rejected missing/plan.json",
        "generate lower-bound 2 -o new.json --tree missing/tree.json",
        "audit table.csv -o net.json/audit",
        "fuzz --task solve -o net.json -- true",
    ],
)
def test_an_output_that_cannot_be_written_is_refused_first(words, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(tasks_solve_module, "embed", lambda *_: pytest.fail("it searched"))
    Path("net.json").write_text('{"edges": [[0, 1]], "requests": [[0, 1]]}')
    Path("table.csv").write_text("instance,value\nnet.json,1")
    assert main(words.split()) == 2
    assert "cannot write" in capsys.readouterr().err
    assert sorted(os.listdir()) == ["net.json", "table.csv"]

"""What a planner gets from `solve` and `route`: tables, notes, warnings and the cut at fault."""

import csv
import json
from fractions import Fraction
from itertools import combinations
from pathlib import Path
from random import Random

import networkx as nx
import openpyxl
import pytest

import outercheck
from support.private import main

TEXTS = ["=1+1", "@x", "007", "1.10", "1E5", "#N/A", "1-2", 'say "no", twice', "TRUE", "Zoë"]


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("links.csv").write_text("from,to,capacity,km\n=a,b,2,35.5\nb,c,1,40\n")
    with open("asked.csv", "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([["from", "to", "customer"], *(["=a", "c", t] for t in TEXTS)])
    return lambda words: (main(words.split()), *capsys.readouterr())


SOLVE = "solve links.csv --requests asked.csv"


def rows_of(file):
    with open(file, newline="", encoding="utf-8") as stream:
        return list(csv.DictReader(stream))


def write(graph, requests):
    edges = [{"source": a, "target": b, **data} for a, b, data in graph.edges(data=True)]
    asked = [{"source": a, "target": b, "count": count} for a, b, count in requests]
    nodes = [{"id": node} for node in graph]
    Path("net.json").write_text(json.dumps({"nodes": nodes, "edges": edges, "requests": asked}))


def test_a_workbook_keeps_text_as_text_and_numbers_as_numbers(run):
    code, out, _ = run(f"{SOLVE} --tables plan.XLSX --json")
    assert (code, json.loads(out)["tables"]) == (0, ["plan.XLSX"])
    book = openpyxl.load_workbook("plan.XLSX")
    assert book.sheetnames == ["requests", "edges", "paths"]
    columns = {sheet.title: {c[0].value: c[1:] for c in sheet.columns} for sheet in book}
    assert [cell.value for cell in columns["requests"]["customer"]] == TEXTS
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n"}
    edges = {title: [cell.value for cell in cells] for title, cells in columns["edges"].items()}
    assert (edges["source"], edges["km"]) == (["=a", "b"], [35.5, 40])
    assert (edges["load"], edges["utilisation"], edges["blocks"]) == ([1, 1], [0.5, 1], [0, 9])


def test_csv_files_hold_no_formula_and_name_what_blocks(run):
    assert run(f"{SOLVE} --tables new/plan")[0] == 0
    requests, paths = rows_of("new/plan/requests.csv"), rows_of("new/plan/paths.csv")
    assert [row["customer"] for row in requests] == [" =1+1", " @x", *TEXTS[2:]]
    assert {(row["served"], row["blocked_by"]) for row in requests} == {("1", ""), ("0", "b -- c")}
    assert [row["nodes"] for row in paths] == [" =a -> b -> c"]


def test_odd_names_and_values_are_written_whole(run):
    odd, long = "x -> y\x07\ud800_x0041_", 12345678901234567890
    attributes = {"capacity": long, "tags": {"share": 0.25, "of": [1, "a", None, True]}}
    write(nx.Graph([(odd, "z", attributes)]), [(odd, "z", 1)])
    assert run("route net.json --tables plan")[0] == run("route net.json --tables p.xlsx")[0] == 0
    [edge], [path] = rows_of("plan/edges.csv"), rows_of("plan/paths.csv")
    assert (edge["capacity"], json.loads(edge["tags"])) == (str(long), attributes["tags"])
    assert path["nodes"] == json.dumps(odd) + " -> z"
    row = [cell.value for cell in openpyxl.load_workbook("p.xlsx")["edges"][2]]
    assert row[:3] == ["x -> y_x0007__xD800__x005F_x0041_", "z", str(long)]


def test_an_edge_that_is_listed_both_ways_has_one_row(run):
    Path("links.csv").write_text("from,to,blocked_by\n=a,c,there\nc,=a,back\nc,d,on\nd,c,off\n")
    assert run(f"{SOLVE} --both-ways merge --tables plan")[0] == 0
    assert [(r["blocked_by"], r["load"]) for r in rows_of("plan/edges.csv")] == [
        ("there", "1"),
        ("on", "0"),
    ]


def test_columns_keep_their_order_even_if_they_are_empty(run):
    Path("asked.csv").write_text("from,to,due,spare,owner\nb,c,,,North\nb,c,May,,South\n")
    assert run(f"{SOLVE} --tables plan")[0] == 0
    assert list(rows_of("plan/requests.csv")[0])[-3:] == ["due", "spare", "owner"]


def test_a_table_without_rows_has_its_header(run):
    assert run("solve links.csv --tables plan")[0] == 0
    assert Path("plan/paths.csv").read_text() == "request,nodes,amount,hops\n"


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("--requests requests.csv --tables .", "would overwrite requests.csv"),
        ("--tables plan.xlsx -o plan.xlsx", "would overwrite plan.xlsx"),
        ("--tables plan -o plan", "would overwrite plan"),
        ("--tables asked.csv", "cannot write in the folder"),
        ("--tables absent/plan.xlsx", "cannot write"),
        ("--tables -", "needs a folder or an .xlsx file"),
    ],
)
def test_tables_that_cannot_be_written_are_refused_before_any_work(run, words, cause):
    Path("requests.csv").write_text("source,target\nb,c\n")
    before = {file: file.read_bytes() for file in Path().iterdir()}
    code, out, err = run(f"solve links.csv {words}")
    assert (code, out) == (2, "") and cause in err
    assert {file: file.read_bytes() for file in Path().iterdir()} == before


def test_a_cell_too_long_for_a_workbook_is_not_cut_short(run):
    write(nx.Graph([(0, 1, {"remark": "x" * 40_000})]), [])
    code, _, err = run("solve net.json --tables plan.xlsx -o plan.json")
    assert (code, Path("plan.xlsx").exists(), Path("plan.json").exists()) == (2, False, True)
    assert "give --tables a folder" in err


def test_no_plan_has_no_tables(run):
    code, out, _ = run("route links.csv --requests asked.csv --tables plan")
    assert (code, Path("plan").exists()) == (1, False) and "no tables are written" in out


@pytest.mark.parametrize(
    ("words", "start", "remedy"),
    [
        (f"{SOLVE} -o plan.csv", "{", "--tables"),
        (f"{SOLVE} -o plan.XLSX", "{", "--tables"),
        (f"{SOLVE} -o plan.svg", "{", "outerpaths draw"),
        ("convert links.csv -o other.csv", "{", "--to csv"),
        ("draw links.csv -o map.png", "<svg", "not PNG"),
        ("draw links.csv -o map.pdf", "<svg", "rsvg-convert"),
        (f"{SOLVE} -o plan.json", "{", None),
        (f"{SOLVE} -o plan.txt", "{", None),
        ("convert links.csv --to csv -o other.csv", "source", None),
        ("draw links.csv -o map.SVG", "<svg", None),
    ],
)
def test_a_name_that_promises_another_format_gets_a_note(run, words, start, remedy):
    code, _, err = run(words)
    file = words.split()[-1]
    assert code == 0 and Path(file).read_text(encoding="utf-8").startswith(start)
    notes = [line for line in err.splitlines() if f"{file} holds" in line]
    assert [remedy in note for note in notes] == [True] * bool(remedy)


@pytest.mark.parametrize("job", ["solve", "solve --prove", "tree", "route", "solve --unit 9"])
def test_capacities_that_are_all_zero_get_a_warning_in_the_summary(run, job):
    graph = nx.complete_graph(4)
    nx.set_edge_attributes(graph, 5 * ("--unit" in job), "capacity")
    write(graph, [(0, 1, 1)])
    assert run(f"{job} net.json")[1].splitlines()[1].startswith("warning: all capacities are 0")
    assert "warning" in json.loads(run(f"{job} net.json --json")[1])
    graph.edges[0, 1]["capacity"] = 9
    write(graph, [(0, 1, 1)])
    assert "warning" not in run(f"{job} net.json")[1]


@pytest.mark.parametrize("flags", ["--prove", "--directed", "--minimize length", "--unsplittable"])
def test_the_cut_that_is_named_is_the_most_overloaded(run, flags):
    random, directed, refused = Random(flags), flags == "--directed", 0

    def across(pairs, side):
        out = [(a, b, n) for a, b, n in pairs if a in side and b not in side]
        return out + [
            (a, b, n) for a, b, n in pairs if b in side and a not in side and not directed
        ]

    for _ in range(12):
        graph = nx.connected_watts_strogatz_graph(8, 4, 0.5, seed=random.randrange(999))
        graph = graph.to_directed() if directed else graph
        for *_, data in graph.edges(data=True):
            data["capacity"] = random.randint(3, 9)
        links = list(graph.edges(data="capacity"))
        requests = [(*random.sample(range(8), 2), random.randint(1, 3)) for _ in range(40)]
        write(graph, requests)
        sides = (side for size in range(1, 8) for side in combinations(range(8), size))
        totals = ([sum(n for *_, n in across(of, s)) for of in (requests, links)] for s in sides)
        if (worst := max(Fraction(*pair) for pair in totals)) <= 1:
            continue
        refused += 1
        code, out, _ = run(f"route net.json {flags} -o no.json --json")
        cut = json.loads(out)["fullest_cut"]
        assert (code, Fraction(cut["demand"], cut["capacity"])) == (1, worst)
        assert {tuple(edge.values()) for edge in cut["edges"]} == {*across(links, cut["nodes"])}
        if not directed:
            assert "violated_cut" in outercheck.check(Path("no.json").read_bytes()).claims
    assert refused > 3


def test_the_summary_names_the_edges_of_the_cut(run):
    graph = nx.barbell_graph(4, 0)
    write(graph, [(0, 7, 1), (1, 6, 1), (2, 5, 1)])
    _, out, _ = run("route net.json --prove")
    assert "has capacity 1 for 3 request units, on 3 - 4 (1)" in out and "whole paths" not in out


def test_where_no_cut_is_overloaded_the_proof_is_the_reason(run):
    write(nx.cycle_graph(4), [(0, 2, 1), (1, 3, 1)])
    code, out, _ = run("route net.json --prove -o no.json")
    assert code == 1 and "on whole paths" in out and "has capacity 2 for 2 request units" in out
    assert "violated_cut" not in json.loads(Path("no.json").read_text())

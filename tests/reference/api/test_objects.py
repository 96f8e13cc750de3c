"""Graphs and requests in Python mean what they would mean in a file."""

import inspect
import re
import warnings
from collections import namedtuple
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import outerpaths
from outerpaths import InputError

LINE = nx.Graph([("a", "b", {"capacity": 10}), ("b", "c", {"capacity": 10})])
FRAME = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"], "count": [3, 4]})


def said(call, *arguments, **keywords):
    """Return a call's result or None, and all its warnings and errors."""
    result, errors = None, []
    with warnings.catch_warnings(record=True, action="always") as warned:
        try:
            result = call(*arguments, **keywords)
        except InputError as error:
            errors.append(str(error))
    return result, "\n".join([*(str(warning.message) for warning in warned), *errors])


def as_read(requests, graph=LINE, **keywords):
    routing, notes = said(outerpaths.route, graph, requests, **keywords)
    assert routing, notes
    rows = routing.certificate["instance"]["requests"]
    return [(r["source"], r["target"], r.get("weight", 1), r.get("count", 1)) for r in rows], notes


@pytest.mark.parametrize(
    "requests",
    [
        FRAME,
        FRAME[["count", "target", "source"]],
        FRAME.set_index(["source", "target"]),
        FRAME.set_index("source"),
        FRAME.set_index("source", drop=False),
        FRAME.set_index(["source", "target"]).rename_axis([None, None]),
        FRAME.set_axis(["From", "To", "Demand"], axis=1),
        FRAME.astype({"count": "Int64"}),
        FRAME.astype({"count": "float32"}),
        FRAME.loc[[0] * 3 + [1] * 4].groupby(["source", "target"]).size().reset_index(),
        list(FRAME.itertuples()),
        list(FRAME.itertuples(index=False)),
        list(FRAME[["count", "target", "source"]].itertuples()),
        list(FRAME.set_index(["source", "target"]).itertuples()),
        list(FRAME.set_index("source").itertuples()),
        list(FRAME.set_axis(["from", "to", "demand"], axis=1).itertuples()),
        [("a", "b", 1, np.int64(3)), {"source": "b", "target": "c", "demand": 4}],
    ],
)
def test_frames_and_named_tuples_are_read_by_name(requests):
    assert as_read(requests)[0] == [("a", "b", 1, 3), ("b", "c", 1, 4)]


@pytest.mark.parametrize("gap", [None, np.nan, pd.NA, "NA"])
def test_a_gap_in_a_frame_is_an_empty_cell(gap):
    frame = FRAME.assign(weight=[gap, 2])
    for requests in frame, frame.itertuples():
        rows, notes = as_read(requests)
        assert rows == [("a", "b", 1, 3), ("b", "c", 2, 4)] and "no weight in 1 of 2" in notes


def test_a_narrow_float_means_what_it_prints():
    frame = FRAME.assign(weight=np.float32(0.1))
    assert outerpaths.solve(LINE, frame).value == Fraction(7, 10)


@pytest.mark.parametrize(
    ("fields", "row", "note"),
    [
        ("p q r n", ("a", "b", 5, 2), '"r" is read as the weight, by its place'),
        ("source target gain", ("a", "b", 5, 1), '"gain" is read as the weight'),
        ("b a weight count", ("a", "b", 5, 2), "by their places"),
        ("source target max_hops", ("a", "b", 1, 1), 'ignored 1 column: "max_hops"'),
    ],
)
def test_names_that_say_nothing_keep_their_places(fields, row, note):
    kind = namedtuple("Row", fields)
    rows, notes = as_read([kind(*("a", "b", 5, 2)[: len(kind._fields)])])
    assert rows == [row] and note in notes


def test_a_frame_needs_its_ends():
    assert 'call one "source"' in said(outerpaths.solve, LINE, FRAME[["source", "count"]])[1]
    assert as_read(pd.DataFrame([("a", "b", 5)]))[0] == [("a", "b", 5, 1)]


@pytest.mark.parametrize("job", ["solve", "route", "partition", "certify"])
def test_unit_divides_capacities_and_counts(job):
    graph = nx.Graph([("a", "b", {"capacity": 2.6})])
    answer = [[]] if job == "certify" else []
    call = getattr(outerpaths, job)
    result, notes = said(call, graph, [("a", "b", 1, 1.2)], *answer, unit=0.5)
    instance = result.certificate["instance"]
    assert (instance["edges"][0]["capacity"], instance["requests"][0]["count"]) == (5, 3)
    assert "rounded down" in notes and "rounded up" in notes


def test_plain_arguments_get_no_warning():
    multiple = nx.MultiGraph([(0, 1, {"length": 3}), (0, 1), (1, 1), (1, 2)])
    nx.set_edge_attributes(multiple, 2, "capacity")
    for graph in nx.path_graph(3), multiple:
        assert not said(outerpaths.solve, graph, [(0, 2), (0, 1, 2, 3)])[1]
    assert not said(outerpaths.solve, LINE, FRAME)[1]


@pytest.mark.parametrize("key", ["capacity", "lower_bound", "max_hops", "hop_limit", "gbps"])
@pytest.mark.parametrize("place", ["graph", "node", "edge", "request"])
def test_what_would_change_the_problem_is_noted(place, key):
    graph, request = LINE.copy(), {"source": "a", "target": "b"}
    owners = {"graph": graph.graph, "node": graph.nodes["b"], "edge": graph["a"]["b"]}
    owners.get(place, request)[key] = 1
    verdict, notes = said(outerpaths.certify, graph, [request], [["a", "b"]])
    assert verdict
    if (place, key) != ("edge", "capacity"):
        assert f'"{key}"' in notes and f'"{key}"' in verdict.notes[0]


def test_what_is_dropped_is_named():
    link = nx.Graph([("a", "b", {"lanes": 100})])
    assert '"lanes"' in said(outerpaths.solve, link, [("a", "b")])[1]
    assert (
        "unit=" in said(outerpaths.solve, LINE, [{"source": "a", "target": "b", "demand": 9.5}])[1]
    )
    assert "values are ignored" in said(outerpaths.solve, LINE, {("a", "b"): 3})[1]
    assert '"bid"' in said(outerpaths.solve, LINE, [{"source": "a", "target": "b", "bid": 3}])[1]


EDGES = [
    [{}, {"bandwidth": 2}],
    [{"lanes": 2}, {}],
    [{"capacity": 2.5}, {}],
    [{"bandwidth": 2.5}, {"gbps": 1}],
    [{"bw": 2, "bandwidth": 3}, {"bw": 2}],
    [{"bw": 2}, {"bandwidth": 3}],
    [{"capacity": "2 Gbps"}, {"capacity": "2 Mbps"}],
    [{"capacity (MW)": 2}, {"capacity (MW)": 2}],
]
REQUESTS = [
    {},
    {"demand": 2.5},
    {"count": 2.5},
    {"demand": 2, "volume": 3},
    {"count": 2, "profit": 3, "demand": 1},
    {"count (kW)": 2},
    {"mbps": 3},
]


@pytest.mark.parametrize("job", ["solve", "partition", "certify", "tree", "embed"])
def test_messages_name_only_keywords_that_the_function_has(job):
    call, named = getattr(outerpaths, job), set()
    for first, second in EDGES:
        graph = nx.Graph([("a", "b", first), ("b", "c", second)])
        for request in REQUESTS if job not in ("tree", "embed") else [{}]:
            rows = [{"source": "a", "target": "c", **request}]
            for requests in rows, pd.DataFrame(rows):
                arguments = {"tree": [], "embed": [], "certify": [requests, [list("abc")] * 2]}
                text = said(call, graph, *arguments.get(job, [requests]))[1]
                assert "--" not in text
                named |= set(re.findall(r"(\w+)=", text))
    assert "capacity" in named and named <= set(inspect.signature(call).parameters)


def test_read_names_its_keywords(tmp_path):
    (path := tmp_path / "edges.csv").write_text("from,to,lanes\na,b,2\n")
    assert "capacity='lanes'" in said(outerpaths.read, path)[1]
    assert "capacity=NAME, with one of" in said(outerpaths.read, path, capacity="ways")[1]

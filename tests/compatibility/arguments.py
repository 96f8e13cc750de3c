"""Odd arguments: whatever a release took, against its annotations or not, must still be taken."""

from . import audits, hunts
from .calls import IMPORTS
from .case import Case

SETTING = """\
import collections, enum, pathlib, re, types
import numpy as np

class Text(str):
    pass

Row = collections.namedtuple('Row', 'source target weight')
graph = nx.cycle_graph('abcd')
requests = [('a', 'c', 3), ('b', 'd', 2)]
answer = [['a', 'b', 'c']]
"""
FILES = audits.FILES | {"table.csv": "instance,answer,optimum\ncrossing.json,right.txt,3\n"}

FLAGS = ["1", "0", "None", "'no'", "''", "np.True_", "[0]"]
SEEDS = ["None", "'abc'", "''", "b'abc'", "1.5", "-3", "2**80", "True", "np.int64(3)", "(1, 2)"]
SECONDS = [
    *["None", "'30'", "True", "10**30", "float('inf')"],
    *["Fraction(61, 2)", "Decimal(30)", "np.int64(30)", "np.float32(30)", "np.float64(30)"],
]


def integers(n):
    kinds = "float", "str", "Fraction", "Decimal", "np.int64", "np.uint8"
    return ["None", "True", *(f"{kind}({n})" for kind in kinds)]


def numbers(n):
    return [*integers(n), f"np.float32({n})", f"np.float64({n})", f"'{2 * n}/2'", f"' {n}.0 '"]


def words(word):
    subclasses = [f"Text({word!r})", f"np.str_({word!r})", f"enum.StrEnum('E', {word!r})({word!r})"]
    return ["None", "''", "False", repr(word.upper()), *subclasses]


def paths(name):
    return [f"pathlib.Path({name!r})", f"pathlib.PurePath({name!r})", f"Text({name!r})"]


RESTRICTIONS = {"directed": ["0", "None", "''"], "node_disjoint": FLAGS, "unsplittable": FLAGS}
OF_A_GRAPH = {"capacity": [*words("capacity"), "0", "('a', 1)"], "weight_per": words("request")}
OF_AN_ANSWER = {
    "problem": words("anf"),
    "whole_counts": FLAGS,
    "first_request": [*integers(1), "False"],
}
OF_A_FILE = {
    "format": words("json"),
    "capacity": words("capacity"),
    "weight": words("weight"),
    "count": words("count"),
    "weight_per": words("request"),
    "literal": FLAGS,
    "default_capacity": numbers(2),
    "unit": numbers(1),
    "graph": integers(1),
    "both_ways": words("merge"),
    "nodes_by": words("id"),
    "decimal": words("point"),
    "encoding": words("latin1"),
    "requests": [*paths("requests.csv"), "''"],
    "directed": FLAGS,
}
OF_A_SEARCH = {"prove": FLAGS, "time_limit": SECONDS} | RESTRICTIONS | OF_A_GRAPH
SCOPE = "simple unit_capacities connected integer_ids integer_weights plain_requests distinct_ends"
LIMITS = "min_nodes max_nodes max_requests max_capacity max_weight max_count examples"

# Each call has a place for one more keyword, and comes with the values to try for each keyword.
KEYWORDS = {
    "solve(graph, requests, {})": {
        "seed": SEEDS,
        "problem": words("anf"),
        "method": words("best"),
        **OF_A_SEARCH,
    },
    "solve(graph, requests, prove=True, {})": {"seed": SEEDS},
    "solve(graph.to_directed(), requests, {})": {"directed": FLAGS},
    "route(graph, requests[:1], {})": {"method": words("paper"), **OF_A_SEARCH},
    "tree(graph, {})": {"method": words("paper"), "capacity": OF_A_GRAPH["capacity"]},
    "certify(graph, requests, answer, {})": {
        "claim_ratio": numbers(1),
        "claim_value": numbers(3),
        "claim_bound": numbers(3),
        "claim_optimum": numbers(3),
        "task": words("solve"),
        **OF_AN_ANSWER,
        **OF_A_SEARCH,
    },
    "certify(graph, requests, 'took a b c', {})": {
        "paths": ["re.compile('took (.*)')", "Text('took (.*)')", "''"]
    },
    "generate('chords', 6, 3, {})": {
        "seed": SEEDS[1:],  # None gives another instance each time
        "capacity": integers(2),
        "span": integers(2),
    },
    "len(generate('chords', 6, 3, {}).requests)": {"seed": ["None"]},
    "read('crossing.json', {})": {"fractional": FLAGS, **OF_A_FILE},
    "audit('table.csv', {})": {"jobs": [*integers(1), "0"]},
    "audit('table.csv', jobs=1, {})": {
        "output": paths("out"),
        "progress": ["None", "False", "max"],
        "time_limit": SECONDS,
        **OF_AN_ANSWER,
        **RESTRICTIONS,
        **OF_A_FILE,
    },
    "outline(fuzz(idle, examples=1, {}))": {"seed": SEEDS, "output": paths("out")},
    "outline(fuzz(idle, replay=crowded, {}))": {
        "claim_ratio": numbers(1),
        "time_limit": SECONDS,
        "task": words("solve"),
        "graphs": words("any"),
        "keep_going": FLAGS,
        **dict.fromkeys(SCOPE.split(), ("1", "None", "'no'")),
        **dict.fromkeys(LIMITS.split(), integers(2)),
        **OF_AN_ANSWER,
        **RESTRICTIONS,
    },
}

REQUESTS = [
    "iter(requests)",
    "(list(row) for row in requests)",
    "dict(enumerate(requests)).values()",
    "{('a', 'c'): 3}",
    "{('a', 'c')}",
    "[Row(*row) for row in requests]",
    "[Row(*row)._asdict() for row in requests]",
    "[types.MappingProxyType(Row(*row)._asdict()) for row in requests]",
    "[{'source': 'a', 'target': 'c', 'weight': 3, 7: None, 'note': [1]}]",
    "[{'from': 'a', 'to': 'c', 'profit': 3}]",
    "[requests[0], Request('b', 'd'), {'source': 'a', 'target': 'b'}]",
    "np.array(requests).tolist()",
    "nx.Graph([('a', 'c')]).edges",
    *(f"[('a', 'c', {number})]" for number in numbers(3)),
    *(f"[Request('a', 'c', count={number})]" for number in numbers(1)),
]
GRAPHS = [
    *(f"nx.set_edge_attributes(graph, {number}, 'capacity')" for number in numbers(2)),
    "nx.set_edge_attributes(graph, 2, 7)",
    "nx.set_edge_attributes(graph, 2, ('capacity', 1))",
    "graph.edges['a', 'b'][None] = 2",
    "nx.set_edge_attributes(graph, 2, '')",
    "nx.set_edge_attributes(graph, object(), 'weight')",
    "nx.set_edge_attributes(graph, np.zeros(2), 'geometry')",
    "nx.set_edge_attributes(graph, float('nan'), 'length')",
    "nx.set_edge_attributes(graph, 'x', 'source')",
    "nx.set_edge_attributes(graph, [1], 'unit')",
    "nx.set_node_attributes(graph, 7, 'label')",
    "nx.set_node_attributes(graph, 'same', 'label')",
    "nx.set_node_attributes(graph, np.zeros(3), 'pos')",
    "nx.set_node_attributes(graph, None, 'pos')",
    "nx.set_node_attributes(graph, 'far', 'x')",
    "nx.set_node_attributes(graph, 1, 7)",
    "graph.graph.update(name=3, directed=True, capacity=None)",
    "graph.add_edges_from([('a', (1, 2)), ('a', 2.5), ('a', frozenset()), ('a', np.int64(9))])",
    "graph = nx.freeze(graph).subgraph('abcd')",
]
ON_AN_INSTANCE = [
    "solve(graph, requests)",
    "route(graph, requests, prove=True)",
    "certify(graph, requests, answer)",
]
OTHER_CALLS = [
    "certify(graph, requests, iter(answer))",
    "certify(graph, requests, (tuple(path) for path in answer))",
    "certify(graph, requests, np.array(answer))",
    "certify(graph, requests, {np.int64(0): answer[0]})",
    "certify(graph, requests, {'0': answer[0]})",
    "certify(graph, requests, {('a', 'c'): answer[0]})",
    "certify(graph, requests, types.MappingProxyType({'paths': answer}))",
    "certify(graph, requests, [Path(0, ('a', 'b', 'c'), 1)])",
    "certify(graph, requests, b'a b c')",
    "certify(graph, requests, pathlib.Path('right.txt'))",
    "certify(graph, requests, ())",
    "solve(graph=graph, requests=requests)",
    *(f"read({path})" for path in paths("crossing.json")),
    *(f"audit({path}, jobs=1)" for path in paths("table.csv")),
    *(f"generate('ring', {n}, {n})" for n in integers(4)),
    *(f"generate({word}, 4)" for word in words("ring")),
    "outline(fuzz(careless, replay=tuple(crowded)))",
    "outline(fuzz(idle, replay=pathlib.Path('crossing.json')))",
]


def odd(call, what, preparation=""):
    function = call.removeprefix("outline(").removeprefix("len(").partition("(")[0]
    solvers = hunts.SOLVERS if function == "fuzz" else ""
    program = f"{IMPORTS}{SETTING}{solvers}\n{preparation}\nresult = {call}\n"
    return Case(["Python", "odd", function, *what], program=program, files=FILES)


def cases():
    for call, keywords in KEYWORDS.items():
        for keyword, values in keywords.items():
            for value in values:
                argument = f"{keyword}={value}"
                yield odd(call.format(argument), [keyword, argument])
    for call in ON_AN_INSTANCE:
        for requests in REQUESTS:
            yield odd(call, ["requests", requests], f"requests = {requests}")
        for change in GRAPHS:
            yield odd(call, ["graph", change], change)
    for call in OTHER_CALLS:
        yield odd(call, [call])

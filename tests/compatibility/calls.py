"""Python programs. Each leaves what it found in `result`."""

from random import Random

from .case import NAMES, Case, network, records
from .commands import FAMILIES, first_fit

IMPORTS = """\
from decimal import Decimal
from fractions import Fraction
import networkx as nx
import outercheck
from outerpaths import *
"""
# A program may pass any parameter by name, and the first ones by position.
_SIGNATURES = """\
import dataclasses, inspect
import outercheck, outerpaths.strategies
result = {}
for module in outerpaths, outerpaths.strategies, outercheck:
    for name in module.__all__:
        thing, where = getattr(module, name), f"{module.__name__}.{name}"
        if inspect.isclass(thing):
            fields = getattr(thing, "__dataclass_fields__", ())
            bases = [base.__name__ for base in thing.__mro__]
            result[where] = {key: True for key in [*dir(thing), *fields, *bases] if key[0] != "_"}
        if inspect.isfunction(thing) or name in ("Request", "Path", "Instance"):
            for place, p in enumerate(inspect.signature(thing).parameters.values()):
                position = None if p.kind == p.KEYWORD_ONLY else place
                result[f"{where}({p.name})"] = position, repr(p.default)
"""
CALLS = [
    "solve(graph, requests)",
    "solve(graph, requests, problem='anf', seed=2, time_limit=60)",
    "solve(graph, requests, prove=True)",
    "solve(graph, requests, method='paper')",
    "embed(graph)",
    "tree(graph, method='paper')",
    "tree(graph, method='rational')",
    "route(graph, requests)",
    "route(graph, requests, prove=True)",
    "partition(graph, requests)",
    "congestion(graph, list(nx.bfs_edges(graph, next(iter(graph)))))",
    "certify(graph, requests, paths)",
    "certify(graph, requests, dict(enumerate(paths)), claim_ratio=1)",
    "certify(graph, requests, paths + paths)",
    "certify(graph, requests, paths, node_disjoint=True, claim_ratio='3/2')",
    "certify(graph.to_directed(), requests, paths, directed=True)",
    "certify(graph, requests, solve(graph, requests))",
    "certify(graph, [], nx.minimum_spanning_tree(graph))",
]
ATTRIBUTES = {
    "capacity": "{'capacity': u}",
    "capacity as a float": "{'capacity': float(u)}",
    "capacity as text": "{'capacity': str(u)}",
    "capacity as a Decimal": "{'capacity': Decimal(u)}",
    "capacity and weight": "{'capacity': u, 'weight': 7}",
    "capacity and a length's unit": "{'capacity': u, 'length': 3, 'unit': ['km', 'm'][u % 2]}",
    "no attribute": "{}",
    "weight": "{'weight': u}",
    "bandwidth": "{'bandwidth': u}",
    "a fractional bandwidth": "{'bandwidth': 2.5}",
    "bw and bandwidth": "{'bw': u, 'bandwidth': 5}",
}


def requests_as(net):
    rows = net.requests
    return {
        "pairs": repr([row[:2] for row in rows]),
        "tuples": repr(rows),
        "fractions": f"[(s, t, Fraction(w, 2)) for s, t, w, _ in {rows}]",
        "Requests": f"[Request(*row) for row in {rows}]",
        "dictionaries": repr(records(rows, "source", "target", "weight", "count")),
        "dictionaries with a priority": repr(records(rows, "source", "target", "priority")),
    }


def one_call(random, call, attributes, form):
    shape = random.choice(["outerplanar", "outerplanar", "path", "wheel"])
    net = network(random, random.choice(list(NAMES)), shape=shape, most=2)
    program = f"""{IMPORTS}
graph = nx.{random.choice(["Graph", "Graph", "MultiGraph"])}()
graph.add_edges_from((a, b, {ATTRIBUTES[attributes]}) for a, b, u in {net.edges})
requests = {requests_as(net)[form]}
paths = {list(first_fit(net).values())}
result = {call}
"""
    return Case(["Python", call, f"edges with {attributes}", f"requests as {form}"], None, program)


def cases():
    yield Case(["Python", "signatures"], program=_SIGNATURES)
    random = Random("calls")
    net = network(random)
    for call in CALLS:
        for attributes in ATTRIBUTES:
            yield one_call(random, call, attributes, "tuples")
        for form in requests_as(net):
            yield one_call(random, call, "capacity", form)
    for family in FAMILIES:
        call = f"generate({family!r}, 4, 3, seed=5)"
        yield Case(["Python", "generate"], program=f"{IMPORTS}result = {call}")
    files = {"network.json": net.json(), "requests.csv": "to,from,profit\n1,3,2.5\n"}
    for options in "", "requests='requests.csv'", "unit=2", "format='json'", "directed=True":
        call = f"read('network.json', {options})"
        yield Case(["Python", "read"], program=f"{IMPORTS}result = {call}", files=files)

"""A finding as Python code, and the way back from that code to the very same instance."""

import inspect
from collections.abc import Mapping
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from types import ModuleType
from typing import Any

from outerpaths._api.calling import caller
from outerpaths._api.graphs import instance_of
from outerpaths._core.network import Network, Request
from outerpaths._core.restrictions import Pair, Restrictions
from outerpaths._fuzz.smaller import links_of, relinked


def as_code(solver: str, keywords: str, network: Network, *, brief: bool = False) -> list[str]:
    """Return the statements of a test that fails until the solver is right on this instance."""
    requests = instance_of(network).requests
    code = ["import networkx as nx, outerpaths", *_graph(network)]
    wanted = f"[{', '.join(map(_as_tuple, requests))}]"
    if not brief:
        code[:1] = "import networkx as nx", "import outerpaths", "from outerpaths import Request"
        rows = [f"    {request!r}," for request in requests]
        code += ["requests = [", *rows, "]"] if len(rows) > 1 else [f"requests = {requests}"]
        wanted = "requests"
    arguments = filter(None, [solver, keywords, f"replay=(graph, {wanted})"])
    code.append(f"assert outerpaths.fuzz({', '.join(arguments)})")
    code = ["from fractions import Fraction"] * ("Fraction(" in "".join(code)) + code
    return code if brief else ["  to repeat it in a test:", *(f"    {line}" for line in code)]


def _as_tuple(r: Request[Any]) -> str:
    fields = r.source, r.target, r.weight, r.count
    return repr(fields[:2] if fields[2:] == (1, 1) else fields)


def _graph(network: Network) -> list[str]:
    """Add the nodes and the edges in their order, on which a solver's answer may depend."""
    ids, graph = network.ids, instance_of(network, directed=network.directed).graph
    kind = f"nx.{type(graph).__name__}"
    edges = [
        (ids[a], ids[b], {"capacity": u} | ({"length": length} if network.lengths else {}))
        for a, b, u, length in links_of(network)
    ]
    if len(edges) == 1 and [*edges[0][:2]] == [*ids]:
        return [f"graph = {kind}({edges})"]
    nodes = [(node, data) if data else node for node, data in graph.nodes(data=True)]
    code = [f"graph = {kind}()", f"graph.add_nodes_from({nodes})"]
    if any(data != edges[0][2] for *_, data in edges):
        code.append(f"graph.add_edges_from({edges})")
    elif edges:
        shared = ", ".join(f"{key}={value!r}" for key, value in edges[0][2].items())
        code.append(f"graph.add_edges_from({[edge[:2] for edge in edges]}, {shared})")
    return code


def in_order_added(network: Network, graph: Any) -> Network:
    """Order the links so that each node gets its neighbours in the order that it has in `graph`.

    networkx lists the edges node by node, and a graph that is built from that list differs.
    """
    index, key = (
        {node: i for i, node in enumerate(graph)},
        Restrictions(directed=network.directed).key,
    )
    order = TopologicalSorter[Pair]({key(a, b): () for a, b, _ in network.links})
    for node, a in index.items():
        around = [[key(a, index[other]) for other in graph.adj[node]]]
        if network.directed:
            around.append([key(index[other], a) for other in graph.pred[node]])
        for earlier, later in (step for pairs in around for step in pairwise(pairs)):
            order.add(later, earlier)
    try:
        place = {pair: at for at, pair in enumerate(order.static_order())}
    except CycleError:  # a view of a graph may have any order
        return network
    links = sorted(links_of(network), key=lambda link: place[key(*link[:2])])
    return relinked(network, links)


def name_in_caller(solver: object) -> str:
    """Return what the solver is called where `fuzz` was called, such as `solve` or `mine.solve`."""
    _, frame = caller()
    names: Mapping[str, object] = {**frame.f_globals, **frame.f_locals} if frame else {}
    own = getattr(solver, "__name__", "")
    known = [name for name, value in names.items() if value is solver]
    for name, value in names.items():
        # isinstance would wake a lazy proxy among the caller's names.
        is_its_module = type(value) is ModuleType and vars(value).get(own) is solver
        if is_its_module or (inspect.ismethod(solver) and value is solver.__self__):
            known.append(f"{name}.{own}")
    # pytest keeps the parts of an assertion under names such as @py_assert1.
    return next((name for name in known if name[:1].isidentifier()), "solver")

"""The instance that with_pulp.py, with_pyomo.py and with_cpsat.py solve. Its optimum is 4."""

import networkx as nx

graph = nx.cycle_graph(["Port Elm", "St. Ives", "Oak-Hill", "Reno"])
requests = [("Port Elm", "Oak-Hill", 3), ("St. Ives", "Reno", 2), ("Reno", "Port Elm", 1)]
arcs = list(graph.to_directed().edges)
K = range(len(requests))


def balance(x, y, k, node):
    """Request k's flow leaves its source and reaches its target, if it is served."""
    source, target, _ = requests[k]
    leaving = sum(x[k, node, other] - x[k, other, node] for other in graph[node])
    return leaving == ((node == source) - (node == target)) * y[k]


def capacity(x, u, v):
    return sum(x[k, u, v] + x[k, v, u] for k in K) <= 1


def profit(y):
    return sum(weight * y[k] for k, (_, _, weight) in enumerate(requests))

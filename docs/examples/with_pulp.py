"""Solve a flow model with PuLP, and certify its answer."""

import pulp
from towns import K, arcs, balance, capacity, graph, profit, requests

from outerpaths import certify

model = pulp.LpProblem("paths", pulp.LpMaximize)
x = pulp.LpVariable.dicts("x", [(k, u, v) for k in K for u, v in arcs], cat="Binary")
y = pulp.LpVariable.dicts("y", K, cat="Binary")
model += profit(y)
for k in K:
    for node in graph:
        model += balance(x, y, k, node)
for u, v in graph.edges:
    model += capacity(x, u, v)
model.solve(pulp.HiGHS(msg=False))

flow = {key: variable.value() for key, variable in x.items()}
print(certify(graph, requests, flow, claim_ratio=1))

"""Solve a flow model with CP-SAT, and certify its answer."""

from ortools.sat.python import cp_model
from towns import K, arcs, balance, capacity, graph, profit, requests

from outerpaths import certify

model = cp_model.CpModel()
x = {(k, u, v): model.new_bool_var(f"x[{k},{u},{v}]") for k in K for u, v in arcs}
y = [model.new_bool_var(f"y[{k}]") for k in K]
model.maximize(profit(y))
for k in K:
    for node in graph:
        model.add(balance(x, y, k, node))
for u, v in graph.edges:
    model.add(capacity(x, u, v))
solver = cp_model.CpSolver()
solver.solve(model)

flow = {key: solver.value(variable) for key, variable in x.items()}
print(certify(graph, requests, flow, claim_ratio=1))

"""Solve a flow model with Pyomo, and certify its answer."""

import pyomo.environ as pyo
from towns import K, arcs, balance, capacity, graph, profit, requests

from outerpaths import certify

model = pyo.ConcreteModel()
model.x = pyo.Var(K, arcs, domain=pyo.Binary)
model.y = pyo.Var(K, domain=pyo.Binary)
model.profit = pyo.Objective(expr=profit(model.y), sense=pyo.maximize)
model.balance = pyo.Constraint(K, list(graph), rule=lambda m, k, v: balance(m.x, m.y, k, v))
model.capacity = pyo.Constraint(list(graph.edges), rule=lambda m, u, v: capacity(m.x, u, v))
results = pyo.SolverFactory("appsi_highs").solve(model)

flow = model.x.extract_values()
print(certify(graph, requests, flow, claim_ratio=1))

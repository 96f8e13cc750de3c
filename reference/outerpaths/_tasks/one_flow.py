"""The least length of requests that all have the same ends, which is one flow of least cost."""

from contextlib import suppress
from dataclasses import replace

from outerpaths._core.claims import Claims, Leaf, LowerBound, Proof
from outerpaths._core.clock import Clock
from outerpaths._core.errors import StoppedError
from outerpaths._search import tuning
from outerpaths._search.cheapest_flow import cheapest_flow
from outerpaths._search.flow import is_one_flow
from outerpaths._search.model import Model
from outerpaths._search.packing import Packing
from outerpaths._search.stopping import first_grace
from outerpaths._tasks.known import with_amounts


def as_one_flow(known: Claims, model: Model, clock: Clock) -> Claims | None:
    """Return the optimum, if the model is one flow, and that fits and is found in time."""
    flow, grace = None, first_grace(len(model.edges)) + tuning.FLOW_GRACE_SHARE * clock.limit
    with suppress(StoppedError):
        flow = cheapest_flow(model, lambda: clock.expired(grace)) if is_one_flow(model) else None
    if not flow:
        return None
    k, m = len(known.network.requests), len(model.edges)
    lengths = {k + key + (0 if key < m else k * m): x for key, x in flow.lengths.items()}
    value, steps = model.earned(flow.bound), [Leaf(flow.scale, lengths, {})]
    proof = Proof(model.problem, value, model.edges, [], steps, nodes=range(model.nodes))
    known = replace(known, lower_bound=LowerBound("length", model.problem, value, proof))
    return with_amounts(known, model, Packing(model, flow.routes).amounts)

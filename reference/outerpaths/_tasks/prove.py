"""Choosing and routing requests until the answer is proved optimal."""

from contextlib import suppress
from dataclasses import replace

from outerpaths._beyond.methods import FACTOR
from outerpaths._core.claims import Claims, Leaf, Obstruction, Problem, Proof, Routing
from outerpaths._core.clock import Clock
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number
from outerpaths._core.seal import past_limit
from outerpaths._graph.embedding import Embedding, embed
from outerpaths._graph.shortening import shortened
from outerpaths._improve.model import Model, Route
from outerpaths._improve.packing import Packing
from outerpaths._improve.record import Record
from outerpaths._improve.start import route_greedily, run_the_paper
from outerpaths._lp.program import StoppedError
from outerpaths._paper.routes import without_loops
from outerpaths._prove.watch import Watch
from outerpaths._tasks.solve import solve

PAPER_CANNOT_PROVE = "the method paper is Theorem 1.1 alone, and cannot prove optimality; use best"
_LARGE = 12_000  # edges and requests; from here on, a proof may well outlast the time limit
_FEW_STEPS, _FEW_BITS = 50, 1000  # such a proof is well within the checker's limits


def prove(
    network: Network,
    clock: Clock,
    *,
    problem: Problem = "edp",
    seed: int = 0,
    start: Routing | None = None,
    threshold: Number | None = None,
) -> Claims:
    """Return a routing and a bound, and a proof if it shows more than that bound.

    The routing is no worse than `start`. Given a `threshold`, the search ends as soon as it
    knows whether any solution earns more.
    """
    embedding = embed(network.size, network.integer_capacity)
    order = embedding.order if isinstance(embedding, Embedding) else None
    record = Record(Model(network), Watch(clock, threshold))
    if start:
        _offer(record, start)
    # Where the proof alone may not lead to good paths, begin with all that `solve` finds.
    head_start = order is None or len(network.capacity) + len(network.requests) >= _LARGE
    if head_start:
        found = solve(network, record.clock, problem=problem, seed=seed)
        if found.routing and found.bound:
            _offer(record, found.routing)
            record.offer_bound(found.bound)
    else:
        route_greedily(record)
    proof = None if record.finished() else _search(record, problem, order, threshold or 0)
    if isinstance(embedding, Embedding) and not head_start:
        _keep_the_guarantee(record, embedding, proof)

    routing, bound = record.claims(problem)
    adds_something = proof and proof.value < bound.value
    claims = Claims(
        network, order, routing=routing, bound=bound, proof=proof if adds_something else None
    )
    if isinstance(embedding, Obstruction):
        return replace(claims, obstruction=shortened(embedding, network.capacity))
    return claims


def _offer(record: Record, routing: Routing) -> None:
    model = record.model
    simple = (flow._replace(nodes=without_loops(flow.nodes)) for flow in routing.paths)
    amounts: dict[Route, Number] = {}
    for route, amount in model.routes_of(simple):
        amounts[route] = amounts.get(route, 0) + amount
    record.offer(Packing(model, ((route, amount // 1) for route, amount in amounts.items())))
    value = sum(model.demands[i].weight * amount for (i, _), amount in amounts.items())
    record.offer_split(amounts, int(value))


def _search(
    record: Record, problem: Problem, order: list[int] | None, threshold: Number
) -> Proof | None:
    # numpy and HiGHS take a while to load.
    from outerpaths._improve.search import quick_start
    from outerpaths._prove.search import BranchCutPrice

    search = BranchCutPrice(record, problem, order, threshold)
    with suppress(StoppedError):
        routes = quick_start(record)
        if not record.finished():
            search.run([*routes, *record.amounts])
    return next((p for p in search.proofs() if _within_limits(record.model.network, p)), None)


def _within_limits(network: Network, proof: Proof) -> bool:
    leaves = [step for step in proof.steps if isinstance(step, Leaf)]
    largest = max(max(x.scale, *x.lengths, *x.multipliers.values()) for x in leaves)
    if len(proof.steps) <= _FEW_STEPS and largest.bit_length() < _FEW_BITS:
        return True
    return not past_limit(Claims(network, proof=proof))


def _keep_the_guarantee(record: Record, embedding: Embedding, proof: Proof | None) -> None:
    """Run the paper's algorithm after all, if the search was stopped short of its factor."""
    earned = record.model.earned
    if (proof.value if proof else earned(record.bound)) > FACTOR["paper"] * earned(record.value):
        with suppress(StoppedError):
            run_the_paper(record, embedding)

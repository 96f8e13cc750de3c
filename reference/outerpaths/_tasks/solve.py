"""Choosing and routing requests."""

from contextlib import suppress
from typing import Literal

from outerpaths._beyond.methods import FACTOR, approximate
from outerpaths._core.claims import Claims, Obstruction, Problem, routing_of
from outerpaths._core.clock import Clock
from outerpaths._core.network import Network
from outerpaths._graph.embedding import Embedding, embed
from outerpaths._graph.ratios import measured_tree
from outerpaths._graph.shortening import shortened
from outerpaths._improve import tuning
from outerpaths._improve.model import Model
from outerpaths._improve.record import Record
from outerpaths._improve.start import route_greedily, run_the_paper
from outerpaths._lp.program import StoppedError

SolveMethod = Literal["best", "paper"]


def solve(
    network: Network,
    clock: Clock,
    *,
    problem: Problem = "edp",
    method: SolveMethod = "best",
    seed: int = 0,
) -> Claims:
    """Return a routing and a bound; for the paper's method, an obstruction where it fails.

    `best` answers with what it has when the clock stops it. `paper` has no partial answer,
    so it takes no notice of the time limit.
    """
    embedding = embed(network.size, network.integer_capacity)
    if isinstance(embedding, Obstruction):
        embedding = shortened(embedding, network.integer_capacity)
    if method == "paper":
        return _by_the_paper(network, embedding, clock, problem)
    return _at_best(network, embedding, clock, problem, seed)


def _by_the_paper(
    network: Network, embedding: Embedding | Obstruction, clock: Clock, problem: Problem
) -> Claims:
    if isinstance(embedding, Obstruction):
        return Claims(network, obstruction=embedding)
    capacity = network.integer_capacity
    tree, paths, bound = approximate(network, embedding, "paper", stop=lambda: clock.interrupted)
    return Claims(
        network,
        order=embedding.order,
        tree=measured_tree(embedding, capacity, tree),
        routing=routing_of(network.requests, paths, problem),
        bound=bound,
    )


def _at_best(
    network: Network, embedding: Embedding | Obstruction, clock: Clock, problem: Problem, seed: int
) -> Claims:
    record = Record(Model(network), clock)
    with suppress(StoppedError):
        route_greedily(record)
        # On a large graph the paper's LP takes longer than the whole search. So it waits, unless
        # it is needed for the guarantee, and then runs only if the search had no time to beat it.
        guaranteed = record.bound <= FACTOR["paper"] * record.value
        waits = network.size > tuning.PAPER_FIRST_SIZE and guaranteed
        if isinstance(embedding, Embedding) and not (record.optimal or waits):
            run_the_paper(record, embedding)
        if not record.finished():
            from outerpaths._improve.search import improve  # numpy and HiGHS take a while to load

            with suppress(StoppedError):
                improve(record, problem, seed)
        if isinstance(embedding, Embedding) and waits and record.gap > tuning.PAPER_GAP:
            run_the_paper(record, embedding)
    routing, bound = record.claims(problem)
    if isinstance(embedding, Obstruction):
        return Claims(network, routing=routing, bound=bound, obstruction=embedding)
    return Claims(network, order=embedding.order, routing=routing, bound=bound)

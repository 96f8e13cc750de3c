"""The first answers: greedy, and the paper's. Neither needs floats."""

from outerpaths._beyond.methods import approximate
from outerpaths._graph.embedding import Embedding
from outerpaths._improve import tuning
from outerpaths._improve.packing import Packing
from outerpaths._improve.record import GRACE, Record

_PAPER_GRACE = 4.0  # seconds past the time limit, so that even a limit of 0 keeps the guarantee


def route_greedily(record: Record) -> None:
    """Give the heaviest demands the shortest paths that the best packing has room for."""
    model = record.model
    packing = record.packing.copy()
    order = sorted(range(len(model.demands)), key=lambda i: -model.demands[i].weight)
    packing.fill(
        order,
        [1] * len(model.edges),
        stop=lambda: record.expired(2 * GRACE),
        stop_compiling=lambda: record.clock.remaining() < tuning.LOADING_SECONDS,
    )
    record.offer(packing)


def run_the_paper(record: Record, embedding: Embedding) -> None:
    """Offer the paths and the bound of Theorem 1.1. May raise `StoppedError`."""
    model, network = record.model, record.model.network

    def stop() -> bool:
        return record.expired(_PAPER_GRACE)

    if stop():
        return
    _, paths, bound = approximate(network, embedding, "paper", stop=stop)
    record.offer_bound(bound)
    packing = Packing(model)
    for route, units in model.routes_of(paths):
        packing.add(route, int(units))
        if stop():
            break
    record.offer(packing)

"""Choosing and routing requests."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from numbers import Integral
from random import Random

from outerpaths._beyond.methods import FACTOR, approximate
from outerpaths._core.claims import (
    Bound,
    Claims,
    Problem,
    Proof,
    RoutingClaim,
    Subdivision,
    routing_of,
)
from outerpaths._core.clock import Clock
from outerpaths._core.errors import StoppedError
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number, simplest
from outerpaths._core.restrictions import UNRESTRICTED, Restrictions
from outerpaths._graph.embedding import Outerplane, embed
from outerpaths._graph.ratios import measured_tree
from outerpaths._graph.shortening import shortened
from outerpaths._options.searching import SolveMethod
from outerpaths._paper.tree_paths import TreeRounding
from outerpaths._search.flow import is_one_flow
from outerpaths._search.heuristics.greedy import Greedy
from outerpaths._search.incumbent import Incumbent
from outerpaths._search.model import model_of
from outerpaths._search.settings import Settings
from outerpaths._search.stopping import StoppingCriterion, first_grace


def solve(
    network: Network,
    clock: Clock,
    *,
    problem: Problem = "edp",
    method: SolveMethod = "best",
    restrictions: Restrictions = UNRESTRICTED,
    prove: bool = False,
    seed: object = 0,
    start: RoutingClaim | None = None,
    thresholds: Iterable[Number] = (),
    settings: Settings | None = None,
    keep: Callable[[TreeRounding], object] = lambda _: None,
) -> Claims:
    """Return a routing and a bound; for `paper` and `sharp`, an obstruction where they fail.

    `best` answers with what it has when the clock stops it, and never with less than `start`.
    Given `thresholds`, it ends once it knows for each whether a solution earns more. It adds a
    proof that shows more than the bound, if asked to or if the bound would ignore restrictions.
    The other methods have no partial answer, so they take no notice of the time limit.
    They show their rounding to `keep`.
    """
    capacity = network.integer_capacity
    embedding = embed(network.size, capacity)
    if isinstance(embedding, Outerplane):
        shape = Claims(network, order=embedding.order, restrictions=restrictions)
    else:
        obstruction = shortened(embedding, capacity)
        shape = Claims(network, obstruction=obstruction, restrictions=restrictions)
    if method != "best":
        if isinstance(embedding, Subdivision):
            return shape
        tree, paths, bound = approximate(
            network, embedding, method, stop=lambda: clock.interrupted, keep=keep
        )
        routing = routing_of(network.requests, paths, problem)
        measured = measured_tree(embedding, capacity, tree)
        return replace(shape, tree=measured, routing=routing, bound=bound)

    if not start and clock.expired(first_grace(len(capacity) + len(network.requests))):
        return replace(shape, routing=RoutingClaim(problem, [], 0), bound=_everything(network))
    incumbent = Incumbent(model_of(network, problem, restrictions, shape.order))
    if start:
        incumbent.offer_flows(start.paths)
    criterion = StoppingCriterion(incumbent, clock, thresholds)
    settings = replace(settings or Settings(), seed=whole_seed(seed), prove=prove)
    bound, proof = _search(network, criterion, settings)
    if isinstance(embedding, Outerplane) and not (restrictions or criterion.answered):
        bound = _keep_the_guarantee(network, embedding, criterion, bound, proof)
    criterion.report()
    routing = routing_of(network.requests, incumbent.model.flows_of(incumbent.amounts), problem)
    routing = start if start and start.value > routing.value else routing
    shows_more = proof and proof.value < bound.value
    return replace(shape, routing=routing, bound=bound, proof=proof if shows_more else None)


def whole_seed(seed: object) -> int:
    """The search needs an integer. Anything else stands for one, and None for a random one."""
    if isinstance(seed, Integral):
        return int(seed)
    return Random(None if seed is None else repr(seed)).getrandbits(64)


def _everything(network: Network) -> Bound:
    return Bound({}, simplest(sum(request.weight * request.count for request in network.requests)))


def _search(
    network: Network, criterion: StoppingCriterion, settings: Settings
) -> tuple[Bound, Proof | None]:
    model = criterion.incumbent.model
    everything = Bound({}, model.earned(criterion.incumbent.bound))
    if criterion.expired(first_grace(len(model.edges) + len(model.demands))):
        return everything, None
    greedy = Greedy(criterion, settings)
    greedy.start()
    if criterion.answered or (not is_one_flow(model) and criterion.expired()):  # a flow has grace
        return everything, None

    from outerpaths._search.search import Search  # numpy and HiGHS take a while to load

    search = Search(greedy)
    search.run()
    criterion.clock.work += 1 + search.work
    proof = search.proof(len(network.requests)) if settings.prove or model.restrictions else None
    return everything if model.restrictions else search.bound(), proof


def _keep_the_guarantee(
    network: Network,
    embedding: Outerplane,
    criterion: StoppingCriterion,
    bound: Bound,
    proof: Proof | None,
) -> Bound:
    """Run the sharp method after all, if the search was stopped short of its factor."""
    incumbent = criterion.incumbent
    least = min(bound.value, proof.value) if proof else bound.value
    grace = first_grace(len(network.capacity) + len(network.requests))
    within_factor = least <= FACTOR["sharp"] * incumbent.model.earned(incumbent.value)
    if within_factor or criterion.expired(grace):
        return bound
    with suppress(StoppedError):
        _, paths, by_tree = approximate(
            network, embedding, "sharp", stop=lambda: criterion.expired(grace)
        )
        incumbent.offer_flows(paths)
        return min(bound, by_tree, key=lambda found: found.value)
    return bound

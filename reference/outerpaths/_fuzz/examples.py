"""The instances to try: awkward ones, ones with structure by design, and steered ones."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count, islice, pairwise
from random import Random
from tempfile import TemporaryDirectory
from threading import Lock

import hypothesis
from hypothesis import configuration
from hypothesis import strategies as st

from outerpaths._core.network import Network, Request
from outerpaths._fuzz.difficulty import Difficulty
from outerpaths._fuzz.scope import Scope
from outerpaths._fuzz.smaller import links_of
from outerpaths._fuzz.steering import Steering
from outerpaths.strategies._amounts import chance, lengths
from outerpaths.strategies._contests import contested
from outerpaths.strategies._graphs import networks, one_in, oriented
from outerpaths.strategies._requests import with_requests, with_routable_requests
from outerpaths.strategies._serving import to_serve_in_full
from outerpaths.strategies._shapes import shaped
from outerpaths.strategies._traps import SMALLEST_TRAP, trap

# A round's awkward, designed, hard and steered examples. Simple bugs are commoner, and the awkward
# cases show them, so those lead in the opening rounds.
_OPENING, _OPENING_ROUNDS, _LATER = (9, 6, 6, 5), 8, (3, 8, 6, 8)
# In a long run, Hypothesis follows each example with several that differ little from it. A run
# this short has only the simplest example and independent ones, which find more per command.
_RUN = 9
_RIVAL_WEIGHTS = (1, 1), (101, 100), (101, 100), (1000, 1), (1, 1000)
_TRAPS = 3  # in each round, beside those
_CANDIDATES = 6  # for a hard example
_BARREN_ROUNDS = 4  # in a row, which show that the scope holds no more
_DRAWING = Lock()  # the folder of Hypothesis is one setting for all threads


def rounds(scope: Scope, seed: int, steering: Steering) -> Iterator[list[Network]]:
    """Yield lists of new instances, each from its smallest to its largest.

    A round is steered by what `steering` has been told of those before it.
    """
    random, awkward = Random(f"{seed}"), _awkward(scope, seed)
    laying = Random(f"{seed}/traps")
    traps = _TRAPS if scope.task == "solve" and scope.graphs.max_nodes >= SMALLEST_TRAP else 0
    seen, barren = {identity(scope.first())}, 0
    for number in count():
        drawn, designed, hard, steered = _OPENING if number < _OPENING_ROUNDS else _LATER
        offered = [_posed(network, scope, random) for network in islice(awkward, drawn)]
        offered += (_designed(scope, random) for _ in range(designed))
        offered += (_hardest(scope, random) for _ in range(hard))
        laid = (trap(laying, scope.graphs, scope.requests) for _ in range(traps))
        offered += (_measured(network, scope, random) for network in laid)
        offered += steering.offspring(steered, scope, random)
        fresh = {identity(network): network for network in map(scope.fit, offered) if network}
        new = [network for key, network in fresh.items() if key not in seen]
        seen.update(fresh)
        barren = 0 if new else barren + 1
        if barren == _BARREN_ROUNDS:
            return
        yield sorted(new, key=lambda network: len(network.links))


def identity(network: Network) -> object:
    return tuple(network.ids), tuple(links_of(network)), tuple(network.requests)


def _posed(network: Network, scope: Scope, random: Random) -> Network:
    """For a solver that serves all, narrow most networks until a few paths fill an edge."""
    if not scope.requests.serves_all:
        return network
    if scope.requests.minimize != "congestion" and not chance(random, 5):
        most = random.choice([1, 1, 2, 3])
        network = replace(network, links=[(a, b, min(u, most)) for a, b, u in network.links])
    network = to_serve_in_full(random, scope.fit(network) or network, scope.requests)
    return _measured(network, scope, random)


def _measured(network: Network, scope: Scope, random: Random) -> Network:
    if scope.requests.minimize != "length":
        return network
    return replace(network, lengths=lengths(random, network.links))


def _designed(scope: Scope, random: Random) -> Network:
    if scope.task == "solve" and chance(random, 16):
        return _posed(_rivals(scope, random), scope, random)
    network = shaped(random, scope.graphs, tight=scope.task == "solve")
    if scope.task == "tree":
        return network
    if scope.requests.restrictions.directed:
        network = oriented(random, network)
    return _posed(contested(random, network, scope.requests), scope, random)


def _rivals(scope: Scope, random: Random) -> Network:
    """A request along a whole path, against one for each of its pieces.

    A greedy rule that picks the wrong side loses a factor as large as the pieces are many, or as
    the weights are apart. Requests drawn at random hardly ever cost it a factor of 2.
    """
    most = scope.graphs.max_nodes
    size = random.choice([most, random.randint(max(2, scope.graphs.min_nodes), most)])
    joints = random.sample(range(1, size - 1), max(0, min(size, scope.requests.max_requests) - 2))
    long, short = random.choice(_RIVAL_WEIGHTS)
    path = [*pairwise(range(size))]
    bypass = scope.graphs.completion(size, path)  # one more unit fills it
    requests = [Request(0, size - 1, long, 1 + len(bypass))]
    requests += [Request(a, b, short) for a, b in pairwise([0, *sorted(joints), size - 1])]
    if scope.requests.distinct_ends or scope.requests.restrictions.node_disjoint:
        requests[1:] = [Request(a, a + 1, short) for a in range(1, size - 2, 2)][: len(joints) + 1]
    links = [(a, b, 1) for a, b in path + bypass]
    return Network(range(size), links, requests[:: random.choice([1, -1])])


def _hardest(scope: Scope, random: Random) -> Network:
    """Of a few designs, take one on which greed fails, and if possible the LP is fractional."""
    best, most = _designed(scope, random), 0
    for _ in range(_CANDIDATES * (scope.task == "solve")):
        network = _designed(scope, random)
        difficulty = Difficulty(network, scope.requests.restrictions)
        if difficulty.moves and difficulty.fractions:
            return network
        if difficulty.moves > most:
            best, most = network, difficulty.moves
    return best


@st.composite
def _instances(draw: st.DrawFn, scope: Scope) -> Network:
    network = draw(networks(scope.graphs))
    if scope.task == "tree":
        return network
    if scope.requests.restrictions.directed:
        network = oriented(draw(st.randoms(use_true_random=True)), network)
    if one_in(draw, 6):
        return draw(with_routable_requests(network, scope.requests, crossing=True))
    return draw(with_requests(network, scope.requests))


def _awkward(scope: Scope, seed: int) -> Iterator[Network]:
    for run in count():
        yield from _draw(scope, f"{seed}/{run}")


def _draw(scope: Scope, seed: str) -> list[Network]:
    drawn: list[Network] = []

    @hypothesis.seed(seed)
    @hypothesis.settings(
        max_examples=_RUN,
        phases=[hypothesis.Phase.generate],
        database=None,
        deadline=None,
        derandomize=False,
        suppress_health_check=list(hypothesis.HealthCheck),
        verbosity=hypothesis.Verbosity.quiet,
    )
    @hypothesis.given(_instances(scope))
    def collect(network: Network) -> None:
        drawn.append(network)

    # Hypothesis would keep its caches in the user's working folder. It has no way to ask where.
    with _DRAWING, TemporaryDirectory(prefix="outerpaths-") as folder:
        home = vars(configuration).get("__hypothesis_home_directory")
        configuration.set_hypothesis_home_dir(folder)
        try:
            collect()
        finally:
            configuration.set_hypothesis_home_dir(home)
    return drawn

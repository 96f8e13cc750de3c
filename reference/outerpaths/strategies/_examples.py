"""The kinds of example, from which both `fuzz` and the strategies draw."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise
from random import Random

from outerpaths._core.network import Network, Request
from outerpaths.strategies._amounts import chance, lengths
from outerpaths.strategies._contests import contested
from outerpaths.strategies._difficulty import Difficulty
from outerpaths.strategies._graphs import GraphScope, grown, oriented
from outerpaths.strategies._requests import RequestScope, with_requests
from outerpaths.strategies._routable import Routed, routed
from outerpaths.strategies._serving import to_serve_in_full
from outerpaths.strategies._shapes import shaped
from outerpaths.strategies._traps import SMALLEST_TRAP, trap

_RIVAL_WEIGHTS = (1, 1), (101, 100), (101, 100), (1000, 1), (1, 1000)
_CANDIDATES = 6  # for a hard or a costly example
_MOST_RATED = 300  # nodes times requests; past this, Hypothesis would find rating them too slow


@dataclass(frozen=True)
class Examples:
    """`graphs` says what the graphs may be, or is the one network that is to get requests."""

    graphs: GraphScope | Network
    requests: RequestScope
    adjusted: Callable[[Network], Network | None] = lambda _: None  # as the solver will get it

    def mixed(self, random: Random) -> Network:
        """Any kind, in about the shares of a round of `fuzz`; costly ones stand in for steering."""
        kinds = {self.awkward: 9, self.designed: 6, self.hard: 6, self.trap: 3, self.costly: 5}
        graphs = self.graphs
        nodes = graphs.size if isinstance(graphs, Network) else graphs.max_nodes
        if nodes * self.requests.max_requests > _MOST_RATED:
            kinds |= {self.designed: 17, self.hard: 0, self.costly: 0}
        [kind] = random.choices(list(kinds), list(kinds.values()))
        return kind(random)

    def awkward(self, random: Random) -> Network:
        """Mostly small, and with zeros, loops, parallel edges and odd ids."""
        network = self._graph(random, designed=False)
        if chance(random, 6):
            network = routed(random, network, self.requests, crossing=True).network
        else:
            network = with_requests(random, network, self.requests)
        return self._posed(random, network)

    def designed(self, random: Random) -> Network:
        if (graphs := self._allowing(2)) and chance(random, 16):
            return self._posed(random, _rivals(random, graphs, self.requests))
        network = self._graph(random, designed=True)
        return self._posed(random, contested(random, network, self.requests))

    def hard(self, random: Random) -> Network:
        """Of a few designs, take one on which greed fails, and if possible the LP is fractional."""
        best, most = self.designed(random), 0
        for _ in range(_CANDIDATES if self.requests.max_requests else 0):
            network = self.designed(random)
            difficulty = Difficulty(network, self.requests.restrictions)
            if difficulty.moves and difficulty.fractions:
                return network
            if difficulty.moves > most:
                best, most = network, difficulty.moves
        return best

    def costly(self, random: Random) -> Network:
        """Of a few designs, take the one on which greed loses most."""
        if not self.requests.max_requests:
            return self.designed(random)
        designs = (self.designed(random) for _ in range(_CANDIDATES))
        return max(designs, key=lambda each: Difficulty(each, self.requests.restrictions).regret)

    def trap(self, random: Random) -> Network:
        """An augmenting path must step backwards, if the graphs may be so."""
        if (graphs := self._allowing(SMALLEST_TRAP)) and not graphs.tree:
            return self._measured(random, trap(random, graphs, self.requests))
        return self.designed(random)

    def routable(self, random: Random, *, crossing: bool) -> Routed:
        network = self._measured(random, self._graph(random, designed=chance(random, 2)))
        return routed(random, network, self.requests, crossing=crossing)

    def _allowing(self, nodes: int) -> GraphScope | None:
        """Return the scope, if it allows a design that brings its own graph of so many nodes."""
        if isinstance(self.graphs, Network) or not self.requests.max_requests:
            return None
        return self.graphs if self.graphs.max_nodes >= nodes else None

    def _graph(self, random: Random, *, designed: bool) -> Network:
        if isinstance(self.graphs, Network):
            return self.graphs
        if designed and not self.graphs.tree:
            network = shaped(random, self.graphs, tight=self.requests.max_requests > 0)
        else:
            network = grown(random, self.graphs)
        return oriented(random, network) if self.requests.restrictions.directed else network

    def _posed(self, random: Random, network: Network) -> Network:
        """For a solver that serves all, narrow most networks until a few paths fill an edge."""
        if not self.requests.serves_all:
            return network
        may_narrow = isinstance(self.graphs, GraphScope) and self.requests.minimize != "congestion"
        if may_narrow and not chance(random, 5):
            most = random.choice([1, 1, 2, 3])
            network = replace(network, links=[(a, b, min(u, most)) for a, b, u in network.links])
        network = self.adjusted(network) or network
        return self._measured(random, to_serve_in_full(random, network, self.requests))

    def _measured(self, random: Random, network: Network) -> Network:
        if self.requests.minimize != "length":
            return network
        return replace(network, lengths=lengths(random, network.links))


def _rivals(random: Random, graphs: GraphScope, scope: RequestScope) -> Network:
    """A request along a whole path, against one for each of its pieces.

    A greedy rule that picks the wrong side loses a factor as large as the pieces are many, or as
    the weights are apart. Requests drawn at random hardly ever cost it a factor of 2.
    """
    most = graphs.max_nodes
    size = random.choice([most, random.randint(max(2, graphs.min_nodes), most)])
    joints = random.sample(range(1, size - 1), max(0, min(size, scope.max_requests) - 2))
    long, short = random.choice(_RIVAL_WEIGHTS)
    path = [*pairwise(range(size))]
    bypass = graphs.completion(size, path)  # one more unit fills it
    requests = [Request(0, size - 1, long, 1 + len(bypass))]
    requests += [Request(a, b, short) for a, b in pairwise([0, *sorted(joints), size - 1])]
    if scope.distinct_ends or scope.restrictions.node_disjoint:
        requests[1:] = [Request(a, a + 1, short) for a in range(1, size - 2, 2)][: len(joints) + 1]
    links = [(a, b, 1) for a, b in path + bypass]
    return scope.fit(Network(range(size), links, requests[:: random.choice([1, -1])]))

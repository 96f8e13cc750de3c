"""The instances that a command supports."""

import re
from dataclasses import dataclass, replace
from itertools import pairwise

from outerpaths._core.claims import Subdivision
from outerpaths._core.network import Network, Request
from outerpaths._formats.meaning.nodes import plain_id
from outerpaths._formats.writers import renumbered
from outerpaths._fuzz.padding import padded, split_up
from outerpaths._fuzz.smaller import links_of, relinked, without_nodes
from outerpaths._graph.embedding import embed
from outerpaths._graph.forest import Forest
from outerpaths._options.fuzzing import HuntOptions
from outerpaths._options.judging import Task
from outerpaths._options.reading import Writable
from outerpaths.strategies._amounts import SMALL_COUNT
from outerpaths.strategies._graphs import MAX_NODES, GraphScope, is_biconnected
from outerpaths.strategies._requests import RequestScope

_PLAIN_ID = re.compile(r"-?\w+", re.ASCII)


@dataclass(frozen=True)
class Scope:
    task: Task
    graphs: GraphScope
    requests: RequestScope
    format: Writable = "json"
    plain_ids: bool = False  # whether ids must survive being printed between blanks
    distinct_pairs: bool = False  # whether a path's ends must tell its request
    without_parallels: bool = False  # whether pooling them could refute a solver that does not
    min_requests: int = 0

    @staticmethod
    def of(options: HuntOptions) -> "Scope":
        least = options.fewest_nodes
        graphs = GraphScope.among(
            vars(options),
            outerplanar=options.graphs == "outerplanar",
            min_nodes=least,
            max_nodes=options.max_nodes or (MAX_NODES if least <= MAX_NODES else 2 * least),
            max_capacity=1 if options.unit_capacities else options.max_capacity,
            simple=options.simple or options.unit_capacities,
        )
        requests = RequestScope.among(vars(options), restrictions=options.restrictions)
        if options.minimize == "rounds":  # each unit may need a round of its own
            requests = replace(requests, max_count=options.max_count or SMALL_COUNT)
        scope = Scope(options.task, graphs, requests, distinct_pairs=options.whole_counts)
        scope = replace(scope, min_requests=options.min_requests)
        claims = options.claim_ratio is not None or options.serves_all
        if options.unsplittable and claims and not graphs.simple:
            scope = replace(scope, without_parallels=True)
        return scope.narrowed_to(options.input_format)

    def narrowed_to(self, kind: Writable) -> "Scope":
        """Keep to what a format can say."""
        scope = replace(self, format=kind, plain_ids=self.plain_ids or kind != "json")
        if kind != "medp":
            return scope
        # A repeated line is a second edge to some readers of the format, and to others not.
        graphs = replace(self.graphs, max_capacity=1, simple=True)
        units = replace(self.requests, max_count=1, max_weight=1, integer_weights=True)
        return replace(scope, graphs=graphs, requests=replace(units, plain_requests=True))

    def narrowing(self) -> list[str]:
        """Say what is left out, though no option asked for that."""
        first = 0 if self.graphs.integer_ids else 1
        kept = {
            "medp": f"simple graphs with an edge, nodes numbered from {first}, capacities, weights "
            "and counts of 1, and no request with equal ends",
            "csv": "ids that are plain words or integers, and no node without an edge",
            "graphml": "ids that are plain words or integers",
        }.get(self.format)
        notes = [f"for {self.format}, the instances were narrowed to {kept}"] if kept else []
        if self.without_parallels:
            notes.append("for a claim under --unsplittable, no edges were parallel")
        if self.distinct_pairs:
            notes.append("for --whole-counts, no two requests had the same ends")
        return notes

    def first(self) -> Network:
        """The plainest instance with something to route: two units, if it may have them."""
        units = min(2, self.graphs.max_capacity or 2)
        an_edge_each = min(self.min_requests + 1, self.graphs.max_nodes)
        nodes = range(max(2, self.graphs.min_nodes, an_edge_each))
        path = [*pairwise(nodes)]
        links = [(a, b, units) for a, b in path + self.graphs.completion(len(nodes), path)]
        lengths = [1] * len(links) if self.requests.minimize == "length" else None
        network = Network(nodes, links, [Request(0, 1, 1, units)], lengths=lengths)
        return self._adjusted(self._padded(network))

    def fit(self, network: Network) -> Network | None:
        """Return a network as the command is to get it, or None if it lies outside the scope."""
        network, graphs = self._adjusted(network), self.graphs
        usable = self.requests.restrictions.capacity(network)
        if (
            not graphs.min_nodes <= network.size <= graphs.max_nodes
            or len(network.requests) < self.min_requests
            or not self._can_be_written(network)
            or any(u > (graphs.max_capacity or u) for _, _, u in network.links)
            or (graphs.simple and len(usable) < len(network.links))
            or (graphs.connected and any(Forest(network.size, network.capacity).root))
            or (graphs.biconnected and not is_biconnected(network.size, network.capacity))
            or (
                graphs.outerplanar
                and isinstance(embed(network.size, network.capacity), Subdivision)
            )
        ):
            return None
        return network

    def _with_more_requests(self, network: Network) -> Network:
        """Where all must fit, new requests spoil that, so they come only if little else is left."""
        requests = self.requests
        if requests.serves_all and not self.distinct_pairs:
            network = split_up(network, self.min_requests)
        must_fit = requests.serves_all and requests.minimize in (None, "length")
        is_crowded = self.graphs.max_nodes < 2 * self.min_requests
        return network if must_fit and not is_crowded else self._padded(network)

    def _padded(self, network: Network) -> Network:
        rules, twins = self.requests.restrictions, not self.distinct_pairs
        return padded(network, self.min_requests, rules, twins=twins)

    def _can_be_written(self, network: Network) -> bool:
        """An MEDP file is known by its edges, and counts from 0 only if it uses that node."""
        if self.format != "medp":
            return True
        used = {node for a, b, _ in network.links for node in (a, b)}
        return 0 in used if self.graphs.integer_ids else bool(used)

    def _adjusted(self, network: Network) -> Network:
        rules = self.requests.restrictions
        if self.format == "csv":
            listed = {node for a, b, _ in network.links for node in (a, b)}
            network = without_nodes(network, set(range(network.size)) - listed)
        if self.task == "tree":
            network = replace(network, requests=[])
        network = self.requests.fit(replace(network, directed=rules.directed))
        if self.without_parallels:
            by_key = {rules.key(*link[:2]): link for link in links_of(network)[::-1]}
            network = relinked(network, list(by_key.values())[::-1])
        if self.distinct_pairs:
            by_ends = {rules.key(r.source, r.target): r for r in network.requests}
            network = replace(network, requests=list(by_ends.values()))
        if len(network.requests) < self.min_requests:
            network = self.requests.fit(self._with_more_requests(network))
        if self.format == "medp" and not self.graphs.integer_ids:
            return renumbered(network)
        names = [str(name) for name in network.ids]
        plain = len(set(filter(_PLAIN_ID.fullmatch, names))) == network.size
        if self.graphs.integer_ids or (self.plain_ids and not plain):
            return replace(network, ids=range(network.size))
        return network if self.format == "json" else replace(network, ids=[*map(plain_id, names)])

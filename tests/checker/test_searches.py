"""The searches of a leaf against plain Dijkstra: their distances, their charge and their reach."""

import json
import random
from collections import defaultdict
from heapq import heappop, heappush
from itertools import pairwise
from math import inf
from unittest.mock import Mock

import networkx as nx
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from outercheck import check
from support import private
from support.checker_restricted import COMBINATIONS
from support.checker_samples import rows
from support.private import LIMITS

DISTANCES = "steps to find distances"


def certificate(n, edges, requests, restrictions, **proof):
    """`edges` maps pairs to their capacities, and a request has two ends and a count."""
    instance = {
        "nodes": [{"id": node} for node in range(n)],
        "edges": rows(edges, capacity=lambda *pair: edges[pair]),
        "requests": [{"source": a, "target": b, "count": count} for a, b, count in requests],
    }
    nodes = [*range(n)] if "node-disjoint" in restrictions else []
    head = {"problem": "edp", "restrictions": restrictions, "value": 10**9, "nodes": nodes}
    proof = head | {"edges": rows(edges), "steps": [leaf()]} | proof
    return json.dumps({"format": "outerpaths-certificate/3", "instance": instance, "proof": proof})


def leaf(lengths=()):
    return {"leaf": {"scale": 1, "lengths": dict(lengths)}}


def mesh(width, height, directed=False):
    pairs = [(v, v + 1) for v in range(width * height) if (v + 1) % width]
    pairs += [(v, v + width) for v in range(width * (height - 1))]
    return dict.fromkeys(pairs + [(b, a) for a, b in pairs if directed], 1)


class RandomLeaf:
    """A graph with gaps and thin edges, and a box, lengths and caps for it."""

    def __init__(self, rng, restrictions):
        self.directed, n = "directed" in restrictions, rng.choice([4, 12, 24])
        pairs = [*mesh(4, n // 4, self.directed)] + [
            tuple(sorted(rng.sample(range(n), 2))) for _ in range(rng.choice([0, n]))
        ]
        edges = {pair: rng.choice([1, 2, 2, 2]) for pair in pairs if rng.random() < 0.9}
        sources = rng.choices(range(n), k=rng.choice([2, 20]))
        self.requests = [
            (rng.choice(sources), rng.randrange(n), rng.choice([1, 1, 2])) for _ in range(30)
        ]
        read = private.checker_format.read_certificate(
            certificate(n, edges, self.requests, restrictions)
        )
        self.variables = private.checker_variables.Variables(read.instance, read.proof)
        self.edges, self.box = self.variables.edges, private.checker_box.Box(self.variables)
        ends = dict(enumerate(read.instance.courses))
        self.graph = private.checker_minors.Minor(
            range(n), dict(enumerate(self.edges)), ends, self.directed
        )

        share, longest = rng.choice([0.3, 0.9, 1]), rng.choice([2, 9])
        along, at = (
            {key: rng.randint(0, longest) for key in keys if rng.random() < share}
            for keys in (range(len(edges)), self.variables.nodes)
        )
        self.lengths = private.checker_arcs.Lengths(along, at, defaultdict(dict))
        self.caps = {r: rng.choice([rng.randint(1, 4 * longest), 999]) for r in ends}
        self.closed = set()
        for request in rng.choices(range(6), k=8) if edges else ():
            edge = rng.randrange(len(edges))
            self.lengths.extras[request][edge] = rng.randint(-along.get(edge, 0), longest)
        for request in rng.choices(range(3, 9), k=8):
            if self.box.high[request] <= 1:
                self.fork(rng, request, rng.choice([ends[request][0], rng.randrange(n)]))

    def fork(self, rng, request, node):
        out = {j for j in range(len(self.edges)) if self.variables.leads_out_of(j, node)}
        closed = {j for j in out if rng.random() < 0.5}
        self.box.fork(private.checker_format.Fork(request, node, [*closed]))
        if rng.random() < 0.5:
            self.box.close()
            closed = out - closed
        self.closed |= {(request, node, j) for j in closed}

    def priced(self):
        """Return the checker's distances, and the steps that it charged for them."""
        budget, charges = private.checker_budget.Budget(0), []
        pricing = private.checker_pricing.Pricing(self.box, self.graph, 1, budget)
        budget.record = charges.append
        return pricing.distances(self.lengths, self.caps), sum(charges)

    def plain(self, request):
        """Return min(cap, distance) by the rules of a leaf."""
        source, target, _ = self.requests[request]
        tolls = {v: toll for v, toll in self.lengths.nodes.items() if v not in (source, target)}
        return min(self.caps[request], dict(self.dijkstra(request, tolls)).get(target, inf))

    def dijkstra(self, request, tolls):
        size, extras = self.variables.sizes[request], self.lengths.extras.get(request, {})
        queue, seen = [(0, self.requests[request][0])], set()
        while queue:
            reached, node = heappop(queue)
            if node not in seen:
                seen.add(node)
                yield node, reached
                for head, j in self.graph.ways_out[node]:
                    if (
                        self.variables.capacities[j] >= size
                        and (request, node, j) not in self.closed
                    ):
                        length = size * self.lengths.edges.get(j, 0) + extras.get(j, 0)
                        way = reached + length + tolls.get(node, 0) + tolls.get(head, 0)
                        heappush(queue, (way, head))

    def steps_from_the_sources(self):
        """One search for each source and size, up to its last target or its largest cap."""
        groups, tolls, steps = defaultdict(list), self.lengths.nodes, len(self.caps)
        for request, (source, _, _) in enumerate(self.requests):
            groups[source, self.variables.sizes[request]].append(request)
        for group in groups.values():
            ends = {r: self.requests[r][:2] for r in group}
            far = max(self.caps[r] + sum(tolls.get(v, 0) for v in ends[r]) for r in group)
            waiting = {target for _, target in ends.values()}
            for node, reached in self.dijkstra(group[0], tolls):
                waiting.discard(node)
                if reached >= far or not waiting:
                    break
                steps += len(self.graph.ways_out[node])
        return steps


@settings(deadline=None, derandomize=True, phases=[Phase.generate])  # a seed has no simpler form
@given(st.integers(), st.sampled_from(COMBINATIONS))
def test_every_way_of_searching_finds_the_distances(seed, restrictions):
    rng = random.Random(seed)
    sample = RandomLeaf(rng, restrictions)
    expected = {request: sample.plain(request) for request in sample.caps}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(private.checker_both_ends, "LEAST_TURN", rng.choice([0, 0, 8]))
        assert sample.priced()[0] == expected
        patch.setattr(private.checker_searches, "STEPS_BEFORE_AID", 0)
        patch.setattr(private.checker_searches, "SOURCES_FOR_AID", 0)
        patch.setattr(private.checker_searches, "AIDED_STEPS", rng.choice([8, 999]))
        patch.setattr(private.checker_elimination, "THIN_SHORTCUTS", 999)
        assert sample.priced()[0] == expected  # by climbs
        patch.setattr(private.checker_minors.Minor, "thin_ranks", lambda *_: [])
        patch.setattr(private.checker_minors.Minor, "is_wide", rng.random() < 0.8)
        patch.setattr(private.checker_landmarks, "LANDMARKS", rng.choice([1, 2, 8]))
        assert sample.priced()[0] == expected


@pytest.mark.parametrize("restrictions", [["directed"], ["node-disjoint"]], ids="+".join)
def test_one_landmark_guides_every_search_to_its_distance(restrictions, monkeypatch):
    """With more of them, a path through a landmark would hide a fault on so small a graph."""
    monkeypatch.setattr(private.checker_landmarks, "LANDMARKS", 1)
    for seed in range(12):
        sample = RandomLeaf(random.Random(seed), restrictions)
        capacities, nodes = sample.variables.capacities, sample.graph.originals
        roads = private.checker_arcs.Roads(sample.graph, capacities, sample.lengths, 1, 999)
        landmarks = private.checker_landmarks.Landmarks(roads, 0, lambda _: None)
        for request in range(9, 15):  # these have no lengths or forks of their own
            source = sample.requests[request][0]
            distances = dict(sample.dijkstra(request, sample.lengths.nodes))
            for target in nodes:
                expected = distances.get(target, 999)
                for cap in {min(expected + 1, 999), 999}:
                    assert landmarks.distance(source, target, cap)[0] == expected


@pytest.mark.parametrize("restrictions", COMBINATIONS[1:], ids="+".join)
def test_no_more_is_charged_than_for_one_search_from_each_source(restrictions, monkeypatch):
    monkeypatch.setattr(private.checker_both_ends, "LEAST_TURN", 0)
    for seed in range(5):
        sample = RandomLeaf(random.Random(seed), restrictions)
        sample.lengths.extras.clear()
        sample.box.forks.clear()
        sample.closed.clear()
        assert 0 < sample.priced()[1] <= sample.steps_from_the_sources()


@pytest.mark.parametrize(
    ("aid", "steps"), [(None, 5933), ("climbs", 4809), ("landmarks", 4476), ("merging", 4681)]
)
def test_the_charge_stays_as_it_is(aid, steps, monkeypatch):
    """Near the limit it decides the verdict, so a change in it should be a deliberate one."""
    monkeypatch.setattr(private.checker_both_ends, "LEAST_TURN", 1)
    if aid:
        monkeypatch.setattr(private.checker_searches, "STEPS_BEFORE_AID", 1)
        monkeypatch.setattr(private.checker_searches, "SOURCES_FOR_AID", 2)
        monkeypatch.setattr(private.checker_searches, "AIDED_STEPS", 1)
        monkeypatch.setattr(private.checker_aid, "FEW_TARGETS", 2)
        allow_only(aid, monkeypatch)
    samples = (
        RandomLeaf(random.Random(seed), COMBINATIONS[seed % len(COMBINATIONS)])
        for seed in range(32)
    )
    assert sum(sample.priced()[1] for sample in samples) == steps


def allow_only(aid, monkeypatch):
    ranks = (lambda graph, _: [*graph.originals]) if aid == "climbs" else (lambda *_: [])
    monkeypatch.setattr(private.checker_minors.Minor, "thin_ranks", ranks)
    monkeypatch.setattr(private.checker_minors.Minor, "is_wide", aid == "landmarks")


class Watched(private.checker_arcs.Arcs):
    """Arcs that count the edges at the nodes that a search leaves."""

    def __init__(self, arcs):
        super().__init__(arcs.ways, arcs.__getitem__)
        self.steps = 0

    def __getitem__(self, node):
        self.steps += len(self.ways[node])
        return super().__getitem__(node)


def roads_of_a_mesh(width, height, lengths):
    rng, edges = random.Random(1), dict(enumerate(mesh(width, height)))
    graph = private.checker_minors.Minor(range(width * height), edges, {})
    along = private.checker_arcs.Lengths({j: rng.choice(lengths) for j in edges}, {}, {})
    return private.checker_arcs.Roads(graph, [1] * len(edges), along, 1, 999)


def trips(source, targets):
    return [private.checker_both_ends.Trip(999, source, target, target) for target in targets]


def test_the_searches_from_the_targets_take_no_more_steps_than_are_charged():
    roads = roads_of_a_mesh(12, 12, [1, 2, 3])
    ahead, behind = Watched(roads.forwards), Watched(roads.forwards)
    _, steps = private.checker_both_ends.from_both_ends(trips(0, range(13, 144, 13)), ahead, behind)
    assert steps // 2 < behind.steps <= ahead.steps == steps


def test_landmarks_count_their_steps_and_save_most():
    roads, rng = roads_of_a_mesh(12, 12, [1, 2, 3]), random.Random(1)
    guided, plain = Watched(roads.forwards), Watched(roads.forwards)
    roads.forwards = guided
    landmarks = private.checker_landmarks.Landmarks(roads, 0, lambda _: None)
    guided.steps = counted = 0
    for source, target in (rng.sample(range(144), 2) for _ in range(30)):
        distance, steps = landmarks.distance(source, target, 999)
        found, _ = private.checker_both_ends.from_both_ends(trips(source, [target]), plain, None)
        assert found == {target: distance}
        counted += steps
    assert 0 < counted == guided.steps < plain.steps // 7


@pytest.mark.parametrize(
    ("is_wide", "targets", "by_landmarks"), [(True, 16, True), (True, 17, False), (False, 4, False)]
)
def test_a_targeted_search_owns_up_to_its_steps(is_wide, targets, by_landmarks, monkeypatch):
    """A search from both ends counts those from the source, and as many for the targets."""
    monkeypatch.setattr(private.checker_minors.Minor, "is_wide", is_wide)
    roads = roads_of_a_mesh(12, 12, [1, 2, 3])
    roads.forwards = watched = Watched(roads.forwards)
    targeted = private.checker_targeted._Targeted(roads, 0, lambda _: None)
    watched.steps = 0
    _, steps = targeted.search(trips(13, range(130, 0, -7)[:targets]))
    assert (steps == watched.steps) == by_landmarks
    assert watched.steps <= steps < 1.5 * watched.steps


def test_climbs_count_their_steps_from_both_ends():
    roads = roads_of_a_mesh(6, 1, [1])
    climbs = private.checker_climbs.Climbs(roads, [0, 1, 2, 5, 4, 3], lambda _: None)
    assert climbs.distance(0, 5, 999) == (5, 3 + 2)


@pytest.mark.parametrize(("width", "is_thin"), [(2, True), (20, False)])
def test_a_ladder_is_thin_and_a_square_mesh_is_not(width, is_thin):
    ranks = roads_of_a_mesh(width, 400 // width, [1]).graph.thin_ranks(lambda _: None)
    assert sorted(ranks) == ([*range(400)] if is_thin else [])


def test_the_parts_that_are_merged_are_numbered_without_gaps():
    roads = roads_of_a_mesh(6, 6, [0, 1, 2])
    free = nx.Graph((a, b) for a in range(36) for length, b in roads.forwards[a] if length == 0)
    free.add_nodes_from(range(36))
    part = private.checker_merging.zero_parts(roads)
    found = [[node for node in range(36) if part[node] == i] for i in range(max(part) + 1)]
    assert sorted(found) == sorted(map(sorted, nx.connected_components(free)))


@pytest.mark.parametrize("kind", ["climbs", "landmarks", "merging"])
def test_an_aid_begins_no_search_once_its_steps_are_used_up(kind, monkeypatch):
    allow_only(kind, monkeypatch)
    roads = roads_of_a_mesh(10, 10, [0, 1, 2, 3])
    aid = private.checker_aid.Aid(roads, 0, lambda _: None)
    groups = [trips(source, [99 - source]) for source in range(50)] * 4
    assert aid.answers(groups[0], 0) == {}
    answered = [len(aid.answers(group, 500)) for group in groups]
    assert answered == sorted(answered, reverse=True)
    assert (answered[1], answered[-1]) == (1, 0)


@pytest.mark.parametrize(("is_thin", "most_nodes"), [(False, 16 * 3**2), (True, 32 * 3)])
def test_three_requests_share_a_sweep_only_in_a_small_graph(is_thin, most_nodes, monkeypatch):
    allow_only("climbs" if is_thin else "landmarks", monkeypatch)
    variables = Mock(sizes=[1] * 3, capacities=[], rising_capacities=[])
    lengths, caps = private.checker_arcs.Lengths({}, {}, {}), dict.fromkeys(range(3), 9)
    for nodes, answered in ((most_nodes, caps), (most_nodes + 1, {})):
        graph = private.checker_minors.Minor(range(nodes), {}, dict.fromkeys(caps, (0, 1)))
        sweeps = private.checker_sweeps.Sweeps(graph, variables, private.checker_budget.Budget(0))
        assert sweeps.distances(lengths, caps) == answered


def fits(text, steps, monkeypatch):
    """Return whether a valid proof is checked within so many steps, with none earned."""
    monkeypatch.setattr(private.checker_work, "STEPS_EARNED", 0)
    monkeypatch.setitem(LIMITS, DISTANCES, steps)
    verdict = check(text)
    assert verdict.accepted or verdict.reason.endswith(DISTANCES)
    return verdict.accepted


def test_a_lemma_about_one_end_stays_near_that_end(monkeypatch):
    """Of nine paths to the last node of a long path, one fits through the node before it."""
    n, k = 500, 2
    edges, p = dict.fromkeys(pairwise(range(n)), 9), k + (k + 1) * (n - 1)
    split = {"branch": {"variable": p + n - 1, "at_most": 0}}
    terms = {0: 2, 1: 2, p + n - 1: 36}
    by_counts = {"terms": terms, "at_most": 36, "steps": [split, leaf(), leaf()]}
    by_a_neighbour = {"terms": {0: 2}, "at_most": 2, "steps": [leaf({p + n - 2: 1})]}
    for lemma, steps in ((by_counts, 2), (by_a_neighbour, 40)):
        text = certificate(n, edges, [(0, n - 1, 9)] * k, ["node-disjoint"], cuts=[lemma])
        assert fits(text, steps, monkeypatch)


def across_a_mesh(restrictions, width=20, spacing=1):
    """Every so many columns and rows have the length 1, and each request is worth 1 more than
    its distance. So the bound is what the edges cost, and 1 for each request."""
    rng, n, k = random.Random(1), 400, 300
    edges = mesh(width, n // width, "directed" in restrictions)

    def apart(a, b):
        return sum(
            abs(i // spacing - j // spacing)
            for i, j in zip(divmod(a, width), divmod(b, width), strict=True)
        )

    requests = [(rng.randrange(n), rng.randrange(n), 1) for _ in range(k)]
    lengths = {z: apart(*edge) for z, edge in enumerate(edges, k)}
    document = json.loads(certificate(n, edges, requests, restrictions, steps=[leaf(lengths)]))
    for request, (a, b, _) in zip(document["instance"]["requests"], requests, strict=True):
        request["weight"] = apart(a, b) + 1
    document["proof"]["value"] = sum(lengths.values()) + k
    return json.dumps(document)


@pytest.mark.parametrize(
    ("restriction", "width", "spacing"),
    [("unsplittable", 20, 1), ("directed", 2, 1), ("directed", 20, 7)],
    ids=["landmarks", "climbs", "merging"],
)
def test_an_aid_saves_most_steps_but_takes_only_its_share(restriction, width, spacing, monkeypatch):
    text = across_a_mesh([restriction], width, spacing)
    assert fits(text, 10_000, monkeypatch)
    monkeypatch.setattr(private.checker_searches, "AIDED_STEPS", 0)
    assert not fits(text, 20_000, monkeypatch)


@pytest.mark.parametrize("bits", [512, 513])
def test_an_aid_is_not_set_up_for_long_numbers_as_it_is_not_charged(bits, monkeypatch):
    roads, aid = roads_of_a_mesh(10, 10, [1]), Mock()
    roads.far = 2 ** (bits - 1)
    aid.return_value.answers.return_value = {}
    monkeypatch.setattr(private.checker_searches, "Aid", aid)
    searches = private.checker_searches.Searches(roads, private.checker_budget.Budget(0))
    searches.together([trip for source in range(100) for trip in trips(source, [99 - source])])
    assert aid.called == (bits == 512)


@pytest.mark.parametrize("restrictions", [[], ["unsplittable"]])
def test_progress_is_heard_within_a_long_leaf(restrictions, monkeypatch):
    monkeypatch.setattr(private.checker_budget, "STEPS_IN_A_BEAT", 1000)
    calls = []
    assert check(across_a_mesh(restrictions), progress=lambda *both: calls.append(both))
    assert 10 < len(calls) < 500
    assert calls == [(0, 1)] * (len(calls) - 1) + [(1, 1)]

    def interrupt(done, total):
        raise StopIteration(done)

    with pytest.raises(StopIteration, match="0"):
        check(across_a_mesh(restrictions), progress=interrupt)

"""Random small certificates whose claims are tight, and ways to tamper with them."""

import json
from fractions import Fraction
from itertools import combinations, pairwise

import networkx as nx

from support import checker_oracle as oracle

NAMES = [0, 1, "1", "a", -3, "", 2, "b", 7, "c", 8, 9]


def rows(pairs, **columns):
    return [
        {"source": a, "target": b} | {key: make(a, b) for key, make in columns.items()}
        for a, b in pairs
    ]


def text(edges, requests=(), **sections):
    instance = {"edges": edges, "requests": list(requests)}
    return json.dumps({"format": "outerpaths-certificate/2", "instance": instance, **sections})


def outerplanar(rng, nodes):
    spans = []
    every = list(combinations(range(len(nodes)), 2))
    for a, b in rng.sample(every, rng.randint(len(every) // 2, len(every))):
        if not any(a < c < b < d or c < a < d < b for c, d in spans):
            spans.append((a, b))
    return [(nodes[a], nodes[b]) for a, b in spans]


def any_graph(rng, nodes):
    return [(rng.choice(nodes), rng.choice(nodes)) for _ in range(rng.randint(0, 3 * len(nodes)))]


def forest(rng, nodes):
    return [(nodes[i], rng.choice(nodes[:i])) for i in range(1, len(nodes)) if rng.random() < 0.97]


def instance_on(rng, nodes, pairs, most_requests=5):
    ends = [(rng.choice(nodes), rng.choice(nodes)) for _ in range(rng.randint(0, most_requests))]
    return {
        "nodes": [{"id": node} for node in rng.sample(nodes, len(nodes))],
        "edges": rows(pairs, capacity=lambda *_: rng.choice([0, 1, 1, 1, 1, 2, 2, 3, 5, 8])),
        "requests": rows(
            ends,
            weight=lambda *_: rng.choice([0, 1, 2, 4, 6, "3/2", "2/3"]),
            count=lambda *_: rng.choice([0, 1, 1, 2, 3]),
        ),
    }


def random_tree(rng, graph):
    weighted = nx.create_empty_copy(graph)
    weighted.add_weighted_edges_from((a, b, rng.random()) for a, b in graph.edges)
    return nx.minimum_spanning_tree(weighted)


def order(rng, nodes, graph, requests):
    return nodes


def tree(rng, nodes, graph, requests):
    integral = rng.random() < 0.5
    edges = rows(
        random_tree(rng, graph).edges,
        capacity=lambda *_: str(Fraction(rng.randint(0, 9), 1 if integral else rng.randint(1, 3))),
    )
    kept = oracle.spanning_tree(graph, edges)
    cuts = [(oracle.cut(kept, side), oracle.cut(graph, side)) for side in oracle.sides(graph)]
    ratios = [t / u for t, u in cuts if u] or [1]
    bounds = {"lower": str(min(ratios)), "upper": str(max(ratios))}
    return {"edges": edges, "integral": integral, **bounds}


def routing(rng, nodes, graph, requests):
    problem, paths, value = rng.choice(["edp", "anf"]), [], 0
    for index, (source, target, weight, count) in enumerate(requests):
        if not nx.has_path(graph, source, target):
            continue
        for _ in range(int(count)):
            shares = rng.choice([[1], ["1/2", "1/2"], ["1/3", "2/3"]]) if problem == "anf" else [1]
            ways = [nx.shortest_path(random_tree(rng, graph), source, target) for _ in shares]
            more = [
                {"request": index, "nodes": way, "amount": share}
                for way, share in zip(ways, shares, strict=True)
            ]
            if oracle.fits(graph, [(p["nodes"], Fraction(p["amount"])) for p in paths + more]):
                paths, value = paths + more, value + weight
    return {"problem": problem, "paths": paths, "value": str(value)}


def bound(rng, nodes, graph, requests):
    priced = [edge for edge in graph.edges if rng.random() < 0.8]
    lengths = {frozenset(edge): Fraction(rng.randint(0, 4), rng.randint(1, 3)) for edge in priced}
    return {
        "lengths": rows(priced, length=lambda *edge: str(lengths[frozenset(edge)])),
        "value": str(oracle.least_bound(graph, requests, lengths)),
    }


def violated_cut(rng, nodes, graph, requests):
    claims = [{"nodes": [v for v in nodes if v in side]} for side in oracle.sides(graph)]
    true = [claim for claim in claims if oracle.violated_cut_holds(graph, requests, claim)]
    return rng.choice(true or [{"nodes": nodes[:1]}])


def partition(rng, nodes, graph, requests):
    def routable(members):
        walks = [(nx.shortest_path(graph, *requests[index][:2]), 1) for index in members]
        return oracle.fits(graph, walks)

    if not all(nx.has_path(graph, s, t) for s, t, _, count in requests if count):
        return {"k": 1, "sets": []}
    sets = []
    for index, request in enumerate(requests):
        for _ in range(int(request[3])):
            if not (room := [one for one in sets if routable([*one, index])]):
                sets += (room := [[]])
            rng.choice(room).append(index)
    return {
        "k": oracle.least_k(graph, requests),
        "sets": [
            {
                "times": sets.count(list(one)),
                "requests": [{"request": i, "count": one.count(i)} for i in sorted(set(one))],
            }
            for one in dict.fromkeys(map(tuple, sets))
        ],
    }


def congestion(rng, nodes, graph, requests):
    spanning = random_tree(rng, graph)
    cuts = oracle.fundamental_cuts(graph, spanning)
    value, side = max(cuts, key=lambda found: found[0], default=(0, []))
    inside = [node for node in nodes if node in side]
    return {"edges": rows(spanning.edges), "nodes": inside, "value": str(value)}


def obstruction(rng):
    nodes, kind = rng.sample(NAMES, len(NAMES)), rng.choice(["K4", "K2,3"])
    ends = list(combinations(nodes[:4], 2)) if kind == "K4" else [nodes[:2]] * 3
    spare, least = nodes[4:], int(kind != "K4")
    paths = [[a, *(spare.pop() for _ in range(rng.randint(least, least + 1))), b] for a, b in ends]
    pairs = [hop for path in paths for hop in pairwise(path)]
    pairs += [pair for pair in combinations(nodes, 2) if rng.random() < 0.8]
    paths = [path[:: rng.choice([1, -1])] for path in rng.sample(paths, len(paths))]
    return {"instance": {"edges": rows(pairs)}, "obstruction": {"kind": kind, "paths": paths}}


RECIPES = {
    "order": (outerplanar, order),
    "tree": (outerplanar, order, tree),
    "routing": (any_graph, routing),
    "bound": (any_graph, bound),
    "violated_cut": (any_graph, violated_cut),
    "partition": (forest, partition),
    "congestion": (any_graph, congestion),
}
SECTIONS = [*RECIPES, "obstruction"]


def certificate(rng, section):
    """Return a certificate with this section. Most are true."""
    header = {"format": "outerpaths-certificate/1"}
    if section == "obstruction":
        return header | obstruction(rng)
    family, *claims = RECIPES[section]
    nodes = rng.sample(NAMES, rng.randint(1, 7))
    instance = instance_on(rng, nodes, family(rng, nodes))
    graph, requests = oracle.graph_of(instance), oracle.requests_of(instance)
    sections = {claim.__name__: claim(rng, nodes, graph, requests) for claim in claims}
    return header | {"instance": instance} | sections


def nudge(document, rng):
    """Change one number by 1, move one entry of a list, or delete one key."""
    holder, key = rng.choice(list(slots(document)))
    if isinstance(holder[key], int):
        holder[key] += rng.choice([-1, 1])
    elif isinstance(holder, list):
        holder.insert(rng.randint(0, len(holder)), holder.pop(key))
    else:
        del holder[key]


def slots(value):
    """Yield (container, key) for every value inside a JSON document."""
    for key in value if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from slots(value[key])


def tampered(rng, original):
    """Return a copy with one small change that leaves it well formed."""
    copy = json.loads(json.dumps(original))
    instance, nodes = copy["instance"], list(oracle.graph_of(copy["instance"]))
    places = [*slots(instance["edges"]), *slots(instance.get("requests", []))]
    if places and rng.random() < 0.3:
        holder, key = rng.choice(places)
        if key in ("capacity", "count", "weight"):
            holder[key] = str(abs(Fraction(holder[key]) + rng.choice([-1, 1])))
        elif key in ("source", "target"):
            holder[key] = rng.choice(nodes)
    else:
        claims = {key: value for key, value in copy.items() if key in SECTIONS}
        _change_claim(rng, nodes, *rng.choice(list(slots(claims))))
    return copy


def _change_claim(rng, nodes, holder, key):
    value = holder[key]
    if isinstance(value, list) and value:
        moved = value.pop(rng.randrange(len(value)))
        for _ in range(rng.randint(0, 2)):
            value.insert(rng.randint(0, len(value)), moved)
    elif key in ("request", "k", "times", "count"):
        holder[key] += rng.choice([-1, 1])
    elif key in ("capacity", "lower", "upper", "value", "amount", "length"):
        step = rng.choice([1, Fraction(1, 2), Fraction(1, 10**30)])
        holder[key] = str(Fraction(value) + rng.choice([-step, step]))
    elif key in ("integral", "problem", "kind"):
        other = {"edp": "anf", "anf": "edp", "K4": "K2,3", "K2,3": "K4"}
        holder[key] = other.get(value, not value)
    elif not isinstance(value, dict | list):
        holder[key] = rng.choice([*nodes, *nodes, "unknown"])

"""True certificates in which every kind of list, walk and tree is about as long as you ask.

Each function gives the flags under which its certificate counts, and the certificate.
"""

from decimal import Decimal
from itertools import combinations, pairwise
from random import Random

EMPTY_LEAF = {"leaf": {"scale": 1, "lengths": {}}}


def links(pairs, **more):
    return [{"source": a, "target": b, **more} for a, b in pairs]


def line(n):
    return list(pairwise(range(n)))


def certificate(edges, requests=(), **sections):
    instance = {"edges": edges, "requests": list(requests)}
    return {"format": "outerpaths-certificate/4", "instance": instance, **sections}


def outerplanar(tree, chords, order):
    """Each edge is also a request, and each request's distance matters to the bound."""
    pairs = tree + chords
    paths = [{"request": index, "nodes": pair} for index, pair in enumerate(pairs)]
    return ["--require=optimal"], certificate(
        links(pairs),
        links(pairs),
        order=list(order),
        tree={"edges": links(tree, capacity=1), "lower": 0, "upper": 1},
        routing={"problem": "edp", "value": len(pairs), "paths": paths},
        bound={"value": len(pairs), "lengths": links(pairs, length=1)},
    )


def ring(n):
    return outerplanar(line(n), [(0, n - 1)], range(n))


def fan(n):
    return outerplanar(line(n), [(0, v) for v in range(2, n)], range(n))


def ladder(n):
    return outerplanar(line(n), [(v, n - 1 - v) for v in range(n // 2 - 1)], range(n))


def star(n):
    return outerplanar([(0, v) for v in range(1, n)], [], reversed(range(n)))


def separate_edges(n):
    return outerplanar([(2 * v, 2 * v + 1) for v in range(n)], [], range(2 * n))


def one_long_path(n):
    routing = {"problem": "edp", "value": 1, "paths": [{"request": 0, "nodes": [*range(n)]}]}
    flags = ["--directed", "--node-disjoint", "--unsplittable"]
    return flags, certificate(links(line(n)), links([(0, n - 1)]), routing=routing)


def many_paths_of_one_request(n):
    paths = [{"request": 0, "nodes": [0, 1]}] * n
    routing = {"problem": "edp", "value": n, "paths": paths}
    return ["--unsplittable", "--node-disjoint"], certificate(
        links([(0, 1)] * n), links([(0, 1)], count=n), routing=routing
    )


def cuts_of_a_path(n):
    half = [*range(n // 2)]
    cut_off = {"request": 0, "nodes": half}
    bound = {"objective": "rounds", "problem": "edp", "restrictions": ["unsplittable"]}
    return [], certificate(
        links(line(n)),
        links([(0, n - 1)], count=2),
        violated_cut={"nodes": half},
        congestion={"edges": links(line(n)), "nodes": half, "value": 1},
        lower_bound=bound | {"cut_off": cut_off},
    )


def subdivided_k4(n):
    paths = [[a, b] for a, b in combinations(range(4), 2)]
    paths[0][1:1] = range(4, n)
    edges = links(step for path in paths for step in pairwise(path))
    return [], certificate(edges, obstruction={"kind": "K4", "paths": paths})


def partition_of_a_path(n):
    """One set holds a request for each edge. Every other set holds one request."""
    members = [{"request": index, "count": 1} for index in range(2 * n - 1)]
    sets = [members[:1], members[1:n], *([member] for member in members[n:])]
    partition = {"k": n + 1, "sets": [{"times": 1, "requests": each} for each in sets]}
    requests = links([(0, n - 1)] + line(n) + [(0, 1)] * (n - 1))
    return [], certificate(links(line(n)), requests, partition=partition)


def least(objective, value, edges, requests, paths, /, **bound):
    stated = {"objective": objective, "problem": "edp", "value": value}
    return [f"--minimize={objective}", "--require=optimal"], certificate(
        edges, requests, full_routing=stated | {"paths": paths}, lower_bound=stated | bound
    )


def length_of_a_path(n):
    edges = links(line(n))
    paths = [{"request": index, "nodes": pair} for index, pair in enumerate(line(n))]
    steps = [{"leaf": {"scale": 1, "lengths": [1] * (n - 1)}}]
    return least("length", n - 1, edges, edges, paths, edges=edges, steps=steps)


def lengths_of_parallel_edges(n):
    edges = [{"source": 0, "target": 1, "length": length} for length in range(n)]
    paths = [{"request": 0, "nodes": [0, 1], "amount": n}]
    proof = {"edges": links([(0, 1)]), "steps": [{"leaf": {"scale": 1, "lengths": [n]}}]}
    return least("length", sum(range(n)), edges, links([(0, 1)], count=n), paths, **proof)


def congestion_of_a_path(n):
    edges, paths = links(line(n)), [{"request": 0, "nodes": [*range(n)], "amount": 2}]
    proof = {"edges": edges, "steps": [{"leaf": {"scale": 1, "lengths": [1] * (n - 1)}}]}
    return least("congestion", 2, edges, links([(0, n - 1)], count=2), paths, **proof)


def many_rounds(n):
    edges = links([(0, 1)])
    paths = [{"request": index, "nodes": [0, 1], "round": index} for index in range(n)]
    lemma = {"terms": dict.fromkeys(range(n), 1), "at_most": 1}
    steps = [{"leaf": {"scale": 1, "lengths": [1]}}]
    return least("rounds", n, edges, edges * n, paths, edges=edges, steps=steps, **lemma)


def proved(value, edges, requests, steps, **more):
    listed = [{"source": edge["source"], "target": edge["target"]} for edge in edges]
    proof = {"problem": "edp", "value": value, "edges": listed, "steps": steps, **more}
    return [], certificate(edges, requests, proof=proof)


def nested_branches(n):
    edges = links([(0, 1)], capacity=n)
    steps = [{"branch": {"variable": 1, "at_most": load}} for load in reversed(range(n))]
    return proved(1, edges, links([(0, 1)]), steps + [EMPTY_LEAF] * (n + 1))


def nested_forks(n):
    edges = links([(0, 1)])
    forks = [{"fork": {"request": 0, "node": 0, "edges": [0]}}] * n
    wide = {"fork": {"request": 0, "node": 0, "edges": [0] * n}}
    first = {"leaf": {"scale": 1, "lengths": [1]}}
    return proved(1, edges, edges, [*forks, wide, first] + [EMPTY_LEAF] * (n + 1))


def many_cuts(n):
    """Each edge of a matching gets a lemma. One parity cut holds an end of every edge."""
    edges = links((2 * v, 2 * v + 1) for v in range(n))
    cuts = [{"terms": {n + j: 1}, "at_most": 1, "steps": [EMPTY_LEAF]} for j in range(n)]
    cuts.append({"nodes": [*range(0, 2 * n, 2)], "high": [*range(2 * n - 1)]})
    multipliers = dict.fromkeys(range(n), 2 * n) | {n: 1}
    leaf = {"scale": 2 * n, "lengths": [2 * n] * n, "multipliers": multipliers}
    return proved(n, edges, edges, [{"leaf": leaf}], cuts=cuts)


def knapsack(terms, sizes):
    edges = links([(0, 1)])
    cuts = [
        {"terms": sizes, "at_most": sum(sizes.values()), "steps": [EMPTY_LEAF]},
        {"terms": terms, "at_most": sum(terms.values()), "knapsack": 0},
    ]
    return proved(len(terms), edges, edges * len(terms), [EMPTY_LEAF], cuts=cuts)


def knapsack_of_many_items(n):
    return knapsack(dict.fromkeys(range(n), 0), dict.fromkeys(range(n), 1))


def knapsack_of_many_choices(n):
    powers = {index: 2**index for index in range(n.bit_length())}
    return knapsack(powers, powers)


def searched(pairs, requests, restriction, **more):
    """No request earns more than its distance, so all must be searched to prove this value."""
    steps = [{"leaf": {"scale": 1, "lengths": [1] * len(pairs)}}]
    requests = links(requests, count=len(pairs) + 1, weight=1)
    return proved(len(pairs), links(pairs), requests, steps, restrictions=[restriction], **more)


def searches_in_a_star(n):
    spokes = [(0, v) for v in range(1, n)]
    return searched(spokes, [(0, 1), (2, 3)], "node-disjoint", nodes=[*range(n)])


def searches_in_a_mesh(n):
    side = int(n**0.5) + 1
    rows = [(v, v + 1) for v in range(side**2) if (v + 1) % side]
    return searched(rows + [(v, v + side) for v in range(side**2 - side)], rows, "directed")


def searches_in_a_random_graph(n):
    random = Random(1)
    pairs = sorted({tuple(sorted(random.sample(range(n), 2))) for _ in range(3 * n)})
    return searched(pairs, pairs[:n], "directed")


def distance_along_a_path(n):
    edges, weight = links(line(n)), n - 1
    bound = {"value": weight, "lengths": links(line(n), length=1)}
    requests = links([(0, n - 1)], count=2, weight=weight) + links([(0, 1)])
    steps = [{"leaf": {"scale": 1, "lengths": [1] * (n - 1)}}]
    _, proof = proved(weight, edges, requests, steps, restrictions=["directed"])
    return [], proof | {"bound": bound}


def longest_numbers(_n):
    # Unlike an int, a Decimal prints any number of digits.
    count, below, above = 7**11000, 2**33000 - 1, 2**33000
    units = str(Decimal(count))
    weight, value = (f"{Decimal(times * below)}/{Decimal(above)}" for times in (1, count))
    path = {"request": 0, "nodes": [0, 1], "amount": units}
    return ["--require=optimal"], certificate(
        links([(0, 1)], capacity=units),
        links([(0, 1)], count=f"{units}0", weight=weight),
        routing={"problem": "edp", "value": value, "paths": [path]},
        bound={"value": value, "lengths": links([(0, 1)], length=weight)},
    )


LONG = [
    ring,
    fan,
    ladder,
    star,
    separate_edges,
    one_long_path,
    many_paths_of_one_request,
    cuts_of_a_path,
    subdivided_k4,
    partition_of_a_path,
    length_of_a_path,
    lengths_of_parallel_edges,
    congestion_of_a_path,
    many_rounds,
    nested_branches,
    nested_forks,
    many_cuts,
    knapsack_of_many_items,
    knapsack_of_many_choices,
    searches_in_a_star,
    searches_in_a_mesh,
    searches_in_a_random_graph,
    distance_along_a_path,
    longest_numbers,
]

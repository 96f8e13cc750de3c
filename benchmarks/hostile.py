"""Certificates of up to about 5 MB, each made to ask a checker for far more work than that."""

import json
from collections.abc import Iterable, Mapping
from itertools import pairwise
from random import Random

Rows = list[dict[str, object]]
Map = Mapping[int, object]

LONG = "7" * 19_000
ALIKE = 2**61 - 1  # Python gives all its multiples one hash


def _text(edges: Rows, requests: Rows | None = None, **sections: object) -> str:
    instance = {"edges": edges, "requests": requests or []}
    document = {"format": "outerpaths-certificate/4", "instance": instance, **sections}
    return json.dumps(document, separators=(",", ":"))


def _rows(pairs: Iterable[tuple[int, int]], **fields: object) -> Rows:
    return [{"source": a, "target": b, **fields} for a, b in pairs]


def _path(n: int, **fields: object) -> Rows:
    return _rows(pairwise(range(n + 1)), **fields)


def _random_pairs(n: int, count: int) -> list[tuple[int, int]]:
    random = Random(1)
    return [(random.randrange(n), random.randrange(n)) for _ in range(count)]


def _proof(edges: Rows, leaf: object, leaves: int, cuts: Rows) -> dict[str, object]:
    """Request 0 must have a count of at least `leaves`."""
    steps: Rows = [{"branch": {"variable": 0, "at_most": i}} for i in reversed(range(leaves - 1))]
    steps += [{"leaf": leaf}] * leaves
    return {"problem": "edp", "value": 10**12, "edges": edges, "cuts": cuts, "steps": steps}


def plain() -> str:
    """The yardstick: an order, a routing and a bound, on a path with short requests."""
    n = 36_000
    requests = _rows(((i, i + 3) for i in range(n - 2)), weight=5)
    paths = [{"request": i, "nodes": [*range(i, i + 4)]} for i in range(0, n - 2, 3)]
    return _text(
        _path(n, capacity=1),
        requests,
        order=[*range(n + 1)],
        routing={"problem": "edp", "value": 5 * len(paths), "paths": paths},
        bound={"value": 5 * n, "lengths": _path(n, length="5/3")},
    )


def ids_that_hash_alike() -> str:
    ids = [i * ALIKE for i in range(55_000)]
    return _text(_rows(pairwise(ids)), order=ids)


def denominators_that_hash_alike() -> str:
    requests = [row for i in range(80_000) for row in _path(1, weight=f"1/{i * ALIKE + 1}")]
    return _text(_path(1), requests, bound={"value": 1})


def many_coprime_weights() -> str:
    requests = [row for i in range(2500) for row in _path(1, weight=f"1/{10**18 + i}")]
    lengths = _path(1, length=f"1/{LONG[:15_000]}")
    return _text(_path(1), requests, bound={"value": 1, "lengths": lengths})


def one_long_denominator_among_parallel_edges() -> str:
    edges = _path(1, capacity=f"1/{LONG}") + _path(1, capacity="1/3") * 120_000
    return _text(edges, order=[0, 1])


def nothing_but_long_fractions() -> str:
    edges = _path(130, capacity=f"{LONG}/{3**4000}")
    return _text(edges, _path(130, weight=LONG), order=[*range(131)])


def large_exponents() -> str:
    requests = [row for i in range(90_000) for row in _path(1, weight=f"{i}e999", count="1e999")]
    return _text(_path(1), requests, bound={"value": 0})


def empty_lists() -> str:
    return _text(_path(1), obstruction={"kind": "K4", "paths": [[]] * 1_600_000})


def one_long_capacity_under_a_tree() -> str:
    n = 60_000
    tree = {"edges": _path(n, capacity=1), "lower": 1, "upper": 1}
    edges = _path(n) + _rows([(0, n)], capacity=LONG) + _rows((0, i) for i in range(2, n, 3))
    return _text(edges, order=[*range(n + 1)], tree=tree)


def a_long_ratio_for_a_tree() -> str:
    tree = {"edges": _path(60_000, capacity=1), "lower": f"1/{LONG}", "upper": 1}
    return _text(_path(60_000), order=[*range(60_001)], tree=tree)


def one_long_capacity_in_every_fundamental_cut() -> str:
    n = 80_000
    congestion = {"edges": _path(n), "nodes": [0], "value": 1}
    return _text(_path(n) + _rows([(0, n)], capacity=LONG), congestion=congestion)


def one_long_count_over_long_capacities() -> str:
    n = 100_000
    requests = _rows([(0, n)], count=LONG)
    return _text(_path(n, capacity="1e999"), requests, partition={"k": 1, "sets": []})


def one_long_amount_on_a_long_path() -> str:
    paths = [{"request": 0, "nodes": [*range(130_001)], "amount": LONG}]
    routing = {"problem": "edp", "value": 0, "paths": paths}
    return _text(_path(130_000), _rows([(0, 130_000)]), routing=routing)


def one_long_amount_there_and_back() -> str:
    paths = [{"request": 0, "nodes": [0, 1] * 1_200_000, "amount": LONG}]
    return _text(_path(1), _path(1), routing={"problem": "edp", "value": 0, "paths": paths})


def one_long_length_in_every_distance() -> str:
    n = 14_000
    lengths = _path(n, length=1)
    lengths[n // 2]["length"] = LONG
    requests = _rows([(0, n)], weight=LONG + "0") + _rows(_random_pairs(n, 130_000))
    return _text(_path(n), requests, bound={"value": 0, "lengths": lengths})


def a_bound_on_a_random_graph() -> str:
    n = 20_000
    pairs = [*pairwise(range(n)), *{(a, b) for a, b in _random_pairs(n, 70_000) if a + 1 < b}]
    bound = {"value": 0, "lengths": _rows(pairs, length=1)}
    return _text(_rows(pairs), _rows(((i, n - 1 - i) for i in range(n)), weight=99), bound=bound)


def many_sets_of_one_request() -> str:
    n = 35_000
    sets = [{"times": 1, "requests": [{"request": i, "count": 1}]} for i in range(n)]
    edges = _rows((((i - 1) // 2, i) for i in range(1, n)), capacity=n)
    return _text(edges, _rows(_random_pairs(n, n)), partition={"k": 1, "sets": sets})


def a_deep_proof() -> str:
    proof = _proof(_path(1), {"scale": 1, "lengths": [0]}, 60_000, [])
    return _text(_path(1), _path(1, count=10**6), proof=proof)


def a_wide_proof() -> str:
    proof = _proof(_path(1), {"scale": 1, "lengths": [0]}, 30_000, [])
    return _text(_path(1), _path(1, count=10**6) + _path(1) * 100_000, proof=proof)


def many_cuts_around_a_hub() -> str:
    cuts: Rows = [{"nodes": [0], "high": []}] * 100_000
    proof = _proof(_path(1), {"scale": 1, "lengths": [0]}, 1, cuts)
    return _text(_path(1), _path(1) * 100_000, proof=proof)


def _leaf(lengths: Map | None = None, multipliers: Map | None = None) -> dict[str, object]:
    return {"leaf": {"scale": 1, "lengths": lengths or {}, "multipliers": multipliers or {}}}


def _lemma(terms: Map, at_most: object = 10**9, **leaf: Map) -> dict[str, object]:
    return {"terms": terms, "at_most": at_most, "steps": [_leaf(**leaf)]}


def _with_steps(edges: Rows, requests: Rows, steps: Rows, cuts: Rows, *restrictions: str) -> str:
    pairs = [{"source": edge["source"], "target": edge["target"]} for edge in edges]
    proof = {"problem": "edp", "restrictions": restrictions, "value": 10**12, "edges": pairs}
    return _text(edges, requests, proof=proof | {"cuts": cuts, "steps": steps})


def many_lemmas_on_a_long_path() -> str:
    n = 25_000
    lemmas = [_lemma({i: 1}, 1, lengths={n + i: 1}) for i in range(n)]
    return _with_steps(_path(n), _rows([(0, n)]) * n, [_leaf()], lemmas)


def many_lemmas_on_a_long_directed_path() -> str:
    """Ten times the size takes a hundred times as long, until the searches meet their limit."""
    n = 1500
    lemmas = [_lemma({0: 1}, 1, lengths={n // 2: 1})] * n
    return _with_steps(_path(n), _rows([(0, n)], count=2), [_leaf()], lemmas, "directed")


def many_lemmas_that_use_a_wide_lemma() -> str:
    n = 30_000
    lemmas = [_lemma(dict.fromkeys(range(n), 1))] + [_lemma({}, multipliers={0: 1})] * n
    return _with_steps(_path(n), [], [_leaf()], lemmas)


def many_empty_leaves_on_a_long_path() -> str:
    n = 30_000
    proof = _proof(_path(n), {"scale": 1, "lengths": {}}, n, [])
    return _text(_path(n), _rows([(0, n)], count=n), proof=proof)


def a_search_for_each_of_many_requests() -> str:
    """This too is kept small, as no forecast cuts these searches short."""
    n = 2000
    sizes = {i: i + 1 for i in range(n)}  # so no two requests share a search
    requests = [row for size in sizes.values() for row in _rows([(0, n)], count=size)]
    lemma = _lemma(sizes, n, lengths={n + n // 2: 1})
    return _with_steps(_path(n, capacity=n), requests, [_leaf()], [lemma], "unsplittable")


def many_forks_at_a_hub() -> str:
    n = 300
    forks: Rows = [{"fork": {"request": 0, "node": 0, "edges": [i]}} for i in range(n)]
    star = _rows((0, i + 1) for i in range(n))
    return _with_steps(star, _path(1), forks + [_leaf()] * (n + 1), [])


def forks_at_a_hub_for_many_requests() -> str:
    n = 3000
    forks: Rows = [{"fork": {"request": i, "node": 0, "edges": []}} for i in range(n)]
    star = _rows((0, i + 1) for i in range(10 * n))
    return _with_steps(star, _path(1) * n, forks, [])


def many_knapsacks_with_large_values() -> str:
    terms = dict.fromkeys(range(20), 5000)
    knapsacks: Rows = [{"terms": terms, "at_most": 100_000, "knapsack": 0}] * 22_000
    return _with_steps(_path(20), [], [_leaf()], [_lemma(terms), *knapsacks])


def one_long_coefficient_in_every_leaf() -> str:
    lemmas = [_lemma({0: LONG}, LONG)] + [_lemma({}, LONG[:9], multipliers={0: 0})] * 50_000
    return _with_steps(_path(1), [], [_leaf()], lemmas)


def map_keys_that_hash_alike() -> str:
    lengths = {str(i * ALIKE): 0 for i in range(180_000)}
    return _with_steps(_path(1), [], [{"leaf": {"scale": 1, "lengths": lengths}}], [])


def _full(objective: str, value: object, paths: Rows) -> dict[str, object]:
    return {"objective": objective, "problem": "edp", "value": value, "paths": paths}


def _least(objective: str, value: object, edges: Rows, leaves: int = 1) -> dict[str, object]:
    """Each leaf is empty. Variable 1 must have an upper bound of at least `leaves`."""
    branches: Rows = [{"branch": {"variable": 1, "at_most": i}} for i in range(leaves - 1)]
    steps = branches[::-1] + [_leaf()] * leaves
    return {
        "objective": objective,
        "problem": "edp",
        "value": value,
        "edges": edges,
        "steps": steps,
    }


def many_rounds_that_hash_alike_on_a_long_path() -> str:
    n = 55_000
    paths: Rows = [{"request": 0, "nodes": [0, 1], "round": i * ALIKE} for i in range(n)]
    return _text(_path(n), _path(1, count=n), full_routing=_full("rounds", n, paths))


def many_leaves_over_many_parallel_edges() -> str:
    n = 45_000
    edges = [row for i in range(n) for row in _path(1, length=i * ALIKE)]
    return _text(edges, _path(1), lower_bound=_least("length", 0, _path(1), n * 2 // 3))


def many_leaves_over_many_costs() -> str:
    n = 30_000
    return _text(_path(n, capacity=n), _path(1), lower_bound=_least("length", 0, _path(n), n))


def many_coprime_edge_lengths() -> str:
    edges = [row for i in range(90_000) for row in _path(1, length=f"1/{10**18 + i}")]
    return _text(edges, full_routing=_full("length", 0, []))


def one_long_capacity_among_many_lengths() -> str:
    edges = [row for i in range(120_000) for row in _path(1, length=i + 1)]
    return _text(edges + _path(1, length=0, capacity=LONG), full_routing=_full("length", 0, []))


def a_long_congestion_for_many_edges() -> str:
    bound = _least("congestion", f"{LONG}/{'31' * 4500}", _path(14_000))
    return _text(_path(14_000), _path(1), lower_bound=bound)


FILES = [
    ids_that_hash_alike,
    denominators_that_hash_alike,
    many_coprime_weights,
    one_long_denominator_among_parallel_edges,
    nothing_but_long_fractions,
    large_exponents,
    empty_lists,
    one_long_capacity_under_a_tree,
    a_long_ratio_for_a_tree,
    one_long_capacity_in_every_fundamental_cut,
    one_long_count_over_long_capacities,
    one_long_amount_on_a_long_path,
    one_long_amount_there_and_back,
    one_long_length_in_every_distance,
    a_bound_on_a_random_graph,
    many_sets_of_one_request,
    a_deep_proof,
    a_wide_proof,
    many_cuts_around_a_hub,
    many_lemmas_on_a_long_path,
    many_lemmas_on_a_long_directed_path,
    many_lemmas_that_use_a_wide_lemma,
    many_empty_leaves_on_a_long_path,
    a_search_for_each_of_many_requests,
    many_forks_at_a_hub,
    forks_at_a_hub_for_many_requests,
    many_knapsacks_with_large_values,
    one_long_coefficient_in_every_leaf,
    map_keys_that_hash_alike,
    many_rounds_that_hash_alike_on_a_long_path,
    many_leaves_over_many_parallel_edges,
    many_leaves_over_many_costs,
    many_coprime_edge_lengths,
    one_long_capacity_among_many_lengths,
    a_long_congestion_for_many_edges,
]

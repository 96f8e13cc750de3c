"""Seeded families of outerplanar instances."""

from collections.abc import Callable
from dataclasses import replace
from random import Random

from outerpaths._core.errors import InputError
from outerpaths._core.network import Edge, Network, Request, edge
from outerpaths._paper.congestion import least_congested_tree, lower_bound_graph

LOWER_BOUND = "lower-bound"
_MOST_NODES = 1_000_000
_MOST_REQUESTS = 2_000_000
_BLOCK_GROWTH = 1, 1, 3, 5, 8, 15  # the new nodes that a block may bring
_HEAVIEST = 100


def _ring(size: int, _: Random) -> list[Edge]:
    path = [(node - 1, node) for node in range(1, size)]
    return [*path, (0, size - 1)] if size > 2 else path


def _chords(size: int, random: Random, share: float = 0.6) -> list[Edge]:
    """A ring, and a share of the diagonals of a random triangulation."""
    diagonals = []
    polygons = [range(size)]
    for polygon in polygons:
        if len(polygon) >= 3:
            corner = random.randrange(1, len(polygon) - 1)
            polygons += polygon[: corner + 1], polygon[corner:]
            if len(polygon) < size and random.random() < share:
                diagonals.append((polygon[0], polygon[-1]))
    return _ring(size, random) + diagonals


def _ladder(size: int, random: Random) -> list[Edge]:
    rungs = zip(range(1, size // 2 - 1), reversed(range(size - 1)), strict=False)
    return [*_ring(size, random), *rungs]


def _fan(size: int, random: Random) -> list[Edge]:
    return [*_ring(size, random), *((0, rim) for rim in range(2, size - 1))]


def _blocks(size: int, random: Random) -> list[Edge]:
    edges = []
    first_new = 1
    while first_new < size:
        fresh = range(first_new, min(size, first_new + random.choice(_BLOCK_GROWTH)))
        members = [random.randrange(first_new), *fresh]
        edges += [edge(members[a], members[b]) for a, b in _chords(len(members), random, 0.3)]
        first_new = fresh.stop
    return edges


def _tree(size: int, random: Random) -> list[Edge]:
    return [(random.randrange(child), child) for child in range(1, size)]


RANDOM_FAMILIES: dict[str, Callable[[int, Random], list[Edge]]] = {
    "ring": _ring,
    "chords": _chords,
    "ladder": _ladder,
    "fan": _fan,
    "blocks": _blocks,
    "tree": _tree,
}
FAMILIES = (*RANDOM_FAMILIES, LOWER_BOUND)


def generate(
    family: str,
    size: int,
    requests: int = 0,
    *,
    capacity: int | None = None,
    span: int | None = None,
    seed: int = 1,
) -> Network:
    """Return a member of a family: `size` nodes, or for `lower-bound` the paper's n."""
    _within("the number of requests", requests, 0, _MOST_REQUESTS)
    for name, value in ("capacity", capacity), ("span", span):
        if value is not None and value < 1:
            raise InputError(f"{name} must be at least 1, not {value}")
    random = Random(seed)
    if family == LOWER_BOUND:
        _within("n, which gives 3·2^n nodes,", size, 0, (_MOST_NODES // 3).bit_length() - 1)
        edges, names = lower_bound_graph(size), list(range(3 * 2**size))
        capacity = capacity or 1
    elif family in RANDOM_FAMILIES:
        _within("the number of nodes", size, 1, _MOST_NODES)
        # Shuffled, so that the file does not give the embedding away.
        edges, names = RANDOM_FAMILIES[family](size, random), random.sample(range(size), size)
        random.shuffle(edges)
        capacity = capacity or 10
    else:
        raise InputError(f"unknown family {family!r}; choose from {', '.join(FAMILIES)}")

    links = [(names[a], names[b], random.randint(1, capacity)) for a, b in edges]
    furthest = max(1, min(span or len(names), len(names) - 1))

    def request() -> Request[int]:
        place = random.randrange(len(names))
        other = (place + random.randint(1, furthest)) % len(names)
        return Request(names[place], names[other], random.randint(1, _HEAVIEST))

    return Network(range(len(names)), links, [request() for _ in range(requests)])


def tree_of(network: Network, family: str, size: int) -> Network:
    """Return the spanning tree of a generated graph that is least congested at capacity 1."""
    if family != LOWER_BOUND:
        raise InputError(f"only the family {LOWER_BOUND} comes with a tree")
    kept = set(least_congested_tree(size))
    links = [(a, b, u) for a, b, u in network.links if edge(a, b) in kept]
    return replace(network, links=links, requests=())


def _within(name: str, value: int, least: int, most: int) -> None:
    if not least <= value <= most:
        raise InputError(f"{name} must be from {least} to {most:,}, not {value}")

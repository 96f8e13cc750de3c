"""An instance as lines of text, to compare and to hash (proofs/checker.md, "Digest")."""

import hashlib
import json
from collections.abc import Collection, Iterable, Iterator

from ._instance import Edge, Instance
from ._numbers import Number
from ._verdict import Rejected
from ._words import SAFE_BASE, exact, printable

_LINES_AT_ONCE = 1000


def facts_of(instance: Instance, with_lengths: bool = False) -> list[str]:
    """Return lines that are the same for two instances just when their meaning is."""
    ids = [exact(node) if isinstance(node, int) else json.dumps(node) for node in instance.ids]
    pairs = _pairs(ids, instance.capacity, instance.directed)
    edges = zip(pairs, _numbers(instance.capacity.values()), strict=True)
    requests = zip(
        _pairs(ids, instance.ends, instance.directed),
        _numbers(instance.weights),
        _numbers(instance.counts),
        strict=True,
    )
    edge = "arc" if instance.directed else "edge"
    lines = [f"{edge} {ends} capacity {capacity}" for ends, capacity in edges]
    lines += [f"node {node}" for node in ids]
    lines += [
        f"request {index} {ends} weight {weight} count {count}"
        for index, (ends, weight, count) in enumerate(requests)
    ]
    if with_lengths:
        pairs = _pairs(ids, instance.tiers, instance.directed)
        lines += [
            f"length {ends} {exact(tier.length)} capacity {exact(tier.capacity)}"
            for ends, tiers in zip(pairs, instance.tiers.values(), strict=True)
            for tier in tiers
        ]
    lines.sort()
    return lines


def _pairs(ids: list[str], pairs: Iterable[Edge], directed: bool) -> Iterator[str]:
    for a, b in pairs:
        one, other = ids[a], ids[b]
        yield f"{one} {other}" if directed or one < other else f"{other} {one}"


def _numbers(numbers: Collection[Number]) -> Iterable[Number | str]:
    """Short integers can be left to write themselves, which is quicker."""
    short = all(isinstance(number, int) and number < SAFE_BASE for number in numbers)
    return numbers if short else map(exact, numbers)


def digest_of(facts: list[str]) -> str:
    """Hash the lines, joined by line feeds, without a second copy of them all."""
    hashed, separator = hashlib.sha256(), ""
    for start in range(0, len(facts), _LINES_AT_ONCE):
        hashed.update((separator + "\n".join(facts[start : start + _LINES_AT_ONCE])).encode())
        separator = "\n"
    return hashed.hexdigest()


def check_same_instance(facts: list[str], given: list[str]) -> None:
    if facts != given:
        its, yours = _first_missing(facts, given), _first_missing(given, facts)
        raise Rejected(f"about another instance: only it has {its}; only yours has {yours}")


def _first_missing(lines: list[str], others: list[str]) -> str:
    return printable(min(set(lines).difference(others), default="nothing"), most=200)

"""What else a source may mean. The judge tries these readings before it convicts anyone."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from itertools import chain, combinations, islice
from typing import Any, NamedTuple

from outerpaths._core.errors import InputError
from outerpaths._core.network import InstanceDoubt, Network
from outerpaths._core.numbers import Number, greatest_common_divisor, quotient
from outerpaths._formats.text.messages import quoted
from outerpaths._formats.text.source import Source

_MOST_COMBINATIONS = 15  # all those of four alternatives
MARKS = {name: f"missing_{name}" for name in ("capacity", "weight", "count")}


class Alternative(NamedTuple):
    """One guess made otherwise: by other options, or by a change to the network.

    Among the options may be those of `MARKS`, which say whether such marks mean no limit, or 0.
    """

    message: str
    options: Mapping[str, Any] = {}
    change: Callable[[Network], Network] = lambda network: network


class Rescaling(NamedTuple):
    """Units as they were written and as they are used, as multiples of the least one stated."""

    message: str
    written: Sequence[Number]
    used: Number
    capacities: Sequence[Number | None]  # before rounding, with None where none is stated
    counts: Sequence[Number | None]
    weighs_units: bool  # whether a weight is per unit, so that values change with the unit
    rounds: bool
    default_capacity: Number


class Interpretation(NamedTuple):
    network: Network
    alternatives: Sequence[Alternative]
    rescaling: Rescaling | None


class LazyDoubts(Sequence[InstanceDoubt]):
    """Doubts that are worked out at their first use, which most runs never make."""

    def __init__(self, find: Callable[[], Iterator[InstanceDoubt]]) -> None:
        self._find = find

    @cached_property
    def _found(self) -> tuple[InstanceDoubt, ...]:
        return tuple(self._find())

    def __getitem__(self, at: Any) -> Any:
        return self._found[at]

    def __len__(self) -> int:
        return len(self._found)

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (self._found,)


def other_readings(
    first: Interpretation, read_with: Callable[..., Interpretation]
) -> Iterator[InstanceDoubt]:
    """Yield the alternatives, alone and then together, and each of those in the written units."""
    yield from _in_other_units(first, read_with)
    sizes = range(1, len(first.alternatives) + 1)
    together = chain.from_iterable(combinations(first.alternatives, size) for size in sizes)
    for chosen in islice(together, max(_MOST_COMBINATIONS, len(sizes))):
        with suppress(InputError):  # the source cannot mean that
            yield from _under(chosen, read_with)


def _under(
    chosen: Sequence[Alternative], read_with: Callable[..., Interpretation]
) -> Iterator[InstanceDoubt]:
    def read(**more: Any) -> Interpretation:
        options = {key: value for each in chosen for key, value in each.options.items()}
        found = read_with(**options | more)
        for each in chosen:
            found = found._replace(network=each.change(found.network))
        return found

    message, found = "; also, ".join(each.message for each in chosen), read()
    yield InstanceDoubt(message, found.network)
    for doubt in _in_other_units(found, read):
        yield doubt._replace(message=f"{message}; also, {doubt.message}")


def _in_other_units(
    found: Interpretation, read_with: Callable[..., Interpretation]
) -> Iterator[InstanceDoubt]:
    """An answer's amounts may be in any of the units, and its weights may be per any of them."""
    if not (rescaling := found.rescaling):
        return
    message, used, network = rescaling.message, rescaling.used, found.network
    counts = {count for count in rescaling.counts if count is not None}
    if not counts:  # each request is then for one path, in the unit that is used
        for unit in rescaling.written:
            if unit > used or not network.requests:
                yield InstanceDoubt(message, network, quotient(unit, used))
        return
    finest = _finest(used, {*counts, *filter(None, rescaling.capacities)})
    networks = {used: network}
    whole = [unit for unit in rescaling.written if all(count % unit == 0 for count in counts)]
    for unit in {finest, *whole} - {used}:
        with suppress(InputError):  # the numbers may then be past a limit
            networks[unit] = _in_unit(unit, rescaling, read_with)
    units = list(dict.fromkeys([used, *rescaling.written]))
    for grain, network in sorted(networks.items()):
        is_coarser = grain not in (used, finest)
        is_unrounded = rescaling.rounds and grain == finest != used
        choices = [grain] if is_coarser else units
        for weighed in choices if rescaling.weighs_units else [grain]:
            factor = quotient(grain, weighed)
            requests = [replace(r, weight=r.weight * factor) for r in network.requests]
            reading = network if factor == 1 else replace(network, requests=requests)
            for unit in choices:
                if is_unrounded or unit != used or (rescaling.weighs_units and weighed != used):
                    yield InstanceDoubt(message, reading, quotient(unit, grain))


def _in_unit(
    unit: Number, rescaling: Rescaling, read_with: Callable[..., Interpretation]
) -> Network:
    """Read in another unit. If the numbers were only rounded, the defaults keep their worth."""
    if rescaling.written != [rescaling.used]:
        return read_with(unit=unit).network
    parts = rescaling.used // unit
    network = read_with(unit=unit, default_capacity=rescaling.default_capacity * parts).network
    asked = zip(network.requests, rescaling.counts, strict=True)
    requests = [replace(r, count=r.count * parts) if count is None else r for r, count in asked]
    return replace(network, requests=requests)


def _finest(used: Number, numbers: Iterable[Number]) -> Number:
    """Return a unit in which nothing needs rounding, but for noise in far decimal places."""
    return greatest_common_divisor([used, 1, *(x for x in numbers if 10**6 % x.denominator == 0)])


def differing_in_case(network: Network, source: Source) -> Iterator[Alternative]:
    """Where only the edges name the nodes, MILL may be a slip for Mill, if no edge joins them."""
    names = [given for given in network.ids if isinstance(given, str)]
    if len(set(map(str.casefold, names))) == len(names):
        return
    first: dict[object, int] = {}
    folded = [given.casefold() if isinstance(given, str) else given for given in network.ids]
    joined = {folded[a] for a, b, _ in network.links if a != b and folded[a] == folded[b]}
    keys = ((key, node if key in joined else None) for node, key in enumerate(folded))
    same = [first.setdefault(key, node) for node, key in enumerate(keys)]
    twins = [(node, other) for other, node in enumerate(same) if node != other]
    if not twins:
        return
    a, b = (quoted(network.ids[node]) for node in twins[0])
    cause = f"{a} and {b} differ only in case, and are read as two nodes"
    source.note(cause)

    def merged(read: Network) -> Network:
        kept = {node: at for at, node in enumerate(first.values())}
        onto = [kept[node] for node in same]
        return Network(
            [read.ids[node] for node in kept],
            [(onto[a], onto[b], capacity) for a, b, capacity in read.links],
            [replace(r, source=onto[r.source], target=onto[r.target]) for r in read.requests],
            {onto[node]: str(read.ids[other]) for node, other in twins},
            lengths=read.lengths,
        )

    remedy = "spell them alike or, if they are two, use what outerpaths convert writes"
    yield Alternative(f"{source.name}: {cause}; {remedy}", change=merged)

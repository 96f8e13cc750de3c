"""What else a source may mean. The judge tries these readings before it convicts anyone."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain, combinations, islice
from typing import Any, NamedTuple

from outerpaths._core.errors import InputError
from outerpaths._core.network import InstanceDoubt, Network
from outerpaths._core.numbers import Number, quotient
from outerpaths._formats.text.messages import quoted
from outerpaths._formats.text.source import Source

_MOST_COMBINATIONS = 15  # all those of four alternatives


class Alternative(NamedTuple):
    """One guess made otherwise: by other options, or by a change to the network."""

    message: str
    options: Mapping[str, Any] = {}
    change: Callable[[Network], Network] = lambda network: network


class Rescaling(NamedTuple):
    """Units as they were written and as they are used, as multiples of the least one stated."""

    message: str
    written: Sequence[Number]
    used: Number
    finest: Number  # in which nothing needs rounding
    whole: Sequence[Number]  # the written units in which every count is whole
    has_counts: bool  # without them, a request is for one path in the unit that is used
    weighs_units: bool  # whether a weight is per unit, so that values change with the unit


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
    yield from _in_other_units(first, lambda unit: read_with(unit=unit).network)
    sizes = range(1, len(first.alternatives) + 1)
    together = chain.from_iterable(combinations(first.alternatives, size) for size in sizes)
    for chosen in islice(together, max(_MOST_COMBINATIONS, len(sizes))):
        try:
            yield from _under(chosen, read_with)
        except InputError:  # the source cannot mean that
            continue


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
    for doubt in _in_other_units(found, lambda unit: read(unit=unit).network):
        yield doubt._replace(message=f"{message}; also, {doubt.message}")


def _in_other_units(
    found: Interpretation, in_unit: Callable[[Number], Network]
) -> Iterator[InstanceDoubt]:
    """An answer's amounts may be in any of the units, and its weights may be per any of them."""
    if not (rescaling := found.rescaling):
        return
    message, used, network = rescaling.message, rescaling.used, found.network
    if not rescaling.has_counts:
        for unit in rescaling.written:
            if unit > used or not network.requests:
                yield InstanceDoubt(message, network, quotient(unit, used))
        return
    networks = {used: network}
    for unit in {rescaling.finest, *rescaling.whole} - {used}:
        try:
            networks[unit] = in_unit(unit)
        except InputError:  # the numbers would be past a limit
            continue
    units = list(dict.fromkeys([used, *rescaling.written]))
    for grain, network in sorted(networks.items()):
        is_coarser = grain not in (used, rescaling.finest)
        choices = [grain] if is_coarser else units
        for weighed in choices if rescaling.weighs_units else [grain]:
            factor = quotient(grain, weighed)
            requests = [replace(r, weight=r.weight * factor) for r in network.requests]
            reading = network if factor == 1 else replace(network, requests=requests)
            for unit in choices:
                if unit != used or (rescaling.weighs_units and weighed != used):
                    yield InstanceDoubt(message, reading, quotient(unit, grain))


def differing_in_case(network: Network, source: Source) -> Iterator[Alternative]:
    """Where only the edges name the nodes, MILL may be a slip for Mill."""
    names = [given for given in network.ids if isinstance(given, str)]
    if len(set(map(str.casefold, names))) == len(names):
        return
    first: dict[object, int] = {}
    keys = (given.casefold() if isinstance(given, str) else given for given in network.ids)
    same = [first.setdefault(key, node) for node, key in enumerate(keys)]
    twins = [(node, other) for other, node in enumerate(same) if node != other]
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
        )

    remedy = "spell them alike or, if they are two, use what outerpaths convert writes"
    yield Alternative(f"{source.name}: {cause}; {remedy}", change=merged)

"""Whether some matching of the unnamed paths earns exactly a stated value.

That is a subset-sum problem. The search places one weight's units at a time, and keeps only
the choices that leave the rest of the value within reach and on the right multiples.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice, product
from math import gcd, prod
from typing import NamedTuple

from outerpaths._core.numbers import Number, common_denominator

_MOST_WORK = 1_000_000  # slots looked at, beyond a few passes over them
_MOST_CHOICES = 200


class Batch(NamedTuple):
    """Units to be placed on requests with these weights, heaviest first, and these rooms."""

    units: int
    weights: Sequence[Number]
    rooms: Sequence[int]


class _Reach(NamedTuple):
    """Every sum lies from `least` to `most`, at a multiple of `step` from them."""

    least: int
    most: int
    step: int

    def plus(self, other: "_Reach") -> "_Reach":
        return _Reach(self.least + other.least, self.most + other.most, gcd(self.step, other.step))


_Slots = list[tuple[int, int]]  # (weight, room), heaviest first
_State = tuple[int, int, int, int]  # batch, slot, the batch's units left, the value left


def fill(units: int, rooms: Sequence[int]) -> Iterator[int]:
    """Yield how many units each room gets when they are filled in order."""
    for room in rooms:
        yield (taken := min(units, room))
        units -= taken


def some_choice_earns(choices: Sequence[Sequence[Sequence[Batch]]], value: Number) -> bool | None:
    """Return what `can_earn` does, for the batches of any one entry from each of the choices."""
    for chosen in islice(product(*choices), _MOST_CHOICES):
        if (earns := can_earn([*chain.from_iterable(chosen)], value)) is not False:
            return earns
    return False if prod(map(len, choices)) <= _MOST_CHOICES else None


def can_earn(batches: Sequence[Batch], value: Number) -> bool | None:
    """Return whether the batches can be filled to earn `value`, or None if that is too hard."""
    scale = common_denominator(weight for batch in batches for weight in batch.weights)
    if (value * scale).denominator != 1:
        return False
    batches = [batch for batch in batches if batch.units]
    slots = [_slots(batch, scale) for batch in batches]
    later = [_Reach(0, 0, 0)] * (len(batches) + 1)
    for p in reversed(range(len(batches))):
        later[p] = _reach(slots[p], batches[p].units).plus(later[p + 1])

    def onward(p: int, j: int, units: int, left: int) -> Iterator[_State]:
        if j == len(slots[p]):
            yield p + 1, 0, batches[p + 1].units if p + 1 < len(batches) else 0, left
        else:
            for taken in _choices(slots[p][j:], units, left, later[p + 1]):
                yield p, j + 1, units - taken, left - taken * slots[p][j][0]

    seen: set[_State] = set()
    stack = [iter([(0, 0, batches[0].units if batches else 0, int(value * scale))])]
    cost = [
        len(s) * (1 + batch.units.bit_length()) for s, batch in zip(slots, batches, strict=True)
    ]
    budget = _MOST_WORK + 8 * sum(cost)
    while stack:
        if (budget := budget - 1) < 0:
            return None
        if (state := next(stack[-1], None)) is None:
            stack.pop()
        elif state[0] == len(batches):
            if not state[3]:
                return True
        elif state not in seen:
            seen.add(state)
            budget -= cost[state[0]]
            stack.append(onward(*state))
    return False


def _slots(batch: Batch, scale: int) -> _Slots:
    room_at: dict[int, int] = {}
    for weight, room in zip(batch.weights, batch.rooms, strict=True):
        if room:
            room_at[int(weight * scale)] = room_at.get(int(weight * scale), 0) + room
    return list(room_at.items())


def _reach(slots: _Slots, units: int) -> _Reach:
    def earned(order: _Slots) -> int:
        taken = fill(units, [room for _, room in order])
        return sum(weight * n for (weight, _), n in zip(order, taken, strict=True))

    least, most = earned(slots[::-1]), earned(slots)
    return _Reach(least, most, gcd(*(w - slots[0][0] for w, _ in slots)) if least < most else 0)


def _choices(slots: _Slots, units: int, left: int, later: _Reach) -> range:
    """Return the numbers of units on the first slot after which `left` is still in range."""
    whole = _reach(slots, units).plus(later)
    if whole.step and (left - whole.least) % whole.step:
        return range(0)
    (weight, room), rest = slots[0], slots[1:]

    def reach(taken: int) -> _Reach:
        return _reach(rest, units - taken).plus(later)

    low, high = max(0, units - sum(room for _, room in rest)), min(room, units) + 1
    first = _first(low, high, lambda taken: weight * taken + reach(taken).most >= left)
    past = _first(first, high, lambda taken: weight * taken + reach(taken).least > left)
    return range(first, past)


def _first(low: int, high: int, holds: Callable[[int], bool]) -> int:
    """Bisect; `bisect` itself stops at 64 bits."""
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if holds(middle) else (middle + 1, high)
    return low

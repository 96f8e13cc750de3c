"""The instances to try: awkward ones, ones with structure by design, and steered ones."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from random import Random

from outerpaths._core.network import Network
from outerpaths._fuzz.scope import Scope
from outerpaths._fuzz.smaller import links_of
from outerpaths._fuzz.steering import Steering
from outerpaths.strategies._examples import Examples

# A round's awkward, designed, hard and steered examples. Simple bugs are commoner, and the awkward
# cases show them, so those lead in the opening rounds.
_OPENING, _OPENING_ROUNDS, _LATER = (9, 6, 6, 5), 8, (3, 8, 6, 8)
_TRAPS = 3  # in each round, beside those
_BARREN_ROUNDS = 4  # in a row, which show that the scope holds no more


def rounds(scope: Scope, seed: int, steering: Steering) -> Iterator[list[Network]]:
    """Yield lists of new instances, each from its smallest to its largest.

    A round is steered by what `steering` has been told of those before it.
    """
    random, solving = Random(f"{seed}"), scope.task == "solve"
    requests = scope.requests if solving else replace(scope.requests, max_requests=0)
    examples = Examples(scope.graphs, requests, scope.fit)
    seen, barren = {identity(scope.first())}, 0
    for number in count():
        awkward, designed, hard, steered = _OPENING if number < _OPENING_ROUNDS else _LATER
        offered = [examples.awkward(random) for _ in range(awkward)]
        offered += (examples.designed(random) for _ in range(designed))
        offered += (examples.hard(random) for _ in range(hard))
        offered += (examples.trap(random) for _ in range(_TRAPS if solving else 0))
        offered += steering.offspring(steered, scope, random)
        fresh = {identity(network): network for network in map(scope.fit, offered) if network}
        new = [network for key, network in fresh.items() if key not in seen]
        seen.update(fresh)
        barren = 0 if new else barren + 1
        if barren == _BARREN_ROUNDS:
            return
        yield sorted(new, key=lambda network: len(network.links))


def identity(network: Network) -> object:
    return tuple(network.ids), tuple(links_of(network)), tuple(network.requests)

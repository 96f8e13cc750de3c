"""The limit on the steps of shortest-path searches. No claim rests on this file."""

from collections.abc import Callable

from ._numbers import limit, limit_copies

BITS_IN_A_STEP = 1024
HEAD_START = 3_000_000  # steps, beside one whole search, that count towards no forecast
STEPS_IN_A_BEAT = 50_000  # about a tenth of a second


def step_cost(bits: int) -> int:
    """A step on long numbers counts several times."""
    return 1 + bits // BITS_IN_A_STEP


class Budget:
    """The steps that all the searches of one section have taken, and have earned.

    It calls `still_working` every so many steps.
    """

    def __init__(self, earned: int, still_working: Callable[[], None] = lambda: None) -> None:
        self._earned, self._spent = earned, 0
        self._still_working, self._since_beat = still_working, 0

    def beat(self, steps: int) -> None:
        """Note that work was done, whether or not it is charged."""
        self._since_beat += steps
        if self._since_beat >= STEPS_IN_A_BEAT:
            self._since_beat = 0
            self._still_working()

    def afford(self, steps: int) -> None:
        limit("steps to find distances", self._spent + steps, self._earned)

    def spend(self, steps: int) -> None:
        self.afford(steps)
        self.record(steps)
        self.beat(steps)

    def record(self, steps: int) -> None:
        self._spent += steps


class Forecast:
    """Refuses the searches for some pairs as soon as their pace shows that they cannot finish."""

    def __init__(self, budget: Budget, rounds: int, pairs: int) -> None:
        self._budget, self._rounds, self._pairs = budget, rounds, pairs
        self._begun = self._steps = self._setup = self._free = 0
        self._cost, self.beat = 1, budget.beat

    @property
    def total(self) -> int:
        return self._setup + self._steps

    def begin_round(self, nodes: int, edges: int, shortcuts: int, bits: int) -> None:
        self._cost, self._free = step_cost(bits), HEAD_START + 2 * (edges + shortcuts)
        setup = (nodes + shortcuts) * self._cost
        limit_copies("bits in sums of long numbers", nodes + shortcuts, bits)
        self._budget.afford(self._rounds * setup)
        self._setup += setup
        self.beat(setup)

    def begin_pair(self) -> None:
        self._begun += 1

    def count(self, steps: int) -> None:
        self._steps += steps * self._cost
        self.beat(steps * self._cost)
        if self._steps > self._free:
            counted = self._steps - self._free
            self._budget.afford(counted * self._rounds * self._pairs // self._begun)

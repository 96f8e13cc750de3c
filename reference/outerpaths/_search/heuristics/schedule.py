"""Which heuristic gets the next turn: the one that has had the least, and found the most."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from outerpaths._search import tuning
from outerpaths._search.state import SearchState

# It yields the work of each turn, until it gives up.
Heuristic = Callable[[SearchState], Iterator[int]]


@dataclass
class _Account:
    turns: Iterator[int]
    debit: int  # the work that the others do before its first turn
    work: int = 0
    work_at_gain: int = 0

    @property
    def charged_work(self) -> int:
        return self.work_at_gain + tuning.FRUITLESS * (self.work - self.work_at_gain)


class Schedule:
    """Some heuristics that share one budget of work. Each enters so much work after the last."""

    def __init__(self, state: SearchState, heuristics: Sequence[Heuristic], lag: int = 0) -> None:
        self._incumbent = state.incumbent
        self._accounts = [_Account(run(state), j * lag) for j, run in enumerate(heuristics)]
        self._active = [*self._accounts]

    @property
    def work(self) -> int:
        return sum(account.work for account in self._accounts)

    @property
    def active(self) -> bool:
        return bool(self._active)

    def take_turn(self, budget: float) -> bool:
        """Give a turn, unless the charged work has reached the budget. Return whether one was."""
        if not self._active or sum(account.charged_work for account in self._accounts) >= budget:
            return False
        account = min(self._active, key=lambda account: account.debit + account.charged_work)
        before = self._incumbent.value
        if (work := next(account.turns, None)) is None:
            self._active.remove(account)
        account.work += tuning.TURN_WORK + (work or 0)
        if self._incumbent.value > before:
            account.work_at_gain = account.work
        return True

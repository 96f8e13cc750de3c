"""The stack of boxes in a proof, kept as its top box and the steps that led to it."""

from collections import defaultdict
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from ._format import Branch, Fork
from ._variables import Variables
from ._verdict import Rejected
from ._words import figure

Change = Callable[[], None]  # of the top box


class Half(NamedTuple):
    """One half of a fork: it leaves open either just these edges, or just the others."""

    edges: set[int]
    are_open: bool


class _UpperBounds(dict[int, int]):
    """There are too many x to store, so a bound that is missing is that of the first box."""

    def __init__(self, variables: Variables) -> None:
        super().__init__(enumerate(variables.most_paths + variables.capacities))
        self._first_high = variables.first_high

    def __missing__(self, variable: int) -> int:
        return self._first_high(variable)


class Box:
    """Integer bounds on each variable, and the forks that close steps to each request.

    Once every box has been closed, this is the first box again.
    """

    def __init__(self, variables: Variables) -> None:
        self.variables = variables
        self.low: dict[int, int] = defaultdict(int)
        self.high = _UpperBounds(variables)
        self.served: set[int] = set()  # the requests whose lower bound is positive
        self.forks: dict[int, dict[int, list[Half]]] = defaultdict(dict)  # by request and node
        self._trail: list[list[Change]] = []  # of each split, the changes still to come, last first
        if variables.raised:
            for request, asked in enumerate(variables.asked):
                self._bound(request, asked, asked)

    def branch(self, branch: Branch) -> None:
        """Go into the lower half. The upper half comes when that is closed."""
        variable, at_most = branch
        if not self.variables.is_whole(variable):
            raise Rejected("anf may branch only on a request, as loads need not be whole")
        self.variables.check_exists(variable)
        low, high = self.low[variable], self.high[variable]
        if not low <= at_most < high:
            bounds = f"variable {variable} lies between {figure(low)} and {figure(high)}"
            raise Rejected(f"{bounds}, so at most {figure(at_most)} does not split it")
        bound = partial(self._bound, variable)
        bound(low, at_most)
        self._trail.append([partial(bound, low, high), partial(bound, at_most + 1, high)])

    def fork(self, fork: Fork) -> None:
        """Go into the half where the request avoids the listed edges. Then it avoids the others."""
        variables, instance = self.variables, self.variables.instance
        if not variables.whole_paths:
            raise Rejected("anf may not fork, as a unit may take several routes")
        instance.request_ends(fork.request)
        if self.high[fork.request] > 1:
            most = figure(self.high[fork.request])
            raise Rejected(f"request {fork.request} may have {most} paths, but a fork needs one")
        [node] = instance.nodes([fork.node])
        for edge in fork.edges:
            if not variables.leads_out_of(edge, node):
                raise Rejected(f"edge {figure(edge)} does not lead out of {instance.name(node)}")
        listed = set(fork.edges)
        self.forks[fork.request].setdefault(node, []).append(Half(listed, are_open=False))
        change = partial(self._change_last_fork, fork.request, node)
        self._trail.append([partial(change, None), partial(change, Half(listed, are_open=True))])

    def close(self) -> bool:
        """Undo the splits whose halves are both closed. Return whether another box is left."""
        while self._trail:
            changes = self._trail[-1]
            changes.pop()()
            if changes:
                return True
            self._trail.pop()
        return False

    def passes_an_end_of(self, request: int) -> bool:
        """Return whether every solution in this box has a path through an end of the request."""
        p_of, (a, b) = self.variables.p_of, self.variables.instance.ends[request]
        return (a in p_of and self.low[p_of[a]] > 0) or (b in p_of and self.low[p_of[b]] > 0)

    def maximum(self, gains: dict[int, int]) -> int:
        """Return the most that Σ gain * variable can be in this box."""
        low, high = self.low, self.high
        return sum(gain * (high[v] if gain > 0 else low[v]) for v, gain in gains.items() if gain)

    def _bound(self, variable: int, low: int, high: int) -> None:
        self.low[variable], self.high[variable] = low, high
        if low > 0 and variable < self.variables.first_z:
            self.served.add(variable)
        else:
            self.served.discard(variable)

    def _change_last_fork(self, request: int, node: int, half: Half | None) -> None:
        halves = self.forks[request][node]
        halves.pop()
        if half is not None:
            halves.append(half)
        elif not halves:
            del self.forks[request][node]
        if not self.forks[request]:
            del self.forks[request]

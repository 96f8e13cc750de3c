"""Trying instances until one fails, and then shrinking it."""

import re
import time
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, field, replace

from outerpaths._audit.report import PathsReport, Report
from outerpaths._core.network import Network
from outerpaths._formats.text.decoding import decode
from outerpaths._fuzz.examples import identity, rounds
from outerpaths._fuzz.findings import Expectation, Failure, FailureKind
from outerpaths._fuzz.process import Execution
from outerpaths._fuzz.running import Solver, in_order
from outerpaths._fuzz.scope import Scope
from outerpaths._fuzz.smaller import PASSES, Pass, complexity
from outerpaths._fuzz.steering import Steering
from outerpaths._options.fuzzing import HuntOptions
from outerpaths.strategies._amounts import SMALL_COUNT

# Unless told how many, try the least; then go on, up to the most, until the seconds have passed.
LEAST_EXAMPLES, MOST_EXAMPLES, _SECONDS = 200, 2000, 40

_MOST_RUNS = 1000  # while shrinking one finding
_MOST_HANGS = 30  # of those
_LEAST_PATIENCE = 1.0  # seconds
_JSON = re.compile(r"\s*(?:\{|\[\s*(?:[\[\]{]|null))")  # and not a list a line


@dataclass
class Hunt:
    """`findings` are always the simplest so far, so that an interrupted hunt loses nothing."""

    solver: Solver
    scope: Scope
    expectation: Expectation
    progress: Callable[[str], None] = lambda _: None

    findings: dict[FailureKind, Failure] = field(default_factory=dict, init=False)
    found_at: dict[FailureKind, int] = field(default_factory=dict, init=False)
    unshrunk: dict[FailureKind, Network] = field(default_factory=dict, init=False)
    first_failure: Failure | None = field(default=None, init=False)  # on the first example
    tried: int = field(default=0, init=False)
    undecided: int = field(default=0, init=False)
    idle: bool = field(default=False, init=False)  # whether it routed nothing on the first example
    notes: list[str] = field(default_factory=list, init=False)
    _steering: Steering = field(default_factory=Steering, init=False)
    _slowest: float = field(default=0.0, init=False)
    _runs: int = field(default=0, init=False)
    _hangs: int = field(default=0, init=False)

    @property
    def options(self) -> HuntOptions:
        return self.expectation.options

    def search(self, examples: int | None) -> None:
        """Try examples until one fails; under `keep_going`, until they run out."""
        start, most = time.monotonic(), examples or MOST_EXAMPLES

        def over() -> bool:
            if self.tried == most or (self.findings and not self.options.keep_going):
                return True
            return (
                not examples
                and self.tried >= LEAST_EXAMPLES
                and time.monotonic() > start + _SECONDS
            )

        self._learn()
        coming = rounds(self.scope, self.options.seed, self._steering)
        waiting: list[Network] | None = []
        while not over() and (waiting := waiting or next(coming, None)) is not None:
            # One hang is enough to report, so later ones are not waited for.
            hung = "hang" in self.findings
            limit = self.patience() if hung else self.options.time_limit
            with closing(in_order(self.solver, waiting, limit, self.options.jobs)) as runs:
                for network, run in runs:
                    self.progress(f"example {self.tried + 1}")
                    self._take(network, run)
                    waiting = waiting[1:]
                    if over() or hung != ("hang" in self.findings):
                        break

    def shrink(self) -> None:
        for finding in list(self.findings.values()):
            self._shrink(finding)

    def replay(self, network: Network) -> None:
        run = self.run(network)
        result = self.expectation.judge(network, run)
        if isinstance(result, Failure) and result.kind == "unreadable":
            self._learn()  # whether it may be silent
            self.findings, self.found_at, self.tried, self.undecided = {}, {}, 0, 0
            result = self.expectation.judge(network, run)
        self._count(result)

    def _learn(self) -> None:
        """Fit the instances to how the command answers the plainest one.

        Text cannot tell the id 1 from "1", and has no way but silence to say "no paths". A
        program that writes a path for each unit cannot write 10^30 of them. Of a program that
        fails at once, the least is asked.
        """
        network = self.scope.first()
        run = self.run(network)
        result = self._take(network, run)
        self.first_failure = result if isinstance(result, Failure) else None
        passed = self.first_failure is None
        text = decode(run.output, "the output", lambda _: None) if passed else ""
        if self.options.paths or not (run.gave_objects or _JSON.match(text)):
            self.scope = replace(self.scope, plain_ids=True)
            self.expectation = replace(
                self.expectation, may_be_silent=passed or self.options.keep_going
            )
        paths = result.checked.paths if isinstance(result, PathsReport) else []
        gave_paths = isinstance(result, PathsReport) and result.has_answer
        self.idle = gave_paths and bool(network.requests) and not paths
        if self.scope.requests.max_count is None and not any(path.amount > 1 for path in paths):
            small = replace(self.scope.requests, max_count=SMALL_COUNT)
            self.scope = replace(self.scope, requests=small)

    def run(self, network: Network) -> Execution:
        """A command gets a thread even so, lest Ctrl-C come between its start and its end."""
        with closing(in_order(self.solver, [network], self.options.time_limit, 1)) as runs:
            return next(runs)[1]

    def _take(self, network: Network, run: Execution) -> Failure | Report:
        result = self.expectation.judge(network, run)
        self._count(result)
        if isinstance(result, Report):
            self._steering.observe(result)
        if run.status != "hang":
            self._slowest = max(self._slowest, run.seconds)
        return result

    def _count(self, result: Failure | Report) -> None:
        self.tried += 1
        if isinstance(result, Report):
            self.undecided += result.outcome == "undecided"
        elif result.kind not in self.findings:
            self.findings[result.kind], self.found_at[result.kind] = result, self.tried
            self.unshrunk[result.kind] = result.network

    def patience(self) -> float:
        """Return a shorter time limit, which no run that ended so far has come near."""
        return min(self.options.time_limit, max(_LEAST_PATIENCE, 5 * self._slowest))

    def _shrink(self, first: Failure) -> None:
        """Shrink under a shorter limit, since hangs are dear; then confirm under the full one."""
        limits = [self.patience()] * (first.kind == "hang" or "hang" in self.findings)
        which, self._runs = f"{first.kind}: " * self.options.keep_going, 0
        for limit in dict.fromkeys([*limits, self.options.time_limit]):
            self.findings[first.kind], self._hangs = first, 0
            network = self._descend(first, limit).network
            again = self.expectation.judge(network, self.run(network))
            if isinstance(again, Failure) and again.kind == first.kind:
                self.findings[first.kind] = again
                break
        else:
            self.notes.append(
                f"{which}it did not fail so on this instance again, so it may fail by chance"
            )
        if not self._within_budget():
            self.notes.append(
                f"{which}shrinking reached its limit, so a smaller instance may fail too"
            )

    def _descend(self, finding: Failure, limit: float) -> Failure:
        passed: set[object] = set()
        while True:
            before = finding
            for simpler in PASSES:
                while smaller := self._step(finding, simpler, limit, passed):
                    self.findings[finding.kind] = finding = smaller
            if finding is before:
                return finding

    def _step(
        self, old: Failure, simpler: Pass, limit: float, passed: set[object]
    ) -> Failure | None:
        """Return the first simpler instance that fails in the same way."""
        if not self._within_budget():
            return None
        ceiling = complexity(old.network)
        fresh = {
            key: network
            for network in map(self.scope.fit, simpler(old.network))
            if network and complexity(network) < ceiling
            if (key := identity(network)) not in passed
        }
        with closing(in_order(self.solver, fresh.values(), limit, self.options.jobs)) as runs:
            for key, (network, run) in zip(fresh, runs, strict=True):
                self._runs += 1
                self._hangs += run.status == "hang"
                self.progress(f"shrinking: {len(old.network.links)} edges, run {self._runs}")
                result = self.expectation.judge(network, run)
                if isinstance(result, Failure) and result.kind == old.kind:
                    return result
                passed.add(key)
                if not self._within_budget():
                    break
        return None

    def _within_budget(self) -> bool:
        return self._runs < _MOST_RUNS and self._hangs < _MOST_HANGS


def hunt_for(
    solver: Solver, options: HuntOptions, progress: Callable[[str], None] = lambda _: None
) -> Hunt:
    return Hunt(solver, Scope.of(options), Expectation(options), progress)

"""Trying instances until one fails, and then shrinking it."""

import re
import time
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, field, replace

from outerpaths._answers.totals import lone_number
from outerpaths._audit.report import PathsReport, Report
from outerpaths._audit.stated import NO_PATHS
from outerpaths._core.network import Network
from outerpaths._formats.text.decoding import decode
from outerpaths._fuzz.examples import identity, rounds
from outerpaths._fuzz.findings import Expectation, Failure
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
_MOST_CRASHES = 10  # a log on standard error can make one crash look like many
_LEAST_PATIENCE = 1.0  # seconds
_JSON = re.compile(r"\s*(?:\{|\[\s*(?:[\[\]{]|null))")  # and not a list a line


@dataclass
class Hunt:
    """`findings` are always the simplest so far, so that an interrupted hunt loses nothing.

    A finding is named by its kind. Further crashes are `crash-2`, `crash-3` and so on.
    """

    solver: Solver
    scope: Scope
    expectation: Expectation
    progress: Callable[[str], None] = lambda _: None

    findings: dict[str, Failure] = field(default_factory=dict, init=False)
    found_at: dict[str, int] = field(default_factory=dict, init=False)
    unshrunk: dict[str, Network] = field(default_factory=dict, init=False)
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
        shrunk = 0
        while shrunk < len(self.findings):  # shrinking may come upon another crash
            self._shrink([*self.findings][shrunk])
            shrunk += 1

    def replay(self, network: Network) -> None:
        run = self.run(network)
        result = self.expectation.judge(network, run)
        unreadable = isinstance(result, Failure) and result.kind == "unreadable"
        if unreadable or (not run.gave_objects and lone_number(run.output.decode("latin-1"))):
            self._learn()  # what it means by silence, or by a number
            self.findings, self.found_at, self.tried, self.undecided = {}, {}, 0, 0
            result = self.expectation.judge(network, run)
        self._count(result)

    def _learn(self) -> None:
        """Fit the instances to how the command answers the plainest one.

        Text cannot tell the id 1 from "1", and has no way but silence to say "no paths". A
        lone number may be a value or a node. A program that writes a path for each unit cannot
        write 10^30 of them. Of a program that fails at once, the least is asked.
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
        report = result.report if isinstance(result, Failure) else result
        if isinstance(report, PathsReport) and (report.checked.paths or not report.has_answer):
            self.expectation = replace(self.expectation, prints_values=not report.has_answer)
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
            self.notes += [n for n in result.notes if NO_PATHS in n and n not in self.notes]
        else:
            self._keep(result, self.tried)

    def _keep(self, failure: Failure, example: int) -> None:
        """Keep a failure as a finding, unless one like it is known."""
        known = [found.cause for found in self.findings.values() if found.kind == failure.kind]
        if failure.cause in known or len(known) == _MOST_CRASHES:
            return
        name = f"{failure.kind}-{len(known) + 1}" if known else failure.kind
        self.findings[name], self.found_at[name] = failure, example
        self.unshrunk[name] = failure.network
        if len(known) + 1 == _MOST_CRASHES:
            self.notes.append(f"only the first {_MOST_CRASHES} different crashes are kept")

    def patience(self) -> float:
        """Return a shorter time limit, which no run that ended so far has come near."""
        return min(self.options.time_limit, max(_LEAST_PATIENCE, 5 * self._slowest))

    def _shrink(self, name: str) -> None:
        """Shrink under a shorter limit, since hangs are dear; then confirm under the full one."""
        first, limits = self.findings[name], [self.patience()] * ("hang" in self.findings)
        which, self._runs = f"{name}: " * self.options.keep_going, 0
        for limit in dict.fromkeys([*limits, self.options.time_limit]):
            self.findings[name], self._hangs = first, 0
            self._descend(name, limit)
            network = self.findings[name].network
            again = self.expectation.judge(network, self.run(network))
            if isinstance(again, Failure) and again.cause == first.cause:
                self.findings[name] = again
                break
        else:
            self.notes.append(
                f"{which}it did not fail so on this instance again, so it may fail by chance"
            )
        if not self._within_budget():
            self.notes.append(
                f"{which}shrinking reached its limit, so a smaller instance may fail too"
            )

    def _descend(self, name: str, limit: float) -> None:
        passed, before = set[object](), None
        while before is not self.findings[name]:
            before = self.findings[name]
            for simpler in PASSES:
                while smaller := self._step(name, simpler, limit, passed):
                    self.findings[name] = smaller

    def _step(self, name: str, simpler: Pass, limit: float, passed: set[object]) -> Failure | None:
        """Return the first simpler instance that fails in the same way."""
        if not self._within_budget():
            return None
        old = self.findings[name]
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
                if isinstance(result, Failure) and result.cause == old.cause:
                    return result
                if (
                    isinstance(result, Failure)
                    and result.kind == "crash"
                    and self.options.keep_going
                ):
                    self._keep(result, self.found_at[name])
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

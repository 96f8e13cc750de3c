"""What a run on one instance shows."""

import re
import signal
from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal

from outerpaths._audit.examine import examine
from outerpaths._audit.judge import Report, conclude
from outerpaths._audit.wording import summary_of
from outerpaths._core.claims import Problem
from outerpaths._core.errors import InputError
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number
from outerpaths._core.restrictions import UNRESTRICTED, Restrictions
from outerpaths._core.text import printable
from outerpaths._formats.answers.given import Answer, GivenPaths, NoPathsError, Task
from outerpaths._formats.answers.reading import PLAIN, AnswerStyle, read_answer
from outerpaths._formats.source import decode
from outerpaths._fuzz.process import MOST_OUTPUT, Execution
from outerpaths.strategies._contests import shortest_paths

Kind = Literal["crash", "hang", "unreadable", "infeasible", "wrong-value", "refuted"]

_LAST_LINES = 6  # of a crashed command's standard error
_DECIDING = 2.0  # seconds for the claim on one example
# Python and Java exit with 1 on an exception, which is also what some solvers succeed with.
_UNCAUGHT = re.compile(
    rb'^(?:Traceback \(most recent call last\):|Exception in thread ")', re.MULTILINE
)


@dataclass(frozen=True)
class Finding:
    kind: Kind
    reasons: list[str]
    network: Network
    run: Execution
    report: Report | None = None


@dataclass(frozen=True)
class Expectation:
    """What is asked of the solver. `may_be_silent` lets printing no path stand for having none."""

    task: Task
    problem: Problem | None = None
    ratio: Number | None = None
    restrictions: Restrictions = UNRESTRICTED
    style: AnswerStyle = PLAIN
    ok_exit: Collection[int] = (0,)
    may_be_silent: bool = False

    def judge(self, network: Network, run: Execution) -> Finding | Report:
        """Return a finding, or else the report on an answer in which no fault was found."""
        if failure := self._failure(run):
            return Finding(*failure, network, run)
        try:
            text = decode(run.output, "the output", lambda _: None)
            if not run.read and (silence := self._silence(run, text)) and self._can_earn(network):
                return Finding("unreadable", [silence], network, run)
            readings = (
                run.read(self.task, self.style) if run.read else self._readings(text, network)
            )
            return self._verdict(network, run, readings)
        except InputError as error:
            return Finding("unreadable", [str(error)], network, run)

    def _verdict(
        self, network: Network, run: Execution, readings: list[Answer]
    ) -> Finding | Report:
        checked = examine(network, readings, self.problem, self.restrictions, self.ratio)
        if checked.faults:
            kinds = {fault.kind for fault in checked.faults}
            kind: Kind = "wrong-value" if kinds == {"value"} else "infeasible"
            reasons = [fault.message for fault in checked.faults]
            reasons += [f"note: {note}" for note in checked.notes]
            return Finding(kind, reasons, network, run, Report(network, checked))
        if self.ratio is None:
            return Report(network, checked)
        report = conclude(network, checked, self.ratio, _DECIDING, hurry=True)
        if report.outcome == "refuted":
            return Finding("refuted", [summary_of(report).fields["reason"]], network, run, report)
        return report

    def _readings(self, text: str, network: Network) -> list[Answer]:
        try:
            return read_answer(text, "the output", network, self.task, style=self.style)
        except NoPathsError:
            if not self.may_be_silent:
                raise
            return [GivenPaths([])]

    def _failure(self, run: Execution) -> tuple[Kind, list[str]] | None:
        if run.status == "hang":
            return "hang", ["it did not finish within the time limit"]
        if run.status == "flood":
            return "unreadable", [f"its answer is longer than {MOST_OUTPUT // 2**20} MiB"]
        if run.status == "exception":
            ending = f"it raised {run.raised}"
        elif run.status < 0:
            ending = f"it was killed by signal {-run.status} ({signal.strsignal(-run.status)})"
        elif run.status not in self.ok_exit:
            ending = f"it exited with status {run.status}"
        elif run.status and _UNCAUGHT.search(run.errors):
            ending = f"it exited with status {run.status}, on an uncaught exception"
        else:
            return None
        last = run.errors.decode(errors="replace").splitlines()[-_LAST_LINES:]
        return "crash", [ending, *(f"| {printable(line[:200])}" for line in last)]

    def _silence(self, run: Execution, text: str) -> str | None:
        routable = "though a request can be routed"
        if run.unwritten:
            return f"it did not write the file {{answer}}, {routable}"
        if self.may_be_silent:
            return None
        if not text.strip():
            return f"it printed nothing, {routable}; for no paths, print []"
        if self.style.paths and not any(map(self.style.paths.search, text.splitlines())):
            return f"no line that it printed matches --paths, {routable}"
        return None

    def _can_earn(self, network: Network) -> bool:
        onward = self.restrictions.neighbours(network)
        for r in network.requests:
            least = r.count if self.restrictions.unsplittable else 1
            wide = [{b: u for b, u in steps.items() if u >= least} for steps in onward]
            if r.weight and r.count and r.target in shortest_paths(wide, r.source):
                return True
        return False

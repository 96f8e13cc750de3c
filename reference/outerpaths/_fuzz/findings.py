"""What a run on one instance shows."""

import re
import signal
from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from outerpaths._answers.given import NoPathsError
from outerpaths._answers.opening import RawAnswer, open_answer
from outerpaths._audit.comparing import side_by_side
from outerpaths._audit.deciding import Effort
from outerpaths._audit.judge import judge
from outerpaths._audit.report import Report, Submission
from outerpaths._audit.wording import reasons_of
from outerpaths._core.clock import Clock
from outerpaths._core.errors import InputError
from outerpaths._core.network import Network
from outerpaths._core.text import printable
from outerpaths._fuzz.crashes import cause_in_errors
from outerpaths._fuzz.process import MOST_OUTPUT, Execution
from outerpaths._options.declaring import flag_of
from outerpaths._options.fuzzing import HuntOptions
from outerpaths._options.reading import Spelling
from outerpaths.strategies._contests import shortest_paths

FailureKind = Literal["crash", "hang", "unreadable", "infeasible", "wrong-value", "refuted"]

_LAST_LINES = 6  # of a crashed command's standard error
_DECIDING = 2.0  # seconds for the claim on one example
# Python and Java exit with 1 on an exception, which is also what some solvers succeed with.
_UNCAUGHT = re.compile(
    rb'^(?:Traceback \(most recent call last\):|Exception in thread ")', re.MULTILINE
)
_ADVICE = re.compile(r';[^;"]*? (--[a-z-]+)[^;"]*$')  # a last clause, outside the user's own text


@dataclass(frozen=True)
class Failure:
    kind: FailureKind
    reasons: list[str]
    network: Network
    run: Execution
    report: Report | None = None

    @cached_property
    def cause(self) -> Hashable:
        """Failures are the same if they have the same kind, and crashes if they also end alike."""
        if self.kind != "crash":
            return self.kind
        errors = self.run.errors.decode(errors="replace")
        return self.run.raised or (self.run.status, cause_in_errors(errors, self.network.ids))


@dataclass(frozen=True)
class Expectation:
    """What is asked of the solver. `may_be_silent` lets printing no path stand for having none."""

    options: HuntOptions
    may_be_silent: bool = False
    prints_values: bool | None = None  # in place of paths, if that is known

    def judge(self, network: Network, run: Execution) -> Failure | Report:
        """Return a failure, or else the report on an answer in which no fault was found."""
        if failure := self._failure(run):
            return Failure(*failure, network, run)
        try:
            given = run.objects if run.gave_objects else run.output
            answer = open_answer(given, Spelling(), "the output")
            answer = replace(answer, is_a_value=self.prints_values, is_rounded=True)
            silence = not run.gave_objects and self._silence(run, str(answer.content))
            if silence and not self.options.serves_all and self._can_earn(network):
                return Failure("unreadable", [silence], network, run)
            report = self._report(network, answer)
        except InputError as error:
            return Failure("unreadable", [_without_other_options(str(error))], network, run)
        if silence and self.options.serves_all and report.outcome == "refuted":
            return Failure("unreadable", [silence], network, run)
        if report.outcome not in ("wrong", "refuted"):
            return report
        kind: FailureKind = "refuted"
        if kinds := {fault.kind for fault in report.checked.faults}:
            kind = "wrong-value" if kinds == {"value"} else "infeasible"
        shown = side_by_side(report) if kind == "refuted" else []
        notes = [f"note: {_without_other_options(note)}" for note in report.notes]
        return Failure(kind, [*reasons_of(report), *shown, *notes], network, run, report)

    def _report(self, network: Network, answer: RawAnswer) -> Report:
        options, effort = self.options, Effort(lambda: Clock(_DECIDING), "claims")
        submission = Submission(answer, ratio=options.claim_ratio, task=options.task)
        try:
            return judge(network, submission, options, effort)
        except NoPathsError:
            if not self.may_be_silent:
                raise
            return self._report(network, replace(answer, content=""))

    def _failure(self, run: Execution) -> tuple[FailureKind, list[str]] | None:
        if run.status == "hang":
            return "hang", ["it did not finish within the time limit"]
        if run.status == "flood":
            return "unreadable", [f"its answer is longer than {MOST_OUTPUT // 2**20} MiB"]
        if run.status == "exception":
            ending = f"it raised {printable(run.raised)}"
        elif run.status < 0:
            ending = f"it was killed by signal {-run.status} ({signal.strsignal(-run.status)})"
        elif run.status not in self.options.ok_exit:
            ending = f"it exited with status {run.status}"
        elif run.status and _UNCAUGHT.search(run.errors):
            ending = f"it exited with status {run.status}, on an uncaught exception"
        else:
            return None
        last = run.errors.decode(errors="replace").splitlines()[-_LAST_LINES:]
        return "crash", [ending, *(f"| {printable(line[:200])}" for line in last)]

    def _silence(self, run: Execution, text: str) -> str | None:
        routable = f"though {'every' if self.options.serves_all else 'a'} request can be routed"
        if run.unwritten:
            return f"it did not write the file {{answer}}, {routable}"
        if self.may_be_silent:
            return None
        if not text.strip():
            return f"it printed nothing, {routable}; for no paths, print []"
        if (paths := self.options.paths) and not any(map(paths.search, text.splitlines())):
            return f"no line that it printed matches --paths, {routable}"
        return None

    def _can_earn(self, network: Network) -> bool:
        onward = self.options.restrictions.neighbours(network)
        for r in network.requests:
            least = r.count if self.options.unsplittable else 1
            wide = [{b: u for b, u in steps.items() if u >= least} for steps in onward]
            if r.weight and r.count and r.target in shortest_paths(wide, r.source):
                return True
        return False


def _without_other_options(message: str) -> str:
    """The judge's advice may be about an option that only `certify` has."""
    ours = {flag_of(name) for name, _ in HuntOptions.declared()}
    return _ADVICE.sub(lambda advice: advice[0] if advice[1] in ours else "", message)

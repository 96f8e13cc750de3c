"""Which option helps, when a failure comes from the wiring or from what a solver takes for granted.

An option is named only after the solver has been run with it on a round of examples.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import product
from typing import Any, get_args

from outerpaths._audit.report import PathsReport, Report
from outerpaths._core.network import Network
from outerpaths._core.text import counted
from outerpaths._formats.writers import WITHOUT_REQUESTS
from outerpaths._fuzz.command import Command
from outerpaths._fuzz.examples import identity, rounds
from outerpaths._fuzz.findings import Expectation, Failure
from outerpaths._fuzz.hunt import Hunt, hunt_for
from outerpaths._fuzz.process import ANSWER, INSTANCE, REQUESTS, Execution, placeholder
from outerpaths._fuzz.steering import Steering
from outerpaths._options.declaring import as_flags, as_keywords
from outerpaths._options.reading import Writable

NewOptions = Mapping[str, Any]  # new values for some of the options

_NOT_TINY = 10  # nodes
_PROBING = 3.0  # seconds for one run, unless the solver is known to need more
_SEVERAL = 8  # examples, on which a change of the wiring is tried
# What solvers often take for granted, and the options that grant it.
_ASSUMPTIONS: dict[str, NewOptions] = {
    "the nodes are 0 to n - 1": {"integer_ids": True},
    "there is a request": {"min_requests": 1},
    "there are at least two nodes": {"min_nodes": 2},
    "the graph is simple": {"simple": True},
    "the graph is connected": {"connected": True},
    "each request has two ends, a weight and a count": {"plain_requests": True},
    "weights are integers": {"integer_weights": True},
    "no two requests share an end": {"distinct_ends": True},
}


def hints(hunt: Hunt) -> Iterator[str]:
    trials = _Trials(hunt)
    if failure := hunt.first_failure:
        yield from trials.of_the_wiring(failure) or _what_cannot_be_tried(hunt, failure)
    for name in hunt.findings:
        if hunt.found_at[name] > 1 and name != "refuted":
            which = f"{name}: " * (len(hunt.findings) > 1)
            yield from (which + advice for advice in trials.of_assumptions(name))
    if hunt.idle and not hunt.findings:
        ratio = "--claim-ratio" if trials.command else "claim_ratio"
        yield f"it routes nothing even on one edge, which is feasible; see {ratio}"
        yield from trials.of_the_wiring(None)


class _Trials:
    """Runs of the solver under other options than the user's."""

    def __init__(self, hunt: Hunt) -> None:
        self.hunt = hunt
        self.command = hunt.solver if isinstance(hunt.solver, Command) else None
        limit = min(hunt.options.time_limit, max(_PROBING, hunt.patience()))
        self.options = replace(hunt.options, claim_ratio=None, time_limit=limit, keep_going=False)

    def of_the_wiring(self, failure: Failure | None) -> list[str]:
        """Name a change under which the first example is served, and few others fail as it did."""
        if failure and _fault(failure) not in (None, "unknown-node"):
            return []  # its answer was understood, and is wrong
        silent = not failure or not _has_the_path(failure.network, failure.run)
        for wiring in self._wirings():
            trial = self._hunt(wiring)
            first = trial.scope.first()
            known = None if wiring else failure
            run = known.run if known else trial.run(first)
            change = {**wiring, **self._allowing(run)}
            if not change:
                continue
            advice = self._spelled(change)
            if _serves(trial, run) and self._passes(change, failure, _SEVERAL, _SEVERAL // 4):
                if not wiring:
                    return [f"its answer is right, so if that status means success, pass {advice}"]
                return [f"it gives a right answer with {advice}"]
            if (
                silent
                and _has_the_path(first, run)
                and not _serves(trial, run)
                and self._ends(change)
            ):
                return [
                    f"it seems to print its path with {advice}; pick such lines out with --paths"
                ]
        return []

    def of_assumptions(self, name: str) -> Iterator[str]:
        """Name an option that rules the finding out, and under which no other like it shows."""
        finding, assumptions = self.hunt.findings[name], dict(_ASSUMPTIONS)
        if self.options.task == "tree" or finding.network.requests:
            del assumptions["there is a request"]
        if finding.kind == "hang" and len(finding.network.links) > _NOT_TINY:
            most = max(self.hunt.scope.graphs.min_nodes, finding.network.size // 2, 2)
            assumptions["graphs are small, and it is only slow"] = {"max_nodes": most}
        elif finding.kind not in ("crash", "hang"):  # it answered, so only the names can mislead
            assumptions = dict(list(assumptions.items())[:1])
        failing = self.hunt.unshrunk[name], finding.network
        for assumption, change in assumptions.items():
            trial = self._hunt(change)
            if not any(_still_fails(trial, network, finding) for network in failing) and (
                passed := self._passes(change, finding, None, 0)
            ):
                yield (
                    f"with {self._spelled(change)} it did not fail so on "
                    f"{counted(passed, 'example')}; pass that if it may assume that {assumption}"
                )
                return

    def _wirings(self) -> Iterator[NewOptions]:
        """Yield no change; then another format, nodes from 0 and a larger graph, in every mix."""
        given, formats = self.options, [self.options.input_format]
        if self.command:
            apart = self.command.has(REQUESTS)
            kinds: tuple[Writable, ...] = get_args(Writable)
            barred = {"json"} if apart else WITHOUT_REQUESTS if given.task == "solve" else ()
            formats += [kind for kind in kinds if kind not in (*formats, *barred)]
            if given.minimize == "length":
                formats.remove("medp")
        larger = max(given.min_nodes, min(_NOT_TINY, self.hunt.scope.graphs.max_nodes))
        for nodes, kind in product(dict.fromkeys([given.min_nodes, larger]), formats):
            # In the other formats, the first example's nodes count from 0 as it is.
            for from_zero in dict.fromkeys(
                [given.integer_ids, given.integer_ids or kind == "medp"]
            ):
                values = {"input_format": kind, "integer_ids": from_zero, "min_nodes": nodes}
                yield {name: v for name, v in values.items() if v != getattr(given, name)}

    def _allowing(self, run: Execution) -> NewOptions:
        """Return the change that would allow a run's exit status, if it needs one."""
        if _exited(run) and run.status not in self.options.ok_exit:
            return {"ok_exit": (*self.options.ok_exit, run.status)}
        return {}

    def _hunt(self, change: NewOptions) -> Hunt:
        options = replace(self.options, **change)
        command = self.command and replace(self.command, format=options.input_format)
        return hunt_for(command or self.hunt.solver, options)

    def _results(self, change: NewOptions, most: int | None) -> Iterator[Failure | Report]:
        """Yield what comes of the examples of one round, or of so many of them, evenly spread."""
        trial = self._hunt(change)
        trial.search(1)  # this learns what the solver can be asked
        networks = next(rounds(trial.scope, self.options.seed, Steering()), [])
        for network in networks[:: max(1, len(networks) // most) if most else 1][:most]:
            self.hunt.progress(f"trying {self._spelled(change)}")
            yield trial.expectation.judge(network, trial.run(network))

    def _passes(
        self, change: NewOptions, like: Failure | None, most: int | None, slack: int
    ) -> int:
        """Return how many examples were tried, or 0 if more than `slack` hang or fail alike."""
        tried = 0
        for result in self._results(change, most):
            tried += 1
            if isinstance(result, Failure):
                alike = not like or (result.kind, _fault(result)) == (like.kind, _fault(like))
                if like and not slack:  # bad wiring may crash it in many ways, but a bug in one
                    alike &= result.cause == like.cause
                slack -= alike or result.kind == "hang"
            if slack < 0:
                return 0
        return tried

    def _ends(self, change: NewOptions) -> bool:
        """Return whether most runs end well, whatever they print."""
        results = self._results(change, _SEVERAL)
        bad = [r for r in results if isinstance(r, Failure) and r.kind in ("crash", "hang")]
        return len(bad) <= _SEVERAL // 2

    def _spelled(self, change: NewOptions) -> str:
        return " ".join(as_flags(change)) if self.command else as_keywords(change)


def _what_cannot_be_tried(hunt: Hunt, finding: Failure) -> Iterator[str]:
    """Only the user can say where a file's name goes, or which lines are paths."""
    command, run, paths = hunt.solver, finding.run, hunt.options.paths
    if not isinstance(command, Command):
        return
    if finding.report:
        if _fault(finding) == "unknown-node":
            advice = "its group must hold the nodes alone" if paths else "it picks the paths out"
            yield f"if those words belong to a log, see --paths: {advice}"
        return
    for mark in INSTANCE, REQUESTS, ANSWER:
        if not command.has(mark) and any(mark in w and not placeholder(w) for w in command.words):
            yield f"{mark} is replaced only as a word of its own, or as in --option={mark}"
    if command.has(ANSWER) and run.unwritten and run.log.strip():
        yield f"if it prints its answer, leave {ANSWER} out"
    if _exited(run) and run.output.strip():
        advice = "see that --paths fits its lines" if paths else "pick them out with --paths REGEX"
        yield f"if its paths stand among a log, {advice}"
    if (
        _exited(run)
        and not command.has(ANSWER)
        and (finding.kind == "unreadable" or not run.errors)
    ):
        yield f"if it writes its answer to a file, put {ANSWER} in place of that file's name"
    if not command.has(INSTANCE):
        yield f"if it reads a file and not standard input, put {INSTANCE} in place of its name"
    yield f"it was given {command.format}, and no other format, numbering or size of graph helped"


def _still_fails(trial: Hunt, network: Network, finding: Failure) -> bool:
    """Return whether the trial allows the instance, or one made from it that crashes alike."""
    if (fitted := trial.scope.fit(network)) is None or identity(fitted) == identity(network):
        return fitted is not None
    if finding.kind != "crash":
        return False
    result = trial.expectation.judge(fitted, trial.run(fitted))
    return isinstance(result, Failure) and result.cause == finding.cause


def _fault(finding: Failure) -> str | None:
    """Return what is wrong with an answer that could be read; an unknown node comes first."""
    kinds = [fault.kind for fault in finding.report.checked.faults] if finding.report else []
    if finding.kind == "refuted":
        return "refuted"
    return "unknown-node" if "unknown-node" in kinds else next(iter(kinds), None)


def _has_the_path(first: Network, run: Execution) -> bool:
    if not (first.requests and _exited(run)):
        return False
    source, target, *_ = first.ids
    return bool(re.search(rf"\b{source}[ ,>-]+{target}\b", run.output.decode(errors="replace")))


def _exited(run: Execution) -> bool:
    return isinstance(run.status, int) and run.status >= 0


def _serves(trial: Hunt, run: Execution) -> bool:
    """Return whether a run serves the first example, whatever status it exits with."""
    lenient = Expectation(replace(trial.options, ok_exit=tuple(range(256))))
    result = lenient.judge(trial.scope.first(), run)
    if isinstance(result, PathsReport):
        return result.has_answer and result.checked.value > 0
    return isinstance(result, Report)

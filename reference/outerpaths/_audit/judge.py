"""The one entry that judges answers and claims, for `certify`, `audit` and `fuzz` alike.

Each submission is examined for faults, and one search then decides the claims of all of them.
A conviction is returned only if it stands under every other reading of the instance and the answer.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import ParamSpec

from outerpaths._audit.certainty import Retrial, confirm_conviction, retrials, unless_vacuous
from outerpaths._audit.deciding import Effort, certified, decided, search, tree_decided
from outerpaths._audit.examine import examined
from outerpaths._audit.report import PathsReport, Report, Submission, TreeReport
from outerpaths._core.claims import Problem
from outerpaths._core.network import Network
from outerpaths._options.judging import AnswerOptions

P = ParamSpec("P")
Judged = Report | Exception  # an InputError if the submission is refused


def judge(
    network: Network, submission: Submission, options: AnswerOptions, effort: Effort
) -> Report:
    """Return the report on one submission, or raise an InputError that says why there is none."""
    [judged] = judge_together(network, [submission], options, effort)
    if isinstance(judged, Exception):
        raise judged
    return judged


def judge_together(
    network: Network, submissions: Sequence[Submission], options: AnswerOptions, effort: Effort
) -> list[Judged]:
    """Judge several submissions on one instance. What goes wrong with one stays with that one."""
    judged = [
        _caught(unless_vacuous, each) if isinstance(each, Report) else each
        for each in _as_read(network, submissions, options, effort)
    ]
    convicted = {
        i: (report, list(retrials(report, submissions[i])))
        for i, report in enumerate(judged)
        if isinstance(report, Report) and report.outcome in ("wrong", "refuted")
    }
    again = _retried([each for _, own in convicted.values() for each in own], options, effort)
    for i, (report, own) in convicted.items():
        try:
            confirm_conviction(report, [(each, again.get(each)) for each in own])
        except Exception as refusal:
            judged[i] = refusal
    return judged


def _retried(
    wanted: Sequence[Retrial], options: AnswerOptions, effort: Effort
) -> dict[Retrial, Judged]:
    """Those that read the instance in the same way share a search."""
    found: dict[Retrial, Judged] = {}
    for retrial in wanted:
        if retrial.network is not None and retrial not in found:
            alike = [other for other in wanted if other.network is retrial.network]
            submissions = [other.submission for other in alike]
            judged = _as_read(retrial.network, submissions, options, replace(effort, goal="claims"))
            found.update(zip(alike, judged, strict=True))
    return found


def _as_read(
    network: Network, submissions: Sequence[Submission], options: AnswerOptions, effort: Effort
) -> list[Judged]:
    judged = [_caught(examined, network, each, options) for each in submissions]
    feasible: defaultdict[Problem, dict[int, PathsReport]] = defaultdict(dict)
    for i, report in enumerate(judged):
        if isinstance(report, Exception) or report.checked.faults:
            continue
        if isinstance(report, TreeReport):
            judged[i] = _caught(tree_decided, report)
        elif isinstance(report, PathsReport) and (
            report.claims_something or effort.goal != "claims"
        ):
            feasible[report.checked.problem][i] = report
    for reports in feasible.values():
        for i, concluded in zip(reports, _concluded([*reports.values()], effort), strict=True):
            judged[i] = concluded
    return judged


def _concluded(reports: Sequence[PathsReport], effort: Effort) -> list[Judged]:
    """If the shared search fails, one report may be the cause, so each then gets its own."""
    try:
        clock = effort.start()
        known = search(reports, effort, clock)
        while True:
            judged = [_caught(decided, report, known, effort) for report in reports]
            standing = [report for report in judged if isinstance(report, PathsReport)]
            if isinstance(texts := certified(standing, known, effort, clock), list):
                break
            known = texts
    except Exception as error:
        if len(reports) == 1:
            return [error]
        return [each for report in reports for each in _concluded([report], effort)]
    return [replace(r, certificate=texts.pop(0)) if isinstance(r, Report) else r for r in judged]


def _caught(step: Callable[P, Report], *arguments: P.args, **keywords: P.kwargs) -> Judged:
    try:
        return step(*arguments, **keywords)
    except Exception as error:
        return error

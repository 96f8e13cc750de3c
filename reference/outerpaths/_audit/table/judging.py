"""Judging all the rows of one instance.

A job holds all that it needs and returns all that it finds, so it can run on a machine that
shares no files with the caller.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from outerpaths._audit.claim import KINDS, Claim, Decision, Enclosure, finite
from outerpaths._audit.deciding import Effort
from outerpaths._audit.judge import Judged, judge_together
from outerpaths._audit.report import Outcome, PathsReport, Submission
from outerpaths._audit.wording import on_rounding, reasons_of
from outerpaths._core.clock import Clock
from outerpaths._core.errors import InputError
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number, in_full
from outerpaths._core.text import listed, printable
from outerpaths._options.judging import AuditOptions

RowVerdict = Outcome | Literal["error", "unclaimed"]
WHATEVER = "; whatever its paths, "  # in a reason, between the answer and the numbers


class Question(NamedTuple):
    """What a row asks of its instance. If its answer could not be opened, `error` says why."""

    submission: Submission
    error: str = ""


class Ruling(NamedTuple):
    verdict: RowVerdict
    reason: str
    best: Number | None = None
    bound: Number | None = None
    notes: Sequence[str] = ()
    claim: Decision | None = None
    certificate: str | None = None  # its text
    confirming: Sequence[str] = ()  # the flags under which the checker confirms this ruling


class Job(NamedTuple):
    network: Network
    questions: Mapping[str, Question]
    options: AuditOptions


def cause_of(error: BaseException) -> str:
    """Return the reason of a row that is an error."""
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, MemoryError):
        return "out of memory, so there is no verdict"
    return printable(f"the work on it failed, which is no verdict: {type(error).__name__}: {error}")


def run_job(job: Job) -> dict[str, Ruling]:
    """A row's numbers are also judged without its answer, so that a bad log cannot hide them."""
    rows = {key: _as_a_row(q.submission) for key, q in job.questions.items() if not q.error}
    numbers = {
        key: replace(submission, answer=None)
        for key, (submission, error) in job.questions.items()
        if submission.claims and (submission.answer or error)
    }
    effort = Effort(lambda: Clock(job.options.time_limit), "optimum")
    judged = judge_together(job.network, [*rows.values(), *numbers.values()], job.options, effort)
    rulings = {key: Ruling("error", error) for key, (_, error) in job.questions.items() if error}
    rulings.update(zip(rows, map(_ruling, judged), strict=False))
    for key, alone in zip(numbers, judged[len(rows) :], strict=True):
        rulings[key] = _with_numbers(rulings[key], _ruling(alone))
    return rulings


def _as_a_row(submission: Submission) -> Submission:
    """With an answer, a claimed value is what that must earn."""
    if submission.answer is None:
        return submission
    value = next((claim.number for claim in submission.claims if claim.kind == "value"), None)
    others = [claim for claim in submission.claims if claim.kind != "value"]
    return replace(submission, claims=others, must_earn=value, task="solve")


def _ruling(report: Judged) -> Ruling:
    if isinstance(report, Exception):
        return Ruling("error", cause_of(report))
    if not isinstance(report, PathsReport) or not (evidence := report.evidence):
        return Ruling(report.outcome, listed(reasons_of(report), 4, "; "), notes=report.notes)
    reason = "; ".join([*reasons_of(report), *on_rounding(report, evidence)])
    numbers = finite(evidence.best), finite(evidence.bound)
    proof = report.certificate, _confirming(report, report.optimum_in(evidence.shown))
    return Ruling(report.outcome, reason, *numbers, report.notes, report.decision, *proof)


def _confirming(report: PathsReport, shown: Enclosure) -> list[str]:
    """Name each claim as it is decided. Where none decides the row, name what is known instead."""
    checked, claims, required = report.checked, [*report.claimed], list[str]()
    if shown.routable is False:
        required = ["not-routable"]
    elif report.says_none and shown.routable:
        required = ["all-routed", *["edp"] * (checked.problem == "edp")]
    if report.has_answer and not report.says_none:
        claims.append(Claim("value", checked.value))
    if report.decision in (None, "undecided") or report.says_none:
        ends = zip(KINDS, map(finite, (shown.best, shown.bound)), strict=False)
        claims += (Claim(kind, number) for kind, number in ends if number is not None)
    decided = {f"{claim.kind}={in_full(claim.number)}": claim.decision(shown) for claim in claims}
    flags = []
    for decision, flag in ("refuted", "--refutes"), ("proved", "--proves"):
        flags += [word for text in decided if decided[text] == decision for word in (flag, text)]
    if flags:
        flags += ["--problem", "anf"] * (checked.problem == "anf")
        flags += ["--all-or-none"] * (checked.options.all_or_none and not checked.options.minimize)
    return flags + [word for claim in required for word in ("--require", claim)]


def _with_numbers(row: Ruling, alone: Ruling) -> Ruling:
    """Add the ruling on a row's numbers, if its answer has kept them from being judged."""
    if row.verdict != "wrong" and (row.verdict, alone.verdict) != ("error", "refuted"):
        return row
    reason = row.reason
    if alone.verdict != "accepted":
        reason += WHATEVER + alone.reason
    claim, notes = alone.claim or "undecided", row.notes or alone.notes
    return alone._replace(verdict=row.verdict, reason=reason, notes=notes, claim=claim)

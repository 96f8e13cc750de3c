"""Judging all the rows of one instance with one search.

A job holds all that it needs and returns all that it finds, so it can run on a machine that
shares no files with the caller.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from outerpaths._audit.answer import open_report, refuse_two_meanings
from outerpaths._audit.claim import Claim
from outerpaths._audit.judge import Outcome, Report, decided
from outerpaths._audit.optimum import decide
from outerpaths._audit.paths import CheckedPaths
from outerpaths._audit.wording import on_rounding, summary_of
from outerpaths._core.claims import Claims, Problem
from outerpaths._core.clock import Clock
from outerpaths._core.errors import InputError
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number
from outerpaths._core.restrictions import Restrictions
from outerpaths._core.seal import seal, seal_or_drop_proof
from outerpaths._core.text import listed, printable
from outerpaths._formats.answers.reading import AnswerStyle, read_answer
from outerpaths._formats.options import Options

Verdict = Outcome | Literal["error"]


@dataclass(frozen=True, kw_only=True)
class Settings:
    """What is the same for every row."""

    options: Options
    style: AnswerStyle
    restrictions: Restrictions
    problem: Problem | None
    time_limit: float

    @property
    def flags(self) -> list[str]:
        """Return all but the time limit, as `certify` takes it."""
        flags = [*self.restrictions.flags, *self.style.flags]
        for name, value in (vars(self.options) | {"problem": self.problem}).items():
            if value is not None and value is not False and name not in ("fractional", "directed"):
                flags.append(f"--{name.replace('_', '-')}{'' if value is True else f'={value}'}")
        return flags


class Question(NamedTuple):
    """What a row asks of its instance. With an answer, a claimed value is what that must earn."""

    claims: Sequence[Claim]
    answer: str | None = None
    name: str = ""  # of the answer's file


class Finding(NamedTuple):
    verdict: Verdict
    reason: str
    best: Number | None = None
    at_most: Number | None = None
    notes: Sequence[str] = ()
    certificate: str | None = None  # its text, until it is saved; then its file's name


class Job(NamedTuple):
    network: Network
    questions: Mapping[str, Question]
    settings: Settings


def cause_of(error: BaseException) -> str:
    """Return the reason of a row that is an error."""
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, MemoryError):
        return "out of memory, so there is no verdict"
    return printable(f"the work on it failed, which is no verdict: {type(error).__name__}: {error}")


def run_job(job: Job) -> dict[str, Finding]:
    findings: dict[str, Finding] = {}
    feasible: dict[Problem, dict[str, tuple[Report, CheckedPaths]]] = {}
    for key, question in job.questions.items():
        try:
            report = _examined(job.network, question, job.settings)
        except Exception as error:
            findings[key] = Finding("error", cause_of(error))
            continue
        if isinstance(checked := report.checked, CheckedPaths) and not checked.faults:
            feasible.setdefault(checked.problem, {})[key] = report, checked
        else:
            faults = listed([fault.message for fault in checked.faults], 4, "; ")
            findings[key] = Finding("wrong", faults, notes=checked.notes)
    for rows in feasible.values():
        known, certificate = _solved(job, list(rows.values()))
        for key, (report, _) in rows.items():
            findings[key] = _finding(report, known, certificate)
    return findings


def _examined(network: Network, question: Question, settings: Settings) -> Report:
    (claims, text, name), options = question, settings.options
    if text is None:
        return open_report(network, None, settings.problem, settings.restrictions, claims)
    report = open_report(
        network,
        lambda: read_answer(text, name, network, "solve", options.decimal, settings.style),
        settings.problem,
        settings.restrictions,
        [claim for claim in claims if claim.kind != "value"],
        must_earn=next((number for kind, number in claims if kind == "value"), None),
    )
    if options.nodes_by is None:
        refuse_two_meanings(report, name)
    return report


def _solved(job: Job, rows: Sequence[tuple[Report, CheckedPaths]]) -> tuple[Claims, str]:
    """Search until every claim is decided. A row that claims nothing asks for the optimum."""
    network, settings = job.network, job.settings
    answers = (checked.routing(network) for _, checked in rows)
    start = max(answers, key=lambda routing: routing.value)
    claims = [claim for report, _ in rows for claim in report.claimed]
    if not all(report.claimed for report, _ in rows):
        claims = []
    clock = Clock(settings.time_limit)
    return seal_or_drop_proof(decide(network, settings.restrictions, start, claims, clock), clock)


def _finding(report: Report, known: Claims, certificate: str) -> Finding:
    """Rows share the instance's certificate, unless they bring paths of their own."""
    report = decided(report, known, prove=bool(report.claimed) or not report.has_answer)
    if report.shown and report.shown != known:
        certificate = seal(report.shown)
    reason = "; ".join([summary_of(report).fields["reason"], *on_rounding(report)])
    numbers = report.best, known.least_bound
    return Finding(report.outcome, reason, *numbers, report.checked.notes, certificate)

"""Reading an answer and finding its faults, without a look at the optimum."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace

import outercheck
from outerpaths._answers.given import Answer, GivenPaths, GivenTree, OnlyClaimsError
from outerpaths._answers.lexicon import Lexicon
from outerpaths._answers.reading import read_answer
from outerpaths._answers.snapping import as_written, snapped
from outerpaths._audit.certainty import check_as_meant, confirm_faults
from outerpaths._audit.claim import Claim
from outerpaths._audit.faults import Fault
from outerpaths._audit.paths.checking import CheckedPaths
from outerpaths._audit.paths.feasibility import overloads
from outerpaths._audit.report import PathsReport, Report, Submission, TreeReport
from outerpaths._audit.stated import statement_of
from outerpaths._audit.trees.checking import CheckedTree, check_tree
from outerpaths._core.claims import Objective
from outerpaths._core.errors import InputError
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number
from outerpaths._formats.text.messages import quoted
from outerpaths._options.judging import AnswerOptions
from outerpaths._options.patterns import ROUND_NAMES

_WORDS: dict[Objective, Sequence[str]] = {
    "length": ("length", "len", "cost", "distance", "dist"),
    "congestion": ("congestion", "utilisation", "utilization"),
    "rounds": ROUND_NAMES,
}
_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+")  # also within total_cost or totalCost
_SHARED = "paths of one round share an edge, as its capacity allows; for wavelengths, make that 1"


def examined(network: Network, submission: Submission, options: AnswerOptions) -> Report:
    """Return a report with the faults. An answer without paths is taken for what it claims."""
    answer = submission.answer
    if answer is None:
        return _of_claims(network, submission, options)
    submission = replace(submission, notes=[*submission.notes, *answer.notes])
    try:
        readings = read_answer(answer, network, submission.task, options)
    except OnlyClaimsError as error:
        if submission.must_earn is not None:
            raise
        stated = statement_of(
            error, submission.ratio, network, options, is_rounded=answer.is_rounded
        )
        claims = [*dict.fromkeys([*submission.claims, *stated.claims])]
        submission = replace(submission, claims=claims, notes=[*submission.notes, *stated.notes])
        return _of_claims(network, submission, options, stated.value)
    if isinstance(readings[0], GivenTree):
        return _of_a_tree(network, readings[0], submission, options)
    return _of_paths(network, readings, submission, options)


def _of_claims(
    network: Network, submission: Submission, options: AnswerOptions, value: Number | None = None
) -> PathsReport:
    """A claimed ratio is about the `value` that an answer states in place of paths."""
    ratio, reached = submission.ratio, 0 if submission.ratio is None else value
    if reached is None:
        cause = "--claim-ratio needs paths or their value"
        raise InputError(f"{cause}; without them, use --claim-bound")
    problem = options.problem or "edp"
    nothing = CheckedPaths(network, GivenPaths([]), problem, options, [], reached, [], [])
    return PathsReport(
        network=network,
        checked=nothing,
        ratio=None if ratio == 1 else ratio,  # the claims then have the value as the optimum
        claimed=submission.claims,
        notes=submission.notes,
        has_answer=False,
    )


def _of_a_tree(
    network: Network, tree: GivenTree, submission: Submission, options: AnswerOptions
) -> TreeReport:
    """Of a claimed ratio it matters here only that the tree is then not held to Theorem 1.3."""
    if flags := options.restrictions.flags:
        raise InputError(f"{flags[0]} restricts paths, but the answer is a tree")
    if options.serves_all:
        flag = "--minimize" if options.minimize else "--all-or-none"
        raise InputError(f"{flag} is about paths, but the answer is a tree")
    if claims := submission.claims:
        raise InputError(f"--claim-{claims[0].kind} is about paths, but the answer is a tree")
    checked = check_tree(network, tree, submission.ratio)
    if checked.faults and isinstance(mended := snapped(tree), GivenTree):
        checked = check_tree(network, mended, submission.ratio)
    _check_the_rest(tree, checked, options)
    notes = [*submission.notes, *checked.notes]
    return TreeReport(network=network, checked=checked, ratio=submission.ratio, notes=notes)


def _of_paths(
    network: Network, readings: Sequence[Answer], submission: Submission, options: AnswerOptions
) -> PathsReport:
    ways = [way for r in readings if isinstance(r, GivenPaths) for way in _ways(r)]
    checked = _kindest(network, ways, options)
    if submission.must_earn is not None and not checked.faults:
        checked = _kindest(network, [replace(w, value=submission.must_earn) for w in ways], options)
    _check_the_rest(readings[0], checked, options)
    report = PathsReport(
        network=network, checked=checked, ratio=submission.ratio, claimed=submission.claims
    )
    unjudged = () if checked.faults else _not_judged(checked, report.all_claims)
    notes = [*submission.notes, *checked.notes, *unjudged]
    if options.minimize == "rounds" and not (checked.faults or checked.given.certificate):
        # A capacity may have been meant as a number of wavelengths, and not of fibres.
        fibres = [(a, b, 1) for a, b in options.restrictions.capacity(network)]
        if any(overloads(Network(network.ids, fibres, []), checked.paths, options.restrictions)):
            notes.append(_SHARED)
    others = _other_objectives(checked, submission.answer and submission.answer.content)
    for objective, word in others.items():
        remedy = f"--minimize {objective} would judge the paths by their {objective}"
        notes.append(f"it speaks of {quoted(word)}, which is not judged; {remedy}")
    return replace(report, notes=notes, unjudged=[*others])


def _other_objectives(checked: CheckedPaths, content: object) -> dict[Objective, str]:
    """Return each objective that the answer has a word for, but that is not being judged."""
    ignored = [note for note in checked.notes if note.startswith("ignored")]
    text = content if isinstance(content, str) and not checked.given.certificate else ""
    names = {*_WORD.findall(" ".join(Lexicon(checked.network).words))}
    words = sorted({*_WORD.findall(" ".join([text, *ignored]))} - names, reverse=True)
    return {
        objective: word
        for objective, known in _WORDS.items()
        for word in words
        if word.lower().removesuffix("s") in known and objective != checked.options.minimize
    }


def _ways(answer: GivenPaths) -> list[GivenPaths]:
    return [answer, *(replace(answer, paths=way.paths, hops=way.hops) for way in answer.others)]


def _kindest(network: Network, ways: Sequence[GivenPaths], options: AnswerOptions) -> CheckedPaths:
    """Check the reading that does best. Refuse it if its faults may come of misreading."""
    results = [check_as_meant(network, way, options) for way in ways]
    checked = min(
        results,
        key=lambda c: (len(c.faults), c.says_none, 0 if c.faults else -options.sign * c.value),
    )
    if checked.faults:
        confirm_faults(checked, [other for other in results if other is not checked])
    return checked


def _check_the_rest(
    answer: Answer, checked: CheckedPaths | CheckedTree, options: AnswerOptions
) -> None:
    """A certificate claims more than its paths or tree, and is wrong if any of that is false."""
    if not answer.certificate:
        return
    # The value of a full routing depends on the restrictions.
    restrictions = asdict(options.restrictions) if options.serves_all else {}
    verdict = outercheck.check(answer.certificate, **restrictions)
    if verdict.verdict == "malformed":
        note = f"the rest of the certificate is not judged, as it is malformed: {verdict.reason}"
        checked.notes.append(note)
    elif verdict.reason and not checked.faults:
        checked.faults.append(Fault("certificate", f"the checker rejects it: {verdict.reason}"))


def _not_judged(checked: CheckedPaths, claims: Sequence[Claim]) -> Iterator[str]:
    """Name the option that would judge each thing that the answer states of itself."""
    value, bound, optimal = checked.given.stated
    upper = {number for kind, number, _ in claims if kind != "value"}
    lower = {number for kind, number, _ in claims if kind != "bound"}
    if value is not None and value != checked.value and value not in lower:
        text = as_written(value)
        yield f"its objective {text} is not judged; --claim-value {text} would judge it"
    if bound is not None and bound not in upper:
        text = as_written(bound)
        yield f"its bound {text} is not judged; --claim-bound {text} would judge it"
    if optimal and checked.value not in upper:
        yield "it says that it is optimal, which is not judged; --claim-ratio 1 would judge it"

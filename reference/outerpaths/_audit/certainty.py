"""A guess never convicts: WRONG and REFUTED need a certain reading of the instance and the answer.

A reading is not certain if its form was guessed and most of it then makes no sense, or if the
verdict would not stand under another reading that the instance or the answer may have. It is then
refused, with the option that settles the matter. The readers record their guesses as doubts, and
this file weighs them against the verdict. Some ambiguous input is refused by the readers.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from outerpaths._answers.doubts import doubts_about, from_one
from outerpaths._answers.given import Doubt, GivenPath, GivenPaths, Node, Rounded, other_unit
from outerpaths._answers.lexicon import Lexicon
from outerpaths._answers.remedies import NUMBER_REQUESTS
from outerpaths._answers.snapping import TOLERANCE, snapped
from outerpaths._answers.splitting import mentioned
from outerpaths._answers.totals import lone_number
from outerpaths._audit.paths.checking import CheckedPaths, check_paths
from outerpaths._audit.report import PathsReport, Report, Submission, TreeReport
from outerpaths._audit.trees.checking import CheckedTree
from outerpaths._core.errors import InputError
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number
from outerpaths._formats.meaning.nodes import plain_id, shown_names
from outerpaths._formats.text.messages import quoted
from outerpaths._options.judging import AnswerOptions

# Faults that show only that something was not understood, if it would be under another reading.
_OF_FORM = {"unknown-node", "not-an-edge", "wrong-ends", "broken", "amount"}
_A_SLIP = 6  # so many nodes out of place in plain lines are a mistake, and not another form


@dataclass(frozen=True, eq=False)
class Retrial:
    """A submission, under another reading of its instance or of the names in its answer."""

    message: str
    network: Network | None  # None if the instance's requests are missing
    submission: Submission


def retrials(report: Report, submission: Submission) -> Iterator[Retrial]:
    """Yield what must be judged too, before a report that convicts may be believed."""
    network, answer = report.network, submission.answer
    if report.checked.faults:  # which no claim bears on; a tree's ratio only sets its bounds
        ratio = submission.ratio if isinstance(report, TreeReport) else None
        submission = replace(submission, claims=(), ratio=ratio)
    for message, reading, scale in network.doubts:
        if other_unit(report.checked.given, reading, scale):
            continue
        rescaled = answer and replace(answer, scale=scale)
        if answer and reading and reading.ids != network.ids:
            rescaled = replace(answer, scale=scale, nodes=())
        yield Retrial(message, reading, replace(submission, answer=rescaled))
    if answer is None:
        return
    read_as_paths = isinstance(report, PathsReport) and report.has_answer
    if read_as_paths and answer.is_a_value is None and (word := lone_number(answer.content)):
        cause = f"{answer.name}: {word} may be the answer's value, and not its paths"
        as_a_value = replace(submission, answer=replace(answer, is_a_value=True))
        yield Retrial(
            f'{cause}; write {{"value": {word}}}, or a list of paths', network, as_a_value
        )
    lexicon, nodes = Lexicon(network), _nodes_in(report.checked)
    ids = (str(network.ids[node]) for node in nodes if isinstance(node, int))
    clash = next(filter(lexicon.finder.labelled_otherwise, ids), None)
    if clash is not None and not answer.spelling.nodes_by:
        cause = f"{answer.name}: {quoted(clash)} is one node's id and another's label"
        labelled = replace(network, ids=[*map(plain_id, shown_names(network))], labels={})
        by_label = replace(submission, answer=replace(answer, nodes=()))
        yield Retrial(f"{cause}; give --nodes-by id, or --nodes-by label", labelled, by_label)
    unknown = " ".join(node for node in nodes if isinstance(node, str))
    text = answer.content if isinstance(answer.content, str) else ""
    if twins := lexicon.miscased(f"{unknown} {text}"):
        theirs, ours = map(quoted, twins)
        cause = f"{answer.name}: {theirs} differs from the instance's {ours} only in case"
        in_any_case = replace(submission, answer=replace(answer, any_case=True))
        yield Retrial(f"{cause}; spell the nodes as the instance does", network, in_any_case)


def unless_vacuous(report: Report) -> Report:
    """Without its requests an instance meets any bound, so a positive one is about another."""
    network = report.network
    claims = report.claimed if isinstance(report, PathsReport) else ()
    if not network.requests and any(claim.number > 0 for claim in claims):
        for doubt in network.doubts:
            if doubt.reading is None:
                raise InputError(doubt.message)
    return report


def confirm_conviction(
    report: Report, retried: Sequence[tuple[Retrial, Report | Exception | None]]
) -> None:
    """Raise an InputError unless the verdict stands in each retrial, which comes with its result.

    A wrong answer needs a kind of fault that it has in all of them, as several doubts may be true
    at once. A claim escapes where it is not refuted, unless the answer then makes no sense.
    """
    if isinstance(report, TreeReport) and report.checked.given.doubt:
        raise InputError(report.checked.given.doubt)
    standing = {fault.kind for fault in report.checked.faults}
    for retrial, again in retried:
        if again is None:  # without the requests, not even the form of paths is certain
            escapes = isinstance(report, PathsReport)
        elif isinstance(again, InputError):
            escapes = bool(report.checked.faults)
        elif isinstance(again, Exception):
            raise again
        elif report.checked.faults:
            standing &= {fault.kind for fault in again.checked.faults}
            escapes = not standing
        else:
            escapes = again.outcome in ("accepted", "undecided")
        if escapes:
            raise InputError(retrial.message)


def _nodes_in(checked: CheckedPaths | CheckedTree) -> list[Node]:
    if isinstance(checked, CheckedPaths):
        return mentioned([*checked.paths, *checked.given.paths])
    return [node for a, b, _ in checked.given.edges for node in (a, b)]


def check_as_meant(network: Network, answer: GivenPaths, options: AnswerOptions) -> CheckedPaths:
    """Check an answer as written, or else with its decimals snapped or its requests from 1."""

    def check(reading: GivenPaths) -> CheckedPaths:
        checked = check_paths(network, reading, options)
        may_gain = checked.faults or options.minimize  # a cost suffers from rounding as well
        if may_gain and isinstance(mended := snapped(reading), GivenPaths):
            other = check_paths(network, mended, options)
            if checked.faults or (not other.faults and other.value < checked.value):
                checked = other
        return replace(checked, given=answer)

    checked = check(answer)
    if answer.numbering != "open" or not (checked.faults or _names_twins(network, answer)):
        return checked
    if not (shifted := from_one(answer, len(network.requests))):
        return checked
    other = check(shifted)
    if checked.faults or other.faults:
        past_the_end = any(path.request == len(network.requests) for path in answer.paths)
        return other if len(other.faults) < len(checked.faults) + past_the_end else checked
    if other.value == checked.value:
        return checked
    if answer.stated.value in (checked.value, other.value):
        meant = checked if answer.stated.value == checked.value else other
        return replace(meant, given=replace(answer, numbering="given"))
    note = "the requests are taken to be numbered from 0, but from 1 fits too, and earns otherwise"
    return replace(checked, notes=[*checked.notes, f"{note}; {NUMBER_REQUESTS}"])


def _names_twins(network: Network, answer: GivenPaths) -> bool:
    """Return whether each request that is named has the ends of the one before it."""
    ends = dict(enumerate({r.source, r.target} for r in network.requests))
    named = {path.request for path in answer.paths if path.amount and path.request is not None}
    return all(ends.get(i) == ends.get(i - 1) for i in named)


def confirm_faults(checked: CheckedPaths, rivals: Sequence[CheckedPaths] = ()) -> None:
    """Raise an InputError unless the answer is wrong however it is read.

    `rivals` are the same answer under readings that left more faults.
    """
    answer, lexicon = checked.given, Lexicon(checked.network)
    kinds = {fault.kind for fault in checked.faults}
    for way in checked, *rivals:
        for doubt, other in _other_readings(way, lexicon):
            if other is None:
                escapes = not kinds <= {*doubt.certain}
            else:
                left = {fault.kind for fault in other.faults}
                escapes = not left or (bool(kinds & _OF_FORM) and left <= {"overload", "unserved"})
            if escapes:
                raise InputError(f"{answer.name}: {doubt.message}")
    if cause := _nonsense(answer, kinds, lexicon):
        raise InputError(f"{answer.name}, {cause}; {answer.remedy}")


def confirm_refutation(checked: CheckedPaths, refutes: Callable[[Number], bool]) -> None:
    """Raise an InputError unless a claim `refutes` the answer's value however it is read.

    An answer of none is refuted only if it cannot be read as anything else.
    """
    name, amounts = checked.given.name, [path.amount for path in checked.given.paths]
    for doubt, other in _other_readings(checked, Lexicon(checked.network)):
        if other and (other.faults or other.says_none):
            continue
        if checked.says_none or not refutes(other.value if other else _at_best(checked, doubt)):
            raise InputError(f"{name}: {doubt.message}")
    rounded = any(isinstance(amount, Rounded) and amount.denominator > 1 for amount in amounts)
    if rounded and checked.options.minimize and not refutes(checked.value * (1 - TOLERANCE)):
        cause = (
            "it misses the claimed ratio by no more than the rounding of its amounts may explain"
        )
        raise InputError(f"{name}: {cause}; write them as fractions, or claim a ratio like 1.0001")


def _other_readings(
    checked: CheckedPaths, lexicon: Lexicon
) -> Iterator[tuple[Doubt, CheckedPaths | None]]:
    for doubt in doubts_about(checked.given, lexicon, faulty=bool(checked.faults)):
        if doubt.reading is None:
            yield doubt, None
            continue
        given = checked.given
        reading = replace(doubt.reading, whole_counts=given.whole_counts, value=given.value)
        try:
            options = replace(checked.options, problem=checked.problem)
            other = check_as_meant(checked.network, reading, options)
        except InputError:  # it makes no sense either
            continue
        yield doubt, other


def _at_best(checked: CheckedPaths, doubt: Doubt) -> Number:
    """However the paths are put together, they serve only requests whose ends they reach."""
    if checked.options.minimize:
        return 0
    reached = {node for path in checked.paths for node in path.nodes}
    asked = checked.network.requests
    served = [r for r in asked if {r.source, r.target} <= reached] if doubt.certain else asked
    return sum(r.weight * r.count for r in served)


def _nonsense(answer: GivenPaths, kinds: set[str], lexicon: Lexicon) -> str:
    """Say where a guessed form shows itself not to be the answer's, if it does."""
    if answer.form in ("stated", "lists"):
        return ""
    for path in answer.paths:
        for node in path.nodes:
            if isinstance(node, str) and path.amount and lexicon.is_miscut(node):
                return f"{path.place}: {node} is no node, and may be part of the layout"
    odd = [path for path in answer.paths if not _makes_sense(path, answer, lexicon)]
    slip = sum(len(path.nodes) for path in odd) <= _A_SLIP or not lexicon.resembles("0")
    if answer.form == "picked" or (answer.form != "guessed" and slip):
        return ""
    joined_up = answer.hops and "wrong-ends" not in kinds
    if joined_up or 2 * len(odd) <= len(answer.paths):
        return ""
    what = "hops" if answer.hops else "paths"
    return f"{odd[0].place}: this and most of the rest make no sense when they are read as {what}"


def _makes_sense(path: GivenPath, answer: GivenPaths, lexicon: Lexicon) -> bool:
    """A wrong path still has a request's ends, or keeps to the graph for half of its way."""
    steps = [lexicon.is_step(a, b) for a, b in path.edges or pairwise(path.nodes)]
    if lexicon.has_ends(path.nodes):
        return True
    lone_edge = len(steps) == 1 and answer.form == "guessed" and not answer.hops
    return 2 * sum(steps) >= max(1, len(steps)) and not lone_edge

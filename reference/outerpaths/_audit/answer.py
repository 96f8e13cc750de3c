"""From another program's answer, and what is claimed, to a report that is ready to be judged."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from outerpaths._audit.claim import Claim
from outerpaths._audit.examine import examine
from outerpaths._audit.judge import Report
from outerpaths._audit.paths import CheckedPaths
from outerpaths._core.claims import Problem
from outerpaths._core.errors import InputError
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number
from outerpaths._core.restrictions import Restrictions
from outerpaths._formats.answers.given import Answer, GivenPaths, OnlyClaimsError, Stated
from outerpaths._formats.answers.snapping import as_written
from outerpaths._formats.messages import quoted
from outerpaths._formats.nodes import NodeFinder


def open_report(
    network: Network,
    read: Callable[[], Sequence[Answer]] | None,
    problem: Problem | None,
    restrictions: Restrictions,
    claimed: Sequence[Claim],
    *,
    ratio: Number | None = None,
    must_earn: Number | None = None,
) -> Report:
    """Find the faults of the answer that `read` gives, if there is one.

    An answer without paths is taken for the claims that it states. `must_earn` is judged like a
    value that the answer states, and in addition to it.
    """
    try:
        readings = read() if read else None
    except OnlyClaimsError as error:
        if must_earn is not None or not (stated := [*_claims_in(error.stated)]):
            raise
        readings, claimed = None, [*claimed, *(c for c in stated if c not in claimed)]
    if readings is None:
        if ratio is not None:
            raise InputError("--claim-ratio needs paths; without them, use --claim-bound")
        nothing = CheckedPaths(
            network, GivenPaths([]), problem or "edp", restrictions, [], 0, [], []
        )
        return Report(network, nothing, claimed=claimed, has_answer=False)
    checked = examine(network, readings, problem, restrictions, ratio)
    if must_earn is not None and not checked.faults:
        readings = [replace(r, value=must_earn) for r in readings if isinstance(r, GivenPaths)]
        checked = examine(network, readings, problem, restrictions, ratio)
    report = Report(network, checked, ratio, claimed)
    if isinstance(checked, CheckedPaths) and not checked.faults:
        checked.notes += _not_judged(checked, report.all_claims)
    return report


def _claims_in(stated: Stated) -> Iterator[Claim]:
    if stated.value is not None:
        yield Claim("optimum" if stated.optimal else "value", stated.value)
    if stated.bound is not None:
        yield Claim("bound", stated.bound)


def _not_judged(checked: CheckedPaths, claims: Sequence[Claim]) -> Iterator[str]:
    """Name the option that would judge each thing that the answer states of itself."""
    value, bound, optimal = checked.stated
    upper = {number for kind, number in claims if kind != "value"}
    lower = {number for kind, number in claims if kind != "bound"}
    if value is not None and value != checked.value and value not in lower:
        text = as_written(value)
        yield f"its objective {text} is not judged; --claim-value {text} would judge it"
    if bound is not None and bound not in upper:
        text = as_written(bound)
        yield f"its bound {text} is not judged; --claim-bound {text} would judge it"
    if optimal and checked.value not in upper:
        yield "it says that it is optimal, which is not judged; --claim-ratio 1 would judge it"


def refuse_two_meanings(report: Report, name: str) -> None:
    """An answer that is wrong by the nodes' ids may be right by their labels."""
    network, checked = report.network, report.checked
    if not checked.faults:
        return
    if isinstance(checked, CheckedPaths):
        nodes = [node for path in checked.paths for node in path.nodes]
    else:
        nodes = [node for a, b, _ in checked.given.edges for node in (a, b)]
    finder = NodeFinder(network)
    for known_as in (str(network.ids[node]) for node in nodes if isinstance(node, int)):
        if finder.labelled_otherwise(known_as):
            raise InputError(
                f"{name}: {quoted(known_as)} is one node's id and another's label; "
                "give --nodes-by id, or --nodes-by label"
            )

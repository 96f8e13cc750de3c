"""The faults of an answer, found without a look at the optimum."""

from collections.abc import Sequence

from outerpaths._audit.faults import Fault
from outerpaths._audit.paths import CheckedPaths, check_paths
from outerpaths._audit.trees import CheckedTree, check_tree
from outerpaths._core.claims import Problem
from outerpaths._core.errors import InputError
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number
from outerpaths._core.restrictions import UNRESTRICTED, Restrictions
from outerpaths._formats.answers.given import Answer, GivenTree
from outerpaths._formats.answers.snapping import snapped

Checked = CheckedPaths | CheckedTree


def examine(
    network: Network,
    readings: Sequence[Answer],
    problem: Problem | None,
    restrictions: Restrictions = UNRESTRICTED,
    ratio: Number | None = None,
) -> Checked:
    """Find the faults of an answer, under the reading that is kindest to it.

    Of a claimed `ratio` it matters here only that a tree is then not held to Theorem 1.3.
    """

    def kindness(checked: Checked) -> tuple[int, Number]:
        earns = checked.value if isinstance(checked, CheckedPaths) and not checked.faults else 0
        return -len(checked.faults), earns

    return max(
        (_examine(network, answer, problem, restrictions, ratio) for answer in readings),
        key=kindness,
    )


def _examine(
    network: Network,
    answer: Answer,
    problem: Problem | None,
    restrictions: Restrictions,
    ratio: Number | None,
) -> Checked:
    if restrictions and isinstance(answer, GivenTree):
        raise InputError(f"{restrictions.flags[0]} restricts paths, but the answer is a tree")

    def check(answer: Answer) -> Checked:
        if isinstance(answer, GivenTree):
            return check_tree(network, answer, ratio)
        return check_paths(network, answer, problem, restrictions)

    checked = check(answer)
    if checked.faults and (mended := snapped(answer)):
        checked = check(mended)
    if answer.rejection and not checked.faults:
        checked.faults.append(Fault("certificate", f"the checker rejects it: {answer.rejection}"))
    return checked

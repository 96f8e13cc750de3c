"""The faults of an answer, found without a look at the optimum."""

from collections.abc import Sequence
from dataclasses import replace

import outercheck
from outerpaths._audit.certainty import check_kindly, confirm_faults
from outerpaths._audit.faults import Fault
from outerpaths._audit.paths import CheckedPaths
from outerpaths._audit.trees import CheckedTree, check_tree
from outerpaths._core.claims import Problem
from outerpaths._core.errors import InputError
from outerpaths._core.network import Network
from outerpaths._core.numbers import Number
from outerpaths._core.restrictions import UNRESTRICTED, Restrictions
from outerpaths._formats.answers.given import Answer, GivenPaths, GivenTree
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

    If the faults may come of misreading it, raise an InputError. Of a claimed `ratio` it matters
    here only that a tree is then not held to Theorem 1.3.
    """
    first = readings[0]
    checked: Checked
    if isinstance(first, GivenTree):
        if restrictions:
            raise InputError(f"{restrictions.flags[0]} restricts paths, but the answer is a tree")
        checked = check_tree(network, first, ratio)
        if checked.faults and isinstance(mended := snapped(first), GivenTree):
            checked = check_tree(network, mended, ratio)
    else:
        ways = [way for r in readings if isinstance(r, GivenPaths) for way in _ways(r)]
        results = [check_kindly(network, way, problem, restrictions) for way in ways]
        checked = max(results, key=lambda c: (-len(c.faults), 0 if c.faults else c.value))
        if checked.faults:
            confirm_faults(checked, [other for other in results if other is not checked])
    if first.certificate:
        _check_the_rest(first.certificate, checked)
    return checked


def _ways(answer: GivenPaths) -> list[GivenPaths]:
    return [answer, *(replace(answer, paths=way.paths, hops=way.hops) for way in answer.others)]


def _check_the_rest(certificate: str, checked: Checked) -> None:
    """A certificate claims more than its paths or tree, and is wrong if any of that is false."""
    verdict = outercheck.check(certificate)
    if verdict.verdict == "malformed":
        note = f"the rest of the certificate is not judged, as it is malformed: {verdict.reason}"
        checked.notes.append(note)
    elif verdict.reason and not checked.faults:
        checked.faults.append(Fault("certificate", f"the checker rejects it: {verdict.reason}"))

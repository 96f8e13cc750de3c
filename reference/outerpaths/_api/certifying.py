"""Judging another solver's answer, from Python."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import product
from typing import TYPE_CHECKING, Any, get_args

from outerpaths._api.graphs import Numbering, RequestLike, check_graph, number
from outerpaths._api.jobs import restrictions_on
from outerpaths._api.results import Path, Result, Subtree, paths_of
from outerpaths._audit.answer import open_report
from outerpaths._audit.claim import KINDS, Claim, read_ratio
from outerpaths._audit.judge import Outcome, Report, judge
from outerpaths._audit.optimum import routing_in
from outerpaths._audit.restating import rejected_certificate
from outerpaths._audit.trees import CheckedTree
from outerpaths._audit.wording import summary_of
from outerpaths._core.claims import Problem
from outerpaths._core.clock import DEFAULT_TIME_LIMIT, Clock
from outerpaths._core.errors import InputError
from outerpaths._core.files import FilePath, write_whole
from outerpaths._core.numbers import Number
from outerpaths._formats.answers.given import Answer, Node, Task
from outerpaths._formats.answers.lexicon import Lexicon
from outerpaths._formats.answers.objects import read_objects
from outerpaths._formats.answers.patterns import read_pattern
from outerpaths._formats.answers.reading import AnswerStyle, answer_text, as_asked, read_answer
from outerpaths._formats.answers.values import Values, is_certificate
from outerpaths._formats.messages import quoted_list
from outerpaths._formats.options import WeightPer, number_option
from outerpaths._formats.source import decode, name_of

if TYPE_CHECKING:
    import networkx as nx

_NAME = "the answer"


@dataclass(frozen=True, repr=False, kw_only=True)
class Verdict:
    """What `certify` found.

    It is true only if it is accepted, so `assert certify(...)` is a whole test. It prints as the
    command's report, and shows as a picture in a notebook.

    Attributes:
        outcome: "accepted"; "wrong" if the answer has faults; "refuted" if a claim is false; or
            "undecided" if the time ran out before a claim was proved or refuted.
        faults: What is wrong with the answer, in sentences.
        notes: What was assumed in reading it, in sentences.
        value: What feasible paths earn. Without an answer, what the best solution found earns.
        bound: The certificate shows that no solution earns more than this.
        best, at_most: All that is known of the optimum: it lies between these.
        better: Paths that earn more than the answer, if any were found.
        by_search: Whether the decision on a claim takes a proof that the certificate leaves
            out. With `prove=True` it never does.
        lower, upper: The least and the greatest share of a cut's capacity that a tree keeps.
        lower_cut, upper_cut: The nodes on one side of a cut that has that share.
        certificate: The checked certificate as a JSON object, or None. `save` writes it.
    """

    outcome: Outcome
    faults: tuple[str, ...]
    notes: tuple[str, ...]
    by_search: bool = False
    value: Number | None = None
    bound: Number | None = None
    best: Number | None = None
    at_most: Number | None = None
    better: tuple[Path, ...] | None = None
    lower: Number | None = None
    lower_cut: tuple[Any, ...] | None = None
    upper: Number | None = None
    upper_cut: tuple[Any, ...] | None = None
    _report: Report = field(compare=False)

    @property
    def certificate(self) -> dict[str, Any] | None:
        """The checked certificate of the answer, or of a solution that decides the claim."""
        text = self._report.certificate
        return None if text is None else dict(json.loads(text))

    def save(self, path: FilePath) -> None:
        """Write the certificate, whole or not at all."""
        if self._report.certificate is None:
            raise InputError(f"this answer has no certificate: {self!r}")
        write_whole(path, self._report.certificate)

    def __bool__(self) -> bool:
        return self.outcome == "accepted"

    def __str__(self) -> str:
        notes = [f"note: {note}" for note in self.notes]
        return "\n".join(summary_of(self._report).lines + notes)

    def __repr__(self) -> str:
        """One line with the reason, which is what pytest shows of a failed `assert verdict`."""
        reason = "; ".join(self.faults) or summary_of(self._report).fields["reason"]
        return f"<{self.outcome.upper()}: {reason}>"

    def _repr_svg_(self) -> str | None:
        from outerpaths._draw import picture

        text = rejected_certificate(self._report) if self.faults else self._report.certificate
        return None if text is None else picture(text, self._report.restrictions)


def certify(
    graph: nx.Graph[Any],
    requests: Iterable[RequestLike],
    answer: object = None,
    *,
    capacity: str = "capacity",
    weight_per: WeightPer | None = None,
    claim_value: Number | float | str | None = None,
    claim_bound: Number | float | str | None = None,
    claim_optimum: Number | float | str | None = None,
    claim_ratio: Number | float | str | None = None,
    problem: Problem | None = None,
    task: Task | None = None,
    time_limit: float = DEFAULT_TIME_LIMIT,
    prove: bool = False,
    directed: bool = False,
    node_disjoint: bool = False,
    unsplittable: bool = False,
    paths: str | re.Pattern[str] | None = None,
    whole_counts: bool = False,
    first_request: int | None = None,
) -> Verdict:
    """Judge another program's paths or tree, or a claim about the optimum, in exact arithmetic.

    Args:
        graph: A networkx graph of any shape. An edge without a capacity has capacity 1.
        requests: Each is `(source, target)`, perhaps followed by a weight and a count. It asks
            for up to `count` paths between its ends, each of which earns `weight`.
        answer: A list of paths, each a list of nodes; a dictionary from requests to paths; a
            model's flow variables as `{(request, u, v): amount}`; networkx's flow dictionary; a
            pandas frame; text, or a `pathlib.Path` to a file, in any form that the command
            reads; one of our own results; or a networkx graph, which is taken for a tree. Leave
            it out to judge a claim alone.
        capacity: The name of the edges' attribute that holds the capacity.
        weight_per: "request" if a request's weight is for its whole count, and not for each unit.
        claim_value: A claim that some solution earns at least this.
        claim_bound: A claim that no solution earns more than this.
        claim_optimum: A claim that the best solution earns exactly this.
        claim_ratio: A claim that the optimum is at most this many times what the answer earns,
            so 1 claims that the answer is optimal. For a tree, a claim that it keeps at least
            1/ratio of every cut.
        problem: "edp" keeps each unit on one path, and "anf" lets it be split. The default is
            what the answer says, or else "edp".
        task: "solve" for the paths or "tree" for the tree, where the answer has both.
        time_limit: The most seconds to search for a better solution and a bound.
        prove: Put the proof of the bound in the certificate, and stop once the claim is decided.
            Each claim but a ratio implies this.
        directed: Paths must follow the arcs. This takes a `DiGraph`.
        node_disjoint: No node may lie on two paths, unless it is an end of both.
        unsplittable: A request's whole count goes on one path, or none of it does.
        paths: A regular expression that picks the paths, or the hops, out of a text.
        whole_counts: With `unsplittable`, each path stands for its request's whole count.
        first_request: 0 or 1, the number that the answer gives the first request.

    Returns:
        A `Verdict`, which is true only if the answer has no fault and every claim is proved.

    Raises:
        InputError: An argument is bad, or the answer cannot be read with certainty.

    >>> import networkx as nx
    >>> certify(nx.path_graph(3), [(0, 2), (0, 1)], [[0, 1, 2], [0, 1]])
    <WRONG: edge 0 - 1 carries 2 but has capacity 1 (path 0, path 1)>
    >>> bool(certify(nx.path_graph(3), [(0, 2), (0, 1)], [[0, 1]], claim_ratio=1))
    True
    >>> certify(nx.path_graph(3), [(0, 2), (0, 1)], claim_value=2)
    <REFUTED: the claimed value 2 is refuted: no solution earns more than 1>
    """
    check_graph(graph)
    for name, value, kind in ("problem", problem, Problem), ("task", task, Task):
        if value is not None and value not in get_args(kind):
            raise InputError(f"{name} must be one of {', '.join(get_args(kind))}, not {value!r}")
    restrictions = restrictions_on(graph, directed, node_disjoint, unsplittable)
    if graph.is_directed() and not directed:
        raise InputError(
            "the graph is directed; pass directed=True, or graph.to_undirected() if that is meant"
        )
    clock = Clock(time_limit)
    ratio = None if claim_ratio is None else read_ratio(claim_ratio)
    pattern = None if paths is None else read_pattern(paths)
    style = AnswerStyle(paths=pattern, whole_counts=whole_counts, first_request=first_request)
    style = style.under(restrictions)
    given = zip(KINDS, (claim_value, claim_bound, claim_optimum), strict=True)
    numbers = {kind: number_option(f"claim_{kind}", x) for kind, x in given}
    claimed = [Claim(kind, x) for kind, x in numbers.items() if x is not None]
    if answer is None and not claimed:
        raise InputError("there is nothing to judge; pass an answer or a claim, or [] for no paths")
    is_tree = hasattr(answer, "adj") or (isinstance(answer, Mapping) and "tree" in answer)
    fractional = task == "tree" or is_tree or isinstance(answer, Subtree)
    notes: list[str] = []
    if hasattr(answer, "adj") and not any(capacity in data for data in _attributes(answer)):
        graph, answer = _without_inherited(graph, answer, notes)
    numbering = number(
        graph, requests, capacity, directed=directed, weight_per=weight_per, fractional=fractional
    )

    def read() -> list[Answer]:
        return readings_of(answer, numbering, task, style, capacity, notes)

    reader = None if answer is None else read
    report = open_report(numbering.network, reader, problem, restrictions, claimed, ratio=ratio)
    report.checked.notes[:0] = notes
    return _verdict(judge(report, clock, prove=prove), numbering)


def readings_of(
    answer: object,
    numbering: Numbering,
    task: Task | None,
    style: AnswerStyle,
    capacity: str,
    notes: list[str],
) -> list[Answer]:
    """Return the ways to read an answer in any of Python's forms, adding to `notes`."""
    name, given = _opened(answer, notes)
    if isinstance(given, str):
        return read_answer(given, name, numbering.network, task, style=style)
    if style.paths:
        raise InputError("paths picks lines out of a text, but the answer is not text")
    found = _from_objects(given, numbering, task, capacity)
    return [as_asked(found, task, style, name)]


def _opened(answer: Any, notes: list[str]) -> tuple[str, Any]:
    """Return the answer's name, and its text if it has one."""
    if hasattr(answer, "to_csv"):  # pandas: a frame is its table, and a series its dictionary
        answer = answer.to_csv() if hasattr(answer, "columns") else answer.to_dict()
    if isinstance(answer, Result):
        answer = answer.certificate
    if is_certificate(answer):  # it knows the nodes by their ids
        answer = json.dumps(answer, default=str)
    if isinstance(answer, os.PathLike):
        return name_of(answer), answer_text(answer, notes.append)
    if isinstance(answer, str | bytes):
        data = answer.encode(errors="backslashreplace") if isinstance(answer, str) else answer
        return _NAME, decode(data, _NAME, notes.append)
    return _NAME, answer


def _from_objects(answer: Any, numbering: Numbering, task: Task | None, capacity: str) -> Answer:
    import networkx as nx

    def find(node: Any) -> Node:
        try:
            return numbering.index[node]
        except (KeyError, TypeError):
            return f"{node!r:.60}"

    if isinstance(answer, nx.Graph):
        answer = {"tree": {"edges": list(answer.edges(data=True))}}
    elif isinstance(answer, Mapping) and isinstance(answer.get("paths"), list | tuple):
        answer = {**answer, "paths": _plain(answer["paths"])}
    elif isinstance(answer, Iterable) and not isinstance(answer, Mapping):
        answer = _plain(answer)
    return read_objects(answer, Values(_NAME, find), Lexicon(numbering.network), task, capacity)


def _attributes(graph: Any) -> list[dict[Any, Any]]:
    return [data for _, _, data in graph.edges(data=True)]


def _without_inherited(graph: Any, tree: Any, notes: list[str]) -> tuple[Any, Any]:
    """A spanning tree inherits attributes such as weights. They are no capacities, in either."""

    def values(owner: Any, key: object) -> set[Any]:
        return {(frozenset((a, b)), repr(data.get(key))) for a, b, data in owner.edges(data=True)}

    keys = {key for data in _attributes(tree) for key in data}
    if inherited := {key for key in keys if values(tree, key) <= values(graph, key)}:
        notes.append(
            f"the tree has the graph's own {quoted_list(sorted(map(str, inherited)))}, which is "
            "not read as a capacity; name the attribute with capacity= if it is one"
        )
        graph, tree = graph.copy(), tree.copy()
        for data, key in product(_attributes(graph) + _attributes(tree), inherited):
            data.pop(key, None)
    return graph, tree


def _plain(paths: Iterable[Any]) -> list[Any]:
    return [path._asdict() if isinstance(path, Path) else path for path in paths]


def _verdict(report: Report, numbering: Numbering) -> Verdict:
    checked, found = report.checked, dict[str, Any]()
    if isinstance(checked, CheckedTree):
        if checked.least:
            found |= {"lower": checked.least.ratio}
            found |= {"lower_cut": numbering.named(sorted(checked.least.nodes))}
        if checked.greatest and checked.greatest.ratio == checked.ceiling:
            found |= {"upper": checked.greatest.ratio}
            found |= {"upper_cut": numbering.named(sorted(checked.greatest.nodes))}
    elif report.known and report.shown:
        value, best = checked.value if report.has_answer else report.best, routing_in(report.known)
        found |= {"value": value, "bound": report.shown.least_bound, "by_search": report.by_search}
        found |= {"best": best.value, "at_most": report.known.least_bound}
        if best.value > checked.value:
            found |= {"better": paths_of(best.paths, numbering)}
    return Verdict(
        outcome=report.outcome,
        faults=tuple(fault.message for fault in checked.faults),
        notes=tuple(checked.notes),
        _report=report,
        **found,
    )

"""Judging another solver's answer, from Python."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, get_args

from outerpaths._api.graphs import Numbering, RequestLike, number
from outerpaths._api.results import Path, Result, paths_of
from outerpaths._audit.examine import examine
from outerpaths._audit.judge import Outcome, Report, conclude
from outerpaths._audit.ratio import read_ratio
from outerpaths._audit.restating import rejected_certificate
from outerpaths._audit.trees import CheckedTree
from outerpaths._audit.wording import summary_of
from outerpaths._core.claims import Problem
from outerpaths._core.clock import DEFAULT_TIME_LIMIT, Clock
from outerpaths._core.errors import InputError
from outerpaths._core.files import FilePath, write_whole
from outerpaths._core.numbers import Number
from outerpaths._core.restrictions import Restrictions
from outerpaths._formats.answers.given import Answer, Node, Task
from outerpaths._formats.answers.lexicon import Lexicon
from outerpaths._formats.answers.objects import read_objects
from outerpaths._formats.answers.reading import AnswerStyle, as_asked, read_answer, read_pattern
from outerpaths._formats.answers.tree_objects import capacity_key
from outerpaths._formats.answers.values import Values, is_certificate
from outerpaths._formats.source import decode, name_of, read_text

if TYPE_CHECKING:
    import networkx as nx

_NAME = "the answer"


@dataclass(frozen=True, repr=False, kw_only=True)
class Verdict:
    """What `certify` found. It is true only if the outcome is `accepted`.

    Feasible paths have a `value` and a `bound`; `better` has paths that earn more, if any were
    found. A tree has its extreme ratios, each with one side of a cut that attains it.
    """

    outcome: Outcome
    faults: tuple[str, ...]
    notes: tuple[str, ...]
    by_search: bool = False  # whether the claimed ratio rests on search, not on the certificate
    value: Number | None = None
    bound: Number | None = None
    better: tuple[Path, ...] | None = None
    lower: Number | None = None
    lower_cut: tuple[Any, ...] | None = None
    upper: Number | None = None
    upper_cut: tuple[Any, ...] | None = None
    _report: Report = field(compare=False)

    @property
    def certificate(self) -> dict[str, Any] | None:
        """The checked certificate of the answer, or of the solution that refutes its ratio."""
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
        return None if text is None else picture(text)


def certify(
    graph: nx.Graph[Any],
    requests: Iterable[RequestLike],
    answer: object,
    *,
    capacity: str = "capacity",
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
) -> Verdict:
    """Judge paths or a tree, on any graph, in exact arithmetic.

    `answer` is a list of paths; a dictionary or text in any form that the command takes;
    a `pathlib.Path` to such a file; or a networkx graph, which is a tree with its capacities.
    `claim_ratio` is a claim that the optimum is at most that many times the answer's value.
    The other keywords are the command's options too. `directed` takes a `DiGraph`.

    >>> import networkx as nx
    >>> certify(nx.path_graph(3), [(0, 2), (0, 1)], [[0, 1, 2], [0, 1]])
    <WRONG: edge 0 - 1 carries 2 but has capacity 1 (path 0, path 1)>
    >>> bool(certify(nx.path_graph(3), [(0, 2), (0, 1)], [[0, 1]], claim_ratio=1))
    True
    """
    for name, value, kind in ("problem", problem, Problem), ("task", task, Task):
        if value is not None and value not in get_args(kind):
            raise InputError(f"{name} must be one of {', '.join(get_args(kind))}, not {value!r}")
    if directed and not graph.is_directed():
        raise InputError("an undirected graph has no arcs; pass a DiGraph, or graph.to_directed()")
    if graph.is_directed() and not directed:
        raise InputError(
            "the graph is directed; pass directed=True, or graph.to_undirected() if that is meant"
        )
    clock = Clock(time_limit)
    ratio = None if claim_ratio is None else read_ratio(claim_ratio)
    restrictions = Restrictions(
        directed=bool(directed), node_disjoint=bool(node_disjoint), unsplittable=bool(unsplittable)
    )
    pattern = None if paths is None else read_pattern(paths)
    style = AnswerStyle(paths=pattern, whole_counts=whole_counts).under(restrictions)
    numbering = number(graph, requests, capacity, directed=directed)
    notes: list[str] = []
    name, given = _opened(answer, notes)
    if isinstance(given, str):
        readings = read_answer(given, name, numbering.network, task, style=style)
    elif pattern:
        raise InputError("paths picks lines out of a text, but the answer is not text")
    else:
        readings = [
            as_asked(_from_objects(given, graph, numbering, task, capacity), task, style, name)
        ]
    checked = examine(numbering.network, readings, problem, restrictions, ratio)
    checked.notes[:0] = notes
    return _verdict(conclude(numbering.network, checked, ratio, clock, prove=prove), numbering)


def _opened(answer: Any, notes: list[str]) -> tuple[str, Any]:
    """Return the answer's name, and its text if it has one."""
    if isinstance(answer, Result):
        answer = answer.certificate
    if is_certificate(answer):  # it knows the nodes by their ids
        answer = json.dumps(answer, default=str)
    if isinstance(answer, os.PathLike):
        return name_of(answer), read_text(answer, notes.append)
    if isinstance(answer, str | bytes):
        data = answer.encode(errors="backslashreplace") if isinstance(answer, str) else answer
        return _NAME, decode(data, _NAME, notes.append)
    return _NAME, answer


def _from_objects(
    answer: Any, graph: nx.Graph[Any], numbering: Numbering, task: Task | None, capacity: str
) -> Answer:
    import networkx as nx

    def find(node: Any) -> Node:
        try:
            return numbering.index[node]
        except (KeyError, TypeError):
            return f"{node!r:.60}"

    if isinstance(answer, nx.Graph):
        edges = list(answer.edges(data=True))
        if capacity_key([data for _, _, data in edges], capacity, _NAME) == "weight" != capacity:
            _refuse_inherited_weights(graph, edges, capacity)
        answer = {"tree": {"edges": edges}}
    elif isinstance(answer, Mapping) and isinstance(answer.get("paths"), list | tuple):
        answer = {**answer, "paths": _plain(answer["paths"])}
    elif isinstance(answer, Iterable) and not isinstance(answer, Mapping):
        answer = _plain(answer)
    return read_objects(answer, Values(_NAME, find), Lexicon(numbering.network), task, capacity)


def _refuse_inherited_weights(graph: nx.Graph[Any], edges: list[Any], capacity: str) -> None:
    """A spanning tree keeps the graph's own weights, which were not read as capacities there."""
    own = {(frozenset((a, b)), data.get("weight")) for a, b, data in graph.edges(data=True)}
    weights = {(frozenset((a, b)), data.get("weight")) for a, b, data in edges}
    if weights <= own and any(weight != 1 for _, weight in weights):
        raise InputError(
            f"the tree has the graph's own weights and no {capacity!r}; "
            f"pass capacity='weight' if they are capacities, or else give the tree {capacity!r}"
        )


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
    elif (standing := report.standing) and report.claims:
        found |= {"value": checked.value, "bound": report.claims.least_bound}
        found |= {"by_search": report.by_search}
        if standing.best.value > checked.value:
            found |= {"better": paths_of(standing.best.paths, numbering)}
    return Verdict(
        outcome=report.outcome,
        faults=tuple(fault.message for fault in checked.faults),
        notes=tuple(checked.notes),
        _report=report,
        **found,
    )

"""Judging another solver's answer, from Python."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import product
from typing import TYPE_CHECKING, Any

from outerpaths._answers.given import TreeEdges
from outerpaths._answers.opening import open_answer
from outerpaths._api.calling import public, save_as
from outerpaths._api.graphs import Numbering, NumberLike, RequestLike, as_graph, number
from outerpaths._api.results import Path, Subtree, paths_of
from outerpaths._audit.claim import claims_of, finite
from outerpaths._audit.deciding import Effort
from outerpaths._audit.judge import judge
from outerpaths._audit.report import (
    Outcome,
    PathsReport,
    Report,
    Submission,
    TreeReport,
    routing_in,
)
from outerpaths._audit.restating import rejected_certificate
from outerpaths._audit.wording import ends_of, reasons_of, summary_of
from outerpaths._core.claims import Objective, Problem
from outerpaths._core.clock import Clock
from outerpaths._core.errors import InputError
from outerpaths._core.files import FilePath
from outerpaths._core.numbers import Number
from outerpaths._core.restrictions import Restrictions
from outerpaths._formats.text.messages import quoted_list
from outerpaths._options.judging import CertifyOptions, Task
from outerpaths._options.reading import DecimalMark, NodesBy, Spelling, WeightPer
from outerpaths._options.searching import DEFAULT_TIME_LIMIT

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True, repr=False, kw_only=True)
class Verdict:
    """What `certify` found.

    It is true only if it is accepted, so `assert certify(...)` is a whole test. It prints as the
    command's report, and shows as a picture in a notebook.

    Attributes:
        outcome: "accepted"; "wrong" if the answer has faults; "refuted" if a claim is false; or
            "undecided" if the time ran out before a claim was proved or refuted.
        faults: What is wrong with the answer, in sentences.
        notes: What was assumed in reading the instance and the answer, in the command's words.
        value: What feasible paths earn, or with `minimize` what they cost. Without an answer, the
            value of the best solution found.
        bound: The certificate shows that no solution is better than this.
        best, at_most: All that is known of the optimum: it lies between these.
        at_least: With `minimize`, this takes the place of `at_most`.
        routable: With `minimize` or `all_or_none`, whether every request can be served, if known.
        better: Paths that are better than the answer, if any were found.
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
    at_least: Number | None = None
    routable: bool | None = None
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
        save_as("JSON", path, self._report.certificate)

    def __bool__(self) -> bool:
        return self.outcome == "accepted"

    def __str__(self) -> str:
        notes = [f"note: {note}" for note in self.notes]
        return "\n".join(summary_of(self._report).lines + notes)

    def __repr__(self) -> str:
        """One line with the reason, which is what pytest shows of a failed `assert verdict`."""
        return f"<{self.outcome.upper()}: {'; '.join(reasons_of(self._report))}>"

    def _repr_svg_(self) -> str | None:
        from outerpaths._draw import picture

        drawn_from = self._drawn_from()
        return picture(*drawn_from) if drawn_from else None

    def _drawn_from(self) -> tuple[str, Restrictions, Objective | None] | None:
        report = self._report
        text = rejected_certificate(report) if self.faults else report.certificate
        minimize = report.checked.options.minimize if isinstance(report, PathsReport) else None
        return None if text is None else (text, report.restrictions, minimize)


@public
def certify(
    graph: nx.Graph[Any] | Subtree,
    requests: Iterable[RequestLike],
    answer: object = None,
    *,
    capacity: str = "capacity",
    weight_per: WeightPer | None = None,
    unit: NumberLike | None = None,
    claim_value: Number | float | str | None = None,
    claim_bound: Number | float | str | None = None,
    claim_optimum: Number | float | str | None = None,
    claim_ratio: Number | float | str | None = None,
    minimize: Objective | None = None,
    length: str | None = None,
    all_or_none: bool = False,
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
    nodes_by: NodesBy | None = None,
    decimal: DecimalMark | None = None,
    encoding: str | None = None,
) -> Verdict:
    """Judge another program's paths or tree, or a claim about the optimum, in exact arithmetic.

    Args:
        graph: A networkx graph of any shape. An edge without a capacity has capacity 1.
        requests: Each is `(source, target)`, perhaps followed by a weight and a count. It asks
            for up to `count` paths between its ends, each of which earns `weight`.
        answer: A list of paths, each a list of nodes; a dictionary from requests to paths; a
            model's flow variables as `{(request, u, v): amount}`; networkx's flow dictionary; a
            pandas frame; text, or a `pathlib.Path` to a file, in any form that the command
            reads; one of our own results; or a networkx graph, which is taken for a tree. A number
            alone claims that value. Leave it out to judge a claim alone.
        capacity: The name of the edges' attribute that holds the capacity.
        weight_per: "request" if a request's weight is for its whole count, and not for each unit.
        unit: Divide the capacities, which round down, and the counts, which round up, by this.
        claim_value: A claim that some solution earns at least this.
        claim_bound: A claim that no solution earns more than this.
        claim_optimum: A claim that the best solution earns exactly this.
        claim_ratio: A claim that the optimum is at most this many times what the answer earns,
            so 1 claims that the answer is optimal. For a tree, a claim that it keeps at least
            1/ratio of every cut.
        minimize: "length", "congestion" or "rounds", if the answer is to serve every request at
            the least of that. The claims then turn round: some routing reaches the value or less,
            none is below the bound, and the answer is within the ratio times the optimum. For
            "rounds", give each path a key `round`, or give a list of rounds, each a list of paths.
        length: The name of the edges' attribute that holds the length; by default "length".
        all_or_none: The answer serves every request in full, or is empty and so claims that this
            cannot be done. `minimize` implies this.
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
        nodes_by: Whether the answer names the nodes by "id" or by "label", where the two clash.
        decimal, encoding: The decimal mark of a table, and the code page of an old file.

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
    options, spelling = CertifyOptions.among(locals()), Spelling.among(locals())
    graph = as_graph(graph, capacity)
    if graph.is_directed() and not directed:
        raise InputError(
            "the graph is directed; pass directed=True, or graph.to_undirected() if that is meant"
        )
    if answer is None and not claims_of(options):
        raise InputError("there is nothing to judge; pass an answer or a claim, or [] for no paths")
    is_graph, notes = hasattr(answer, "adj"), list[str]()
    is_tree = is_graph or task == "tree" or isinstance(answer, Subtree | TreeEdges)
    is_tree |= isinstance(answer, Mapping) and "tree" in answer
    if is_graph and not any(capacity in data for data in _attributes(answer)):
        graph, answer = _without_inherited(graph, answer, notes)
    numbering = number(
        graph,
        requests,
        directed=directed,
        fractional=is_tree,
        capacity=capacity,
        unit=unit,
        weight_per=weight_per,
        nodes_by=nodes_by,
        minimize=minimize,
        length=length,
    )
    raw, nodes = None, () if nodes_by == "label" else numbering.nodes
    if answer is not None:
        raw = replace(open_answer(answer, spelling), nodes=nodes, capacity=capacity)
    submission = Submission(
        raw, claims_of(options), options.claim_ratio, task, notes=[*numbering.notes, *notes]
    )
    effort = Effort(cache(lambda: Clock(options.time_limit)), "gap", options.prove)
    return _verdict(judge(numbering.network, submission, options, effort), numbering)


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


def _verdict(report: Report, numbering: Numbering) -> Verdict:
    found: dict[str, Any] = {}
    if isinstance(report, TreeReport):
        tree = report.checked
        if tree.least:
            found |= {"lower": tree.least.ratio}
            found |= {"lower_cut": numbering.named(sorted(tree.least.nodes))}
        if tree.greatest and tree.greatest.ratio == tree.ceiling:
            found |= {"upper": tree.greatest.ratio}
            found |= {"upper_cut": numbering.named(sorted(tree.greatest.nodes))}
    elif isinstance(report, PathsReport) and (evidence := report.evidence):
        checked = report.checked
        found |= ends_of(evidence) | {"routable": evidence.routable, "by_search": report.by_search}
        found |= {"bound": finite(report.optimum_in(evidence.shown).bound)}
        if not report.has_answer:
            found |= {"value": found["best"]}
        elif not (checked.says_none and checked.options.minimize):
            found |= {"value": checked.value}
        if report.is_beaten_in(evidence.known):
            solution = evidence.known.full_routing or routing_in(evidence.known)
            found |= {"better": paths_of(solution.paths, numbering)}
    return Verdict(
        outcome=report.outcome,
        faults=tuple(fault.message for fault in report.checked.faults),
        notes=tuple(report.notes),
        _report=report,
        **found,
    )

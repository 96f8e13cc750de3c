"""`outerpaths.fuzz`: the command's hunt, on a Python function. It loads Hypothesis when called."""

from __future__ import annotations

import logging
import os
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from outerpaths._api.calling import public, warn
from outerpaths._api.graphs import Instance, as_graph, instance_of, number
from outerpaths._core.claims import Objective, Problem
from outerpaths._core.errors import InputError
from outerpaths._core.files import FilePath, check_folder
from outerpaths._core.network import Network, Request
from outerpaths._core.numbers import Number
from outerpaths._formats.read import read_network
from outerpaths._fuzz.function import Function
from outerpaths._options.declaring import as_keywords
from outerpaths._options.fuzzing import Graphs, HuntOptions
from outerpaths._options.judging import Task
from outerpaths._options.reading import ReadOptions

if TYPE_CHECKING:
    import networkx as nx

    from outerpaths._fuzz.findings import Failure

# pytest cuts a long repr short, but it shows in full what a failed test has logged.
_LOG = logging.getLogger("outerpaths.fuzz")
_LOG.addHandler(logging.NullHandler())


@dataclass(frozen=True, kw_only=True)
class Finding:
    """One way in which a solver failed, on the smallest instance found.

    `kind` is `crash`, `hang`, `unreadable`, `infeasible`, `wrong-value` or `refuted`, and `reason`
    says what happened. `solver(*finding.instance)` runs the solver on the instance again. `example`
    is the number of the example that failed first. `folder` is where the finding was saved, or
    None if `fuzz` was given no `output`.
    """

    kind: str
    reason: str
    instance: Instance
    example: int
    folder: Path | None


@dataclass(frozen=True, kw_only=True, repr=False)
class FuzzResult:
    """What `fuzz` found. It is true only if nothing was, so a test can `assert` it.

    `findings` has at most one `Finding` of each kind, but one for each different crash. `examples`
    is how many instances were tried. `undecided` is on how many of them a claim was neither proved
    nor refuted; if that is all of them, the result is false too. `print(result)` shows each finding
    with the code of a test that repeats it, and ends with the `notes`.
    """

    findings: tuple[Finding, ...]
    examples: int
    undecided: int
    notes: tuple[str, ...]
    _text: str = field(compare=False)
    _line: str = field(compare=False)

    def __bool__(self) -> bool:
        return not self.findings and self.undecided < self.examples

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        """One line, which is what pytest shows of a failed `assert result`."""
        return f"<{self._line}>"


@public
def fuzz(
    solver: Callable[[nx.Graph[Any], list[Request[Any]]], object],
    *,
    task: Task = "solve",
    claim_ratio: Number | float | str | None = None,
    minimize: Objective | None = None,
    all_or_none: bool = False,
    problem: Problem | None = None,
    directed: bool = False,
    node_disjoint: bool = False,
    unsplittable: bool = False,
    paths: str | re.Pattern[str] | None = None,
    whole_counts: bool = False,
    first_request: int | None = None,
    examples: int | None = None,
    seed: int = 0,
    time_limit: float = 10,
    keep_going: bool = False,
    output: FilePath | None = None,
    replay: FilePath | Instance | None = None,
    graphs: Graphs = "outerplanar",
    min_nodes: int = 1,
    max_nodes: int | None = None,
    min_requests: int = 0,
    max_requests: int = 8,
    max_capacity: int | None = None,
    max_weight: int | None = None,
    max_count: int | None = None,
    simple: bool = False,
    unit_capacities: bool = False,
    connected: bool = False,
    biconnected: bool = False,
    integer_ids: bool = False,
    integer_weights: bool = False,
    plain_requests: bool = False,
    distinct_ends: bool = False,
) -> FuzzResult:
    """Look for an instance on which `solver(graph, requests)` is wrong, and shrink it.

    The solver gets a networkx graph with integer `capacity` on its edges, and a list of `Request`s.
    The graph is a multigraph if it has parallel edges. The solver returns any answer that `certify`
    takes: paths, such as a list of node lists; only their value; or with `task="tree"` a tree. It
    runs in this process and thread. An exception is a finding, and so is a run of more than
    `time_limit` seconds. Such a run is interrupted only in the main thread on POSIX, and only in
    Python code.

    `claim_ratio=1` also tests that each answer is optimal. The keywords from `minimize` to
    `first_request` mean what they mean for `certify`. Under `minimize="length"`, each edge has a
    whole `length` too.

    By default 200 examples are tried, and then more, up to 2,000, until 40 seconds have passed.
    `examples` fixes their number, and `seed` varies them. The hunt ends at the first failure,
    unless `keep_going` asks for one finding of each kind, and for each different crash. Findings
    are saved in the folder `output`, if you give one, even after Ctrl-C. They are also logged to
    `outerpaths.fuzz`, so that pytest shows them. `replay` is a file or an `Instance` to try in
    place of the examples.

    `graphs="any"` also tries graphs that are not outerplanar. The remaining keywords narrow the
    instances to those that the solver supports; `outerpaths fuzz --help` explains each of them.

    Returns a `FuzzResult`, which is true only if nothing was found. Raises `InputError` for a
    keyword that makes no sense, and `ModuleNotFoundError` if Hypothesis is not installed.

    >>> def careless(graph, requests):  # it forgets that edges have capacities
    ...     return [[r.source, r.target] for r in requests if graph.has_edge(r.source, r.target)]
    >>> result = fuzz(careless, simple=True, plain_requests=True)
    >>> bool(result), result.findings[0].kind, len(result.findings[0].instance.graph)
    (False, 'infeasible', 2)
    """
    options = HuntOptions.among(locals())
    import_module("outerpaths.strategies")  # if Hypothesis is missing, this says so
    from outerpaths._fuzz.hunt import hunt_for
    from outerpaths._fuzz.pasting import as_code, name_in_caller
    from outerpaths._fuzz.repeating import for_a_replay, repeat_function
    from outerpaths._fuzz.reporting import folder_of, summary_of_hunt
    from outerpaths._fuzz.session import search, to_replay

    if not callable(solver):
        raise InputError(f"the solver must be a function of (graph, requests), not {solver!r:.60}")
    folder = None if output is None or replay is not None else os.fspath(output)
    check_folder(folder)
    hunt, finished = hunt_for(Function(solver), options), True
    if replay is None:
        finished = search(hunt)
    else:
        hunt.replay(to_replay(_network_of(replay, options), hunt))
    code = partial(as_code, name_in_caller(solver), as_keywords(for_a_replay(options)))
    summary = summary_of_hunt(hunt, folder, partial(repeat_function, options), code)
    if hunt.findings:
        _LOG.warning("%s", summary)
    briefs = [_brief(found, code(found.network, brief=True)) for found in hunt.findings.values()]
    if not finished:
        raise KeyboardInterrupt
    findings = tuple(
        Finding(
            kind=found.kind,
            reason="\n".join(found.reasons),
            instance=instance_of(found.network, directed=options.directed),
            example=hunt.found_at[name],
            folder=None if folder is None else Path(folder_of(hunt, name, folder)),
        )
        for name, found in hunt.findings.items()
    )
    return FuzzResult(
        findings=findings,
        examples=hunt.tried,
        undecided=hunt.undecided,
        notes=tuple(hunt.notes),
        _text=str(summary),
        _line=">, <".join(briefs) or "; ".join(summary.lines),
    )


def _brief(found: Failure, code: list[str]) -> str:
    """Return a finding in one line, which has room for only the end of a traceback."""
    quoted = [reason for reason in found.reasons if reason.startswith("| ")]
    reasons = [reason for reason in found.reasons if reason not in quoted[:-1]]
    return f"FINDING ({found.kind}): {'; '.join(reasons + code)}"


def _network_of(replay: FilePath | Instance, options: HuntOptions) -> Network:
    from outerpaths._fuzz.pasting import in_order_added

    if isinstance(replay, str | os.PathLike):
        reading = ReadOptions.among(vars(options))
        return read_network(replay, None, reading, lambda note: warn([note]))
    if not (isinstance(replay, tuple) and len(replay) == len(Instance._fields)):
        raise InputError(f"replay must be a file or (graph, requests), not {replay!r:.60}")
    network = number(*replay, directed=options.directed, minimize=options.minimize).network
    return in_order_added(network, as_graph(replay[0]))

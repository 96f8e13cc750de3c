"""What the user asks of a hunt, from the command or from Python."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from outerpaths._core.claims import Problem
from outerpaths._core.numbers import Number
from outerpaths._core.restrictions import UNRESTRICTED, Restrictions
from outerpaths._formats.answers.given import Task
from outerpaths._formats.answers.reading import PLAIN, AnswerStyle
from outerpaths._formats.writers import Writable
from outerpaths._fuzz.findings import Expectation
from outerpaths._fuzz.hunt import Hunt
from outerpaths._fuzz.running import Solver
from outerpaths._fuzz.scope import Scope
from outerpaths.strategies._graphs import MAX_NODES, GraphScope
from outerpaths.strategies._requests import MAX_REQUESTS, RequestScope


@dataclass(frozen=True, kw_only=True)
class Options:
    """Each field is the flag of the same name, but for `restrictions` and `style`."""

    task: Task = "solve"
    restrictions: Restrictions = UNRESTRICTED
    style: AnswerStyle = PLAIN
    claim_ratio: Number | None = None
    problem: Problem | None = None
    seed: int = 0
    time_limit: float = 10
    jobs: int = 0  # runs at once; with 0 they are made in the caller's own thread
    keep_going: bool = False
    input_format: Writable = "json"
    ok_exit: tuple[int, ...] = (0,)

    graphs: str = "outerplanar"
    min_nodes: int = 1
    max_nodes: int | None = None
    max_requests: int = MAX_REQUESTS
    max_capacity: int | None = None
    max_weight: int | None = None
    max_count: int | None = None
    simple: bool = False
    unit_capacities: bool = False
    connected: bool = False
    integer_ids: bool = False
    integer_weights: bool = False
    plain_requests: bool = False
    distinct_ends: bool = False

    def scope(self) -> Scope:
        least = self.min_nodes
        graphs = GraphScope(
            outerplanar=self.graphs == "outerplanar",
            min_nodes=least,
            max_nodes=self.max_nodes or (MAX_NODES if least <= MAX_NODES else 2 * least),
            max_capacity=1 if self.unit_capacities else self.max_capacity,
            connected=self.connected,
            simple=self.simple or self.unit_capacities,
            integer_ids=self.integer_ids,
        )
        requests = RequestScope(
            max_requests=self.max_requests,
            max_count=self.max_count,
            max_weight=self.max_weight,
            integer_weights=self.integer_weights,
            plain_requests=self.plain_requests,
            distinct_ends=self.distinct_ends,
            restrictions=self.restrictions,
        )
        scope = Scope(self.task, graphs, requests, distinct_pairs=self.style.whole_counts)
        if self.restrictions.unsplittable and self.claim_ratio is not None and not graphs.simple:
            scope = replace(scope, without_parallels=True)
        return scope.narrowed_to(self.input_format)

    def hunt(self, solver: Solver, progress: Callable[[str], None] = lambda _: None) -> Hunt:
        expectation = Expectation(
            self.task, self.problem, self.claim_ratio, self.restrictions, self.style, self.ok_exit
        )
        limit = self.time_limit
        return Hunt(solver, self.scope(), expectation, limit, self.jobs, self.keep_going, progress)

"""The options of a hunt for an instance on which another program is wrong."""

from dataclasses import dataclass
from functools import partial
from math import comb
from typing import Literal

from outerpaths._core.errors import InputError
from outerpaths._options.declaring import INTEGER, SWITCH, OptionType, at_least, one_of, option
from outerpaths._options.judging import AnswerOptions, RatioClaim, Task, task_option
from outerpaths._options.reading import Writable
from outerpaths._options.searching import SECONDS

Graphs = Literal["outerplanar", "any"]

MAX_REQUESTS = 8


def _exit_codes(given: str | tuple[int, ...]) -> tuple[int, ...]:
    if isinstance(given, tuple):
        return given
    words = [word.strip() for word in given.split(",")]
    if not all(word.isdecimal() and len(word) < 4 and int(word) < 256 for word in words):
        raise InputError(f"give codes from 0 to 255, as in 0,1; not {given}")
    return tuple(map(int, words))


_running = partial(option, under="running COMMAND")
_choosing = partial(option, under="choosing the instances")


@dataclass(frozen=True, kw_only=True)
class HuntOptions(AnswerOptions, RatioClaim):
    task: Task = task_option(default="solve")
    examples: int | None = option(
        at_least(1),
        "how many instances to try (default: 200, and then more, up to 2000, until 40 seconds "
        "have passed)",
        "N",
    )
    seed: int = option(INTEGER, "the seed from which the examples are drawn", "S", default=0)
    time_limit: float = option(
        SECONDS, "the seconds after which one run counts as a hang", "S", default=10
    )
    keep_going: bool = option(
        SWITCH,
        "go on after a failure, and report one finding of each kind, and each different crash",
    )

    jobs: int = _running(at_least(1), "how many runs to make at once", "N", default=1)
    input_format: Writable = _running(
        one_of(Writable), "give it the instance as one of %(choices)s", "NAME", default="json"
    )
    ok_exit: tuple[int, ...] = _running(
        OptionType(_exit_codes), "exit codes that are no crash, such as 0,1", "CODES", default=(0,)
    )

    graphs: Graphs = _choosing(
        one_of(Graphs),
        "which graphs to try; any adds grids and planar, dense and layered graphs",
        default="outerplanar",
    )
    min_nodes: int = _choosing(at_least(1), "the fewest nodes in a graph", "N", default=1)
    max_nodes: int | None = _choosing(
        at_least(2),
        "the most nodes in a graph (default 16, or twice --min-nodes if that is above 16)",
        "N",
    )
    min_requests: int = _choosing(at_least(0), "the fewest requests in an instance", "N", default=0)
    max_requests: int = _choosing(
        at_least(1), "the most requests in an instance", "N", default=MAX_REQUESTS
    )
    max_capacity: int | None = _choosing(
        at_least(1), "the largest capacity of an edge, before parallel edges are added up", "N"
    )
    max_weight: int | None = _choosing(at_least(1), "the largest weight of a request", "N")
    max_count: int | None = _choosing(
        at_least(1),
        "the largest count of a request (default: 5, or no limit if the program gives its paths "
        "amounts and rounds are not minimized)",
        "N",
    )
    simple: bool = _choosing(SWITCH, "leave out parallel edges, loops and edges of capacity 0")
    unit_capacities: bool = _choosing(SWITCH, "the same as --simple --max-capacity 1")
    connected: bool = _choosing(SWITCH, "try only connected graphs")
    biconnected: bool = _choosing(SWITCH, "try only 2-connected graphs, of at least 3 nodes")
    integer_ids: bool = _choosing(SWITCH, "name the nodes 0 to n-1, in order")
    integer_weights: bool = _choosing(SWITCH, "give requests whole weights only")
    plain_requests: bool = _choosing(
        SWITCH, "leave out requests with equal ends, weight 0 or count 0"
    )
    distinct_ends: bool = _choosing(SWITCH, "let no node be an end of two requests")

    def __post_init__(self) -> None:
        super().__post_init__()
        if not self.time_limit:
            raise InputError("--time-limit must be above 0")
        if self.min_nodes > (self.max_nodes or self.min_nodes):
            raise InputError("--min-nodes must not be above --max-nodes")
        if self.biconnected and self.max_nodes == 2:
            raise InputError("--max-nodes must be at least 3 for the graphs of --biconnected")
        if self.min_requests > self.max_requests:
            raise InputError(f"--min-requests must not be above --max-requests {self.max_requests}")
        if self.min_requests and self.task == "tree":
            raise InputError("--min-requests must be 0 with --task tree, which has no requests")
        if self.fewest_nodes > (self.max_nodes or self.fewest_nodes):
            raise InputError(
                f"--max-nodes must be at least {self.fewest_nodes}, to have different ends for "
                f"--min-requests {self.min_requests}"
            )
        for_paths = self.restrictions.flags + ["--paths"] * bool(self.paths)
        for_paths += ["--minimize"] * bool(self.minimize) + ["--all-or-none"] * self.all_or_none
        if self.task == "tree" and for_paths:
            raise InputError(f"{for_paths[0]} is about paths, so it does not go with --task tree")
        if self.minimize == "length" and self.input_format == "medp":
            raise InputError(
                "medp has no place for lengths; use --input-format json, csv or graphml"
            )

    @property
    def fewest_nodes(self) -> int:
        """Requests that must differ in their ends need enough nodes for that."""
        nodes = max(self.min_nodes, 2 * self.min_requests * self.distinct_ends)
        while self.whole_counts and comb(nodes, 2) < self.min_requests:
            nodes += 1
        return nodes

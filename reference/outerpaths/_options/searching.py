"""The options of the commands that find paths and trees."""

import sys
from dataclasses import dataclass
from functools import partial
from typing import Any, Literal

from outerpaths._core.claims import Objective, Problem
from outerpaths._core.errors import InputError
from outerpaths._core.restrictions import Restrictions
from outerpaths._options.declaring import INTEGER, SWITCH, Options, OptionType, one_of, option

SolveMethod = Literal["best", "paper", "sharp"]
RouteMethod = Literal["faces", "paper"]
RecursiveMethod = Literal["paper", "sharp", "rational"]
TreeMethod = Literal["best", RecursiveMethod, "tightest"]

DEFAULT_TIME_LIMIT = 10.0


def _seconds(limit: Any) -> float:
    try:
        if not isinstance(limit, bool) and limit >= 0:  # false for nan too
            return float(min(limit, sys.float_info.max))
    except (TypeError, ArithmeticError):
        pass
    raise InputError(f"the time limit must be a number of seconds, at least 0, not {limit!r:.40}")


def _attribute(name: object) -> object:
    if name in ("source", "target", ""):
        raise InputError(f"must name an attribute that holds numbers, not {name!r}")
    return name


ATTRIBUTE = OptionType(_attribute)
SECONDS = OptionType(_seconds, float)

problem_option = partial(
    option,
    one_of(Problem),
    "edp (edge-disjoint paths) keeps each unit on one path, and is meant unless an answer says "
    "otherwise; anf (all-or-nothing flow) may split a unit between several paths",
)
_restriction = partial(option, SWITCH, under="restrictions on the paths")


@dataclass(frozen=True, kw_only=True)
class Direction(Options):
    directed: bool = _restriction("each listed edge is an arc, with a capacity of its own")


@dataclass(frozen=True, kw_only=True)
class Restricting(Direction):
    node_disjoint: bool = _restriction("no node lies on two paths, unless it is an end of both")
    unsplittable: bool = _restriction(
        "a request's whole count goes on one path, or none of it does"
    )

    @property
    def restrictions(self) -> Restrictions:
        return Restrictions(**{name: getattr(self, name) for name, _ in Restricting.declared()})


@dataclass(frozen=True, kw_only=True)
class Minimizing(Options):
    minimize: Objective | None = option(
        one_of(Objective),
        "serve every request, at the least total length, at the least congestion (load over "
        "capacity), or in the fewest rounds (wavelengths)",
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.minimize == "congestion" and getattr(self, "node_disjoint", False):
            cause = "congestion lets paths overload an edge, and node-disjoint paths may not meet"
            raise InputError(
                f"--minimize congestion has no meaning with --node-disjoint, as {cause}"
            )
        if self.minimize == "rounds" and getattr(self, "problem", None) == "anf":
            cause = "a round holds whole paths"
            raise InputError(f"--minimize rounds has no meaning with --problem anf, as {cause}")


@dataclass(frozen=True, kw_only=True)
class Measuring(Options):
    length: str | None = option(
        ATTRIBUTE, "the column or attribute that holds an edge's length", "NAME"
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if not isinstance(self.length, str | None):
            raise InputError(f"--length must be the name of an attribute, not {self.length!r:.40}")


@dataclass(frozen=True, kw_only=True)
class MeasuredMinimizing(Measuring, Minimizing):
    """For a command whose only use for lengths is to minimize them."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.length and self.minimize != "length":
            raise InputError("lengths count only under --minimize length, so leave out --length")


@dataclass(frozen=True, kw_only=True)
class Limited(Options):
    time_limit: float = option(
        SECONDS,
        "search an instance for at most S seconds; inf means no limit",
        "S",
        default=DEFAULT_TIME_LIMIT,
    )


@dataclass(frozen=True, kw_only=True)
class Proving(Limited):
    prove: bool = option(
        SWITCH, "search until the result is proved, and put the proof in the certificate"
    )


@dataclass(frozen=True, kw_only=True)
class SearchOptions(Restricting, Proving):
    problem: Problem = problem_option(default="edp")
    seed: int = option(INTEGER, "the seed with which the search breaks its ties", "N", default=0)


@dataclass(frozen=True, kw_only=True)
class SolveOptions(Measuring, SearchOptions):
    method: SolveMethod = option(
        one_of(SolveMethod),
        "best searches, on any graph; paper approximates on an outerplanar graph with the tree "
        "and the rounding of Theorem 1.1, and sharp does so with better constants; both find the "
        "paths by our own method, face by face",
        default="best",
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        method, restricted = f"the method {self.method}", self.restrictions.names
        if self.method != "best" and self.prove:
            cause = f"{method} is Theorem 1.1 alone, and cannot prove optimality"
            raise InputError(f"{cause}; use best")
        if self.method != "best" and restricted:
            raise InputError(f"{method} cannot keep paths {restricted[0]}; use best")
        if self.method != "best" and self.length:
            raise InputError(f"{method} keeps its paths, so it has no use for --length; use best")


@dataclass(frozen=True, kw_only=True)
class RouteOptions(MeasuredMinimizing, SearchOptions):
    method: RouteMethod = option(
        one_of(RouteMethod),
        "how to carry out the theorem: faces is our own method, which takes linear time; paper "
        "follows the paper's proof",
        default="faces",
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.minimize and self.method == "paper":
            raise InputError("Theorem 1.2 minimizes nothing, so leave out --method paper")
        if not self.minimize and self.problem == "anf":
            raise InputError("--problem anf needs --minimize length or --minimize congestion")
        if not self.minimize and self.seed:
            raise InputError("only the search for an objective takes a seed; give --minimize")

    @property
    def searches(self) -> bool:
        return bool(self.prove or self.restrictions or self.minimize)


@dataclass(frozen=True, kw_only=True)
class TreeOptions(Options):
    method: TreeMethod = option(
        one_of(TreeMethod),
        "which tree to build: best is the tightest integer tree that a short search finds; sharp "
        "is an integer tree that keeps from 1/8 to 1 of every cut; paper is the integer tree of "
        "Appendix A, which keeps from 1/14 to 1; rational is the tree of Section 2.2, which keeps "
        "from 1/4 to 2; tightest is the integer tree with the greatest lower ratio of all, and "
        "refuses a graph with a very large block",
        default="best",
    )

    def recursion_for(self, wish: str) -> RecursiveMethod:
        if self.method in ("best", "tightest"):
            cause = f"the method {self.method} is no recursion, so it has no {wish}"
            raise InputError(f"{cause}; give --method paper, or sharp or rational")
        return self.method


@dataclass(frozen=True, kw_only=True)
class GenerateOptions(Options):
    capacity: int | None = option(
        INTEGER,
        "the largest capacity of an edge (default 10, but 1 for lower-bound and for medp)",
        "MAX",
    )
    span: int | None = option(INTEGER, "keep a request's ends within L steps on the circle", "L")
    seed: int = option(INTEGER, "the seed of the random choices", "S", default=1)

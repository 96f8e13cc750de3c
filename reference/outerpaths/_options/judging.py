"""The options of the commands that judge another program's answers and claims."""

import re
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any, Literal

from outerpaths._core.claims import Problem
from outerpaths._core.errors import InputError
from outerpaths._core.numbers import Number, exact, show
from outerpaths._core.summary import flags_of
from outerpaths._options.declaring import (
    NUMBER,
    SWITCH,
    Options,
    OptionType,
    at_least,
    one_of,
    option,
)
from outerpaths._options.patterns import read_pattern
from outerpaths._options.searching import (
    ATTRIBUTE,
    Limited,
    MeasuredMinimizing,
    Minimizing,
    Proving,
    Restricting,
    problem_option,
)

Task = Literal["solve", "tree"]


def _zero_or_one(given: object) -> int:
    if given not in (0, 1):
        raise InputError(f"must be 0 or 1, not {given!r:.40}")
    return 1 if given else 0


def _ratio(given: object) -> Number:
    ratio = exact(given)
    if ratio < 1:
        message = "a claimed ratio is the optimum over the value, so it is at least 1"
        if ratio > 0:
            message += f"; for {show(ratio)} of the optimum, write {show(Fraction(1, ratio))}"
        raise InputError(message)
    return ratio


task_option = partial(
    option, one_of(Task), "what the answer is judged as: paths (solve) or a subtree (tree)"
)
_of_the_answer = partial(option, under="reading the answer")


@dataclass(frozen=True, kw_only=True)
class AnswerOptions(Restricting, Minimizing):
    """Which problem an answer is to, and how it is printed."""

    all_or_none: bool = option(
        SWITCH,
        "an answer serves every request in full, or is empty and so claims that this cannot be "
        "done; --minimize implies this",
    )
    problem: Problem | None = problem_option()
    paths: re.Pattern[str] | None = _of_the_answer(
        OptionType(read_pattern),
        "read only what matches: the first group holds a path's nodes, or groups named source "
        "and target, and perhaps request and amount, hold one hop; a group named round holds "
        "the round of either",
        "REGEX",
    )
    first_request: int | None = _of_the_answer(
        OptionType(_zero_or_one, int),
        "the number that the answer gives the first request (default: whichever fits)",
        "0|1",
    )
    whole_counts: bool = _of_the_answer(
        SWITCH, "with --unsplittable: each path stands for its request's whole count"
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.whole_counts and not self.unsplittable:
            raise InputError("--whole-counts needs --unsplittable")

    @property
    def serves_all(self) -> bool:
        return self.all_or_none or self.minimize is not None

    @property
    def sign(self) -> int:
        """1 if a greater value is better, and -1 if a smaller one is."""
        return -1 if self.minimize else 1

    @property
    def checker_flags(self) -> list[str]:
        return flags_of(self.restrictions, self.minimize)


@dataclass(frozen=True, kw_only=True)
class RatioClaim(Options):
    claim_ratio: Number | None = option(
        OptionType(_ratio),
        "claim that the value is within a factor R of the optimum (1: optimal), or that a tree "
        "keeps at least 1/R of every cut, in place of Theorem 1.3",
        "R",
    )


@dataclass(frozen=True, kw_only=True)
class CertifyOptions(AnswerOptions, MeasuredMinimizing, Proving, RatioClaim):
    claim_value: Number | None = option(NUMBER, "claim that some solution is as good as V", "V")
    claim_bound: Number | None = option(NUMBER, "claim that no solution is better than V", "V")
    claim_optimum: Number | None = option(NUMBER, "claim that the optimum is exactly V", "V")
    task: Task | None = task_option()


def _column_of(what: str) -> Any:
    return option(ATTRIBUTE, f"the column that has {what}", "NAME", under="the table's columns")


@dataclass(frozen=True, kw_only=True)
class ColumnOptions(Options):
    """What a table calls its columns, where that is not the first word of the option."""

    instance_column: str | None = _column_of("the instances' files")
    requests_column: str | None = _column_of("the files of requests")
    answer_column: str | None = _column_of("the files of paths")
    value_column: str | None = _column_of("the values that some solution is said to reach")
    bound_column: str | None = _column_of("the claimed bounds")
    optimum_column: str | None = _column_of("the claimed optima")


@dataclass(frozen=True, kw_only=True)
class AuditOptions(ColumnOptions, AnswerOptions, MeasuredMinimizing, Limited):
    mark_unclaimed: bool = option(
        SWITCH, "give a row that claims nothing the verdict unclaimed, in place of accepted"
    )
    jobs: int | None = option(at_least(1), "solve N instances at once (default: one per core)", "N")

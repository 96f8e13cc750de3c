"""The options of a picture."""

from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Integral
from typing import Any, Literal, get_args

from outerpaths._core.errors import InputError
from outerpaths._options.declaring import OptionType, at_least, one_of, option
from outerpaths._options.searching import MeasuredMinimizing, RecursiveMethod, Restricting

Arrangement = Literal["auto", "map", "circle"]
PanelName = Literal[
    "all", "lists", "routing", "violated_cut", "lower_bound", "proof", "bound", "tree",
    "partition", "congestion", "obstruction", "instance",
]  # fmt: skip

_PANEL_NAMES = ", ".join(get_args(PanelName))


def _panels(given: Any) -> tuple[str, ...]:
    if isinstance(given, str):
        given = [name.strip() for name in given.split(",")]
    names = tuple(given) if isinstance(given, Iterable) else (given,)
    for name in names:
        if not isinstance(name, str) or name not in get_args(PanelName):
            raise InputError(f"must name some of {_PANEL_NAMES}, not {name!r:.40}")
    return names


def _title(given: object) -> str:
    if not isinstance(given, str):
        raise InputError(f"must be text, not {given!r:.40}")
    return given


def _position(given: Any) -> object:
    """A number that was picked from a pandas frame is numpy's, and will do."""
    is_whole = isinstance(given, Integral) and not isinstance(given, bool)
    return at_least(0).check(int(given) if is_whole else given)


@dataclass(frozen=True, kw_only=True)
class DrawOptions(MeasuredMinimizing, Restricting):
    layout: Arrangement = option(
        one_of(Arrangement),
        "where the nodes go; auto draws a map if half the nodes have coordinates, but a circle for "
        "cuts and trees",
        default="auto",
    )
    panels: tuple[PanelName, ...] | None = option(
        OptionType(_panels),
        "draw these panels, with commas between them, in place of the main one; lists gives each "
        f"list in full; the names are {_PANEL_NAMES}",
        "NAMES",
    )
    title: str | None = option(OptionType(_title), "write this above the picture", "TEXT")
    highlight: int | None = option(
        OptionType(_position, int),
        "pick out the request with this number, counting from 0: its ends, its paths and what "
        "blocks it",
        "REQUEST",
    )
    trace: RecursiveMethod | None = option(
        one_of(RecursiveMethod),
        "draw a panel for each step of the recursion that gives this method's tree; a certificate "
        "must hold that very tree",
    )

"""The options of a picture."""

from dataclasses import dataclass

from outerpaths._options.declaring import one_of, option
from outerpaths._options.searching import MeasuredMinimizing, RecursiveMethod, Restricting


@dataclass(frozen=True, kw_only=True)
class DrawOptions(MeasuredMinimizing, Restricting):
    trace: RecursiveMethod | None = option(
        one_of(RecursiveMethod),
        "draw a panel for each step of the recursion that gives this method's tree; a certificate "
        "must hold that very tree",
    )

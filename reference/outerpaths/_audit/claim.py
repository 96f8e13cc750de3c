"""What someone says of the optimum, and what a solution and a bound make of it."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Literal, NamedTuple, get_args

from outerpaths._core.numbers import Number
from outerpaths._options.judging import CertifyOptions

ClaimKind = Literal["value", "bound", "optimum"]
Decision = Literal["proved", "refuted", "undecided"]
KINDS: tuple[ClaimKind, ...] = get_args(ClaimKind)
WORST_FIRST: tuple[Decision, ...] = "refuted", "undecided", "proved"


Extended = Number | float  # a value; or infinity, the cost of requests that cannot all be served


@dataclass(frozen=True)
class Enclosure:
    """All that is known of the optimum: a solution reaches `best`, and none is beyond `bound`."""

    best: Extended
    bound: Extended
    sign: int = 1  # -1 if less is better
    routable: bool | None = None  # whether every request can be served, if that is asked and known

    def is_better(self, value: Extended, other: Extended) -> bool:
        return self.sign * value > self.sign * other

    @property
    def on_none(self) -> Decision:
        """Decide the claim that the requests cannot all be served."""
        return "undecided" if self.routable is None else "refuted" if self.routable else "proved"


class Claim(NamedTuple):
    """Some solution is as good as a `value`; none is better than a `bound`; or both."""

    kind: ClaimKind
    number: Number
    written: str = ""  # the number as a table has it

    def is_beaten(self, known: Enclosure) -> bool:
        return self.kind != "value" and known.is_better(known.best, self.number)

    def is_out_of_reach(self, known: Enclosure) -> bool:
        return self.kind != "bound" and known.is_better(self.number, known.bound)

    def decision(self, known: Enclosure) -> Decision:
        if self.is_beaten(known) or self.is_out_of_reach(known):
            return "refuted"
        at_worst = Enclosure(known.bound, known.best, known.sign)
        may_fail = self.is_beaten(at_worst) or self.is_out_of_reach(at_worst)
        return "undecided" if may_fail else "proved"


def finite(value: Extended) -> Number | None:
    return None if isinstance(value, float) else value


def claims_of(options: CertifyOptions) -> list[Claim]:
    numbers = options.claim_value, options.claim_bound, options.claim_optimum
    return [Claim(kind, x) for kind, x in zip(KINDS, numbers, strict=True) if x is not None]


def together(decisions: Collection[Decision]) -> Decision | None:
    return next((decision for decision in WORST_FIRST if decision in decisions), None)


def thresholds_of(claims: Iterable[Claim], steps: Collection[Number], sign: int) -> list[Number]:
    """Return numbers such that the claims are decided once we know which the optimum is above.

    Every value is a multiple of one of the `steps`. So it is at least V exactly if it is above the
    last multiple below V.
    """
    at_most, at_least = ("bound", "value")[::sign]  # the kinds that say so of the optimum
    thresholds = set[Number]()
    for kind, number, _ in claims:
        if kind != at_least:
            thresholds.add(max((number // step * step for step in steps), default=number))
        if kind != at_most:
            if not steps:
                return []
            thresholds.add(max(-(-number // step) * step - step for step in steps))
    return sorted(thresholds)

"""What someone says of the optimum, and what a solution and a bound make of it."""

from collections.abc import Collection, Iterable
from typing import Literal, NamedTuple, get_args

from outerpaths._core.network import Network
from outerpaths._core.numbers import Number, greatest_common_divisor
from outerpaths._options.judging import CertifyOptions

ClaimKind = Literal["value", "bound", "optimum"]
Decision = Literal["proved", "refuted", "undecided"]
KINDS: tuple[ClaimKind, ...] = get_args(ClaimKind)


class Claim(NamedTuple):
    """Some solution earns at least a `value`; none earns more than a `bound`; or both."""

    kind: ClaimKind
    number: Number

    def is_too_low(self, best: Number) -> bool:
        return self.kind != "value" and best > self.number

    def is_too_high(self, at_most: Number) -> bool:
        return self.kind != "bound" and at_most < self.number

    def decision(self, best: Number, at_most: Number) -> Decision:
        """Decide the claim, given that the optimum lies from `best` to `at_most`."""
        if self.is_too_low(best) or self.is_too_high(at_most):
            return "refuted"
        return "undecided" if self.is_too_low(at_most) or self.is_too_high(best) else "proved"


def claims_of(options: CertifyOptions) -> list[Claim]:
    numbers = options.claim_value, options.claim_bound, options.claim_optimum
    return [Claim(kind, x) for kind, x in zip(KINDS, numbers, strict=True) if x is not None]


def together(decisions: Collection[Decision]) -> Decision | None:
    worst_first: tuple[Decision, ...] = "refuted", "undecided", "proved"
    return next((decision for decision in worst_first if decision in decisions), None)


def thresholds_of(claims: Iterable[Claim], network: Network) -> list[Number]:
    """Return numbers such that the claims are decided once we know which of them can be beaten.

    Every solution earns a multiple of the weights' common divisor. So it earns at least V
    exactly if it earns more than the last multiple below V.
    """
    step = greatest_common_divisor(request.weight for request in network.requests) or 1
    thresholds = set[Number]()
    for kind, number in claims:
        if kind != "value":
            thresholds.add(number // step * step)
        if kind != "bound":
            thresholds.add(-(-number // step) * step - step)
    return sorted(thresholds)

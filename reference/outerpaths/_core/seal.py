"""The one door through which certificates leave: past the independent checker."""

from collections.abc import Callable
from dataclasses import asdict, replace
from time import monotonic

import outercheck
from outerpaths._core.claims import Claims, LowerBound, RoutingClaim
from outerpaths._core.clock import Clock
from outerpaths._core.encode import certificate_document, dumps
from outerpaths._core.errors import InputError, InternalError, StoppedError

StepsChecked = Callable[[int, int], None]  # hears the steps of a proof that are checked, and all


class _PastLimitError(InputError):
    pass


def seal(claims: Claims, progress: StepsChecked | None = None) -> str:
    """Return the text of a certificate, once the checker has accepted that very text."""
    text = dumps(certificate_document(claims))
    verdict = outercheck.check(text, progress=progress, **asdict(claims.restrictions))
    if verdict.past_limit:
        reason = f"the certificate would be past the checker's limits: {verdict.reason}"
        raise _PastLimitError(reason)
    if not verdict.accepted:
        raise InternalError(f"the checker refused our certificate: {verdict.reason}")
    return text


def seal_or_drop_proof(
    claims: Claims, clock: Clock, progress: StepsChecked | None = None
) -> tuple[Claims, str]:
    """Seal the claims. Leave out a proof that the checker, the clock or `progress` gives up on."""
    routing, full, lower = claims.routing, claims.full_routing, claims.lower_bound
    gap = routing and claims.proof and routing.value < claims.proof.value  # else it is the answer
    late_is_useless = gap or (full and lower and lower.value < full.value)

    begun, for_the_rest = monotonic(), 0.0

    def unless_overdue(done: int, total: int) -> None:
        nonlocal for_the_rest  # what comes before the proof would have to be checked again
        for_the_rest = for_the_rest or monotonic() - begun
        if late_is_useless and clock.room_for_checking() < for_the_rest:
            raise StoppedError
        if progress:
            progress(done, total)

    try:
        return claims, seal(claims, unless_overdue)
    except _PastLimitError:
        if not (claims.proof or lower):
            raise
        clock.gave_up = True
    except StoppedError:
        clock.cut_in = True
    if lower:
        claims = replace(claims, lower_bound=LowerBound(lower.objective, lower.problem), proof=None)
    else:  # a certificate needs some claim, and an empty routing leaves `route` undecided
        claims = replace(claims, routing=routing or RoutingClaim("edp", [], 0), proof=None)
    return claims, seal(claims)

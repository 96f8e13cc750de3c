"""From claims to a checked result, or to the error that carries a witness."""

from typing import NoReturn

from outerpaths._api import results
from outerpaths._api.graphs import Numbering
from outerpaths._core.claims import Claims, Subdivision
from outerpaths._core.errors import InternalError
from outerpaths._core.seal import seal
from outerpaths._core.summary import summarise


def sealed(claims: Claims) -> tuple[str, str]:
    return seal(claims), str(summarise(claims))


def obstruction_of(claims: Claims, found: Subdivision, numbering: Numbering) -> results.Obstruction:
    paths = tuple(numbering.named(path) for path in found.paths)
    return results.Obstruction(*sealed(claims), found.kind, paths)


def refuse(claims: Claims, numbering: Numbering, reason: str = "") -> NoReturn:
    """Raise the error that carries the witness found in place of an answer."""
    if claims.obstruction:
        witness = obstruction_of(claims, claims.obstruction, numbering)
        raise results.NotOuterplanarError(reason or str(witness), witness)
    if claims.violated_cut is not None:
        cut = results.ViolatedCut(*sealed(claims), numbering.named(claims.violated_cut))
        raise results.NotRoutableError(cut)
    if claims.not_routable:
        raise results.NotRoutableError(results.Refutation(*sealed(claims)))
    raise InternalError("there is neither an answer nor a witness")

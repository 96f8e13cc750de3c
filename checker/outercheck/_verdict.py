"""The checker's answer, and the faults that lead to a negative one."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Literal, NamedTuple

Id = int | str
Proved = dict[str, str]  # a claim's name -> the sentence that states it


class DecidedClaim(NamedTuple):
    """A claimed number that the certificate proves or refutes."""

    kind: str
    number: str  # as the caller wrote it
    decision: Literal["proved", "refuted"]
    sentence: str


@dataclass(frozen=True)
class Verdict:
    """What was proved and about which instance, or why not. It is true only if accepted."""

    verdict: Literal["accepted", "rejected", "malformed"]
    reason: str = ""
    fault_cut: tuple[Id, ...] = ()
    fault_edges: tuple[tuple[Id, Id], ...] = ()
    fault_path: int | None = None
    past_limit: bool = False
    claims: tuple[str, ...] = ()  # the names that `require` takes
    proved: tuple[str, ...] = ()  # a sentence for each of `claims`
    size: tuple[int, ...] = ()  # nodes, edges, requests
    digest: str = ""
    note: str = ""  # a sign that the caller may have meant other flags, and which
    decided: tuple[DecidedClaim, ...] = ()  # those of `proves`, and then those of `refutes`

    @property
    def accepted(self) -> bool:
        return self.verdict == "accepted"

    def __bool__(self) -> bool:
        return self.accepted


@dataclass
class Fault(Exception):
    reason: str
    place: str = ""  # a path into the input, such as .tree.edges[3]
    row: int = 0  # while a list is being read, the entry at fault
    cut: tuple[Id, ...] = ()
    edges: tuple[tuple[Id, Id], ...] = ()
    path: int | None = None

    def verdict(self) -> Verdict:
        reason = f"{self.place.removeprefix('.')}: {self.reason}" if self.place else self.reason
        if isinstance(self, Rejected):
            return Verdict("rejected", reason, self.cut, self.edges, self.path)
        return Verdict("malformed", reason, past_limit=isinstance(self, PastLimit))


class Rejected(Fault):
    """A claim is well formed but does not hold."""


class Malformed(Fault):
    """The input is not in the format."""


class PastLimit(Fault):
    """The input is larger than a stated limit allows."""


@contextmanager
def within(place: str) -> Iterator[None]:
    """Say that any fault in the block lies inside this place."""
    try:
        yield
    except Fault as fault:
        fault.place = place + fault.place
        raise

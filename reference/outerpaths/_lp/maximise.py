"""An exact optimum, by the quickest means that gets there."""

from collections.abc import Iterable

from outerpaths._core.numbers import Number
from outerpaths._core.threads import Stop
from outerpaths._lp.elimination import SingularError
from outerpaths._lp.program import Basis, Program, StoppedError, Vertex, vertex_of
from outerpaths._lp.simplex import simplex


def maximise(program: Program, stop: Stop) -> Vertex:
    """Return a vertex that is optimal by exact duality; slack variables follow the given ones."""
    padded = program.with_slacks()
    slacks = range(len(program.columns), len(padded.columns))
    free = frozenset(j for j, c in enumerate(program.columns) if not c.entries and c.profit > 0)
    vertex = feasible = vertex_of(padded, Basis(slacks, free))
    if vertex.optimal:
        return vertex
    if stop():
        raise StoppedError

    from outerpaths._lp.proposals import Proposer  # HiGHS takes a while to load

    proposer = Proposer(program, stop)
    for _ in range(_patience(program)):
        basis = proposer.propose(vertex)
        if stop():
            raise StoppedError
        if basis is None or basis == vertex.basis:
            break
        try:
            vertex = vertex_of(padded, basis)
        except SingularError:
            break
        if vertex.optimal:
            return vertex
        if not vertex.infeasibility:
            feasible = vertex
    return simplex(padded, feasible, stop)


def _patience(program: Program) -> int:
    """Return how many proposals to hear: each gains about 20 bits on the profits or the bounds."""

    def rounds(numbers: Iterable[Number]) -> int:
        return 5 + max((x.numerator * x.denominator).bit_length() for x in numbers) // 10

    return rounds(c.profit for c in program.columns) * rounds(c.upper for c in program.columns)

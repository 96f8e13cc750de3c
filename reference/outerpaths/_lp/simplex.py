"""The simplex method in rationals: slow, but it needs no help and always ends."""

from fractions import Fraction

from outerpaths._core.numbers import Number, magnitude
from outerpaths._core.threads import Stop
from outerpaths._lp.program import Basis, Program, StoppedError, Vertex, vertex_of


def simplex(program: Program, vertex: Vertex, stop: Stop) -> Vertex:
    """Go from a feasible vertex to an optimal one."""
    stalled = False
    while not vertex.optimal:
        if stop():
            raise StoppedError
        # Bland's rule, lowest index first, cannot cycle; the largest gain is faster otherwise.
        gains = {j: magnitude(vertex.reduced[j]) for j in vertex.improving}
        entering = min(gains) if stalled else max(gains, key=gains.__getitem__)
        after = vertex_of(program, _pivot(program, vertex, entering))
        stalled = after.values == vertex.values
        vertex = after
    return vertex


def _pivot(program: Program, vertex: Vertex, entering: int) -> Basis:
    """Move the entering variable until it, or a basic one, meets a bound."""
    basic, at_upper = vertex.basis
    column = program.columns[entering]
    rising = vertex.reduced[entering] > 0
    # Each limit is (how far, which variable, whether it ends at its upper bound).
    limits: list[tuple[Number, int, bool]] = [(column.upper, entering, rising)]
    for j, share in zip(basic, program.combination(basic, column.entries), strict=True):
        if share:
            grows = (share < 0) == rising
            room = program.columns[j].upper - vertex.values[j] if grows else vertex.values[j]
            limits.append((Fraction(room, magnitude(share)), j, grows))
    _, leaving, ends_high = min(limits)
    return Basis(
        [entering if j == leaving else j for j in basic],
        at_upper - {entering} | ({leaving} if ends_high else set()),
    )

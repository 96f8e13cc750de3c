"""Parity for `anf`. Loads need not be whole there, but a bridge's is: it is a sum of whole y.

Half of a parity cut over bridges, rounded down, is a cut on the y alone. Lengths of a half on the
bridges prove it, so it holds whatever the edges are.
"""

from collections.abc import Iterable, Iterator

import numpy as np

from outerpaths._graph.blocks import block_of_each_edge
from outerpaths._search.cuts.cut import NONE, Cut, Derivation, Prices
from outerpaths._search.pricing.distances import Distances, Lengths
from outerpaths._search.variables import Flags, Variables


def bridges_of(variables: Variables) -> Flags:
    model = variables.model
    blocks = np.array(block_of_each_edge(model.size, model.edges), dtype=np.int64)
    copies = 2 if model.restrictions.directed else 1  # a bridge may have an arc each way
    return np.bincount(blocks)[blocks] <= copies


def halved(variables: Variables, cuts: Iterable[Cut], distances: Distances) -> Iterator[Cut]:
    """The cuts must be parity cuts of the first box, whose edges are all high."""
    box, first_z = variables.first_box, variables.first_z
    for cut in cuts:
        signs = np.zeros(variables.dense, dtype=np.int64)
        signs[cut.variables] = cut.coefficients
        lengths = Lengths(signs[first_z:], NONE, NONE, NONE)
        crossed = distances.up_to(np.full(first_z, len(cut.variables)), lengths, box)
        halves = (crossed + signs[:first_z]) // 2
        members, loads = np.flatnonzero(halves), cut.variables[cut.variables >= first_z]
        proof = Derivation([Prices(2, loads, np.ones_like(loads))])
        yield Cut(members, halves[members], int(box.hi[signs > 0].sum()) // 2, proof)

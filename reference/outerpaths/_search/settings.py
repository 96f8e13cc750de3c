"""What a caller, a test or a benchmark may vary about the search. `tuning` says what *work* is."""

from collections.abc import Container
from dataclasses import dataclass
from math import inf


@dataclass(frozen=True, kw_only=True)
class Settings:
    seed: int = 0
    # Go on until the bound meets the value. Otherwise end once more work has stopped paying.
    prove: bool = False
    # Bound only the solutions that serve everything. The heuristics still make do with others.
    all_or_none: bool = False

    # The tree's size, which keeps its memory within about 1 GB.
    most_branchings: int = 100_000
    most_prices: int = 15_000_000
    # Independent parts are searched apart once the tree has so many branchings.
    branchings_before_parts: float = 16
    # From so many demands and edges, a branching takes long enough for clusters to pay.
    variables_for_clusters: float = 5000

    # Loads from here on are solved in rationals: floats no longer show fractions of a unit.
    most_float_load: int = 2**36
    # A graph that needs more triangles is priced one demand at a time. This is about 500 MB.
    most_triangles: int = 4_000_000
    # Interpreted, this much work takes about as long as loading numba.
    work_before_compiling: int = 250_000

    # Up to so many demands and edges, the simplex method is quicker without the first-order one.
    few_variables: int = 300
    # The tree's work before the heuristics get a turn, and the sweeps of a first long negotiation.
    head_start: int = 2_000_000
    long_sweeps: int = 800
    # From here on, long runs of ejection go on beside the rest of the search.
    work_before_second_core: int = 20_000_000
    # Work without a better solution, after which a search that need not prove anything ends.
    patience: int = 60_000_000
    most_work: float = inf  # after which any search ends

    demands_for_diving: float = 200  # among fewer, the same work does more in annealing
    # The names of methods, which `benchmarks.stages` leaves out in turn.
    without: Container[str] = ()

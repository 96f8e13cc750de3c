"""Maximum-weight disjoint paths, with certificates that `outercheck` verifies.

The names below and `outerpaths.strategies` are the public API; see docs/api.md.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from outerpaths._core.version import VERSION as _VERSION

if TYPE_CHECKING:
    from outerpaths._api.auditing import Audit, AuditedRow, audit
    from outerpaths._api.certifying import Verdict, certify
    from outerpaths._api.drawing import Picture, draw
    from outerpaths._api.graphs import Instance
    from outerpaths._api.jobs import generate, route, solve
    from outerpaths._api.reading import read
    from outerpaths._api.results import (
        Congestion,
        Embedding,
        FullSolution,
        NotOuterplanarError,
        NotRoutableError,
        Obstruction,
        Partition,
        Path,
        Refutation,
        Result,
        Routing,
        Solution,
        SolutionSteps,
        Subtree,
        Trace,
        UndecidedError,
        ViolatedCut,
    )
    from outerpaths._api.trees import congestion, dual_tree, embed, partition, tree
    from outerpaths._core.errors import InputError
    from outerpaths._core.network import Request
    from outerpaths._fuzz.api import Finding, FuzzResult, fuzz
    from outerpaths._graph.central import CentralCut
    from outerpaths._tasks.trace import TracePoint, TraceStep

__version__ = _VERSION

__all__ = [
    "Audit",
    "AuditedRow",
    "CentralCut",
    "Congestion",
    "Embedding",
    "Finding",
    "FullSolution",
    "FuzzResult",
    "InputError",
    "Instance",
    "NotOuterplanarError",
    "NotRoutableError",
    "Obstruction",
    "Partition",
    "Path",
    "Picture",
    "Refutation",
    "Request",
    "Result",
    "Routing",
    "Solution",
    "SolutionSteps",
    "Subtree",
    "Trace",
    "TracePoint",
    "TraceStep",
    "UndecidedError",
    "Verdict",
    "ViolatedCut",
    "audit",
    "certify",
    "congestion",
    "draw",
    "dual_tree",
    "embed",
    "fuzz",
    "generate",
    "partition",
    "read",
    "route",
    "solve",
    "tree",
]

if not TYPE_CHECKING:
    # Loaded on first use, so that a command does not wait for the whole API.

    def __getattr__(name: str) -> object:
        if name in __all__:
            homes = "graphs", "results", "trees", "jobs", "reading", "certifying", "auditing"
            others = "_tasks.trace", "_api.drawing", "_fuzz.api"
            for home in *(f"_api.{home}" for home in homes), *others:
                module = import_module(f"outerpaths.{home}")
                if hasattr(module, name):
                    return getattr(module, name)
        raise AttributeError(f"module 'outerpaths' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted(__all__)

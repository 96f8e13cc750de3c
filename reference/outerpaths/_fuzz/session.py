"""A whole hunt, as both the command and `outerpaths.fuzz` run it."""

from dataclasses import replace

from outerpaths._core.network import Network
from outerpaths._fuzz.hints import hints
from outerpaths._fuzz.hunt import Hunt
from outerpaths._fuzz.options import Options


def search(hunt: Hunt, options: Options, examples: int | None) -> bool:
    """Try examples, shrink what fails, and look for options that help.

    Return False if Ctrl-C came after a finding, which the caller can then still save.
    """
    hunt.notes += hunt.scope.narrowing()
    try:
        hunt.search(examples, options.seed)
        hunt.shrink()
        hunt.notes += hints(hunt, options)
    except KeyboardInterrupt:
        if not hunt.findings:
            raise
        hunt.notes.append("the hunt was interrupted, so a smaller instance may fail too")
        return False
    return True


def to_replay(network: Network, hunt: Hunt) -> Network:
    """Return a saved instance as the solver is to get it."""
    directed = hunt.expectation.restrictions.directed
    if network.directed and not directed:
        hunt.notes.append("the instance's directions were dropped; see --directed")
    if hunt.scope.task == "tree" and hunt.scope.format != "json":
        network = replace(network, requests=[])
    return replace(network, directed=directed)

"""A whole hunt, as both the command and `outerpaths.fuzz` run it."""

from dataclasses import replace

from outerpaths._core.errors import InputError
from outerpaths._core.network import Network
from outerpaths._fuzz.hints import hints
from outerpaths._fuzz.hunt import Hunt
from outerpaths.strategies._graphs import is_biconnected


def search(hunt: Hunt) -> bool:
    """Try examples, shrink what fails, and look for options that help.

    Return False if Ctrl-C came after a finding, which the caller can then still save.
    """
    hunt.notes += hunt.scope.narrowing()
    try:
        hunt.search(hunt.options.examples)
        hunt.shrink()
        hunt.notes += hints(hunt)
    except KeyboardInterrupt:
        if not hunt.findings:
            raise
        hunt.notes.append("the hunt was interrupted, so a smaller instance may fail too")
        return False
    return True


def to_replay(network: Network, hunt: Hunt) -> Network:
    """Return a saved instance as the solver is to get it, which leaves no doubt about it."""
    if hunt.options.biconnected and not is_biconnected(network.size, network.capacity):
        raise InputError("the graph to replay is not 2-connected, so leave out --biconnected")
    if len(network.requests) < (least := hunt.options.min_requests):
        raise InputError(f"the instance to replay has fewer requests than --min-requests {least}")
    directed = hunt.options.directed
    if network.directed and not directed:
        hunt.notes.append("the instance's directions were dropped; see --directed")
    if hunt.scope.task == "tree" and hunt.scope.format != "json":
        network = replace(network, requests=[])
    if hunt.options.minimize == "length" and network.lengths is None:
        network = replace(network, lengths=[1] * len(network.links))
    return replace(network, directed=directed, doubts=())

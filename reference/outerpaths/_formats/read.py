"""The front door: files in, a network out."""

from dataclasses import replace

from outerpaths._core.errors import InputError
from outerpaths._core.files import FilePath
from outerpaths._core.network import Network
from outerpaths._core.text import counted
from outerpaths._formats.meaning.build import build
from outerpaths._formats.meaning.listing import Asked, Entries
from outerpaths._formats.readers.graphs import list_graph, open_file, requests_in
from outerpaths._formats.text.decoding import name_of
from outerpaths._formats.text.messages import Notify
from outerpaths._formats.text.source import Source
from outerpaths._options.reading import ReadOptions


def read_network(
    path: FilePath,
    requests: FilePath | None,
    options: ReadOptions,
    notify: Notify,
    *,
    measures: bool = False,
    for_tables: bool = False,
) -> Network:
    """Read any supported file. Requests from a second file take the place of its own."""
    if path == requests == "-":
        raise InputError("standard input can be read only once; put the requests in a file")
    source = Source(name_of(path), options, notify, measures=measures, for_tables=for_tables)
    listing = list_graph(open_file(path, source), source)
    if requests is None:
        return build(listing, source)

    if listing.ask or listing.requests.rows:
        own = "sheet of requests" if listing.ask else counted(len(listing.requests.rows), "request")
        source.note(f"the requests of {name_of(requests)} replace its {own}")
    asker = Source(name_of(requests), replace(options, format=None, graph=None), notify)

    def ask(nodes: Network) -> Asked:
        return requests_in(open_file(requests, asker), nodes, asker)

    return build(replace(listing, requests=Entries(), ask=ask), source)


def read_tree(
    path: FilePath, network: Network, options: ReadOptions, notify: Notify
) -> list[tuple[int, int]]:
    """Read a file's edges as pairs of the network's nodes, whatever their capacities."""
    from outerpaths._formats.readers.trees import tree_in

    spelling = ReadOptions(
        decimal=options.decimal, encoding=options.encoding, nodes_by=options.nodes_by
    )
    source = Source(name_of(path), spelling, notify)
    return tree_in(open_file(path, source), network, source)

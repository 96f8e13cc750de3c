"""Requests in a table or a matrix."""

from contextlib import suppress

from outerpaths._core.errors import InputError
from outerpaths._core.network import Network
from outerpaths._formats.meaning.fields import COUNT, SOURCE, TARGET, WEIGHT, named_field
from outerpaths._formats.meaning.listing import Asked
from outerpaths._formats.meaning.nodes import NodeFinder, ask_for
from outerpaths._formats.readers.printed import printed_pairs
from outerpaths._formats.tables.grid import Grid, split_table
from outerpaths._formats.tables.matrices import Matrix, are_positions, find_matrix, matrix_entries
from outerpaths._formats.tables.rows import table_entries
from outerpaths._formats.text.source import Source


def table_requests(text: str, network: Network, source: Source) -> Asked:
    options, finder = source.options, NodeFinder(network)
    fields = [
        SOURCE,
        TARGET,
        named_field(WEIGHT, options.weight),
        named_field(COUNT, options.count),
    ]
    if printed := printed_pairs(text, [field.name for field in fields], source):
        return ask_for(printed.edges, network, source)

    def is_node(name: str) -> bool:
        with suppress(InputError):
            return finder.find(name) is not None
        return True

    grid = split_table(text, fields, source)
    matrix = find_matrix(grid, is_node)
    if matrix and _is_table(matrix, grid, network, source):
        matrix = None
    if not matrix:
        return ask_for(table_entries(grid, fields, source), network, source)
    key = options.count or options.weight or "count"
    way = "from its column to its row" if matrix.is_transposed else "from its row to its column"
    source.note(f"each entry of the matrix is a request {way}, with that {key}")
    entries = matrix_entries(_with_names(matrix, network, source), key, grid.separator)
    return ask_for(entries, network, source, by_id=not matrix.sources)


def refuse_graph(text: str, network: Network, source: Source) -> Asked:
    raise InputError(f"{source.name}: a graph, with no requests; give a table or JSON")


def _is_table(matrix: Matrix, grid: Grid, network: Network, source: Source) -> bool:
    """So few columns may be a table's: source, target, weight and count."""
    is_hollow = matrix.has_empty_diagonal()
    if matrix.is_marked:
        is_frame = not grid.rows[0].cells[0] and are_positions(matrix.targets)
        if not is_frame or is_hollow or len(matrix.targets) >= min(5, network.size):
            return False
    elif not matrix.sources and (len(matrix.rows) != network.size or network.size == 2):
        return True
    elif len(grid.rows[-1].cells) > 4:
        return False
    elif not is_hollow:
        return True
    cause = "this could be a matrix of demands or a table of requests"
    remedy = 'give a table its header, or a matrix its nodes\' names and "from" in the corner'
    raise InputError(f"{source.name}: {cause}; {remedy}")


def _with_names(matrix: Matrix, network: Network, source: Source) -> Matrix:
    if matrix.sources:
        return matrix
    for first in 0, 1:
        if set(network.ids) == set(numbers := range(first, first + network.size)):
            names = list(map(str, numbers))
            return Matrix(matrix.rows, names, names)
    cause = "the nodes are not numbered in a row, so the order of the matrix is unknown"
    raise InputError(f"{source.name}: {cause}; name the nodes in its first row and column")

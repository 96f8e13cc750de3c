"""Requests in a table or a matrix, and the nodes that another file's names stand for."""

from contextlib import suppress

from outerpaths._core.errors import InputError
from outerpaths._core.network import Network, NodeId
from outerpaths._formats.meaning.fields import COUNT, SOURCE, TARGET, WEIGHT, named_field
from outerpaths._formats.meaning.listing import ENDS, Asked, Entries, Source
from outerpaths._formats.meaning.nodes import NodeFinder, shown_names, tidy
from outerpaths._formats.readers.printed import printed_pairs
from outerpaths._formats.tables.grid import Grid, split_table
from outerpaths._formats.tables.matrices import Matrix, are_positions, find_matrix, matrix_entries
from outerpaths._formats.tables.rows import table_entries
from outerpaths._formats.text.messages import quoted


def table_requests(text: str, network: Network, source: Source) -> Asked:
    options, finder = source.options, NodeFinder(network)
    fields = [
        SOURCE,
        TARGET,
        named_field(WEIGHT, options.weight),
        named_field(COUNT, options.count),
    ]
    if printed := printed_pairs(text, [field.name for field in fields], source):
        return ask_for(printed[0], network, source)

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


def ask_for(
    entries: Entries, network: Network, source: Source, *, typed: bool = False, by_id: bool = False
) -> Asked:
    """Find the ends of pairs. `typed` ids tell 7 from "7"; `by_id` ones are surely no labels."""
    finder = NodeFinder(network)
    given = list(dict.fromkeys(row[end] for row in entries.rows for end in ENDS))
    found = {} if by_id else _by_label(given, network, finder, source)
    for name in [] if found else given:
        try:
            node = finder.find_id(name) if typed else finder.find(str(name))
            if node is None:
                raise InputError(finder.unknown(name))
        except InputError as error:
            at = next(i for i, row in enumerate(entries.rows) if name in map(row.get, ENDS))
            raise source.fault(entries.place(at), str(error)) from None
        found[name] = node
    return Asked(entries, source, [list(map(found.__getitem__, entries.column(e))) for e in ENDS])


def _by_label(
    given: list[NodeId], network: Network, finder: NodeFinder, source: Source
) -> dict[NodeId, int]:
    """Return the nodes if the names are labels, though some are ids too; otherwise nothing.

    This befalls networkx's GML, which numbers the nodes afresh and keeps them in the labels.
    """
    if not network.labels or source.options.nodes_by:
        return {}
    names = [tidy(name if isinstance(name, str) else quoted(name)) for name in given]
    if not (both := next(filter(finder.labelled_otherwise, names), None)):
        return {}
    clash = f"{quoted(both)} is one node's id and another's label"
    labelled = {tidy(label): node for node, label in enumerate(shown_names(network))}
    all_ids, all_labels = set(names) <= set(map(str, network.ids)), set(names) <= labelled.keys()
    if len(labelled) < network.size or (all_ids and not all_labels):
        source.note(f"{clash}; ids come first")
        return {}
    if all_ids or not all_labels:
        raise InputError(f"{source.name}: {clash}; give --nodes-by label, or --nodes-by id")
    source.note(f"{clash}; the names are read as labels, since they are not all ids")
    return {key: labelled[name] for key, name in zip(given, names, strict=True)}

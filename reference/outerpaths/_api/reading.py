"""Files as networkx graphs and requests."""

from outerpaths._api.calling import public, warn
from outerpaths._api.columns import remember_columns
from outerpaths._api.graphs import Instance, NumberLike, instance_of, remember
from outerpaths._core.files import FilePath
from outerpaths._formats.read import read_network
from outerpaths._formats.text.messages import held_back
from outerpaths._options.reading import (
    BothWays,
    DecimalMark,
    Format,
    NodesBy,
    ReadOptions,
    WeightPer,
)


@public
def read(
    path: FilePath,
    *,
    requests: FilePath | None = None,
    format: Format | None = None,
    capacity: str | None = None,
    length: str | None = None,
    weight: str | None = None,
    count: str | None = None,
    weight_per: WeightPer | None = None,
    literal: bool = False,
    default_capacity: NumberLike | None = None,
    unit: NumberLike | None = None,
    graph: int | None = None,
    both_ways: BothWays | None = None,
    nodes_by: NodesBy | None = None,
    decimal: DecimalMark | None = None,
    encoding: str | None = None,
    fractional: bool = False,
    directed: bool = False,
) -> Instance:
    """Read any supported file, and return a networkx graph and a list of requests.

    `path` may be JSON, GML, GraphML, SNDlib, DIMACS, a table, a workbook or an edge list. The
    format is recognised unless `format` names it. `requests` is a second file, whose requests
    replace those of the first. Each keyword is a flag of `outerpaths convert`:

    - `capacity`, `weight` and `count` name the column or attribute that holds each number.
      With `literal`, no other name is guessed and no unit is converted.
    - `length` names the one that holds an edge's length. It becomes the attribute `length`, by
      which `solve` then shortens its paths in this graph.
    - `weight_per="request"` says that a weight is for a request's whole count, not for each unit.
    - `default_capacity` is given to each edge that states none.
    - `unit` divides the capacities, which round down, and the counts, which round up.
      With `fractional`, a capacity may be a fraction.
    - `graph` picks one of several graphs in a file, counting from 1.
    - `both_ways` says whether edges listed from both ends are one edge ("merge") or two ("pool").
    - `nodes_by` says whether other files name the nodes by "id" or by "label".
    - `decimal` is the decimal mark of a table, and `encoding` the code page of an old file.
    - `directed` returns a directed graph, with an arc for each listed edge.

    Edges get the attribute `capacity`, and nodes get `label`, `x` and `y` where the file has them.
    The graph is a multigraph only if the file has parallel edges. Whatever had to be assumed is
    reported as a `UserWarning`. A file that cannot be read raises `InputError`. While the graph
    and the requests are unchanged, `certify` convicts nobody on a guess that was made here.

    For example: `graph, requests = read("links.csv", requests="orders.csv", capacity="lanes")`.
    """
    options, notes = ReadOptions.among(locals()), list[str]()
    with held_back(notes.append) as notify:
        network = read_network(path, requests, options, notify, measures=True, for_tables=True)
    warn(notes)
    instance = instance_of(network, directed=options.directed)
    remember(instance.graph, network, options.length)
    remember_columns(*instance, network)
    return instance

"""Pictures of results, instances and certificates."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import TYPE_CHECKING, Any

from outerpaths import _draw
from outerpaths._api.calling import public, save_as, warn
from outerpaths._api.certifying import Verdict
from outerpaths._api.graphs import NumberLike, RequestLike, as_graph, number
from outerpaths._api.results import Result, Trace
from outerpaths._core.claims import Objective
from outerpaths._core.errors import InputError
from outerpaths._core.files import FilePath
from outerpaths._core.network import Network
from outerpaths._formats.text.messages import held_back
from outerpaths._formats.text.source import Source
from outerpaths._options.drawing import Arrangement, DrawOptions
from outerpaths._options.reading import (
    BothWays,
    DecimalMark,
    Format,
    NodesBy,
    ReadOptions,
    WeightPer,
)
from outerpaths._options.searching import RecursiveMethod

if TYPE_CHECKING:
    import networkx as nx

Computed = Result | Trace | Verdict

_ANY_THING = {"directed", "fractional", "minimize"}
_OF_GRAPHS = "capacity", "length", "unit", "weight_per"


@dataclass(frozen=True)
class Picture:
    """What `draw` returns. It shows in a notebook.

    Attributes:
        svg: The text of an SVG file.
    """

    svg: str = field(repr=False)

    def save(self, path: FilePath) -> None:
        """Write the SVG to a file. If that fails, an old file stays as it was."""
        save_as("SVG", path, self.svg)

    def _repr_svg_(self) -> str:
        return self.svg


@public
def draw(
    thing: Computed | nx.Graph[Any] | tuple[Any, Any] | Mapping[str, Any] | FilePath,
    requests: Iterable[RequestLike] | FilePath | None = None,
    *,
    panels: str | Iterable[str] | None = None,
    title: str | None = None,
    highlight: int | None = None,
    layout: Arrangement = "auto",
    trace: RecursiveMethod | None = None,
    minimize: Objective | None = None,
    directed: bool = False,
    node_disjoint: bool = False,
    unsplittable: bool = False,
    capacity: str | None = None,
    length: str | None = None,
    unit: NumberLike | None = None,
    weight_per: WeightPer | None = None,
    format: Format | None = None,
    weight: str | None = None,
    count: str | None = None,
    literal: bool = False,
    default_capacity: NumberLike | None = None,
    graph: int | None = None,
    both_ways: BothWays | None = None,
    nodes_by: NodesBy | None = None,
    decimal: DecimalMark | None = None,
    encoding: str | None = None,
) -> Picture:
    """Draw a result, an instance or a certificate on one page, as `outerpaths draw` does.

    Args:
        thing: Any result, a `Trace` or a `Verdict`; a graph, or a pair `(graph, requests)`; a
            certificate as a dictionary; or the path of any file that the command draws.
        requests: The requests of a graph; or for a file, the path of a file of requests.
        panels: The names of the panels to draw in place of the main one, or "all". With "lists",
            each list is given in full. The foot of a picture names the panels that it leaves out.
        title: A line to write above the picture.
        highlight: The position of a request to pick out, with its paths and what blocks it.
        layout: "map" or "circle". "auto" draws a map if half the nodes have coordinates.
        trace: Draw each step of the recursion that gives this method's tree.
        minimize, directed, node_disjoint, unsplittable: The problem that a certificate is checked
            and drawn for. A result knows its own, and a `DiGraph` is drawn with arcs.
        capacity, length, unit, weight_per: How to read a graph or a file, as in `solve`. The
            other keywords are only for files, as in `read`.

    Returns:
        A `Picture`, which has `save`. A false certificate is drawn with its fault marked.

    Raises:
        InputError: An argument is bad, or the thing is too large to draw.

    >>> import networkx as nx, outerpaths
    >>> plan = outerpaths.solve(nx.path_graph(3), [(0, 2, 5), (0, 1, 3), (1, 2, 3)])
    >>> "loses 5, blocked at" in draw(plan, title="Monday", highlight=0).svg
    True
    """
    options = DrawOptions.among(locals())
    reading = ReadOptions.among(locals() | {"fractional": True})
    drawn: Network | str
    if isinstance(thing, Computed):
        _refuse(reading.chosen().keys() - _ANY_THING, requests, "a result is drawn as it stands")
        drawn, options = _from_result(thing, options)
    elif isinstance(thing, str | os.PathLike | Mapping):
        drawn = _from_text(thing, requests, reading)
    else:
        if isinstance(thing, tuple) and len(thing) == 2 and hasattr(thing[0], "edges"):
            _refuse((), requests, "this instance has its requests")
            thing, requests = thing
        drawn, options = _from_graph(thing, requests, reading, options)
    return Picture(_draw.draw(drawn, options)[0])


def _refuse(keywords: Iterable[str], requests: object, cause: str) -> None:
    if given := [*sorted(keywords), *["requests"] * (requests is not None)]:
        raise InputError(f"{cause}; leave out {', '.join(f'{name}=' for name in given)}")


def _from_result(result: Computed, options: DrawOptions) -> tuple[str, DrawOptions]:
    """What the caller does not choose is as it was when the result was computed."""
    if isinstance(result, Trace):
        text, method = result._drawn_from
        return text, replace(options, trace=options.trace or method)
    if isinstance(result, Result):
        text, restrictions, minimize = result._text, result._restrictions, None
    elif judged := result._drawn_from():
        text, restrictions, minimize = judged
    else:
        raise InputError(f"this answer has no certificate to draw: {result!r}")
    flags = asdict(options.restrictions or restrictions)
    return text, replace(options, minimize=options.minimize or minimize, **flags)


def _from_text(
    thing: FilePath | Mapping[str, Any], requests: Any, reading: ReadOptions
) -> Network | str:
    notes: list[str] = []
    with held_back(notes.append) as notify:
        if isinstance(thing, Mapping):
            _refuse((), requests, "a dictionary holds its own requests")
            drawn = _draw.drawable(_as_json(thing), Source("dictionary", reading, notify))
        elif isinstance(requests, str | os.PathLike | None):
            drawn = _draw.open_drawable(thing, requests, reading, notify)
        else:
            raise InputError("a file takes its requests from a file; or draw read(path).graph")
    warn(notes)
    return drawn


def _as_json(document: Mapping[str, Any]) -> str:
    try:
        return json.dumps(dict(document))
    except (TypeError, ValueError) as error:
        raise InputError(f"a dictionary must hold only what JSON can: {error}") from None


def _from_graph(
    thing: Any, requests: Any, reading: ReadOptions, options: DrawOptions
) -> tuple[Network, DrawOptions]:
    _refuse(reading.chosen().keys() - {*_ANY_THING, *_OF_GRAPHS}, None, "a graph is no file")
    graph = as_graph(thing)
    options = replace(options, directed=options.directed or graph.is_directed())
    keywords = {name: getattr(reading, name) for name in (*_OF_GRAPHS, "minimize")}
    keywords["capacity"] = reading.capacity or "capacity"
    asked = () if requests is None else requests
    numbering = number(graph, asked, directed=options.directed, fractional=True, **keywords)
    return numbering.network, options

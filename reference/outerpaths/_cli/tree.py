"""Find one capacitated subtree that approximates every cut of an outerplanar graph.

A graph that is not outerplanar gets a subdivision of K4 or K2,3 instead, and exit 1.
"""

import argparse
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from outerpaths._cli.inputs import add_input_arguments, load_network, notices, options_of
from outerpaths._cli.options import add_options
from outerpaths._cli.output import (
    Exit,
    add_certificate_option,
    collector_paused,
    deliver,
    write_output,
)
from outerpaths._core.encode import Document, dumps, instance_document
from outerpaths._core.files import keep_apart
from outerpaths._core.network import Network
from outerpaths._core.numbers import to_json
from outerpaths._core.seal import seal
from outerpaths._core.summary import Summary
from outerpaths._formats.meaning.listing import ENDS, Entries
from outerpaths._formats.meaning.nodes import ask_for
from outerpaths._formats.text.source import Source
from outerpaths._options.searching import RecursiveMethod, TreeOptions
from outerpaths._tasks.trace import TracePoint, TraceStep, numbered, trace
from outerpaths._tasks.tree import embedding_of, tree

EXAMPLE = "outerpaths tree network.json --method paper -o tree.json"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_arguments(parser)
    add_certificate_option(parser)
    add_options(parser, TreeOptions)
    add = parser.add_argument
    add(
        "--root",
        nargs="+",
        default=[],
        metavar="NODE",
        help="start the recursion from the face with these nodes, whose order breaks its ties; "
        "give it after FILE",
    )
    add("--trace", action="store_true", help="print each step of the recursion")
    add(
        "--subtree",
        metavar="FILE",
        help="also write the tree with the requests as an instance in JSON, for solve or partition",
    )


@collector_paused()
def run(arguments: argparse.Namespace) -> Exit:
    options = TreeOptions.among(vars(arguments))
    traced = options.recursion_for("trace") if arguments.trace else None
    keep_apart([arguments.output, arguments.subtree], [arguments.file, arguments.requests])
    network = load_network(arguments, fractional=options.method == "rational")
    claims = tree(network, options.method, _root(network, arguments))
    sealed, remarks = seal(claims), Summary()
    if claims.tree and traced:
        remarks += _trace(network, claims.tree.root, traced, as_json=arguments.json)
    if claims.tree and arguments.subtree is not None:
        links = [(a, b, u) for (a, b), u in claims.tree.capacity.items()]
        text = dumps(instance_document(replace(network, links=links)))
        remarks += write_output(arguments.subtree, text, "subtree", "subtree written")
    return deliver(claims, arguments, remarks, sealed)


def _root(network: Network, arguments: argparse.Namespace) -> list[int]:
    """Find the nodes as the ends of requests are found, by their ids or their labels."""
    names = Entries(
        [dict.fromkeys(ENDS, name) for name in arguments.root], lambda i: f"node {i + 1}"
    )
    with notices() as notify:
        nodes, _ = ask_for(names, network, Source("--root", options_of(arguments), notify)).ends
    return list(nodes)


@dataclass(frozen=True, eq=False)
class _Shown:
    """A node that prints as its name, and stays apart from others that print alike."""

    name: str

    def __str__(self) -> str:
        return self.name


def _trace(
    network: Network, root: Sequence[int], method: RecursiveMethod, *, as_json: bool
) -> Summary:
    steps = partial(trace, embedding_of(network, root), network.capacity, method)
    if as_json:
        return Summary(fields={"trace": [_step_in_json(step) for step in steps(network.ids)]})
    return Summary(numbered(steps([_Shown(network.name(node)) for node in range(network.size)])))


def _step_in_json(step: TraceStep) -> Document:
    def point(at: TracePoint) -> Document:
        return at._asdict() | {"height": to_json(at.height), "above": to_json(at.above)}

    return {
        "r": point(step.r),
        "h": to_json(step.h),
        "distance": to_json(step.distance),
        "points": [point(r_i) for r_i in step.points],
        "weights": [
            {"source": a, "target": b, "capacity": to_json(weight)}
            for (a, b), weight in step.weights.items()
        ],
    }

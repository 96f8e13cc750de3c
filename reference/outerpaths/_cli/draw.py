"""Draw an instance or a certificate as SVG, for up to 1,000 nodes and 5,000 edges.

A certificate is checked first. One that is not accepted is drawn too, with the reason and
the fault marked, and the exit code is still 0: for a verdict, use outercheck. Without
flags for restrictions, a certificate is checked and drawn under those that its proof states.
A routing of every request is drawn for its own objective. With --minimize length, an instance
is drawn with its lengths.
"""

import argparse
from typing import get_args

from outerpaths._cli.inputs import add_input_arguments, load_network, notices, options_of
from outerpaths._cli.options import add_options
from outerpaths._cli.output import Exit, deliver_file, notice
from outerpaths._core.errors import InputError
from outerpaths._core.network import Network
from outerpaths._core.seal import seal
from outerpaths._core.summary import Summary, describe, flags_of
from outerpaths._draw import Arrangement, claims_to_be_a_certificate, draw_certificate, draw_network
from outerpaths._formats.meaning.build import build
from outerpaths._formats.readers.graphs import list_graph, open_file
from outerpaths._formats.text.decoding import name_of
from outerpaths._formats.text.source import Source
from outerpaths._options.drawing import DrawOptions
from outerpaths._tasks.tree import tree

EXAMPLE = "outerpaths draw plan.json -o plan.svg"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_arguments(parser)
    parser.add_argument(
        "-o",
        "--output",
        metavar="SVG",
        help="write the picture to this file, not to standard output",
    )
    parser.add_argument(
        "--layout",
        choices=get_args(Arrangement),
        default="auto",
        help="where the nodes go; auto (the default) draws a map if half the nodes have "
        "coordinates, but a circle for cuts and trees",
    )
    add_options(parser, DrawOptions)


def run(arguments: argparse.Namespace) -> Exit:
    options = DrawOptions.among(vars(arguments))
    subject, restrictions = _read(arguments), options.restrictions
    if isinstance(subject, Network) and options.trace:
        if flags := flags_of(restrictions, options.minimize):
            raise InputError(f"--trace is about the cuts of a graph; leave out {' '.join(flags)}")
        subject = seal(tree(subject, options.trace))
    if isinstance(subject, Network):
        size = describe(subject, directed=restrictions.directed)
        summary = Summary([f"an instance of {size}"], size.fields)
        return deliver_file(
            draw_network(subject, arguments.layout, restrictions), summary, arguments
        )
    svg, verdict = draw_certificate(
        subject, arguments.layout, restrictions, options.minimize, options.trace
    )
    summary = Summary([f"the certificate is {verdict.verdict}"], {"verdict": verdict.verdict})
    if not verdict.accepted:
        line = f"{summary}: {verdict.reason}"
        summary = Summary([line], summary.fields | {"reason": verdict.reason})
        if arguments.output is None:
            notice(line)
    return deliver_file(svg, summary, arguments)


def _read(arguments: argparse.Namespace) -> Network | str:
    """Return a network, or a certificate's text. FILE may be a pipe, so it is read only once."""
    if arguments.requests is not None:  # no claim would be about these requests
        return load_network(arguments, fractional=True)
    options = options_of(arguments, fractional=True)
    with notices() as notify:
        source = Source(name_of(arguments.file), options, notify)
        text = open_file(arguments.file, source)
        may_be_json = options.format in (None, "json")
        if not (may_be_json and isinstance(text, str) and claims_to_be_a_certificate(text)):
            return build(list_graph(text, source), source)
        if options.chosen().keys() - {"format", "encoding", "directed", "fractional", "minimize"}:
            raise InputError(
                f"{source.name}: a certificate is drawn as it stands; leave out the options that "
                "change an instance, or take its instance out with outerpaths convert"
            )
        return text

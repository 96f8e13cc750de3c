"""Draw an instance or a certificate as SVG, for up to 1,000 nodes and 5,000 edges.

The picture is one page. For a plan it has the map, the result, the refused requests that lose
the most, and the edges that block them. --panels brings back what it leaves out.

A certificate is checked first. One that is not accepted is drawn too, with the reason and
the fault marked, and the exit code is still 0: for a verdict, use outercheck. Without
flags for restrictions, a certificate is checked and drawn under those that its proof states.
A routing of every request is drawn for its own objective. With --minimize length, an instance
is drawn with its lengths.
"""

import argparse

from outerpaths._cli.inputs import add_input_arguments, notices, options_of
from outerpaths._cli.options import add_options
from outerpaths._cli.output import Exit, deliver_file, notice
from outerpaths._core.network import Network
from outerpaths._core.summary import Summary, describe
from outerpaths._draw import draw, open_drawable
from outerpaths._options.drawing import DrawOptions

EXAMPLE = "outerpaths draw plan.json -o plan.svg"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_arguments(parser)
    parser.add_argument(
        "-o",
        "--output",
        metavar="SVG",
        help="write the picture to this file, not to standard output",
    )
    add_options(parser, DrawOptions)


def run(arguments: argparse.Namespace) -> Exit:
    options, reading = DrawOptions.among(vars(arguments)), options_of(arguments, fractional=True)
    with notices() as notify:
        thing = open_drawable(arguments.file, arguments.requests, reading, notify)
    svg, verdict = draw(thing, options)
    if verdict is None:
        assert isinstance(thing, Network)
        size = describe(thing, directed=options.directed)
        return deliver_file(svg, Summary([f"an instance of {size}"], size.fields), arguments)
    summary = Summary([f"the certificate is {verdict.verdict}"], {"verdict": verdict.verdict})
    if not verdict.accepted:
        line = f"{summary}: {verdict.reason}"
        summary = Summary([line], summary.fields | {"reason": verdict.reason})
        if arguments.output is None:
            notice(line)
    return deliver_file(svg, summary, arguments)

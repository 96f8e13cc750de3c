"""The lines of an answer, and the paths that they hold."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise

from outerpaths._answers.captions import Parts
from outerpaths._answers.given import GivenPath, Node
from outerpaths._answers.lexicon import Lexicon
from outerpaths._answers.remedies import PICK_PATHS
from outerpaths._answers.splitting import longest_names
from outerpaths._core.errors import InputError
from outerpaths._core.numbers import Number
from outerpaths._core.text import counted
from outerpaths._formats.tables.cells import Line, content
from outerpaths._formats.text.messages import fault, quoted

_NOISE = re.compile(r"\x1b\[[0-9;]*m|np\.\w+\(([^()]*)\)")  # colours, and numpy's np.int64(7)
_ITS_NUMBER = re.compile(r"(?<=[a-z]{3} )\d+(?=:| \()")  # as in `Request 0:`
_PUNCTUATION = re.compile(r"-*>|<-*|[][(){}（）［］,;|'\"#%→=]|:(?!\d)|(?<!\S)-+(?!\d)|\.(?!\S)")


def without_noise(text: str) -> str:
    return _NOISE.sub(r"\1", text)


def all_lines(text: str) -> list[Line]:
    return [Line(n, line) for n, line in enumerate(text.split("\n"), 1) if line.strip()]


def content_lines(text: str) -> list[Line]:
    lines = content(all_lines(text))
    return [line for line in lines if not re.match(r'"?sep=.$', line.text.rstrip('"'))]


def skipped(lines: Sequence[Line], which: str) -> list[str]:
    """Return the note, if any is due, that these lines were skipped."""
    if not lines:
        return []
    first = f"line {lines[0].number}, {quoted(lines[0].text.strip())}"
    return [f"skipped {counted(len(lines), 'line')} {which}, starting with {first}"]


@contextmanager
def at_place(name: str, place: int | str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise fault(name, place, str(error)) from None


def paths_of(line: Line, parts: Parts, amount: Number, lexicon: Lexicon) -> list[GivenPath]:
    """Return the paths of a line that is known to be meant for them."""
    if not parts.is_nodes(lexicon, expected=True):
        cause = f"{quoted(parts.body.strip())} is not just nodes of the graph"
        raise InputError(f"{cause}; pick the nodes out with a group of --paths REGEX")
    if longest_path_in(parts.remark, lexicon):
        raise InputError(
            f"{quoted(parts.remark)} may hold another path; give each its own line, or {PICK_PATHS}"
        )
    return [path._replace(place=f"line {line.number}", amount=amount) for path in parts.paths]


def longest_path_in(text: str, lexicon: Lexicon) -> int:
    """Return the length of the longest path among the words, whatever else stands round it."""
    nodes: list[Node] = []
    words = _PUNCTUATION.sub(" ", _ITS_NUMBER.sub("", text)).split()
    for name in longest_names(words, lexicon):
        node = lexicon.node(name)
        nodes += [node] if isinstance(node, int) else map(lexicon.node, re.split(r"(?<=.)-+", name))
    return lexicon.longest_path(nodes)


def first_with_a_route(lines: Sequence[Line], lexicon: Lexicon) -> Line | None:
    """Return the first line that names an edge, if the edges named reach both ends of a request.

    Here any words and marks may stand between an edge's ends.
    """
    edges = {}
    for line in lines:
        steps = pairwise(lexicon.named_in(line.text))
        if ends := {node for step in steps if lexicon.is_step(*step) for node in step}:
            edges[line] = ends
    return next(iter(edges)) if lexicon.holds_ends(set().union(*edges.values())) else None

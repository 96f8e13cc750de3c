"""Habits of printing that a program keeps to on every line, and that are no fault of its paths.

Each function undoes one habit, or yields nothing if some line does not show it.
"""

from collections.abc import Iterator, Sequence
from itertools import chain, pairwise

from outerpaths._answers.given import Node
from outerpaths._answers.lexicon import Lexicon

Lines = Sequence[Sequence[Node]]
Undone = Iterator[tuple[str, Lines]]  # what the habit is and what to do, and the lines without it


def without_habits(lines: Lines, lexicon: Lexicon) -> Undone:
    """Yield each way of undoing a habit after which all the lines serve requests."""
    for undo in _renumbered, _padded, _as_edges, _in_columns, _run_together:
        for cause, paths in undo(lines, lexicon):
            if all(map(lexicon.serves, paths)):
                yield cause, paths


def _renumbered(lines: Lines, lexicon: Lexicon) -> Undone:
    size, numbers = lexicon.network.size, [[*map(lexicon.integer, line)] for line in lines]
    if len(lines) < 2 or None in chain(*numbers):
        return
    ids = {lexicon.integer(node): node for node in range(size)}
    paths = [[ids.get(number, "?") for number in line] for line in numbers]
    yield "the numbers seem to be ids with zeros in front; print the ids", paths
    numberings = [{first + node: node for node in range(size)} for first in (0, 1)]
    numberings += [{i + by: node for i, node in ids.items() if i is not None} for by in (-1, 1)]
    for nodes in filter(None, numberings):
        cause = f"the numbers seem to count the nodes from {min(nodes)}, and not to be their ids"
        paths = [[nodes.get(number or 0, "?") for number in line] for line in numbers]
        yield f"{cause}; print the ids", paths


def _padded(lines: Lines, lexicon: Lexicon) -> Undone:
    """The rows of an array are filled up with -1, with 0, or with their last node."""
    if len(lines) < 2 or len({*map(len, lines)}) > 1:
        return
    for filler in -1, 0, None:
        paths = [list(line) for line in lines]
        for path in paths:
            while len(path) > 1 and (
                path[-1] == path[-2] if filler is None else lexicon.integer(path[-1]) == filler
            ):
                if filler == 0 and lexicon.serves(path):  # 0 may be a node as well
                    break
                path.pop()
        routed = [path for path in paths if len(path) > 1]
        cut = {len(lines[0]) - len(path) for path in routed}
        if any(cut) and cut != {1}:  # one number after every path is no filling
            yield "the paths seem to be filled up to one length; leave the filling out", routed


def _as_edges(lines: Lines, _: Lexicon) -> Undone:
    doubled = all(len(line) % 2 == 0 and line[1:-1:2] == line[2:-1:2] for line in lines)
    if doubled and sum(len(line) // 2 - 1 for line in lines) > 1:  # once is a slip
        cause = "each edge seems to be given by both its ends; name each node of a path once"
        yield cause, [[*line[::2], line[-1]] for line in lines]


def _in_columns(lines: Lines, lexicon: Lexicon) -> Undone:
    """The empty cells below a short path are lost, so a column is taken to end once it serves."""
    if len(lines) < 3 or any(not 0 < len(below) <= len(above) for above, below in pairwise(lines)):
        return
    columns = unfinished = [[node] for node in lines[0]]
    for line in lines[1:]:
        ending = [i for i, column in enumerate(unfinished) if lexicon.has_ends(column)]
        ended = {*ending[: len(unfinished) - len(line)]}
        unfinished = [column for i, column in enumerate(unfinished) if i not in ended]
        if len(unfinished) != len(line):
            return
        for column, node in zip(unfinished, line, strict=True):
            column.append(node)
    yield "each column seems to be a path; write a path to a line", columns


def _run_together(lines: Lines, lexicon: Lexicon) -> Undone:
    if len(lines) != 1:
        return
    [line] = lines
    start_of: dict[int, int] = {}  # by the end of each piece
    starts = [0]  # from which the line has kept to the graph so far
    for at in range(1, len(line)):
        if not lexicon.is_step(line[at - 1], line[at]):
            starts = [start for start in starts if start == at]
        for start in starts:
            if start < at and lexicon.has_ends([line[start], line[at]]):
                start_of[at + 1] = start
                starts.append(at + 1)
                break
    paths, end = [], len(line)
    while end in start_of:
        paths.append(line[start_of[end] : end])
        end = start_of[end]
    if len(paths) > 1:
        yield "the one line seems to hold several paths; write a path to a line", paths

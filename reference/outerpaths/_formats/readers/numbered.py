"""What the formats share that declare their size, and number their nodes up to it."""

import re
from collections.abc import Sequence

from outerpaths._core.text import counted
from outerpaths._formats.meaning.listing import Attributes, Entries
from outerpaths._formats.meaning.nodes import plain_id
from outerpaths._formats.tables.cells import Cells
from outerpaths._formats.text.messages import CUT_SHORT, quoted
from outerpaths._formats.text.source import Source

# A few bytes can declare any number of nodes.
MAX_DECLARED_NODES = 2_000_000

NATURAL = re.compile(r"[0-9]{1,18}")


def words_by_line(text: str) -> list[Cells]:
    """Return the lines that hold something other than a comment, split at blanks."""
    lines = (Cells(n, line.partition("#")[0].split()) for n, line in enumerate(text.split("\n"), 1))
    return [line for line in lines if line.cells and not line.cells[0].startswith("%")]


def natural(word: str, line: int, source: Source) -> int:
    if not NATURAL.fullmatch(word):
        raise source.fault(line, f"{quoted(word)} is not a count or a node; write a whole number")
    return int(word)


def pair(
    row: Cells, attributes: Sequence[str], source: Source, *, named: bool = False
) -> tuple[int, Attributes]:
    """Read `u v`, which are numbers unless `named`, and as many of the attributes as follow."""
    line, words = row
    if not 2 <= len(words) <= 2 + len(attributes):
        layout = " ".join(["u", "v", *(f"[{name}]" for name in attributes)])
        cause = f"{quoted(' '.join(words))} is not two nodes"
        raise source.fault(line, f"{cause}; write {layout} or, {CUT_SHORT}")
    a = plain_id(words[0]) if named else natural(words[0], line, source)
    b = plain_id(words[1]) if named else natural(words[1], line, source)
    return line, {"source": a, "target": b} | dict(zip(attributes, words[2:], strict=False))


def check_count(declared: int, found: int, noun: str, line: int, source: Source) -> None:
    if declared != found:
        remedy = "correct the number" + (f" or, {CUT_SHORT}" if found < declared else "")
        raise source.fault(line, f"declares {counted(declared, noun)}, but lists {found}; {remedy}")


def note_open_end(text: str, size: int, last: tuple[int, Attributes], source: Source) -> None:
    """Speak up if the text stops at a node that may have lost a digit: the counts cannot tell."""
    line, row = last
    words = text[text.rfind("\n") + 1 :].split()
    at_node = text[-1:].isdigit() and words[-2:] == [str(row["source"]), str(row["target"])]
    if at_node and 0 < 10 * row["target"] <= size:
        source.note(
            f"line {line} has no line end; if the file was cut short, its last node is wrong"
        )


def check_size(size: int, line: int, source: Source) -> None:
    if size > MAX_DECLARED_NODES:
        limit = f"the limit of {MAX_DECLARED_NODES:,} nodes"
        raise source.fault(line, f"{size:,} is past {limit}; check the number")


def numbered_nodes(
    size: int, line: int, pairs: Sequence[tuple[int, Attributes]], source: Source
) -> Entries:
    """Return the nodes 1, ..., size; or 0, ..., size − 1 if the file uses node 0."""
    check_size(size, line, source)
    first = 0 if any(0 in (row["source"], row["target"]) for _, row in pairs) else 1
    for at, row in pairs:
        if (node := max(row["source"], row["target"])) >= first + size:
            cause = f"node {node} is not among the {size} that line {line} declares (from {first})"
            raise source.fault(at, f"{cause}; correct one or the other")
    return Entries([{"id": node} for node in range(first, first + size)])

"""Comments that may be data, since programs write a node such as `#core` without quotes."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from outerpaths._formats.tables.cells import COMMENT, Line
from outerpaths._formats.text.messages import quoted
from outerpaths._formats.text.source import Source
from outerpaths._formats.text.written_numbers import is_number


class Comment(NamedTuple):
    line: int
    text: str
    said: str  # what follows the mark


def comments(lines: Iterable[Line]) -> Iterator[Comment]:
    for number, text in lines:
        if mark := COMMENT.match(text):
            yield Comment(number, text.strip(), text[mark.end() :])


def check_hidden_rows(
    hidden: Sequence[tuple[int, Sequence[str]]], nodes: Iterable[str], source: Source
) -> None:
    """Refuse a comment with the shape of a row, unless it is plainly a row that was struck out.

    `hidden` has each such line with its cells, and `nodes` has the names in the other rows.
    """
    known = set(nodes) if hidden else set()
    has_words = not all(map(is_number, known))
    doubtful = []
    for line, (name, *others) in hidden:
        bare = COMMENT.sub("", name, count=1)
        is_new = bare not in known and (has_words or is_number(bare))
        is_joined = any(end in known or COMMENT.match(end) for end in others[:1])
        if name in known or (
            is_new and is_joined and bare[:1].isalpha() and not source.options.format
        ):
            cause = f"this is a comment, or a row about the node {quoted(name)}"
            remedy = "put quotes round the name, or a blank after the comment's mark"
            raise source.fault(line, f"{cause}; {remedy}")
        if is_new:
            doubtful.append(line)
    if doubtful:
        source.note(f"line {doubtful[0]} is skipped as a comment; if it is a row, quote its cells")

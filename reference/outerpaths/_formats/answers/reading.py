"""From the text of an answer to what it says, whichever form it has."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from outerpaths._core.errors import InputError
from outerpaths._core.network import Network
from outerpaths._core.restrictions import Restrictions
from outerpaths._formats.answers.documents import document_in
from outerpaths._formats.answers.edges import refuse_lone_edges
from outerpaths._formats.answers.given import Answer, GivenPaths, GivenTree, Node, Task
from outerpaths._formats.answers.lexicon import Lexicon, known
from outerpaths._formats.answers.lines import content_lines, read_matching, without_noise
from outerpaths._formats.answers.logs import LogReader, refuse_other_layouts
from outerpaths._formats.answers.objects import read_objects, with_checkers_verdict
from outerpaths._formats.answers.splitting import mentioned
from outerpaths._formats.answers.tables import HOPS, TREE, TableReader
from outerpaths._formats.answers.values import Values, is_certificate
from outerpaths._formats.answers.variables import read_variables
from outerpaths._formats.messages import quoted
from outerpaths._formats.options import DecimalMark

_STARTS_WITH_A_NUMBER = re.compile(r'[\s"]*[0-9]')


@dataclass(frozen=True, kw_only=True)
class AnswerStyle:
    """What the user says of how an answer is printed. Each field is the flag of the same name."""

    paths: re.Pattern[str] | None = None
    whole_counts: bool = False

    @property
    def flags(self) -> list[str]:
        pattern = [f"--paths={self.paths.pattern}"] if self.paths else []
        return pattern + ["--whole-counts"] * self.whole_counts

    def under(self, restrictions: Restrictions) -> "AnswerStyle":
        """Return this style, if it makes sense for such paths."""
        if self.whole_counts and not restrictions.unsplittable:
            raise InputError("--whole-counts needs --unsplittable")
        return self


PLAIN = AnswerStyle()


def read_pattern(given: str | re.Pattern[str]) -> re.Pattern[str]:
    """Return the pattern of `--paths`."""
    try:
        pattern = re.compile(given)
    except (re.error, TypeError, OverflowError, RecursionError) as error:
        raise InputError(f"{given!r:.60} is not a regular expression: {error}") from None
    if not isinstance(pattern.pattern, str) or pattern.groups <= ("amount" in pattern.groupindex):
        raise InputError(f"{given!r:.60} has no group for the nodes; write it like 'Path: (.*)'")
    return pattern


def read_answer(
    text: str,
    name: str,
    network: Network,
    task: Task | None = None,
    decimal: DecimalMark | None = None,
    style: AnswerStyle = PLAIN,
) -> list[Answer]:
    """Return the ways to read an answer. Only lines without a header may have more than one."""
    lexicon = Lexicon(network)
    if style.paths:
        readings: list[Answer] = [read_matching(without_noise(text), name, lexicon, style.paths)]
    else:
        readings = _TextReader(without_noise(text), name, lexicon, decimal).read(task)
    return [as_asked(answer, task, style, name) for answer in readings]


def as_asked(answer: Answer, task: Task | None, style: AnswerStyle, name: str) -> Answer:
    """Refuse the answer to another task, and mark paths with what the user has said of them."""
    if task is not None and isinstance(answer, GivenTree) != (task == "tree"):
        found, wanted = ("paths", "a tree") if task == "tree" else ("a tree", "paths")
        raise InputError(f"{name}: found {found}, but the task {task} asks for {wanted}")
    if isinstance(answer, GivenPaths):
        return replace(answer, whole_counts=style.whole_counts)
    return answer


class _TextReader:
    def __init__(self, text: str, name: str, lexicon: Lexicon, decimal: DecimalMark | None) -> None:
        self._text, self._name, self._lexicon = text, name, lexicon
        self._tables = TableReader(text, name, lexicon, decimal)
        self._notes: list[str] = []
        self._loose = False  # whether some JSON id has been read as another

    def read(self, task: Task | None) -> list[Answer]:
        text, name = self._text, self._name
        if (document := document_in(text, name)) is not None:
            return [self._document(document, task)]
        if task != "tree" and (paths := self._tables.paths()):
            return [paths]
        if self._tables.header(HOPS):
            return [self._tables.hops()]
        if self._tables.header(TREE):
            return [self._tables.tree()]
        if task == "tree" and content_lines(text):
            raise InputError(f'{name}: not a tree; write {{"tree": {{"edges": [...]}}}}')
        if task == "tree":
            return [GivenTree([], notes=["the answer is empty"])]
        if hops := read_variables(text, name, self._lexicon):
            return [hops]
        return self._lines_or_hops()

    def _document(self, document: Any, task: Task | None) -> Answer:
        values = Values(self._name, self._by_id, Fraction, self._notes)
        answer = read_objects(document, values, self._lexicon, task)
        if isinstance(document, list) and isinstance(answer, GivenPaths):
            refuse_lone_edges(answer.paths, self._name, self._lexicon)
        return with_checkers_verdict(answer, self._text) if is_certificate(document) else answer

    def _lines_or_hops(self) -> list[Answer]:
        """`0,1,2` may be a path or a hop. With blanks between them, three nodes are a path."""
        hops = self._hops_without_header()
        numbers = [self._lexicon.node(str(hop.request)) for hop in hops.paths] if hops else []
        if hops and known(numbers) < len(numbers):  # the rows do not start with nodes
            with suppress(InputError):
                return [hops, *LogReader(self._text, self._name, self._lexicon).readings()]
            return [hops]
        lines, *others = LogReader(self._text, self._name, self._lexicon).readings()
        if hops and re.search("[,;\t]", self._text):
            return [lines, *others, hops]
        refuse_other_layouts(lines.paths, self._name, self._lexicon)
        if hops and len({hop.request for hop in hops.paths}) < len(hops.paths):
            note = "the lines are read as paths; if they are hops, head them request source target"
            return [replace(lines, notes=[*lines.notes, note])]
        return [lines, *others]

    def _hops_without_header(self) -> GivenPaths | None:
        if any(_STARTS_WITH_A_NUMBER.match(line.text) for line in content_lines(self._text)):
            with suppress(InputError):
                hops = self._tables.hops()
                asked = range(len(self._lexicon.network.requests))
                nodes = mentioned(hops.paths)
                # Hops of amount 0 say nothing, so any path that ends at node 0 would pass for one.
                used = any(hop.amount for hop in hops.paths)
                if (
                    used
                    and known(nodes) == len(nodes)
                    and all(hop.request in asked for hop in hops.paths)
                ):
                    return replace(hops, notes=[*hops.notes, "the rows are read as hops"])
        return None

    def _by_id(self, given: Any) -> Node:
        if isinstance(given, list | tuple):  # a node such as (0, 1) is known by that text
            with suppress(RecursionError, ValueError):  # too deep or too long to print
                if isinstance(node := self._lexicon.node(repr(tuple(given))), int):
                    return node
        if type(given) is not int and type(given) is not str:
            pointed = isinstance(given, Fraction | float)
            found = "a number with a point" if pointed else quoted(given)
            raise InputError(f"found {found}; a node's id is a string or an integer")
        if (found_id := self._lexicon.finder.find_id(given)) is None:
            return quoted(given)
        if (meant := self._lexicon.network.ids[found_id]) != given and not self._loose:
            self._loose = True
            self._notes.append(
                f"no node has the id {quoted(given)}, so it is read as {quoted(meant)}"
            )
        return found_id

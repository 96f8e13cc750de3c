"""From the text of an answer to what it says, whichever form it has."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from outerpaths._core.errors import InputError
from outerpaths._core.files import FilePath
from outerpaths._core.network import Network
from outerpaths._core.restrictions import Restrictions
from outerpaths._formats.answers.documents import document_in
from outerpaths._formats.answers.edges import as_one_path
from outerpaths._formats.answers.given import (
    Answer,
    Doubt,
    GivenPath,
    GivenPaths,
    GivenTree,
    Node,
    NoPathsError,
    Task,
)
from outerpaths._formats.answers.lexicon import Lexicon, known
from outerpaths._formats.answers.lines import content_lines, without_noise
from outerpaths._formats.answers.logs import LogReader
from outerpaths._formats.answers.objects import read_objects
from outerpaths._formats.answers.patterns import read_matching
from outerpaths._formats.answers.remedies import GIVE_FLOW, PICK_EITHER, PICK_PATHS
from outerpaths._formats.answers.solutions import solution_in_text
from outerpaths._formats.answers.splitting import mentioned
from outerpaths._formats.answers.tables import (
    HOPS,
    TREE,
    TableReader,
    numbers_the_columns,
    without_frame,
)
from outerpaths._formats.answers.values import Values, is_certificate
from outerpaths._formats.answers.variables import read_variables
from outerpaths._formats.listing import Source
from outerpaths._formats.messages import Notify, fault, quoted, quoted_list
from outerpaths._formats.options import DecimalMark, Options
from outerpaths._formats.source import decode, name_of, read_bytes
from outerpaths._formats.workbook import is_workbook, sheets_of, workbook_text

_ANSWER_SHEET = re.compile(
    r"(?:answer|solution|result|path|route|hop|flow)s?|routing", re.IGNORECASE
)
_STARTS_WITH_A_NUMBER = re.compile(r'[\s"]*[0-9]')


@dataclass(frozen=True, kw_only=True)
class AnswerStyle:
    """What the user says of how an answer is printed. Each field is the flag of the same name."""

    paths: re.Pattern[str] | None = None
    whole_counts: bool = False
    first_request: int | None = None

    @property
    def flags(self) -> list[str]:
        pattern = [f"--paths={self.paths.pattern}"] if self.paths else []
        first = [] if self.first_request is None else [f"--first-request={self.first_request}"]
        return pattern + first + ["--whole-counts"] * self.whole_counts

    def under(self, restrictions: Restrictions) -> "AnswerStyle":
        """Return this style, if it makes sense for such paths."""
        if self.whole_counts and not restrictions.unsplittable:
            raise InputError("--whole-counts needs --unsplittable")
        if self.first_request not in (None, 0, 1):
            raise InputError(f"--first-request is 0 or 1, not {self.first_request!r:.40}")
        return self


PLAIN = AnswerStyle()


def answer_text(path: FilePath, notify: Notify, encoding: str | None = None) -> str:
    """Return the text of an answer's file, or the table in its workbook."""
    data, name = read_bytes(path), name_of(path)
    if not is_workbook(data):
        return decode(data, name, notify, encoding)
    sheets = sheets_of(workbook_text(data, Source(name, Options(), notify)))
    titles = [title for title in sheets if _ANSWER_SHEET.fullmatch(title)] or list(sheets)
    if len(titles) > 1:
        cause = f"the sheets {quoted_list(titles)} could each hold the answer"
        raise InputError(f'{name}: {cause}; call just one of them "answer"')
    if len(sheets) > 1:
        notify(f"{name}: read only the sheet {quoted(titles[0])}")
    return sheets[titles[0]] if titles else ""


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
    if isinstance(answer, GivenTree):
        return answer
    if (first := style.first_request) is not None and answer.numbering != "given":
        paths = [_counted_from(first, path, name) for path in answer.paths]
        answer = replace(answer, paths=paths, numbering="given")
    return replace(answer, whole_counts=style.whole_counts, name=name)


def _counted_from(first: int, path: GivenPath, name: str) -> GivenPath:
    if path.request == 0 < first:
        raise fault(name, path.place, "it names request 0, but --first-request is 1")
    return path if path.request is None else path._replace(request=path.request - first)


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
        if (rows := without_frame(text)) is not None:
            return _TextReader(rows, name, self._lexicon, self._tables.decimal)._frame()
        solution = solution_in_text(text, name, self._lexicon)
        if hops := read_variables(solution, name, self._lexicon):
            return [hops]
        try:
            readings = self._lines_or_hops()
            solved = solution.stated.value and sum(bool(v.value) for v in solution.variables) > 1
            if solved and not any(way.paths for way in readings):
                cause = "it states an objective, but no path is found, and no variable names a hop"
                raise NoPathsError(f"{name}: {cause}; {GIVE_FLOW}")
        except InputError:
            if hops := read_variables(solution, name, self._lexicon, numbered=False):
                return [hops]
            raise
        readings = [replace(way, stated=solution.stated) for way in readings]
        if not numbers_the_columns(text):
            return [*readings]
        cause = "the first line may number the columns, as pandas does, and not be a path"
        doubt = Doubt(f"{cause}; leave it out, or {PICK_PATHS}", certain=())
        return [replace(way, doubts=[*way.doubts, doubt]) for way in readings]

    def _frame(self) -> list[Answer]:
        note = "the first line and the first column are read as a pandas frame's own numbers"
        readings = self._lines_or_hops()
        return [replace(way, form="guessed", notes=[note, *way.notes]) for way in readings]

    def _document(self, document: Any, task: Task | None) -> Answer:
        values = Values(self._name, self._by_id, Fraction, self._notes)
        answer = read_objects(document, values, self._lexicon, task)
        if isinstance(document, list) and isinstance(answer, GivenPaths):
            return replace(
                answer, doubts=[*answer.doubts, *as_one_path(answer.paths, self._lexicon)]
            )
        return replace(answer, certificate=self._text) if is_certificate(document) else answer

    def _lines_or_hops(self) -> list[GivenPaths]:
        """`0,1,2` may be a path or a hop. With blanks between them, three nodes are a path."""
        hops = self._hops_without_header()
        numbers = [self._lexicon.node(str(hop.request)) for hop in hops.paths] if hops else []
        if hops and known(numbers) < len(numbers):  # the rows do not start with nodes
            with suppress(InputError):
                return [hops, *self._lines()]
            return [hops]
        if hops and re.search("[,;\t]", self._text):
            return [*self._lines(), hops]
        return [*self._lines()]

    def _lines(self) -> list[GivenPaths]:
        return LogReader(self._text, self._name, self._lexicon).readings()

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
                    notes = [*hops.notes, "the rows are read as hops"]
                    return replace(
                        hops, notes=notes, form="guessed", remedy=PICK_EITHER, numbering="ours"
                    )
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

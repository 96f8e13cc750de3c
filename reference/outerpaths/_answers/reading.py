"""From the text of an answer to what it says, whichever form it has."""

import re
from contextlib import suppress
from dataclasses import replace

from outerpaths._answers.documents import document_in
from outerpaths._answers.given import (
    Answer,
    Doubt,
    GivenPath,
    GivenPaths,
    GivenTree,
    NoPathsError,
    other_unit,
)
from outerpaths._answers.lexicon import Lexicon, known
from outerpaths._answers.lines import content_lines, without_noise
from outerpaths._answers.logs import LogReader
from outerpaths._answers.objects import read_json, read_python
from outerpaths._answers.opening import RawAnswer
from outerpaths._answers.patterns import read_matching
from outerpaths._answers.remedies import GIVE_FLOW, PICK_EITHER, PICK_PATHS
from outerpaths._answers.rounds import check_rounds_are_named
from outerpaths._answers.snapping import scaled
from outerpaths._answers.solutions import solution_in_text
from outerpaths._answers.splitting import mentioned
from outerpaths._answers.tables import (
    FLOW,
    HOPS,
    TREE,
    TableReader,
    numbers_the_columns,
    without_frame,
)
from outerpaths._answers.totals import total_in_text
from outerpaths._answers.variables import read_variables
from outerpaths._core.errors import InputError
from outerpaths._core.network import Network
from outerpaths._core.numbers import show
from outerpaths._formats.text.messages import NOT_UNICODE, fault, quoted
from outerpaths._options.judging import AnswerOptions, Task
from outerpaths._options.reading import DecimalMark

_STARTS_WITH_A_NUMBER = re.compile(r'[\s"]*[0-9]')


def read_answer(
    raw: RawAnswer, network: Network, task: Task | None, options: AnswerOptions
) -> list[Answer]:
    """Return the ways to read an answer. Only lines without a header may have more than one."""
    lexicon, readings = Lexicon(network, options, any_case=raw.any_case), list[Answer]()
    try:
        if not isinstance(raw.content, str):
            if options.paths:
                raise InputError("--paths picks lines out of a text, but the answer is not text")
            readings = [read_python(raw, lexicon, task)]
        elif options.paths:
            readings = [read_matching(without_noise(raw.content), raw.name, lexicon, options.paths)]
        elif none := _total(raw, raw.content, lexicon, task):
            readings = [none]
        else:
            text = without_noise(raw.content)
            readings = _TextReader(text, raw.name, lexicon, raw.spelling.decimal).read(task)
    except InputError as error:
        # A wrong code page, or requests that were not found, show only now.
        causes = [note for note in raw.notes if NOT_UNICODE in note]
        causes += [doubt.message for doubt in network.doubts if doubt.reading is None]
        error.args = (" ".join([str(error), *(f"({cause})" for cause in causes)]),)
        raise
    for each in readings:
        if network.unit and (theirs := other_unit(each, network, raw.scale)):
            size, text = network.unit
            ours = quoted(text) if size == 1 else f"units of {show(size)} {quoted(text)}"
            cause = f"its numbers are in {quoted(theirs.text)}, but the instance is read in {ours}"
            raise InputError(f"{raw.name}: {cause}; write both in one unit")
    if raw.scale != 1 and not options.whole_counts:
        readings = [scaled(each, raw.scale) for each in readings]
    return [_as_asked(each, task, options, raw.name) for each in readings]


def _total(raw: RawAnswer, text: str, lexicon: Lexicon, task: Task | None) -> GivenPaths | None:
    if task == "tree" or raw.is_a_value is False:
        return None
    return total_in_text(text, raw.name, lexicon, sure=bool(raw.is_a_value))


def _as_asked(answer: Answer, task: Task | None, options: AnswerOptions, name: str) -> Answer:
    """Refuse the answer to another task, and mark paths with what the user has said of them."""
    if task is not None and isinstance(answer, GivenTree) != (task == "tree"):
        found, wanted = ("paths", "a tree") if task == "tree" else ("a tree", "paths")
        raise InputError(f"{name}: found {found}, but the task {task} asks for {wanted}")
    if isinstance(answer, GivenTree):
        return answer
    if (first := options.first_request) is not None and answer.numbering != "given":
        paths = [_counted_from(first, path, name) for path in answer.paths]
        answer = replace(answer, paths=paths, numbering="given", first=first)
    answer = replace(answer, whole_counts=options.whole_counts, name=name)
    if options.minimize == "rounds":
        check_rounds_are_named(answer)
    if options.minimize and not answer.paths:  # whatever number stands for "none" is no value
        return replace(answer, value=None)
    return answer


def _counted_from(first: int, path: GivenPath, name: str) -> GivenPath:
    if path.request == 0 < first:
        raise fault(name, path.place, "it names request 0, but --first-request is 1")
    return path if path.request is None else path._replace(request=path.request - first)


class _TextReader:
    def __init__(self, text: str, name: str, lexicon: Lexicon, decimal: DecimalMark | None) -> None:
        self._text, self._name, self._lexicon = text, name, lexicon
        self._tables = TableReader(text, name, lexicon, decimal)

    def read(self, task: Task | None) -> list[Answer]:
        text, name = self._text, self._name
        if (document := document_in(text, name)) is not None:
            return [read_json(document, text, name, self._lexicon, task)]
        if task != "tree" and (paths := self._tables.paths()):
            return [paths]
        if self._tables.header(HOPS):
            return [self._tables.hops()]
        is_flow = task != "tree" and self._tables.header(FLOW)
        if self._tables.header(TREE):
            cause = f"{name}: this may be a tree or a flow"
            remedy = "give --task tree, or leave out the column of capacities"
            return [replace(self._tables.tree(), doubt=f"{cause}; {remedy}" if is_flow else "")]
        if is_flow and len(self._lexicon.network.requests) == 1:
            return [self._tables.hops(FLOW)]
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

"""Paths written one to a line, bare or with captions, alone or among a log.

The lines that are surely paths show which caption the program gives a path. Every line with
that caption is then judged, right or wrong. The rest is the log, which is skipped with a note;
but a line of it that may hold a path makes the answer unreadable.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from outerpaths._answers.captions import Parts, denies_a_path, ways_to_part
from outerpaths._answers.given import Doubt, GivenPath, GivenPaths, NoPathsError
from outerpaths._answers.lexicon import Lexicon, known
from outerpaths._answers.lines import (
    all_lines,
    at_place,
    content_lines,
    first_with_a_route,
    longest_path_in,
    paths_of,
    skipped,
)
from outerpaths._answers.remedies import PICK_EITHER, PICK_PATHS
from outerpaths._answers.splitting import ARROW
from outerpaths._core.errors import InputError
from outerpaths._formats.tables.cells import Line
from outerpaths._formats.text.messages import fault, quoted

# Shapes of captions: that plainly announce a path, and after which one node may be a path.
_PATH_SHAPE = re.compile(r"(?:path|route)[#_]?0?[:=]?")
_ONE_PATH_SHAPE = re.compile(r"^(?:path|route|request|0)[^a-z]*$|^\W*0\W*$|(?:path|route)\W*0:$")
_ABOUT_A_PATH = re.compile(r"^\W*(?:path|route)\W*0?\W*$")
_NUMBER_ALONE = re.compile(r"(?:flow)?\W*(\d{1,20})\W*", re.IGNORECASE)
_A_LIST = re.compile(r"\s*[\[(][^:=,]*,[^:=]*[\])]\s*")
# Words of a line that may repeat the ends of a request, which are a path if they are an edge.
_ECHO = re.compile(r"request|demand|pair|commodit|routing|search", re.IGNORECASE)
_NOTHING_ROUTED = re.compile(
    r"\b(?:no|0) (?:\w+ )?(?:path|route|solution)|^\s*(?:-1|0|none)\s*$"
    r"|^\W*(?:path|route)\W*\d*\W*:\s*(?:none|null|-1|\[\])\s*$"
    r"|\b(?:paths|routes|routed|objective(?: value)?)(?: found)?[\s:=]+0(?:\.0*)?(?![\d.])",
    re.IGNORECASE,
)


class LogReader:
    def __init__(self, text: str, name: str, lexicon: Lexicon) -> None:
        self._name, self._lexicon = name, lexicon
        self._comments: list[Line] = []  # those that may hold a path
        self._ways: dict[Line, list[Parts]] = {}
        self._says_none = any(_NOTHING_ROUTED.search(line.text) for line in all_lines(text))
        uncommented = set(content_lines(text))
        for line in all_lines(text):
            with at_place(name, line.number):
                first = re.split(r"[\s,;]", line.text.strip())[0]
                if line in uncommented or first in lexicon.words or re.match(r"#\d+[:.)]", first):
                    self._ways[line] = ways_to_part(line.text.strip(), lexicon)
                elif longest_path_in(line.text, lexicon):
                    self._comments.append(line)

    def readings(self) -> list[GivenPaths]:
        """Return the paths; and then, if one of them may be their number, the others."""
        shape = self._shape_of_paths()
        found = {line: parts for line in self._ways if (parts := self._as_path(line, shape))}
        if (tally := self._tally(found)) is None:
            return [self._read(found, shape)]
        others = self._read({line: found[line] for line in found if line != tally}, shape)
        if not self._lexicon.serves(found[tally].nodes):
            return [others]
        every = self._read(found, shape)
        note = f"line {tally.number} is read as a path of one node, not as the number of paths"
        return [replace(every, notes=[*every.notes, note]), others]

    def _read(self, found: Mapping[Line, Parts], shape: str) -> GivenPaths:
        self._check_numbering(found)
        log = [line for line in self._ways if line not in found]
        self._check_the_log(log, alone=not found)
        if found and not shape:
            self._check_for_a_header(log, found)
        paths: list[GivenPath] = []
        for line, parts in found.items():
            with at_place(self._name, line.number):
                paths += paths_of(line, parts, parts.amount(), self._lexicon)

        notes = skipped(log, "of a log") + skipped(self._comments, "with a path in a comment")
        if any(parts.caption or parts.remark for parts in found.values()):
            notes.append("what stands beside a path is not judged, unless it is an amount")
        return GivenPaths(
            paths,
            notes=notes,
            form="captioned" if _ABOUT_A_PATH.search(shape) else "guessed" if shape else "bare",
            remedy=PICK_EITHER,
            doubts=[*self._doubts(found, paths, log)],
            units=[*dict.fromkeys(unit for parts in found.values() for unit in parts.units())],
        )

    def _doubts(
        self, found: Mapping[Line, Parts], paths: Sequence[GivenPath], log: Sequence[Line]
    ) -> Iterator[Doubt]:
        sizes = {}
        for line, parts in found.items():
            with at_place(self._name, line.number):
                sizes[f"line {line.number}"] = parts.sizes()
        for word in sorted({word for beside in sizes.values() for word in beside}):
            sized = [path._replace(amount=sizes[path.place].get(word, 1)) for path in paths]
            cause = f"the number beside {quoted(word)} may be the amount"
            remedy = "pick out the paths with --paths, and any amount by a group named amount"
            yield Doubt(f"{cause}; {remedy}", GivenPaths([path for path in sized if path.amount]))
        lexicon = self._lexicon
        unmarked = (line for line, p in found.items() if not p.marked and "0" in p.shape[1:])
        if lexicon.resembles("0") and (unclear := next(unmarked, None)):
            cause = f"in line {unclear.number}, nothing marks where the numbers of the caption end"
            yield Doubt(f"{cause}; {PICK_EITHER}", certain=["overload"])
        longest = max((len(p.nodes) for p in paths if lexicon.serves(p.nodes)), default=0)
        if longest > 2:  # the form of the paths has shown itself, so the rest is a log
            return
        unread = [line for line in log if not denies_a_path(line.text, lexicon)]
        if longest > 1:
            unread = [line for line in unread if not _ECHO.search(line.text)]
        route = first_with_a_route(unread if longest > 1 else unread + self._comments, lexicon)
        totals = not longest and paths and all(line.text.strip().isdigit() for line in found)
        if suspect := route or (unread[0] if unread and totals else None):
            cause = f"line {suspect.number} was skipped, but may hold a path or a hop"
            yield Doubt(f"{cause}; {PICK_EITHER}", certain=())

    def _shape_of_paths(self) -> str:
        shapes: dict[str, Line] = {}
        for line, ways in self._ways.items():
            if sure := [parts for parts in ways if self._is_sure(parts)]:
                shapes.setdefault(self._best(sure).shape, line)
        if len(shapes) > 1 or any(map(self._heads_a_path, self._ways)):
            shapes = {shape: line for shape, line in shapes.items() if not self._echoes(shape)}
        if len(shapes) > 1:
            first, second, *_ = shapes.values()
            raise self._unreadable(second, f"may be a path, but is not like line {first.number}")
        if shapes:
            return next(iter(shapes))
        # No path could be read. Captions that are meant for paths must still not pass for a log.
        return next(
            (p.shape for ways in self._ways.values() for p in ways if self._is_meant(p)), ""
        )

    def _is_meant(self, parts: Parts) -> bool:
        """Return whether the caption is like that in `Path 2: ...` or `Request 2: none`."""
        denied = _ONE_PATH_SHAPE.search(parts.shape) and denies_a_path(parts.body, self._lexicon)
        return bool(parts.marked and parts.nodes and (denied or _PATH_SHAPE.fullmatch(parts.shape)))

    def _is_sure(self, parts: Parts) -> bool:
        """Return whether the line is a path, whatever the other lines are."""
        nodes, lexicon = parts.nodes, self._lexicon
        if not parts.is_nodes(lexicon) or denies_a_path(parts.caption, lexicon):
            return False
        if not parts.caption:
            return known(nodes) > 1
        serves = any(lexicon.serves(path.nodes) for path in parts.paths)
        if len(nodes) == 1:
            return serves and bool(_ONE_PATH_SHAPE.search(parts.shape))
        ends = len(nodes) > 2 and any(lexicon.has_ends(path.nodes) for path in parts.paths)
        return serves or (parts.marked and bool(ends or _PATH_SHAPE.fullmatch(parts.shape)))

    def _heads_a_path(self, line: Line) -> bool:
        return bool(re.match(r"\W*(?:path|route)\b[^:]*:", line.text, re.IGNORECASE))

    def _echoes(self, shape: str) -> bool:
        """Return whether the lines of this shape only repeat the ends of requests."""
        alike = (parts for ways in self._ways.values() for parts in ways if parts.shape == shape)
        about_requests = _ECHO.search(shape) and not re.search("path|route", shape)
        return bool(about_requests) and all(known(parts.nodes) <= 2 for parts in alike)

    def _best(self, ways: Sequence[Parts]) -> Parts:
        def fit(parts: Parts) -> tuple[bool, bool, int]:
            ends = any(self._lexicon.has_ends(path.nodes) for path in parts.paths)
            return 0 < known(parts.nodes) == len(parts.nodes), ends, known(parts.nodes)

        return max(ways, key=fit)

    def _as_path(self, line: Line, shape: str) -> Parts | None:
        """Return the line's parts if it has the shape of a path, and None if it is of the log."""
        lexicon = self._lexicon
        if not (alike := [parts for parts in self._ways[line] if parts.shape == shape]):
            return None
        if (parts := self._best(alike)).says_no_path(lexicon):
            return None
        if shape or parts.is_nodes(lexicon):
            return parts
        nodes = parts.nodes
        like_names = all(lexicon.resembles(node) for node in nodes if isinstance(node, str))
        if like_names and not known(nodes) and not line.text.strip().isdigit():
            raise self._unreadable(line, "names no node of the graph")
        starts = known(nodes[:1]) and (known(nodes[:2]) == 2 or ARROW.search(line.text))
        # A word beside a number, as in `value 2`, is common in a log.
        mostly = 2 * known(nodes) >= len(nodes) + lexicon.resembles("0")
        if (starts or mostly or _A_LIST.fullmatch(line.text)) and not _ECHO.search(line.text):
            raise self._unreadable(line, "is not just nodes")
        return None

    def _tally(self, found: Mapping[Line, Parts]) -> Line | None:
        """A number above or below the paths may look like a node, and count them or their worth."""
        lines = list(found)
        if len(lines) == 1 and lines[0].text.strip() != "0":
            return None
        numbers = [line for line in lines[:1] + lines[-1:] if line.text.strip().isdigit()]
        counts = [line for line in numbers if line.text.strip() == str(len(lines) - 1)]
        for line in numbers:
            if not self._lexicon.serves(found[line].nodes):
                if line not in counts:
                    raise self._unreadable(line, "may be a path of one node, or a total")
                return line
        return counts[0] if counts else None

    def _check_numbering(self, found: Mapping[Line, Parts]) -> None:
        """In `2: a b c`, the number must be seen to count the lines, or to name the request."""
        matches = ((line, _NUMBER_ALONE.fullmatch(parts.caption)) for line, parts in found.items())
        numbers = {line: int(match[1]) for line, match in matches if match}
        if len(numbers) > 1 and all(a + 1 == b for a, b in pairwise(numbers.values())):
            return
        for first in 0, 1:
            if all(
                n <= 1 or self._lexicon.has_ends(found[line].paths[0].nodes, n - first)
                for line, n in numbers.items()
            ):
                return
        raise self._unreadable(next(iter(numbers)), "starts with a number that may be an amount")

    def _check_the_log(self, log: Sequence[Line], *, alone: bool) -> None:
        """Skip no line that may hold a path, nor all lines unless one says there are no paths."""
        for line in log:
            with at_place(self._name, line.number):
                nodes = longest_path_in(line.text, self._lexicon)
            about_a_request = denies_a_path(line.text, self._lexicon) or _ECHO.search(line.text)
            if nodes > 2 or (nodes and not about_a_request):
                raise self._unreadable(line, "may hold a path, in a form that is not clear")
        if alone and log and not self._says_none:
            raise NoPathsError(self._unreadable(log[0], "is no path, and nor is any other line"))

    def _check_for_a_header(self, log: Sequence[Line], found: Mapping[Line, Parts]) -> None:
        """The rows of a table whose header we do not know must not be judged as paths."""
        first = next(iter(found))
        above = [line for line in log if line.number < first.number and ":" not in line.text]
        if above and not all(self._lexicon.has_ends(parts.nodes) for parts in found.values()):
            widths = {len(parts.nodes) for parts in found.values()}
            if re.search(r"\w[,;|\t]\w", above[-1].text) or widths == {len(above[-1].text.split())}:
                cause = f"{quoted(above[-1].text.strip())} may head a table, but not a known one"
                remedy = "call the columns request,source,target or source,target,capacity"
                raise fault(self._name, above[-1].number, f"{cause}; {remedy}")

    def _unreadable(self, line: Line, cause: str) -> InputError:
        remedy = PICK_PATHS if longest_path_in(line.text, self._lexicon) > 2 else PICK_EITHER
        return fault(self._name, line.number, f"{quoted(line.text.strip())} {cause}; {remedy}")

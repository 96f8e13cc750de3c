"""The parts of a line such as `Path 2: a b c (cost 5)`: a caption, nodes, and a remark."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from outerpaths._answers.given import GivenPath, Node, number_as_printed
from outerpaths._answers.lexicon import Lexicon, known
from outerpaths._answers.splitting import mentioned, paths_in
from outerpaths._core.errors import InputError
from outerpaths._core.numbers import Number
from outerpaths._formats.meaning.units import Unit, split_amount

_NUMBER = r"-?\d+(?:/\d+|(?:\.\d+)?(?:e[+-]?\d+)?)"
_AMOUNTS = r"amount|flow|units?|count"
_MEASURES = rf"(?:{_AMOUNTS}|cost|len|length|hops?|edges?|dist|distance|weight|profit|value|time)\b"
# The start of `(cost 5)`, `length=2` or `x3` after the nodes.
_REMARK = re.compile(
    rf"(?:[(\[] ?(?:{_NUMBER} ?)?{_MEASURES}|(?<![^\s,;|])(?:with )?{_MEASURES}[\s:=]*\d"
    rf"|(?<=\s)\(?[x×]{_NUMBER}\)?$)",
    re.IGNORECASE,
)
# At the start of a line, `Flow 2:` may be the second flow.
_AMOUNT = re.compile(
    rf"(?!^flow\W*\d+(?![\d./]))\b(?:{_AMOUNTS})(?:\s*[:=]\s*|\s+)({_NUMBER})"
    rf"|(?<![\w.])({_NUMBER})(?: ?units?\b| ?[x×](?!\S))|(?<!\w)[x×]({_NUMBER})\)?$",
    re.IGNORECASE,
)
# Words beside a number that is known not to be an amount, or that `_AMOUNT` reads as one.
_NO_SIZE = re.compile(
    rf"{_MEASURES}|(?:path|route|req|commodity|pair|id|index|idx|no|nr|number|step|iter|node|link"
    r"|arc|key|name|rank|km|ms|sec|delay|latency|price|revenue|score|[dkprw])(?:uest|ation)?s?\b",
    re.IGNORECASE,
)
_NEXT_WORD = re.compile(r" ?[a-zA-Z/]+")
_WORD_AND_NUMBER = re.compile(rf"(?<!\w)([^\W\d_]+|[*@])[\s:=]*({_NUMBER})")
_NUMBER_AND_WORD = re.compile(rf"(?<![\w.])({_NUMBER}) ?([^\W\d_]+|[*@])")
_CAPTION_END = re.compile(r"[:\t|\]]|=(?!=*>)|^\s*\(?\d+[.),]|(?<!\w)(?=[\[({])")
_BLANKS = re.compile(r"(?<=\S)\s+(?:-+>?\s+)?")
_ABOUT_PATHS = re.compile(r"path|route|request|demand|commodity|flow", re.IGNORECASE)
_TITLE = re.compile(rf"(?:{_ABOUT_PATHS.pattern})[^:=]*$|^\d+[,|]?$", re.IGNORECASE)
_NO_NODE = re.compile(r"\b(?:none|null|nil)\b", re.IGNORECASE)
_NO_PATH = re.compile(
    r"\b(?:no|not|none|null|nil|n/a|can.?t|cannot|fail\w*|un(?:rout|reach|serv|sat)\w*"
    r"|infeasible|reject\w*|skip\w*|block\w*|drop\w*)\b",
    re.IGNORECASE,
)
_LAYOUT = re.compile(r"[][(){}:=]")  # marks of a caption or a nested list, rare in a name
_ENDS_IN_A_LIST = re.compile(r"[(\[{][^\s,()\[\]]+[\s,]+[^()\[\]]+[)\]}][^\w:=]*$")
_LONGEST_CAPTION = 200
_MOST_CAPTIONS = 20


class Parts(NamedTuple):
    """One way to take a line apart. Lines from one print statement have the same `shape`."""

    shape: str
    caption: str
    body: str
    remark: str
    paths: list[GivenPath]  # in the body
    nodes: list[Node]  # all that they name
    marked: bool = True  # false if only a blank ends the caption

    def amount(self) -> Number:
        found = (match for text in (self.caption, self.remark) for match in _AMOUNT.finditer(text))
        amounts = {number_as_printed(match[match.lastindex or 0]) for match in found}
        if len(amounts) > 1:
            raise InputError("the path has two amounts; print one")
        return amounts.pop() if amounts else 1

    def units(self) -> list[Unit]:
        """Return the unit that follows the amount, as in `flow 6 Gb/s`, if any."""
        texts = self.caption, self.remark
        after = (_NEXT_WORD.match(t, m.end()) for t in texts for m in _AMOUNT.finditer(t))
        return [unit for word in after if word and (unit := split_amount(f"1{word[0]}")[1])]

    def sizes(self) -> dict[str, Number]:
        """Return the other numbers beside the nodes that may be the amount, by their words."""
        text = f"{self.caption} ; {self.remark}"
        found = _WORD_AND_NUMBER.findall(text) + [p[::-1] for p in _NUMBER_AND_WORD.findall(text)]
        first = re.match(r"\W*(?:demand|flow)\b", text, re.IGNORECASE)  # `Demand 2:` names it
        return {
            word: number_as_printed(number)
            for word, number in found
            if may_be_an_amount(word) and not (first and first[0].endswith(word))
        }

    def is_nodes(self, lexicon: Lexicon, *, expected: bool = False) -> bool:
        """Return whether this is a path, right or wrong, and not words with nodes among them.

        An unknown name must be like a node's, or stand where a node is missing. Numbers between
        blanks are common in prose, as in `2 of 5`, so they take more unless a path is `expected`.
        """
        nodes = self.nodes
        unknown = [node for node in nodes if isinstance(node, str)]
        marks = {mark for node in unknown for mark in _LAYOUT.findall(node)}
        if not known(nodes) or not marks <= lexicon.finder.characters:
            return False
        if all(map(lexicon.resembles, unknown)):
            return True
        worded = bool(re.search(r"\w +\w", self.body)) and not expected
        prose = worded and lexicon.resembles("0")
        if known(ends := [nodes[0], nodes[-1]]) == 2:
            return not prose or (len(unknown) == 1 and lexicon.has_ends(ends))
        complete = lexicon.has_ends([node for node in nodes if isinstance(node, int)])
        one_word = len(unknown) == 1 and " " not in unknown[0] and not _NO_PATH.search(unknown[0])
        return one_word and not (prose or complete or (worded and len(nodes) == 2))

    def says_no_path(self, lexicon: Lexicon) -> bool:
        """`a -> c: none` does. In `a b None`, the last word is more likely a node gone wrong."""
        if known(self.nodes) and _NO_NODE.search(self.body) and ":" not in self.body:
            return False
        denied = denies_a_path(self.body, lexicon) and not self.is_nodes(lexicon)
        return denied or not self.nodes


def may_be_an_amount(title: str) -> bool:
    """Return whether a number that is not read, under this title, may say how much is sent."""
    return not any(map(_NO_SIZE.fullmatch, re.findall(r"[^\W\d_]+", title)))


def ways_to_part(line: str, lexicon: Lexicon) -> list[Parts]:
    """Return the line without a caption and, unless it is all nodes, with each that it may have."""
    ways = [parts_of("", line, lexicon)]
    if 0 < known(ways[0].nodes) == len(ways[0].nodes):
        return ways
    for end, marked in islice(_caption_ends(line[:_LONGEST_CAPTION], lexicon), _MOST_CAPTIONS):
        with suppress(InputError):  # if there is a path all the same, it is missed and refused
            ways.append(parts_of(line[:end].strip(), line[end:], lexicon)._replace(marked=marked))
    return ways


def _caption_ends(line: str, lexicon: Lexicon) -> Iterator[tuple[int, bool]]:
    """Yield each place where a caption may end, and whether more than a blank marks it.

    The start of a path, right or wrong, must never be cut off and taken for part of a caption.
    """
    ends = {found.end(): False for found in _BLANKS.finditer(line)}
    for end, marked in sorted(
        (ends | {m.end(): True for m in _CAPTION_END.finditer(line)}).items()
    ):
        caption = line[:end].strip()
        if not caption or sum(map(caption.count, "([{")) > sum(map(caption.count, ")]}")):
            continue
        if marked and line[end - 1] not in "|,\t":
            if not _ENDS_IN_A_LIST.search(caption):
                yield end, marked
        elif _TITLE.search(caption) and not _ends_in_a_name(caption, lexicon):
            yield end, marked


def parts_of(caption: str, body: str, lexicon: Lexicon) -> Parts:
    paths, remark = paths_in(body, lexicon), ""
    if known(nodes := mentioned(paths)) < len(nodes) and (found := _REMARK.search(body, 1)):
        body, remark = body[: found.start()].rstrip(" \t,;|:"), body[found.start() :]
        paths = paths_in(body, lexicon)
    return Parts(_shape(caption, lexicon), caption, body, remark, paths, mentioned(paths))


def denies_a_path(text: str, lexicon: Lexicon) -> bool:
    """Return whether the text says something like `none` or `not routed`, or is just -1."""
    words = ["-1"] if text.strip() == "-1" else _NO_PATH.findall(text)
    return any(word not in lexicon.words for word in words)


def _ends_in_a_name(caption: str, lexicon: Lexicon) -> bool:
    last = re.split(r"[\s|,]+", caption.rstrip("|, "))[-1]
    return last in lexicon.words or (lexicon.resembles(last) and not _ABOUT_PATHS.search(last))


def _shape(caption: str, lexicon: Lexicon) -> str:
    """Return the caption without its numbers, nodes and blanks: `Path 2:` is `path0:`."""

    def masked(word: re.Match[str]) -> str:
        return "0" if word[0] in lexicon.words else word[0]

    words = re.sub(r"\w+", masked, re.sub(r"[^\s:,()]+", masked, caption)).lower()
    return re.sub(r"\d(?:[\s./-]*\d)*", "0", re.sub(r"(unit|hop|edge)s", r"\1", words)).replace(
        " ", ""
    )

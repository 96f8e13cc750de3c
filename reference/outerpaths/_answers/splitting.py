"""The paths in a piece of a line, with whatever a program puts between the nodes."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain

from outerpaths._answers.edges import keyed_edges, path_along
from outerpaths._answers.given import GivenPath, Node
from outerpaths._answers.lexicon import Lexicon, known
from outerpaths._core.errors import InputError
from outerpaths._formats.tables.cells import BLANK, SEPARATORS, split_line

ARROW = re.compile(r"<?-+>|<?=+>|[→⟶↔]|(?<!\S)[-–—]+(?!\S)")
_BACK_ARROW = re.compile(r"<-+|←")
_END_MARK = re.compile(r"end|null|nil|none", re.IGNORECASE)  # after a linked list's last arrow
# A dash follows a name, or else it is a minus sign. In `1--2` the second may be either.
_DASHES = re.compile(r"(?<=[^\s,;|-])-"), re.compile(r"(?<=[^\s,;|-])-+"), re.compile(r"[>–—]")
_BETWEEN_GROUPS = re.compile(r"[\s,;|>→-]*")
_CAPTION_MARK = re.compile(r":|=(?![=>])")
_COMMENT = re.compile(r"\s#\s.*")
_BRACKET = re.compile(r"[][(){}]")
_DEEPEST = 3  # a list of paths, each a list of edges, each a pair


def paths_in(text: str, lexicon: Lexicon, depth: int = 0) -> list[GivenPath]:
    """Return the first way to split the text into nodes, or else the nearest to one."""
    text = _COMMENT.sub("", text)
    if {*_CAPTION_MARK.findall(text.partition(" #")[0])} - lexicon.finder.characters:
        return [GivenPath("", None, [*map(lexicon.node, text.split())])]  # no way would do
    tried = []
    for paths in _splits(text.strip(), lexicon, depth):
        if known(nodes := mentioned(paths)) == len(nodes):
            return paths
        tried.append(paths)
    return max(tried, key=_nearness)


def mentioned(paths: Sequence[GivenPath]) -> list[Node]:
    return [node for path in paths for node in [*chain(*path.edges)] or path.nodes]


def _nearness(paths: Sequence[GivenPath]) -> tuple[bool, int, int]:
    nodes = mentioned(paths)
    brackets = sum(len(_BRACKET.findall(node)) for node in nodes if isinstance(node, str))
    return known(nodes) > 0, -brackets, 2 * known(nodes) - len(nodes)


def _splits(text: str, lexicon: Lexicon, depth: int) -> Iterator[list[GivenPath]]:
    def path(names: Sequence[str]) -> list[GivenPath]:
        return [GivenPath("", None, [lexicon.node(name) for name in names])] if names else []

    yield from map(path, _by_one_separator(text, lexicon))
    if depth < _DEEPEST:
        groups = _groups(text)
        if groups:
            yield path(groups)  # as nodes such as (0, 1) are written
            inside = [paths_in(group[1:-1], lexicon, depth + 1) for group in groups]
            if depth and (edges := keyed_edges([*map(mentioned, inside)], lexicon)):
                yield [path_along("", edges)]
            if len(inside) == 1:
                yield inside[0]
            elif len({group[0] for group in groups}) == 1:  # not as in `(a, c) [a, b, c]`
                with suppress(_NotPathsError):
                    yield _joined(inside, lexicon, lists=text[0] == "[")
        for separator in "" if groups else ";|, ":
            if len(parts := _filled(text.split(separator))) > 1:
                inside = [paths_in(part, lexicon, _DEEPEST) for part in parts]
                if all(len(mentioned(paths)) > 1 for paths in inside):
                    with suppress(_NotPathsError):
                        yield _joined(inside, lexicon, lists=False)
    yield path(_filled(re.split(r"[\s,;]", text)))
    yield path(list(longest_names(text.replace(",", " ").split(), lexicon)))
    if text.endswith((".", ",", ";")) and depth < _DEEPEST:
        yield paths_in(text[:-1], lexicon, depth + 1)


def _by_one_separator(text: str, lexicon: Lexicon) -> Iterator[list[str]]:
    if ARROW.search(text):
        names = _trimmed(ARROW.split(text))
        ended = names and _END_MARK.fullmatch(names[-1]) and not known([lexicon.node(names[-1])])
        yield names[:-1] if ended else names
    elif _BACK_ARROW.search(text):
        yield _trimmed(_BACK_ARROW.split(text))[::-1]
    if "#" in text:  # which may start a name, and not a comment
        yield text.split()
    for separator in SEPARATORS:
        if separator in text or separator == BLANK:
            yield _filled(split_line(text, separator))
    for dash in _DASHES:
        if dash.search(text):
            yield _trimmed(dash.split(text))


class _NotPathsError(Exception):
    """The parts of a line are neither the edges of one path nor paths of their own."""


def _joined(parts: Sequence[list[GivenPath]], lexicon: Lexicon, lists: bool) -> list[GivenPath]:
    """Pairs are a path's edges. But as `lists` they may be paths of one edge each, as in JSON."""
    paths = [path for part in parts for path in part]
    apart = all(lexicon.has_ends(path.nodes) for path in paths)
    if not paths or any(path.edges or len(path.nodes) != 2 for path in paths):
        if apart or (lists and any(lexicon.has_ends(path.nodes) for path in paths)):
            return paths
        raise _NotPathsError
    whole = path_along("", [(path.nodes[0], path.nodes[1]) for path in paths])
    if apart and lists and not lexicon.has_ends(whole.nodes):
        return paths
    simple = lexicon.has_ends(whole.nodes) and len({*whole.nodes}) == len(whole.nodes)
    if apart and len(paths) > 1 and (lists or not simple):
        raise InputError("the pairs could be one path's edges or paths of their own; write JSON")
    return [whole]


def _groups(text: str) -> list[str]:
    """Return the outermost brackets with what they hold, if the text is nothing else."""
    groups, depth, start, end = [], 0, 0, 0
    for bracket in _BRACKET.finditer(text):
        if not depth:
            start = bracket.start()
            if bracket[0] in ")]}" or not _BETWEEN_GROUPS.fullmatch(text, end, start):
                return []
        depth += 1 if bracket[0] in "([{" else -1
        if not depth:
            groups.append(text[start : (end := bracket.end())])
    return groups if _BETWEEN_GROUPS.fullmatch(text, end) else []


def _filled(cells: Sequence[str]) -> list[str]:
    return [cell for cell in cells if cell.strip()]


def _trimmed(names: Sequence[str]) -> list[str]:
    """A loop that prints a separator with each node leaves one over, at either end."""
    last = len(names) - 1
    return [name.strip() for i, name in enumerate(names) if name.strip() or 0 < i < last]


def longest_names(words: Sequence[str], lexicon: Lexicon) -> Iterator[str]:
    """Read `New York Chicago` as two nodes."""
    start = 0
    while start < len(words):
        ends = range(min(len(words), start + lexicon.most_words), start + 1, -1)
        end = next((e for e in ends if known([lexicon.node(" ".join(words[start:e]))])), start + 1)
        yield " ".join(words[start:end])
        start = end

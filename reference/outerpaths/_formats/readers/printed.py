"""Pairs of nodes as programs print them: `a b {'capacity': 3}`, `(0, 1)` and `a -> b`."""

import re
from collections.abc import Iterator, Sequence
from itertools import starmap
from typing import Any, NamedTuple

from outerpaths._formats.meaning.listing import Entries, Listing
from outerpaths._formats.meaning.nodes import tidy
from outerpaths._formats.readers.multigraphs import are_keys
from outerpaths._formats.tables.cells import COMMENT, Line, check_line_lengths
from outerpaths._formats.tables.comments import check_hidden_rows, comments
from outerpaths._formats.text.messages import CUT_SHORT, line_at, quoted
from outerpaths._formats.text.source import Source

_WORD = r"\([^()]*\)|[^\s,]+"
_WITH_ATTRIBUTES = re.compile(rf"({_WORD})[\s,]+({_WORD})[\s,]+\{{(|'.*)\}}")
_TUPLES_WITH_NUMBER = re.compile(r"(\([^()]*\))[\s,]+(\([^()]*\))[\s,]+([0-9][\w.+-]*)")

_ITEM = r"""'[^'\n]*'|"[^"\n]*"|\([^()\n]*\)|[^\s,()\[\]{}'"][^,()\[\]{}\n]*+"""
_GAP = r"(?:[\s,;\]]|\[(?=\s*\())*+"
_TUPLE = re.compile(
    rf"{_GAP}(?P<open>[(\[])\s*(?P<items>(?:{_ITEM})(?:\s*,\s*(?:{_ITEM}))++)"
    rf"(?:\s*,\s*\{{(?P<attributes>.*?)\}})?\s*[)\]](?=[ ,;\]]*+(?:\n|\Z)|[ ,;]*+[(\[])"
)

ARROW = r"<?(?:--?|=)>|<--?|--|[→↔←]"
_FORWARDS, _BACKWARDS = ("->", "-->", "=>", "→"), ("<-", "<--", "←")
_NAME = rf"""(?:"[^"]*"|(?:(?!{ARROW})[^\s,;|"\[=])+?)"""
_TAIL = r"(?:(?P<mark>\s*[:,;]\s*|\s+)\(?(?P<number>[0-9][0-9.e+/]*+)\)?)?\s*;?"
_ARROWS = [
    re.compile(rf"(?P<a>{_NAME})\s*(?P<arrow>{ARROW})\s*(?P<b>{_NAME}){_TAIL}"),
    re.compile(r"(?P<a>\w+) *(?P<arrow>[-–]) *(?P<b>\w+)(?P<mark>)(?P<number>)"),
    re.compile(rf"(?!.*[,;\t])(?P<a>{_NAME}) +(?P<arrow>[-–]) +(?P<b>{_NAME}){_TAIL}"),
]
_LONGEST_ARROW_LINE = 500

_PYTHON_TOKEN = re.compile(r"""'(?:[^'\\]|\\.)*+'?|"(?:[^"\\]|\\.)*+"?|[^'",()\[\]{}]+|.""")
_NUMPY_VALUE = re.compile(r"\bnp\.\w+\(([^()]*)\)")


class _Printed(NamedTuple):
    line: int
    items: list[str]
    attributes: str = ""


def printed_pairs(text: str, titles: Sequence[str], source: Source) -> Listing | None:
    """List the pairs as edges whose ends are still text, if the text is in such a form.

    What follows a pair's two nodes goes under the further titles, in order.
    """
    if not (first := next(_lines(text), None)):
        return None
    if first.text[0] not in "([":  # a printed list may be one long line
        check_line_lengths(text, source.name)
    marks: list[str] = []
    if _WITH_ATTRIBUTES.fullmatch(first.text):
        pairs = _edge_lines(text, source)
    elif "," in first.text.partition(")")[0] and (weighted := _tuples_with_numbers(text)):
        pairs = weighted
    elif first.text[0] in "([" and (tuples := _tuples(text, source)):
        pairs = tuples
    elif arrows := _arrows(text):
        pairs = _arrow_pairs(arrows, source)
        marks = [found["arrow"] for _, found in arrows]
    else:
        return None
    if any(mark in text for mark in ("#", "%", "//")):
        hidden = list(_struck_out(text))
        check_hidden_rows(hidden, (end for pair in pairs for end in pair.items[:2]), source)
    rows = []
    for line, items, attributes in pairs:
        if len(items) > len(titles):
            raise source.fault(line, f"{len(items)} values; give just {', '.join(titles)}")
        rows.append((line, _attributes(attributes) | dict(zip(titles, items, strict=False))))
    if (width := max(len(pair.items) for pair in pairs)) > 2:
        source.note(f"the values are read as {', '.join(titles[:width])}")
    two_way = [at for at, mark in enumerate(marks) if mark not in _FORWARDS + _BACKWARDS]
    directed = any(mark in _FORWARDS for mark in marks)
    return Listing(Entries.on_lines(rows, free=True), directed=directed, two_way=two_way)


def _lines(text: str) -> Iterator[Line]:
    """Go through the lines that hold something, without splitting a text that is a table."""
    number, at = 1, 0
    for found in re.finditer(r"\S.*", text):
        number, at = number + text.count("\n", at, found.start()), found.start()
        if not COMMENT.match(found[0]):
            yield Line(number, found[0].rstrip())


def _struck_out(text: str) -> Iterator[tuple[int, Sequence[str]]]:
    """Yield the ends of each comment that is also an edge as it stands."""
    for line, written, said in comments(starmap(Line, enumerate(text.split("\n"), 1))):
        if said[:1].strip() and (edge := _WITH_ATTRIBUTES.fullmatch(written)):
            yield line, (edge[1], edge[2])
        elif said[:1].strip() and (arrow := _arrow(written)):
            yield line, (arrow["a"], arrow["b"])


def _tuples_with_numbers(text: str) -> list[_Printed]:
    """Read lines such as `(0, 0) (0, 1) 3`, or nothing unless all are so."""
    pairs = []
    for number, line in _lines(text):
        if not (edge := _TUPLES_WITH_NUMBER.fullmatch(line)):
            return []
        pairs.append(_Printed(number, list(edge.groups())))
    return pairs


def _edge_lines(text: str, source: Source) -> list[_Printed]:
    """Read lines such as `a b {'capacity': 3}`, which `networkx.write_edgelist` writes."""
    pairs = []
    for number, line in _lines(text):
        if not (edge := _WITH_ATTRIBUTES.fullmatch(line)):
            remedy = f"write it like the first, with its {{attributes}} or, {CUT_SHORT}"
            raise source.fault(number, f"{quoted(line)} is not an edge; {remedy}")
        pairs.append(_Printed(number, [tidy(edge[1]), tidy(edge[2])], edge[3]))
    return pairs


def _tuples(text: str, source: Source) -> list[_Printed]:
    text = "\n".join("" if COMMENT.match(line) else line for line in text.split("\n"))
    text = _NUMPY_VALUE.sub(r"\1", text)
    pairs, line, counted_to, at = [], 1, 0, 0
    while found := _TUPLE.match(text, at):
        line += text.count("\n", counted_to, found.start("open"))
        counted_to, at = found.start("open"), found.end()
        items = [_unquoted(item) for item in re.findall(_ITEM, found["items"])]
        pairs.append(_Printed(line, items, found["attributes"] or ""))
    if pairs and (rest := text[at:].lstrip(" \t\n,;]")):
        cause = f"{quoted(rest.splitlines()[0])} is not a pair like (a, b)"
        raise source.fault(line_at(text, len(text) - len(rest)), f"{cause}; {CUT_SHORT}")
    if len(pairs) > len({pair.line for pair in pairs}) and not text.lstrip().startswith("["):
        cause = "these are several pairs to a line, or nodes that are tuples"
        raise source.fault(pairs[0].line, f"{cause}; put [ ] round pairs, or {{}} after an edge")
    if text.count("[") > text.count("]") and pairs:
        raise source.fault(line, f"the list is never closed; add ] or, {CUT_SHORT}")
    keyed = all(len(pair.items) == 3 and pair.attributes for pair in pairs)
    if keyed or are_keys([pair.items for pair in pairs], source):
        return [pair._replace(items=pair.items[:2] + pair.items[3:]) for pair in pairs]
    return pairs


def _unquoted(item: str) -> str:
    item = item.strip()
    return tidy(item[1:-1] if item[0] in "'\"" and item[-1] == item[0] else item)


def _arrow(line: str) -> re.Match[str] | None:
    tries = (arrow.fullmatch(line) for arrow in _ARROWS if len(line) <= _LONGEST_ARROW_LINE)
    return next(filter(None, tries), None)


def _arrows(text: str) -> list[tuple[int, re.Match[str]]]:
    """Return each line's match, or nothing unless every line has an arrow."""
    matches = []
    for number, line in _lines(text):
        if not (found := _arrow(line)):
            return []
        matches.append((number, found))
    return matches


def _arrow_pairs(arrows: Sequence[tuple[int, re.Match[str]]], source: Source) -> list[_Printed]:
    pairs = []
    for line, found in arrows:
        ends = [_unquoted(found[end]) for end in ("ba" if found["arrow"] in _BACKWARDS else "ab")]
        pairs.append(_Printed(line, ends + (found["number"] or "").split()))
    numbers = {found["number"] for _, found in arrows if ":" not in (found["mark"] or ":")}
    nodes = {node for pair in pairs for node in pair.items[:2]}
    if numbers and numbers <= nodes and len({pair.items[0] for pair in pairs}) == len(pairs):
        cause = "this is an adjacency list, or pairs with numbers"
        raise source.fault(arrows[0][0], f'{cause}; write each pair like "a -> b: 3"')
    return pairs


def _attributes(text: str) -> dict[str, Any]:
    """Return the top level of a Python dictionary, with the values still as text."""
    items: list[list[str]] = [[]]
    depth = 0
    for token in _PYTHON_TOKEN.findall(_NUMPY_VALUE.sub(r"\1", text)):
        depth += (token in ("(", "[", "{")) - (token in (")", "]", "}"))
        if token == "," and not depth:
            items.append([])
        else:
            items[-1].append(token)
    pairs = (re.split(r"""['"]: ?""", "".join(item).strip(), maxsplit=1) for item in items)
    return {pair[0][1:]: pair[1].strip("'\"") for pair in pairs if len(pair) == 2}

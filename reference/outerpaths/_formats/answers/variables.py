"""A MILP solver's solution, whose flow variables are named by request and edge: `x[0,a,b] 1`."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from outerpaths._core.errors import InputError
from outerpaths._core.numbers import Number
from outerpaths._formats.answers.given import GivenPath, GivenPaths, Node, number_as_printed
from outerpaths._formats.answers.lexicon import Lexicon, known
from outerpaths._formats.answers.lines import all_lines, at_line, skipped
from outerpaths._formats.answers.snapping import snap
from outerpaths._formats.cells import COMMENT, Line
from outerpaths._formats.messages import fault, quoted, quoted_list

_VALUE = r"(?P<value>[+-]?(?:\d+/\d+|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?))"
_NAME = r"[^\W\d][\w.#-]*+(?:(?:\[[^\[\]]*\])++|\((?:[^()]|\([^()]*\))*+\))?"
# A column's number may come first, and its cost or bounds afterwards.
_LINE = re.compile(
    rf"[\s*]*(?:\d+\s+)?\"?(?P<name>{_NAME})\"?(?:\s*[=:,;*]\s*|\s+)\"?{_VALUE}\"?(?:[\s,;].*)?"
)
_XML = re.compile(rf'\s*<variable\s(?=.*?\bname="(?P<name>[^"]*)").*?\bvalue="{_VALUE}".*')
_END_OF_THE_COLUMNS = re.compile(r"# (?:Rows|Dual solution)")  # HiGHS lists constraints next
_START_OF_THE_COLUMNS = re.compile(r"Column name|<variables>")  # GLPK and CPLEX list them first
_FAMILY = r"(?P<family>[^\W\d][\w.]*?)[_#]?"
_REQUEST = r"'?[a-zA-Z]{0,3}(?P<request>\d{1,18})'?"
_LAYOUTS = {
    "first": re.compile(rf"{_FAMILY}[\[(_#]{_REQUEST}[\]_#,](?P<edge>.+)"),
    "last": re.compile(rf"{_FAMILY}[\[(_#](?P<edge>.+)[\[_#,]\s*{_REQUEST}[\])]?"),
}
_LONGEST = 500  # of a line; the patterns would be slow on more
_PADDING = "[]()_#, "


class Variable(NamedTuple):
    place: str
    name: str
    value: Number


def read_variables(text: str, name: str, lexicon: Lexicon) -> GivenPaths | None:
    """Return the hops, or None if no line is such a variable."""
    lines, variables, rest = _columns(all_lines(text)), [], []
    for line in lines:
        short = len(line.text) <= _LONGEST
        found = short and (_LINE.fullmatch(line.text) or _XML.fullmatch(line.text))
        if found and not COMMENT.match(line.text) and found["name"] not in lexicon.words:
            with at_line(name, line):
                value = number_as_printed(found["value"])
            variables.append(Variable(f"line {line.number}", found["name"], value))
        else:
            rest.append(line)
    layouts = {where: dict(_hops(variables, where, lexicon)) for where in _LAYOUTS}
    if not (layouts := {where: hops for where, hops in layouts.items() if hops}):
        return None
    where = _layout(layouts, name, lexicon)
    hops = layouts[where]
    families = {_family(variable.name) for variable in hops}
    if len(used := sorted({_family(v.name) for v in hops if snap(v.value)})) > 1:
        raise InputError(f"{name}: {quoted_list(used)} could each be the flow; keep just one")
    seen: set[str] = set()
    for variable in variables:
        if variable not in hops and snap(variable.value) and _family(variable.name) in families:
            cause = f"{quoted(variable.name)} does not name a request and an edge as others do"
            raise fault(name, variable.place, cause)
        if variable in hops and variable.name in seen:
            cause = f"{quoted(variable.name)} has a second value; keep just one solution"
            raise fault(name, variable.place, cause)
        seen.add(variable.name)
    flow = re.compile(rf"(?<!\w)(?:{'|'.join(map(re.escape, families))})[\[(_#]\S*\d")
    if lost := next((line for line in rest if flow.search(line.text)), None):
        raise fault(name, lost.number, "a flow variable without a value; write `name value`")

    notes = [
        f"{quoted_list(used or sorted(families))} is read as the flow, with the request {where}"
    ]
    if others := sorted({_family(v.name) for v in variables if v not in hops}):
        notes.append(f"only the flow is judged, and not {quoted_list(others)}")
    if stated := next((line for line in rest if "objective" in line.text.lower()), None):
        notes.append(f"{quoted(stated.text.strip())} is not judged: it may count more than weights")
        rest.remove(stated)
    notes += skipped(rest, "with no variable")
    return GivenPaths(list(hops.values()), hops=True, own_numbering=True, notes=notes)


def _columns(lines: list[Line]) -> list[Line]:
    start = next((i for i, line in enumerate(lines) if _START_OF_THE_COLUMNS.search(line.text)), 0)
    end = next((i for i, line in enumerate(lines) if _END_OF_THE_COLUMNS.match(line.text)), None)
    return lines[start:end]


def _family(name: str) -> str:
    """Return `x` for x[0,a,b] and for x_0_a_b, and `flow_out` for flow_out[0,a,b]."""
    return re.split(r"_?[\[(#]" if re.search(r"[\[(#]", name) else "_", name)[0]


def _hops(
    variables: Iterable[Variable], where: str, lexicon: Lexicon
) -> Iterator[tuple[Variable, GivenPath]]:
    """Yield each variable of the families in which some name fits this layout."""
    read, fitting = [], set()
    edges: dict[str, list[Node] | None] = {}
    for variable in variables:
        if found := _LAYOUTS[where].fullmatch(variable.name):
            if found["edge"] not in edges:
                edges[found["edge"]] = _edge(found["edge"], lexicon)
            if ends := edges[found["edge"]]:
                hop = GivenPath(variable.place, int(found["request"]), ends, variable.value)
                read.append((found["family"], variable, hop))
                fitting |= {found["family"]} if known(ends) == 2 else set()
    return ((variable, hop) for family, variable, hop in read if family in fitting)


def _edge(text: str, lexicon: Lexicon) -> list[Node] | None:
    """Split `a,b` or `New_York_Reno` in two, if there is just one way to."""

    def node(name: str) -> Node:
        names = name.strip("[] "), (bare := name.strip(_PADDING)), bare.replace("_", " ")
        return max(map(lexicon.node, names), key=lambda node: isinstance(node, int))

    text = text.removesuffix(")") if text.count(")") > text.count("(") else text
    cuts = list(re.finditer(r"(?<=[^\[(_#,\s-])(?:\]\[|[,_#]+|->?)", text))
    ways = [[node(text[: cut.start()]), node(text[cut.end() :])] for cut in cuts]
    sure = [ends for ends in ways if known(ends) == 2] or ways
    return sure[0] if len(sure) == 1 else None


def _layout(layouts: dict[str, dict[Variable, GivenPath]], name: str, lexicon: Lexicon) -> str:
    """Where nodes are numbers, x[0,1,2] fits both. Take the one in which the names make sense."""

    def sense(where: str) -> tuple[bool, int]:
        hops = layouts[where].values()
        last = len(lexicon.network.requests)
        fit = sum(lexicon.is_step(*hop.nodes) and (hop.request or 0) <= last for hop in hops)
        return fit == len(hops) and _joins_up(hops, lexicon), fit

    best, *other = sorted(layouts, key=sense, reverse=True)
    if other and sense(best) == sense(other[0]) and sense(best)[0]:
        first, second = (_used(layouts[where].values()) for where in layouts)
        if first != second:
            raise InputError(
                f"{name}: the request could be the first or the last number in each name; "
                "write a table headed request,source,target,amount"
            )
    return best


def _used(hops: Iterable[GivenPath]) -> set[tuple[int | None, frozenset[Node]]]:
    return {(hop.request, frozenset(hop.nodes)) for hop in hops if snap(hop.amount)}


def _joins_up(hops: Iterable[GivenPath], lexicon: Lexicon) -> bool:
    """Return whether each request's hops end nowhere but at its ends, numbered from 0 or 1."""
    touching: dict[int, Counter[Node]] = {}
    for request, ends in _used(hops):
        touching.setdefault(request or 0, Counter()).update(ends)
    asked = {i: {r.source, r.target} for i, r in enumerate(lexicon.network.requests)}
    return any(
        all(
            {node for node, n in count.items() if n == 1} <= asked.get(i - first, {-1}) <= {*count}
            for i, count in touching.items()
        )
        for first in (0, 1)
    )

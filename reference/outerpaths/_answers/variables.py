"""The flow among a model's variables, which are named by request and edge: `x[0,a,b]`."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial

from outerpaths._answers.flows import flow_of, hop
from outerpaths._answers.given import Doubt, GivenPath, GivenPaths, Node
from outerpaths._answers.lexicon import Lexicon, known
from outerpaths._answers.lines import skipped
from outerpaths._answers.remedies import GIVE_FLOW
from outerpaths._answers.snapping import snap
from outerpaths._answers.solutions import SolverOutput, Variable
from outerpaths._core.errors import InputError
from outerpaths._formats.text.messages import fault, quoted, quoted_list

_FAMILY = r"(?P<family>[^\W\d][\w.]*?)[_#]?"
_REQUEST = r"'?[a-zA-Z]{0,3}(?P<request>\d{1,18})'?"
_EDGE = r"[\[(_#](?P<edge>.+)"
_NUMBERED = {
    "with the request first": rf"{_FAMILY}[\[(_#]{_REQUEST}[\]_#,](?P<edge>.+)",
    "with the request last": rf"{_FAMILY}[\[(_#](?P<edge>.+)[\[_#,]\s*{_REQUEST}[\])]?",
}
# These fit more names, and so are tried only on a text that can be read in no other way.
_LABELLED = "with a label for the request"
_UNNUMBERED = {
    "with the request in its name": r"(?P<family>[^\W\d]+?)_?(?P<request>\d{1,18})" + _EDGE,
    _LABELLED: _FAMILY + _EDGE,
    "with no request": _FAMILY + _EDGE,
}
_CUT = re.compile(r"(?<=[^\[(_#,\s-])(?:\]\[|[,_#]+|->?)")
_LONGEST = 500  # of a name; the patterns would be slow on more

Hops = dict[Variable, GivenPath]


def read_variables(
    solution: SolverOutput, name: str, lexicon: Lexicon, *, numbered: bool = True
) -> GivenPaths | None:
    """Return the hops, or None if no variable is named as one."""
    variables = [variable for variable in solution.variables if len(variable.name) <= _LONGEST]
    layouts = {
        how: dict(_hops(variables, how, lexicon))
        for how in (_NUMBERED if numbered else _UNNUMBERED)
    }
    if not (layouts := {how: hops for how, hops in layouts.items() if hops}):
        return None
    how = _layout(layouts, name, lexicon)
    hops = layouts.pop(how)
    families = {_family(variable.name, numbered) for variable in hops}
    if len(used := sorted({_family(v.name, numbered) for v in hops if snap(v.value)})) > 1:
        cause = f"{quoted_list(used)} could each be the flow; keep just one"
        raise InputError(f"{name}: {cause}, or {GIVE_FLOW}")
    _check_nothing_is_lost(solution, hops, name, numbered)

    answer = flow_of(list(hops.values()), lexicon)
    notes = [f"{quoted_list(used or sorted(families))} is read as the flow, {how}", *answer.notes]
    if others := sorted({_family(v.name, numbered) for v in solution.variables if v not in hops}):
        notes.append(f"only the flow is judged, and not {quoted_list(others)}")
    notes += skipped(solution.rest, "with no variable")
    doubts = [*answer.doubts]
    for other, its_hops in layouts.items():
        if its_hops.keys() >= hops.keys():
            reading = flow_of(list(its_hops.values()), lexicon)
            doubts.append(Doubt(f"the variables may be named {other}; {GIVE_FLOW}", reading))
    if not numbered or families & lexicon.words:
        cause = f"the variables are only guessed to be named {how}"
        doubts.append(Doubt(f"{cause}; {GIVE_FLOW}", certain=["overload"]))
    spelled = (n for v, step in hops.items() if "_" in v.name and step.amount for n in step.nodes)
    if twin := next((node for node in spelled if node in lexicon.spelled_alike), None):
        cause = f"a solver may spell {lexicon.network.name(int(twin))} like another node"
        doubts.append(Doubt(f"{cause}; {GIVE_FLOW}", certain=["amount"]))
    return replace(
        answer, form="guessed", remedy=GIVE_FLOW, doubts=doubts, notes=notes, stated=solution.stated
    )


def _check_nothing_is_lost(solution: SolverOutput, hops: Hops, name: str, numbered: bool) -> None:
    families = {_family(variable.name, numbered) for variable in hops}
    seen: set[str] = set()
    for variable in solution.variables:
        if variable in hops and variable.name in seen:
            cause = f"{quoted(variable.name)} has a second value; keep just one solution"
            raise fault(name, variable.place, cause)
        lost = variable not in hops and snap(variable.value)
        if lost and _family(variable.name, numbered) in families:
            cause = f"{quoted(variable.name)} does not name a request and an edge as others do"
            raise fault(name, variable.place, f"{cause}; {GIVE_FLOW}")
        seen.add(variable.name)
    flow = re.compile(rf"(?<!\w)(?:{'|'.join(map(re.escape, families))})\d*[\[(_#](?=\S).*\d")
    for line in solution.rest:
        if flow.search(line.text) and not line.text.lstrip().startswith("#"):
            raise fault(name, line.number, f"a flow variable without a value; {GIVE_FLOW}")


def _family(name: str, numbered: bool) -> str:
    """Return `x` for x[0,a,b], x_0_a_b and x_0_(a,b), and `flow_out` for flow_out[0,a,b]."""
    start = re.split(r"_?[\[(#]" if re.search(r"[\[(#]", name) else "_", name)[0]
    return re.sub(r"_[a-zA-Z]{0,3}\d+$" if numbered else r"_?\d+$", "", start)


def _hops(
    variables: Iterable[Variable], how: str, lexicon: Lexicon
) -> Iterator[tuple[Variable, GivenPath]]:
    """Yield each variable of the families in which some name fits this layout."""
    read, fitting = [], set()
    pattern = re.compile((_NUMBERED | _UNNUMBERED)[how])
    edge = cache(partial(_edge, lexicon=lexicon))
    for variable in variables:
        if not (found := pattern.fullmatch(variable.name)):
            continue
        label, index = found.groupdict().get("request"), found["edge"]
        if how == _LABELLED:
            ways = ((index[: cut.start()], index[cut.end() :]) for cut in _CUT.finditer(index))
            label, index = next((w for w in ways if known(edge(w[1]) or ()) == 2), ("", ""))
        if ends := edge(index):
            read.append(
                (found["family"], variable, hop(variable.place, label, ends, variable.value))
            )
            fitting |= {found["family"]} if known(ends) == 2 else set()
    return ((variable, step) for family, variable, step in read if family in fitting)


def _edge(text: str, lexicon: Lexicon) -> Sequence[Node] | None:
    """Split `a,b` or `New_York_Reno` in two, if there is just one way to."""
    text = text.removesuffix(")") if text.count(")") > text.count("(") else text
    node = lexicon.in_a_variable
    ways = {(node(text[: cut.start()]), node(text[cut.end() :])) for cut in _CUT.finditer(text)}
    steps = {ends for ends in ways if lexicon.is_step(*ends)}
    sure = steps or {ends for ends in ways if known(ends) == 2} or ways
    return sure.pop() if len(sure) == 1 else None


def _layout(layouts: dict[str, Hops], name: str, lexicon: Lexicon) -> str:
    """Where nodes are numbers, x[0,1,2] fits two. Take the one in which the names make sense."""

    def sense(how: str) -> tuple[bool, int]:
        hops = layouts[how].values()
        last = len(lexicon.network.requests)
        fit = sum(lexicon.is_step(*hop.nodes) and (hop.request or 0) <= last for hop in hops)
        return fit == len(hops) and _joins_up(hops, lexicon), fit

    best, *other = sorted(layouts, key=sense, reverse=True)
    tied = other and sense(best) == sense(other[0]) and sense(best)[0]
    if tied and _used(layouts[best].values()) != _used(layouts[other[0]].values()):
        cause = "the request could be the first or the last number in each name"
        raise InputError(f"{name}: {cause}; {GIVE_FLOW}")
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

"""The variables and their values in a solver's solution file, whatever the names mean."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from outerpaths._answers.given import Stated, amount_as_printed, number_as_printed
from outerpaths._answers.lexicon import Lexicon
from outerpaths._answers.lines import all_lines, at_place
from outerpaths._answers.values import Values, is_amount, stated_in
from outerpaths._core.errors import InputError
from outerpaths._core.numbers import Number
from outerpaths._formats.tables.cells import COMMENT, Line
from outerpaths._formats.text.messages import quoted

_NUMBER = r"[+-]?(?:\d+/\d+|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)"
_VALUE = rf"(?P<value>{_NUMBER}|[Tt]rue|[Ff]alse|None)"
_INDEX = r"(?:\[[^\[\]]*\])++|\((?:[^()]|\((?:[^()]|\([^()]*\))*+\))*+\)"
_NAME = rf"[^\W\d][\w.#'-]*+(?:(?:{_INDEX})(?:_\w*+(?:{_INDEX})?)*+)?"
_LINES = [
    # A column's number may come first, and its cost or bounds afterwards.
    rf"[\s*]*(?:\d+[\s,]+)?\"?(?P<name>{_NAME})\"?(?:\s*[=:,;*]\s*|\s+)\"?{_VALUE}\"?(?:[\s,;].*)?",
    rf'\s*<variable\s(?=.*?\bname="(?P<name>[^"]*)").*?\bvalue="{_VALUE}".*',  # CPLEX
    rf"<gurobi\.Var (?P<name>.*) \(value {_VALUE}\)>",
    # HiGHS's table for people: the bounds, the value, perhaps the dual and the type, and the name.
    rf"\s+\d+\s+(?:[A-Z]{{2}}\s+)?(?:(?:{_NUMBER}|-?inf)\s+){{2}}{_VALUE}\s+(?:{_NUMBER}\s+)?"
    rf"(?:(?:Integer|Continuous)\s+)?(?P<name>{_NAME})\s*",
    # Some libraries leave a name's blanks as they are.
    rf"\s*(?P<name>[^\W\d_]+\d*[_#][^=:]*[^=:\s])"
    rf"(?:\s*[=:]\s*|\s+){_VALUE}\s*(?:\(obj:.*)?",
]
_PATTERNS = [*map(re.compile, _LINES)]
_LONGEST = 500  # of a line; the patterns would be slow on more
# Constraints are named like variables, so only the section of the columns is read.
_COLUMNS = re.compile(r"Column name|<variables>|^Columns$|^\s+Variables?:\s*$")
_AFTER_THE_COLUMNS = re.compile(
    r"# (?:Rows|Dual solution)|Rows$|\s+(?:Objectives?|Constraints?):\s*$"
    r"|\d+ (?:Objective|Constraint) Decl"
)
# GLPK and Pyomo put a long name on a line of its own, and the value on the next.
_NAME_ALONE = re.compile(rf"\s+(?:\d+ )?{_NAME}:?\s*")
_VALUE_ALONE = re.compile(rf"\s+(?:\*|Value:|B|N[LUFS])\s+({_NUMBER}\s*.*)")
# Pyomo's display() and pprint() name the variable once, above a row for each index.
_PYOMO_TITLE = re.compile(r"\s*([\w.]+) : Size=\d+, .*")
_PYOMO_ROW = re.compile(rf"\s+\((?P<index>.*)\) :\s+\S+ :\s+{_VALUE} :\s+\S+(?: :\s+\w+){{3}}\s*")
_OBJECTIVE = re.compile(rf"objective(?: value)?[\s:=]+(?:\w+ = )?({_NUMBER})", re.IGNORECASE)
_BOUNDS = {
    sign: re.compile(rf"(?:objective|best|dual|{side})[ _]bound[\s:=]+({_NUMBER})", re.IGNORECASE)
    for sign, side in ((1, "upper"), (-1, "lower"))
}
_OPTIMAL = re.compile(r"^\W*(?:[\w ]*status\W+)?(?:integer )?(optimal)\b", re.IGNORECASE)
_NAME_KEYS, _VALUE_KEYS = ("VarName", "name", "Name"), ("X", "varValue", "value", "Value")
_SECTIONS = {"vars", "variable", "variables", "solution", "values"}


class Variable(NamedTuple):
    place: str
    name: str
    value: Number


class SolverOutput(NamedTuple):
    variables: Sequence[Variable]
    stated: Stated
    rest: Sequence[Line] = ()  # the lines among the variables that hold none


def solution_in_text(text: str, name: str, lexicon: Lexicon) -> SolverOutput:
    lines, variables, rest = all_lines(text), [], []
    for line in _one_to_a_line(_columns(lines)):
        short = len(line.text) <= _LONGEST and not COMMENT.match(line.text)
        found = short and next(filter(None, (p.fullmatch(line.text) for p in _PATTERNS)), None)
        if found and found["name"] not in lexicon.words:
            with at_place(name, line.number):
                value = amount_as_printed(found["value"])
            variables.append(Variable(f"line {line.number}", found["name"], value))
        else:
            rest.append(line)
    optimal = any(_OPTIMAL.search(line.text[:_LONGEST]) for line in lines)
    bound = _last(_BOUNDS[lexicon.options.sign], text)
    return SolverOutput(variables, Stated(_last(_OBJECTIVE, text), bound, optimal), rest)


def _last(pattern: re.Pattern[str], text: str) -> Number | None:
    with suppress(InputError, IndexError):
        return number_as_printed(pattern.findall(text)[-1])
    return None


def _columns(lines: list[Line]) -> list[Line]:
    start = next((i for i, line in enumerate(lines) if _COLUMNS.search(line.text)), 0)
    ends = (i for i, line in enumerate(lines) if i > start and _AFTER_THE_COLUMNS.match(line.text))
    return lines[start : next(ends, None)]


def _one_to_a_line(lines: Sequence[Line]) -> list[Line]:
    joined: list[Line] = []
    family = ""
    for line in lines:
        if title := _PYOMO_TITLE.fullmatch(line.text):
            family = title[1]
        elif len(line.text) > _LONGEST:
            joined.append(line)
        elif family and (row := _PYOMO_ROW.fullmatch(line.text)):
            joined.append(Line(line.number, f"{family}[{row['index']}] {row['value']}"))
        elif (value := _VALUE_ALONE.fullmatch(line.text)) and joined and _is_a_name(joined[-1]):
            joined[-1] = Line(joined[-1].number, f"{joined[-1].text} {value[1]}")
        else:
            joined.append(line)
    return joined


def _is_a_name(line: Line) -> bool:
    return len(line.text) <= _LONGEST and bool(_NAME_ALONE.fullmatch(line.text))


def solution_in_objects(given: Any, values: Values) -> SolverOutput:
    """Read a map from names to values, or the JSON of Gurobi, PuLP or Pyomo."""
    variables = [
        Variable(place := f"the variable {quoted(name)}", name, values.amount(value, place))
        for name, value in _named_values(given)
        if is_amount(value)
    ]
    summary = given.get("SolutionInfo", given) if isinstance(given, Mapping) else None
    return SolverOutput(
        variables, stated_in(summary, values)[0] if isinstance(summary, Mapping) else Stated()
    )


def _named_values(given: Any, depth: int = 0) -> Iterator[tuple[str, Any]]:
    if depth > 4:
        return
    if isinstance(given, list | tuple):
        if len(given) == 2 and isinstance(given[0], str):
            yield given[0], given[1]
        for entry in given:
            yield from _named_values(entry, depth + 1)
    elif isinstance(given, Mapping):
        names = [given[key] for key in _NAME_KEYS if isinstance(given.get(key), str)]
        if names and (amounts := [given[key] for key in _VALUE_KEYS if key in given]):
            yield names[0], amounts[0]
            return
        for key, value in given.items():
            if str(key).lower() in _SECTIONS:
                yield from _named_values(value, depth + 1)
            elif isinstance(key, str):
                yield key, value.get("Value", value) if isinstance(value, Mapping) else value

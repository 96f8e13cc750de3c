"""`--paths`: the user's own pattern says where the paths or the hops are."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

from outerpaths._answers.captions import parts_of
from outerpaths._answers.flows import flow_of, hop
from outerpaths._answers.given import Doubt, GivenPath, GivenPaths, amount_as_printed
from outerpaths._answers.lexicon import Lexicon
from outerpaths._answers.lines import all_lines, at_place, longest_path_in, paths_of, skipped
from outerpaths._answers.rounds import round_in
from outerpaths._core.errors import InputError
from outerpaths._core.numbers import Number
from outerpaths._formats.tables.cells import Line
from outerpaths._formats.text.messages import quoted_list
from outerpaths._options.patterns import ENDS_OF_A_HOP, ROUND_NAMES, check_hop_groups, nodes_group

_PATH_GROUPS = {"nodes", "path", "route", "request", "amount", *ROUND_NAMES}
_VALUE = re.compile(r"[\s=:,;]+(-?\d[\d.e+-]*|true|false)(?!\S)", re.IGNORECASE)


def read_matching(text: str, name: str, lexicon: Lexicon, pattern: re.Pattern[str]) -> GivenPaths:
    """Read each match as a hop, if the groups are named for that, or else as a path."""
    names = {*pattern.groupindex}
    if group := nodes_group(pattern):
        if names <= _PATH_GROUPS:
            return _paths(text, name, lexicon, pattern, group)
        # A pattern for paths may name its groups as it likes, so long as it is seen to find paths.
        with suppress(InputError):
            answer = _paths(text, name, lexicon, pattern, group)
            lines = [path.nodes for path in answer.paths]
            found = any(len(line) > 1 and lexicon.has_ends(line) for line in lines)
            if names.isdisjoint(ENDS_OF_A_HOP) and (found or all(map(lexicon.serves, lines))):
                return answer
            if found and all(map(lexicon.has_ends, lines)):
                return answer
    check_hop_groups(pattern)
    if not lexicon.round_names and (unread := names.intersection(ROUND_NAMES)):
        raise InputError(f'the group "{min(unread)}" of --paths needs --minimize rounds')
    return _hops(text, name, lexicon, pattern)


def _paths(
    text: str, name: str, lexicon: Lexicon, pattern: re.Pattern[str], group: int
) -> GivenPaths:
    def paths(line: Line, match: re.Match[str]) -> list[GivenPath]:
        parts = parts_of("", match[group] or "", lexicon)
        if parts.says_no_path(lexicon):
            return []
        amount = match.groupdict().get("amount")
        return paths_of(
            line, parts, amount_as_printed(amount) if amount else parts.amount(), lexicon
        )

    rounds = [key for key in lexicon.round_names if pattern.groupindex.get(key) != group]
    found, others = _matches(text, name, pattern, paths, rounds)
    doubtful = []
    for line in others:
        with at_place(name, line.number):
            doubtful += [line] if longest_path_in(line.text, lexicon) else []
    notes = skipped(others, "in which --paths finds no path")
    notes += skipped(doubtful, "that may hold a path all the same")
    read = "amount", *rounds
    if unused := [key for key, at in pattern.groupindex.items() if key not in read and at != group]:
        notes.append(f"ignored in --paths: {quoted_list(unused)}")
    return GivenPaths(found, form="picked", notes=notes, remedy="let the group hold just the nodes")


def _hops(text: str, name: str, lexicon: Lexicon, pattern: re.Pattern[str]) -> GivenPaths:
    following: list[Number] = []

    def hops(line: Line, match: re.Match[str]) -> list[GivenPath]:
        found = match.groupdict()
        if not (found["source"] and found["target"]):
            raise InputError("--paths matches here without a source or a target")
        ends = [lexicon.in_a_variable(found[end]) for end in ("source", "target")]
        amount = amount_as_printed(found["amount"]) if found.get("amount") else 1
        if "amount" not in found and (value := _VALUE.match(line.text, match.end())):
            with suppress(InputError):
                following.append(amount_as_printed(value[1]))
        return [hop(f"line {line.number}", found.get("request"), ends, amount)]

    found, others = _matches(text, name, pattern, hops, lexicon.round_names)
    answer = flow_of(found, lexicon)
    doubts = [*answer.doubts]
    if others and not found:
        doubts.append(Doubt("--paths finds no hop in any line; correct its pattern", certain=()))
    if found and len(following) == len(found):
        sized = [step._replace(amount=x) for step, x in zip(found, following, strict=True)]
        cause = "a number follows each hop; if it is the amount, give it a group named amount"
        doubts.append(Doubt(cause, flow_of(sized, lexicon)))
    notes = [*answer.notes, *skipped(others, "in which --paths finds no hop")]
    remedy = "let the groups source and target hold just a node each"
    return replace(answer, form="picked", remedy=remedy, notes=notes, doubts=doubts)


def _matches(
    text: str,
    name: str,
    pattern: re.Pattern[str],
    read: Callable[[Line, re.Match[str]], list[GivenPath]],
    rounds: Sequence[str],
) -> tuple[list[GivenPath], list[Line]]:
    """Return what the matches hold, and the lines that hold nothing."""
    found, others = [], []
    for line in all_lines(text):
        with at_place(name, line.number):
            here = [
                path._replace(round=round_in({key: match.groupdict().get(key) for key in rounds}))
                for match in pattern.finditer(line.text)
                for path in read(line, match)
            ]
        found += here
        others += [] if here else [line]
    return found, others

"""The pattern of `--paths`, whose groups hold either a whole path or one hop."""

import re

from outerpaths._core.errors import InputError

ENDS_OF_A_HOP = {"source", "target"}
ROUND_NAMES = "round", "wavelength", "channel", "colour", "color"
_HOP_GROUPS = {*ENDS_OF_A_HOP, "request", "amount", *ROUND_NAMES}
_KNOWN = "the groups of a hop are source, target, request, amount and round"


def read_pattern(given: str | re.Pattern[str]) -> re.Pattern[str]:
    try:
        pattern = re.compile(given)
    except (re.error, TypeError, OverflowError, RecursionError) as error:
        raise InputError(f"{given!r:.60} is not a regular expression: {error}") from None
    if not isinstance(pattern.pattern, str) or not pattern.groups:
        raise InputError(f"{given!r:.60} has no group for the nodes; write it like 'Path: (.*)'")
    if not nodes_group(pattern):
        check_hop_groups(pattern)
    return pattern


def nodes_group(pattern: re.Pattern[str]) -> int | None:
    """Return the first group that may hold a whole path."""
    others = _HOP_GROUPS if pattern.groups > 1 else _HOP_GROUPS.difference(ROUND_NAMES)
    named = {pattern.groupindex.get(name) for name in others}
    return next((at for at in range(1, pattern.groups + 1) if at not in named), None)


def check_hop_groups(pattern: re.Pattern[str]) -> None:
    if unknown := sorted(pattern.groupindex.keys() - _HOP_GROUPS):
        raise InputError(f'there is a group "{unknown[0]}", which is not known; {_KNOWN}')
    if missing := sorted(ENDS_OF_A_HOP - pattern.groupindex.keys()):
        lacks = f"no group for the nodes, and none named {missing[0]}"
        raise InputError(f"the pattern has {lacks}; {_KNOWN}")

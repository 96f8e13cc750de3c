"""The round of a path, which an answer may call a wavelength, a channel or a colour."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from outerpaths._answers.given import GivenPaths, Round
from outerpaths._core.errors import InputError
from outerpaths._core.numbers import spell
from outerpaths._formats.meaning.nodes import whole_id
from outerpaths._formats.text.messages import fault, quoted_list
from outerpaths._formats.text.written_numbers import is_missing
from outerpaths._options.patterns import ROUND_NAMES


def round_in(said: Mapping[Any, Any]) -> Round:
    """Return the label among a path's keys, cells or groups, where 7, "7" and 7.0 are the same."""
    labels: dict[str, Round] = {}
    for key in said.keys() & ROUND_NAMES:
        if isinstance(label := said[key], list | set | Mapping):
            raise InputError(f'"{key}" holds several labels, but a path has just one round')
        text = spell(label) if type(label) in (int, Fraction) else str(label).strip()
        if not is_missing(text):  # as None is, too
            labels[key] = text if (number := whole_id(text)) is None else number
    if len({*labels.values()}) > 1:
        raise InputError(f"{quoted_list(sorted(labels))} disagree on the round; leave one out")
    return next(iter(labels.values()), None)


def check_rounds_are_named(answer: GivenPaths) -> None:
    for path in answer.paths:
        if path.round is None and path.amount:
            remedy = "add a key, a column or a group of --paths called round or wavelength"
            raise fault(answer.name, path.place, f"the path has no round; {remedy}")

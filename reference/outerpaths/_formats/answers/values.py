"""The nodes, numbers and lists in parsed JSON, or in the like in Python."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from numbers import Rational, Real
from typing import Any

from outerpaths._core.errors import InputError
from outerpaths._core.numbers import Number, exact
from outerpaths._formats.answers.given import (
    Node,
    Rounded,
    number_as_printed,
)
from outerpaths._formats.messages import fault, quoted, quoted_list


@dataclass
class Values:
    """`find` gives the node for a name. `decimal` is the type that JSON's decimals have."""

    name: str
    find: Callable[[Any], Node]
    decimal: type = float
    notes: list[str] = field(default_factory=list)

    def note_others(self, given: Mapping[str, Any], read: set[str], where: str) -> None:
        """A claim under a key that we do not know must not seem to have been checked."""
        if not is_certificate(given) and (others := sorted(set(map(str, given)) - read)):
            self.notes.append(f"ignored {where}: {quoted_list(others)}")

    def listed(self, given: Any, place: str, of: str) -> list[Any]:
        if not is_list(given):
            raise fault(self.name, place, f"found {shown(given)}; write a list of {of}")
        return list(given)

    def is_node(self, given: Any) -> bool:
        try:
            return isinstance(self.find(given), int)
        except InputError:
            return False

    def nodes(self, given: Any, place: str) -> list[Node]:
        names = self.listed(given, place, "nodes")
        try:
            return [self.find(name) for name in names]
        except InputError as error:
            raise fault(self.name, place, str(error)) from None

    def number(self, given: Mapping[str, Any], key: str, place: str) -> Number | None:
        if (written := given.get(key)) is None:
            return None
        try:
            if isinstance(written, str):
                return number_as_printed(written)
            number = exact(written)
        except InputError as error:
            raise fault(self.name, place, str(error)) from None
        inexact = isinstance(written, Real | Decimal) and not isinstance(written, Rational)
        return Rounded(number) if inexact or isinstance(written, self.decimal) else number


def is_certificate(given: Any) -> bool:
    return isinstance(given, Mapping) and "format" in given and "instance" in given


def is_list(given: Any) -> bool:
    return isinstance(given, Iterable) and not isinstance(given, str | bytes | Mapping)


def shown(given: Any) -> str:
    return f"{given!r:.40}" if isinstance(given, float) else quoted(given)

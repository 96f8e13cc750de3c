"""The nodes, numbers and lists in parsed JSON, or in the like in Python."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from numbers import Rational, Real
from typing import Any

from outerpaths._answers.given import Node, Rounded, Stated, amount_as_printed, number_as_printed
from outerpaths._answers.lines import at_place
from outerpaths._core.errors import InputError
from outerpaths._core.numbers import Number, exact
from outerpaths._formats.text.exact_json import is_certificate
from outerpaths._formats.text.messages import fault, quoted, quoted_list

# Keys under which an answer may say more than its paths show, without case, blanks or `_`.
_STATED_KEYS = {
    "value": ("value", "objective", "objval", "objectivevalue", "optimum"),
    "bound": ("bound", "objbound", "bestbound", "dualbound"),
    "optimal": ("optimal", "status", "optimum"),
}


@dataclass
class Values:
    """`find` gives the node for a name. `decimal` is the type that JSON's decimals have."""

    name: str
    find: Callable[[Any], Node]
    decimal: type = float
    minimizing: bool = False
    notes: list[str] = field(default_factory=list)

    def fault(self, place: str, message: str) -> InputError:
        return fault(self.name, place, message)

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
        with at_place(self.name, place):
            return [self.find(name) for name in names]

    def number(self, given: Mapping[str, Any], key: str, place: str) -> Number | None:
        if (written := given.get(key)) is None:
            return None
        with at_place(self.name, place):
            if isinstance(written, str):
                return number_as_printed(written)
            number = exact(written)
        inexact = isinstance(written, Real | Decimal) and not isinstance(written, Rational)
        return Rounded(number) if inexact or isinstance(written, self.decimal) else number

    def amount(self, given: Any, place: str) -> Number:
        """Return a variable's value, of which `is_amount` holds."""
        if given is None or isinstance(given, str) or _is_truth(given):
            return amount_as_printed(str(given))
        return self.number({"": given}, "", place) or 0


def is_amount(given: Any) -> bool:
    if isinstance(given, str):
        with suppress(InputError):
            return amount_as_printed(given) is not None
    return given is None or isinstance(given, Real | Decimal) or _is_truth(given)


def _is_truth(given: Any) -> bool:
    return type(given).__name__ in ("bool", "bool_")  # numpy has its own


def stated_in(given: Mapping[Any, Any], values: Values) -> tuple[Stated, set[str]]:
    """Return what an answer says of itself, and the keys under which it says so."""
    said: dict[str, Any] = {}
    read = set()
    for key, entry in given.items():
        title = str(key).lower().replace("_", "").replace(" ", "")
        if title == ("lowerbound" if values.minimizing else "upperbound"):
            title = "bound"
        for what in (what for what, titles in _STATED_KEYS.items() if title in titles):
            with suppress(InputError):
                if what != "optimal":
                    found: Any = values.number(given, key, what)
                else:
                    found = (title == "optimum" and "value" in said) or _says_optimal(entry) or None
                if found is not None and said.setdefault(what, found) == found:
                    read.add(str(key))
    return Stated(**said), read


def _says_optimal(entry: Any) -> bool:
    return entry is True or (isinstance(entry, str) and entry.lower() == "optimal")


def is_list(given: Any) -> bool:
    return isinstance(given, Iterable) and not isinstance(given, str | bytes | Mapping)


def shown(given: Any) -> str:
    return f"{given!r:.40}" if isinstance(given, float) else quoted(given)
